import { Matrix as Oracle, inverse as oracleInverse, solve as oracleSolve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { Banded, CyclicBanded } from '../../../src-solver/numerics/banded.ts';
import {
  apply,
  identity,
  inverse,
  matrix,
  multiply,
  FixedMatrix,
  transpose,
} from '../../../src-solver/numerics/dense.ts';
import { Lu } from '../../../src-solver/numerics/lu.ts';
import { distance, noise } from './vectors.ts';

const random = (rows, columns) => ({ rows, columns, data: noise(rows * columns) });
const oracle = ({ rows, columns, data }) => Oracle.from1DArray(rows, columns, Array.from(data));
const solved = (a, b) => oracleSolve(oracle(a), Oracle.columnVector(Array.from(b))).to1DArray();
const SIZES = [1, 2, 3, 4, 5, 7, 9, 18, 32, 67, 130];

describe('products', () => {
  test.each([
    [1, 1, 1],
    [2, 3, 5],
    [7, 4, 6],
    [13, 1, 3],
    [101, 300, 7],
    [5, 530, 9],
  ])('%i × %i × %i', (m, k, n) => {
    const [a, b, x] = [random(m, k), random(k, n), noise(k)];
    expect(distance(multiply(a, b).data, oracle(a).mmul(oracle(b)).to1DArray())).toBeLessThan(1e-13);
    expect(distance(new FixedMatrix(a).apply(x), apply(a, x))).toBeLessThan(1e-13);
    expect(distance(transpose(a).data, oracle(a).transpose().to1DArray())).toBe(0);
  });
});

describe('dense LU', () => {
  test.each(SIZES)('solves and inverts at order %i', (n) => {
    const [a, b, lu] = [random(n, n), noise(n), new Lu(n)];
    const expected = solved(a, b);
    expect(lu.factor(a)).toBe(true);
    lu.solve(b);
    expect(distance(b, expected)).toBeLessThan(1e-10);
    expect(distance(inverse(a).data, oracleInverse(oracle(a)).to1DArray())).toBeLessThan(1e-10);
  });

  test('reports a singular or invalid matrix', () => {
    expect(new Lu(6).factor(matrix(6, 6, () => 1))).toBe(false);
    expect(new Lu(6).factor(matrix(6, 6, (i, j) => (i === 5 && j === 2 ? NaN : Number(i === j))))).toBe(
      false,
    );
    expect(inverse(matrix(2, 2)).data[0]).toBeNaN();
  });

  test('keeps its factors while thousands of others pass through a bounded memory', () => {
    const [a, b, lu, other] = [random(20, 20), noise(20), new Lu(20), identity(64)];
    const expected = solved(a, b);
    lu.factor(a);
    const kernelMemory = () => process.memoryUsage().external - process.memoryUsage().arrayBuffers;
    const before = kernelMemory();
    for (let k = 0; k < 3000; k++) new Lu(64).factor(other);
    lu.solve(b);
    expect(distance(b, expected)).toBeLessThan(1e-11);
    expect(kernelMemory() - before).toBeLessThan(30e6);
  });
});

describe('band LU', () => {
  test.each([
    [1, 0, 0, false],
    [9, 1, 1, false],
    [40, 3, 2, false],
    [60, 15, 14, false],
    [5, 4, 4, true],
    [30, 3, 3, true],
    [31, 2, 2, true],
  ])('order %i, bands %i and %i, cyclic %s', (n, lower, upper, cyclic) => {
    const band = cyclic ? new CyclicBanded(n, lower) : new Banded(n, lower, upper);
    const [full, b] = [matrix(n, n), noise(n)];
    for (let i = 0; i < n; i++) {
      noise(lower + upper + 1).forEach((value, k) => {
        const j = i - lower + k;
        if (!cyclic && (j < 0 || j >= n)) return;
        band.add(i, j, value);
        full.data[i * n + ((j + n) % n)] += value;
      });
    }
    const expected = solved(full, b);
    expect(band.factor()).toBe(true);
    band.solve(b);
    expect(distance(b, expected)).toBeLessThan(1e-9);
  });

  test('reports a singular matrix', () => expect(new Banded(4, 1, 1).factor()).toBe(false));
});
