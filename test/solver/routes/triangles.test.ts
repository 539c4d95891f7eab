import { describe, expect, it } from 'vitest';
import { triangleDerivative, triangleSampler, triangleWeights } from '../../../src-solver/grid/triangles.ts';
import { solve } from '../../../src-solver/solve.ts';
import { DISC, inside, L_SHAPE, poisson, polygon, SQUARE, withExact } from '../poisson-problems.ts';

const UNIT = { x: [0, 1], y: [0, 1] };
const SHIFTED = { x: [1, 3], y: [-1, 0.5] };
const CRACK = '(x^2 + y^2)^(1/4)*sin(atan2(y, x)/2)';
const BUMP = 'exp(-1e6*((x - 0.31)^2 + (y - 0.17)^2))';
const looser = (problem) => ({ ...problem, method: { tolerance: 1e-5 } });

describe('auto for poisson', () => {
  // prettier-ignore
  it.each([
    ['a singular corner', withExact(polygon(L_SHAPE), '(x^2 + y^2)^(1/3)*sin(pi/2 - 2/3*atan2(y - x, -x - y))', {})],
    ['a different condition on each side', withExact(SHIFTED, 'exp(x)*sin(y)', {}, {
      left: 'exact', right: ['u_x + 2*u = 3*exp(x)*sin(y)'], bottom: ['u_n = -exp(x)*cos(y)'], top: ['u_y = exp(x)*cos(y)'],
    })],
    ['one periodic direction', withExact(SHIFTED, 'sin(pi*x + 1)*exp(pi*y)', {}, { all: 'exact', left: 'periodic', right: 'periodic' })],
    ['radiation from a disc', withExact(DISC, '2 + x', {}, { all: ['u_n + u^4 = x + (2 + x)^4'] })],
    ['an oblique derivative', withExact(SHIFTED, 'x*y', {}, { all: 'exact', top: ['u_y + u_x/2 = x + y/2'] })],
    ['a change of condition', looser(withExact(inside('x^2 + y^2 <= 1 and y >= 0'), CRACK, {}, { all: [`(y <= 0 and x < 0 ? u_n : u - ${CRACK}) = 0`] }))],
    ['a source that jumps on a circle', withExact(DISC, 'r < 0.09 ? 0.09 - r - 0.09*log(0.09) : -0.09*log(r)', { r: 'x^2 + y^2', f: 'r < 0.09 ? -4 : 0' })],
    ['a very narrow source', looser(withExact(SQUARE, BUMP, { f: `(4e12*((x - 0.31)^2 + (y - 0.17)^2) - 4e6)*${BUMP}` }))],
    ['a source in the gradient', withExact(SHIFTED, 'log(x + y + 1)', { f: '-u_x^2 - u_y^2' })],
    ['a thin ellipse', withExact(inside('x^2 + 1e4*y^2 <= 1'), '1 - x^2 - 1e4*y^2', { f: -20002 })],
    ['two discs far from the origin', withExact(inside('r <= 0.09', { x: [9999, 10001], y: [-1, 1] }), '(0.09 - r)/2', { r: '(abs(x - 1e4) - 0.6)^2 + y^2', f: -2 })],
    ['a cusp', withExact(inside('y^2 <= x^3'), 'exp(x)*cos(y)', {})],
  ])('meets the tolerance, with an honest estimate, for %s', (_, problem) => {
    const { status, warnings, errors, estimatedError } = solve(problem);
    expect({ status, warnings }).toEqual({ status: 'done', warnings: [] });
    expect(errors.u.max).toBeLessThan(estimatedError + 1e-13);
  });

  it('counts the flank of a narrow source that reaches into large triangles', () => {
    const { errors, estimatedError } = solve({
      ...withExact({ x: [0, 1], y: [0, 1.5] }, 'sin(x + 2*y) + bump', {
        r: '((x - 0.682)^2 + (y - 0.5457)^2)/0.005^2',
        bump: '0.0035*exp(-r)',
        f: '4*(r - 1)*bump/0.005^2 - 5*sin(x + 2*y)',
      }),
      method: { tolerance: 1e-6 },
    });
    expect(errors.u.max).toBeLessThan(1.2 * estimatedError);
  });

  it('interpolates, differentiates and integrates on its curved triangles', () => {
    const [{ grid, values }] = solve(poisson(DISC)).frames;
    const sampled = triangleSampler(grid, [0.3, 0.6, 0.8], [-0.9, 0.8, 0.8])(values.u);
    expect([...sampled]).toEqual([expect.closeTo(0.05, 9), expect.closeTo(0, 9), NaN]);
    const slopes = triangleDerivative(grid, values.u, 'y');
    expect(Math.max(...slopes.map((slope, k) => Math.abs(slope + grid.y[k])))).toBeLessThan(1e-6);
    expect(triangleWeights(grid).reduce((sum, w, k) => sum + w * values.u[k], 0)).toBeCloseTo(Math.PI / 4, 9);
  });

  it('solves around jumps in the boundary values, and says where they are', () => {
    const lid = poisson(UNIT, {
      parameters: {},
      boundary: { all: ['u = 0'], top: ['u = 1'] },
      probes: [{ x: 0.5, y: 0.5 }],
    });
    const { probes, warnings, estimatedError } = solve(looser(lid));
    expect(Math.abs(probes[0].u - 0.25)).toBeLessThan(estimatedError);
    expect(warnings).toEqual([expect.stringMatching(/jump at.*\(0, 1\)/)]);
  });

  it.each([
    ['Neumann', withExact(DISC, 'x^2 + y^2 - 0.5', { f: 4 }, { all: ['u_n = 2'] })],
    [
      'periodic',
      withExact(
        { x: [1, 3], y: [0, 2] },
        'sin(pi*x)*cos(pi*y)',
        { f: '-2*pi^2*sin(pi*x)*cos(pi*y)' },
        'periodic',
      ),
    ],
  ])('says that a %s problem has many solutions, and gives that of mean 0', (_, problem) => {
    const { warnings, errors } = solve(problem);
    expect(warnings).toEqual([expect.stringMatching(/many solutions/)]);
    expect(errors.u.max).toBeLessThan(1e-8);
  });

  it.each([
    [poisson(UNIT, { boundary: { all: ['u_n = 0'] } }), /no solution.*balance/],
    [poisson(UNIT, { parameters: { f: 1, gamma: '2*pi^2' } }), /eigenvalue/],
    [poisson(polygon(L_SHAPE), { parameters: { gamma: 9.6397238440219 } }), /eigenvalue/],
    [poisson(UNIT, { parameters: { f: '-7*exp(u)' } }), /may have no solution.* 97(\.\d)?% of its strength/],
  ])('fails on a problem without a single solution: %#', (problem, message) => {
    expect(solve(problem)).toMatchObject({ status: 'failed', message: expect.stringMatching(message) });
  });

  it.each([
    [{ all: ['u = 0', 'u_n = 0'] }, /boundary.all.*exactly one/],
    [{ left: ['u = 0'] }, /boundary.right.*exactly one/],
    [{ all: ['u = 0'], left: ['u_y = 0'] }, /boundary.left\[0\].*along/],
  ])('refuses the boundary %j', (boundary, message) => {
    expect(() => solve(poisson(UNIT, { boundary }))).toThrow(message);
  });
});
