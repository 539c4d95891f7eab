<script setup lang="ts">
import {
  type PublishedTable,
  paperName,
  publishedTables,
  tableTitle,
} from '../../src-solver/studies/published/catalogue.ts';
import { VERDICTS, tallyText } from '../../src-solver/studies/published/verdict.ts';
import { usePublished } from './store.ts';

const published = usePublished();
const papers = [...new Set(publishedTables.map(({ paper }) => paper))].map((paper) => ({
  name: paperName(paper),
  tables: publishedTables.filter((table) => table.paper === paper),
}));

function hint(table: PublishedTable): string {
  const status = published.status([table]);
  return status.complete ? `${table.caption}\n${tallyText(status)}` : table.caption;
}

/** Each verdict's share of the bar under a table's number, once the table is complete. */
function shares(table: PublishedTable): { verdict: string; flex: number }[] {
  const status = published.status([table]);
  const present = VERDICTS.filter((verdict) => status.complete && status[verdict] > 0);
  return present.map((verdict) => ({ verdict, flex: status[verdict] }));
}
</script>

<template>
  <div class="list">
    <section v-for="{ name, tables } in papers" :key="name">
      <h2 :title="tables[0].citation">{{ name }}</h2>
      <div class="row wrap">
        <button
          v-for="table in tables"
          :key="table.table"
          class="small"
          :aria-label="tableTitle(table)"
          :aria-pressed="table === published.selected"
          :title="hint(table)"
          @click="published.select(table)"
        >
          {{ table.table }}
          <span class="bar">
            <i v-for="{ verdict, flex } in shares(table)" :key="verdict" :class="verdict" :style="{ flex }" />
          </span>
        </button>
      </div>
    </section>
  </div>
</template>

<style scoped>
.list {
  display: grid;
  gap: 8px;
  padding: 8px 12px 12px;
  overflow: auto;
}

h2 {
  margin-bottom: 2px;
  font-size: 12px;
}

.row {
  gap: 3px;
}

.list button.small {
  position: relative;
  min-width: 28px;
  padding: 0 3px 2px;
  overflow: hidden;
  border-color: var(--line);
  border-radius: 4px;
  font-variant-numeric: tabular-nums;
  font-size: 11px;
}

.list button[aria-pressed='true'] {
  border-color: var(--accent);
}

.bar {
  position: absolute;
  inset: auto 0 0;
  display: flex;
  height: 3px;
}

i {
  min-width: 4px;
}

.agrees {
  background: var(--good);
}

.better {
  background: var(--accent);
}

.differs {
  background: var(--bad);
}
</style>
