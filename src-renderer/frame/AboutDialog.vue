<script setup lang="ts">
import ModalDialog from '../controls/ModalDialog.vue';
import icon from '../icon.svg';
import { useView } from '../stores/view.ts';

const view = useView();
</script>

<template>
  <ModalDialog title="About Undular">
    <div class="row" style="gap: 16px">
      <img :src="icon" alt="" width="64" height="64" />
      <div class="stack">
        <p>An offline laboratory for nonlinear partial differential equations.</p>
        <p class="muted">Version {{ view.startup?.version }}, under the MIT licence.</p>
      </div>
    </div>
  </ModalDialog>
</template>
