<script setup lang="ts">
import { computed } from 'vue';
import type { Model } from '../../src-solver/problem/model.ts';
import { sketchInitial } from './sketch.ts';

const props = defineProps<{ model: Model }>();
const sketches = computed(() => sketchInitial(props.model));
</script>

<template>
  <div class="previews" data-testid="initial-preview">
    <figure v-for="{ name, range, curve, image } in sketches" :key="name">
      <img v-if="image" :src="image" :alt="`Preview of the initial ${name}`" />
      <svg
        v-else
        viewBox="0 -0.08 1 1.16"
        preserveAspectRatio="none"
        role="img"
        :aria-label="`Preview of the initial ${name}`"
      >
        <path :d="curve" />
      </svg>
      <figcaption class="muted">{{ range }}</figcaption>
    </figure>
  </div>
</template>

<style scoped>
.previews {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(100px, 1fr));
  gap: 6px;
}

.outdated :is(svg, img) {
  opacity: 0.35;
}

figure {
  min-width: 0;
  padding: 4px 6px;
  border-radius: var(--radius);
  background: var(--sunken);
}

svg {
  display: block;
  width: 100%;
  height: 40px;
}

path {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
  vector-effect: non-scaling-stroke;
}

img {
  display: block;
  width: 100%;
  height: 64px;
  margin: 3px 0;
  object-fit: contain;
}

figcaption {
  font-size: 11px;
  text-align: center;
}
</style>
