// The solution of M y′ + J y = b with constant M, J and b, at any time within a step, from one real factorisation (van
// den Eshof and Hochbruck, 2006, "Preconditioning Lanczos approximations to the matrix exponential").
// With K = (σM + J)⁻¹, B = KM and the Euler increment ℓ = K(b − J y₀), the solution is y₀ + ℓ + q, where
// B q′ + (1 − σB) q = σBℓ and B q(0) = −Bℓ. This holds too if y₀ misses a given boundary value. For a symmetric M and J,
// Lanczos's recurrence from Bℓ turns B into a small tridiagonal matrix, whose modes are integrated exactly.
// With a Caputo derivative in the place of y′, they relax by Mittag-Leffler's function in the place of the exponential.
import { EigenvalueDecomposition } from 'ml-matrix';
import { apply, matrix, type Matrix } from '../../numerics/dense.ts';
import { SolveFailure } from '../../numerics/errors.ts';
import { mittagLeffler } from '../../numerics/mittag-leffler.ts';
import { matrixOf, tableOf } from '../../numerics/small-matrix.ts';
import { addMultiple, dot, largestOf } from '../../numerics/vectors.ts';
import type { Budget } from '../../run/budget.ts';
import type { ImplicitSpace } from '../../spaces/space.ts';

/** Beside a rate this large, the rest of a residual is lost in rounding, which leaves M times the rate. */
const OVERWHELMING = 2 ** 200;
/** An asymmetry above this share of B is not the rounding of the factors. */
const ASYMMETRY = 1e-7;
/** The work for each entry of a new vector: the recurrence, and the vector's share in the states that are looked at. */
const VECTOR_COST = 120;

/** What the stepper throws to leave the problem to Radau's steps. */
export function notExpandable(): SolveFailure {
  return new SolveFailure('The modes of this problem cannot be found by a recurrence.', 'unsuited');
}

/** The eigenvalues θ of the tridiagonal matrix, and its eigenvectors as columns. */
interface Modes {
  values: number[];
  vectors: Matrix;
}

export class Expansion {
  /** By how much a second pass changed the Euler increment. The factors' rounding may spoil the expansion as much. */
  rounding = 0;
  /** Orthonormal under M. The last is not yet part of the modes. */
  private readonly basis: Float64Array[] = [];
  private readonly sizes: number[] = [];
  private readonly diagonal: number[] = [];
  /** The lengths by which the vectors were divided. All but the first lie beside the diagonal. */
  private readonly lengths: number[] = [];
  private readonly base: Float64Array;
  private readonly zeros: Float64Array;
  private modes: Modes = { values: [], vectors: matrix(0, 0) };
  /** M times the last vector, and M and B times the one before it. */
  private weighted: Float64Array;
  private before?: { weighted: Float64Array; image: Float64Array };
  /** −1 if the equation is written so that M is negative. */
  private sign = 0;

  /** The data are taken at the time t, and `order` is that of the derivative in time. The space must be linearised. */
  constructor(
    private readonly space: ImplicitSpace,
    private readonly t: number,
    y: Float64Array,
    private readonly order: number,
    private readonly shift: number,
    private readonly budget: Budget,
  ) {
    this.zeros = new Float64Array(space.size);
    if (!space.factor([this.asRates({ re: shift, im: 0 }, { re: 0, im: 0 })])) throw notExpandable();
    const increment = new Float64Array(space.size);
    // The second pass takes out the rounding of the first.
    for (let twice = 0; twice < 2; twice++) {
      const [value, rate] = [y.map((own, k) => own + increment[k]), increment.map((own) => shift * own)];
      const correction = this.solved(this.residual(value, rate));
      addMultiple(increment, -1, correction);
      this.rounding = largestOf(correction);
    }
    this.base = y.map((own, k) => own + increment[k]);
    this.weighted = this.append(this.solved(this.timesMass(increment)));
  }

  get dimension(): number {
    return this.diagonal.length;
  }

  /** Whether further vectors would add nothing. */
  get isComplete(): boolean {
    return this.lengths.at(-1) === 0;
  }

  grow(dimension: number): void {
    while (this.dimension < dimension && !this.isComplete) this.recur();
    const { diagonal, lengths, dimension: m } = this;
    if (m === 0) return;
    const entry = (i: number, j: number): number =>
      i === j ? diagonal[i] : Math.abs(i - j) === 1 ? lengths[Math.max(i, j)] : 0;
    const { realEigenvalues: values, eigenvectorMatrix } = new EigenvalueDecomposition(
      tableOf(matrix(m, m, entry)),
      { assumeSymmetric: true },
    );
    // Only a mode that grows faster than σ has a negative θ.
    if (!values.every((value) => value > 0)) throw notExpandable();
    this.modes = { values, vectors: matrixOf(eigenvectorMatrix) };
    this.budget.spend(10 * m ** 3);
  }

  /** The weights of the vectors in q, or in q′, some time after the start. A mode decays at the rate λ = 1/θ − σ. */
  weightsAt(elapsed: number, isRate = false): Float64Array {
    const { order, shift, modes } = this;
    const clock = elapsed ** order;
    const amplitudes = Float64Array.from(modes.values, (theta, k) => {
      const start = (this.lengths[0] * modes.vectors.data[k]) / theta;
      const E = (beta: number): number => mittagLeffler(order, beta, (shift - 1 / theta) * clock);
      return (
        start * (isRate ? (elapsed ** (order - 1) * E(order)) / theta : shift * clock * E(order + 1) - E(1))
      );
    });
    return apply(modes.vectors, amplitudes);
  }

  /** A bound on the largest change of a coefficient from an earlier list of weights to a later one. */
  change(earlier: Float64Array, later: Float64Array): number {
    return later.reduce((sum, weight, j) => sum + Math.abs(weight - (earlier[j] ?? 0)) * this.sizes[j], 0);
  }

  valueAt(elapsed: number): Float64Array {
    return this.combine(this.base.slice(), this.weightsAt(elapsed));
  }

  rateAt(elapsed: number): Float64Array {
    return this.combine(new Float64Array(this.base.length), this.weightsAt(elapsed, true));
  }

  private combine(sum: Float64Array, weights: Float64Array): Float64Array {
    weights.forEach((weight, j) => addMultiple(sum, weight, this.basis[j]));
    return sum;
  }

  private recur(): void {
    const { basis, weighted, before, dimension: j } = this;
    const image = this.solved(weighted.slice());
    const next = image.slice();
    if (before) {
      const asymmetry = Math.abs(dot(image, before.weighted) - dot(before.image, weighted));
      if (!(asymmetry <= ASYMMETRY * Math.max(...this.diagonal))) throw notExpandable();
      addMultiple(next, -this.lengths[j], basis[j - 1]);
    }
    this.diagonal.push(this.sign * dot(next, weighted));
    addMultiple(next, -this.diagonal[j], basis[j]);
    this.before = { weighted, image };
    this.weighted = this.append(next);
  }

  /** Normalises a vector and adds it to the basis. Returns M times it. */
  private append(vector: Float64Array): Float64Array {
    const weighted = this.timesMass(vector);
    const square = dot(vector, weighted);
    this.sign ||= Math.sign(square);
    const length = Math.sqrt(Math.abs(square));
    if (!(this.sign * square >= 0 && length < Infinity)) throw notExpandable();
    for (let k = 0; k < vector.length && length > 0; k++) {
      vector[k] /= length;
      weighted[k] /= length;
    }
    this.basis.push(vector);
    this.sizes.push(largestOf(vector));
    this.lengths.push(length);
    this.budget.spend(VECTOR_COST * vector.length);
    return weighted;
  }

  /** A Caputo derivative comes second among the rates. */
  private asRates<T>(rate: T, none: T): T[] {
    return this.order < 1 ? [none, rate] : [rate];
  }

  private residual(y: Float64Array, rate: Float64Array): Float64Array {
    const out = new Float64Array(y.length);
    this.space.residual(this.t, y, this.asRates(rate, this.zeros), out);
    return out;
  }

  private timesMass(vector: Float64Array): Float64Array {
    const rate = new Float64Array(vector.length);
    addMultiple(rate, OVERWHELMING, vector);
    const product = this.residual(this.zeros, rate);
    for (let k = 0; k < product.length; k++) product[k] /= OVERWHELMING;
    return product;
  }

  private solved(right: Float64Array): Float64Array {
    this.space.solve(0, right, this.zeros);
    return right;
  }
}
