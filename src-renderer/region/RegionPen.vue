<script setup lang="ts">
import { computed, nextTick, onMounted, shallowRef, useTemplateRef } from 'vue';
import type { Point } from '../../src-solver/grid/grid.ts';
import type { ShapeInput } from '../../src-solver/problem/problem.ts';
import { distance } from '../../src-solver/region/plane.ts';
import { useRegion } from '../stores/region.ts';
import { circleInput, withOutline, withShape } from './edits.ts';
import { afterArrow, pathOf, pointerAt, snapped, snappedPoint, type Plane } from './plane.ts';
import { rimsOf } from './rims.ts';

/** A click within this many pixels of the first corner closes the polygon. */
const CLOSING_REACH = 9;

/** Draws a new outline or hole, point by point. The pointer and the arrow keys move the same cursor. */
const props = defineProps<{ plane: Plane }>();
const emit = defineEmits<{ done: [] }>();
const region = useRegion();
const sheet = useTemplateRef('sheet');
const points = shallowRef<Point[]>([]);
const cursor = shallowRef(
  snappedPoint(props.plane.locate([props.plane.size[0] / 2, props.plane.size[1] / 2]), props.plane),
);

const isRound = computed(() => region.tool === 'round-hole');
const radius = computed(() =>
  isRound.value && points.value.length > 0
    ? snapped(distance(points.value[0], cursor.value), props.plane)
    : 0,
);
const isClosing = computed(
  () => points.value.length > 2 && distance(points.value[0], cursor.value) < CLOSING_REACH * props.plane.unit,
);
const reading = computed(() => (radius.value ? `radius ${radius.value}` : cursor.value.join(', ')));
const pixel = computed(() => props.plane.place(cursor.value));

// An SVG element takes the focus only once it is laid out.
onMounted(() => nextTick(() => sheet.value?.focus()));

function aim(event: PointerEvent): void {
  cursor.value = snappedPoint(pointerAt(event, props.plane), props.plane);
}

function addHole(input: ShapeInput): void {
  const shape = region.drawing.length;
  region.edit((problem) => withShape(problem, shape, input));
  region.select(rimsOf(region.drawing, shape));
  emit('done');
}

function closeCircle(): void {
  if (radius.value > 0)
    addHole(circleInput(region.problem, { centre: points.value[0], radius: radius.value }));
}

function closePolygon(): void {
  const polygon = points.value;
  if (polygon.length < 3) return;
  if (region.tool !== 'outline') return addHole({ polygon });
  region.edit((problem) => withOutline(problem, region.drawing, polygon));
  emit('done');
}

/** A second click on the last corner, as in a double click, closes the polygon too. */
function place(): void {
  const last = points.value.at(-1);
  if (isRound.value && last) closeCircle();
  else if (isClosing.value || (last && distance(last, cursor.value) === 0)) closePolygon();
  else points.value = [...points.value, cursor.value];
}

function press(event: PointerEvent): void {
  aim(event);
  if (isRound.value && points.value.length === 0) place();
}

/** A round hole is dragged out, or given by two clicks. */
function release(): void {
  if (isRound.value) closeCircle();
  else place();
}

function onKey(event: KeyboardEvent): void {
  const moved = afterArrow(event, cursor.value, props.plane);
  const isUndo = event.key === 'z' && (event.ctrlKey || event.metaKey) && points.value.length > 0;
  if (moved) cursor.value = moved;
  else if (event.key === ' ' || (event.key === 'Enter' && isRound.value)) place();
  else if (event.key === 'Enter') closePolygon();
  else if (isUndo || ['Backspace', 'Delete'].includes(event.key)) points.value = points.value.slice(0, -1);
  else return;
  event.preventDefault();
}
</script>

<template>
  <g>
    <rect
      ref="sheet"
      :width="plane.size[0]"
      :height="plane.size[1]"
      role="application"
      tabindex="0"
      :aria-label="`Drawing sheet, ${reading}`"
      @pointermove="aim"
      @pointerdown.left.stop="press"
      @click="release"
      @keydown="onKey"
    />
    <g class="ink" aria-hidden="true">
      <circle
        v-if="radius"
        class="draft"
        :cx="plane.place(points[0])[0]"
        :cy="plane.place(points[0])[1]"
        :r="radius / plane.unit"
      />
      <path v-else class="draft" :d="pathOf([[...points, isClosing ? points[0] : cursor]], plane)" />
      <circle
        v-for="(point, k) in points"
        :key="k"
        class="corner"
        :cx="plane.place(point)[0]"
        :cy="plane.place(point)[1]"
        :r="k === 0 && isClosing ? 8 : 4"
      />
      <path class="cursor" :d="`M${pixel}m-9,0h18m-9,-9v18`" />
      <text :x="pixel[0] + 12" :y="pixel[1] - 10">{{ reading }}</text>
    </g>
  </g>
</template>

<style scoped>
rect {
  outline: none;
  fill: transparent;
  cursor: crosshair;
  touch-action: none;
}

.ink {
  pointer-events: none;
}

.draft {
  fill: color-mix(in srgb, var(--accent) 12%, transparent);
  stroke: var(--accent);
  stroke-width: 2;
  stroke-linejoin: round;
}

.corner {
  fill: var(--panel);
  stroke: var(--accent);
  stroke-width: 2;
}

.cursor {
  stroke: var(--text);
}

text {
  fill: var(--text);
  stroke: var(--sunken);
  stroke-width: 4;
  font-size: 12px;
  paint-order: stroke;
}
</style>
