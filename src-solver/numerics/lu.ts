import type { Matrix } from './dense.ts';
import { Factors } from './factors.ts';

/** LU factorisation with row pivoting. One object serves any number of matrices of order n in turn. */
export class Lu {
  private readonly factors: Factors;

  constructor(n: number) {
    this.factors = new Factors(n, 1);
  }

  /** Leaves `a` as it is. False if a pivot is zero or not finite. */
  factor(a: Matrix): boolean {
    return this.factors.factor(a.data);
  }

  /** b ← A⁻¹ b. */
  solve(b: Float64Array): void {
    this.factors.solve(b);
  }
}
