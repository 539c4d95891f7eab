<script setup lang="ts">
import {
  CircleHelp,
  FolderOpen,
  LayoutGrid,
  Moon,
  Play,
  Redo2,
  Save,
  Share,
  Square,
  Sun,
  Undo2,
} from '@lucide/vue';
import { computed } from 'vue';
import MenuButton from '../controls/MenuButton.vue';
import TabBar from '../controls/TabBar.vue';
import icon from '../icon.svg';
import { useFiles } from '../stores/files.ts';
import { useProject } from '../stores/project.ts';
import { useSolving } from '../stores/solving.ts';
import { useView, type Theme } from '../stores/view.ts';
import { perform, withShortcut } from './commands.ts';
import FileMenu from './FileMenu.vue';

const PAGES = [
  { name: 'solve', label: 'Solve' },
  { name: 'study', label: 'Study' },
  { name: 'published', label: 'Published tables' },
] as const;
const THEMES: Record<Theme, string> = { system: 'As the system', light: 'Light', dark: 'Dark' };

const [files, project, solving, view] = [useFiles(), useProject(), useSolving(), useView()];

const tools = computed(
  () =>
    [
      { command: 'open', label: 'Open', icon: FolderOpen, enabled: true },
      { command: 'save', label: 'Save', icon: Save, enabled: true },
      { command: 'undo', label: 'Undo', icon: Undo2, enabled: project.canUndo },
      { command: 'redo', label: 'Redo', icon: Redo2, enabled: project.canRedo },
    ] as const,
);
const themes = computed(() =>
  (Object.keys(THEMES) as Theme[]).map((theme) => ({
    label: THEMES[theme],
    checked: view.theme === theme,
    action: () => view.setTheme(theme),
  })),
);
</script>

<template>
  <header>
    <div class="row tools">
      <h1><img :src="icon" alt="Undular" width="24" height="24" /></h1>
      <button
        class="quiet"
        :title="withShortcut('Gallery of examples', 'examples')"
        @click="perform('examples')"
      >
        <LayoutGrid /> Examples
      </button>
      <FileMenu />
      <button
        v-for="tool in tools"
        :key="tool.command"
        class="icon"
        :aria-label="tool.label"
        :title="withShortcut(tool.label, tool.command)"
        :disabled="!tool.enabled"
        @click="perform(tool.command)"
      >
        <component :is="tool.icon" />
      </button>
      <span class="row muted document" data-testid="document">
        <span class="truncate" :title="files.name">{{ files.name }}</span>
        <span v-if="project.unsaved" class="badge warn">Unsaved</span>
      </span>
    </div>
    <TabBar v-model="view.page" label="Pages" :tabs="PAGES" />
    <div class="row tools end">
      <MenuButton class="icon" label="Theme" title="Theme" align="right" :items="themes">
        <component :is="view.dark ? Moon : Sun" />
      </MenuButton>
      <button class="icon" aria-label="Help" :title="withShortcut('Help', 'help')" @click="perform('help')">
        <CircleHelp />
      </button>
      <div v-if="view.page === 'solve'" class="row actions">
        <button
          :title="withShortcut('Export figures and data', 'export')"
          :disabled="!solving.shown?.frames.length"
          @click="perform('export')"
        >
          <Share /> Export
        </button>
        <button :title="withShortcut('Stop', 'stop')" :disabled="!solving.lasting" @click="perform('stop')">
          <Square /> Stop
        </button>
        <button class="primary" :title="withShortcut('Solve the problem', 'run')" @click="perform('run')">
          <Play /> Run
        </button>
      </div>
    </div>
  </header>
</template>

<style scoped>
header {
  display: grid;
  grid-template-columns: minmax(340px, 1.5fr) auto minmax(min-content, 1fr);
  gap: 12px;
  align-items: center;
  height: 44px;
  padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}

@media (width > 1500px) {
  header {
    grid-template-columns: 1fr auto 1fr;
  }
}

h1 {
  display: flex;
  margin-right: 6px;
}

.tools {
  gap: 2px;
}

.document {
  flex: 1;
  width: 0;
  margin-left: 8px;
}

.end {
  justify-content: flex-end;
}

.actions {
  margin-left: 8px;
}
</style>
