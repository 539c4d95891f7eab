<script setup lang="ts">
import { computed } from 'vue';
import { findPaper } from '../../src-solver/papers.ts';
import { useProject } from '../stores/project.ts';

const project = useProject();
const about = computed(() => project.problem.about);
const paper = computed(() => findPaper(about.value?.paper));
</script>

<template>
  <div class="stack notes">
    <div v-if="about?.watch" class="stack note">
      <h2>The example that this run began as</h2>
      <p>{{ about.watch }}</p>
      <p v-if="paper" class="muted">
        {{ paper.authors }} ({{ paper.year }}), <cite>{{ paper.title }}</cite>
      </p>
    </div>
    <textarea
      aria-label="Notes"
      placeholder="What you tried, and what you found. Notes are saved with the project."
      :value="project.contents.notes"
      @input="project.change({ notes: ($event.target as HTMLTextAreaElement).value }, 'notes')"
    />
  </div>
</template>

<style scoped>
.notes {
  flex: 1;
  padding: 0 10px 10px;
}

.note {
  gap: 3px;
}

textarea {
  flex: 1;
  padding: 8px;
  resize: none;
}
</style>
