<script setup lang="ts">
import { Download } from '@lucide/vue';
import { type TableFormat, tableFormats } from '../../src-solver/report/table-formats.ts';
import { bridge } from '../bridge/index.ts';
import { useNotices } from '../stores/notices.ts';

const { file } = defineProps<{
  file: (format: TableFormat) => { name: string; text: string };
  disabled?: boolean;
}>();
const notices = useNotices();

async function save(format: TableFormat): Promise<void> {
  const { name, text } = file(format);
  const place = await bridge.saveFile(name, text).catch(notices.showError);
  if (place) notices.show(`Exported to ${place}`);
}
</script>

<template>
  <button
    v-for="({ label }, format) in tableFormats"
    :key="format"
    :aria-label="`Export as ${label}`"
    :disabled="disabled"
    @click="save(format)"
  >
    <Download />{{ label }}
  </button>
</template>
