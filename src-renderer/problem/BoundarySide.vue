<script setup lang="ts">
import { computed } from 'vue';
import type { BoundaryWord } from '../../src-solver/problem/problem.ts';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';
import AddButton from './AddButton.vue';
import { sidesIn, withSide, type SideName } from './boundaries.ts';
import { distributed } from './fit-conditions.ts';
import FormulaInput from './FormulaInput.vue';
import KeyRow from './KeyRow.vue';

const KINDS = {
  conditions: 'Conditions',
  exact: 'From the exact solution',
  wall: 'Wall',
  open: 'Open: waves leave',
  periodic: 'Periodic',
  none: 'No condition',
};
type Kind = keyof typeof KINDS;

/** `conditions` are those that a side starts with. */
const props = defineProps<{ side: SideName; words: BoundaryWord[]; conditions: string[] }>();
const [form, project] = [useForm(), useProject()];
const given = computed(() => sidesIn(project.problem.boundary));
const input = computed(() => given.value[props.side]);
const listed = computed(() => (Array.isArray(input.value) ? input.value : []));
const kind = computed<Kind>(() =>
  typeof input.value === 'string' ? input.value : listed.value.length ? 'conditions' : 'none',
);
const kinds = computed(
  () =>
    new Set<Kind>([
      'conditions',
      ...props.words,
      ...(form.planar && props.side !== 'all' ? (['periodic'] as const) : []),
      'none',
      kind.value,
    ]),
);
const another = computed(() => {
  const { x, y } = form.axes;
  const across = { left: x, right: x, bottom: y, top: y, all: form.planar ? 'n' : x }[props.side];
  const orders = across === 'n' ? [1] : [1, 2, 3];
  const slopes = orders.flatMap((order) =>
    form.fields.map((field) => `${field}_${across.repeat(order)} = 0`),
  );
  const unset = (condition: string): boolean =>
    !listed.value.some(
      (text) => typeof text === 'string' && text.split('=')[0].trim() === condition.split(' ')[0],
    );
  return [...props.conditions, ...slopes].find(unset) ?? '';
});

function choose(event: Event): void {
  const chosen = (event.target as HTMLSelectElement).value as Kind;
  const value = chosen === 'none' ? undefined : chosen === 'conditions' ? props.conditions : chosen;
  form.set(['boundary'], withSide(project.problem.boundary, props.side, value));
}

/** A paper's line of conditions may be pasted into any one field. What is typed by hand stays where it is. */
function spread(event: InputEvent): void {
  const isPasted = event.inputType === 'insertFromPaste' || (event.data?.length ?? 0) > 1;
  const problem =
    isPasted &&
    form.sketch &&
    distributed((event.target as HTMLInputElement).value, project.problem, form.sketch);
  if (problem) form.replace(problem);
}
</script>

<template>
  <KeyRow :path="['boundary', side]" :label="side" style="--label-width: 46px">
    <template #default="{ control }">
      <select v-bind="control" class="grow" :aria-label="`${side} boundary`" :value="kind" @change="choose">
        <option v-for="name in kinds" :key="name" :value="name">
          {{ name === 'none' && side !== 'all' && given.all ? 'As all other sides' : KINDS[name] }}
        </option>
      </select>
      <AddButton
        v-if="kind === 'conditions'"
        class="more"
        :path="['boundary', side, listed.length]"
        :value="another"
        :aria-label="`Add a condition: ${side}`"
        >Add</AddButton
      >
    </template>
    <template #below>
      <KeyRow
        v-for="(_, index) in listed"
        :key="index"
        v-slot="{ control }"
        class="condition"
        :path="['boundary', side, index]"
        :remove="`Remove ${side} condition ${index + 1}`"
      >
        <FormulaInput
          v-bind="control"
          :path="['boundary', side, index]"
          :label="`${side} condition ${index + 1}`"
          holds="text"
          placeholder="u = 0"
          @input="spread"
          long
        />
      </KeyRow>
    </template>
  </KeyRow>
</template>

<style scoped>
.condition {
  margin-left: 52px;
}

button.more {
  align-self: center;
  margin: 0 -4px 0 0;
}
</style>
