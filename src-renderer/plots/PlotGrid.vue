<script setup lang="ts">
import { Download, MapPinPlus, Maximize2, Minimize2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { axisNames } from '../../src-solver/problem/coordinates.ts';
import { domainOf } from '../../src-solver/report/data/domain.ts';
import { within } from '../../src-solver/report/data/extent.ts';
import { isSteady } from '../../src-solver/report/data/frames.ts';
import { plotsOf } from '../../src-solver/report/data/gauges.ts';
import { sliceOf } from '../../src-solver/report/data/slice.ts';
import { clamp } from '../../src-solver/report/drawing/view.ts';
import type { DataPoints, NamedResult, PlotFigure } from '../../src-solver/report/figure.ts';
import { withFigureSetting } from '../../src-solver/report/override.ts';
import { type FigureSettings, type PlotKind } from '../../src-solver/report/settings.ts';
import type { Result } from '../../src-solver/run/result.ts';
import HandledPlot from './HandledPlot.vue';
import type { Place } from './handles.ts';
import PlotControls from './PlotControls.vue';
import PlotTools from './PlotTools.vue';
import { plotTitle } from './title.ts';
import TurnTable from './TurnTable.vue';

const props = defineProps<{
  result?: Result;
  name?: string;
  overlays?: NamedResult[];
  data?: DataPoints[];
  time?: number;
  stale?: boolean;
  dark: boolean;
}>();
const settings = defineModel<FigureSettings>('settings', { required: true });
const emit = defineEmits<{
  export: [kind: PlotKind | 'panels'];
  seek: [time: number];
  gauge: [place: { x: number; y?: number }];
}>();

const enlarged = ref<PlotKind>();
const kinds = computed(() => plotsOf(props.result));
const filling = computed(() => kinds.value.find((kind) => kind === enlarged.value));
/** The next click on the profile or the contour places a gauge. */
const placing = ref(false);
const runs = computed(
  () => props.result && [{ name: props.name ?? 'this run', result: props.result }, ...(props.overlays ?? [])],
);
const slice = computed(() => props.result && sliceOf(domainOf(props.result), settings.value.profile));
const sliceAxis = computed(() => (slice.value?.along === 'y' ? 'x' : 'y'));
/** The plots speak of places by the problem's own names. */
const names = computed(() => axisNames(props.result?.problem ?? { domain: {} }));

/** Beside the kept times, the profile goes on following the slider. */
function figureOf(kind: PlotKind, chosen: FigureSettings): PlotFigure {
  const { data, time } = props;
  const { times, waterfall } = chosen.profile;
  const follows = kind === 'profile' && times.length > 0 && !waterfall && time !== undefined;
  const shown = follows ? { ...chosen, profile: { ...chosen.profile, times: [...times, time] } } : chosen;
  return { kind, runs: runs.value!, data, time, settings: shown };
}

function guidesOf(kind: PlotKind): Place | undefined {
  if (kind !== 'profile') return { t: props.time, [names.value[sliceAxis.value]]: slice.value?.at };
  return undefined;
}

/** To about a thousandth of the domain, which is as finely as a click can say. */
function placeGauge(clicked: Place): void {
  const domain = domainOf(props.result!);
  const place = { [names.value[sliceAxis.value]]: slice.value?.at, ...clicked };
  const rounded = (axis: 'x' | 'y'): number => {
    const [from, to] = within(domain[axis]!, settings.value.contour[`${axis}Range`]);
    const grain = 10 ** Math.floor(Math.log10((to - from) / 200));
    return clamp(Number((Math.round(place[names.value[axis]]! / grain) * grain).toPrecision(12)), from, to);
  };
  placing.value = false;
  emit('gauge', { x: rounded('x'), ...(domain.y && { y: rounded('y') }) });
}

function escape(): void {
  if (placing.value) placing.value = false;
  else enlarged.value = undefined;
}

/** A click picks the time where a plot has an axis of time, and in the x–y plane it moves the profile's slice. */
function pick(kind: PlotKind, place: Place): void {
  if (placing.value && (kind === 'profile' || kind === 'contour')) return placeGauge(place);
  const at = place[names.value[sliceAxis.value]];
  if (place.t !== undefined) emit('seek', place.t);
  else if (kind === 'contour' && at !== undefined)
    settings.value = withFigureSetting(settings.value, 'profile.at', Number(at.toPrecision(6)));
}
</script>

<template>
  <div
    class="grid"
    :class="{ filled: filling, five: kinds.length > 4, two: kinds.length === 2, stale }"
    @keydown.esc="escape"
  >
    <section
      v-for="kind in kinds"
      v-show="!filling || filling === kind"
      :key="kind"
      class="panel"
      :aria-label="`${plotTitle(kind, result && isSteady(result))} plot`"
    >
      <div class="row head">
        <h2>{{ plotTitle(kind, result && isSteady(result)) }}</h2>
        <PlotControls
          v-if="result"
          v-model:settings="settings"
          :kind="kind"
          :result="result"
          :time="time"
          @snapshots="emit('export', 'panels')"
        />
        <button
          v-if="kind === 'contour' && result && !isSteady(result)"
          class="icon small"
          aria-label="Place a gauge"
          title="Place a gauge, by a click on the contour or the profile"
          :aria-pressed="placing"
          @click="placing = !placing"
        >
          <MapPinPlus />
        </button>
        <span class="grow" />
        <PlotTools v-if="runs" v-model="settings" :figure="figureOf(kind, settings)" :name="kind" />
        <button
          class="icon small"
          :aria-label="`Save the ${kind} as a figure`"
          title="Export this figure"
          :disabled="!result?.frames.length"
          @click="emit('export', kind)"
        >
          <Download />
        </button>
        <button
          class="icon small"
          :aria-label="filling ? 'Show all the plots' : `Enlarge the ${kind}`"
          :title="filling ? 'Show all the plots (Esc)' : 'Enlarge'"
          @click="enlarged = filling ? undefined : kind"
        >
          <component :is="filling ? Minimize2 : Maximize2" />
        </button>
      </div>
      <TurnTable
        v-if="runs"
        v-slot="{ settings: turned }"
        v-model="settings"
        class="plot"
        :active="kind === 'surface'"
      >
        <HandledPlot
          v-model:settings="settings"
          :data-testid="`plot-${kind}`"
          :figure="figureOf(kind, turned)"
          :dark="dark"
          :guides="guidesOf(kind)"
          @pick="pick(kind, $event)"
        />
      </TurnTable>
    </section>
  </div>
</template>

<style scoped>
.grid {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
  gap: 8px;
  height: 100%;
}

.five:not(.filled) {
  grid-template-columns: repeat(6, minmax(0, 1fr));
}

.five:not(.filled) section {
  grid-column: span 2;
}

.five:not(.filled) section:nth-child(-n + 2) {
  grid-column: span 3;
}

.two:not(.filled) {
  grid-template: minmax(0, 3fr) minmax(0, 2fr) / minmax(0, 1fr);
}

.filled {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}

section {
  display: flex;
  flex-direction: column;
  padding: 4px;
}

.head {
  gap: 3px;
  height: 26px;
}

h2 {
  margin: 0 6px;
  font-size: 12px;
}

/* The delay keeps the plots from flickering while a quick problem is solved again. */
.stale .plot {
  opacity: 0.4;
  transition: opacity 0.15s 0.25s;
}
</style>
