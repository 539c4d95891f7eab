<script setup lang="ts">
import { computed, onMounted } from 'vue';
import { reasonLetters } from '../../src-solver/studies/published/report.ts';
import { RULE } from '../../src-solver/studies/published/verdict.ts';
import ComparisonGrid from './ComparisonGrid.vue';
import RerunAll from './RerunAll.vue';
import TableHeading from './TableHeading.vue';
import TableList from './TableList.vue';
import { usePublished } from './store.ts';

const published = usePublished();
const letters = computed(() => reasonLetters(published.selected, published));

onMounted(() => published.rerun([published.selected]));
</script>

<template>
  <div class="published">
    <nav class="panel side" aria-label="Papers and tables">
      <RerunAll />
      <TableList />
    </nav>
    <section class="panel sheet" aria-labelledby="published-title">
      <TableHeading />
      <div :key="published.selected.paper + published.selected.table" class="body">
        <ComparisonGrid :table="published.selected" :letters="letters" />
        <aside class="stack" tabindex="0" aria-label="Notes">
          <template v-if="letters.size > 0">
            <h3>Why entries do not agree</h3>
            <p v-for="[reason, letter] in letters" :key="letter" class="reason">
              <b>{{ letter }}</b>
              <span>{{ reason }}</span>
            </p>
          </template>
          <template v-if="published.selected.notes.length > 0">
            <h3>How we read the table</h3>
            <p v-for="note in published.selected.notes" :key="note">{{ note }}</p>
          </template>
          <h3>The rule</h3>
          <p class="muted">{{ RULE }}</p>
          <h3>Source</h3>
          <p class="muted">{{ published.selected.citation }}</p>
        </aside>
      </div>
    </section>
  </div>
</template>

<style scoped>
.published {
  display: grid;
  grid-template: minmax(0, 1fr) / 250px minmax(0, 1fr);
  gap: 8px;
  height: 100%;
}

.side,
.sheet {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.body {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(200px, 22%, 380px);
  min-height: 0;
}

aside {
  gap: 6px;
  padding: 12px 14px;
  overflow: auto;
  overflow-wrap: anywhere;
  border-left: 1px solid var(--line);
  font-size: 12px;
  outline-offset: -2px;
}

h3:not(:first-child) {
  margin-top: 8px;
}

.reason {
  display: grid;
  grid-template-columns: 14px 1fr;
}
</style>
