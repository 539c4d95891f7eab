<script setup lang="ts">
import { computed, useId } from 'vue';

const props = defineProps<{ label: string; error?: string; hint?: string; inline?: boolean }>();
const id = useId();
const control = computed(() => ({
  id,
  'aria-invalid': props.error ? true : undefined,
  'aria-describedby': props.error || props.hint ? `${id}-message` : undefined,
}));
</script>

<template>
  <div class="field" :class="{ inline }">
    <label :for="id">
      <slot name="label">{{ label }}</slot>
    </label>
    <div class="row control"><slot :control="control" /></div>
    <p v-if="error" :id="`${id}-message`" class="message note bad" role="alert">{{ error }}</p>
    <p v-else-if="hint" :id="`${id}-message`" class="message small muted">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px 8px;
  align-items: center;
}

.inline {
  grid-template-columns: var(--label-width, 84px) minmax(0, 1fr);
}

label {
  color: var(--muted);
  overflow-wrap: anywhere;
}

.control > :deep(:is(input:not([type='checkbox']), select, textarea)) {
  flex: 1;
  width: 0;
}

.message {
  grid-column: 1 / -1;
}
</style>
