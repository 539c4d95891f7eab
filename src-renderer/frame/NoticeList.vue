<script setup lang="ts">
import { X } from '@lucide/vue';
import { useTemplateRef, watch } from 'vue';
import { useNotices } from '../stores/notices.ts';

const notices = useNotices();
const list = useTemplateRef('list');

// Shown again with each notice, so that it lies above a dialog that has opened since.
watch(
  () => notices.shown,
  () => {
    list.value?.togglePopover(false);
    list.value?.togglePopover(notices.shown.length > 0);
  },
  { flush: 'post' },
);
</script>

<template>
  <div ref="list" popover="manual" data-testid="notices">
    <div v-for="notice in notices.shown" :key="notice.text" class="row note" :class="notice.kind">
      <p class="grow" :role="notice.kind === 'good' ? 'status' : 'alert'">{{ notice.text }}</p>
      <button class="icon small" aria-label="Dismiss" title="Dismiss" @click="notices.dismiss(notice)">
        <X />
      </button>
    </div>
  </div>
</template>

<style scoped>
[popover] {
  inset: 52px 16px auto auto;
  max-width: 460px;
  padding: 0;
  border: 0;
  overflow: visible;
  background: none;
}

.note {
  align-items: flex-start;
  width: fit-content;
  margin: 6px 0 0 auto;
  padding: 6px 6px 6px 12px;
  border: 1px solid color-mix(in srgb, currentColor 35%, transparent);
  box-shadow: var(--shadow);
  font-size: 13px;
}

p {
  max-height: 40vh;
  padding-top: 3px;
  overflow: auto;
  white-space: pre-line;
}
</style>
