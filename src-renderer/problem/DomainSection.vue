<script setup lang="ts">
import { PenTool } from '@lucide/vue';
import { computed } from 'vue';
import HoleRows from '../region/HoleRows.vue';
import RegionPreview from '../region/RegionPreview.vue';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';
import { useRegion } from '../stores/region.ts';
import { useView } from '../stores/view.ts';
import FormSection from './FormSection.vue';
import FormulaInput from './FormulaInput.vue';
import IntervalRow from './IntervalRow.vue';
import KeyRow from './KeyRow.vue';
import { shapeOf, SHAPES, type Shape } from './shapes.ts';
import { useSteady, withoutTime } from './steady.ts';

const steady = useSteady();
const [form, project, region, view] = [useForm(), useProject(), useRegion(), useView()];
const shape = computed(() => shapeOf(project.problem, form.planar));
const outline = computed(() => SHAPES[shape.value].region);
const shapes = computed<Shape[]>(() => {
  const planar: Shape[] = ['rectangle', 'polygon', 'inside', 'polar'];
  if (form.equation?.steady) return planar;
  return form.equation?.dimension === 'any' ? ['interval', ...planar] : [];
});
const names = computed(() => SHAPES[shape.value].axes.map((axis) => form.axes[axis]));
const isTyped = computed(() => project.problem.equations !== undefined);
/** Room for the longest name, in a box if it can be typed over. */
const labelWidth = computed(() =>
  isTyped.value ? `${20 + 8 * Math.max(1, ...names.value.map(({ length }) => length))}px` : '20px',
);

function toggleTime(): void {
  if (steady.value) form.set(['domain', 't'], [0, 1]);
  else form.replace(withoutTime(project.problem));
}

function reshape(event: Event): void {
  region.reshape((event.target as HTMLSelectElement).value as Shape);
}
</script>

<template>
  <FormSection title="Domain" :keys="['domain']" :style="{ '--label-width': labelWidth }">
    <div v-if="shapes.length > 0" class="row">
      <select class="grow" aria-label="Shape of the domain" :value="shape" @change="reshape">
        <option v-for="name in shapes" :key="name" :value="name">{{ SHAPES[name].label }}</option>
      </select>
      <button
        v-if="form.planar"
        title="Draw an outline and holes, and click edges to give their conditions"
        @click="view.dialog = { name: 'region' }"
      >
        <PenTool /> Draw…
      </button>
    </div>
    <KeyRow
      v-if="outline"
      :key="shape"
      v-slot="{ control }"
      :path="['domain', 'region']"
      :also="[`domain.region.${shape}`]"
    >
      <FormulaInput
        v-bind="control"
        :path="['domain', 'region', shape]"
        :label="outline.label"
        :holds="outline.holds"
        long
      />
    </KeyRow>
    <p v-if="outline?.hint" class="muted small">{{ outline.hint }}</p>
    <IntervalRow v-for="(name, k) in names" :key="k" :name="name" :renamable="isTyped" />
    <template v-if="project.problem.domain.region">
      <HoleRows />
      <RegionPreview editable />
    </template>
    <IntervalRow v-if="!steady" name="t" />
    <label v-if="isTyped" class="steady">
      <input type="checkbox" :checked="steady" @change="toggleTime" />
      Steady, with no time interval
    </label>
  </FormSection>
</template>

<style scoped>
.steady {
  display: flex;
  gap: 6px;
  align-items: center;
}
</style>
