import { Arena } from './arena.ts';
import code from './generated/algebra.ts';
import { Kernel } from './kernel.ts';

/** The functions of algebra.as.ts. Arrays and strides are given in bytes. */
export interface Algebra {
  // prettier-ignore
  multiplyAdd(
    m: number, n: number, k: number, scale: number,
    a: number, strideA: number, b: number, strideB: number, c: number, strideC: number,
  ): void;
  applyAdd(m: number, n: number, scale: number, a: number, stride: number, x: number, y: number): void;
  /** y += a p + b q + c r + d s, for the pairs (a, p) to (d, s). */
  addCombination(y: number, n: number, ...weightsAndArrays: number[]): void;
  factor(n: number, a: number, stride: number, pivots: number): number;
  solve(n: number, a: number, stride: number, pivots: number, b: number): void;
  solveSquare(n: number, a: number, stride: number, pivots: number, b: number): void;
}

export const algebra = new Arena(new Kernel<Algebra>(code));
