// What must not matter to any route of auto: units, spelling and watching.
import { describe, expect, test } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';
import { all, CIRCLE, initial, named, plane, typed, UNIT, withTolerance } from './support.ts';

const steady = (equation, domain, boundary) => ({
  version: 1,
  equation: 'custom',
  equations: [equation],
  domain,
  boundary,
});
const withProbe = (problem, x, y?) => ({ ...problem, probes: [{ x, y }] });

/**
 * One problem for each route, in which u is B + A·w, x is L·s and t is T·r. Each has an exact value of w at its probe.
 * The fractional one has the order 1/2, for which the decay is exp(z²) erfc(z).
 */
// prettier-ignore
const ROUTES = {
  'fourier-adams': [
    withProbe(typed('T*u_t + L*(u - B)/A*u_x = 0.2*L^2*u_xx', [0, '2*pi*L'], [0, 'T'], 'periodic', initial('B + A*0.4*sin(x/L)/(1.2 + cos(x/L))')), '2*L'),
    (0.4 * Math.exp(-0.2) * Math.sin(2)) / (1.2 + Math.exp(-0.2) * Math.cos(2)),
  ],
  'legendre-radau': [
    withProbe(typed('T*u_t + L*(u - B)/A*u_x = 0.2*L^2*u_xx', [0, 'pi*L'], [0, 'T'], all('u = B'), initial('B + A*0.4*sin(x/L)/(1.2 + cos(x/L))')), '2*L'),
    (0.4 * Math.exp(-0.2) * Math.sin(2)) / (1.2 + Math.exp(-0.2) * Math.cos(2)),
  ],
  'cosine-adams': [
    withProbe(plane(typed('T*u_t = L^2*(u_xx + u_yy)', [0, 'pi*L'], [0, 'T'], all('u = B'), initial('B + A*sin(x/L)*sin(y/L/2)')), [0, '2*pi*L']), 'L', '2*L'),
    Math.exp(-1.25) * Math.sin(1) ** 2,
  ],
  'tensor-radau': [
    withProbe(plane(typed('T*u_t = L^2*(u_xx + u_yy)', [0, 'pi*L/2'], [0, 'T'], { ...all('u = B'), right: ['u_x = 0'] }, initial('B + A*sin(x/L)*sin(y/L/2)')), [0, '2*pi*L']), 'L', '2*L'),
    Math.exp(-1.25) * Math.sin(1) ** 2,
  ],
  'differences-rk8': [
    withProbe(plane(typed('T*u_t + L*u_x = 0.004*L^2*(u_xx + u_yy)', [0, '2*L'], [0, 'T/2'], all('u = B + A*exp(-0.008*t/T)*sin(x/L - t/T)*cos(y/L)'), initial('B + A*sin(x/L)*cos(y/L)')), [0, 'L']), 'L', 'L/2'),
    Math.exp(-0.004) * Math.sin(0.5) * Math.cos(0.5),
  ],
  'radau-panels': [
    withProbe(named('fractional-diffusion', { alpha: 0.5, nu: 'L^2/sqrt(T)' }, [0, 'pi*L'], [0, 'T'], all('u = B'), initial('B + A*sin(x/L)')), 'L'),
    0.42758357615580705 * Math.sin(1),
  ],
  'legendre-newton': [withProbe(steady('L^2*u_xx + A*exp((u - B)/A) = 0', { x: [0, 'L'] }, all('u = B')), 'L/2'), 0.14053921440047168],
  'tensor-newton': [
    withProbe(steady('L^2*(u_xx + 4*u_yy) = -2*A*sin(x/L)*sin(y/L/2)', { x: [0, 'pi*L'], y: [0, '2*pi*L'] }, all('u = B')), 'L', '2*L'),
    Math.sin(1) ** 2,
  ],
  'elements-radau': [
    withProbe({ ...typed('T*u_t = L^2*(u_xx + u_yy)', undefined, 'T', all({ edges: [1], conditions: ['u_n = 0'] }, 'u = B + A*exp(-0.08*t/T)*cos(x/L/5)*cos(y/L/5)'), initial('B + A*cos(x/L/5)*cos(y/L/5)')), domain: { t: [0, 'T'], region: { polygon: [[0, 0], ['3*L', 0], ['L', '2*L']] } } }, 'L', 'L'),
    Math.exp(-0.08) * Math.cos(0.2) ** 2,
  ],
  'elements-lanczos': [
    withProbe({ ...typed('T*u_t = L^2*(u_xx + u_yy)', undefined, 'T', all({ edges: [2], conditions: ['u_n = 0'] }, 'u = B'), initial('B + A*sin(x/L/2)*sin(y/L/2)')), domain: { t: [0, 'T'], region: { polygon: [[0, 0], ['2*pi*L', 0], [0, '2*pi*L']] } } }, 'L', 'L'),
    Math.exp(-0.5) * Math.sin(0.5) ** 2,
  ],
  'finite-elements': [
    withProbe(steady('L^2*(u_xx + u_yy) = -1.25*A*sin(x/L)*sin(y/L/2)', { x: [0, 'pi*L'], y: [0, '2*pi*L'] }, all('u = B')), 'L', '2*L'),
    Math.sin(1) ** 2,
  ],
};

const inUnits = (problem, units = {}) => ({
  ...problem,
  parameters: { ...problem.parameters, A: 1, B: 0, L: 1, T: 1, ...units },
});

describe.each(Object.entries(ROUTES))('%s', (scheme, [problem, value]) => {
  test.each([{ A: 1e-9, L: 1e9, T: 1e-9 }, { A: 1e9, L: 1e-9, T: 1e9 }, { B: 300 }])(
    'has eight digits in the units %j',
    (units) => {
      const { A, B } = { A: 1, B: 0, ...units };
      const guess = B && !problem.initial ? initial('B') : {};
      const result = solve({ ...inUnits(problem, units), ...guess });
      expect([result.method.scheme, result.warnings.filter((text) => !/nothing uses/.test(text))]).toEqual([
        scheme,
        [],
      ]);
      expect(result.accuracy.u).toMatchObject({ error: result.estimatedError, norm: 'max' });
      expect(result.accuracy.u.relative).toBeLessThanOrEqual(1e-8);
      expect(Math.abs(result.probes[0].u - B - A * value)).toBeLessThanOrEqual(2.5 * result.estimatedError);
    },
  );
});

test('finite volumes give the same digits in any units', () => {
  const errors = [1, 1e-9].map((A) => {
    const problem = named(
      'burgers',
      { nu: 0, A },
      UNIT,
      [0, '1/A'],
      { left: ['u = A'], right: 'open' },
      initial('A*(x < 0.2)'),
    );
    return solve(withTolerance(problem, 1e-3)).accuracy.u;
  });
  expect(errors[1]).toEqual({
    error: expect.closeTo(1e-9 * errors[0].error, 15),
    relative: expect.closeTo(errors[0].relative, 6),
    norm: 'mean',
  });
});

describe('the frames change neither the steps nor the result', () => {
  const inTime = Object.entries(ROUTES)
    .filter(([, [problem]]) => problem.domain.t)
    .map(([scheme, [problem]]) => [scheme, inUnits(problem)]);
  const soliton = named('kdv', { a: 6 }, [-15, 15], 0.5, 'periodic', initial('2*sech(x)^2'));
  const shock = named('burgers', { nu: 0 }, CIRCLE, 2, 'periodic', initial('sin(x)'));
  test.each([...inTime, ['periodic KdV', soliton], ['finite-volume', shock]])('%s', (name, problem) => {
    const runs = [2, 201, 778].map((frames) => {
      const result = solve({
        ...withTolerance(problem, name === 'finite-volume' ? 1e-3 : 1e-6),
        output: { frames },
      });
      return [result.steps, result.estimatedError, result.frames.at(-1).values];
    });
    expect(runs).toEqual([runs[0], runs[0], runs[0]]);
  });
});

describe('spelling does not matter', () => {
  const BOX = '5e5*(abs(x - 0.3003) < 1e-6)';
  test.each([
    typed(`u_t = u_xx + ${BOX}`, UNIT, 1, all('u_x = 0'), initial(0)),
    typed('u_t = u_xx + 5e5*heaviside(1e-6 - abs(x - 0.3003))', UNIT, 1, all('u_n = 0'), initial(0)),
    named('fractional-diffusion', { alpha: 1, nu: 1, f: BOX }, UNIT, 1, all('u_x = 0'), initial(0)),
  ])('a narrow source gives its mass: %#', (problem) => {
    expect(solve(problem).invariants.mass.final).toBeCloseTo(1, 8);
  });

  test('a Poisson source that jumps is met on the same mesh, as a conditional or with heaviside', () => {
    const [first, second] = ['r < 0.09 ? -4 : 0', '-4*heaviside(0.09 - r)'].map((f) =>
      solve({
        version: 1,
        equation: 'poisson',
        parameters: { r: 'x^2 + y^2', f },
        domain: { x: [-1, 1], y: [-1, 1], region: { inside: 'x^2 + y^2 <= 1' } },
        boundary: all('u = 0'),
        probes: [{ x: 0.5, y: 0 }],
        method: { tolerance: 1e-6 },
      }),
    );
    for (const { probes } of [first, second]) expect(probes[0].u).toBeCloseTo(-0.09 * Math.log(0.25), 7);
    expect(second.method.triangles).toBeLessThan(1.2 * first.method.triangles);
  });

  test('a named equation and the same one typed take the same steps', () => {
    const rest = [UNIT, 0.5, all('u = 0'), initial('sin(pi*x)')];
    const [own, written] = [
      named('burgers', { nu: 0.1 }, ...rest),
      typed('u_t + u*u_x = 0.1*u_xx', ...rest),
    ].map((problem) => solve(problem));
    expect([written.method, written.frames.at(-1).values]).toEqual([own.method, own.frames.at(-1).values]);
  });

  test.each(['auto', 'finite-spectral', 'finite-volume', 'spectral'])(
    '%s reads u_n as the outward derivative',
    (name) => {
      const [outward, alongX] = [
        { all: ['u_n + u = 0'] },
        { left: ['u - u_x = 0'], right: ['u_x + u = 0'] },
      ].map((boundary) => {
        const problem = named('burgers', { nu: 0.1 }, UNIT, 0.1, boundary, initial('1 + x - x^2'));
        return solve({ ...problem, method: { name }, probes: [{ x: 0 }, { x: 1 }] }).probes;
      });
      expect(outward).toEqual(alongX.map((probe) => ({ ...probe, u: expect.closeTo(probe.u, 12) })));
    },
  );
});
