import {
  chebyshevPoints,
  differentiationMatrices,
  integrationMatrix,
  interpolationMatrix,
} from '../../../../numerics/chebyshev.ts';
import { inverse, matrix, multiply, FixedMatrix, type Matrix } from '../../../../numerics/dense.ts';
import type { Interval } from '../../../../numerics/interval.ts';
import { Lu } from '../../../../numerics/lu.ts';

const MOST_SWEEPS = 12;
const SETTLED = 1e-14;

/**
 * The linear system of one step of fim-bbmb.ts, for the change δ and two constants of integration:
 *
 *     [I − τ w A² − θτ (A + A diag(u) − A² diag(s))] δ + d₁ (x − a) + d₂ = τ (A p + A² r),    δ given at both ends.
 *
 * Its constant part is inverted once, and the terms in u and s are iterated on. Should that not contract, the whole
 * matrix is factored.
 */
export class BbmbSystem {
  readonly derivative: FixedMatrix;
  private readonly a: Matrix;
  private readonly twice: Matrix;
  private readonly fixed: Matrix;
  /** From (p, r, the two end values) to δ, without the terms in u and s. */
  private readonly response: FixedMatrix;
  /** From (p, r, the two end values) to the right side. */
  private readonly load: FixedMatrix;
  private readonly lu: Lu;
  private readonly corrected: Float64Array;
  private readonly next: Float64Array;

  constructor(
    interval: Interval,
    private readonly n: number,
    private readonly tau: number,
    private readonly theta: number,
    w: number,
  ) {
    const x = chebyshevPoints('zeros', n, interval);
    const ends = interpolationMatrix('zeros', n, interval, interval).data;
    this.a = integrationMatrix('zeros', n, interval);
    this.twice = multiply(this.a, this.a);
    const [a, twice] = [this.a.data, this.twice.data];
    this.fixed = matrix(n + 2, n + 2, (i, j) => {
      if (i >= n) return j < n ? ends[(i - n) * n + j] : 0;
      if (j >= n) return j === n ? (x[i] - interval[0]) / (interval[1] - interval[0]) : 1;
      return Number(i === j) - tau * (w * twice[i * n + j] + theta * a[i * n + j]);
    });
    const load = matrix(n + 2, 2 * n + 2, (i, j) => {
      if (i >= n || j >= 2 * n) return Number(i >= n && j === i + n);
      return tau * (j < n ? a[i * n + j] : twice[i * n + j - n]);
    });
    this.load = new FixedMatrix(load);
    this.response = new FixedMatrix(multiply({ ...inverse(this.fixed), rows: n }, load));
    this.derivative = new FixedMatrix(differentiationMatrices('zeros', n, interval, 1)[0]);
    this.lu = new Lu(n + 2);
    this.corrected = new Float64Array(2 * n + 2);
    this.next = new Float64Array(n);
  }

  /** `data` holds p, r and the two end values. `change` holds a first guess, and receives δ. */
  solve(u: Float64Array, s: Float64Array, data: Float64Array, change: Float64Array): void {
    const { n, theta, corrected, next } = this;
    corrected.set(data);
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      for (let i = 0; i < n; i++) {
        corrected[i] = data[i] + theta * u[i] * change[i];
        corrected[n + i] = data[n + i] - theta * s[i] * change[i];
      }
      this.response.apply(corrected, next);
      let moved = 0;
      let size = 0;
      for (let i = 0; i < n; i++) {
        moved = Math.max(moved, Math.abs(next[i] - change[i]));
        size = Math.max(size, Math.abs(u[i] + next[i]));
      }
      change.set(next);
      if (moved <= SETTLED * size) return;
    }
    this.solveDirectly(u, s, data, change);
  }

  private solveDirectly(u: Float64Array, s: Float64Array, data: Float64Array, change: Float64Array): void {
    const { n, a, twice, fixed } = this;
    const whole = matrix(n + 2, n + 2, (i, j) => {
      const varying = i < n && j < n ? a.data[i * n + j] * u[j] - twice.data[i * n + j] * s[j] : 0;
      return fixed.data[i * (n + 2) + j] - this.theta * this.tau * varying;
    });
    const right = this.load.apply(data);
    if (this.lu.factor(whole)) this.lu.solve(right);
    else right.fill(NaN);
    change.set(right.subarray(0, n));
  }
}
