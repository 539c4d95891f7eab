<script setup lang="ts">
import { CircleX, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import SwitchToAuto from '../problem/SwitchToAuto.vue';
import { useProject } from '../stores/project.ts';
import { useSolving } from '../stores/solving.ts';

const [project, solving] = [useProject(), useSolving()];
const messages = computed(() => {
  const result = solving.lasting && solving.live?.cause !== 'drag' ? undefined : project.result;
  const failure =
    result?.status === 'failed' ? [{ kind: 'bad', text: result.message ?? 'The run failed.' }] : [];
  return [...failure, ...(result?.warnings ?? []).map((text) => ({ kind: 'warn', text }))];
});
</script>

<template>
  <div
    v-if="messages.length > 0"
    class="row note messages"
    :class="messages[0].kind"
    data-testid="run-messages"
  >
    <div class="grow list" role="alert" tabindex="0">
      <p
        v-for="message in messages"
        :key="message.text"
        class="row"
        :style="{ color: `var(--${message.kind})` }"
      >
        <component :is="message.kind === 'bad' ? CircleX : TriangleAlert" :size="15" />
        {{ message.text }}
      </p>
    </div>
    <SwitchToAuto />
  </div>
</template>

<style scoped>
.messages {
  gap: 12px;
  border-radius: 8px;
}

.list {
  max-height: 92px;
  overflow-y: auto;
}

p {
  align-items: flex-start;
  gap: 8px;
  padding: 1px 0;
}

p svg {
  margin-top: 1px;
}
</style>
