import type { Variable } from '../formula/derivatives.ts';
import type { Expr } from '../formula/expr.ts';
import type { Point } from '../grid/grid.ts';
import type { Interval } from '../numerics/interval.ts';
import type { Region, Side } from '../region/kinds.ts';
import type { Bracketed } from './bracketed.ts';
import type { Equation, Invariant } from './equation.ts';
import type { Formula, Problem } from './problem.ts';

/**
 * A problem that has been checked. Its formulas have the parameters written out and the constants folded,
 * so they mention only x, y, t, the fields and the fields' derivatives.
 */
export interface Model {
  problem: Problem;
  equation: Equation;
  /** All real. A complex field A is here as A_re and A_im. */
  fields: string[];
  /** The user's complex fields. */
  complex: string[];
  /** With a region, x and y are a box that holds it: tight for a polygon or a polar curve, as given for `inside`. */
  x: Interval;
  y?: Interval;
  /** Absent for a steady problem. */
  t?: Interval;
  region?: Region;
  /** The equation's coefficients, with their defaults, and the user's own, which alone may hold i. */
  parameters: Record<string, Expr>;
  /** The terms of the problem's `forcing` that are not 0. The residuals include them. */
  forcing: Record<string, Expr>;
  /** One per field, zero for a solution: left side minus right side. */
  residuals: Expr[];
  /** Where the problem states each residual. A complex equation gives two. */
  equationKeys: string[];
  /** The order of `caputo1(u)`, of `caputo2(u)` and so on: formulas in t, with values up to 1. */
  caputoOrders: Expr[];
  /** Formulas in x and y, by field. A field of second order in time has `u_t` here too. A steady problem has its first guess. */
  initial: Record<string, Expr>;
  /** Formulas in x, y and t, for some or all of the fields. Absent for `cole-hopf`, which is no formula. */
  exact?: Record<string, Expr>;
  /** An interval has `left` and `right`, and a rectangle all four. On a region all four are the same object. */
  boundary: Partial<Record<Side, Boundary>>;
  /** Each derivative that a bracket of the typed equations takes, with the formula of which it is taken. */
  brackets: { key: string; by: Variable; content: Expr }[];
  /** The residuals with their outermost brackets kept. */
  bracketed(): Bracketed;
  probes: Probe[];
  gauges: Gauge[];
  invariants: Invariant[];
  /** Quantities that are stored beside the fields: the equation's own (the bed `z`), A_abs and A_arg, and the user's. */
  expressions: Record<string, Expr>;
  output: { frames?: number; times: number[] };
  /** What is doubtful in the problem, whichever method solves it. */
  warnings: string[];
  /** Evaluates a constant formula, such as a method's option, with the problem's parameters. */
  number(input: Formula, key: string): number;
}

export interface Boundary {
  /** Where the problem file states this side, for messages: `boundary.left`, `boundary.all` or `boundary`. */
  key: string;
  /** `none` is a side that the problem leaves out. */
  kind: 'conditions' | 'exact' | 'periodic' | 'wall' | 'open' | 'none' | 'parts';
  /** Empty unless the kind is `conditions`. */
  conditions: Condition[];
  /** For the kind `parts`: two or more, which cover the side. At a point the first whose `where` holds applies. */
  parts?: BoundaryPart[];
}

/** Its kind is `conditions`, `wall`, `open` or `exact`. */
export interface BoundaryPart extends Boundary {
  /** A condition in x and y, for points on the boundary. That of the last part is 1. */
  where: Expr;
  /** The paths on which this part applies, with the domain on their left. On a rectangle each is just its two ends. */
  stretches: Point[][];
}

export interface Condition {
  key: string;
  /** Its left side less its right. `u_n` is left only on a region: elsewhere it is written as ±`u_x` or ±`u_y`. */
  residual: Expr;
  /** Where the condition is linear: Σ coefficients[name] · name = value, over names such as `u`, `u_x`, `u_n`. */
  linear?: { coefficients: Record<string, Expr>; value: Expr };
}

export interface Gauge {
  name: string;
  x: number;
  y?: number;
}

export interface Probe {
  x: number;
  y?: number;
  t?: number;
}
