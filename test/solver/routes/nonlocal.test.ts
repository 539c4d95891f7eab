// Nonlocal terms and constraints.
import { describe, expect, test } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';
import { checkExact } from '../../../src-solver/studies/check.ts';
import { makeExact } from '../../../src-solver/studies/make-exact.ts';
import CASES from './nonlocal.json' with { type: 'json' };
import {
  all,
  CIRCLE,
  ends,
  exact,
  expectValues,
  frameError,
  initial,
  plane,
  refusal,
  typed,
  UNIT,
} from './support.ts';

const onCircle = (equations, rest, t = 1) => typed(equations, CIRCLE, t, 'periodic', rest);
const onTorus = (equations, rest, t = 1) => plane(onCircle(equations, rest, t), CIRCLE);
const steady = ({ domain: { x }, ...problem }) => ({ ...problem, domain: { x } });

const MOMENTUM = [
  'u_t + u*u_x + v*u_y + p_x = 0.05*(u_xx + u_yy)',
  'v_t + u*v_x + v*v_y + p_y = 0.05*(v_xx + v_yy)',
];
const VORTICITY = ['w_t + (1 + p_y)*w_x - p_x*w_y = 0.01*(w_xx + w_yy)', 'p_xx + p_yy = -w'];
const KP = '(u_t + 6*u*u_x + u_xxx)_x - 3*u_yy = 0';

// Each has values at its probes from an exact solution or an independent program.
test.each(CASES)('$name', ({ problem, values, within }) =>
  expectValues(solve(problem), { expect: values, tolerance: within }),
);

// prettier-ignore
const EXACT = {
  'a complex symbol of a real operator': onCircle('u_t + multiplier(i*k, u) = 0', exact('exp(sin(x - t))')),
  'an odd symbol on a complex field': onCircle('u_t + i*multiplier(k, u) = 0', exact('exp(i*sin(x - t))')),
  'a symbol in a parameter, from t = 5': onCircle('u_t + multiplier(c, u_x) = 0', { parameters: { c: 'sqrt(tanh(k)/k)' }, ...exact('cos(x - sqrt(tanh(1))*t)') }, [5, 6]),
  'a product with a transform': onCircle('u_t = u*hilbert(u)', exact('4*cos(x)/((2 - t*sin(x))^2 + t^2*cos(x)^2)')),
  'nested transforms of a square and a source': onCircle('u_t + hilbert(hilbert(u_x) + u^2) = hilbert(exp(2*sin(x + t)))', exact('exp(sin(x + t))')),
  'the transform of a rate': onCircle('u_t + u_x + hilbert(u_xt) = 0', exact('cos(2*(x - t/3))')),
  'a multiplier on a level of 300': onCircle('u_t + multiplier(1 + k^2, u) = 300', exact('300 + cos(x)*exp(-2*t)')),
  'a varying coefficient': onCircle('u_t + (2 + u)*fractionalLaplacian(u, 0.8) = (1 + exp(-t)*sin(x))*exp(-t)*sin(x)', exact('exp(-t)*sin(x)')),
  'fractional in space and time': onCircle('caputo(u, 0.6) = -fractionalLaplacian(u, 0.75)', exact('mittagLeffler(0.6, -2^1.5*t^0.6)*sin(2*x)')),
  'a steady fractional problem': steady(onCircle('u + fractionalLaplacian(u, 0.5) + u^3 = 2*sin(x) + sin(x)^3', exact('sin(x)'))),
  'a shifted rectangle in SI units': plane(typed('u_t = -1e-3*fractionalLaplacian(u, 0.5)', [1e-3, 3e-3], 0.2, 'periodic', exact('1e-9*exp(-sqrt(5)*pi*t)*sin(1e3*pi*(x + 2*y))')), [-1e-3, 0]),
  'an integral in the place of a condition': typed('u_t = u_xx', UNIT, 1, ends(['u = 0'], ['integral(u) = exp(-t)*(1 - cos(1))']), exact('exp(-t)*sin(x)')),
  'an integral over a part': onCircle('u_t = u_xx + integral(u*(x < 1)) - exp(-t)*(1 - cos(1))', exact('exp(-t)*sin(x)')),
  'an integral in SI units': typed('u_t = 1e-9*u_xx - 1e3*integral(u)', [0, 1e-4], 10, all('u_x = 0'), exact('1e-9*(exp(-0.1*t) + exp(-0.1*pi^2*t)*cos(pi*x/1e-4))')),
  'a point and an integral in the plane': plane(typed('u_t = u_xx + u_yy + valueAt(u, 0.5, 0.25)*integral(u) - exp(-4*pi^2*t)*sin(pi/4)*4/pi^2', UNIT, 0.1, all('u = 0'), exact('exp(-2*pi^2*t)*sin(pi*x)*sin(pi*y)')), UNIT),
  'a stream function': onTorus(VORTICITY, { exact: { w: '2*p0', p: 'p0' }, parameters: { p0: 'sin(x - t)*cos(y)*exp(-0.02*t)' } }),
  'a stream function with implicit steps': onTorus(['caputo(w, 0.5) = w_xx + w_yy + 4*p0 + 2*gamma(1.5)*sin(x)*cos(y)', VORTICITY[1]], { exact: { w: '2*p0', p: 'p0' }, parameters: { p0: 'sin(x)*cos(y)*(1 + sqrt(t))' } }),
  'a pressure, with its constraint first': onTorus(['u_x + v_y = 0', ...MOMENTUM], { exact: { u: '1 + sin(x - t)*cos(y)*exp(-0.1*t)', v: '-cos(x - t)*sin(y)*exp(-0.1*t)', p: '(cos(2*(x - t)) + cos(2*y))/4*exp(-0.2*t)' } }),
};

describe.each(Object.entries(EXACT))('%s', (_, problem) => {
  test('is solved within its estimate', () => {
    const result = solve(problem, { frameErrors: false });
    expect([result.status, result.warnings]).toEqual(['done', []]);
    expect(frameError(result)).toBeLessThanOrEqual(2.5 * result.estimatedError);
  });

  test('passes the check of its exact solution', () => {
    expect(checkExact(problem).consistent).toBe(true);
  });
});

test('a block spreads under the half Laplacian as the Poisson kernel says', () => {
  const spread = (x) => Math.atan(Math.tan(x / 2) / Math.tanh(0.5)) / Math.PI;
  const rest = { ...initial('x > 2 and x < 3.3'), probes: [{ x: 3 }], method: { tolerance: 1e-6 } };
  const { probes, warnings } = solve(onCircle('u_t = -fractionalLaplacian(u, 0.5)', rest));
  expect(warnings).toEqual([]);
  expect(probes[0].u).toBeCloseTo(spread(1) - spread(-0.3), 11);
});

test('a wrong exact solution is found out, and made exact', () => {
  const problem = onCircle('u_t + u*hilbert(u_x) + integral(u^2) = u_xx', exact('exp(-t)*sin(x) + t'));
  expect(checkExact(problem).consistent).toBe(false);
  expect(frameError(solve(makeExact(problem), { frameErrors: false }))).toBeLessThan(1e-8);
});

test('initial data, expressions and invariants take nonlocal terms', () => {
  const { probes, invariants } = solve(
    onCircle('u_t = 0*u_x - u', {
      ...initial('hilbert(cos(x)) + 1/integral(1)'),
      expressions: { total: 'integral(u)', turned: 'hilbert(u)' },
      invariants: { energy: 'u*hilbert(u_x)' },
      probes: [{ x: 1 }],
    }),
  );
  expect(probes[0].total).toBeCloseTo(Math.exp(-1), 12);
  expect(probes[0].turned).toBeCloseTo(-Math.cos(1) * Math.exp(-1), 12);
  expect(invariants.energy.initial).toBeCloseTo(Math.PI, 12);
});

test("a problem's own integral and k stay its own", () => {
  const rest = { parameters: { integral: 2, k: 3 }, ...exact('exp(-5*t)*sin(x)') };
  expect(frameError(solve(onCircle('u_t = integral*u_xx - k*u', rest)))).toBeLessThan(1e-10);
});

test.each([
  [
    typed('u_t + hilbert(u_x) = 0', UNIT, 1, all('u = 0'), initial(0)),
    'equations[0]',
    /hilbert .* needs periodic sides/,
  ],
  [onCircle('u_t = hilbert(u_x)', initial('sin(x)')), 'equations[0]', /ill-posed/],
  [onCircle('u_t + multiplier(k, u) = 0', initial('sin(x)')), 'equations[0]', /abs\(k\)/],
  [
    onCircle('u_t + multiplier(k^2, u) = 0', { parameters: { k: 1 }, ...initial(0) }),
    'equations[0]',
    /Rename/,
  ],
  [onCircle('u_t = valueAt(u, 7)', initial(0)), 'equations[0]', /outside the domain/],
  [onTorus(KP, initial('exp(cos(x) + cos(y))')), 'initial.u', /break a constraint.*mean along x/],
  [onTorus(VORTICITY, { initial: { w: '1 + sin(x)' } }), 'initial.w', /constraint of equation 2/],
  [
    onTorus([...MOMENTUM, 'u_x + v_y = 0'], initial('sin(x)', { v: 0 })),
    'initial',
    /constraint that equation 3 states/,
  ],
  [
    plane(typed([...MOMENTUM, 'u_x + v_y = 0'], UNIT, 1, all('u = 0', 'v = 0'), initial(0, { v: 0 })), UNIT),
    'boundary',
    /needs periodic sides/,
  ],
])('refusal %#', (problem, key, message) => {
  expect(refusal(problem)).toMatchObject({ key, message: expect.stringMatching(message) });
});

test('data that break a constraint slightly are named, and the estimate covers it', () => {
  const rest = { ...initial('0.1*sin(x + y) + 1e-6*cos(y)'), method: { effort: 0.05 } };
  const { warnings, estimatedError } = solve(onTorus(KP, rest, 0.2));
  expect(warnings.join()).toContain('slightly break a constraint');
  expect(estimatedError).toBeGreaterThan(4e-7);
});

test('a source that breaks a constraint later fails the run', () => {
  const { status, message } = solve(onCircle(['w_t = w_xx + t', 'p_xx = w'], { initial: { w: 'sin(x)' } }));
  expect([status, message]).toEqual(['failed', expect.stringContaining('breaks a constraint of equation 2')]);
});
