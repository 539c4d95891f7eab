<script setup lang="ts">
import { FlaskConical } from '@lucide/vue';
import { useView } from '../stores/view.ts';
import PlanForm from './PlanForm.vue';
import StudyFigures from './StudyFigures.vue';
import StudyHeading from './StudyHeading.vue';
import StudyList from './StudyList.vue';
import StudyTable from './StudyTable.vue';
import { useStudies } from './store.ts';

const [studies, view] = [useStudies(), useView()];
</script>

<template>
  <div class="page">
    <div class="panel side">
      <PlanForm />
      <StudyList />
    </div>
    <div v-if="studies.study && studies.table" class="outcome">
      <section class="panel sheet" aria-labelledby="study-title">
        <StudyHeading :study="studies.study" :table="studies.table" />
        <StudyTable :table="studies.table" :rows="studies.study.rows" />
      </section>
      <StudyFigures :study="studies.study" />
    </div>
    <div v-else class="panel stack empty">
      <FlaskConical :size="28" class="muted" />
      <h2>{{ studies.study ? 'This study cannot be read' : 'No study yet' }}</h2>
      <p class="muted">
        A study solves the problem in the forms many times over, on all cores, and gives a table and plots for
        a paper. Choose what to vary, and run it.
      </p>
      <button class="quiet" @click="view.showHelp('studies.md')">Read about studies</button>
    </div>
  </div>
</template>

<style scoped>
.page {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(320px, 24%, 400px) minmax(0, 1fr);
  gap: 8px;
  height: 100%;
}

.side {
  overflow: auto;
}

.outcome {
  display: grid;
  grid-template: fit-content(50%) minmax(0, 1fr) / minmax(0, 1fr);
  gap: 8px;
}

.sheet {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.empty {
  align-items: center;
  justify-content: center;
  text-align: center;
}

.empty p {
  max-width: 46ch;
}
</style>
