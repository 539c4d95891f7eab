<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import { fromPixel, type Pixel } from '../../src-solver/report/drawing/view.ts';
import type { Figure } from '../../src-solver/report/figure.ts';
import { dependenciesOf } from './depends-on.ts';
import { Painter, type Painting } from './painter.ts';
import PlotReading from './PlotReading.vue';

export type Place = Partial<Record<string, number>>;

const props = defineProps<{
  figure: Figure;
  dark?: boolean;
  /** Shows the page that an export would make. */
  paper?: boolean;
  /** Marks these values of x, y or t with a line, on the axes that show them. */
  guides?: Place;
}>();
const emit = defineEmits<{ pick: [place: Place] }>();

const root = useTemplateRef('root');
const chart = useTemplateRef('chart');
const size = shallowRef({ width: 0, height: 0 });
const painting = shallowRef<Painting>();
const failure = shallowRef<string>();
const pointer = shallowRef<Pixel>();
const observer = new ResizeObserver(([{ contentRect }]) => {
  size.value = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
});
let painter: Painter | undefined;

onMounted(() => {
  painter = new Painter(chart.value!, (outcome) => {
    painting.value = outcome instanceof Error ? undefined : outcome;
    failure.value = outcome instanceof Error ? outcome.message : undefined;
  });
  observer.observe(root.value!);
});
onBeforeUnmount(() => {
  observer.disconnect();
  painter?.dispose();
});

const look = computed(() => (props.paper ? 'paper' : props.dark ? 'dark' : 'light'));
watch(
  () => [size.value, look.value, ...dependenciesOf(props.figure)],
  (now, before) => {
    if (now.length === before.length && now.every((item, i) => item === before[i])) return;
    void painter?.show({ figure: props.figure, look: look.value, ...size.value });
  },
);

const drawn = computed(() => painting.value?.job.figure);
const description = computed(() => {
  const { figure } = props;
  return figure.kind === 'chart'
    ? `${figure.chart.y.label} against ${figure.chart.x.label}`
    : `The ${figure.kind} of ${figure.runs[0].name}`;
});
const reading = computed(() =>
  props.paper ? undefined : pointer.value && painting.value?.drawing.read?.(pointer.value),
);

const page = computed(() => {
  if (!painting.value || !props.paper) return undefined;
  const { width, height, scale } = painting.value;
  const [left, top] = [size.value.width - width * scale, size.value.height - height * scale].map(
    (spare) => `${Math.round(spare / 2)}px`,
  );
  return { left, top, scale, width: `${width}px`, height: `${height}px` };
});

const lines = computed(() =>
  (painting.value?.drawing.planes ?? []).flatMap(({ box, x, y, across = '', up = '' }) => {
    const [along, height] = [x.share(props.guides?.[across] ?? NaN), y.share(props.guides?.[up] ?? NaN)];
    const boxes = [
      along > 0 && along < 1 && { ...box, x: box.x + along * box.width, width: 1 },
      height > 0 && height < 1 && { ...box, y: box.y + (1 - height) * box.height, height: 1 },
    ];
    return boxes.flatMap((line) =>
      line
        ? { translate: `${line.x}px ${line.y}px`, width: `${line.width}px`, height: `${line.height}px` }
        : [],
    );
  }),
);

function onPointer(event: PointerEvent): void {
  const { left, top } = root.value!.getBoundingClientRect();
  const pixel: Pixel = [event.clientX - left, event.clientY - top];
  const isPressed = (event.buttons & 1) === 1;
  pointer.value = isPressed ? undefined : pixel;
  if (!isPressed || props.paper) return;
  for (const plane of painting.value?.drawing.planes ?? []) {
    const place = fromPixel(plane, pixel);
    if (place) emit('pick', { [plane.across ?? '']: place[0], [plane.up ?? '']: place[1] });
  }
}
</script>

<template>
  <div
    ref="root"
    class="figure"
    :data-frames="drawn && drawn.kind !== 'chart' ? drawn.runs[0].result.frames.length : undefined"
    :data-drawn="drawn?.kind"
    @pointerdown="onPointer"
    @pointermove="onPointer"
    @pointerleave="pointer = undefined"
  >
    <div class="page" :class="{ paper: page }" :style="page">
      <div ref="chart" role="img" :aria-label="description" />
    </div>
    <div v-for="(line, index) in lines" :key="index" class="guide" :style="line" />
    <PlotReading v-if="reading" :reading="reading" v-bind="size" />
    <p v-if="failure" class="note bad" role="alert">This figure could not be drawn: {{ failure }}</p>
  </div>
</template>

<style scoped>
.figure {
  position: relative;
  width: 100%;
  height: 100%;
  min-height: 0;
  overflow: hidden;
  user-select: none;
}

.page,
.guide {
  position: absolute;
  top: 0;
  left: 0;
  pointer-events: none;
  transform-origin: 0 0;
}

.guide {
  background: var(--text);
  box-shadow: 0 0 0 1px color-mix(in srgb, var(--panel) 55%, transparent);
  opacity: 0.7;
}

.note {
  position: relative;
  margin: 12px;
}
</style>
