<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import FormulaInput from '../problem/FormulaInput.vue';
import KeyRow from '../problem/KeyRow.vue';
import { SHAPES, type Shape } from '../problem/shapes.ts';
import { useProject } from '../stores/project.ts';
import { useRegion } from '../stores/region.ts';
import { withoutHole } from './edits.ts';

/** Each hole as text, which may use the parameters. */
const [project, region] = [useProject(), useRegion()];
const holes = computed(() =>
  (project.problem.domain.region?.holes ?? []).map((hole, index) => {
    const [kind] = Object.keys(hole) as Shape[];
    return { kind, path: ['domain', 'region', 'holes', index], holds: SHAPES[kind]?.region?.holds };
  }),
);
</script>

<template>
  <KeyRow
    v-for="({ kind, path, holds }, index) in holes"
    :key="index"
    v-slot="{ control }"
    :path="path"
    :label="`hole ${index + 1}`"
    :also="[`domain.region.holes[${index}].${kind}`]"
    style="--label-width: 46px"
  >
    <FormulaInput v-bind="control" :path="[...path, kind]" :label="`Hole ${index + 1}`" :holds="holds" long />
    <button
      class="icon small remove"
      :aria-label="`Remove hole ${index + 1}`"
      :title="`Remove hole ${index + 1}`"
      @click="region.edit((problem) => withoutHole(problem, index + 1))"
    >
      <X />
    </button>
  </KeyRow>
</template>

<style scoped>
.remove {
  margin: 1px -4px 0 -2px;
}
</style>
