<script setup lang="ts">
import { computed, nextTick, shallowRef, useTemplateRef } from 'vue';
import { wordIn } from '../../src-solver/problem/parts.ts';
import type { Conditions } from '../problem/boundaries.ts';
import { useForm } from '../stores/form.ts';
import { textOfConditions } from './rims.ts';

/** The usual conditions, as what is set for each field and its value. */
const USUAL = [
  { label: 'Fixed value', suffix: '', value: 1 },
  { label: 'No flux', suffix: '_n', value: 0 },
  { label: 'Given flux', suffix: '_n', value: 1 },
];

/** Conditions in one line, with semicolons between them. */
const props = defineProps<{ label: string; text: string; placeholder?: string }>();
const emit = defineEmits<{ change: [conditions: Conditions, during?: 'typing'] }>();
const form = useForm();
const input = useTemplateRef('input');
/** The text as typed, which stays for as long as it says what the problem holds. */
const draft = shallowRef<{ typed: string; text: string }>();
const shown = computed(() => (draft.value?.text === props.text ? draft.value.typed : props.text));

function onInput(): void {
  const typed = input.value!.value;
  const items = typed
    .split(';')
    .map((item) => item.trim())
    .filter(Boolean);
  const conditions = wordIn(items) ?? (items.length > 0 ? items : ['']);
  draft.value = { typed, text: textOfConditions(conditions) };
  emit('change', conditions, 'typing');
}

/** With the first value selected, to be typed over. */
async function focus(): Promise<void> {
  await nextTick();
  const [start = '', value = ''] = /^([^=;]*=\s*)?([^;]*)/.exec(shown.value)!.slice(1);
  input.value?.focus();
  input.value?.setSelectionRange(start.length, start.length + value.length);
}

function giveUsual({ suffix, value }: (typeof USUAL)[number]): void {
  emit(
    'change',
    form.fields.map((field) => `${field}${suffix} = ${value}`),
  );
  if (value !== 0) void focus();
}

defineExpose({ focus });
</script>

<template>
  <div class="stack conditions">
    <input
      ref="input"
      class="mono"
      :aria-label="label"
      :value="shown"
      :placeholder="placeholder ?? `${form.fields[0]} = 0`"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      @input="onInput"
      @keydown.enter="form.settle"
    />
    <div class="row">
      <button v-for="usual in USUAL" :key="usual.label" class="small grow" @click="giveUsual(usual)">
        {{ usual.label }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.conditions {
  gap: 6px;
}

.grow {
  flex: auto;
}
</style>
