<script setup lang="ts">
import { useRegion } from '../stores/region.ts';

/** Which colour is which condition. With `assigns`, a click gives that condition to the selection. */
defineProps<{ assigns?: boolean }>();
const region = useRegion();
</script>

<template>
  <ul aria-label="Key to the colours">
    <li v-for="{ conditions, text, colour, places } in region.key" :key="text">
      <component
        :is="assigns ? 'button' : 'div'"
        class="quiet entry"
        :title="assigns ? 'Give the selection this condition' : undefined"
        @click="assigns && region.setConditions(conditions)"
      >
        <span class="swatch" :style="{ background: colour }" />
        <span class="mono">{{ text }}</span>
        <span class="muted small places">{{ places.join('; ') }}</span>
      </component>
    </li>
  </ul>
</template>

<style scoped>
ul {
  margin: 0 -6px;
  padding: 0;
  list-style: none;
}

.entry {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 0 8px;
  align-items: center;
  width: 100%;
  padding: 3px 6px;
  border: none;
  font-weight: 400;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}

.swatch {
  width: 18px;
  height: 4px;
  border-radius: 2px;
}

.places {
  grid-column: 2;
}
</style>
