import { defineStore } from 'pinia';
import { computed, ref, shallowRef, triggerRef } from 'vue';
import {
  type Entry,
  type PublishedTable,
  entriesOf,
  publishedTables,
} from '../../src-solver/studies/published/catalogue.ts';
import type { SharedRun } from '../../src-solver/studies/published/plan.ts';
import { Reproduction } from '../../src-solver/studies/published/reproduction.ts';
import { type Judgement, type Tally, tally } from '../../src-solver/studies/published/verdict.ts';
import { bridge } from '../bridge/index.ts';
import { useNotices } from '../stores/notices.ts';
import { useView } from '../stores/view.ts';

/** The published tables as far as this window has rerun them. Nothing of it is saved. */
export const usePublished = defineStore('published', () => {
  const reproduction = shallowRef(new Reproduction());
  const selected = shallowRef(publishedTables.find(({ paper }) => paper === 'fu-2026')!);
  /** The runs that were asked for since the processes were last idle, and how many of them are back. */
  const [asked, finished] = [ref(0), ref(0)];
  const running = computed(() => finished.value < asked.value);
  const active = new Set<SharedRun>();
  let waiting: SharedRun[] = [];
  let stopper = new AbortController();

  /** The queue is kept here, not in the pool, so that the table on screen can go first. */
  function rerun(tables: PublishedTable[]): void {
    if (!running.value) finished.value = 0;
    const wanted = reproduction.value.pending(tables).filter((run) => !active.has(run));
    waiting = [...new Set([...wanted, ...waiting])];
    asked.value = finished.value + active.size + waiting.length;
    fillCores();
  }

  function fillCores(): void {
    const cores = useView().startup?.cores ?? 1;
    while (active.size < cores && waiting.length > 0) void work(waiting.shift()!, stopper.signal);
  }

  async function work(run: SharedRun, signal: AbortSignal): Promise<void> {
    active.add(run);
    try {
      reproduction.value.record(run, await bridge.runJob('readRun', run, { signal }));
      triggerRef(reproduction);
    } catch (error) {
      if (!signal.aborted) useNotices().showError(error);
    }
    if (signal.aborted) return;
    active.delete(run);
    finished.value++;
    fillCores();
  }

  function stop(): void {
    stopper.abort();
    stopper = new AbortController();
    active.clear();
    waiting = [];
    asked.value = finished.value;
  }

  function select(table: PublishedTable): void {
    selected.value = table;
    rerun([table]);
  }

  function judgement(entry: Entry): Judgement | undefined {
    return reproduction.value.judgement(entry);
  }

  function status(tables: PublishedTable[]): Tally & { complete: boolean } {
    const judgements = tables.flatMap(entriesOf).map(judgement);
    return { ...tally(judgements), complete: judgements.every(Boolean) };
  }

  return { selected, asked, finished, running, rerun, stop, select, judgement, status };
});
