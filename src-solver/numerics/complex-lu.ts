import type { Matrix } from './dense.ts';
import { Factors } from './factors.ts';

/** `Lu` for a complex matrix, given as its real and imaginary parts. */
export class ComplexLu {
  private readonly factors: Factors;

  constructor(n: number) {
    this.factors = new Factors(n, 2);
  }

  factor(re: Matrix, im: Matrix): boolean {
    return this.factors.factor(re.data, im.data);
  }

  solve(re: Float64Array, im: Float64Array): void {
    this.factors.solve(re, im);
  }
}
