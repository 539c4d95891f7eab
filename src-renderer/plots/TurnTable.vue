<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { clamp } from '../../src-solver/report/drawing/view.ts';
import type { FigureSettings } from '../../src-solver/report/settings.ts';

const { active } = defineProps<{ active: boolean }>();
const settings = defineModel<FigureSettings>({ required: true });

const DEGREES_PER_PIXEL = 0.45;
const KEYS: Record<string, [number, number]> = {
  ArrowLeft: [5, 0],
  ArrowRight: [-5, 0],
  ArrowUp: [0, -5],
  ArrowDown: [0, 5],
};

/** A drag changes the settings once, when it ends. */
const drag = shallowRef<{ x: number; y: number; turned: FigureSettings }>();
const shown = computed(() => drag.value?.turned ?? settings.value);

function turned(around: number, over: number): FigureSettings {
  const { surface } = settings.value;
  const azimuth = ((((Math.round(surface.azimuth + around) + 180) % 360) + 360) % 360) - 180;
  return {
    ...settings.value,
    surface: { ...surface, azimuth, elevation: clamp(Math.round(surface.elevation + over), 0, 90) },
  };
}

function start(event: PointerEvent): void {
  if (!active || event.button !== 0) return;
  (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
  drag.value = { x: event.clientX, y: event.clientY, turned: settings.value };
}

function move({ clientX, clientY }: PointerEvent): void {
  if (!drag.value) return;
  const { x, y } = drag.value;
  drag.value = { x, y, turned: turned((x - clientX) * DEGREES_PER_PIXEL, (clientY - y) * DEGREES_PER_PIXEL) };
}

function end(): void {
  if (drag.value && drag.value.turned !== settings.value) settings.value = drag.value.turned;
  drag.value = undefined;
}

function onKey(event: KeyboardEvent): void {
  if (!active || !(event.key in KEYS)) return;
  event.preventDefault();
  event.stopPropagation();
  settings.value = turned(...KEYS[event.key]);
}
</script>

<template>
  <div
    class="table-top"
    :class="{ active, dragged: drag }"
    v-bind="
      active
        ? { tabindex: 0, role: 'group', 'aria-label': 'Drag, or press the arrow keys, to turn the surface' }
        : {}
    "
    @pointerdown="start"
    @pointermove="move"
    @lostpointercapture="end"
    @keydown="onKey"
  >
    <slot :settings="shown" />
  </div>
</template>

<style scoped>
.table-top {
  position: relative;
  flex: 1;
  min-width: 0;
  min-height: 0;
  border-radius: var(--radius);
}

.active {
  cursor: grab;
  touch-action: none;
}

.dragged {
  cursor: grabbing;
}
</style>
