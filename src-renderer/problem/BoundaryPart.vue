<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { BoundaryWord, PartInput } from '../../src-solver/problem/problem.ts';
import { keyOf } from '../../src-solver/problem/spelling.ts';
import { colourOf } from '../region/colouring.ts';
import { placeOf } from '../region/rims.ts';
import { useForm } from '../stores/form.ts';
import { useRegion } from '../stores/region.ts';
import AddButton from './AddButton.vue';
import { KINDS } from './boundaries.ts';
import FormulaInput from './FormulaInput.vue';
import KeyRow from './KeyRow.vue';
import type { Path } from './paths.ts';

/** A part of a side: its place, and its conditions. `conditions` are those that it starts with. */
const props = defineProps<{
  path: Path;
  part: PartInput;
  name: string;
  words: BoundaryWord[];
  conditions: string[];
}>();
defineEmits<{ remove: [] }>();
const [form, region] = [useForm(), useRegion()];
const listPath = computed(() => [...props.path, 'conditions']);
const listed = computed(() => (Array.isArray(props.part.conditions) ? props.part.conditions : []));
const kind = computed(() =>
  typeof props.part.conditions === 'string' ? props.part.conditions : 'conditions',
);
const kinds = computed(() => new Set(['conditions', ...props.words, kind.value] as const));

function choose(event: Event): void {
  const { value } = event.target as HTMLSelectElement;
  form.set(listPath.value, value === 'conditions' ? props.conditions : value);
}
</script>

<template>
  <KeyRow
    class="part"
    :path="path"
    :also="[keyOf([...path, 'where'])]"
    :style="{ borderColor: colourOf(region.key, part.conditions) }"
  >
    <template #default="{ control }">
      <span class="muted place" :class="{ grow: part.where === undefined }">
        {{ part.where === undefined ? placeOf(part) : placeOf(part) ? `${placeOf(part)} where` : 'Where' }}
      </span>
      <FormulaInput
        v-if="part.where !== undefined"
        v-bind="control"
        :path="[...path, 'where']"
        :label="`Place of ${name}`"
        holds="text"
        long
      />
      <button
        class="icon small remove"
        :aria-label="`Remove ${name}`"
        :title="`Remove ${name}`"
        @click="$emit('remove')"
      >
        <X />
      </button>
    </template>
    <template #below>
      <div v-if="kinds.size > 1 || form.fields.length > 1" class="row">
        <select class="grow" :aria-label="`Kind of ${name}`" :value="kind" @change="choose">
          <option v-for="own in kinds" :key="own" :value="own">{{ KINDS[own] }}</option>
        </select>
        <AddButton
          v-if="kind === 'conditions'"
          class="more"
          :path="[...listPath, listed.length]"
          :value="conditions[listed.length] ?? ''"
          :aria-label="`Add a condition: ${name}`"
          >Add</AddButton
        >
      </div>
      <KeyRow
        v-for="(_, index) in listed"
        :key="index"
        v-slot="{ control }"
        :path="[...listPath, index]"
        :remove="listed.length > 1 ? `Remove condition ${index + 1} of ${name}` : undefined"
      >
        <FormulaInput
          v-bind="control"
          :path="[...listPath, index]"
          :label="`Condition ${index + 1} of ${name}`"
          holds="text"
          long
        />
      </KeyRow>
    </template>
  </KeyRow>
</template>

<style scoped>
.part {
  margin: 2px 0 0 41px;
  padding-left: 8px;
  border-left: 3px solid;
}

.place {
  line-height: var(--control-height);
}

.remove {
  margin: 1px -4px 0 -2px;
}

button.more {
  align-self: center;
  margin: 0 -4px 0 0;
}
</style>
