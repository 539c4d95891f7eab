// Polynomials on [−1, 1], held as coefficients of P_0 … P_{n−1}. Matrices act from the right on rows of numbers.
import { matrix, type Matrix } from './dense.ts';
import { gaussLegendre } from './gauss.ts';

/** Coefficients → values: entry (j, i) is the given derivative of P_j at point i. */
export function legendreValues(n: number, points: ArrayLike<number>, derivative = 0): Matrix {
  const count = points.length;
  const table = matrix(n, count);
  const { data } = table;
  const lower = derivative ? legendreValues(n, points, derivative - 1).data : undefined;
  if (!lower) data.fill(1, 0, count);
  for (let j = 1; j < n; j++) {
    for (let i = 0, k = j * count; i < count; i++, k++) {
      const twoBack = j > 1 ? data[k - 2 * count] : 0;
      data[k] = lower
        ? twoBack + (2 * j - 1) * lower[k - count]
        : ((2 * j - 1) * points[i] * data[k - count] - (j - 1) * twoBack) / j;
    }
  }
  return table;
}

/** The Gauss points, and the matrix that takes values there to the n coefficients of their projection. */
export function legendreProjection(n: number, count = n): { points: Float64Array; project: Matrix } {
  const { nodes, weights } = gaussLegendre(count);
  const points = nodes.map((node) => 2 * node - 1);
  const { data } = legendreValues(n, points);
  return { points, project: matrix(count, n, (i, j) => (2 * j + 1) * weights[i] * data[j * count + i]) };
}
