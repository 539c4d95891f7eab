<script setup lang="ts">
import { Scan, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed, onMounted, onUnmounted, shallowRef, useTemplateRef } from 'vue';
import type { Point } from '../../src-solver/grid/grid.ts';
import type { Box } from '../../src-solver/region/plane.ts';
import { useRegion } from '../stores/region.ts';
import { drag } from './drag.ts';
import { extentOf } from './drawing.ts';
import { planeFor, pointerAt } from './plane.ts';
import RegionFigure from './RegionFigure.vue';
import RegionHandles from './RegionHandles.vue';
import RegionPen from './RegionPen.vue';
import RegionRims from './RegionRims.vue';

const MARGIN = 64;
/** The factor of a zoom button, and the turn of the wheel that doubles the view. */
const ZOOM = { button: 1.5, wheel: 400 };

/** The large drawing area. Its view changes only when the user asks. */
defineEmits<{ choose: [] }>();
const region = useRegion();
const [frame, picture] = [useTemplateRef('frame'), useTemplateRef('picture')];
const size = shallowRef<Point>([800, 600]);
const box = shallowRef<Box>(extentOf(region.drawing));
const plane = computed(() =>
  planeFor(box.value, size.value, Math.min(MARGIN, ...size.value.map((n) => n / 6))),
);

const observer = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.height > 0) size.value = [contentRect.width, contentRect.height];
});
onMounted(() => observer.observe(frame.value!));
onUnmounted(() => observer.disconnect());

function mapped({ x, y }: Box, map: (end: number, axis: number) => number): Box {
  return { x: [map(x[0], 0), map(x[1], 0)], y: [map(y[0], 1), map(y[1], 1)] };
}

function zoom(factor: number, about = plane.value.locate([size.value[0] / 2, size.value[1] / 2])): void {
  box.value = mapped(box.value, (end, axis) => about[axis] + factor * (end - about[axis]));
}

function pan(event: PointerEvent): void {
  const before = box.value;
  if (!event.shiftKey) region.select([]);
  drag(event, plane.value, [0, 0], (shift) => (box.value = mapped(before, (end, axis) => end - shift[axis])));
}

function putPenDown(): void {
  region.tool = 'select';
  picture.value?.focus();
}
</script>

<template>
  <div ref="frame" class="frame">
    <svg
      ref="picture"
      class="picture"
      :viewBox="`0 0 ${size.join(' ')}`"
      role="group"
      tabindex="-1"
      aria-label="Drawing of the region"
      data-testid="region-canvas"
      @pointerdown="pan"
      @wheel.prevent="zoom(2 ** ($event.deltaY / ZOOM.wheel), pointerAt($event, plane))"
    >
      <RegionFigure :plane="plane" :faded="region.tool === 'outline'" />
      <template v-if="region.tool === 'select'">
        <RegionRims :plane="plane" labelled @choose="$emit('choose')" />
        <RegionHandles :plane="plane" />
      </template>
      <RegionPen v-else :key="region.tool" :plane="plane" @done="putPenDown" />
    </svg>
    <div class="row panel view">
      <button class="icon small" aria-label="Zoom out" title="Zoom out" @click="zoom(ZOOM.button)">
        <ZoomOut />
      </button>
      <button class="icon small" aria-label="Zoom in" title="Zoom in" @click="zoom(1 / ZOOM.button)">
        <ZoomIn />
      </button>
      <button
        class="icon small"
        aria-label="Show all"
        title="Show all"
        @click="box = extentOf(region.drawing)"
      >
        <Scan />
      </button>
    </div>
  </div>
</template>

<style scoped>
.frame {
  --rim-width: 3.5px;
  --handle-radius: 5px;
  --tick-size: 11px;

  position: relative;
  background: var(--sunken);
}

.picture {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  outline: none;
  user-select: none;
  touch-action: none;
}

.view {
  position: absolute;
  top: 8px;
  right: 8px;
  gap: 0;
  padding: 2px;
}
</style>
