<script setup lang="ts">
import { useForm } from '../stores/form.ts';
import { useNotices } from '../stores/notices.ts';
import FormulaInput from './FormulaInput.vue';
import KeyRow from './KeyRow.vue';

/** A formula that the user has named: a parameter, an integrand or an expression. */
const props = defineProps<{ group: 'parameters' | 'invariants' | 'expressions'; name: string }>();
const form = useForm();

function rename(event: Event): void {
  const input = event.target as HTMLInputElement;
  const wanted = input.value.trim();
  const formulas = form.get([props.group]) as object;
  if (wanted && !Object.hasOwn(formulas, wanted)) {
    const renamed = Object.entries(formulas).map(([name, formula]) => [
      name === props.name ? wanted : name,
      formula,
    ]);
    return form.set([props.group], Object.fromEntries(renamed));
  }
  if (wanted && wanted !== props.name)
    useNotices().show(`The name ${wanted} is taken. Choose another.`, 'warn');
  input.value = props.name;
}
</script>

<template>
  <KeyRow :path="[group, name]" :remove="`Remove ${name}`">
    <template #label>
      <input
        class="mono grow name"
        :aria-label="`Name of ${name}`"
        :title="name"
        :data-key="`${group}.${name}.name`"
        :value="name"
        spellcheck="false"
        @change="rename"
      />
    </template>
    <template #default="{ control }">
      <FormulaInput v-bind="control" :path="[group, name]" :label="name" long />
      <slot />
    </template>
  </KeyRow>
</template>

<style scoped>
.name {
  padding: 0 5px;
  border-color: var(--line);
  background: var(--sunken);
  text-overflow: ellipsis;
}
</style>
