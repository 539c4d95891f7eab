<script setup lang="ts">
import { Pencil } from '@lucide/vue';
import { computed } from 'vue';
import { equations, findEquation } from '../../src-solver/equations/index.ts';
import { typedOut } from '../../src-solver/input/typed-out.ts';
import { methods } from '../../src-solver/methods/index.ts';
import { families, problemOf, wellKnown, wellKnownIn } from '../gallery/well-known.ts';
import { useForm } from '../stores/form.ts';
import { starterOf, useProject } from '../stores/project.ts';
import AddButton from './AddButton.vue';
import { attempt } from './attempt.ts';
import FormSection from './FormSection.vue';
import FormulaInput from './FormulaInput.vue';
import { freeName } from './free-name.ts';
import KeyRow from './KeyRow.vue';
import TypesetEquation from './TypesetEquation.vue';

/** What would only get in the way of a user who goes on to change the domain or the fields. */
const EXAMPLE_ONLY = {
  title: undefined,
  about: undefined,
  probes: undefined,
  gauges: undefined,
  invariants: undefined,
  output: undefined,
};

const [form, project] = [useForm(), useProject()];
const typed = computed(() =>
  form.equation?.equations.length === 0 ? (project.problem.equations ?? ['']) : [],
);
const nextField = computed(() =>
  freeName(
    ['u', 'v', 'w', 'p', 'q'],
    [...form.fields, ...form.coordinates, ...Object.keys(project.problem.parameters ?? {})],
  ),
);

/** A named equation can be typed out where one method solves both. */
const editable = computed(
  () =>
    typed.value.length === 0 &&
    methods.some(
      ({ equations }) => equations.includes('custom') && equations.includes(project.problem.equation),
    ),
);

/** "Your own equation" starts from a well-known one, and is still what the user has chosen. */
const chosen = computed(() => {
  const known = project.active.name === form.equation?.title ? undefined : wellKnownIn(project.problem);
  return known?.title ?? project.problem.equation;
});

/** A forcing that cannot be read cannot be written into the equations, so its error is shown instead. */
function typeOut(): void {
  const problem = attempt(() => typedOut(project.problem, form.equation!));
  if (problem) form.replace(problem);
  else void form.revealError();
}

function choose(event: Event): void {
  const { value } = event.target as HTMLSelectElement;
  const known = wellKnown.find(({ title }) => title === value);
  if (known) {
    // Unlike a named equation, a typed one has no conserved quantities but those of its example.
    const problem = problemOf(known);
    return project.openProblem({ ...problem, ...EXAMPLE_ONLY, invariants: problem.invariants }, known.title);
  }
  project.openProblem({ ...starterOf(value), ...EXAMPLE_ONLY }, findEquation(value)!.title);
}
</script>

<template>
  <FormSection title="Equation" :keys="['equation', 'equations']">
    <div class="row">
      <select class="grow" aria-label="Equation" :value="chosen" @change="choose">
        <option v-for="{ name, title } in equations" :key="name" :value="name">{{ title }}</option>
        <optgroup v-for="family in families" :key="family" :label="family">
          <option
            v-for="{ title } in wellKnown.filter((known) => known.family === family)"
            :key="title"
            :value="title"
          >
            {{ title }}
          </option>
        </optgroup>
      </select>
      <button
        v-if="editable"
        class="icon small"
        aria-label="Edit the terms"
        title="Edit the terms, as an equation of your own"
        @click="typeOut"
      >
        <Pencil />
      </button>
    </div>
    <TypesetEquation />
    <KeyRow
      v-for="(_, index) in typed"
      :key="index"
      v-slot="{ control }"
      :path="['equations', index]"
      :remove="typed.length > 1 ? `Remove equation ${index + 1}` : undefined"
    >
      <FormulaInput
        v-bind="control"
        :path="['equations', index]"
        :label="`Equation ${index + 1}`"
        holds="text"
        :placeholder="`u_t = u_${form.axes.x.repeat(2)}`"
        long
      />
    </KeyRow>
    <AddButton
      v-if="typed.length > 0"
      :path="['equations', typed.length]"
      :value="`${nextField}_t = ${nextField}_${form.axes.x.repeat(2)}`"
      >Add a field and its equation</AddButton
    >
  </FormSection>
</template>
