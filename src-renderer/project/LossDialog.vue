<script setup lang="ts">
import ModalDialog from '../controls/ModalDialog.vue';
import type { LossAnswer } from '../stores/files.ts';

defineProps<{ name: string }>();
const emit = defineEmits<{ answer: [LossAnswer] }>();
</script>

<template>
  <ModalDialog title="Save your changes?" @close="emit('answer', 'cancel')">
    <p>“{{ name }}” has changes that are not saved. They will be lost if you go on without saving.</p>
    <template #footer>
      <button @click="emit('answer', 'discard')">Discard changes</button>
      <span class="grow" />
      <button @click="emit('answer', 'cancel')">Cancel</button>
      <button class="primary" autofocus @click="emit('answer', 'save')">Save</button>
    </template>
  </ModalDialog>
</template>
