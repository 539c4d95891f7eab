<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';

const { width = '440px', height = undefined } = defineProps<{
  title: string;
  width?: string;
  height?: string;
}>();
const emit = defineEmits<{ close: [] }>();
const id = useId();
const dialog = useTemplateRef('dialog');

onMounted(() => dialog.value?.showModal());
// Closing, unlike removal, hands the focus back to whatever opened the dialog.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog
    ref="dialog"
    class="panel"
    :aria-labelledby="id"
    :style="{ width, height }"
    @cancel.self.prevent="emit('close')"
  >
    <div class="row head">
      <h2 :id="id">{{ title }}</h2>
      <div class="row grow"><slot name="header" /></div>
      <button class="icon" aria-label="Close" title="Close (Esc)" @click="emit('close')"><X /></button>
    </div>
    <div class="body"><slot /></div>
    <div v-if="$slots.footer" class="row foot"><slot name="footer" /></div>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 40px);
  max-height: calc(100vh - 40px);
  padding: 0;
  border-color: var(--line-strong);
  border-radius: 10px;
  box-shadow: var(--shadow);
  color: inherit;
  overflow: hidden;
}

dialog::backdrop {
  background: rgb(4 7 12 / 50%);
}

h2 {
  font-size: 15px;
}

.head {
  gap: 16px;
  padding: 10px 10px 10px 16px;
  border-bottom: 1px solid var(--line);
}

.body {
  flex: 1 1 auto;
  min-height: 0;
  padding: var(--dialog-padding, 16px);
  overflow: auto;
}

.foot {
  justify-content: flex-end;
  gap: 8px;
  padding: 10px 16px;
  border-top: 1px solid var(--line);
}
</style>
