<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { nextTick } from 'vue';
import { keyOf } from '../../src-solver/problem/spelling.ts';
import { useForm } from '../stores/form.ts';
import { liesUnder, type Path } from './paths.ts';

/** Puts `value` at `path`, and the cursor in the field that appears for it. */
const props = defineProps<{ path: Path; value: unknown }>();
const form = useForm();

async function add(): Promise<void> {
  const key = keyOf(props.path);
  form.set(props.path, props.value);
  await nextTick();
  const field = [...document.querySelectorAll<HTMLInputElement>('[data-key]')].find(({ dataset }) =>
    liesUnder(dataset.key!, key),
  );
  field?.focus();
  field?.select();
}
</script>

<template>
  <button class="quiet small add" @click="add"><Plus /> <slot /></button>
</template>

<style scoped>
.add {
  align-self: flex-start;
  gap: 3px;
  margin-left: -7px;
  color: var(--accent);
}
</style>
