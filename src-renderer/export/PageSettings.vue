<script setup lang="ts">
import { withFigureSetting } from '../../src-solver/report/override.ts';
import type { FigureSettings } from '../../src-solver/report/settings.ts';
import SettingField from './SettingField.vue';

defineProps<{ hasPixels: boolean }>();
const settings = defineModel<FigureSettings>({ required: true });

const WIDTHS = { '1 column': 85, '2 columns': 175 };
</script>

<template>
  <SettingField v-model="settings" name="width" label="Width" unit="mm">
    <button
      v-for="(width, preset) in WIDTHS"
      :key="preset"
      class="small"
      :aria-pressed="settings.width === width"
      @click="settings = withFigureSetting(settings, 'width', width)"
    >
      {{ preset }}
    </button>
  </SettingField>
  <SettingField v-model="settings" name="height" label="Height" unit="mm" placeholder="to suit the figure" />
  <SettingField v-model="settings" name="fontSize" label="Font size" unit="pt" />
  <SettingField v-if="hasPixels" v-model="settings" name="dpi" label="Resolution" unit="dpi" />
  <SettingField
    v-model="settings"
    name="style"
    label="Style"
    :options="{ colour: 'Colour', 'black-and-white': 'Black and white' }"
  />
</template>
