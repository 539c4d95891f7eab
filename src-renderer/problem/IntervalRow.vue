<script setup lang="ts">
import FormulaInput from './FormulaInput.vue';
import KeyRow from './KeyRow.vue';

defineProps<{ axis: 'x' | 'y' | 't' }>();
</script>

<template>
  <KeyRow
    v-slot="{ control }"
    :path="['domain', axis]"
    :tex="axis"
    :also="[`domain.${axis}[0]`, `domain.${axis}[1]`]"
  >
    <FormulaInput v-bind="control" :path="['domain', axis, 0]" :label="`${axis} from`" />
    <span class="muted to">to</span>
    <FormulaInput v-bind="control" :path="['domain', axis, 1]" :label="`${axis} to`" />
  </KeyRow>
</template>

<style scoped>
.to {
  align-self: center;
}
</style>
