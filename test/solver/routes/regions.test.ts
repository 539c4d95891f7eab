// Typed equations on triangles. The units and the smooth cases of the error contract are in invariance.test.ts and
// contract.test.ts.
import { describe, expect, test } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';
import { DISC, inside, L_SHAPE, polygon, SQUARE } from '../poisson-problems.ts';
import cases from './regions.json';
import {
  all,
  exact,
  EXACT,
  expectValues,
  frameError,
  initial,
  refusal,
  withEffort,
  withTolerance,
} from './support.ts';

const HEAT = 'u_t = u_xx + u_yy';
const FLUX = '(k*u_x)_x + (k*u_y)_y';
// prettier-ignore
const [TRIANGLE, STRIP] = [polygon([[1, 2], [3, 2.2], [1.5, 3.5]]), polygon([[0, 0], [1.5, 0], [1.5, 0.4], [0, 0.4]])];
const onEdge = (edge, condition, ...rest) => all({ edges: [edge], conditions: [condition].flat() }, ...rest);

function on(domain, t, equations, boundary, rest = {}) {
  return {
    version: 1,
    equation: 'custom',
    equations: [equations].flat(),
    domain: { ...domain, ...(t && { t }) },
    boundary,
    ...rest,
  };
}

test.each(cases)('$name', (one) => expectValues(solve(withEffort(one.problem, 0.2)), one));

/** A disc with ten times the conductivity, in a uniform gradient. */
function inclusion(x, y, radius) {
  const parameters = { a: radius ** 2, X: `x - ${x}`, r: `X^2 + (y - ${y})^2`, k: 'r < a ? 10 : 1' };
  return on({ x: [0, 1], y: [0, 1] }, undefined, `${FLUX} = 0`, EXACT, {
    parameters,
    ...exact('r < a ? 2*X/11 : X - 9/11*a*X/r'),
  });
}

/** Kellogg's solution on a chequerboard, which behaves like r^g at its centre. */
const KELLOGG = {
  parameters: {
    g: 0.4,
    s: 'pi/4 - pi/(2*g)',
    a: 'mod(atan2(y, x), 2*pi)',
    k: 'x*y > 0 ? 1/tan(pi*g/4)^2 : 1',
  },
  ...exact(
    '(x^2 + y^2)^(g/2)*(a < pi/2 ? cos((pi/2 - s)*g)*cos((a - pi/4)*g) : a < pi ? cos(pi/4*g)*cos((a - pi + s)*g) : a < 1.5*pi ? cos(s*g)*cos((a - 1.25*pi)*g) : cos(pi/4*g)*cos((a - 1.5*pi - s)*g))',
  ),
};

// prettier-ignore
const PROBLEMS = {
  'heat at a re-entrant corner': on(polygon(L_SHAPE), [1, 1.3], HEAT, EXACT, exact('exp(4 - 4*t)*besselj(2/3, 2*sqrt(x^2 + y^2))*sin(pi/2 - 2/3*atan2(y - x, -x - y))')),
  'a cold strip with a hot end': on(STRIP, [2, 2.05], HEAT, onEdge(4, 'u = 1', 'u_n = 0'), { ...initial(0), ...exact('erfc(x/sqrt(4*(t - 2) + 1e-300))') }),
  'a flux that is switched on': on(STRIP, [0, 0.6], HEAT, all({ edges: [2], conditions: 'exact' }, { edges: [4], conditions: ['u_n = (t > 0.2)'] }, 'u_n = 0'), { ...initial(0), parameters: { s: 't - 0.2' }, ...exact('s > 0 ? 2*sqrt(s/pi)*exp(-x^2/(4*s)) - x*erfc(x/sqrt(4*s)) : 0') }),
  'two bodies that touch': on({ x: [-0.5, 0.5], y: [0, 0.4] }, [0, 0.2], `k*u_t = ${FLUX}`, { left: 'exact', right: 'exact', all: ['u_n = 0'] }, { parameters: { k: 'x < 0 ? 1 : 2' }, ...initial('x < 0'), ...exact('(1 - (3 - k)*erf(x/sqrt(4*t + 1e-300)))/3') }),
  'a front': on(polygon(L_SHAPE), [0, 4], 'u_t = (u_xx + u_yy)/100 + u*(1 - u)', EXACT, exact('(1 + exp((6*x + 8*y + 5)/sqrt(6) - 5*t/6))^-2')),
  'a ring that radiates': on({ region: { polar: '2', holes: [{ inside: 'x^2 + y^2 < 1' }] } }, [0, 0.2], HEAT, all({ hole: 1, conditions: ['u_n + u^4 = exp(4*x + 4*t) - x*exp(x + t)'] }, 'u_n = x*u/2'), exact('exp(x + t)')),
  'nonlinear diffusion': on(TRIANGLE, [1, 3], 'u_t = (u*u_x)_x + (u*u_y)_y', EXACT, exact('t^(-1/2)*(3 - (x^2 + y^2)/(8*sqrt(t)))')),
  'an edge that absorbs a wave': on(STRIP, [0, 2], 'u_tt = u_xx + u_yy', all({ edges: [2], conditions: ['u_t + u_n = 0'] }, { edges: [4], conditions: 'exact' }, 'u_n = 0'), exact('exp(-4*(x - t)^2)')),
  'a flux through a viscoelastic sheet': on(STRIP, [0, 1], 'u_tt = u_xx + u_yy + u_xxt + u_yyt', onEdge(2, 'u_n = exp(1.5 + g*t)', 'exact'), { parameters: { g: '(1 + sqrt(5))/2' }, ...exact('exp(x + g*t)') }),
  'a complex field': on(TRIANGLE, [0, 0.3], 'i*u_t + u_xx + u_yy + abs(u)^2*u = 0', EXACT, exact('exp(i*(x + 2*y - 4*t))')),
  'a field without a rate': on(TRIANGLE, [0, 0.2], ['w = u_xx + u_yy', 'u_t = -w_xx - w_yy'], EXACT, { exact: { u: 'exp(-4*t)*sin(x + y)', w: '-2*exp(-4*t)*sin(x + y)' } }),
  'a field that does not diffuse': on(TRIANGLE, [0, 1], [`${HEAT} + 2*v`, 'v_t = 2*u - v'], all('u = exp(t)*sin(x)'), exact('exp(t)*sin(x)', 'exp(t)*sin(x)')),
  'a Caputo derivative of order 1/2': on(TRIANGLE, [0, 1], 'caputo(u, 0.5) = u_xx + u_yy', EXACT, exact('exp(4*t)*erfc(2*sqrt(t))*sin(x)*sin(y)')),
  'a Caputo derivative of order 3/2': on(TRIANGLE, [0, 1], 'caputo(u, 1.5) = u_xx + u_yy + 2*(sqrt(t)/gamma(1.5) + t^2)*sin(x + y)', EXACT, exact('t^2*sin(x + y)')),
  'a round inclusion': inclusion(0.5, 0.5, 0.25),
  'a chequerboard': on(SQUARE, undefined, `${FLUX} = 0`, EXACT, KELLOGG),
  'a ball, in cylindrical coordinates': on(inside('x^2 + y^2 <= 1', { x: [0, 1], y: [-1, 1] }), undefined, '(x*u_x)_x/x + u_yy = 6', all({ where: 'x <= 0', conditions: ['u_n = 0'] }, 'u = 1'), exact('x^2 + y^2')),
  'an elastic strip under traction': on(STRIP, undefined, ['3*u_xx + u_yy + 2*v_xy = 0', 'v_xx + 3*v_yy + 2*u_xy = 0'], onEdge(2, ['3*u_x + v_y = 8*y/3', 'u_y + v_x = 0'], 'exact'), exact('x*y', '-x^2/2 - y^2/6')),
  'a clamped plate': on(DISC, undefined, ['w = u_xx + u_yy', 'w_xx + w_yy = 64'], all('u = 0', 'u_n = 0'), { exact: { u: '(1 - x^2 - y^2)^2', w: '16*(x^2 + y^2) - 8' } }),
  'a minimal surface': on(DISC, undefined, '(u_x/s)_x + (u_y/s)_y = 0', EXACT, { parameters: { s: 'sqrt(1 + u_x^2 + u_y^2)' }, ...exact('log(cos(y)/cos(x))') }),
  'a conductivity that is 0 for the first guess': on(TRIANGLE, undefined, '(u*u_x)_x + (u*u_y)_y = 0', EXACT, exact('sqrt(9e4 + 5e4*x)')),
};

test.each(Object.entries(PROBLEMS))('the tolerance is met, with an honest estimate, for %s', (_, problem) => {
  const result = solve(withTolerance(problem, 3e-3));
  expect([result.status, result.warnings.filter((text) => !/data disagree/.test(text))]).toEqual([
    'done',
    [],
  ]);
  const error = Math.max(...result.frames.slice(problem.domain.t ? 1 : 0).map(frameError));
  expect(error).toBeLessThanOrEqual(2.5 * result.estimatedError);
});

test.each([
  ['is tiny', 0.3137, 0.7, 0.003],
  ['a side cuts', 0.4, 0.06, 0.15],
  ['touches a side', 0.86, 0.56, 0.14],
])('the mesh follows an inclusion that %s, so that few triangles give many digits', (_, ...disc) => {
  const { errors, estimatedError, method, warnings } = solve(withTolerance(inclusion(...disc), 1e-6));
  expect(warnings).toEqual([]);
  expect(errors.u.max).toBeLessThan(estimatedError);
  expect(method.triangles).toBeLessThan(600);
});

test('a narrow pulse in the boundary values is seen', () => {
  const problem = on(
    { x: [0, 1], y: [0, 1] },
    undefined,
    'u_xx + u_yy = 0',
    { bottom: ['u = exp(-((x - 0.37)/1e-3)^2)'], all: ['u = 0'] },
    { probes: [{ x: 0.37, y: 0 }] },
  );
  expect(solve(withTolerance(problem, 1e-3)).probes[0].u).toBeCloseTo(1, 2);
});

test('gauges, invariants and expressions may name derivatives in space and time', () => {
  const drum = on(
    polygon([
      [0, 0],
      [1, 0],
      [1, 1],
    ]),
    [0, 0.3],
    'u_tt = u_xx + u_yy',
    all('u_n = 0'),
    {
      ...initial('cos(pi*x) + cos(pi*y)', { u_t: 0 }),
      gauges: [{ name: 'tip', x: 0, y: 0 }],
      invariants: { energy: 'u_t^2 + u_x^2 + u_y^2' },
      expressions: { slope: 'u_x' },
      probes: [{ x: 0.5, y: 0.2 }],
      output: { samples: 7 },
    },
  );
  const { gauges, invariants, probes } = solve(withTolerance(drum, 1e-4));
  gauges[0].t.forEach((t, k) => expect(gauges[0].values.u[k]).toBeCloseTo(2 * Math.cos(Math.PI * t), 4));
  expect(invariants.energy.final).toBeCloseTo(Math.PI ** 2 / 2, 4);
  expect(probes[0].slope).toBeCloseTo(-Math.PI * Math.cos(0.3 * Math.PI), 3);
});

test('heat is kept where two materials meet along a curve, and the start is said to disagree with a held edge', () => {
  const rest = { parameters: { k: '(x - 1.7)^2 + (y - 2.5)^2 < 0.05 ? 5 : 1' }, invariants: { heat: 'u' } };
  const closed = on(TRIANGLE, [0, 1], `u_t = ${FLUX}`, all('u_n = 0'), { ...rest, ...initial('x') });
  expect(solve(withTolerance(closed, 0.03)).invariants.heat.drift).toBeLessThan(1e-7);
  const held = on(TRIANGLE, [0, 1], HEAT, onEdge(1, 'u = 1', 'u_n = 0'), initial(0));
  expect(solve(withTolerance(held, 0.03)).notes).toEqual([
    expect.stringMatching(/disagree.*misses boundary.all\[0\].* by 1\./),
  ]);
});

test('a blow-up is reported at its time', () => {
  const { status, message } = solve(on(TRIANGLE, [0, 1], `${HEAT} + u^2`, all('u_n = 0'), initial(2)));
  expect([status, message]).toEqual(['failed', expect.stringMatching(/blows up near t = 0\.5/)]);
});

describe('what triangles cannot do is refused at its key', () => {
  const PAIR = [HEAT, 'v_t = v_xx + v_yy'];
  const inTime = (equations, conditions, k?) =>
    on(TRIANGLE, [0, 1], equations, all(...conditions), {
      ...initial(1, equations.length === 2 ? { v: 1 } : {}),
      ...(k && { parameters: { k } }),
    });
  // prettier-ignore
  test.each([
    [inTime('u_t = -u_xxxx', ['u = 0', 'u_n = 0']), 'equations[0]', /up to the second.*u_xxxx/],
    [inTime('u_t + u_x = 0', ['u = 0']), 'equations[0]', /Add some diffusion/],
    [inTime([HEAT, 'v_t + v_x = u'], ['u = 0']), 'equations[1]', /that of v has none/],
    [inTime('u_t = -u_xx - u_yy', ['u = 0']), 'equations[0]', /ill-posed/],
    [inTime(`u_t = ${FLUX}`, ['u = 0'], 'x < 1 + t ? 1 : 2'), 'equations[0]', /along a fixed line/],
    [inTime(`u_t = ${FLUX}`, ['u = 0'], 'u < 0.5 ? 1 : 2'), 'equations[0]', /along a fixed line/],
    [inTime('u_t = k*u_xx + u_yy', ['u = 0'], 'x < 2 ? 1 : 2'), 'equations[0]', /inside the brackets/],
    [inTime(`${HEAT} + sqrt(x - 2)`, ['u = 0']), 'equations[0]', /not finite/],
    [inTime(PAIR, ['u = 0']), 'boundary.all', /u and v need one condition each/],
    [inTime(PAIR, ['u = 0', 'u_n = 0']), 'boundary.all', /v needs a condition of its own/],
    [inTime(PAIR, ['u = 2*v', 'v_n = 0']), 'boundary.all[0]', /neither u as a formula/],
    [inTime(HEAT, ['(t < 0.5 ? u - 1 : u_n) = 0']), 'boundary.all[0]', /changes its kind in time/],
    [inTime(HEAT, ['u_xx = 0']), 'boundary.all[0]', /cannot use u_xx/],
    [inTime(HEAT, ['u^2 = 1']), 'boundary.all[0]', /Solve this condition for u/],
    [inTime([`${HEAT} + v_x`, 'v_xx + v_yy = u'], ['u = 0', 'v_n = 0']), 'boundary', /level of v/],
    [on(TRIANGLE, undefined, 'u_xx - u_yy = 1', all('u = 0')), 'equations[0]', /not elliptic/],
    [on(TRIANGLE, undefined, 'u_xx*u_yy - u_xy^2 = 1', all('u = 0')), 'equations[0]', /second derivatives/],
  ])('%#', (problem, key, reason) => {
    expect(refusal(problem)).toMatchObject({ key, reason: expect.stringMatching(reason) });
  });
});
