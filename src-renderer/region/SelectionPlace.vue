<script setup lang="ts">
import { computed } from 'vue';
import type { Point } from '../../src-solver/grid/grid.ts';
import type { Formula, Problem } from '../../src-solver/problem/problem.ts';
import { attempt } from '../problem/attempt.ts';
import { READERS, textOf } from '../problem/formula-text.ts';
import { useForm } from '../stores/form.ts';
import { useRegion } from '../stores/region.ts';
import { shapesIn } from './drawing.ts';
import { circleInput, withCornerAt, withShape } from './edits.ts';
import { tidied } from './plane.ts';

interface Entry {
  label: string;
  value: Formula;
  /** The problem with another value here, if that is one that can be drawn. */
  changed(value: Formula): Problem | undefined;
}

/** The exact numbers of the selected corner or round hole. */
const [form, region] = [useForm(), useRegion()];
const entries = computed(() =>
  region.corner ? ofCorner(region.corner.shape, region.corner.index) : ofCircle(region.hole ?? 0),
);

function ofCorner(shape: number, index: number): Entry[] {
  const input = shapesIn(region.problem)[shape];
  const written = 'polygon' in input ? input.polygon[index] : undefined;
  return (written ?? []).map((value, k) => ({
    label: form.coordinates[k],
    value,
    changed: (part) =>
      withCornerAt(region.problem, shape, index, written!.with(k, part) as [Formula, Formula]),
  }));
}

function ofCircle(shape: number): Entry[] {
  const { circle } = region.drawing[shape];
  const numbers = circle ? [...circle.centre, circle.radius].map(tidied) : [];
  return numbers.map((value, k) => ({
    label: form.coordinates[k] ?? 'radius',
    value,
    changed(part) {
      const [x, y, radius] = numbers.with(k, attempt(() => form.sketch!.number(part, '')) ?? NaN);
      if (!(radius > 0 && Number.isFinite(x + y))) return undefined;
      return withShape(
        region.problem,
        shape,
        circleInput(region.problem, { centre: [x, y] as Point, radius }),
      );
    },
  }));
}

function enter(event: Event, entry: Entry): void {
  const input = event.target as HTMLInputElement;
  const changed = entry.changed(READERS.formula(input.value));
  input.value = textOf(entry.value);
  if (changed) region.edit(() => changed);
}
</script>

<template>
  <div v-if="entries.length > 0" class="row">
    <label v-for="entry in entries" :key="entry.label" class="stack grow">
      <span class="muted small">{{ entry.label }}</span>
      <input class="mono" :value="textOf(entry.value)" spellcheck="false" @change="enter($event, entry)" />
    </label>
  </div>
</template>

<style scoped>
label {
  gap: 2px;
}

input {
  width: 100%;
}
</style>
