// A route is a space with an integrator, and the way to refine the two. `refine` does all else.
import { SolveFailure, type FailureCause } from '../numerics/errors.ts';
import type { Model } from '../problem/model.ts';
import { Budget } from '../run/budget.ts';
import type { FieldAccuracy } from '../run/result.ts';
import type { Conclusion, Pass, Run, State } from '../run/run.ts';
import type { System } from '../system/system.ts';

/** What a route knows of the search that it serves. */
export interface Search {
  system: System;
  tolerance: number;
  budget: Budget;
  run: Run;
  /** Whether an earlier route has a result already, which it can refine if this one fails. */
  hasFallback?: boolean;
  /** The last pass that finished. */
  last?: Pass;
}

/** One pass, as its route reports it. */
export interface Solved {
  pass: Pass;
  /** What the summary says of it. */
  chosen?: Conclusion['chosen'];
  /** The largest amplitude of each mode, by field and direction, where the space has one series for each direction. */
  spectra?: Float64Array[][];
  /** A number to which the error in time is proportional. */
  timeError?: number;
  /** An error, relative to each field's scale, that other passes may share, so that no difference shows it. */
  sharedError?: number;
  /** A sentence on a feature of the data that the pass cannot see. No estimate holds then. */
  unseen?: string;
}

/** Its figures are relative to the fields' scales, so they can be set against the tolerance. */
export interface Trial<Resolution> extends Solved {
  resolution: Resolution;
  work: number;
  /** The error that each field may have. */
  goals: number[];
  /** The spectra of all the fields, by direction, and the largest of their last amplitudes. */
  envelopes: Float64Array[];
  tail: number;
  /** From the pass before it. NaN if there is none. */
  difference: number;
}

export interface Estimate {
  /** By field. */
  errors: number[];
  norm: FieldAccuracy['norm'];
  /** The errors at some times, ascending. */
  history: { t: number; errors: number[] }[];
  /** What the user must know of its meaning. */
  remarks?: string[];
}

/** What keeps a route from converging fast, as far as it is known beforehand. */
export type Obstacle = 'rough' | 'degenerate' | 'low-order';

/** The resolutions of one search, from coarse to fine. `Trial` lists come with the latest first. */
export interface Ladder<Resolution> {
  first: Resolution;
  obstacle?: Obstacle;
  /** The most that a pass may be credited with having gained over the one before. */
  mostGain?: number;
  /** The share of the usual work to spend on a goal that is not within reach. */
  patience?: number;
  /** The share of the usual work that one pass may take. */
  allowance?: number;
  /** Whether a first pass that is too costly is left to the next route, where any other is seen through. */
  givesWay?: boolean;
  solve(resolution: Resolution): Solved;
  /** Nothing, if there is no finer one. It may throw a `SolveFailure` to give the problem to the next route. */
  finer(trials: Trial<Resolution>[]): Resolution | undefined;
  /** What to try after passes that failed. */
  retry?(failures: Trial<Resolution>[]): Resolution | undefined;
  /** A cheaper pass, for when a finer one is beyond the limit on work. */
  coarser?(resolution: Resolution): Resolution | undefined;
  /** The work of a pass, if it can be foreseen. */
  cost?(resolution: Resolution, last: Trial<Resolution>): number;
  /** The largest difference of two states in each field, if there is a faster way than interpolation. */
  differences?(fine: State, coarse: State): number[];
  /** In the place of the largest difference from the pass before. */
  estimate?(trials: Trial<Resolution>[]): Estimate | undefined;
  /** Whether a pass that meets the tolerance is still to be followed by another. */
  isInDoubt?(trials: Trial<Resolution>[]): boolean;
  /** Whether the routes after it are now to try. The search goes on if they fail, or do no better. */
  handsOver?(): boolean;
  /** Called with the pass that is the result. It may warn, throw, or say where the error is largest. */
  finish?(trial: Trial<Resolution>): string | undefined;
}

export interface Route {
  /** Whether it takes a problem, on which the route before it may have given up for a cause. It must be quick. */
  fits(model: Model, after?: FailureCause): boolean;
  /** Throws an `InputError` for a problem that it takes and cannot solve. */
  check(model: Model): void;
  ladder(search: Search): Ladder<unknown>;
}

/** What a ladder throws to give the problem to the next route. */
export function unsuited(): SolveFailure {
  return new SolveFailure('This route does not suit the problem.', 'unsuited');
}
