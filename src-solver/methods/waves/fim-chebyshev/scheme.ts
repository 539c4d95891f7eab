import type { Interval } from '../../../grid/grid.ts';

/** What stays the same through a run. */
export interface Scheme {
  count: number;
  interval: Interval;
  nu: number;
  /** The weight of the new level: 1 for Euler, ½ for Crank–Nicolson. */
  theta: number;
  /** Whether the convection is (w u)_x / 2 or w u_x. */
  flux: boolean;
}

/** The data of one step. */
export interface Step {
  dt: number;
  /** The old level at the nodes, its slope there, and its coefficients. */
  w: Float64Array;
  slope: Float64Array;
  coefficients: Float64Array;
  /** θ f(t_new) + (1 − θ) f(t_old) at the nodes. */
  f: Float64Array;
  /** The new values at the ends. */
  left: number;
  right: number;
}
