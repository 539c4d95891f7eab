<script setup lang="ts">
import { computed } from 'vue';
import { methodChoices, methods, type MethodChoice } from '../../src-solver/methods/index.ts';
import { findPaper } from '../../src-solver/papers.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';
import { listOf } from '../../src-solver/problem/spelling.ts';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';
import { attempt } from './attempt.ts';
import FormSection from './FormSection.vue';
import KeyRow from './KeyRow.vue';
import MethodOptions from './MethodOptions.vue';

const [form, project] = [useForm(), useProject()];
/** Each method starts from its own defaults, and gets its options back when it is chosen again. */
const remembered = new Map<string, Problem['method']>();

/** Checking every method is too slow for each step of a gesture. */
const all = computed<MethodChoice[]>(
  (before) => (form.gesture && before) || (attempt(() => methodChoices(form.model!)) ?? unchecked()),
);
const choices = computed(() => all.value.filter(({ method }) => method));
const foreign = computed(() => all.value.filter(({ method }) => !method).map(({ name }) => name));
const chosen = computed(() => choices.value.find(({ name }) => name === form.methodName)?.method);

/** Before the problem has ever been sound, all that is known is which equations a method is for. */
function unchecked(): MethodChoice[] {
  return [...new Set(['auto', ...methods.map(({ name }) => name)])].map((name) => ({
    name,
    method: methods.find(
      (method) => method.name === name && method.equations.includes(project.problem.equation),
    ),
  }));
}

function source({ method }: MethodChoice): string {
  const paper = findPaper(method?.paper);
  return paper ? `${paper.authors.replace(/,.*/, ' et al.')} ${paper.year}` : '';
}

function choose(name: string): void {
  remembered.set(`${project.active.id} ${form.methodName}`, project.problem.method);
  form.set(
    ['method'],
    remembered.get(`${project.active.id} ${name}`) ?? (name === 'auto' ? undefined : { name }),
  );
}
</script>

<template>
  <FormSection title="Method" :keys="['method']" :summary="form.methodName">
    <KeyRow :path="['method', 'name']">
      <div class="grow" role="radiogroup" aria-label="Method">
        <label
          v-for="choice in choices"
          :key="choice.name"
          :class="{ chosen: choice.name === form.methodName }"
          :title="choice.method!.summary"
        >
          <input
            type="radio"
            name="method"
            :aria-label="choice.name"
            :aria-describedby="`about-${choice.name}`"
            :checked="choice.name === form.methodName"
            @change="choose(choice.name)"
          />
          <span class="mono" :class="{ muted: choice.refusal }">{{ choice.name }}</span>
          <span class="muted small truncate source">{{ source(choice) }}</span>
          <span :id="`about-${choice.name}`" class="small about" :class="choice.refusal ? 'unfit' : 'muted'">
            <template v-if="choice.refusal">Does not fit. {{ choice.refusal.reason }}</template>
            <template v-else-if="choice.name === form.methodName">{{ choice.method!.summary }}</template>
          </span>
        </label>
      </div>
    </KeyRow>
    <MethodOptions v-if="chosen" :method="chosen" />
    <p v-if="foreign.length > 0" class="muted foreign">For other equations only: {{ listOf(foreign) }}.</p>
  </FormSection>
</template>

<style scoped>
label {
  display: grid;
  grid-template-columns: auto auto minmax(0, 1fr);
  gap: 0 7px;
  align-items: center;
  padding: 4px 7px;
  border-radius: var(--radius);
  cursor: pointer;
}

label:hover {
  background: var(--hover);
}

label.chosen {
  background: var(--accent-soft);
}

.source {
  text-align: right;
}

.about {
  grid-column: 2 / -1;
}

.foreign {
  font-size: 11px;
  line-height: 1.3;
}

.unfit {
  color: var(--warn);
}
</style>
