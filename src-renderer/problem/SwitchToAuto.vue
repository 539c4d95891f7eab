<script setup lang="ts">
import { WandSparkles } from '@lucide/vue';
import { useForm } from '../stores/form.ts';
import { useSolving } from '../stores/solving.ts';

const [form, solving] = [useForm(), useSolving()];

function switchMethod(): void {
  form.set(['method'], undefined);
  solving.run();
}
</script>

<template>
  <button
    v-if="form.methodName !== 'auto'"
    class="small"
    title="Let Undular choose the method, the grid and the step"
    @click="switchMethod"
  >
    <WandSparkles /> Switch to auto
  </button>
</template>

<style scoped>
button {
  color: var(--text);
}
</style>
