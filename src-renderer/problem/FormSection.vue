<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';
import { useErrorPlace } from './error-place.ts';
import ErrorNote from './ErrorNote.vue';
import { liesUnder } from './paths.ts';

/** An `optional` section stays folded for as long as the problem has none of its keys, and it has nothing to `count`. */
const props = defineProps<{
  title: string;
  keys: string[];
  optional?: boolean;
  count?: number;
  summary?: string;
}>();
const [form, project] = [useForm(), useProject()];
const error = useErrorPlace(() => props.keys);
const wanted = computed(
  () => !props.optional || Boolean(props.count) || props.keys.some((key) => form.get([key]) !== undefined),
);
const faulty = computed(() =>
  props.keys.some((key) => form.shownError && liesUnder(form.shownError.key, key)),
);
const open = ref(wanted.value || faulty.value);

watch([wanted, faulty, () => props.count], () => (open.value ||= wanted.value || faulty.value));
watch(
  () => project.active.id,
  () => props.optional && (open.value = wanted.value || faulty.value),
);
</script>

<template>
  <details :open="open" :aria-label="title" @toggle="open = ($event.target as HTMLDetailsElement).open">
    <summary class="row">
      <ChevronRight :size="14" />
      <h2 :class="{ faulty }">{{ title }}</h2>
      <span class="muted small truncate">{{ summary ?? (count || '') }}</span>
    </summary>
    <div class="stack content">
      <slot />
      <ErrorNote v-if="error" :message="error" data-fault />
    </div>
  </details>
</template>

<style scoped>
details + details {
  border-top: 1px solid var(--line);
}

summary {
  gap: 4px;
  padding: 6px 10px 6px 7px;
  outline-offset: -2px;
  cursor: pointer;
  user-select: none;
}

summary:hover {
  background: var(--sunken);
}

summary svg {
  color: var(--muted);
}

[open] > summary svg {
  rotate: 90deg;
}

h2 {
  flex: 1 0 auto;
}

.faulty {
  color: var(--bad);
}

.content {
  gap: 5px;
  padding: 0 10px 10px;
}
</style>
