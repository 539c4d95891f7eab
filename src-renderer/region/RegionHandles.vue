<script setup lang="ts">
import { computed, nextTick, useTemplateRef } from 'vue';
import type { Point } from '../../src-solver/grid/grid.ts';
import type { Circle } from '../../src-solver/region/circle.ts';
import { along, distance } from '../../src-solver/region/plane.ts';
import { useRegion, type Corner } from '../stores/region.ts';
import { drag } from './drag.ts';
import { circleInput, withCornerAt, withEdgeSplit, withShape } from './edits.ts';
import { afterArrow, snapped, snappedPoint, tidied, type Plane } from './plane.ts';
import { rimsOf } from './rims.ts';

/** The corners of a polygon that has more are one stop for the Tab key, and Enter goes round them. */
const MOST_STOPS = 12;
/** The corners of a polygon that has more are drawn small. */
const MOST_LARGE = 30;

/** The corners of the polygons, and the radii of the round holes. */
const props = defineProps<{ plane: Plane }>();
const region = useRegion();
const group = useTemplateRef('group');

const corners = computed(() =>
  region.drawing.flatMap(({ corners: points = [] }, shape) =>
    points.map((point, index) => ({ shape, index, point, count: points.length })),
  ),
);
type Handle = (typeof corners.value)[number];
const radii = computed(() =>
  region.drawing.flatMap(({ circle }, shape) =>
    circle ? { shape, circle, point: [circle.centre[0] + circle.radius, circle.centre[1]] as Point } : [],
  ),
);

function isSelected({ shape, index }: Corner): boolean {
  return region.corner?.shape === shape && region.corner.index === index;
}

function isStop(handle: Handle): boolean {
  const entry = region.corner?.shape === handle.shape ? region.corner.index : 0;
  return handle.count <= MOST_STOPS || handle.index === entry;
}

function move({ shape, index }: Corner, point: Point): void {
  region.edit((problem) => withCornerAt(problem, shape, index, point), 'dragging');
}

async function focus(shape: number, index: number): Promise<void> {
  await nextTick();
  const handles = group.value!.querySelectorAll<SVGElement>(`[data-shape="${shape}"]`);
  region.selectCorner({ shape, index: index % handles.length });
  handles[index % handles.length].focus();
}

function addAfter({ shape, index, point, count }: Handle): void {
  const middle = along(point, region.drawing[shape].corners![(index + 1) % count], 0.5).map(tidied) as Point;
  region.edit((problem) => withEdgeSplit(problem, shape, index + 1, middle));
  void focus(shape, index + 1);
}

function onKey(event: KeyboardEvent, handle: Handle): void {
  const moved = afterArrow(event, handle.point, props.plane);
  if (moved) move(handle, moved);
  else if (event.key === 'Enter') void focus(handle.shape, handle.index + 1);
  else if (['Insert', '+'].includes(event.key)) addAfter(handle);
  else if (['Delete', 'Backspace'].includes(event.key)) {
    region.selectCorner(handle);
    region.remove();
    void focus(handle.shape, handle.index);
  } else return;
  event.preventDefault();
}

function resize(shape: number, { centre }: Circle, rim: Point | undefined): void {
  if (!rim) return;
  const radius = Math.max(props.plane.step, snapped(distance(centre, rim), props.plane));
  region.edit((problem) => withShape(problem, shape, circleInput(problem, { centre, radius })), 'dragging');
}
</script>

<template>
  <g ref="group">
    <circle
      v-for="handle in corners"
      :key="`${handle.shape} ${handle.index}`"
      :class="{ selected: isSelected(handle), small: handle.count > MOST_LARGE }"
      :cx="plane.place(handle.point)[0]"
      :cy="plane.place(handle.point)[1]"
      r="5"
      :data-shape="handle.shape"
      role="button"
      :tabindex="isStop(handle) ? 0 : -1"
      :aria-label="`Corner ${handle.index + 1}${handle.shape ? ` of hole ${handle.shape}` : ''} at ${handle.point.join(', ')}`"
      @focus="region.selectCorner(handle)"
      @pointerdown.left.stop="
        drag($event, plane, handle.point, (point) => move(handle, snappedPoint(point, plane)))
      "
      @dblclick="addAfter(handle)"
      @keydown="onKey($event, handle)"
    />
    <circle
      v-for="{ shape, circle, point } in radii"
      :key="shape"
      class="radius"
      :cx="plane.place(point)[0]"
      :cy="plane.place(point)[1]"
      r="4"
      role="button"
      tabindex="0"
      :aria-label="`Radius of hole ${shape}, ${tidied(circle.radius)}`"
      @focus="region.select(rimsOf(region.drawing, shape))"
      @pointerdown.left.stop="drag($event, plane, point, (rim) => resize(shape, circle, rim))"
      @keydown.left.right.prevent="resize(shape, circle, afterArrow($event, point, plane))"
    />
  </g>
</template>

<style scoped>
circle {
  outline: none;
  fill: var(--panel);
  stroke: var(--text);
  stroke-width: 1.25;
  cursor: grab;
  touch-action: none;
  r: var(--handle-radius, 4px);
}

.small {
  r: 2.5px;
}

.radius {
  cursor: ew-resize;
}

circle:is(:hover, :focus, .selected) {
  fill: var(--accent);
  r: calc(var(--handle-radius, 4px) + 1.5px);
}
</style>
