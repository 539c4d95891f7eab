<script setup lang="ts">
import { useProject } from '../stores/project.ts';

const project = useProject();
</script>

<template>
  <textarea
    aria-label="Notes"
    placeholder="What you tried, and what you found. Notes are saved with the project."
    :value="project.contents.notes"
    @input="project.change({ notes: ($event.target as HTMLTextAreaElement).value }, 'notes')"
  />
</template>

<style scoped>
textarea {
  flex: 1;
  margin: 0 10px 10px;
  padding: 8px;
  resize: none;
}
</style>
