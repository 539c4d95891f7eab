// Explicit steps of order 8 on finite differences. A step is as long as both its error and stability allow. The error
// alone would not do: an instability could grow unseen where a field is tiny.
import { SolveFailure } from '../numerics/errors.ts';
import { bracketOf, linspace } from '../numerics/interval.ts';
import { largestOf } from '../numerics/vectors.ts';
import { brief } from '../problem/spelling.ts';
import type { Budget } from '../run/budget.ts';
import type { State, Stepper } from '../run/run.ts';
import { equalStep } from '../run/steps.ts';
import { usualIntervals } from '../run/storage.ts';
import type { DifferenceSpace } from '../spaces/differences/space.ts';
import type { Stiffness } from '../spaces/differences/stiffness.ts';
import type { FirstValues } from '../spaces/differences/start.ts';
import { outOfWork } from './breakdown.ts';
import { ERROR_3, ERROR_5, NODES, ROWS, STABLE_RADIUS } from './dormand-prince-tableau.ts';
import type { LocalTolerance } from './radau.ts';
import type { Schedule } from './schedule.ts';

/** The vectors that the space must hold: the rates of the stages, the states before and after a step, and a stage. */
export const VECTORS = NODES.length + 3;
/** The work of forming one stage, for each unknown. */
const STAGE_COST = 2.5;
/** The stiffness is found anew after this many steps, and after one that is rejected. */
const STEPS_PER_LOOK = 4;
/** Steps below this share of the time span are collapsing. */
const COLLAPSING = 1e-10;
/** Times that differ by this share of the span count as one. */
const SAME_TIME = 1e-12;

export class DormandPrinceStepper implements Stepper {
  time: number;
  readonly stepCost: number;
  private stiffness: Stiffness;
  private y: Float64Array;
  /** The state at the start of the last step. */
  private before: Float64Array;
  private readonly stage: Float64Array;
  private readonly rates: Float64Array[];
  /** Steps end on the usual frames, as a state within a step costs as much as the step. */
  private readonly frames: Float64Array;
  /** The largest size that each field has had. */
  private sizes: number[];
  private began: number;
  private h: number;
  private steps = 0;

  constructor(
    readonly space: DifferenceSpace,
    private readonly start: FirstValues,
    private readonly schedule: Schedule,
    private readonly tolerance: LocalTolerance,
    private readonly budget: Budget,
  ) {
    [this.y, this.before, this.stage, ...this.rates] = space.vectors;
    start.values.forEach((values, field) => space.part(this.y, field).set(values));
    this.time = this.began = schedule.start;
    this.frames = linspace(
      [schedule.start, schedule.start + schedule.span],
      usualIntervals(space.system.model) + 1,
    );
    this.stepCost = NODES.length * (space.cost + STAGE_COST * this.y.length);
    this.stiffness = space.stiffness(this.time, this.y);
    this.sizes = tolerance.scales;
    this.h = schedule.span / this.frames.length;
  }

  /** The steps that stability asks for over the whole span, on a grid whose spacing is divided by `growth`. */
  stableSteps(growth = 1): number {
    const { radius, waves } = this.stiffness;
    const finer = waves * growth + (radius - waves) * growth ** 2;
    const intervals = this.frames.length - 1;
    return intervals * Math.max(1, Math.ceil((this.schedule.span * finer) / STABLE_RADIUS / intervals));
  }

  step(): void {
    const { space, schedule, time, y } = this;
    const { stop, latest } = this.nextStop();
    // The data may jump at this very time, and count with their values after it.
    space.rate(time + 5 * schedule.resolutionAt(time), y, this.rates[0]);
    this.sizes = this.sizes.map((size, field) => Math.max(size, largestOf(space.part(y, field))));
    for (let isDue = this.steps++ % STEPS_PER_LOOK === 0; ; isDue = true) {
      if (isDue) this.stiffness = space.stiffness(time, y);
      const longest = Math.min(this.h, STABLE_RADIUS / this.stiffness.radius);
      this.requireProgress(longest);
      const { size, next } = equalStep(time, stop, longest);
      this.advance(time, y, size, latest, this.before);
      this.budget.spend(this.stepCost);
      const error = this.errorOf(size);
      const factor = Math.max(0.2, Math.min(4, 0.85 * error ** (-1 / 8) || 0));
      // A step that was cut short to land says little of a longer one.
      this.h = factor < 1 ? size * factor : Math.max(size * factor, longest);
      if (!(error <= 1)) continue;
      [this.y, this.before] = [this.before, y];
      [this.began, this.time] = [time, next];
      if (next === stop) space.measure(this.y, this.sizes);
      return;
    }
  }

  state(): State {
    if (this.time === this.schedule.start) return this.start.shown;
    return this.space.state(this.time, this.y, this.rates[1]);
  }

  /** A shorter step from the start of the last one. Its work is not counted, so that frames do not change a result. */
  stateAt(time: number): State {
    const { space, began, before, stage, rates } = this;
    const slack = SAME_TIME * this.schedule.span;
    if (time >= this.time - slack) return this.state();
    if (time <= began + slack) return space.state(began, before, rates[1]);
    this.advance(began, before, time - began, time, stage);
    return space.state(time, stage, rates[1]);
  }

  private nextStop(): { stop: number; latest: number } {
    const slack = SAME_TIME * this.schedule.span;
    const frame = this.frames[bracketOf(this.frames, this.time + slack) + 1];
    const scheduled = this.schedule.after(this.time);
    return frame < scheduled.stop - slack && frame > this.time ? { stop: frame, latest: frame } : scheduled;
  }

  /** One step, whose first rate is known. The equations are evaluated no later than `latest`. */
  private advance(t: number, y: Float64Array, h: number, latest: number, out: Float64Array): void {
    const { space, rates, stage } = this;
    const summands = [y, ...rates];
    ROWS.forEach((row, i) => {
      const isLast = i === ROWS.length - 1;
      space.workspace.combine(isLast ? out : stage, [1, ...row.map((weight) => h * weight)], summands);
      if (!isLast) space.rate(Math.min(t + NODES[i + 1] * h, latest), stage, rates[i + 1]);
    });
    const end = Math.min(t + h, latest);
    space.constrain(end, out);
    if (!this.stiffness.waves) return;
    space.filter(out, h * this.stiffness.waves);
    space.constrain(end, out);
  }

  /** The error of the last step, as a multiple of what is allowed. */
  private errorOf(h: number): number {
    const { space, stage, sizes } = this;
    const [fifth, third] = [ERROR_5, ERROR_3].map((weights) => {
      space.workspace.combine(stage, weights, this.rates);
      return Math.max(...sizes.map((size, field) => largestOf(space.part(stage, field)) / size));
    });
    return fifth === 0 ? 0 : (h * fifth ** 2) / Math.hypot(fifth, third / 10) / this.tolerance.level;
  }

  private requireProgress(h: number): void {
    if (!(h > Math.max(COLLAPSING * this.schedule.span, 10 * this.schedule.resolutionAt(this.time))))
      throw new SolveFailure(`The explicit steps collapse near t = ${brief(this.time, 4)}.`, 'unresolved');
    if (this.budget.isOutAt((this.time - this.schedule.start) / this.schedule.span))
      throw outOfWork(this.time, h);
  }
}
