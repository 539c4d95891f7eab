import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watchEffect } from 'vue';
import type { Preferences, Startup } from '../../src-main/api.ts';
import type { PlotKind } from '../../src-solver/report/settings.ts';
import { bridge } from '../bridge/index.ts';

export type Theme = NonNullable<Preferences['theme']>;

export type Dialog =
  | { name: 'gallery' }
  | { name: 'about' }
  | { name: 'region' }
  | { name: 'export'; kind?: PlotKind | 'panels'; everything?: boolean };

/** What is on screen and belongs to no project. */
export const useView = defineStore('view', () => {
  const startup = shallowRef<Startup>();
  const page = ref<'solve' | 'study' | 'published'>('solve');
  const editor = ref<'form' | 'json' | 'notes'>('form');
  const dialog = shallowRef<Dialog>();
  /** While this is set, the manual is open beside the work. */
  const help = shallowRef<{ page?: string }>();
  const theme = ref<Theme>('system');

  const system = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(system.matches);
  system.addEventListener('change', () => (systemIsDark.value = system.matches));
  const dark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'));
  watchEffect(() => (document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'));

  function setTheme(chosen: Theme): void {
    theme.value = chosen;
    void bridge.setPreferences({ theme: chosen });
  }

  /** `file` is a page of the manual, such as `studies.md` or `window.md#projects`. */
  function showHelp(file?: string): void {
    dialog.value = undefined;
    help.value = { page: file };
  }

  return { startup, page, editor, dialog, help, theme, dark, setTheme, showHelp };
});
