// Runge–Kutta steps for the means over cells. The method of fourth order in ten stages is a convex combination of
// Euler steps of a sixth of its length, so it makes no overshoot that they do not (Ketcheson, 2008, "Highly efficient
// strong stability-preserving Runge–Kutta methods with low-storage implementations"). Where diffusion would keep it
// very short, a step of second order takes its place whose stability grows with the square of its stages (Meyer,
// Balsara and Aslam, 2014, "A stabilized Runge–Kutta–Legendre method for explicit super-time-stepping").
import { spacingIn } from '../formula/breaks.ts';
import { lengthOf, type Interval } from '../numerics/interval.ts';
import type { Budget } from '../run/budget.ts';
import type { State } from '../run/run.ts';
import type { CellScheme, ExplicitCells, Rates } from '../spaces/cells/scheme.ts';
import { outOfWork } from './breakdown.ts';

const EULER_STEPS = 6;
/** The longest Euler step that is taken, times the sum of the rates. It is the largest Courant number with its slack. */
const LONGEST_EULER = 0.55;
/** Diffusion is stiff from this multiple of the other rates on. Legendre's steps are then five times as cheap. */
const STIFF = 32;
/** The fastest mode of the differences decays at this multiple of 2D/Δx². Within a step D may grow by `ROOM`. */
const [FASTEST_DECAY, ROOM] = [3.4, 1.2];
/** Without waves, a pass takes a step for this many of its cells, so that finer cells bring shorter steps. */
const CELLS_PER_STEP = 4;
/** A step that ends in an unsound state is taken this many times, each time more carefully, before it is shortened. */
const TRIES = 3;

export class Stages implements CellScheme {
  readonly longestStep: number;
  private time: number;
  private y: Float64Array;
  private next: Float64Array;
  /** f at y, and at `next`. */
  private slope: Float64Array;
  private nextSlope: Float64Array;
  private rates?: Rates;
  private nextRates?: Rates;
  private nextTime = NaN;
  private readonly work: Float64Array;
  private readonly other: Float64Array;
  /** The largest rates that the stages of an attempt have met. */
  private met: Rates = { waves: 0, diffusion: 0, reaction: 0 };
  /** The stages at the ends of a step lie this far within it, as the data may switch there. */
  private readonly inset: number;
  /** The rate that stands in for the waves' where diffusion is stiff. */
  private readonly slowest: number;
  /** Reactions count for more on finer cells, so that their error too falls from pass to pass. */
  private readonly reactionWeight: number;

  constructor(
    private readonly space: ExplicitCells,
    private readonly span: Interval,
    private readonly budget: Budget,
  ) {
    this.time = span[0];
    this.y = space.initial();
    [this.next, this.slope, this.nextSlope, this.work, this.other] = Array.from({ length: 5 }, () =>
      space.vector(),
    );
    this.longestStep = space.isForced ? (CELLS_PER_STEP * lengthOf(span)) / space.cells : Infinity;
    this.inset = 2 * spacingIn(span);
    this.slowest = space.cells / (2 * lengthOf(span));
    this.reactionWeight = Math.max(1, (space.cells / 25) ** 0.25);
  }

  attempt(t: number, tau: number): number {
    if (tau > 0 && this.budget.isOutAt((t - this.span[0]) / lengthOf(this.span))) throw outOfWork(t, tau);
    for (let tries = 0; tries < TRIES; tries++) {
      const start = this.start(t, tau);
      if (!start) continue;
      this.met = { ...start };
      if (tau === 0) return this.rateOf(start);
      const isLong = tau * this.sumOf(start) > EULER_STEPS * LONGEST_EULER;
      if (isLong && tau * this.sumOf({ ...start, diffusion: 0 }) > LONGEST_EULER)
        return this.sumOf(start) / EULER_STEPS;
      const stages = stagesFor(ROOM * tau * start.diffusion);
      const isSound = isLong ? this.legendre(t, tau, stages) : this.ketcheson(t, tau);
      if (!isSound || !this.finish(t + tau)) continue;
      const isStable = isLong
        ? stagesFor(tau * this.met.diffusion) <= stages
        : tau * this.met.diffusion <= EULER_STEPS * LONGEST_EULER;
      return isStable ? this.rateOf(this.met) : NaN;
    }
    return NaN;
  }

  accept(): void {
    [this.y, this.next] = [this.next, this.y];
    [this.slope, this.nextSlope] = [this.nextSlope, this.slope];
    this.time = this.nextTime;
    this.rates = this.space.isAutonomous ? this.nextRates : undefined;
    this.space.relax();
  }

  state(): State {
    return this.space.state(this.time, this.y);
  }

  private start(t: number, tau: number): Rates | undefined {
    if (this.rates) return this.rates;
    this.budget.spend(this.space.cost);
    return this.space.begin(t + Math.min(this.inset, tau / 4), this.y, this.slope);
  }

  private finish(t: number): boolean {
    this.budget.spend(this.space.cost);
    this.nextTime = t;
    this.nextRates = this.space.begin(t - this.inset, this.next, this.nextSlope);
    return this.meet(this.nextRates);
  }

  /** Writes f at a share of the step into `work`. */
  private evaluate(t: number, tau: number, share: number, y: Float64Array, lag = 0): boolean {
    this.budget.spend(this.space.cost);
    return this.meet(
      this.space.rates(t + Math.min(share * tau, tau - Math.min(this.inset, tau / 4)), y, this.work, lag),
    );
  }

  private meet(rates?: Rates): boolean {
    const { met } = this;
    // The first slope too must be taken again, now that the scheme is more careful.
    if (!rates) this.rates = undefined;
    if (!rates) return false;
    met.waves = Math.max(met.waves, rates.waves);
    met.diffusion = Math.max(met.diffusion, rates.diffusion);
    met.reaction = Math.max(met.reaction, rates.reaction);
    return true;
  }

  private sumOf({ waves, diffusion, reaction }: Rates): number {
    return waves + diffusion + this.reactionWeight * reaction;
  }

  private rateOf(rates: Rates): number {
    const others = Math.max(this.slowest, this.sumOf({ ...rates, diffusion: 0 }));
    return rates.diffusion > STIFF * others ? others : this.sumOf(rates) / EULER_STEPS;
  }

  private ketcheson(t: number, tau: number): boolean {
    const { y, next, work, other } = this;
    const h = tau / EULER_STEPS;
    // Stages are combined as what they exceed y by, so that a constant stays one to the last digit.
    for (let k = 0; k < y.length; k++) next[k] = y[k] + h * this.slope[k];
    for (let stage = 1; stage < 10; stage++) {
      if (stage === 5) {
        for (let k = 0; k < y.length; k++) {
          other[k] = next[k] - y[k];
          next[k] = y[k] + 0.4 * other[k];
        }
      }
      // Each Euler step falls short by h²y″/2, and the combination after five of them runs ahead.
      const [steps, lag] = stage < 5 ? [stage, stage] : [stage - 3, stage - 9];
      if (!this.evaluate(t, tau, steps / EULER_STEPS, next, (lag * h * h) / 2)) return false;
      for (let k = 0; k < y.length; k++) next[k] += h * work[k];
    }
    for (let k = 0; k < y.length; k++) next[k] = y[k] + (0.36 * other[k] + 0.6 * (next[k] - y[k]));
    return true;
  }

  private legendre(t: number, tau: number, stages: number): boolean {
    const { y, slope, work } = this;
    const b = (j: number): number => (j < 2 ? 1 / 3 : (j * j + j - 2) / (2 * j * (j + 1)));
    const w = 4 / (stages * stages + stages - 2);
    // The last stage is to end in `next`.
    let [last, before] = stages % 2 ? [this.next, this.other] : [this.other, this.next];
    before.set(y);
    for (let k = 0; k < y.length; k++) last[k] = y[k] + (tau * w * slope[k]) / 3;
    for (let j = 2; j <= stages; j++) {
      if (!this.evaluate(t, tau, j === 2 ? w / 3 : (w * (j * j - j - 2)) / 4, last)) return false;
      const mu = ((2 * j - 1) * b(j)) / (j * b(j - 1));
      const nu = -((j - 1) * b(j)) / (j * b(j - 2));
      const [push, pull] = [mu * w * tau, 1 - b(j - 1)];
      for (let k = 0; k < y.length; k++)
        before[k] =
          y[k] + (mu * (last[k] - y[k]) + nu * (before[k] - y[k]) + push * (work[k] - pull * slope[k]));
      [last, before] = [before, last];
    }
    return true;
  }
}

/** Legendre's step of s stages is stable for rates of decay up to (s² + s − 2)/2 over its length. */
function stagesFor(diffusionNumber: number): number {
  return Math.ceil((Math.sqrt(9 + 8 * FASTEST_DECAY * diffusionNumber) - 1) / 2);
}
