// Problems on which a solver is easily wrong without a word: pulses, odd units, jumps and coarse defaults. Each has
// independent `values` at its probes. It meets them `within` a bound, or else the user is told: by a `refusal`, by a
// `warning`, or by a warning whose estimate has `covered` the error.
import { describe, expect, test } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';
import { all, CIRCLE, ends, initial, named, plane, refusal, typed, UNIT } from './support.ts';
import CASES from './trust.json' with { type: 'json' };

test.each(CASES)('$name', ({ problem, values, within, ...told }) => {
  if (told.refusal) return expect(refusal(problem).message).toMatch(new RegExp(told.refusal));
  const { status, probes, warnings, notes = [], estimatedError } = solve(problem);
  const loud = warnings.filter((text) => !notes.includes(text)).join(' ');
  expect(status).toBe('done');
  if (told.warning) return expect(loud).toMatch(new RegExp(told.warning));
  const gaps = values.flatMap((own, k) =>
    Object.keys(own).map((field) => Math.abs(probes[k][field] - own[field])),
  );
  if (told.covered) expect(loud).toContain(told.covered);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(told.covered ? 2.5 * estimatedError : within);
});

describe('a name that nothing uses is named', () => {
  test.each([
    ['burgers', { nu: 0.1, viscosity: 1 }, /viscosity has no effect.*takes nu/],
    ['kdv', { a: 1, delta: 0.1 }, /delta has no effect.*\bmu\b/],
  ])('in %s', (equation, parameters, warning) => {
    const { warnings } = solve(named(equation, parameters, CIRCLE, 0.1, 'periodic', initial('0.1*sin(x)')));
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe('a derivative does not pass over a jump', () => {
  const heat = (equation, parameters) =>
    typed(equation, UNIT, 30, ends(['u = 1'], ['u = 0']), {
      parameters,
      ...initial('1 - x'),
      probes: [{ x: 0.5 }],
    });
  const D = 'x < 0.5 ? 3 : 1';

  test.each([
    ['u_t = D*u_xx + D_x*u_x', { D }],
    ['u_t = u_xx + K_xx', { K: 'abs(x - 0.5)' }],
  ])('in %s', (equation, parameters) => {
    expect(refusal(heat(equation, parameters)).message).toMatch(/jumps at x = 0.5/);
  });

  test('and the bracket keeps the flux continuous', () => {
    expect(solve(heat('u_t = (D*u_x)_x', { D })).probes[0].u).toBeCloseTo(0.75, 8);
  });
});

describe('the companion run', () => {
  const burgers = (method) =>
    solve(
      named('burgers', { nu: 0.1 }, UNIT, 0.4, all('u = 0'), {
        ...initial('sin(pi*x)'),
        exact: 'cole-hopf',
        method,
      }),
    );

  test('covers the error of a default resolution', () => {
    const { errors, estimatedError, warnings } = burgers({ name: 'fim-chebyshev' });
    expect(warnings).toEqual([]);
    expect(estimatedError).toBeGreaterThan(errors.u.max / 2.5);
    expect(estimatedError).toBeLessThan(errors.u.max * 10);
  });

  test('is not made for a resolution that the user wrote', () => {
    expect(burgers({ name: 'fim-chebyshev', nodes: 20, dt: 0.01 }).estimatedError).toBeUndefined();
  });
});

test('the shortfall beside a bore is a note, in the mean norm', () => {
  const rest = { initial: { h: 'x < 0.5 ? 2 : 1', u: 0 }, method: { effort: 0.05 } };
  const { warnings, notes, accuracy } = solve(named('shallow-water', {}, UNIT, 0.05, { all: 'wall' }, rest));
  expect(notes).toEqual([expect.stringContaining('mean error')]);
  expect(warnings).toEqual(notes);
  expect(accuracy.h.norm).toBe('mean');
});

test('an inflow that differs from the initial data is taken for a shock, not ignored', () => {
  const { status, message } = solve(
    typed('u_t + u*(1 - u)*u_x = 0', UNIT, 0.4, { left: ['u = 1'] }, initial(0)),
  );
  expect([status, message]).toEqual(['failed', expect.stringContaining('a shock or a fan')]);
});

test('a default step that passes over a pulse says where it is', () => {
  const rest = { ...initial('x'), method: { name: 'spectral' } };
  const { warnings } = solve(
    typed('u_t = u_xx + 1e6*exp(-((t - 0.3703)/1e-6)^2)', UNIT, 1, all('u_x = 0'), rest),
  );
  expect(warnings.join()).toMatch(/feature at t = 0.370/);
});

test('a narrow box is reported at its middle, with its whole width', () => {
  const rest = { ...initial('abs(x - 0.3) < 1e-4'), method: { name: 'spectral', dt: 0.01 } };
  const { warnings } = solve(typed('u_t = u_xx', UNIT, 0.1, 'periodic', rest));
  expect(warnings.join()).toMatch(/feature at x = 0.3 .*about 2e-4 wide/);
});

describe('a cause is named only on evidence', () => {
  const said = ({ message = '', warnings }) => [message, ...warnings].join(' ');

  test('a pulse that lifts the solution above its initial data is no overshoot', () => {
    const f = '1e6*exp(-((t - 0.37031)/1e-6)^2)*sin(pi*x)';
    const rest = { ...initial('sin(pi*x)'), method: { tolerance: 1e-4 } };
    expect(said(solve(named('burgers', { nu: 0.1, f }, UNIT, 0.4, all('u = 0'), rest)))).toBe('');
  });

  test('heat that is switched on late and misses its tolerance is not chaotic', () => {
    const rest = { ...initial(0), method: { effort: 0.2 } };
    const line = typed('u_t = u_xx + u_yy + (t > 0.5 and x + y < 0.7)', UNIT, 1, all('u = 0'), rest);
    const text = said(solve(plane(line, UNIT)));
    expect(text).toContain('was not met');
    expect(text).not.toMatch(/chaotic|singular|shock/);
  });

  test('the Lorenz system is chaotic', () => {
    const equations = ['a_t = 10*(b - a)', 'b_t = a*(28 - c) - b', 'c_t = a*b - 8/3*c'];
    const rest = { initial: { a: 1, b: 1, c: 20 } };
    expect(said(solve(typed(equations, UNIT, 25, 'periodic', rest)))).toContain('chaotic');
  });
});
