<script setup lang="ts">
// A figure on screen that can be read, zoomed and panned, and whose legend hides curves.
import { computed, shallowRef, watch } from 'vue';
import type { Drawing, Pixel, Plane } from '../../src-solver/report/drawing/view.ts';
import type { FigureSettings } from '../../src-solver/report/settings.ts';
import FigureView from './FigureView.vue';
import type { Place } from './handles.ts';
import { Handling } from './handling.ts';
import PlotReading from './PlotReading.vue';
import {
  isZoomed,
  type SingleFigure,
  unzoomed,
  type Window,
  windowForKey,
  withCurve,
  zoomed,
} from './zoom.ts';

const props = defineProps<{
  figure: SingleFigure;
  dark: boolean;
  /** Marks these values of x, y or t with a line, on the axes that show them. */
  guides?: Place;
}>();
const settings = defineModel<FigureSettings>('settings', { required: true });
const emit = defineEmits<{ pick: [place: Place] }>();

const drawing = shallowRef<Drawing>();
const pointer = shallowRef<Pixel>();
const plane = computed(() => drawing.value?.planes[0]);
const reading = computed(() => pointer.value && drawing.value?.read(pointer.value));

const handling = new Handling({ zoom, reset, select, pick: (place) => emit('pick', place) });
watch(
  () => JSON.stringify([reading.value?.at, props.guides]),
  () => handling.point(reading.value?.at, props.guides),
  { immediate: true },
);

function zoom(on: Plane, window: Window): void {
  settings.value = zoomed(settings.value, props.figure, on, window);
}

function reset(): void {
  if (isZoomed(settings.value, props.figure)) settings.value = unzoomed(settings.value, props.figure);
}

function select(name: string, isShown: boolean): void {
  settings.value = withCurve(settings.value, props.figure.kind, name, { hidden: !isShown || undefined });
}

function pixelOf({ clientX, clientY, currentTarget }: PointerEvent): Pixel {
  const { left, top } = (currentTarget as HTMLElement).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** The brush keeps a press from moving the focus. */
function onPress(event: PointerEvent): void {
  (event.currentTarget as HTMLElement).focus({ focusVisible: false });
  handling.press(event, pixelOf(event));
}

function onMove(event: PointerEvent): void {
  pointer.value = event.buttons ? undefined : pixelOf(event);
}

function onLeave(): void {
  pointer.value = undefined;
  handling.hover(false);
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || !plane.value) return;
  if (event.key === '0') return reset();
  const window = windowForKey(plane.value, event.key);
  if (!window) return;
  event.preventDefault();
  zoom(plane.value, window);
}

const KEYBOARD = {
  tabindex: 0,
  role: 'group',
  'aria-label': 'Plus and minus zoom, the arrow keys pan, and 0 resets',
};
</script>

<template>
  <FigureView
    v-bind="plane ? KEYBOARD : {}"
    :class="{ zoomable: plane }"
    :figure="figure"
    :dark="dark"
    :handling="handling"
    @drawn="drawing = $event"
    @pointerenter="handling.hover(true)"
    @pointerdown="onPress"
    @pointermove="onMove"
    @pointerleave="onLeave"
    @wheel.capture.passive="handling.turn($event)"
    @keydown="onKey"
  >
    <PlotReading
      v-if="drawing && reading"
      :reading="reading"
      :width="drawing.width"
      :height="drawing.height"
    />
  </FigureView>
</template>

<style scoped>
.zoomable {
  outline-offset: -2px;
  touch-action: none;
}

.zoomable :deep(.page) {
  pointer-events: auto;
}
</style>
