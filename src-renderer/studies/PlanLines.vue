<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import { keyText } from '../../src-solver/studies/rows.ts';
import { usePlanForm, type PlanLine } from './plan-form.ts';

const form = usePlanForm();
const comparing = computed(() => form.kind === 'comparison');
/** A method may be compared with itself under other options. A key is varied once. */
const next = computed(() => {
  const unused = form.offers.find(({ choice }) => !form.lines.some((line) => line.choice === choice));
  return comparing.value ? (unused ?? form.offers[0]) : form.lines.length < 2 ? unused : undefined;
});

function replace(index: number, line: PlanLine | undefined): void {
  form.lines = form.lines.toSpliced(index, 1, ...(line ? [line] : []));
}

const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;
</script>

<template>
  <div v-for="(line, index) in form.lines" :key="index" class="line">
    <select
      :aria-label="`${comparing ? 'Method' : 'Varied key'} ${index + 1}`"
      :value="line.choice"
      @change="
        replace(
          index,
          form.offers.find(({ choice }) => choice === valueOf($event)),
        )
      "
    >
      <option v-for="{ choice } in form.offers" :key="choice" :value="choice">
        {{ comparing ? choice : `Vary ${keyText(choice)}` }}
      </option>
    </select>
    <button
      type="button"
      class="icon quiet"
      :aria-label="`Remove ${keyText(line.choice)}`"
      title="Remove"
      :disabled="form.lines.length === 1"
      @click="replace(index, undefined)"
    >
      <X />
    </button>
    <input
      class="mono"
      spellcheck="false"
      :aria-label="`${comparing ? 'Options' : 'Values'} of ${keyText(line.choice)}`"
      :placeholder="comparing ? 'default options' : '0.1, 0.05, 0.025 or from:step:to'"
      :value="line.text"
      @input="replace(index, { ...line, text: valueOf($event) })"
    />
  </div>
  <div v-if="next">
    <button type="button" class="small quiet" @click="replace(form.lines.length, next)">
      <Plus />{{ comparing ? 'Add a method' : `Vary ${keyText(next.choice)} too` }}
    </button>
  </div>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 4px;
}
</style>
