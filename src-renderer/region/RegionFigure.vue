<script setup lang="ts">
import { useForm } from '../stores/form.ts';
import { useRegion } from '../stores/region.ts';
import { pathsOfRim } from './colouring.ts';
import { pathOf, type Plane } from './plane.ts';

/** The region on its grid, with the boundary in the colours of its conditions. */
defineProps<{ plane: Plane; faded?: boolean }>();
const [form, region] = [useForm(), useRegion()];
</script>

<template>
  <g aria-hidden="true" class="figure">
    <g :class="{ faded, faulty: form.shownError?.key.startsWith('domain') }">
      <path
        v-for="({ loops }, shape) in region.drawing"
        :key="shape"
        :class="shape === 0 ? 'outline' : 'hole'"
        :d="pathOf(loops, plane, true)"
      />
    </g>
    <g v-for="{ label, line, at, anchor } in plane.ticks" :key="line">
      <path class="grid" :d="line" />
      <text :x="at[0]" :y="at[1]" :text-anchor="anchor">{{ label }}</text>
    </g>
    <path
      class="selected"
      :d="
        pathOf(
          region.rims.flatMap((rim) => pathsOfRim(region.drawing, rim)),
          plane,
        )
      "
    />
    <g :class="{ faded }">
      <path
        v-for="({ colour, paths }, k) in region.strokes"
        :key="k"
        class="stroke"
        :style="{ stroke: colour }"
        :d="pathOf(paths, plane)"
      />
    </g>
  </g>
</template>

<style scoped>
.figure {
  fill-rule: evenodd;
  stroke-linecap: round;
  stroke-linejoin: round;
  pointer-events: none;
}

text {
  fill: var(--muted);
  font-size: var(--tick-size, 9.5px);
}

.grid {
  stroke: var(--muted);
  stroke-opacity: 0.16;
}

.outline,
.hole {
  stroke: var(--muted);
  stroke-dasharray: 2 4;
}

.outline {
  fill: color-mix(in srgb, var(--accent) 12%, var(--sunken));
}

.faulty .outline {
  fill: color-mix(in srgb, var(--bad) 16%, var(--sunken));
}

.hole {
  fill: var(--sunken);
}

.stroke {
  fill: none;
  stroke-width: var(--rim-width, 2.5px);
}

.selected {
  fill: none;
  stroke: var(--accent);
  stroke-opacity: 0.3;
  stroke-width: calc(4 * var(--rim-width, 2.5px));
}

.faded {
  opacity: 0.25;
}
</style>
