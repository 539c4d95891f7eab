import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

export interface Notice {
  text: string;
  kind: 'good' | 'warn' | 'bad';
}

const GOOD_NEWS_MS = 4000;

/** Short messages in a corner of the window. Good news leaves by itself; the rest stays until it is dismissed. */
export const useNotices = defineStore('notices', () => {
  const shown = shallowRef<Notice[]>([]);

  function dismiss(notice: Notice): void {
    shown.value = shown.value.filter((other) => other !== notice);
  }

  function show(text: string, kind: Notice['kind'] = 'good'): void {
    const notice = { text, kind };
    shown.value = [...shown.value.filter((other) => other.text !== text).slice(-3), notice];
    if (kind === 'good') setTimeout(() => dismiss(notice), GOOD_NEWS_MS);
  }

  function showError(error: unknown): void {
    show(error instanceof Error ? error.message : String(error), 'bad');
  }

  return { shown, show, showError, dismiss };
});
