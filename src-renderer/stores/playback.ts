import { bisector } from 'd3-array';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Frame } from '../../src-solver/run/result.ts';
import { useSolving } from './solving.ts';
import { useView } from './view.ts';

const PLAY_SECONDS = 6;
const byTime = bisector((frame: Frame) => frame.t);

/** Which frame the plots show. Until the user picks a time, it is the newest. */
export const usePlayback = defineStore('playback', () => {
  const solving = useSolving();
  const view = useView();
  /** A time holds for all runs over the same span, so that they are compared at the same moment. */
  const picked = shallowRef<{ span: string; time?: number }>();
  const span = computed(() => String(solving.shown?.problem.domain.t));
  const chosen = computed({
    get: () => (picked.value?.span === span.value ? picked.value.time : undefined),
    set: (time) => (picked.value = { span: span.value, time }),
  });
  const playing = ref(false);
  let request = 0;

  const frames = computed(() => solving.shown?.frames ?? []);
  const index = computed(() =>
    chosen.value === undefined ? frames.value.length - 1 : byTime.center(frames.value, chosen.value),
  );
  const frame = computed<Frame | undefined>(() => frames.value[index.value]);

  function pause(): void {
    cancelAnimationFrame(request);
    playing.value = false;
  }

  /** A time at or past the newest frame goes back to following the run. */
  function seek(time: number): void {
    pause();
    moveTo(time);
  }

  function moveTo(time: number): void {
    chosen.value = time < (frames.value.at(-1)?.t ?? -Infinity) ? time : undefined;
  }

  function play(): void {
    if (frames.value.length < 2) return;
    if (index.value === frames.value.length - 1) chosen.value = frames.value[0].t;
    playing.value = true;
    let before = performance.now();
    const tick = (now: number): void => {
      if (chosen.value === undefined || frames.value.length < 2) return pause();
      const length = frames.value.at(-1)!.t - frames.value[0].t;
      moveTo(chosen.value + (length * Math.max(0, now - before)) / (1000 * PLAY_SECONDS));
      before = now;
      request = requestAnimationFrame(tick);
    };
    request = requestAnimationFrame(tick);
  }

  watch([() => view.page, () => view.dialog], pause);

  return {
    frames,
    index,
    frame,
    time: computed(() => frame.value?.t),
    playing,
    seek,
    toggle: () => (playing.value ? pause() : play()),
  };
});
