import { expect, test } from 'vitest';
import {
  cellAxis,
  chebyshevLobattoAxis,
  chebyshevZerosAxis,
  fourierAxis,
  periodicAxis,
  uniformAxis,
} from '../../../src-solver/grid/axes.ts';
import { derivative } from '../../../src-solver/grid/derivative.ts';
import { pointSampler, valueAt } from '../../../src-solver/grid/interpolate.ts';
import { coordinates, tensorGrid } from '../../../src-solver/grid/nodes.ts';
import { integrate } from '../../../src-solver/grid/quadrature.ts';

const axes = {
  fourier: (interval, extra) => fourierAxis(interval, 8 + extra),
  zeros: (interval, extra) => chebyshevZerosAxis(interval, 24 + extra),
  lobatto: ([a, b], extra) => chebyshevLobattoAxis([a, a + 0.4 * (b - a), b], [18, 21 + extra]),
  uniform: (interval, extra) => uniformAxis(interval, 160 + extra, 8),
  periodic: (interval, extra) => periodicAxis(interval, 160 + extra, 7),
  cells: (interval, extra) => cellAxis(interval, 160 + extra, 8, true),
};

test.each(Object.keys(axes))('a %s grid interpolates, differentiates and integrates', (kind) => {
  const grid = tensorGrid(axes[kind]([1, 3], 0), axes[kind]([-4, -1], 3));
  const [p, q] = [Math.PI, (2 * Math.PI) / 3];
  const f = (x, y) => 2 + Math.sin(p * x + 0.3) * Math.cos(q * y);
  const { x, y } = coordinates(grid);
  const values = x.map((_, k) => f(x[k], y[k]));

  for (const [a, b] of [
    [1.234, -2.5],
    [1, -4],
    [3, -1],
    [2.999, -3.999],
  ])
    expect(valueAt(grid, values, a, b)).toBeCloseTo(f(a, b), 9);
  const mixed = derivative(grid, derivative(grid, values, 'x'), 'y');
  const worst = Math.max(
    ...mixed.map((value, k) => Math.abs(value + p * q * Math.cos(p * x[k] + 0.3) * Math.sin(q * y[k]))),
  );
  expect(worst).toBeLessThan(1e-8);
  expect(integrate(grid, values)).toBeCloseTo(12, 12);
});

test.each(['fourier', 'zeros', 'lobatto'])(
  'a crowd of points reads the same interpolant of a %s axis',
  (kind) => {
    const grid = tensorGrid(axes[kind]([1, 3], 8));
    const rough = grid.x.nodes.map((_, i) => Math.sin(i * i));
    const xs = Float64Array.from({ length: 4001 }, (_, i) => 1 + i / 2000);
    const misfits = pointSampler(
      grid,
      xs,
    )(rough).map((value, i) => Math.abs(value - valueAt(grid, rough, xs[i])));
    expect(Math.max(...misfits)).toBeLessThan(1e-13);
  },
);
