<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { keyOf } from '../../src-solver/problem/spelling.ts';
import { useForm } from '../stores/form.ts';
import { READERS, textOf } from './formula-text.ts';
import { type Path } from './paths.ts';

const props = defineProps<{
  path: Path;
  label: string;
  /** An empty field leaves its key out of the problem. */
  optional?: boolean;
  /** What the text stands for, where that is not a number or a formula. */
  holds?: keyof typeof READERS;
  /** The field grows with its text. */
  long?: boolean;
}>();
const form = useForm();
/** The text as typed, which stays for as long as it says what the problem holds: "1.0" must not turn into "1". */
const draft = shallowRef<{ text: string; value: unknown }>();
const text = computed(() => {
  const value = form.get(props.path);
  return draft.value && draft.value.value === value ? draft.value.text : textOf(value);
});

function onInput(event: Event): void {
  const typed = (event.target as HTMLInputElement).value;
  const absent = props.optional && typed.trim() === '';
  draft.value = { text: typed, value: absent ? undefined : READERS[props.holds ?? 'formula'](typed) };
  form.set(props.path, draft.value.value, 'typing');
}
</script>

<template>
  <component
    :is="long ? 'textarea' : 'input'"
    class="mono formula"
    :rows="long ? 1 : undefined"
    :aria-label="label"
    :data-key="keyOf(path)"
    :value="text"
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    @input="onInput"
    @keydown.enter.exact.prevent="form.settle"
  />
</template>

<style scoped>
.formula {
  flex: 1;
  width: 0;
}

textarea {
  max-height: 116px;
  padding-block: 3px;
  line-height: 18px;
  resize: none;
  field-sizing: content;
}
</style>
