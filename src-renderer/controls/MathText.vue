<script setup lang="ts">
import katex from 'katex';
import { useTemplateRef, watchPostEffect } from 'vue';

const props = defineProps<{ tex: string }>();
const element = useTemplateRef('element');

watchPostEffect(() => {
  if (element.value) katex.render(props.tex, element.value, { throwOnError: false, strict: false });
});
</script>

<template>
  <span ref="element" />
</template>
