<script setup lang="ts">
import { SquareDashedBottom } from '@lucide/vue';
import { computed, nextTick } from 'vue';
import type { BoundaryWord, PartInput } from '../../src-solver/problem/problem.ts';
import { brief } from '../../src-solver/problem/spelling.ts';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';
import AddButton from './AddButton.vue';
import { joinedSide, KINDS, sidesIn, splitSide, withSide, type SideName } from './boundaries.ts';
import BoundaryPart from './BoundaryPart.vue';
import { distributed } from './fit-conditions.ts';
import FormulaInput from './FormulaInput.vue';
import KeyRow from './KeyRow.vue';

type Kind = keyof typeof KINDS;

/** `conditions` are those that a side starts with. */
const props = defineProps<{ side: SideName; words: BoundaryWord[]; conditions: string[] }>();
const [form, project] = [useForm(), useProject()];
const given = computed(() => sidesIn(project.problem.boundary));
const input = computed(() => given.value[props.side]);
const listed = computed(() => (Array.isArray(input.value) ? input.value : []));
const split = computed(() => splitSide(input.value));
const kind = computed<Kind>(() => {
  const { rest } = split.value;
  return typeof rest === 'string' ? rest : rest ? 'conditions' : 'none';
});
/** The places in the list of the conditions that hold where no part does. */
const plain = computed(() =>
  kind.value === 'conditions'
    ? [...listed.value.keys()].filter((k) => typeof listed.value[k] === 'string')
    : [],
);
const label = computed(() => (props.side === 'all' && split.value.parts.length > 0 ? 'rest' : props.side));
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

/** Shallow water takes one condition for all its fields, and a depth of 0 would be no start. */
const forPart = computed(() => {
  const across = props.side === 'bottom' || props.side === 'top' ? 'v' : 'u';
  return project.problem.equation.startsWith('shallow-water') ? [`h*${across} = 0`] : props.conditions;
});

function choose(event: Event): void {
  const chosen = (event.target as HTMLSelectElement).value as Kind;
  const value = chosen === 'none' ? undefined : chosen === 'conditions' ? props.conditions : chosen;
  const parts = chosen === 'periodic' ? [] : split.value.parts;
  form.set(['boundary'], withSide(project.problem.boundary, props.side, joinedSide(parts, value)));
}

function setParts(parts: PartInput[]): void {
  form.set(['boundary', props.side], joinedSide(parts, split.value.rest));
}

/** A new part is the middle fifth of the side, and goes before the others, which would otherwise cover it. */
async function addPart(): Promise<void> {
  const along = props.side === 'left' || props.side === 'right' ? 'y' : 'x';
  const [from, to] = form.sketch?.[along] ?? [0, 1];
  const [low, high] = [0.4, 0.6].map((share) => brief(from + share * (to - from)));
  setParts([
    { where: `${low} < ${form.axes[along]} < ${high}`, conditions: forPart.value },
    ...split.value.parts,
  ]);
  await nextTick();
  document.querySelector<HTMLInputElement>(`[data-key="boundary.${props.side}[0].where"]`)?.select();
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
  <KeyRow :path="['boundary', side]" :label="label" style="--label-width: 46px">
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
      <button
        v-if="form.planar && kind !== 'periodic'"
        class="icon small divide"
        :aria-label="`Add a part: ${side}`"
        title="Give a part of it other conditions"
        @click="addPart"
      >
        <SquareDashedBottom />
      </button>
    </template>
    <template #below>
      <KeyRow
        v-for="(index, k) in plain"
        :key="index"
        v-slot="{ control }"
        class="condition"
        :path="['boundary', side, index]"
        :remove="`Remove ${side} condition ${k + 1}`"
      >
        <FormulaInput
          v-bind="control"
          :path="['boundary', side, index]"
          :label="`${side} condition ${k + 1}`"
          holds="text"
          placeholder="u = 0"
          @input="spread"
          long
        />
      </KeyRow>
      <BoundaryPart
        v-for="(part, k) in split.parts"
        :key="k"
        :path="['boundary', side, listed.indexOf(part)]"
        :part="part"
        :name="`${side === 'all' ? '' : `${side} `}part ${k + 1}`"
        :words="words.filter((word) => word !== 'exact' || project.problem.exact)"
        :conditions="forPart"
        @remove="setParts(split.parts.toSpliced(k, 1))"
      />
    </template>
  </KeyRow>
</template>

<style scoped>
.condition {
  margin-left: 52px;
}

button.divide {
  align-self: center;
  margin: 0 -4px 0 -2px;
  color: var(--accent);
}

button.more {
  align-self: center;
  margin: 0 -4px 0 0;
}
</style>
