<script setup lang="ts">
import { computed } from 'vue';
import { nameTex } from '../../src-solver/formula/tex.ts';
import MathText from '../controls/MathText.vue';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';
import FormSection from './FormSection.vue';
import FormulaInput from './FormulaInput.vue';
import KeyRow from './KeyRow.vue';

const [form, project] = [useForm(), useProject()];
const described = computed(() => form.equation?.forcing ?? {});
const given = computed(() => Object.keys(project.problem.forcing ?? {}));
/** A term that the equation does not have stays in the form until the user removes it. */
const names = computed(() => [...new Set([...Object.keys(described.value), ...given.value])]);
const variables = computed(() => [...form.coordinates, 't'].join(', '));
</script>

<template>
  <FormSection
    v-if="names.length > 0"
    title="Forcing"
    :keys="['forcing']"
    optional
    :summary="(given.length > 0 ? given : names).join(', ')"
    style="--label-width: 146px"
  >
    <KeyRow
      v-for="name in names"
      :key="name"
      :path="['forcing', name]"
      :title="described[name] && `${described[name].description}. It may depend on ${variables}.`"
      :remove="described[name] ? undefined : `Remove ${name}`"
    >
      <template #label>
        <MathText class="name" :tex="nameTex(name)" />
        <span class="muted meaning">{{ described[name]?.description }}</span>
      </template>
      <template #default="{ control }">
        <FormulaInput
          v-bind="control"
          :path="['forcing', name]"
          :label="name"
          placeholder="0"
          optional
          long
        />
      </template>
    </KeyRow>
  </FormSection>
</template>

<style scoped>
.name {
  flex: none;
  width: 48px;
}

.meaning {
  font-size: 11px;
  line-height: 1.1;
}
</style>
