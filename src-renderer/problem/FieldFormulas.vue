<script setup lang="ts">
import { computed } from 'vue';
import { nameTex } from '../../src-solver/formula/tex.ts';
import { useForm } from '../stores/form.ts';
import FormulaInput from './FormulaInput.vue';
import KeyRow from './KeyRow.vue';

/** A formula for each of `names`. What the problem gives for another name is shown too, so that it can be removed. */
const props = defineProps<{
  group: 'initial' | 'exact';
  names: string[];
  placeholder(name: string): string;
}>();
const form = useForm();
const rows = computed(() => [...new Set([...props.names, ...Object.keys(form.get([props.group]) ?? {})])]);
</script>

<template>
  <KeyRow
    v-for="name in rows"
    :key="name"
    v-slot="{ control }"
    style="--label-width: 20px"
    :path="[group, name]"
    :tex="nameTex(name)"
    :remove="names.includes(name) ? undefined : `Remove ${group} ${name}`"
  >
    <FormulaInput
      v-bind="control"
      :path="[group, name]"
      :label="`${group} ${name}`"
      :placeholder="placeholder(name)"
      optional
      long
    />
  </KeyRow>
</template>
