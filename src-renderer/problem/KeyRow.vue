<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, useId } from 'vue';
import { keyOf } from '../../src-solver/problem/spelling.ts';
import MathText from '../controls/MathText.vue';
import { useForm } from '../stores/form.ts';
import { useErrorPlace } from './error-place.ts';
import ErrorNote from './ErrorNote.vue';
import { type Path } from './paths.ts';

/** One line of the form, with the errors of its key beneath it. `remove` names a button that takes the key out. */
const props = defineProps<{ path: Path; label?: string; tex?: string; remove?: string; also?: string[] }>();
const form = useForm();
const id = useId();
const error = useErrorPlace(() => [keyOf(props.path), ...(props.also ?? [])]);
const control = computed(() => (error.value ? { 'aria-invalid': true, 'aria-describedby': id } : {}));
</script>

<template>
  <div class="stack key-row" :data-fault="error && ''">
    <div class="row line">
      <div v-if="tex || label || $slots.label" class="row label">
        <slot name="label">
          <MathText v-if="tex" :tex="tex" />
          <span v-else class="muted truncate">{{ label }}</span>
        </slot>
      </div>
      <slot :control="control" />
      <button
        v-if="remove"
        class="icon small remove"
        :aria-label="remove"
        :title="remove"
        @click="form.set(path, undefined)"
      >
        <X />
      </button>
    </div>
    <ErrorNote v-if="error" :id="id" :message="error" />
    <slot name="below" />
  </div>
</template>

<style scoped>
.key-row {
  gap: 4px;
  scroll-margin: 40px;
}

.line {
  align-items: flex-start;
}

.label {
  flex: none;
  width: var(--label-width, 44px);
  min-height: var(--control-height);
}

.remove {
  margin: 1px -4px 0 -2px;
}
</style>
