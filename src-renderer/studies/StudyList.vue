<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { useProject } from '../stores/project.ts';
import { useStudies } from './store.ts';

const [project, studies] = [useProject(), useStudies()];
</script>

<template>
  <nav v-if="project.studies.length > 0" aria-labelledby="study-list">
    <h2 id="study-list" class="small muted">Studies in this project</h2>
    <div v-for="{ id, name } in project.studies" :key="id" class="row">
      <button
        class="quiet grow"
        :title="name"
        :aria-pressed="id === studies.chosen?.id"
        @click="studies.choose(id)"
      >
        <span class="truncate">{{ name }}</span>
      </button>
      <button class="icon quiet" :aria-label="`Delete ${name}`" title="Delete" @click="studies.remove(id)">
        <Trash2 />
      </button>
    </div>
  </nav>
</template>

<style scoped>
nav {
  padding: 10px 12px;
  border-top: 1px solid var(--line);
}

h2 {
  margin-bottom: 6px;
}

button.grow {
  flex: 1;
  justify-content: start;
  font-weight: 400;
}
</style>
