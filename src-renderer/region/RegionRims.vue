<script setup lang="ts">
import { computed } from 'vue';
import type { Point } from '../../src-solver/grid/grid.ts';
import { along, boxOf, distance, dot, leftOf, signedArea } from '../../src-solver/region/plane.ts';
import { useRegion } from '../stores/region.ts';
import { pathsOfRim } from './colouring.ts';
import { drag } from './drag.ts';
import { anchorOf, withEdgeSplit, withHoleAt } from './edits.ts';
import { afterArrow, pathOf, pointerAt, snappedPoint, tidied, type Plane } from './plane.ts';
import { conditionsOn, nameOf, rimsOf, textOfConditions, type Rim } from './rims.ts';

/** In pixels: how far an edge's number stands from it, and the shortest edge that has room for one. */
const LABEL = { gap: 15, shortestEdge: 28 };

/** The edges and the holes, as things to select. `choose` says that the user wants to give their conditions. */
const props = defineProps<{ plane: Plane; labelled?: boolean }>();
const emit = defineEmits<{ choose: [] }>();
const region = useRegion();
let hasDragged = false;

const targets = computed(() =>
  region.drawing.flatMap(({ loops }, shape) => {
    const rims = rimsOf(region.drawing, shape);
    const edges = rims
      .filter((rim) => shape === 0 || rim.edge)
      .map((rim) => ({ rim, rims: [rim], isHole: false }));
    const all = shape > 0 ? [{ rim: { shape }, rims, isHole: true }, ...edges] : edges;
    return all.map((target) => ({
      ...target,
      name: nameOf(target.rim),
      conditions: [...new Set(target.rims.map((rim) => textOfConditions(conditionsOn(region.problem, rim))))],
      path: target.isHole
        ? pathOf(loops, props.plane, true)
        : pathOf(pathsOfRim(region.drawing, target.rim), props.plane),
      label: labelOf(target.rim),
    }));
  }),
);
type Target = (typeof targets.value)[number];

/** An edge's number stands outside its polygon, and a hole's in its middle. */
function labelOf(rim: Rim): { at: Point; text: string } | undefined {
  const { plane } = props;
  const { corners, loops } = region.drawing[rim.shape];
  if (corners && rim.edge) {
    const [[from, to]] = pathsOfRim(region.drawing, rim);
    if (distance(from, to) < LABEL.shortestEdge * plane.unit) return undefined;
    const outwards = -Math.sign(signedArea(corners)) * LABEL.gap * plane.unit;
    return { at: plane.place(leftOf(along(from, to, 0.5), from, to, outwards)), text: String(rim.edge) };
  }
  if (rim.shape === 0 || loops.length === 0) return undefined;
  const { x, y } = boxOf(loops.flat());
  const hasRoom = x[1] - x[0] > 2 * LABEL.shortestEdge * plane.unit;
  const at = plane.place([(x[0] + x[1]) / 2, (y[0] + y[1]) / 2]);
  return { at, text: hasRoom ? `hole ${rim.shape}` : String(rim.shape) };
}

function moveHole(shape: number, anchor: Point): void {
  region.edit((problem) => withHoleAt(problem, shape, region.drawing[shape], anchor), 'dragging');
}

function press(event: PointerEvent, { rim: { shape }, rims }: Target): void {
  hasDragged = false;
  if (event.shiftKey) return region.toggle(rims);
  region.select(rims);
  const anchor = shape > 0 ? anchorOf(region.drawing[shape]) : undefined;
  if (!anchor) return;
  drag(event, props.plane, anchor, (point) => {
    hasDragged = true;
    moveHole(shape, snappedPoint(point, props.plane));
  });
}

/** A hole keeps the focus in the large picture, so that the keys can move and delete it. */
function release(event: MouseEvent, { isHole }: Target): void {
  if (!hasDragged && !event.shiftKey && !(isHole && props.labelled)) emit('choose');
}

/** The new corner is the nearest point of the grid if that lies on the edge, so that the edge stays straight. */
function split({ shape, edge }: Rim, near?: Point): void {
  if (!edge) return;
  const [[from, to]] = pathsOfRim(region.drawing, { shape, edge });
  const share = near ? dot(from, to, snappedPoint(near, props.plane)) / dot(from, to, to) : 0.5;
  const point = along(from, to, share > 0 && share < 1 ? share : 0.5).map(tidied) as Point;
  region.edit((problem) => withEdgeSplit(problem, shape, edge, point));
  region.selectCorner({ shape, index: edge });
}

/** The picture takes the focus, so that Delete removes the new corner again. */
function splitAtPointer(event: MouseEvent, rim: Rim): void {
  split(rim, pointerAt(event, props.plane));
  (event.currentTarget as Element).closest('svg')?.focus();
}

function onKey(event: KeyboardEvent, { rim, rims, isHole }: Target): void {
  const anchor = isHole ? anchorOf(region.drawing[rim.shape]) : undefined;
  const moved = anchor && afterArrow(event, anchor, props.plane);
  if (moved) moveHole(rim.shape, moved);
  else if (event.key === ' ') region.toggle(rims);
  else if (event.key === 'Enter') {
    if (!rims.every(region.isSelected)) region.select(rims);
    emit('choose');
  } else if (['Insert', '+'].includes(event.key)) split(rim);
  else if (['Delete', 'Backspace'].includes(event.key) && isHole) {
    (event.currentTarget as Element).closest('svg')?.focus();
    region.select(rims);
    region.remove();
  } else return;
  event.preventDefault();
}
</script>

<template>
  <g>
    <path
      v-for="target in targets"
      :key="target.name"
      :class="{ hole: target.isHole, movable: target.isHole && anchorOf(region.drawing[target.rim.shape]) }"
      :d="target.path"
      role="button"
      :tabindex="labelled ? 0 : -1"
      :aria-label="`${target.name}: ${target.conditions.join(', ') || 'no condition'}`"
      :aria-pressed="target.rims.every(region.isSelected)"
      @pointerdown.left.stop="press($event, target)"
      @click="release($event, target)"
      @dblclick="splitAtPointer($event, target.rim)"
      @keydown="onKey($event, target)"
    />
    <template v-for="{ name, label } in labelled ? targets : []" :key="name">
      <text v-if="label" :x="label.at[0]" :y="label.at[1]" aria-hidden="true">{{ label.text }}</text>
    </template>
  </g>
</template>

<style scoped>
path {
  outline: none;
  fill: none;
  stroke: transparent;
  stroke-width: calc(4 * var(--rim-width, 2.5px));
  stroke-linejoin: round;
  cursor: pointer;
  touch-action: none;
}

path:hover {
  stroke: color-mix(in srgb, var(--accent) 16%, transparent);
}

path:focus-visible {
  stroke: color-mix(in srgb, var(--text) 35%, transparent);
}

.hole {
  fill: transparent;
}

.movable {
  cursor: move;
}

text {
  fill: var(--muted);
  font-size: 12px;
  font-weight: 600;
  text-anchor: middle;
  dominant-baseline: central;
  pointer-events: none;
}
</style>
