<script setup lang="ts">
import ModalDialog from '../controls/ModalDialog.vue';
import { useFiles } from '../stores/files.ts';

const files = useFiles();
const moment = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
</script>

<template>
  <ModalDialog title="Recover unsaved work" width="500px" @close="files.recoveries = []">
    <div class="stack">
      <p>
        Undular ended before this work was saved. If you close this message, it is offered again next time.
      </p>
      <div v-for="(recovery, index) in files.recoveries" :key="recovery.id" class="row note">
        <div class="grow">
          <h3 class="truncate">{{ recovery.name }}</h3>
          <p class="muted">{{ moment.format(recovery.savedAt) }}</p>
        </div>
        <button @click="files.discardRecovery(recovery)">Discard</button>
        <button class="primary" :autofocus="index === 0" @click="files.recover(recovery)">Recover</button>
      </div>
    </div>
  </ModalDialog>
</template>
