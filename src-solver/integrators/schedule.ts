// The times that steps must not pass over: landings, breaks in the data, and the flanks of narrow pulses.
import { breaksOf } from '../formula/breaks.ts';
import { differentiate } from '../formula/differentiate.ts';
import { dependsOn, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { gradedTowards } from '../formula/pulses.ts';
import { bracketOf, cutAt, type Interval } from '../numerics/interval.ts';
import { spread } from '../numerics/lists.ts';
import { landingTimes } from '../run/steps.ts';
import { usualIntervals } from '../run/storage.ts';
import { boundaryFormulas, featuresIn, sourceParts } from '../system/features.ts';
import { interiorPlaces } from '../system/frozen.ts';
import { sourcesOf } from '../system/scales.ts';
import { caputoOrders, type System } from '../system/system.ts';

/** With memory, the solution changes on every scale after the start, and is wanted from this share of the span on. */
const FIRST_LOOK_WITH_MEMORY = 1e-3;
/** With memory, the error of a first step h reaches a time t only through the kernel, as far less than h/t. */
const MEMORY_ALLOWANCE = 1000;
/** Near t = 0 a step can be this share of the span. The squares of the matrices' entries then still fit a double. */
const SHORTEST_STEP = 1e-130;

/** The share of the time span after which the tolerance holds where the data are rough: the first usual frame. */
export function firstLookOf(system: System): number {
  return caputoOrders(system).length ? FIRST_LOOK_WITH_MEMORY : 1 / usualIntervals(system.model);
}

/**
 * Whether a source starts like √t or t^1.5. The defect within a step then understates its error, and two passes whose
 * first steps end on the same early output time would share that error.
 */
function hasRootAtStart(system: System): boolean {
  const span = system.model.t as Interval;
  const places = spread(interiorPlaces(system), 5);
  return sourcesOf(system, system.residuals).some((source) => {
    const curvature = interpret(differentiate(differentiate(source, 't'), 't'), ['x', 'y', 't']);
    return places.some(
      ({ x, y }) => !Number.isFinite(curvature(x, y, span[0])) && Number.isFinite(curvature(x, y, span[1])),
    );
  });
}

export class Schedule {
  readonly start: number;
  readonly span: number;
  readonly hasSingularSource: boolean;
  private readonly landings: number[];
  private readonly stops: number[];
  private readonly breaks: Set<number>;
  /** The breaks after which the solution has a singularity in time. */
  private readonly jumps: Set<number>;

  /** `roughStart`: whether the initial data jump, or disagree with the conditions. */
  constructor(
    private readonly system: System,
    private readonly roughStart: boolean,
  ) {
    const { model, residuals } = system;
    const [start, end] = model.t as Interval;
    this.start = start;
    this.span = end - start;
    this.landings = landingTimes(model);
    const landed = (time: number): number => {
      const nearest = this.landings[bracketOf(this.landings, time + 4 * this.resolutionAt(time))];
      return nearest >= time - 4 * this.resolutionAt(time) ? nearest : time;
    };
    // A break at the very end counts too, as the last step must stop short of it.
    const breaksIn = (exprs: Expr[]): number[] =>
      breaksOf(exprs, 't', [start, end + 1e-6 * this.span]).map(landed);
    const conditions = boundaryFormulas(model);
    this.breaks = new Set(breaksIn([...residuals, ...conditions, ...caputoOrders(system)]));
    this.jumps = this.hasMemory ? this.breaks : new Set(breaksIn(conditions));
    const { breaks, pulses } = featuresIn(model, caputoOrders(system)).t;
    const orderParts = cutAt([start, end], breaks).flatMap((part) => gradedTowards(part, pulses));
    const cuts = [...sourceParts(model, 't'), ...orderParts].map(([, to]) => landed(to));
    this.hasSingularSource =
      this.impulse(1e-12 * this.span) > 0 || (!this.hasMemory && hasRootAtStart(system));
    this.stops = [...new Set([...this.landings, ...cuts])].sort((a, b) => a - b);
  }

  get hasMemory(): boolean {
    return caputoOrders(this.system).length > 0;
  }

  /** Whether the data jump, at the start or later on a side. */
  get isRough(): boolean {
    return this.roughStart || (!this.hasMemory && this.jumps.size > 0);
  }

  /** Times closer to this one cannot be told from it. */
  resolutionAt(time: number): number {
    return 2e-15 * Math.max(Math.abs(time), time - this.start, SHORTEST_STEP * this.span);
  }

  /** The next stop, and the latest time at which formulas still have the values of the stretch before it. */
  after(time: number): { stop: number; latest: number } {
    const stop = this.stops[bracketOf(this.stops, time) + 1] ?? Infinity;
    return { stop, latest: this.breaks.has(stop) ? stop - 5 * this.resolutionAt(stop) : stop };
  }

  /** The next time at which a formula changes its branch, or else the end. */
  breakAfter(time: number): number {
    return Math.min(...[...this.breaks].filter((own) => own > time), this.landings[this.landings.length - 1]);
  }

  jumpsAt(time: number): boolean {
    return time === this.start
      ? this.roughStart || this.hasMemory || this.hasSingularSource
      : this.jumps.has(time);
  }

  /** How long after a time the solution is first looked at. */
  firstLook(time: number): number {
    const landing = this.landings[bracketOf(this.landings, time) + 1] ?? Infinity;
    return Math.min(firstLookOf(this.system) * this.span, landing - time);
  }

  /** The step after a jump is taken whatever its error, so it must be too short to matter. */
  firstStep(time: number, tolerance: number): number {
    const shortest = 1e3 * this.resolutionAt(time);
    const share = this.hasMemory
      ? Math.min(0.1 * Math.sqrt(tolerance), MEMORY_ALLOWANCE * tolerance)
      : 0.1 * tolerance;
    let h = share * this.firstLook(time);
    while (time === this.start && h > shortest && this.impulse(h) > tolerance / 100) h /= 10;
    return Math.max(shortest, h);
  }

  /** What a source like t^(β−1), β < 1, adds in a first step h, over what it adds up to the first look. Else 0. */
  impulse(h: number): number {
    const { system, start } = this;
    const look = this.firstLook(start);
    const places = spread(interiorPlaces(system), 5);
    const shares = sourcesOf(system, system.residuals)
      .filter((source) => dependsOn(source, 't'))
      .map((source) => {
        const evaluate = interpret(source, ['x', 'y', 't']);
        const [near, far, later] = [h / 10, h, look].map((offset) =>
          Math.max(...places.map(({ x, y }) => Math.abs(evaluate(x, y, start + offset)))),
        );
        return near > 1.01 * far && far > later ? (h * far) / (look * later) : 0;
      });
    return Math.max(0, ...shares);
  }
}
