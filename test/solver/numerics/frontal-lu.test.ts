import { describe, expect, it } from 'vitest';
import { FrontalLu, FrontalMemory } from '../../../src-solver/numerics/frontal-lu.ts';
import { mergeTree } from '../../../src-solver/numerics/merge-tree.ts';
import { distance, noise } from './vectors.ts';

/** A ring of elements, each with some unknowns of its own and some in common with either neighbour. */
function ring(count, inner, shared) {
  const size = count * (inner + shared);
  const elements = Array.from({ length: count }, (_, e) =>
    Int32Array.from({ length: inner + 2 * shared }, (_, k) => (e * (inner + shared) + k) % size),
  );
  const neighbours = elements.map((_, e): [number, number] => [e, (e + 1) % count]);
  const lu = new FrontalLu(size, elements, mergeTree(count, neighbours), new FrontalMemory());
  return { size, elements, lu };
}

describe('the multifrontal LU', () => {
  // Iterative refinement would hide a small fault here from the tests of the finite elements.
  it.each([
    [5, 0, 3],
    [7, 1, 1],
    [12, 21, 6],
    [3, 36, 9],
    [2, 150, 5],
  ])(
    'solves real and complex systems with %i elements of %i inner and twice %i shared unknowns',
    (count, inner, shared) => {
      const { size, elements, lu } = ring(count, inner, shared);
      const matrices = [2, 1, 2].map((width) => elements.map(({ length }) => noise(width * length * length)));
      const ones = new Float64Array(2 * elements[0].length).fill(1);
      const fill = (e, k, front) => {
        const block = matrices[k][e];
        if (k === 1) return front.add(block, 0, 0, ones, 1, 0);
        for (const part of [0, 1])
          front.add(
            block.filter((_, at) => at % 2 === part),
            0,
            0,
            ones,
            1 - part,
            part,
          );
      };
      expect(lu.factor([true, false, true], fill)).toBe(true);
      matrices.forEach((blocks, k) => {
        const [x, y] = [noise(size), noise(size)];
        const [re, im] = [new Float64Array(size), new Float64Array(size)];
        elements.forEach((unknowns, e) =>
          unknowns.forEach((row, i) =>
            unknowns.forEach((column, j) => {
              const at = i * unknowns.length + j;
              const [a, b] = k === 1 ? [blocks[e][at], 0] : blocks[e].subarray(2 * at, 2 * at + 2);
              re[row] += a * x[column] - b * y[column];
              im[row] += a * y[column] + b * x[column];
            }),
          ),
        );
        lu.solve(k, re, im);
        expect(Math.max(distance(re, x), distance(im, y))).toBeLessThan(1e-9);
      });
    },
  );

  it('says that a matrix is singular', () => {
    for (const isComplex of [false, true]) expect(ring(4, 1, 1).lu.factor([isComplex], () => {})).toBe(false);
  });
});
