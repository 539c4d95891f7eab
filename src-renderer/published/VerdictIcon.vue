<script setup lang="ts">
import { ArrowDown, Check, EqualNot } from '@lucide/vue';
import type { Verdict } from '../../src-solver/studies/published/verdict.ts';

defineProps<{ verdict: Verdict }>();

const LOOKS = {
  agrees: { icon: Check, colour: 'var(--good)' },
  better: { icon: ArrowDown, colour: 'var(--accent)' },
  differs: { icon: EqualNot, colour: 'var(--bad)' },
};
</script>

<template>
  <component
    :is="LOOKS[verdict].icon"
    :style="{ width: '12px', height: '12px', color: LOOKS[verdict].colour }"
    :stroke-width="2.75"
    aria-hidden="true"
  />
</template>
