<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { useRegion } from '../stores/region.ts';
import ConditionInput from './ConditionInput.vue';
import { conditionsOn, nameOf, placeOf, textOfConditions } from './rims.ts';
import SelectionPlace from './SelectionPlace.vue';

const region = useRegion();
const input = useTemplateRef('input');

const title = computed(() => {
  const { corner, hole, rims } = region;
  if (corner) return `Corner ${corner.index + 1}${corner.shape ? ` of hole ${corner.shape}` : ''}`;
  if (hole) return nameOf({ shape: hole });
  const edges = rims.flatMap(({ shape, edge }) => (edge && shape === rims[0].shape ? edge : []));
  if (edges.length < rims.length) return rims.map(nameOf).join(', ');
  return placeOf({ hole: rims[0].shape, edges: edges.sort((a, b) => a - b) });
});
const texts = computed(() => [
  ...new Set(region.rims.map((rim) => textOfConditions(conditionsOn(region.problem, rim)))),
]);

defineExpose({ focus: () => input.value?.focus() });
</script>

<template>
  <section class="stack" aria-label="Selection">
    <div class="row title">
      <h3 class="grow truncate">{{ title }}</h3>
      <button v-if="region.hole || region.isCornerSpare" class="quiet small" @click="region.remove">
        <Trash2 /> Delete
      </button>
    </div>
    <SelectionPlace />
    <ConditionInput
      v-if="region.rims.length > 0"
      ref="input"
      label="Condition on the selection"
      :text="texts.length === 1 ? texts[0] : ''"
      :placeholder="texts.length > 1 ? 'These differ' : undefined"
      @change="region.setConditions"
    />
  </section>
</template>

<style scoped>
.title {
  min-height: 24px;
}
</style>
