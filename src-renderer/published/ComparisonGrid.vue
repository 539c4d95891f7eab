<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import {
  type Entry,
  type PublishedTable,
  entryProblem,
} from '../../src-solver/studies/published/catalogue.ts';
import { columnHeadings } from '../../src-solver/studies/published/report.ts';
import { useProject } from '../stores/project.ts';
import EntryCell from './EntryCell.vue';
import EntryDetail from './EntryDetail.vue';

const { table, letters } = defineProps<{ table: PublishedTable; letters: Map<string, string> }>();
const project = useProject();
const headings = computed(() => columnHeadings(table));
const pointed = shallowRef<Entry>();
</script>

<template>
  <div class="grid">
    <div class="scroll">
      <table aria-labelledby="published-title">
        <thead>
          <tr v-for="(row, level) in headings" :key="level">
            <template v-if="level === 0">
              <th v-for="text in table.stub" :key="text" class="stub" :rowspan="headings.length" scope="col">
                {{ text }}
              </th>
              <td :rowspan="headings.length" />
            </template>
            <template v-for="({ text, span }, index) in row" :key="index">
              <th v-if="text" :colspan="span" :class="{ group: level < headings.length - 1 }" scope="col">
                {{ text }}
              </th>
              <td v-else :colspan="span" />
            </template>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ label, entries }, row) in table.rows" :key="row">
            <th v-for="(text, index) in label" :key="index" class="stub" scope="row">{{ text }}</th>
            <td class="key muted" aria-hidden="true">printed<br />computed</td>
            <td v-for="(entry, column) in entries" :key="column">
              <EntryCell
                v-if="entry"
                :entry="entry"
                :letters="letters"
                @click="project.openProblem(entryProblem(table, entry))"
                @mouseenter="pointed = entry"
                @mouseleave="pointed = undefined"
                @focus="pointed = entry"
                @blur="pointed = undefined"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <EntryDetail :entry="pointed" />
  </div>
</template>

<style scoped>
.grid {
  display: flex;
  flex-direction: column;
}

.scroll {
  flex: 1;
  min-height: 0;
  padding: 0 14px 14px;
  overflow: auto;
  scroll-padding-top: 64px;
}

table {
  border-spacing: 0;
  white-space: nowrap;
}

thead {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--panel);
  box-shadow: 0 1px 0 var(--line-strong);
}

th {
  padding: 3px 7px;
  font-size: 12px;
  font-weight: 500;
  text-align: left;
}

thead th {
  vertical-align: bottom;
}

thead tr:first-child th {
  padding-top: 12px;
}

th.group {
  background: linear-gradient(var(--line-strong) 0 0) bottom / calc(100% - 16px) 1px no-repeat;
  text-align: center;
}

th.stub {
  padding-left: 0;
}

td {
  padding: 1px;
}

tbody :is(th, td) {
  border-bottom: 1px solid var(--line);
}

td.key {
  padding-right: 4px;
  font-size: 11px;
  line-height: 17px;
  text-align: right;
}
</style>
