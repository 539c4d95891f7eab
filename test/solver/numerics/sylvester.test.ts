import { describe, expect, test } from 'vitest';
import { matrix, multiply, transpose } from '../../../src-solver/numerics/dense.ts';
import { gaussJacobi, gaussRadau } from '../../../src-solver/numerics/gauss-jacobi.ts';
import { sylvesterSolver } from '../../../src-solver/numerics/sylvester.ts';

const scattered = (rows, columns, seed) =>
  matrix(rows, columns, (i, j) => Math.sin(seed * (i + 1) ** 2 * (j + 2) + j));
const integral = ({ nodes, weights }, f) => nodes.reduce((sum, node, i) => sum + weights[i] * f(node), 0);

describe('the Sylvester solver', () => {
  const cyclic = matrix(6, 6, (i, j) => 0.5 * Number(j === (i + 1) % 6));
  const jordan = matrix(5, 5, (i, j) => Number(i === j + 1));
  test.each([
    ['one unknown', scattered(1, 1, 1), scattered(1, 1, 2)],
    ['a wide unknown', scattered(7, 7, 1), scattered(20, 20, 2)],
    ['a tall unknown', scattered(23, 23, 3), scattered(9, 9, 4)],
    ['a cycle, on which plain shifts stall', cyclic, scattered(8, 8, 5)],
    ['a Jordan block', jordan, scattered(8, 8, 5)],
  ])('recovers X with %s', (_, a, b) => {
    const x = scattered(a.rows, b.rows, 7);
    const right = multiply(multiply(a, x), transpose(b));
    right.data.forEach((_, i) => (right.data[i] += x.data[i]));
    sylvesterSolver(a, b)(right).data.forEach((value, i) => expect(value).toBeCloseTo(x.data[i], 10));
  });
});

describe('the quadrature rules', () => {
  test.each([-1, -0.95, -0.5, 0, 1])('Gauss–Jacobi is exact to the degree 2n − 1 for p = %f', (p) => {
    for (const n of [1, 2, 9, 101]) {
      const degree = 2 * n - 1;
      const exact = (p + 1) / (p + 1 + degree);
      expect(integral(gaussJacobi(n, p), (s) => (1 - s) ** degree)).toBeCloseTo(exact, 13);
    }
  });

  test('Radau ends at 1 and is exact to the degree 2n − 2', () => {
    const rule = gaussRadau(12);
    expect(rule.nodes[11]).toBe(1);
    for (const degree of [0, 1, 22])
      expect(integral(rule, (s) => s ** degree)).toBeCloseTo(1 / (degree + 1), 14);
  });
});
