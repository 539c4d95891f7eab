<script setup lang="ts">
import { Download, Play } from '@lucide/vue';
import { computed } from 'vue';
import { type TableFormat, tableFormats } from '../../src-solver/report/table-formats.ts';
import { tableTitle } from '../../src-solver/studies/published/catalogue.ts';
import { exportTable } from '../../src-solver/studies/published/report.ts';
import { tallyText } from '../../src-solver/studies/published/verdict.ts';
import { bridge } from '../bridge/index.ts';
import { useNotices } from '../stores/notices.ts';
import { useView } from '../stores/view.ts';
import { usePublished } from './store.ts';

const [published, notices, view] = [usePublished(), useNotices(), useView()];
const status = computed(() => published.status([published.selected]));

async function save(format: TableFormat): Promise<void> {
  const { name, text } = exportTable(published.selected, published, format);
  const place = await bridge.saveFile(name, text).catch(notices.showError);
  if (place) notices.show(`Exported to ${place}`);
}
</script>

<template>
  <header class="row">
    <div class="grow">
      <div class="row title">
        <h2 id="published-title">{{ tableTitle(published.selected) }}</h2>
        <span class="muted small" role="status" data-testid="published-status">
          {{ status.complete ? tallyText(status) : published.running ? 'Solving…' : 'Stopped' }}
        </span>
      </div>
      <p class="muted">{{ published.selected.caption }}</p>
    </div>
    <button v-if="!status.complete && !published.running" @click="published.rerun([published.selected])">
      <Play />Continue
    </button>
    <button class="quiet" @click="view.showHelp('errata.md')">Errata</button>
    <button
      v-for="({ label }, format) in tableFormats"
      :key="format"
      :aria-label="`Export as ${label}`"
      :disabled="!status.complete"
      @click="save(format)"
    >
      <Download />{{ label }}
    </button>
  </header>
</template>

<style scoped>
header {
  padding: 10px 14px;
  border-bottom: 1px solid var(--line);
}

.title {
  align-items: baseline;
  gap: 12px;
}

h2 {
  font-size: 15px;
}
</style>
