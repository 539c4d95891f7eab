<script setup lang="ts">
import { computed } from 'vue';
import { equationTex } from '../../src-solver/equations/typeset.ts';
import MathText from '../controls/MathText.vue';
import { useProject } from '../stores/project.ts';
import { attempt } from './attempt.ts';

const project = useProject();
const current = computed(() => attempt(() => equationTex(project.problem)));
const lines = computed<string[]>((before) => current.value ?? before ?? []);
</script>

<template>
  <div
    class="typeset"
    :class="{ muted: !current }"
    role="group"
    aria-label="The equation, with its current values"
    tabindex="0"
    data-testid="typeset"
  >
    <MathText v-for="(line, index) in lines" :key="index" :tex="line" />
  </div>
</template>

<style scoped>
.typeset {
  position: relative;
  display: grid;
  gap: 6px;
  min-height: 42px;
  padding: 10px 8px;
  overflow: auto hidden;
  border-radius: var(--radius);
  background: var(--sunken);
  font-size: 14px;
  line-height: 1.5;
  text-align: center;
}
</style>
