<script setup lang="ts">
import { computed } from 'vue';
import { isSteady } from '../../src-solver/report/data/frames.ts';
import type { Figure } from '../../src-solver/report/figure.ts';
import { paperView, UNITS_PER_MM } from '../../src-solver/report/paper.ts';
import type { FigureFormat } from '../../src-solver/report/request.ts';
import { type FigureSettings, PLOT_KINDS, type PlotKind } from '../../src-solver/report/settings.ts';
import FormField from '../controls/FormField.vue';
import TabBar from '../controls/TabBar.vue';
import FigureView from '../plots/FigureView.vue';
import { plotTitle } from '../plots/title.ts';
import TurnTable from '../plots/TurnTable.vue';
import { FORMAT_NAMES } from './actions.ts';
import PageSettings from './PageSettings.vue';
import PlotSettings from './PlotSettings.vue';
import ChoiceColumn from './ChoiceColumn.vue';

const { figure, format } = defineProps<{ figure: Figure; format: FigureFormat; formats: FigureFormat[] }>();
const emit = defineEmits<{ 'update:format': [format: FigureFormat] }>();
const settings = defineModel<FigureSettings>('settings', { required: true });
const kind = defineModel<PlotKind>('kind', { required: true });

const plots = computed(() =>
  figure.kind === 'chart'
    ? []
    : PLOT_KINDS.map((name) => ({ name, label: plotTitle(name, isSteady(figure.runs[0].result)) })),
);

const size = computed(() => {
  const { width, height, pixelRatio } = paperView(figure, () => '');
  const measure = (perUnit: number): string =>
    [width, height].map((length) => Math.round(length * perUnit)).join(' × ');
  return `${measure(1 / UNITS_PER_MM)} mm${format === 'png' ? `, ${measure(pixelRatio)} pixels` : ''}`;
});
</script>

<template>
  <div class="stack grow preview">
    <TabBar v-if="plots.length" v-model="kind" label="Plot" :tabs="plots" />
    <TurnTable
      v-slot="{ settings: turned }"
      v-model="settings"
      class="sheet"
      :active="figure.kind === 'surface'"
    >
      <FigureView data-testid="export-preview" :figure="{ ...figure, settings: turned }" paper />
    </TurnTable>
    <p class="muted small" data-testid="export-size">{{ size }}</p>
  </div>
  <ChoiceColumn>
    <h3>Page</h3>
    <FormField v-slot="{ control }" label="Format" inline>
      <select
        v-bind="control"
        :value="format"
        @change="emit('update:format', ($event.target as HTMLSelectElement).value as FigureFormat)"
      >
        <option v-for="each in formats" :key="each" :value="each">{{ FORMAT_NAMES[each] }}</option>
      </select>
    </FormField>
    <PageSettings v-model="settings" :has-pixels="format === 'png' || format === 'gif'" />
    <h3 v-if="plots.length">Content</h3>
    <PlotSettings v-model="settings" :figure="figure" />
  </ChoiceColumn>
</template>

<style scoped>
.preview {
  align-items: center;
  padding: 12px 20px;
  background: var(--bg);
}

.sheet {
  align-self: stretch;
}
</style>
