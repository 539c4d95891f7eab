import { describe, expect, test } from 'vitest';
import { examples, findExample } from '../../../src-solver/examples.ts';
import { solve } from '../../../src-solver/index.ts';
import { withKey } from '../../../src-solver/problem/override.ts';
import { checkExact } from '../../../src-solver/studies/check.ts';
import { makeExact } from '../../../src-solver/studies/make-exact.ts';

const failing = (problem) =>
  checkExact(problem)
    .findings.filter(({ consistent }) => !consistent)
    .map(({ key }) => key);
const changed = (name, key, value) => withKey(findExample(name).problem, key, value);

describe('check', () => {
  test.each(examples.filter(({ problem }) => problem.exact))('$name', ({ name, problem }) => {
    // The formula of Fu et al.'s example 2 is not a solution.
    expect([...new Set(failing(problem))]).toEqual(name.startsWith('fu-2') ? ['equation'] : []);
  });

  test("Duangpan's example 4.3 with its source as printed", () => {
    const printed =
      '(t^(1 - alpha)/gamma(2 - alpha) + pi^2)*sin(pi*x) + pi*t*sin(pi*x) + pi*t^2/2*sin(2*pi*x)';
    const { consistent, residual } = checkExact(changed('duangpan-4-3', 'parameters.f', printed));
    expect(consistent).toBe(false);
    expect(residual).toBeGreaterThan(4);
  });

  test('a wrong initial value, boundary value or order is named', () => {
    expect(failing(changed('fu-1', 'initial.v', '1.001*sin(x)'))).toEqual(['initial.v']);
    expect(
      failing(changed('fu-1', 'boundary', { left: ['u = 0', 'v = 0'], right: ['u = 0', 'v_n = exp(-t)'] })),
    ).toEqual(['boundary.right[1]']);
    expect(failing(changed('zhu-4', 'exact.u', 'exp(x)*mittagLeffler(alpha, 0.5001*t^alpha)'))).toContain(
      'equation',
    );
  });

  test('a shock must move at its own speed', () => {
    const shock = (speed) => ({
      equation: 'burgers',
      parameters: { nu: 0 },
      domain: { x: [-1, 1], t: [0, 1] },
      exact: { u: `x < ${speed}*t ? 1 : 0` },
      boundary: { all: 'open' },
    });
    expect([failing(shock(0.5)), failing(shock(0.51))]).toEqual([[], ['exact']]);
  });

  test('a normal derivative is tested on a curved boundary', () => {
    const disc = (slope) => ({
      equation: 'poisson',
      domain: { region: { polar: 2 } },
      exact: { u: 'x*y' },
      boundary: { all: [`u_n + u = ${slope}*x*y`] },
    });
    expect([failing(disc(2)), failing(disc(2.01))]).toEqual([[], ['boundary.all[0]']]);
  });
});

describe('make this exact', () => {
  const line = { x: [1, 2], t: [0.5, 1] };
  test.each([
    {
      equation: 'burgers',
      parameters: { nu: 0.2, k: 3 },
      domain: line,
      initial: { u: 0 },
      exact: { u: 'sin(k*x - t)' },
      boundary: { left: ['u_n + 2*u = 0'], right: ['u = 0'] },
    },
    { equation: 'kdv', domain: line, exact: { u: 'x^2*cos(t)' }, boundary: 'periodic' },
    {
      equation: 'coupled-burgers',
      parameters: { nu: 1, alpha1: 1, alpha2: 2, beta1: 3, beta2: 4 },
      domain: line,
      exact: { u: 'x*t', v: 'cos(x)' },
      boundary: { all: 'exact' },
    },
    {
      equation: 'custom',
      equations: ['u_tt = u_xx - sin(u)'],
      domain: line,
      exact: { u: 'exp(x - t^2)' },
      boundary: { all: ['u = 0'] },
    },
    {
      equation: 'fractional-diffusion',
      parameters: { alpha: 0.4, nu: '1 + x' },
      domain: { x: [1, 2], t: [0, 1] },
      exact: { u: 'sin(x)*(1 + t^2.5) + t' },
      boundary: { all: ['u = 0'] },
    },
    {
      equation: 'fractional-bbmb',
      parameters: { alpha: 0.6 },
      domain: line,
      exact: { u: 'x^2*sin(t)' },
      boundary: { all: 'exact' },
    },
    {
      equation: 'poisson',
      parameters: { f: 'u^3' },
      domain: {
        region: {
          polygon: [
            [0, 0],
            [1, 0],
            [0, 1],
          ],
        },
      },
      exact: { u: 'exp(x*y)' },
      boundary: { all: ['u = 0'] },
    },
  ])('$equation', (problem) => {
    expect(checkExact(problem).consistent).toBe(false);
    const made = makeExact(problem);
    expect(failing(made)).toEqual([]);
    expect(makeExact(made)).toEqual(made);
    expect(solve(made).errors.u.max).toBeLessThan(1e-7);
  });

  test('the source keeps the parameters by name', () => {
    const made = makeExact(changed('zhu-2', 'exact.u', 'x*t^3'));
    expect(failing(withKey(made, 'parameters.alpha', 0.9))).toEqual([]);
  });
});
