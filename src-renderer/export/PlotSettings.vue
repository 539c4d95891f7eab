<script setup lang="ts">
import { computed } from 'vue';
import { fieldChoices } from '../../src-solver/report/data/quantity.ts';
import { isPlanar, isSteady } from '../../src-solver/report/data/frames.ts';
import type { Figure } from '../../src-solver/report/figure.ts';
import { withFigureSetting } from '../../src-solver/report/override.ts';
import { hasMovingNodes, hasVelocity } from '../../src-solver/report/plots/contour-overlays.ts';
import { COLOUR_MAPS, type FigureSettings } from '../../src-solver/report/settings.ts';
import FormField from '../controls/FormField.vue';
import QuantitySelect from '../plots/QuantitySelect.vue';
import SettingField from './SettingField.vue';

const { figure } = defineProps<{ figure: Figure }>();
const settings = defineModel<FigureSettings>({ required: true });

const kind = computed(() => figure.kind);
const result = computed(() => (figure.kind === 'chart' ? undefined : figure.runs[0].result));
const planar = computed(() => result.value && isPlanar(result.value));
const evolves = computed(() => result.value && !isSteady(result.value));
const isField = computed(() => kind.value === 'contour' || kind.value === 'surface');

const axisNames = computed(() => {
  if (!isField.value) return { x: 'Horizontal', y: 'Vertical' };
  return { x: 'x', y: planar.value ? 'y' : 't', z: kind.value === 'contour' ? 'Colour' : 'Vertical' };
});

const switches = computed(() => {
  const { profile, contour } = settings.value;
  const shown = result.value;
  const all = [
    shown &&
      fieldChoices(shown, 'error').length > 0 && {
        key: 'profile.exact',
        label: 'Exact solution',
        on: profile.exact,
      },
    !planar.value && { key: 'profile.nodes', label: 'Nodes', on: profile.nodes },
    { key: 'contour.lines', label: 'Lines', on: contour.lines },
    shown && {
      key: 'contour.mesh',
      label: planar.value ? 'Mesh' : 'Paths of nodes',
      on: contour.mesh ?? hasMovingNodes(shown),
    },
    shown && hasVelocity(shown) && { key: 'contour.arrows', label: 'Arrows', on: contour.arrows },
  ];
  return all.flatMap((item) => (item && item.key.startsWith(kind.value) ? item : []));
});

const MAPS = Object.fromEntries(COLOUR_MAPS.map((map) => [map, map === 'auto' ? 'automatic' : map]));
const FITS = { auto: 'automatic', time: 'the time shown', run: 'the whole run' };
</script>

<template>
  <FormField
    v-if="result && kind !== 'invariants' && kind !== 'chart'"
    v-slot="{ control }"
    label="Quantity"
    inline
  >
    <QuantitySelect v-model="settings" v-bind="control" :result="result" :kind="kind" />
  </FormField>
  <SettingField
    v-if="kind === 'invariants' && evolves"
    v-model="settings"
    name="invariants.show"
    label="Quantity"
    :options="{ drift: 'drift', value: 'value' }"
  />
  <template v-if="kind === 'profile'">
    <SettingField
      v-if="evolves"
      v-model="settings"
      name="profile.times"
      label="Times"
      placeholder="the time shown, or a list: 0, 0.5, 1"
    />
    <template v-if="planar">
      <SettingField
        v-model="settings"
        name="profile.along"
        label="Slice along"
        :options="{ x: 'x', y: 'y' }"
      />
      <SettingField
        v-model="settings"
        name="profile.at"
        :label="`at ${settings.profile.along === 'x' ? 'y' : 'x'} =`"
        placeholder="the middle"
      />
    </template>
  </template>
  <div v-if="switches.length" class="row wrap switches">
    <label v-for="{ key, label, on } in switches" :key="key" class="row">
      <input type="checkbox" :checked="on" @change="settings = withFigureSetting(settings, key, !on)" />{{
        label
      }}
    </label>
  </div>
  <SettingField
    v-if="isField && settings.style === 'colour'"
    v-model="settings"
    name="colourMap"
    label="Colour map"
    :options="MAPS"
  />
  <SettingField
    v-if="kind === 'contour'"
    v-model="settings"
    name="levels"
    label="Levels"
    unit="0 is smooth"
  />
  <template v-if="kind === 'surface'">
    <SettingField v-model="settings" name="surface.azimuth" label="Azimuth" unit="degrees" />
    <SettingField v-model="settings" name="surface.elevation" label="Elevation" unit="degrees" />
  </template>

  <h3>Labels and ranges</h3>
  <SettingField v-model="settings" :name="`${kind}.title`" label="Title" placeholder="none" />
  <template v-for="(name, axis) in axisNames" :key="axis">
    <SettingField
      v-model="settings"
      :name="`${kind}.${axis}Label`"
      :label="`${name} label`"
      placeholder="automatic"
    />
    <SettingField v-model="settings" :name="`${kind}.${axis}Range`" :label="`${name} range`" />
  </template>
  <SettingField
    v-if="evolves && (kind === 'profile' || (isField && planar))"
    v-model="settings"
    name="fit"
    label="Ranges suit"
    :options="FITS"
  />
</template>

<style scoped>
.switches {
  gap: 4px 14px;
  margin-left: calc(var(--label-width) + 8px);
}
</style>
