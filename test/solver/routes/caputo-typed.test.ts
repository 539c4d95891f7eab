import { describe, expect, test } from 'vitest';
import { equationTex } from '../../../src-solver/input/typeset.ts';
import { solve } from '../../../src-solver/index.ts';
import { mittagLeffler } from '../../../src-solver/numerics/mittag-leffler.ts';
import { checkExact } from '../../../src-solver/studies/check.ts';
import { makeExact } from '../../../src-solver/studies/make-exact.ts';
import cases from './caputo-typed.json';
import { expectValues } from './support.ts';

const typed = (equations, rest = {}) => ({
  version: 1,
  equation: 'custom',
  equations: [equations].flat(),
  domain: { x: [0, 1], t: [0, 1] },
  boundary: { all: ['u = 0'] },
  output: { frames: 6, times: [0.001] },
  ...rest,
});

/** The equation L u = L w, where `operator` is L with # for its operand. */
const forced = (operator, w, rest = {}) =>
  typed(`${operator.replaceAll('#', 'u')} = ${operator.replaceAll('#', 'w')}`, {
    parameters: { w },
    exact: { u: 'w' },
    boundary: { all: 'exact' },
    ...rest,
  });

const periodic = { domain: { x: [0, '2*pi'], t: [0, 1] }, boundary: 'periodic' };

/** Every frame has eight digits, and an error within the bound that the estimate promises. */
function expectHonest(problem) {
  const { status, frames, estimatedError, warnings } = solve(problem);
  const error = Math.max(...frames.flatMap(({ errors }) => Object.values(errors).map(({ max }) => max)));
  expect([status, warnings]).toEqual(['done', []]);
  expect(error).toBeLessThanOrEqual(Math.min(1e-8, 2.5 * estimatedError));
}

test.each(cases)('$name', (one) => {
  const result = solve(one.problem);
  expect(result.warnings).toEqual([]);
  expectValues(result, one);
});

describe('the error contract', () => {
  test.each([
    [0.05, 0, 1e-9],
    [0.99, 0, 1e9],
    [1.01, 1000, 1],
    [1.95, 5, 2],
  ])('holds for the order %f, from t = %f over %f', (alpha, start, span) => {
    const rate = alpha > 1 ? ' + s*mittagLeffler(alpha, 2, -pi^2*s^alpha)' : '';
    expectHonest(
      typed('span^alpha*caputo(u) = u_xx', {
        parameters: { alpha, span, s: `(t - ${start})/span` },
        domain: { x: [2, 3], t: [start, start + span] },
        initial: { u: '300 + sin(pi*x)', ...(rate && { u_t: 'sin(pi*x)/span' }) },
        exact: { u: `300 + (mittagLeffler(alpha, -pi^2*s^alpha)${rate})*sin(pi*x)` },
        boundary: { all: ['u = 300'] },
        output: { frames: 6, times: [start + span / 1000] },
      }),
    );
  });

  test.each(['1 + t', '1 - t', 't < 0.5 ? 0.3 : 0.8'])('holds for the order %s', (order) =>
    expectHonest(forced(`caputo(#, ${order}) - #_xx`, '(1 + t + t^3)*sin(2*x)')),
  );

  test.each([
    ['#_t - #_xx - (caputo(#, 0.5))_xx', '(1 + t^1.5)*cos(x)'],
    ['caputo(#, 1.6) + caputo(#, 0.8) - #_xx + #^3', '(1 + t + t^1.6)*cos(x)'],
    ['#_tt - caputo(#_xx, 0.5) - #_xx', 'sin(2*t + x)'],
    ['caputo((1 + x)*# + t*x, 0.6) - #_xx', '(2*t)^0.6*sin(2*x)'],
  ])('holds for %s', (operator, w) => expectHonest(forced(operator, w)));

  test('holds with a Caputo derivative in a condition of a wave', () => {
    const boundary = { left: ['u = w'], right: ['caputo(u, 0.5) + u_x = caputo(w, 0.5) + w_x'] };
    expectHonest(forced('#_tt - #_xx', 'sin(t + 2*x)', { boundary }));
  });

  test('holds for the order 1, with a source that starts like a root', () =>
    expectHonest(forced('caputo(#, 1) - #_xxt', 't^1.5*sin(2*x)')));

  test('holds with a fractional Laplacian', () => {
    const exact = { u: 'mittagLeffler(0.6, -2^1.5*t^0.6)*cos(2*x)' };
    expectHonest(typed('caputo(u, 0.6) = -fractionalLaplacian(u, 0.75)', { ...periodic, exact }));
  });

  test('holds for a nonlinear argument that is a field of its own', () =>
    expectHonest(
      typed(['caputo(w, 0.5) = u_xx + f', 'w = u^2'], {
        parameters: { g: '2 + t*x^2', f: '4*x^2*t^0.5/gamma(1.5) + 2*x^4*t^1.5/gamma(2.5) - 2*t' },
        exact: { u: 'g', w: 'g^2' },
        boundary: { all: ['u = g'] },
      }),
    ));
});

test.each([
  ['caputo(u, 1)', 'u_t', {}],
  ['caputo(u, 2)', 'u_tt', { u_t: 0 }],
])('%s is %s, digit for digit', (fractional, whole, rate) => {
  const [first, second] = [fractional, whole].map(
    (left) => solve(typed(`${left} = u_xx`, { initial: { u: 'sin(pi*x)', ...rate } })).frames,
  );
  expect(first).toEqual(second);
});

test.each(['caputo(u, 1.5)', 'u_tt'])(
  'spectral solves %s from rest, at the first order with Euler',
  (left) => {
    const alpha = left === 'u_tt' ? 2 : 1.5;
    const errorAt = (dt, stepping) =>
      solve(
        typed(`${left} = u_xx`, {
          domain: periodic.domain,
          boundary: { all: ['u_x = 0'] },
          exact: { u: `mittagLeffler(${alpha}, -t^${alpha})*cos(x)` },
          output: { frames: 2 },
          method: { name: 'spectral', nodes: 24, dt, stepping },
        }),
      ).errors.u.max;
    expect(errorAt(0.02, 'backward-euler') / errorAt(0.01, 'backward-euler')).toBeCloseTo(2, 0);
    expect(errorAt(0.02, 'radau5')).toBeLessThan(1e-9);
  },
);

describe('exact solutions', () => {
  test.each([
    typed('caputo(u, a) + u*u_x = u_xx', { parameters: { a: 1.5 }, exact: { u: '(1 + t + t^2)*sin(x)' } }),
    typed('caputo(u, 0.5 + t/4) = u_xx + u_yy', {
      domain: { x: [0, 1], y: [0, 2], t: [0, 1] },
      exact: { u: 'sin(x + y - t)' },
    }),
    typed('u_t = u_xx', {
      domain: { x: [0, 1], t: [2, 3] },
      output: {},
      boundary: { left: ['u = 0'], right: ['caputo(u, 0.5) + u_x = 0'] },
      exact: { u: '(t - 2)^2*cos(x) + t' },
    }),
    typed('i*caputo(u, 0.8) = caputo(hilbert(u), 0.3)', { ...periodic, exact: { u: 't^2*exp(i*x)' } }),
  ])('are made for $equations', (problem) => {
    expect(checkExact(problem).consistent).toBe(false);
    expect(checkExact(makeExact(problem)).consistent).toBe(true);
  });

  test('stay exact when the order is moved across 1', () => {
    const made = makeExact(typed('caputo(u, a) = u_xx', { parameters: { a: 0.5 }, exact: { u: 't + t^2' } }));
    expect(checkExact({ ...made, parameters: { ...made.parameters, a: 1.5 } }).consistent).toBe(true);
  });

  test('may have a kink in time', () => {
    const exact = { u: 'max(0, t - 0.4)*x' };
    const problem = typed('caputo(u, 0.5) = x*max(0, t - 0.4)^0.5/gamma(1.5)', { exact, boundary: {} });
    expect(checkExact(problem).residual).toBeLessThan(1e-10);
  });

  // The values are the power series at 30 digits and more (mpmath).
  test.each([
    [0.5, 0.5, -4, 0.016191753047510728],
    [0.9, 0, 1.4, 6.926138477519427],
    [1, 2, -0.02, 0.9900663346622349],
    [1.5, 2, -30, 0.01987558008733017],
    [1.95, 4, -4, 0.1340173790401494],
  ])('mittagLeffler(%f, %f, %f)', (alpha, beta, z, value) =>
    expect(mittagLeffler(alpha, beta, z) / value).toBeCloseTo(1, 11),
  );
});

test.each([
  ['caputo(u) = u_xx', 'equations[0]', /Give the order/],
  ['caputo(u, 2.5) = u_xx', 'equations[0]', /is 2.5, which is out of range/],
  ['caputo(u, 1.5) = u_xx', 'initial.u_t', /Give u_t/],
  ['caputo(u, x) = u_xx', 'equations[0]', /only on t/],
  ['caputo(u, 0.5 + t) = u_xx', 'equations[0]', /cannot cross 1/],
  ['caputo(u^2, 0.5) = u_xx', 'equations[0]', /w = u\^2/],
  ['caputo(t*u, 0.5) = u_xx', 'equations[0]', /do not change in time/],
  ['(caputo(u, 0.5))_t = u_xx', 'equations[0]', /time derivative of a Caputo/],
  ['caputo(caputo(u, 0.5), 0.5) = u_xx', 'equations[0]', /do not simply add/],
  ['caputo(u_t, 1.5) = u_xx', 'equations[0]', /up to 2/],
])('%s is refused', (equation, key, message) =>
  expect(() => solve(typed(equation, { initial: { u: 0 } }))).toThrow(
    expect.objectContaining({ key, message: expect.stringMatching(message) }),
  ),
);

test.each([
  ['cardinal-matrix', 'fractional-diffusion', 'alpha', '0.5 + t/4'],
  ['cardinal-matrix', 'fractional-diffusion', 'nu', '1 + u^2'],
  ['fim-chebyshev', 'fractional-bbmb', 'alpha', 1.5],
  ['fim-chebyshev', 'fractional-bbmb', 'f', '-u'],
])('%s leaves %s with %s = %s to auto', (name, equation, parameter, value) => {
  const parameters = { alpha: 0.5, nu: 1, [parameter]: value };
  const problem = typed([], {
    equation,
    equations: undefined,
    parameters,
    exact: { u: 0 },
    method: { name },
  });
  expect(() => solve(problem)).toThrow(
    expect.objectContaining({ key: `parameters.${parameter}`, message: expect.stringMatching(/auto/) }),
  );
});

test('a Caputo derivative is typeset with its order, and marks its field', () => {
  const problem = typed(['caputo(u, a) = v', 'caputo(v) = caputo(2*u, 0.3)'], { parameters: { a: 0.6 } });
  expect(equationTex(problem)).toEqual([
    'D_t^{0.6} u = v',
    'D_t^{\\alpha} v = D_t^{0.3}\\left(2\\,u\\right)',
  ]);
});
