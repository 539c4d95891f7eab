<script setup lang="ts">
import { ChevronDown } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import type { FileRef } from '../../src-main/api.ts';
import { bridge } from '../bridge/index.ts';
import MenuButton, { type MenuItem } from '../controls/MenuButton.vue';
import { useFiles } from '../stores/files.ts';
import { useView } from '../stores/view.ts';
import { perform, shortcutOf } from './commands.ts';

const [files, view] = [useFiles(), useView()];
const recent = shallowRef<FileRef[]>([]);

const items = computed<MenuItem[]>(() => [
  ...(view.startup?.commands ?? [])
    .filter(({ menu, command }) => menu === 'File' || command.startsWith('copy-'))
    .map(({ command, label }) => ({
      label,
      detail: shortcutOf(command),
      startsGroup: ['import-data', 'copy-figure'].includes(command),
      action: () => perform(command),
    })),
  ...recent.value.map(({ id, name, folder }, index) => ({
    label: name,
    detail: folder,
    startsGroup: index === 0,
    action: () => files.receive(bridge.openRecent(id)),
  })),
]);

async function listRecent(): Promise<void> {
  recent.value = await bridge.recentFiles();
}
</script>

<template>
  <MenuButton class="quiet" label="File" :items="items" @open="listRecent">File <ChevronDown /></MenuButton>
</template>
