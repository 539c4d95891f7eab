import { describe, expect, test } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';
import { checkExact } from '../../../src-solver/studies/check.ts';
import { makeExact } from '../../../src-solver/studies/make-exact.ts';
import cases from './complex.json';
import { all, CIRCLE, ends, exact, EXACT, expectValues, frameError, plane, typed, UNIT } from './support.ts';

const steady = (...args) => {
  const problem = typed(...args);
  return { ...problem, domain: { x: problem.domain.x } };
};

const SOLITON = typed('i*u_t + u_xx + 2*abs(u)^2*u = 0', [-25, 25], 1, 'periodic', exact('sech(x)*exp(i*t)'));

test.each(cases)('$name', (one) => expectValues(solve(one.problem), one));

test.each(
  Object.entries({
    'Ginzburg–Landau, from t = 1': typed(
      'u_t = u + (1 + 0.5i)*u_xx - (1 - 0.7i)*abs(u)^2*u',
      [3, '3 + 20*pi'],
      [1, 6],
      'periodic',
      exact('sqrt(0.91)*exp(i*(0.3*x + 0.592*t))'),
    ),
    'the derivative Schrödinger equation': typed(
      'i*u_t + u_xx + i*(abs(u)^2*u)_x = 0',
      CIRCLE,
      1,
      'periodic',
      exact('0.8*exp(i*(2*x - 5.28*t))'),
    ),
    'a vortex in a trap': plane(
      typed(
        'i*u_t = -laplacian(u)/2 + (x^2 + y^2)/2*u',
        [-8, 8],
        1,
        'periodic',
        exact('(x + i*y)*exp(-(x^2 + y^2)/2 - 2*i*t)'),
      ),
      [-7, 7],
    ),
    'an electron in a box, in SI units': typed(
      'i*hbar*u_t = -hbar^2/(2*m)*u_xx',
      [0, 1e-9],
      1e-14,
      all('u = 0'),
      {
        parameters: { hbar: 1.0546e-34, m: 9.109e-31, k: 'pi/1e-9' },
        ...exact('4e4*sin(k*x)*exp(-i*hbar*k^2*t/(2*m))'),
      },
    ),
    'an odd power of the modulus, between walls': typed(
      'i*u_t + u_xx + abs(u)*u = 0',
      [-40, 40],
      1,
      all('u = 0'),
      exact('1.5*sech(x/2)^2*exp(i*t)'),
    ),
    'a third derivative between walls': typed(
      'i*u_t + u_xx + i*u_xxx = 0',
      [0, 3],
      1,
      EXACT,
      exact('exp(i*(2*x + 4*t))'),
    ),
    'a radial beam': typed(
      'i*u_t + u_xx + u_x/x = 0',
      [0, 15],
      0.5,
      ends(['u_x = 0'], ['u = 0']),
      exact('exp(-x^2/(1 + 4*i*t))/(1 + 4*i*t)'),
    ),
    'second order in time': typed('u_tt = u_xx - u', CIRCLE, 3, 'periodic', {
      initial: { u: 'cos(x)', u_t: 'i*sqrt(2)*cos(x)' },
      ...exact('cos(x)*exp(i*sqrt(2)*t)'),
    }),
    'a fractional Laplacian': typed(
      'i*u_t = fractionalLaplacian(u, 0.75)',
      CIRCLE,
      1,
      'periodic',
      exact('exp(i*(2*x - 2^1.5*t))'),
    ),
    'a Caputo derivative': typed(
      'i*caputo(u, 0.5) + u_xx = (2*i*sqrt(t/pi) - t)*exp(i*x)',
      CIRCLE,
      1,
      'periodic',
      exact('t*exp(i*x)'),
    ),
    'Helmholtz with an impedance condition': steady(
      'u_xx + 400*u = 0',
      UNIT,
      1,
      ends(['u = 1'], ['u_n = 20*i*u']),
      exact('exp(20*i*x)'),
    ),
    'an imaginary part that is all but 0': typed(
      'u_t = u_xx',
      UNIT,
      0.1,
      all('u = 0'),
      exact('exp(i*pi)*sin(pi*x)*exp(-pi^2*t)'),
    ),
  }),
)('%s is solved within its estimate', (_, problem) => {
  expect(checkExact(problem).consistent).toBe(true);
  const { warnings, accuracy, frames } = solve(problem);
  expect(warnings).toEqual([]);
  expect(accuracy.u.relative).toBeLessThan(1e-8);
  expect(Math.max(...frames.map(frameError))).toBeLessThan(2.5 * accuracy.u.error);
});

test('a result speaks of the field as it was typed', () => {
  const rest = {
    probes: [{ x: 1 }],
    gauges: [{ name: 'G', x: 1 }],
    output: { samples: 11 },
    expressions: { density: 'u*conj(u)', square: 'u^2' },
  };
  const result = solve({ ...SOLITON, ...rest });
  expect(result.complex).toEqual(['u']);
  expect([result.errors, result.accuracy].map(Object.keys)).toEqual([['u'], ['u']]);
  expect(result.invariants.mass.final).toBeCloseTo(2, 8);
  const size = 1 / Math.cosh(1);
  const expected = {
    u_re: size * Math.cos(1),
    u_im: size * Math.sin(1),
    u_abs: size,
    u_arg: 1,
    density: size ** 2,
    square_im: size ** 2 * Math.sin(2),
    square_arg: 2,
  };
  for (const [name, value] of Object.entries(expected)) {
    expect(result.probes[0][name]).toBeCloseTo(value, 7);
    expect(result.gauges[0].values[name].at(-1)).toBeCloseTo(value, 7);
  }
});

test('the method spectral keeps its order', () => {
  const [coarse, fine] = [0.02, 0.01].map(
    (dt) => solve({ ...SOLITON, method: { name: 'spectral', nodes: 256, dt } }).errors.u.max,
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(4, 0);
});

describe('an exact solution', () => {
  const wrong = typed(
    ['i*A_t + A_xx + g*abs(A)^2*A = v*A', 'v_t = v_xx + (abs(A)^2)_x'],
    UNIT,
    0.5,
    ends(['A = 0', 'v = 0'], ['A_n - i*g*A = 0', 'v_x = 0']),
    { parameters: { g: 2 }, exact: { A: '(1 + x)*exp(i*g*x*t)', v: 'cos(x + t)' } },
  );

  test('has one finding for each statement', () => {
    const { findings } = checkExact({ ...wrong, initial: { A: '1 + x + 0.25i' } });
    expect(findings.map(({ key }) => key)).toEqual([
      'equations[0]',
      'equations[1]',
      'initial.A',
      ...['left[0]', 'left[1]', 'right[0]', 'right[1]'].map((place) => `boundary.${place}`),
    ]);
    expect(findings[2]).toMatchObject({ residual: 0.25, consistent: false });
  });

  test('is made exact, for any value of a slider', () => {
    const made = makeExact(wrong);
    expect(Object.keys(made.parameters)).toEqual(['g', 'sourceA', 'sourceV']);
    expect(made.boundary.right[0]).toMatch(/^A_n - i\*g\*A = /);
    const result = solve({ ...made, parameters: { ...made.parameters, g: 1 } });
    expect(result.fields).toEqual(['A_re', 'A_im', 'v']);
    expect(frameError(result)).toBeLessThan(1e-8);
  });
});
