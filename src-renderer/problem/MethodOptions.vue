<script setup lang="ts">
import { computed } from 'vue';
import type { Method, Option } from '../../src-solver/methods/method.ts';
import { readOptions } from '../../src-solver/methods/options.ts';
import { brief } from '../../src-solver/problem/spelling.ts';
import { useForm } from '../stores/form.ts';
import { attempt } from './attempt.ts';
import FormulaInput from './FormulaInput.vue';
import KeyRow from './KeyRow.vue';

const props = defineProps<{ method: Method }>();
const form = useForm();
const options = computed(() => props.method.options as Record<string, Option>);
const unused = computed(() =>
  Object.keys(form.get(['method']) ?? {}).filter((name) => name !== 'name' && !(name in options.value)),
);
const inEffect = computed(
  () =>
    attempt(() => readOptions(form.model!, props.method)) ??
    attempt(() => props.method.defaults(form.model!, {})) ??
    {},
);

function defaultOf(name: string): string {
  const parts = [Reflect.get(inEffect.value, name) ?? []].flat();
  return parts
    .map((part) => (typeof part === 'number' ? brief(part, Number.isInteger(part) ? 9 : 3) : part))
    .join(', ');
}
</script>

<template>
  <div class="stack options">
    <KeyRow
      v-for="(option, name) in options"
      :key="name"
      v-slot="{ control }"
      :path="['method', name]"
      :label="name"
    >
      <select
        v-if="option.kind === 'choice'"
        v-bind="control"
        class="grow"
        :aria-label="name"
        :value="form.get(['method', name]) ?? defaultOf(name)"
        @change="form.set(['method', name], ($event.target as HTMLSelectElement).value)"
      >
        <option v-for="choice in option.choices" :key="choice">{{ choice }}</option>
      </select>
      <FormulaInput
        v-else
        v-bind="control"
        :path="['method', name]"
        :label="name"
        :holds="option.kind === 'nodes' ? 'counts' : 'formula'"
        :placeholder="defaultOf(name)"
        optional
      />
      <p class="muted description" :title="option.description">{{ option.description }}</p>
    </KeyRow>
    <KeyRow
      v-for="name in unused"
      :key="name"
      :path="['method', name]"
      :label="name"
      :remove="`Remove ${name}`"
    >
      <p class="muted description">This method does not use it.</p>
    </KeyRow>
  </div>
</template>

<style scoped>
.options {
  --label-width: 70px;

  gap: 6px;
}

.options :deep(:is(input, select)) {
  flex: none;
  width: 112px;
}

.description {
  flex: 1;
  align-self: center;
  min-width: 0;
  font-size: 11px;
  line-height: 1.25;
}
</style>
