import type { Expr } from '../formula/expr.ts';
import type { Model } from './model.ts';

/** An equation describes itself. The forms, the validation and the help are made from this. */
export interface Equation {
  name: string;
  title: string;
  /** Empty for `custom`, whose problem names the fields. */
  fields: string[];
  /** `any` takes an interval or a rectangle. */
  dimension: 1 | 2 | 'any';
  steady?: boolean;
  /** One per field, in the language of formulas. */
  equations: string[];
  parameters: Record<string, Parameter>;
  /** What a problem may add to the right sides, by its name under `forcing`. */
  forcing?: Record<string, Forcing>;
  /** Quantities worth storing beside the fields, as formulas. */
  expressions?: Record<string, string>;
  /** The name of the example that a new problem of this equation starts from. */
  starter: string;
  /** The true solution never exceeds its initial and boundary data plus the integral of its source. */
  maximumPrinciple?: boolean;
  /** A solution this many times larger than those data has blown up. Without it, any growth may be true. */
  growthLimit?: number;
  invariants?(model: Model): Invariant[];
  /** Throws an `InputError` for what no method could solve. */
  check?(model: Model): void;
}

export interface Parameter {
  description: string;
  /** A parameter without a default must be given. */
  default?: number;
  /** What a formula for it may depend on. Without this it is a constant. */
  variables?: string[];
  slider?: { min: number; max: number; logarithmic?: boolean };
}

export interface Forcing {
  description: string;
  /** For each equation the term that it adds, in which its name stands for the problem's formula in x, y and t. */
  terms: string[];
}

export interface Invariant {
  name: string;
  integrand: Expr;
  /** Whether the true solution of this problem keeps it constant. Unknown for the user's own. */
  conserved?: boolean;
  /** Why it changes, where it does: "viscosity dissipates it". */
  reason?: string;
}
