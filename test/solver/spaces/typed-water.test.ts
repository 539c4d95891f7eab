import { describe, expect, it } from 'vitest';
import { findEquation } from '../../../src-solver/equations/index.ts';
import { print } from '../../../src-solver/formula/print.ts';
import { prepare } from '../../../src-solver/input/prepare.ts';
import { typedOut } from '../../../src-solver/input/typed-out.ts';
import { largestOf } from '../../../src-solver/numerics/vectors.ts';
import { checkExact } from '../../../src-solver/studies/check.ts';
import { waterOf } from '../../../src-solver/system/water.ts';
import { run } from '../published/support.ts';
import { basin, cells, channel } from '../water-problems.ts';

const MASS = 'h_t + (h*u)_x = 0';
const FLUX = '(h*u)_t + (h*u^2 + g*h^2/2)_x';

const typed = (equations, parameters = {}, rest = {}) => ({
  ...channel([1, 3], 1, '1'),
  equation: 'custom',
  equations,
  parameters: { g: 9.81, ...parameters },
  ...rest,
});

/** What is recognised, as text, without the terms that are 0. */
function described(problem) {
  const water = waterOf(prepare(problem));
  const entries = Object.entries(water ?? {}).map(([key, value]) => [key, value.kind ? print(value) : value]);
  return water && Object.fromEntries(entries.filter(([, value]) => value && value !== '0'));
}

describe('the shallow-water equations are recognised', () => {
  const plain = { fields: ['h', 'u'], gravity: 9.81 };

  it('when named, with a step in the bed', () => {
    const parameters = { g: 2, z: 'x < 0.5 ? 0 : 0.25', manning: 0.5 };
    const found = { gravity: 2, bed: 'x < 0.5 ? 0 : 0.25', roughness: '0.5' };
    expect(described(channel([0, 1], 1, '1', { parameters }))).toEqual({ ...plain, ...found });
    expect(described(basin(1, '1', { parameters }))).toEqual({ fields: ['h', 'u', 'v'], ...found });
  });

  it.each([
    ['multiplied out', ['h_t = -u*h_x - h*u_x', 'h*u_t + u*h_t = -u^2*h_x - 2*h*u*u_x - g*h*h_x'], {}],
    ['scaled and swapped', [`(${FLUX})/3 = 0`, '-0.7*h_t = 0.7*(u*h)_x'], {}],
    ['with the surface', [MASS, '(h*u)_t + (h*u^2)_x + g*h*(h + b)_x = 0'], { bed: '0.3*sin(2*x)' }],
    ['with the bed first', [MASS, `${FLUX} = -g*b_x*h`], { bed: '0.3*sin(2*x)' }],
    ['with a depth at rest', [MASS, `${FLUX} = g*h*b_x`], { bed: '-(0.3*sin(2*x))' }],
    ['with a slope', [MASS, `${FLUX} = g*h*(0.5 - u*abs(u)/g/h^(4/3))`], { bed: '-(0.5*x)', roughness: '1' }],
    ['with rain', ['h_t + (h*u)_x = x*t', `${FLUX} = 0`], { rain: 'x*t' }],
    ['with friction', [MASS, `${FLUX} = -x*h*u - 0.5*u^2*sign(u)`], { drag: 'x', darcy: '4' }],
  ])('%s', (_, equations, found) => {
    const water = described(typed(equations, { b: '0.3*sin(2*x)' }));
    const bare = (terms) => JSON.stringify(terms).replace(/[()]/g, '');
    expect(JSON.parse(bare(water))).toEqual(JSON.parse(bare({ ...plain, ...found })));
  });

  it.each([
    ['-g*h*b_x', 'x < 2 ? 0 : 0.25'],
    ['-g*h*(b)_x', 'x < 2 ? 0 : 0.25'],
    ['2*g*h*b_x', '-(2*(x < 2 ? 0 : 0.25))'],
  ])('with a step in the bed, in %s', (force, expected) => {
    const { bed } = described(typed([MASS, `${FLUX} = ${force}`], { b: 'x < 2 ? 0 : 0.25' }));
    expect(bed).toBe(expected);
  });

  it.each([['-g*b_x'], ['-g*h*u*b_x'], ['-g*h*(b_x + c_x)']])('but a step in %s stays refused', (force) => {
    const parameters = { b: 'x < 2 ? 0 : 0.25', c: 'x < 1.5 ? 1 : 0' };
    expect(() => prepare(typed([MASS, `${FLUX} = ${force}`], parameters))).toThrow(/jumps at x/);
  });

  it('under other names, and in discharges', () => {
    const swapped = ['(u*h)_t + (u*h^2 + g*u^2/2)_x = 0', 'u_t + (u*h)_x = 0'];
    expect(described(typed(swapped))).toEqual({ ...plain, fields: ['u', 'h'] });
    const equations = [
      'p_t + (p*q/D)_x + (p^2/D + g*D^2/2)_y = -0.5*q - p*hypot(p, q)/D^(7/3)',
      'q_t + (q^2/D + g*D^2/2)_x + (p*q/D)_y = 0.5*p - q*hypot(p, q)/D^(7/3)',
      'D_t + q_x + p_y = 0',
    ];
    const rest = { domain: { x: [0, 1], y: [0, 1], t: [0, 1] }, initial: { D: 1, p: 0, q: 0 } };
    const { roughness, ...found } = described(typed(equations, {}, rest));
    expect(found).toEqual({ fields: ['D', 'q', 'p'], hasDischarges: true, gravity: 9.81, coriolis: '0.5' });
    expect(Number(roughness)).toBeCloseTo(1, 14);
  });

  it.each([
    ['the form in the velocity, whose bores differ', [MASS, 'u_t + (u^2/2 + g*h)_x = 0']],
    ['that form times h', [MASS, 'h*u_t + h*u*u_x + g*h*h_x = 0']],
    ['another pressure', [MASS, '(h*u)_t + (h*u^2 + h^1.4)_x = 0']],
    ['a tiny further flux', [MASS, `${FLUX} + 1e-12*(h^3)_x = 0`]],
    ['viscosity', [MASS, `${FLUX} = 0.01*u_xx`]],
    ['wind', [MASS, `${FLUX} = 0.01`]],
    ['friction of one sign', [MASS, `${FLUX} = -u^2`]],
    ['friction with a threshold', [MASS, `${FLUX} = -(abs(u) > 5 ? h*u : 0)`]],
    ['negative friction', [MASS, `${FLUX} = h*u`]],
    ['a narrow force beside the bed', [MASS, `${FLUX} = -g*h*(b_x + exp(-1e12*(x - 2)^2))`]],
    ['seepage', ['h_t + (h*u)_x = -h', `${FLUX} = 0`]],
    ['a jump in a flux', ['h_t + (h*u + (x < 2))_x = 0', `${FLUX} = 0`]],
    ['a slope that a periodic bed cannot have', [MASS, `${FLUX} = 0.1*h`], { boundary: 'periodic' }],
  ])('but not with %s', (_, equations, rest = {}) => {
    expect(described(typed(equations, { b: 'x^2' }, rest))).toBeUndefined();
  });
});

describe('a typed copy gets the result of the named equation', () => {
  const named = {
    equation: 'shallow-water-2d',
    domain: { x: [1, 4], y: [-1, 1], t: [2, 2.5] },
    parameters: { g: 9.81, z: '(x > 2.7)*0.4 + 0.8*y^2*(t > 2.2)', manning: '0.03 + 0.01*h' },
    forcing: { rain: '0.01*x', coriolis: 2, darcy: 0.1, drag: 't/10' },
    initial: { h: 'max(0, 0.3 + 0.5*(x < 2) - z)', u: 0, v: 0 },
    boundary: { left: ['h*u = 0.2'], right: 'open', bottom: ['h*v = -(h - 0.2)^1.5'], top: 'wall' },
    ...cells([14, 9]),
  };
  const gap = (a, b) => largestOf(a.map((value, k) => value - b[k]));
  const last = (problem) => run(problem).frames.at(-1).values;

  it('when it is typed out', () => {
    const copy = { ...typedOut(named, findEquation(named.equation)), method: named.method };
    const [own, wanted] = [copy, named].map(last);
    for (const field of ['h', 'u', 'v']) expect(gap(own[field], wanted[field])).toBeLessThan(1e-12);
  });

  it('in discharges, under other names and in another order', () => {
    const friction = '(t/10 + (0.1/8 + g*(0.03 + 0.01*D)^2/D^(1/3))*hypot(p, q)/D^2)';
    const own = last({
      ...named,
      equation: 'custom',
      equations: [
        `p_t + (p*q/D)_x + (p^2/D)_y + g*D*(D + b)_y + 2*q + ${friction}*p = 0`,
        'D_t = 0.01*x - q_x - p_y',
        `q_t + (q^2/D + g*D^2/2)_x + (p*q/D)_y = 2*p - g*D*b_x - ${friction}*q`,
      ],
      parameters: { g: 9.81, b: named.parameters.z },
      forcing: undefined,
      initial: { D: 'max(0, 0.3 + 0.5*(x < 2) - b)', p: 0, q: 0 },
      boundary: { ...named.boundary, left: ['q = 0.2'], bottom: ['p = -(D - 0.2)^1.5'] },
    });
    const { h, u } = last(named);
    expect(gap(own.D, h)).toBeLessThan(1e-12);
    expect(
      gap(
        own.q,
        h.map((depth, k) => depth * u[k]),
      ),
    ).toBeLessThan(1e-12);
  });
});

it('an exact solution is held to a wall under any names', () => {
  const equations = ['D_t + q_x = 0', 'q_t + (q^2/D + g*D^2/2)_x = 0'];
  const holds = (q) =>
    checkExact(typed(equations, {}, { initial: undefined, exact: { D: 1, q } })).consistent;
  expect([holds(0), holds(1)]).toEqual([true, false]);
});
