<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed } from 'vue';
import { tableTitle } from '../../src-solver/studies/published/catalogue.ts';
import { exportTable } from '../../src-solver/studies/published/report.ts';
import { tallyText } from '../../src-solver/studies/published/verdict.ts';
import { useView } from '../stores/view.ts';
import TableExport from '../export/TableExport.vue';
import { usePublished } from './store.ts';

const [published, view] = [usePublished(), useView()];
const status = computed(() => published.status([published.selected]));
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
    <TableExport
      :file="(format) => exportTable(published.selected, published, format)"
      :disabled="!status.complete"
    />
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
