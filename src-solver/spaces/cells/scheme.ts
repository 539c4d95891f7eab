import type { State } from '../../run/run.ts';

/** An explicit scheme on cells, whose step can be tried and taken back. */
export interface CellScheme {
  /** The longest step that the data allow, however slow the waves are. */
  longestStep: number;
  /**
   * Tries the step from t to t + tau, and returns the most cells that a wave crosses in unit time along one direction.
   * It returns NaN if the result is unusable.
   */
  attempt(t: number, tau: number): number;
  /** Makes the last attempt the current state. */
  accept(): void;
  state(): State;
}

/** How fast each process works. Euler's step is stable if it is shorter than about half of 1 over their sum. */
export interface Rates {
  /** The cells that the fastest waves cross in unit time, summed over the directions. */
  waves: number;
  /** The sum of 2D/Δx². */
  diffusion: number;
  reaction: number;
}

/** y′ = f(t, y) for the means over some cells. */
export interface ExplicitCells {
  /** The most along a direction. */
  readonly cells: number;
  /** The work of one evaluation of f. */
  readonly cost: number;
  /** Whether f does not depend on t. */
  readonly isAutonomous: boolean;
  /** Whether the state may change without any wave to show how fast. */
  readonly isForced: boolean;
  vector(): Float64Array;
  initial(): Float64Array;
  /**
   * Writes f into `out`, for a stage that falls short of y(t) by `lag` times y″. Nothing, if y is unsound; the scheme is
   * then more careful around the fault until `relax`.
   */
  rates(t: number, y: Float64Array, out: Float64Array, lag: number): Rates | undefined;
  /** The same at the start of a step, where the scheme also takes its scales from y. */
  begin(t: number, y: Float64Array, out: Float64Array): Rates | undefined;
  relax(): void;
  state(t: number, y: Float64Array): State;
}
