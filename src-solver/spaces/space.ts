import type { Grid } from '../grid/grid.ts';
import type { System } from '../system/system.ts';

/** A complex number: what a derivative in time multiplies an unknown by. */
export interface Shift {
  re: number;
  im: number;
}

/**
 * The equations, discrete in space: F(t, y, y′) = 0. The vector y holds the coefficients of one field after another,
 * in a basis whose functions have size 1. Some rows of F are conditions, without y′. `rates` holds y′, followed by
 * each Caputo derivative of y that the system has.
 */
export interface ImplicitSpace {
  readonly system: System;
  readonly size: number;
  /** How many neighbouring coefficients add up to the values in one place. */
  readonly group: number;
  /** Whether `solve` is exact, or only a preconditioner. */
  readonly direct: boolean;
  /** Whether F is linear with an M and a J that never change, and `solve` so accurate that one Newton step solves it. */
  readonly isExact?: boolean;
  readonly grid: Grid;
  residual(t: number, y: Float64Array, rates: Float64Array[], out: Float64Array): void;
  /** Takes M = ∂F/∂y′ and J = ∂F/∂y at this state. */
  linearise(t: number, y: Float64Array, rates: Float64Array[]): void;
  /** Prepares σM + J for each list of shifts σ, which has one for each of the rates. False if a matrix is singular. */
  factor(shifts: Shift[][]): boolean;
  /** b ← (σ_k M + J)⁻¹ b. */
  solve(k: number, re: Float64Array, im: Float64Array): void;
  /** One field's values on the grid. */
  nodal(y: Float64Array, field: number): Float64Array;
  /** The coefficients of fields whose values a function gives at all pairs of xs and ys, with x running fastest. */
  project?(sample: (xs: Float64Array, ys?: Float64Array) => Float64Array[]): Float64Array;
  /** A space in which the tails of y keep to the bounds. Nothing, if this one will do. */
  adapt?(y: Float64Array, bounds: TailBounds): Remeshing | undefined;
  /** The middle of the narrowest piece, and its share of the interval. */
  readonly narrowest?: { x: number; share: number };
}

/** A space with a vector in it. */
export interface Discrete {
  space: ImplicitSpace;
  y: Float64Array;
}

/** Bounds on a piece's last coefficients, by field. */
export interface TailBounds {
  allowed: number[];
  /** Two halves are joined if the whole stays below this. */
  spare?: number[];
  /** By how much very narrow pieces may exceed `allowed`. Their errors are damped at once, as those of wide ones are not. */
  slack?: number;
}

export interface Remeshing {
  space: ImplicitSpace;
  /** Takes a vector to the new space. */
  carry(vector: Float64Array): Float64Array;
}

/** For each field, the size of a vector's part in the place where that is largest. It may hold several vectors. */
export function fieldSizes({ system, size, group }: ImplicitSpace, vector: Float64Array): number[] {
  const fields = system.fields.length;
  const squares = Array<number>(fields).fill(0);
  const length = size / fields;
  for (let first = 0; first < vector.length; first += length) {
    const field = (first / length) % fields;
    let largest = squares[field];
    for (let start = first; start < first + length; start += group) {
      let sum = 0;
      for (let k = start; k < start + group; k++) sum += vector[k] * vector[k];
      // A comparison is faster than Math.max, which is left to carry a NaN.
      if (!(sum <= largest)) largest = Math.max(largest, sum);
    }
    squares[field] = largest;
  }
  return squares.map(Math.sqrt);
}

/** The largest part of a vector, as a multiple of what its field is allowed. */
export function weightedNorm(space: ImplicitSpace, vector: Float64Array, allowed: number[]): number {
  return Math.max(...fieldSizes(space, vector).map((size, field) => size / allowed[field]));
}
