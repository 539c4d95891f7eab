import { describe, expect, it } from 'vitest';
import { iterationSpeed } from '../../../src-solver/run/iteration-speed.ts';
import { solve } from '../../../src-solver/solve.ts';
import {
  DISC,
  inside,
  L_SHAPE,
  poisson,
  polygon,
  solveExample,
  SQUARE,
  withExact,
} from '../poisson-problems.ts';

const chebyshev = (problem, options = {}) =>
  solve({ ...problem, method: { name: 'fim-chebyshev', ...options } });
const trapezoid = (problem, nodes?, fitPoints?) =>
  solve({ ...problem, method: { name: 'fim-trapezoid', nodes, fitPoints } });
const expectWithin = (value, wanted, share) => expect(Math.abs(value / wanted - 1)).toBeLessThan(share);

const SHIFTED = withExact({ x: [2, 3.5], y: [-4, -3] }, 'sin(2*x + y)', {
  alpha: 'y',
  gamma: -1,
  f: '2*y*cos(2*x + y) - 5*sin(2*x + y) - 2*u + sin(2*x + y) + u_y - cos(2*x + y)',
});

// (1 + x²) u_xx + u_xy / 2 + exp(y + 3) u_yy = g for u = sin(2x + y), as in section 5.3 of the thesis.
const second = (mixed) =>
  withExact({ x: [2, 3.5], y: [-4, -3] }, 'sin(2*x + y)', {
    s: 'sin(2*x + y)',
    f: `-5*s - x^2*(u_xx + 4*s) - ${mixed}*(u_xy + 2*s) - (exp(y + 3) - 1)*(u_yy + s)`,
  });

describe('fim-chebyshev', () => {
  it('repairs a grid whose lines meet the boundary in coinciding points', () => {
    const warnings = (n) => solveExample('duangpan-5-6', { nodes: [n, n] }).warnings;
    expect(warnings(5)).toEqual([]);
    expect(warnings(10)).toContainEqual(expect.stringContaining('10 × 11'));
  });

  it('converges spectrally on a shifted rectangle', () => {
    const errors = [6, 9, 12].map((n) => chebyshev(SHIFTED, { nodes: [n + 2, n] }).errors.u.max);
    expect(errors[1]).toBeLessThan(errors[0] / 100);
    expect(errors[2]).toBeLessThan(errors[1] / 100);
  });

  it.each([1e-4, 1e4])('works on a disc of radius %d in a loose box', (r) => {
    const domain = inside(`x^2 + y^2 <= ${r}^2`, { x: [-3 * r, 2 * r], y: [-r, 5 * r] });
    expect(chebyshev(withExact(domain, `exp(x/${r})*cos(y/${r})`, {})).errors.u.max).toBeLessThan(1e-9);
  });

  it("falls back on Newton's method, and fails where there is no solution", () => {
    const options = { nodes: [10, 11] };
    const stiff = chebyshev(
      poisson(DISC, { parameters: { f: '10*u^3' }, boundary: { all: ['u = 1'] } }),
      options,
    );
    expect(stiff.warnings.join()).toMatch(/Newton's method was used/);
    expect(chebyshev(poisson(DISC, { parameters: { f: '-2.1*exp(u)' } }), options).status).toBe('failed');
  });

  it("takes second derivatives in the source, by Newton's method", () => {
    expect(chebyshev(second(0.5), { nodes: [14, 12], iteration: 'newton' }).errors.u.max).toBeLessThan(1e-8);
  });

  it('fails where they make the equation hyperbolic, and is the method that auto points to on a region', () => {
    expect(chebyshev(second(20), { nodes: [7, 6], iteration: 'newton' }).message).toMatch(/not elliptic/);
    const { domain, ...rest } = second(0.5);
    const region = { inside: 'x + y < 0' };
    const onRegion = { ...rest, domain: { ...domain, region } };
    expect(() => solve({ ...onRegion, parameters: { f: 'u_xy^2' } })).toThrow(/parameters.f.*fim-chebyshev/);
    expect(solve(onRegion).errors.u.max).toBeLessThan(1e-8);
    expect(solve(second(0.5)).errors.u.max).toBeLessThan(1e-8);
  });

  it('finds the order and the rate of an iteration, whatever rounding does at its end', () => {
    const speed = (iterations) => iterationSpeed({ method: { name: 'fim-chebyshev' }, iterations });
    const linear = Array.from({ length: 20 }, (_, m) => 0.25 ** m);
    expect(speed([0.3, 5, ...linear])).toEqual({ order: 1, rate: 0.25 });
    expect(speed([1e-1, 1e-2, 1e-4, 1e-8, 3e-13, 2e-13, 1e-13]).order).toBeCloseTo(2, 10);
    expect(speed([1, 0])).toBeUndefined();
  });

  it('warns when the boundary values are missed', () => {
    expect(chebyshev(poisson(polygon(L_SHAPE))).warnings.join()).toMatch(/misses the boundary values.*auto/);
  });

  it('refuses holes, fluxes, and a source that is undefined outside the region', () => {
    expect(() => chebyshev(poisson(inside('x^2 + y^2 >= 0.1')))).toThrow(/hole.*auto/);
    expect(() => chebyshev(poisson(DISC, { boundary: { all: ['u_n = 0'] } }))).toThrow(/auto/);
    const rooted = poisson(DISC, { parameters: { f: 'sqrt(1 - x^2 - y^2)' } });
    expect(() => chebyshev(rooted)).toThrow(/outside the region.*auto/);
  });
});

describe('fim-trapezoid', () => {
  it.each([
    [21, 2.4396e-4],
    [41, 6.0778e-5],
  ])('gives the known error on %i nodes', (n, max) => {
    expectWithin(solveExample('trapezoid-elliptic', { nodes: [n, n] }).errors.u.max, max, 0.005);
  });

  it('is of second order on a shifted rectangle', () => {
    const [coarse, fine] = [1, 2].map((k) => trapezoid(SHIFTED, [24 * k + 1, 14 * k + 1]).errors.u.max);
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
  });

  const mixed = {
    ...second(0),
    boundary: {
      left: ['u_n = -2*cos(2*x + y)'],
      right: ['u = s'],
      bottom: ['u_y - x*u = cos(2*x + y) - x*s'],
      top: ['u_n = cos(2*x + y)'],
    },
  };

  it.each([undefined, 12])(
    'is of second order for (2.27) with Neumann and Robin sides, and fitPoints %s',
    (points) => {
      const [coarse, fine] = [
        [13, 9],
        [25, 17],
      ].map((nodes) => trapezoid(mixed, nodes, points).errors.u.max);
      expect(Math.abs(Math.log2(coarse / fine) - 2)).toBeLessThan(0.15);
    },
  );

  it('takes a typed equation, in any names and with either sign', () => {
    const typed = (nodes) =>
      solve({
        version: 1,
        equation: 'custom',
        equations: ['-(1 + x^2)*T_xx - 2*T_yy + T = (8 - x^2)*exp(x)*cos(2*y)'],
        domain: { x: [1, 2], y: [0, 0.5] },
        exact: { T: 'exp(x)*cos(2*y)' },
        boundary: { all: 'exact', left: ['T_n + T = 0'], bottom: ['T_y = 0'] },
        method: { name: 'fim-trapezoid', nodes },
      }).errors.T.max;
    expect(Math.abs(Math.log2(typed([21, 13]) / typed([41, 25])) - 2)).toBeLessThan(0.15);
  });

  it('gives the nine-point solution if the fit has a point on every grid line', () => {
    const [plain, fitted] = [undefined, 11].map(
      (points) => trapezoid(mixed, [11, 8], points).frames[0].values.u,
    );
    plain.forEach((value, k) => expect(fitted[k]).toBeCloseTo(value, 8));
  });

  it.each([
    [{ parameters: { f: '-abs(x - 0.3)*u_xx' } }, /not smooth.*auto/],
    [{ parameters: { f: '2*u_xx' } }, /not elliptic/],
    [{ parameters: { f: 'u_xy' } }, /linear.*fim-chebyshev/],
    [{ boundary: { all: ['u_n = 0'] } }, /constant.*auto/],
    [{ boundary: { all: ['u_n = u^2'] } }, /linear.*auto/],
  ])('refuses %j', (changes, message) =>
    expect(() => trapezoid(poisson(SQUARE, changes), [9, 9])).toThrow(message),
  );

  it('refuses a region and a nonlinear source', () => {
    expect(() => trapezoid(poisson(DISC), [9, 9])).toThrow(/rectangle.*auto/);
    expect(() => trapezoid(poisson(SQUARE, { parameters: { f: 'u^2' } }), [9, 9])).toThrow(/linear.*auto/);
  });
});
