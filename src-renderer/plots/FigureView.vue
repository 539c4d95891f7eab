<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import type { Drawing } from '../../src-solver/report/drawing/view.ts';
import type { Figure } from '../../src-solver/report/figure.ts';
import { dependenciesOf } from './depends-on.ts';
import type { Handling } from './handling.ts';
import { Painter, type Painting } from './painter.ts';
import { plainText } from '../../src-solver/report/text/markup.ts';

const props = defineProps<{
  figure: Figure;
  dark?: boolean;
  /** Shows the page that an export would make. */
  paper?: boolean;
  handling?: Handling;
}>();
const emit = defineEmits<{ drawn: [drawing: Drawing | undefined] }>();

const root = useTemplateRef('root');
const chart = useTemplateRef('chart');
const size = shallowRef({ width: 0, height: 0 });
const painting = shallowRef<Painting>();
const failure = shallowRef<string>();
const observer = new ResizeObserver(([{ contentRect }]) => {
  size.value = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
});
let painter: Painter | undefined;

function onPainted(outcome: Painting | Error): void {
  painting.value = outcome instanceof Error ? undefined : outcome;
  failure.value = outcome instanceof Error ? outcome.message : undefined;
  emit('drawn', painting.value?.drawing);
}

onMounted(() => {
  painter = new Painter(chart.value!, onPainted, props.handling);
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
    ? plainText(`${figure.chart.y.label} against ${figure.chart.x.label}`)
    : `The ${figure.kind} of ${figure.runs[0].name}`;
});

const page = computed(() => {
  if (!painting.value || !props.paper) return undefined;
  const { drawing, scale } = painting.value;
  const { width, height } = drawing;
  const [left, top] = [size.value.width - width * scale, size.value.height - height * scale].map(
    (spare) => `${Math.round(spare / 2)}px`,
  );
  return { left, top, scale, width: `${width}px`, height: `${height}px` };
});
</script>

<template>
  <div
    ref="root"
    class="figure"
    :data-frames="drawn && drawn.kind !== 'chart' ? drawn.runs[0].result.frames.length : undefined"
    :data-drawn="drawn?.kind"
  >
    <div class="page" :class="{ paper: page }" :style="page">
      <div ref="chart" role="img" :aria-label="description" />
    </div>
    <slot />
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

.page {
  position: absolute;
  top: 0;
  left: 0;
  pointer-events: none;
  transform-origin: 0 0;
}

.note {
  position: relative;
  margin: 12px;
}
</style>
