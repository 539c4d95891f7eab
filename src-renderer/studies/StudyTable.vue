<script setup lang="ts">
import { computed } from 'vue';
import { cellMark, cellText, numericColumns, type Table } from '../../src-solver/report/table.ts';
import type { StudyRow } from '../../src-solver/studies/study.ts';
import { useProject } from '../stores/project.ts';

const props = defineProps<{ table: Table; rows: StudyRow[] }>();
const project = useProject();
const numeric = computed(() =>
  numericColumns(props.table).map((isNumeric, column) => isNumeric && column > 0),
);
</script>

<template>
  <div class="scroll" tabindex="0" role="group" aria-label="Table">
    <table class="table" data-testid="study-table">
      <thead>
        <tr>
          <th
            v-for="(cell, column) in table.header[0]"
            :key="column"
            scope="col"
            :class="{ text: !numeric[column] }"
          >
            {{ cellText(cell) }}
          </th>
          <th scope="col"><span class="visually-hidden">Problem</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ status, problem, label }, index) in rows" :key="index" :class="status">
          <td v-for="(cell, column) in table.rows[index]" :key="column" :class="{ text: !numeric[column] }">
            {{ cellText(cell) }}<sup>{{ cellMark(cell) }}</sup>
          </td>
          <td>
            <button
              v-if="problem"
              class="small quiet"
              :aria-label="`Open ${label} in the forms`"
              @click="project.openProblem(problem, label)"
            >
              Open
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-for="note in table.notes" :key="note" class="small muted">{{ note }}</p>
  </div>
</template>

<style scoped>
.scroll {
  padding: 2px 14px 10px;
  overflow: auto;
  outline-offset: -2px;
}

table {
  width: 100%;
}

.table td {
  height: 27px;
  padding-block: 1px;
  white-space: nowrap;
}

.table .text {
  text-align: left;
}

sup {
  position: absolute;
}

td:has(sup:not(:empty)) {
  position: relative;
}

.waiting {
  color: var(--muted);
}

.failed {
  color: var(--bad);
}

p {
  margin-top: 6px;
  overflow-wrap: anywhere;
}
</style>
