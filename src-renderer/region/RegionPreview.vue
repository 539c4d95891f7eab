<script setup lang="ts">
import { computed, ref } from 'vue';
import { useRegion } from '../stores/region.ts';
import { useView } from '../stores/view.ts';
import { extentOf } from './drawing.ts';
import { planeFor, type Plane } from './plane.ts';
import RegionFigure from './RegionFigure.vue';
import RegionHandles from './RegionHandles.vue';
import RegionRims from './RegionRims.vue';

const MARGIN = 26;

/** The region in the form. It follows the drawing, but stands still under a pointer that drags. */
defineProps<{ editable?: boolean }>();
const [region, view] = [useRegion(), useView()];
const isPressed = ref(false);
const plane = computed<Plane>((before) =>
  isPressed.value && before ? before : planeFor(extentOf(region.drawing), [330, 210], MARGIN),
);
</script>

<template>
  <svg
    :viewBox="`0 0 ${plane.size.join(' ')}`"
    role="group"
    aria-label="Preview of the region"
    data-testid="region-preview"
    @gotpointercapture="isPressed = true"
    @lostpointercapture="isPressed = false"
  >
    <RegionFigure :plane="plane" />
    <template v-if="editable">
      <RegionRims :plane="plane" @choose="view.dialog = { name: 'region' }" />
      <RegionHandles :plane="plane" />
    </template>
  </svg>
</template>

<style scoped>
svg {
  max-height: 260px;
  border-radius: var(--radius);
  background: var(--sunken);
  user-select: none;
}
</style>
