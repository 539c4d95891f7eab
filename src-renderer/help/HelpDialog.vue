<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue';
import { computed, ref } from 'vue';
import ModalDialog from '../controls/ModalDialog.vue';
import { matches } from '../search.ts';
import { pages } from './manual.ts';
import ManualText from './ManualText.vue';

const props = defineProps<{ start?: string }>();
const query = ref('');
const trail = ref([props.start ?? pages[0].file]);
const place = computed(() => trail.value.at(-1)!.split('#'));
const page = computed(() => pages.find(({ file }) => file === place.value[0]) ?? pages[0]);
const listed = computed(() => pages.filter(({ text }) => matches(text, query.value)));
const folderOf = (index: number): string | undefined => /^(.*)\//.exec(listed.value[index]?.file ?? '')?.[1];
</script>

<template>
  <ModalDialog title="Help" width="1120px" height="900px" style="--dialog-padding: 0">
    <template #header>
      <button class="icon" aria-label="Back" title="Back" :disabled="trail.length < 2" @click="trail.pop()">
        <ArrowLeft />
      </button>
      <input
        v-model="query"
        type="search"
        aria-label="Search the manual"
        placeholder="Search the manual"
        autofocus
      />
    </template>
    <div class="manual">
      <nav aria-label="Pages of the manual">
        <template v-for="(entry, index) in listed" :key="entry.file">
          <h3 v-if="folderOf(index) !== folderOf(index - 1)" class="muted small">{{ folderOf(index) }}</h3>
          <button class="quiet" :aria-current="entry === page && 'page'" @click="trail.push(entry.file)">
            {{ entry.title }}
          </button>
        </template>
        <p v-if="listed.length === 0" class="muted">No page has these words.</p>
      </nav>
      <ManualText :page="page" :anchor="place[1]" :query="query" @follow="trail.push($event)" />
    </div>
  </ModalDialog>
</template>

<style scoped>
.manual {
  display: grid;
  grid-template-columns: 250px minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  height: 100%;
}

input {
  width: 280px;
}

nav {
  padding: 8px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--sunken);
}

nav :is(h3, p) {
  padding: 12px 10px 2px;
}

h3::first-letter {
  text-transform: uppercase;
}

nav button {
  display: block;
  width: 100%;
  padding: 4px 10px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}

nav button[aria-current='page'] {
  background: var(--accent-soft);
  font-weight: 600;
}
</style>
