import { expect, test } from 'vitest';
import { mittagLeffler } from '../../../src-solver/numerics/mittag-leffler.ts';
import { solve } from '../../../src-solver/solve.ts';
import { all, initial, typed, withTolerance } from '../routes/support.ts';

/** A strip on [2, 3] whose long edges are insulated, so that u depends on x alone. */
function strip(equation, ends, rest) {
  // prettier-ignore
  const region = { polygon: [[2, 0], [3, 0], [3, 0.25], [2, 0.25]] };
  const boundary = all({ edges: [2, 4], conditions: [ends] }, 'u_n = 0');
  return { ...typed(equation, undefined, 0, boundary, rest), domain: { region, t: [5, 6] } };
}

/** Fourier's series for a rod that starts at 1 between cold ends, `s` after that start. */
function cooled(x, s) {
  if (s <= 0) return 1;
  let sum = 0;
  for (let k = Math.PI; k * k * s < 40; k += 2 * Math.PI)
    sum += (4 / k) * Math.sin(k * (x - 2)) * Math.exp(-k * k * s);
  return sum;
}

const gapOf = ({ t, grid, values }, exact) =>
  values.u.reduce((most, u, k) => Math.max(most, Math.abs(u - exact(grid.x[k], t))), 0);

test('ends that are heated for a while give eight digits in four steps, at the gauges too', () => {
  const rest = { ...initial(0), gauges: [{ name: 'near', x: 2.1, y: 0.1 }], output: { samples: 101 } };
  const result = solve(strip('u_t = u_xx + u_yy', 'u = (t < 5.4)', rest));
  const exact = (x, t) => cooled(x, t - 5.4 - 1e-14) - cooled(x, t - 5);
  expect([result.method.scheme, result.steps]).toEqual(['elements-lanczos', 4]);
  expect(result.accuracy.u.relative).toBeLessThan(1e-8);
  for (const frame of result.frames.slice(1)) expect(gapOf(frame, exact)).toBeLessThan(result.estimatedError);
  const [{ t, values }] = result.gauges;
  t.forEach((time, k) => expect(values.u[k]).toBeCloseTo(exact(2.1, time), 8));
});

test('subdiffusion relaxes by the Mittag-Leffler function, and has its rate', () => {
  const rest = {
    ...initial('cos(pi*x) + cos(3*pi*x)'),
    expressions: { rate: 'u_t' },
    probes: [{ x: 2, y: 0.1 }],
  };
  const result = solve(strip('caputo(u, 0.6) = u_xx + u_yy', 'u_n = 0', rest));
  const mode = (k, x, t) => mittagLeffler(0.6, -k * k * (t - 5) ** 0.6) * Math.cos(k * x);
  const exact = (x, t) => mode(Math.PI, x, t) + mode(3 * Math.PI, x, t);
  expect([result.method.scheme, result.warnings]).toEqual(['elements-lanczos', []]);
  for (const frame of result.frames) expect(gapOf(frame, exact)).toBeLessThan(result.estimatedError);
  expect(result.probes[0].rate).toBeCloseTo((exact(2, 6.0001) - exact(2, 5.9999)) / 2e-4, 7);
});

test.each([
  ['a drift', 'u_t + 3*u_x = u_xx + u_yy', 'exp(1.5*x - 3)*sin(pi*x)*exp((2.25 + pi^2)*(5 - t))'],
  [
    'a diffusivity that is switched',
    'u_t = (t < 5.1 ? 1 : 2)*(u_xx + u_yy)',
    'sin(pi*x)*exp(-pi^2*(t - 5 + max(0, t - 5.1)))',
  ],
  ['two orders in time', 'u_t + caputo(u, 0.5) = u_xx + u_yy + pi^2*sin(pi*x)', 'sin(pi*x)'],
])('%s is left to the steps of Radau', (_, equation, u) => {
  const result = solve(withTolerance(strip(equation, 'u = 0', { exact: { u } }), 1e-3));
  expect([result.status, result.method.scheme]).toEqual(['done', 'elements-radau']);
  expect(result.errors.u.max).toBeLessThanOrEqual(2.5 * result.estimatedError);
});

test('an insulated body that is heated for a very long time keeps its eight digits', () => {
  const problem = strip('u_t = u_xx + u_yy + 1', 'u_n = 0', { ...initial('x'), probes: [{ x: 2, y: 0 }] });
  const { probes, warnings } = solve({ ...problem, domain: { ...problem.domain, t: [0, 1e9] } });
  expect(warnings).toEqual([]);
  expect(Math.abs(probes[0].u - 1e9 - 2.5)).toBeLessThan(10);
});
