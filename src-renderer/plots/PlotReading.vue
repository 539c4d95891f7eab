<script setup lang="ts">
import { computed } from 'vue';
import { typeset } from '../../src-solver/report/drawing/numbers.ts';
import type { Reading } from '../../src-solver/report/drawing/view.ts';

const props = defineProps<{ reading: Reading; width: number; height: number }>();

/** Beside the point, on the side with more room. */
const place = computed(() => {
  const [x, y] = props.reading.at;
  return {
    [x < props.width / 2 ? 'left' : 'right']: `${Math.min(x, props.width - x) + 12}px`,
    [y < props.height / 2 ? 'top' : 'bottom']: `${Math.min(y, props.height - y) + 8}px`,
  };
});
</script>

<template>
  <div class="dot" :style="{ left: `${reading.at[0]}px`, top: `${reading.at[1]}px` }" />
  <dl class="panel small" data-testid="reading" :style="place">
    <template v-for="(row, index) in reading.rows" :key="index">
      <dt class="muted"><i v-if="row.colour" :style="{ background: row.colour }" />{{ row.name }}</dt>
      <dd>{{ typeset(row.value, 7) }}</dd>
    </template>
  </dl>
</template>

<style scoped>
.dot,
dl {
  position: absolute;
  pointer-events: none;
}

.dot {
  width: 9px;
  height: 9px;
  border: 1.5px solid var(--text);
  border-radius: 50%;
  background: var(--panel);
  translate: -50% -50%;
}

dl {
  z-index: 1;
  display: grid;
  grid-template-columns: fit-content(190px) auto;
  gap: 0 12px;
  margin: 0;
  padding: 4px 8px;
  box-shadow: 0 2px 8px rgb(0 0 0 / 18%);
}

dd {
  margin: 0;
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}

i {
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-right: 5px;
  border-radius: 50%;
}
</style>
