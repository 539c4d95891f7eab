<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { Problem } from '../../src-solver/problem/problem.ts';
import { describePoint } from '../../src-solver/problem/spelling.ts';
import { bridge } from '../bridge/index.ts';
import { magnitude } from '../format.ts';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';

const [form, project] = [useForm(), useProject()];
const busy = ref(false);
const verdict = shallowRef<{ problem: Problem; kind: 'good' | 'warn' | 'bad'; lines: string[] }>();
const shown = computed(() => (verdict.value?.problem === project.problem ? verdict.value : undefined));

function rounded(point: Record<string, number | undefined>): typeof point {
  return Object.fromEntries(
    Object.entries(point).map(([name, value]) => [name, value && Number(value.toPrecision(3))]),
  );
}

async function check(problem: Problem, ...preface: string[]): Promise<void> {
  const { consistent, residual, findings } = await bridge.runJob('checkExact', problem, {
    interactive: true,
  });
  const faults = findings
    .filter((finding) => !finding.consistent)
    .map(({ what, residual, at }) => `${what} by ${magnitude(residual)} at ${describePoint(rounded(at))}`);
  const passed = `It satisfies the equation and the conditions.${findings.length ? ` The largest residual is ${magnitude(residual)}.` : ''}`;
  const lines =
    consistent === null
      ? ['Give a formula for every field to check them.']
      : consistent
        ? [passed]
        : ['This is not a solution. It misses:', ...faults.map((fault) => `• ${fault}`)];
  verdict.value = { problem, kind: consistent ? 'good' : 'warn', lines: [...preface, ...lines] };
}

async function makeExact(problem: Problem): Promise<void> {
  const made = await bridge.runJob('makeExact', problem, { interactive: true });
  if (project.problem !== problem) return;
  form.replace(made);
  await check(made, 'The source, the initial values and the boundary now follow from this formula.');
}

async function work(action: (problem: Problem) => Promise<void>): Promise<void> {
  const { problem } = project;
  if (busy.value) return;
  busy.value = true;
  await action(problem).catch(
    (error: Error) => (verdict.value = { problem, kind: 'bad', lines: [error.message] }),
  );
  busy.value = false;
}
</script>

<template>
  <div class="row" :aria-busy="busy">
    <button
      class="small"
      title="Put it into the equation and the conditions"
      :disabled="!project.problem.exact"
      @click="work(check)"
    >
      Check
    </button>
    <button
      class="small"
      title="Derive the source and the boundary values that make this formula the solution"
      :disabled="typeof project.problem.exact !== 'object'"
      @click="work(makeExact)"
    >
      Make this exact
    </button>
    <span v-if="busy" class="muted small">Working…</span>
  </div>
  <div v-if="shown" class="note" :class="shown.kind" role="status" data-testid="exact-verdict">
    <p v-for="line in shown.lines" :key="line">{{ line }}</p>
  </div>
</template>
