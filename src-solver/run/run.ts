import type { Grid } from '../grid/grid.ts';
import type { FailureCause } from '../numerics/errors.ts';
import type { FieldAccuracy, MethodSettings } from './result.ts';

/** The fields at one instant, in the order of `model.fields`. The time loop copies what it keeps. */
export interface State {
  /** Never changed in place: a moving mesh makes a new one. */
  grid: Grid;
  values: Float64Array[];
  /** The scheme's own value of an invariant, where that is not the grid's quadrature of the integrand. */
  invariants?: Record<string, number>;
  /** Arrays that invariants and expressions may name and the grid cannot supply, such as `u_t`. */
  extras?: Record<string, Float64Array>;
  /** Expressions that the scheme holds in a form of its own, such as the bed's means over cells. They are never changed in place. */
  expressions?: Record<string, Float64Array>;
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
  /** The start, the landings, and the times that the method asked for. They do not depend on `output.frames`. */
  checkpoints: Snapshot[];
  steps: number;
  /** Why it ended early: it blew up, or its stepper threw a `SolveFailure`. */
  failure?: string;
  cause?: FailureCause;
}

export interface Conclusion {
  /** The pass to report, if not the last one. */
  pass?: Pass;
  /** By field. */
  accuracy: FieldAccuracy[];
  /** What the search settled on (`nodes`, `scheme`), for the summary. */
  chosen?: Omit<MethodSettings, 'name'>;
  /** Set if the tolerance was missed: by how much, and why. */
  shortfall?: string;
  /** Whether it was missed by so much that the run fails if the user wrote the tolerance. */
  isFailure?: boolean;
  /** Whether the result has digits enough that the shortfall is only a note. */
  isUsable?: boolean;
}

/** How a search that stopped at the limit on work can go on. */
export interface Continuation {
  /** The `method.effort` with which it makes a finer pass. */
  effort: number;
  resume(): void;
}

/** What a method may ask of the run. The last pass is the result, and if that pass failed, so has the run. */
export interface Run {
  /** For a steady problem: the solution of a neighbouring problem, whose branch is to be followed. */
  readonly start?: State;
  /** The one time loop. A stepper with `stateAt` may ask for checkpoints at further times, ascending. */
  march(stepper: Stepper, label?: string, checkpoints?: number[]): Pass;
  /** Records a steady solution. */
  settle(state: State, label?: string): Pass;
  /** Records the size of one iteration's change, for a steady problem. */
  iterate(change: number): void;
  warn(message: string): void;
  /** A warning of something that is expected, and leaves the result fit for use. */
  note(message: string): void;
  /** For `auto`: says how accurate the result is. */
  conclude(conclusion: Conclusion): void;
  /** For `auto`, before it concludes. What it says from then on is taken back if the search is resumed. */
  offer(continuation: Continuation): void;
}

export function emptyPass(): Pass {
  return { snapshots: [], landings: [], checkpoints: [], steps: 0 };
}
