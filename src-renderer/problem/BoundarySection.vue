<script setup lang="ts">
import { computed } from 'vue';
import type { BoundaryWord } from '../../src-solver/problem/problem.ts';
import { hasTransport } from '../../src-solver/system/laws.ts';
import { stoppedField } from '../../src-solver/system/walls.ts';
import RegionPreview from '../region/RegionPreview.vue';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';
import {
  arrangementOf,
  rearranged,
  sideNames,
  sidesIn,
  splitSide,
  type Arrangement,
  type SideName,
} from './boundaries.ts';
import BoundarySide from './BoundarySide.vue';
import { faultOf } from './fault.ts';
import { withFittingConditions } from './fit-conditions.ts';
import FormSection from './FormSection.vue';

const [form, project] = [useForm(), useProject()];
const boundary = computed(() => project.problem.boundary);
const arrangement = computed(() => arrangementOf(boundary.value));
const onRegion = computed(() => form.get(['domain', 'region']) !== undefined);
const isParted = computed(() =>
  Object.values(sidesIn(boundary.value)).some((side) => splitSide(side).parts.length > 0),
);
const sides = computed(() => {
  const given = Object.entries(sidesIn(boundary.value)).flatMap(([side, input]) =>
    input ? (side as SideName) : [],
  );
  const expected: SideName[] = onRegion.value
    ? ['all']
    : arrangement.value === 'sides'
      ? sideNames(form.planar)
      : [];
  return [...new Set([...expected, ...given])];
});

/** Walls and open ends belong to conservation laws. */
const words = computed<BoundaryWord[]>(() => {
  const flows = form.sketch && hasTransport(form.sketch);
  return ['exact', ...(flows ? (['wall', 'open'] as const) : [])];
});
const conditions = computed(() => form.fields.map((field) => `${field} = 0`));

function arrange(event: Event): void {
  const to = (event.target as HTMLSelectElement).value as Arrangement;
  const usual = form.sketch && stoppedField(form.sketch, 'x') ? 'wall' : conditions.value;
  const problem = { ...project.problem, boundary: rearranged(boundary.value, to, form.planar, usual) };
  const miscounted = form.sketch && faultOf(problem)?.key.startsWith('boundary');
  form.replace((miscounted && withFittingConditions(problem, form.sketch!)) || problem);
}
</script>

<template>
  <FormSection title="Boundary" :keys="['boundary']">
    <select
      v-if="!onRegion || arrangement === 'periodic'"
      aria-label="Boundary"
      :value="arrangement"
      @change="arrange"
    >
      <option value="periodic">Periodic</option>
      <option value="all">The same {{ form.planar ? 'on all sides' : 'at both ends' }}</option>
      <option value="sides">{{ form.planar ? 'Side by side' : 'Each end its own' }}</option>
    </select>
    <BoundarySide v-for="side in sides" :key="side" :side="side" :words="words" :conditions="conditions" />
    <RegionPreview v-if="isParted && form.planar && !onRegion" />
  </FormSection>
</template>
