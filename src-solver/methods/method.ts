import type { Grid } from '../grid/grid.ts';
import type { Model } from '../problem/model.ts';
import type { MethodSettings } from '../run/result.ts';

/** One method for some equations. Several may share a name: the first whose `check` passes is taken. */
export interface Method<Options = object> {
  name: string;
  equations: string[];
  /** One line for the method list: the scheme and its order. */
  summary: string;
  /** The short name of its paper in papers.ts. Our own methods have none. */
  paper?: string;
  options: Record<string, Option> & { [Key in keyof Options]-?: Option };
  /**
   * Throws an `InputError`, which names a method that can, for a problem that this one cannot solve. The window
   * calls `check` and `defaults` on every edit, so both must be quick, and use `interpret`, never `compile`.
   */
  check?(model: Model): void;
  /** A sound value for each option that needs one. `given` holds those that the problem sets. */
  defaults(model: Model, given: Partial<Options>): Options;
  /** Throws a `SolveFailure` if the computation fails, or an `InputError` for options that do not go together. */
  solve(model: Model, options: Options, run: Run): void;
}

export type Option = { description: string } & (
  | /** Read as `[nx]` or `[nx, ny]`. `max` bounds each direction, and `maxTotal` their product. */
    { kind: 'nodes'; min: number; max: number; maxTotal?: number }
  | { kind: 'integer'; min: number; max: number }
  /** Above zero, unless `min` says otherwise. A number called `dt` is checked against the limit on steps. */
  | { kind: 'number'; min?: number; max?: number }
  | { kind: 'choice'; choices: string[] }
);

/** The fields at one instant, in the order of `model.fields`. The time loop copies what it keeps. */
export interface State {
  /** Never changed in place: a moving mesh makes a new one. */
  grid: Grid;
  values: Float64Array[];
  /** The scheme's own value of an invariant, where that is not the grid's quadrature of the integrand. */
  invariants?: Record<string, number>;
  /** Arrays that invariants and expressions may name and the grid cannot supply, such as `u_t`. */
  extras?: Record<string, Float64Array>;
}

/** A method only advances a state. The time loop does the rest. */
export interface Stepper {
  readonly time: number;
  /**
   * Takes one step towards `stop`, the next probe time, output time or the end. On arrival `time` must equal
   * `stop` exactly, unless the stepper has `stateAt`, in which case it may step past it.
   */
  step(stop: number): void;
  state(): State;
  /** The state at a time within the last step, to the method's order. With it, frames are equally spaced. */
  stateAt?(time: number): State;
}

export interface Snapshot extends State {
  t: number;
}

/** One march over the time span, or one steady solution. */
export interface Pass {
  snapshots: Snapshot[];
  /** The snapshots at the probe times, the output times and the end, as far as the pass came. */
  landings: Snapshot[];
  steps: number;
  /** Why it ended early: it blew up, or its stepper threw a `SolveFailure`. */
  failure?: string;
}

export interface Conclusion {
  /** The pass to report, if not the last one. */
  pass?: Pass;
  estimatedError: number;
  /** What the search settled on (`nodes`, `scheme`), for the summary. */
  chosen?: Omit<MethodSettings, 'name'>;
  /** Set if the tolerance was missed: the cause. It is a warning, or a failure if the user wrote the tolerance. */
  shortfall?: string;
}

/** What a method may ask of the run. The last pass is the result, and if that pass failed, so has the run. */
export interface Run {
  /** The one time loop. */
  march(stepper: Stepper, label?: string): Pass;
  /** Records a steady solution. */
  settle(state: State, label?: string): Pass;
  /** Records the size of one iteration's change, for a steady problem. */
  iterate(change: number): void;
  warn(message: string): void;
  /** For `auto`: says how accurate the result is. */
  conclude(conclusion: Conclusion): void;
}
