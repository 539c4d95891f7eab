// One collocation step for F(t, y, y′) = 0, as in Hairer and Wanner (1996), Solving ordinary differential equations II.
// The increments Z solve F(t + c_i h, y + Z_i, (D Z)_i/h) = 0. Newton's method with one M and J for all the stages
// falls apart, in the eigenvectors of D, into a complex system (λ/h) M + J for each pair of eigenvalues λ.
import { dependsOn } from '../../formula/expr.ts';
import { Anderson } from '../../numerics/anderson.ts';
import { matrix, multiply, type Matrix } from '../../numerics/dense.ts';
import { lagrangeWeights } from '../../numerics/lagrange.ts';
import { indices } from '../../numerics/lists.ts';
import { addMultiple, combineRows, firstNotFinite, row, rowsOf } from '../../numerics/vectors.ts';
import { Budget } from '../../run/budget.ts';
import { weightedNorm, type ImplicitSpace } from '../../spaces/space.ts';
import { caputoOrders } from '../../system/system.ts';
import { CaputoMemory } from '../caputo.ts';
import { StepPolynomial } from './polynomial.ts';
import { stageRates, timeDerivative, type Tableau, type TimeOperator } from './tableau.ts';

export interface StepRequest {
  t: number;
  h: number;
  /** The equations are evaluated at no later time, as their data may jump at the step's end. */
  latest: number;
  y: Float64Array;
  /** The error allowed in each field. */
  allowed: number[];
  guess?: Matrix;
}

export interface SolvedStep {
  polynomial: StepPolynomial;
  /** The polynomial's error within the step, as a multiple of the error allowed. */
  error: number;
  /** Whether Newton's method was so slow that a longer step would not pay. */
  wasSlow: boolean;
}

/** Newton's error, as a share of the error allowed. It adds up over the steps, where that of collocation does not. */
const NEWTON_SHARE = 0.002;
/** Matrices serve steps within this share of their own, until an iteration takes more than `FEW_ITERATIONS`. */
const SAME_STEP = 0.03;
/** One step of Newton's method leaves this share of its correction at the most, which must be below what is allowed. */
const EXACT_STEP = 1e-10;
const EXACT_SIZE = NEWTON_SHARE / EXACT_STEP;
const FEW_ITERATIONS = 4;
const MOST_RESTARTS = 8;

/**
 * How an iteration is judged. Its rate is taken over `window` iterations and is trusted no further than `leastRate`.
 * It has `trial` iterations to show that it converges. Corrections below `noise` that stop shrinking are rounding.
 * With a preconditioner in the place of a direct solver it is accelerated, and gains in fits and starts.
 */
const DIRECT = { most: 12, window: 1, leastRate: 0.01, trial: 2, noise: 0.3 };
const ACCELERATED = { most: 48, window: 6, leastRate: 0.3, trial: 8, noise: 0.02 };

export class CollocationSolver {
  private readonly rates: Matrix[];
  private readonly residuals: Matrix;
  private readonly transformed: Matrix;
  private readonly stage: Float64Array;
  private readonly anderson?: Anderson;
  private readonly rules: typeof DIRECT;
  /** The step for which the matrices are factored, or 0 if they should be made afresh. */
  private factored = 0;

  constructor(
    readonly space: ImplicitSpace,
    private readonly tableau: Tableau,
    private readonly budget: Budget,
    private readonly memory?: CaputoMemory,
  ) {
    const s = tableau.nodes.length;
    this.rates = indices(1 + caputoOrders(space.system).length).map(() => matrix(s, space.size));
    this.residuals = matrix(s, space.size);
    this.transformed = matrix(tableau.inverseVectors.rows, space.size);
    this.stage = new Float64Array(space.size);
    // The matrices have one order for all the stages, so for an order that varies they are only a preconditioner.
    const isDirect = space.direct && !caputoOrders(space.system).some((order) => dependsOn(order, 't'));
    this.rules = isDirect ? DIRECT : ACCELERATED;
    if (!isDirect) this.anderson = new Anderson(s * space.size, DIRECT.most);
  }

  /** Whether a step of this size needs no new matrices. */
  isReadyFor(h: number): boolean {
    return Math.abs(this.factored / h - 1) < SAME_STEP;
  }

  /** Nothing, if Newton's method fails even with fresh matrices. */
  solve(request: StepRequest): SolvedStep | undefined {
    const isStale = this.isReadyFor(request.h);
    const { polynomial, operators, iterations } = this.attempt(request);
    if (iterations === Infinity) return isStale ? this.solve(request) : undefined;
    const error = this.defect(polynomial, operators, request.allowed);
    return { polynomial, error, wasSlow: iterations > 0.65 * this.rules.most };
  }

  private attempt(request: StepRequest): {
    polynomial: StepPolynomial;
    operators: TimeOperator[];
    iterations: number;
  } {
    const { space, tableau } = this;
    const { t, h, y, latest, guess } = request;
    const operators = [timeDerivative(tableau, h), ...(this.memory?.operators(tableau, t, h, latest) ?? [])];
    const increments = matrix(tableau.nodes.length, space.size);
    if (guess) increments.data.set(guess.data);
    const polynomial = new StepPolynomial(tableau, t, h, y, increments);
    if (!this.isReadyFor(h)) {
      space.linearise(...this.atMiddle(polynomial, operators));
      const shifts = tableau.eigenvalues.map((_, k) => operators.map((operator) => operator.shifts[k]));
      this.factored = space.factor(shifts) ? h : 0;
    }
    const iterations = this.factored ? this.iterate(request, increments, operators) : Infinity;
    if (iterations > FEW_ITERATIONS) this.factored = 0;
    return { polynomial, operators, iterations };
  }

  /** For a step whose size is not to be changed: iterations go on from where they stalled, with a fresh Jacobian. */
  converge(request: StepRequest): StepPolynomial | undefined {
    for (let restart = 0; restart < MOST_RESTARTS; restart++) {
      const { polynomial, iterations } = this.attempt(request);
      if (iterations < Infinity) return polynomial;
      if (firstNotFinite(polynomial.increments.data) >= 0) break;
      request = { ...request, guess: polynomial.increments };
    }
    return undefined;
  }

  /** The time, the value and the rates halfway between the two middle nodes. */
  private atMiddle(
    polynomial: StepPolynomial,
    operators: TimeOperator[],
  ): [number, Float64Array, Float64Array[]] {
    const { nodes } = this.tableau;
    const theta = (nodes[(nodes.length - 1) >> 1] + nodes[nodes.length >> 1]) / 2;
    const rates = operators.map((operator, k) => {
      stageRates(operator, polynomial.increments, this.rates[k]);
      return combineRows(lagrangeWeights(nodes, theta), this.rates[k]);
    });
    return [polynomial.t + theta * polynomial.h, polynomial.valueAt(theta), rates];
  }

  private iterate(
    { t, h, y, latest, allowed }: StepRequest,
    increments: Matrix,
    operators: TimeOperator[],
  ): number {
    const { space, tableau, residuals, transformed, stage, anderson } = this;
    const sizes: number[] = [];
    anderson?.reset();
    for (let count = 1; count <= this.rules.most; count++) {
      const rates = operators.map((operator, k) => stageRates(operator, increments, this.rates[k]));
      tableau.nodes.forEach((node, i) => {
        stage.set(y);
        addMultiple(stage, 1, row(increments, i));
        space.residual(
          Math.min(t + node * h, latest),
          stage,
          rates.map((own) => own[i]),
          row(residuals, i),
        );
      });
      multiply(tableau.inverseVectors, residuals, transformed);
      tableau.eigenvalues.forEach((_, k) =>
        space.solve(k, row(transformed, 2 * k), row(transformed, 2 * k + 1)),
      );
      const { data: corrections } = multiply(tableau.vectors, transformed, residuals);
      addMultiple(increments.data, -1, corrections);
      const size = weightedNorm(space, corrections, allowed);
      this.budget.spend((14 + (anderson?.improve(increments.data, corrections) ?? 0)) * corrections.length);
      if (space.isExact && !anderson && Math.abs(this.factored / h - 1) < EXACT_STEP && size < EXACT_SIZE)
        return count;
      const verdict = this.judge(size, sizes);
      if (verdict) return verdict === 'converged' ? count : Infinity;
      sizes.push(size);
    }
    return Infinity;
  }

  private judge(size: number, earlier: number[]): 'converged' | 'diverged' | undefined {
    const { most, window, leastRate, trial, noise } = this.rules;
    if (!(size < Infinity)) return 'diverged';
    const span = Math.min(earlier.length, window);
    const rate = span ? (size / earlier[earlier.length - span]) ** (1 / span) : 0.9;
    if (rate < 1 && size * Math.max(leastRate, rate / (1 - rate)) <= NEWTON_SHARE) return 'converged';
    if (earlier.length < trial) return size > 1e4 * earlier[0] ? 'diverged' : undefined;
    if (rate > 0.7 && size < noise) return 'converged';
    return size * rate ** (most - earlier.length) > 30 * NEWTON_SHARE ? 'diverged' : undefined;
  }

  /** The defect between two nodes, passed through one of the systems, which weighs stiff and slow parts rightly. */
  private defect(polynomial: StepPolynomial, operators: TimeOperator[], allowed: number[]): number {
    const [re, im] = rowsOf(this.transformed);
    this.space.residual(...this.atMiddle(polynomial, operators), re);
    this.space.solve(0, re, im.fill(0));
    return Math.hypot(weightedNorm(this.space, re, allowed), weightedNorm(this.space, im, allowed));
  }
}
