import { max } from 'd3-array';
import { shallowRef } from 'vue';
import type { Problem } from '../../src-solver/problem/problem.ts';
import type { Frame, Result, RunEvent } from '../../src-solver/run/result.ts';

/** A rerun keeps the old plots this long, so that a quick one replaces them whole instead of blinking. */
const HOLD_MS = { request: 0, edit: 400, drag: 1500 };
export type Cause = keyof typeof HOLD_MS;

const UNFINISHED_SEARCH =
  'The run ended before auto had met its tolerance. The plots show a coarse pass, of unknown accuracy.';

export interface Progress {
  label: string;
  fraction: number;
  seconds: number;
  /** For this pass, once there is enough to judge by. */
  secondsLeft?: number;
}

/** A run in progress. It gathers the solver's events into the result that is worth showing. */
export class LiveRun {
  readonly controller = new AbortController();
  readonly shown = shallowRef<Result>();
  readonly progress = shallowRef<Progress>({ label: '', fraction: 0, seconds: 0 });
  readonly lasting = shallowRef(false);
  /** Settles when this run has shown something, or has had its chance to. */
  readonly hadItsTurn: Promise<void>;

  private readonly startedAt = performance.now();
  private passStartedAt = this.startedAt;
  private outline?: Result;
  private pass: Frame[] = [];
  /** The latest of the passes that came furthest: a finer pass replaces a coarser one only when it has caught up. */
  private best: Frame[] = [];
  private iterations: number[] = [];
  private holding: boolean;
  private release!: () => void;

  constructor(
    readonly problem: Problem,
    readonly cause: Cause,
    before: Result | undefined,
  ) {
    this.shown.value = before;
    this.holding = cause !== 'request' && before !== undefined;
    this.hadItsTurn = new Promise((resolve) => (this.release = resolve));
    this.lasting.value = !this.holding;
    setTimeout(() => (this.lasting.value = true), HOLD_MS.edit);
    setTimeout(() => this.endHold(), HOLD_MS[cause]);
  }

  receive(event: RunEvent): void {
    if (event.type === 'start') this.outline = event.result;
    else if (event.type === 'pass') this.beginPass(event.label);
    else if (event.type === 'progress') this.advance(event.fraction);
    else if (event.type === 'iteration') this.iterate(event.change);
    else this.addFrames(event.frames);
  }

  /** What there is of the result, for a run that ends early. */
  cutShort(status: 'stopped' | 'failed', message?: string): Result | undefined {
    const result = this.soFar();
    if (!result) return undefined;
    const invariants = Object.entries(result.invariants).map(([name, summary]) => {
      const values = result.frames.map((frame) => frame.invariants[name]);
      const [initial = 0, final = 0] = [values[0], values.at(-1)];
      return [
        name,
        { ...summary, initial, final, drift: max(values, (value) => Math.abs(value - initial)) ?? 0 },
      ];
    });
    const warnings = [...result.warnings, ...(result.method.name === 'auto' ? [UNFINISHED_SEARCH] : [])];
    return { ...result, status, message, warnings, invariants: Object.fromEntries(invariants) };
  }

  finish(): void {
    this.release();
  }

  private get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  private soFar(): Result | undefined {
    const iterations = this.iterations.length > 0 ? this.iterations : undefined;
    return (
      this.outline && {
        ...this.outline,
        problem: this.problem,
        seconds: this.seconds,
        frames: this.best,
        iterations,
      }
    );
  }

  private beginPass(label: string): void {
    if (this.pass.length > 0) this.endHold();
    this.pass = [];
    this.passStartedAt = performance.now();
    this.progress.value = { label, fraction: 0, seconds: this.seconds };
  }

  private advance(fraction: number): void {
    const spent = (performance.now() - this.passStartedAt) / 1000;
    const secondsLeft = spent > 0.3 && fraction > 0 ? (spent * (1 - fraction)) / fraction : undefined;
    this.progress.value = { label: this.progress.value.label, fraction, seconds: this.seconds, secondsLeft };
  }

  private iterate(change: number): void {
    this.iterations = [...this.iterations, change];
    if (this.best.length > 0) this.show();
  }

  private addFrames(frames: Frame[]): void {
    this.pass = [...this.pass, ...frames];
    if (reach(this.pass) < reach(this.best)) return;
    this.best = this.pass;
    this.show();
  }

  private endHold(): void {
    if (this.holding) {
      this.holding = false;
      this.show();
    }
    this.release();
  }

  private show(): void {
    if (!this.holding && this.best.length > 0) this.shown.value = this.soFar();
  }
}

function reach(frames: Frame[]): number {
  return frames.at(-1)?.t ?? -Infinity;
}
