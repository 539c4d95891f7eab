// Typed conservation laws against their entropy solutions, and the error contract on the cells.
import { describe, expect, test } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';
import cases from './shock-cases.json';
import {
  all,
  CIRCLE,
  exact,
  expectValues,
  initial,
  named,
  plane,
  refusal,
  typed,
  UNIT,
  withEffort,
  withTolerance,
} from './support.ts';

const OPEN = { all: 'open' };
const ACROSS = [-1, 1];
const GAS = ['rho_t + m_x = 0', 'm_t + (m^2/rho)_x + p_x = 0', 'E_t + ((E + p)*m/rho)_x = 0'];
const SOUND = ['p_t + u_x + v_y = 0', 'u_t + p_x = 0', 'v_t + p_y = 0'];
const gas = (end, boundary, rho, m, E) =>
  typed(GAS, UNIT, end, boundary, { parameters: { p: '0.4*(E - m^2/(2*rho))' }, initial: { rho, m, E } });
const onCells = (problem, nodes) => ({
  ...problem,
  method: { name: 'finite-volume', nodes },
  output: { frames: 2 },
});

test.each(cases)('$name', (one) => expectValues(solve(withEffort(one.problem, 0.3)), one));

// Each has the first field's exact values at some places.
// prettier-ignore
const ENTROPY_SOLUTIONS = {
  'two shocks and a fan of a quartic flux': [typed('u_t + ((u^2 - 1)*(u^2 - 4)/4)_x = 0', ACROSS, 1.2, OPEN, initial('x < 0 ? 2 : -2')), [[-0.7, 2], [-0.3, 0.1004], [0.55, -0.1859]]],
  'a shock that a cubic flux splits': [typed('u_t + (u^3)_x = 0', [-1, 4], 1, OPEN, initial('x < 0 ? 1 : -1')), [[0.7, 1], [0.9, -Math.sqrt(0.3)]]],
  'a queue before a lower speed limit': [typed('u_t + ((x < 0.013 ? 2 : 1)*u*(1 - u))_x = 0', ACROSS, 0.5, OPEN, initial(0.4)), [[-0.1, (1 + Math.SQRT1_2) / 2], [0.063, 0.45]]],
  'a queue before a red light': [typed('u_t + (u*(1 - u))_x = 0', UNIT, 1, { left: ['u = 0.2'], right: ['u*(1 - u) = 0'] }, initial(0.2)), [[0.75, 0.2], [0.85, 1]]],
  'a decaying shock': [typed('u_t + (u^2/2)_x = -u', ACROSS, [5, 6], OPEN, initial('x < 0')), [[-0.9, Math.exp(-1)], [0.3, Math.exp(-1)], [0.33, 0]]],
  'rain on a dry slope': [typed('u_t + (u^(5/3))_x = 1', UNIT, 0.5, { left: ['u = 0'] }, initial(0)), [[0.2, 0.2 ** 0.6], [0.9, 0.5]]],
  'a front that adsorption slows': [typed('(u + 2*u/(1 + u))_t + u_x = 0', UNIT, 1, { left: ['u = 1'] }, initial(0)), [[0.48, 1], [0.52, 0]]],
  'a viscous front': [typed('u_t + (u^2/2)_x = 0.005*u_xx', ACROSS, 1, OPEN, initial('x < 0')), [[0.49, 1 / (1 + Math.exp(-1))]]],
  'sound that meets another material': [typed(['p_t + K*u_x = 0', 'rho*u_t + p_x = 0'], [-3, 3], 2, OPEN, { parameters: { rho: 'x < 0 ? 1 : 100', K: 'x < 0 ? 1 : 400' }, initial: { p: 'abs(x + 1) < 0.5', u: 'abs(x + 1) < 0.5' } }), [[-1, 199 / 201], [2, 400 / 201]]],
  'a gas that is nearly torn apart': [gas(0.15, OPEN, 1, 'x < 0.5 ? -2 : 2', 3), [[0.47, 0.02185]]],
  'a blast with a pressure ratio of 1e5': [gas(0.012, OPEN, 1, 0, 'x < 0.5 ? 2500 : 0.025'), [[0.5, 0.57506], [0.8, 1]]],
};

test.each(Object.entries(ENTROPY_SOLUTIONS))('finds %s', (_, [problem, values]) => {
  const { status, warnings, probes, fields } = solve({
    ...onCells(problem, 600),
    probes: values.map(([x]) => ({ x })),
  });
  expect([status, warnings]).toEqual(['done', []]);
  values.forEach(([, value], k) => expect(Math.abs(probes[k][fields[0]] - value)).toBeLessThan(6e-3));
});

test('a jump overshoots by no more than the noise that is let pass', () => {
  const square = typed('u_t + u_x = 0', UNIT, 1, 'periodic', initial('abs(x - 0.5) < 0.2'));
  const { u } = solve(onCells(square, 400)).frames.at(-1).values;
  expect(Math.max(...u.map((value) => Math.abs(value - 0.5)))).toBeLessThan(0.5 + 2e-4);
});

test('boundary data that change within a step do not overshoot', () => {
  const front = exact('1/(1 + exp((x - t/2 + 0.1)/1e-4))');
  const { frames } = solve({
    ...onCells(typed('u_t + (u^2/2)_x = 0', UNIT, 1, { all: 'exact' }, front), 40),
    output: { frames: 40 },
  });
  expect(frames.at(-1).errors.u.mean).toBeLessThan(0.03);
  expect(Math.max(...frames.flatMap(({ values }) => [...values.u]))).toBeLessThan(1.01);
});

test('a plane wave stays plane as it leaves', () => {
  const wave = typed(SOUND, UNIT, 0.6, OPEN, { initial: { p: 'exp(-30*(x - 0.5)^2)', u: 0, v: 0 } });
  const { v } = solve(onCells(plane(wave, UNIT), [30, 8])).frames.at(-1).values;
  expect(Math.max(...v.map(Math.abs))).toBeLessThan(1e-14);
});

describe('mass is conserved to rounding', () => {
  const blast = (boundary) => gas(0.038, boundary, 1, 0, 'x < 0.1 ? 2500 : x > 0.9 ? 250 : 0.025');
  // prettier-ignore
  test.each([
    ['between walls', blast({ all: 'wall' }), 200, 0],
    ['between walls that conditions state', blast(all('m = 0')), 200, 0],
    ['in a smooth wave between walls', gas(0.3, { all: 'wall' }, '1 + x^2/5', 0, '2 + x^2/5'), 50, 0],
    ['in a column that settles', typed('u_t + (u*(1 - u)^2)_x = 0.001*u_xx', UNIT, 1, { all: 'wall' }, initial(0.2)), 100, 0],
    ['across a periodic seam in the flux', typed('u_t + ((1 + x)*u)_x = 0', UNIT, 1, 'periodic', initial('x^2')), 100, 0],
    ['with a given inflow', gas(0.2, { left: ['m = t^2', 'rho = 1'], right: 'wall' }, 1, 0, 2), 50, 0.008 / 3],
    ['with a point source', typed('u_t + (u^2/2)_x = 500*(abs(x - 0.3003) < 1e-3)', UNIT, 0.1, 'periodic', initial(0)), 600, 0.1],
    ['in the plane', plane(typed('u_t + (sin(u))_x + (cos(u))_y = 0', [-2, 2], 1, 'periodic', initial('x^2 + y^2 < 1 ? 3.5*pi : pi/4')), [-2.5, 1.5]), [30, 40], 0],
  ])('%s', (_, problem, nodes, gain) => {
    const [{ initial: before, final }] = Object.values(solve(onCells(problem, nodes)).invariants);
    expect(Math.abs(final - before - gain)).toBeLessThan(1e-13 * final);
  });
});

describe('in smooth flow the order is at least three', () => {
  const WAVE = 'u_t + (u^2/2)_x + (u^2/2)_y = cos(x + y - t)*(3 + 2*sin(x + y - t))';
  const PULSES = {
    incident: 'exp(-(x - t + 4)^2)',
    echo: 'exp(-(x + t - 4)^2)',
    passed: 'exp(-(2*x - t + 4)^2)',
  };
  const PRIMITIVE = [
    'rho_t + (rho*u)_x = 0',
    '(rho*u)_t + (rho*u^2 + p)_x = 0',
    '(2.5*p + rho*u^2/2)_t + (u*(3.5*p + rho*u^2/2))_x = 0',
  ];
  // prettier-ignore
  test.each([
    ['with an inflow', typed('u_t + u_x = 0', [1, 4], [2, 7], { left: ['u = sin(1 - t)'] }, exact('sin(x - t)')), 50],
    ['at a flat inflection', typed('u_t + u_x = 0', CIRCLE, 6, 'periodic', exact('sin(x - t)^3')), 100],
    ['in a gas', typed(PRIMITIVE, CIRCLE, 2, 'periodic', { exact: { rho: '1 + 0.2*sin(x - t)', u: 1, p: 1 } }), 50],
    ['in typed water', typed(['h_t + q_x = 0', 'q_t + (q^2/h + h^2/2)_x = -h*z_x'], CIRCLE, 1, 'periodic', { parameters: { H: '2 + sin(x)/3', z: '-H - 0.5/H^2' }, exact: { h: 'H', q: 1 } }), 50],
    ['between walls', typed(['p_t + u_x = 0', 'u_t + p_x = 0'], [0, 'pi'], 5, all('u = 0'), { exact: { p: 'cos(x)*cos(t)', u: 'sin(x)*sin(t)' } }), 50],
    ['after a change of speed', typed('u_t + ((x < 0 ? 1 : 0.5)*u)_x = 0', [-8, 8], 8, OPEN, { parameters: PULSES, ...exact('x < 0 ? incident : 2*passed') }), 320],
    ['after a change of material', typed(['p_t + u_x = 0', '(x < 0 ? 1 : 4)*u_t + p_x = 0'], [-8, 8], 8, OPEN, { parameters: PULSES, exact: { p: 'x < 0 ? 3*incident + echo : 4*passed', u: 'x < 0 ? 3*incident - echo : 2*passed' } }), 320],
    ['between walls in the plane', plane(typed(SOUND, [0, 'pi'], 1, { all: 'wall' }, { exact: { p: 'cos(x)*cos(y)*cos(sqrt(2)*t)', u: 'sin(x)*cos(y)*sin(sqrt(2)*t)/sqrt(2)', v: 'cos(x)*sin(y)*sin(sqrt(2)*t)/sqrt(2)' } }), [0, 'pi']), [24, 20]],
    ['about an axis', typed('u_t + (1/x)*(x*x*u)_x = 0', [0, 2], 1, { right: 'open' }, exact('exp(-2*t)*cos(x*exp(-t))')), 50],
    ['in the plane', plane(typed(WAVE, [0, 2], 0.5, { all: 'exact' }, exact('2 + sin(x + y - t)')), [1, 4]), [16, 20]],
    ['with mixed diffusion', plane(typed('u_t + u_x = 0.02*(u_xx + u_xy + u_yy)', [0, 3], 0.5, { all: 'exact' }, exact('exp(-0.06*t)*sin(x + y - t)')), [1, 4]), [20, 16]],
  ])('%s', (_, problem, nodes) => {
    const [coarse, fine] = [1, 2].map((factor) => {
      const { errors } = solve(onCells(problem, [nodes].flat().map((count) => factor * count)));
      return Math.max(...Object.values(errors).map(({ max }) => max));
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(3);
  });
});

describe('the error contract', () => {
  const QUEUE =
    'x < (t < T ? -L : L*(t/T - 2*sqrt(t/T))) or x >= L*t/T ? 0 : x <= -L*t/T ? 1 : (1 - x*T/(L*t))/2';
  const traffic = (units) =>
    typed('T*u_t + L*A*(w*(1 - w))_x = 0', ['-2*L', '3*L'], [0, '2*T'], OPEN, {
      parameters: { A: 1, B: 0, L: 1, T: 1, w: '(u - B)/A', ...units },
      ...exact(`B + A*(${QUEUE})`),
    });

  test('holds in any units', () => {
    const runs = [{}, { A: 1e-9, L: 1e9, T: 1e-9 }, { B: 300 }].map((units) =>
      solve(withTolerance(traffic(units), 1e-2)),
    );
    for (const { accuracy, errors } of runs) {
      expect(accuracy.u).toMatchObject({
        norm: 'mean',
        relative: expect.closeTo(runs[0].accuracy.u.relative, 6),
      });
      expect(errors.u.mean).toBeLessThan(accuracy.u.error);
    }
  });

  // prettier-ignore
  test.each([
    ['a fan', typed('u_t + (u^2/2)_x = 0', ACROSS, 0.5, OPEN, exact('x <= -t ? -1 : x >= t ? 1 : x/t')), 1e-2, 'max'],
    ['a smooth wave that leaves', typed('u_t + u_x = 0', [-5, 3], 3, OPEN, exact('exp(-2*(x - t + 1)^2)')), 1e-7, 'max'],
    ['a slanted shock', plane(typed('u_t + (u^2/2)_x + (u^2/2)_y = 0', [0, 2], 0.5, { all: 'exact' }, exact('x + 2*y < 1 + 1.5*t')), UNIT), 2e-2, 'mean'],
  ])('the estimate holds for %s', (_, problem, tolerance, norm) => {
    const { status, errors, accuracy } = solve(withTolerance(problem, tolerance));
    expect([status, accuracy.u.norm]).toEqual(['done', norm]);
    expect(errors.u[norm]).toBeLessThanOrEqual(Math.min(2 * tolerance, 2.5 * accuracy.u.error));
  });

  test('a search that cannot afford three passes takes its estimate from coarser ones', () => {
    const slanted = typed(
      'u_t + (u^2/2)_x + (u^2/2)_y = 0',
      [0, 2],
      1,
      { all: 'exact' },
      exact('x + 2*y < 1 + 1.5*t'),
    );
    const { method, errors, accuracy, furtherEffort } = solve(withEffort(plane(slanted, UNIT), 0.01));
    expect([method.nodes[0] < 200, accuracy.u.norm, furtherEffort > 0.01]).toEqual([true, 'mean', true]);
    expect(errors.u.mean).toBeLessThan(accuracy.u.error);
    expect(accuracy.u.error).toBeLessThan(0.05);
  });

  test('the name and the spelling do not matter', () => {
    const rest = [CIRCLE, 2, 'periodic', initial('0.4 + sin(x)')];
    const [first, ...others] = [
      named('burgers', { nu: 0 }, ...rest),
      typed('u_t + (u^2/2)_x = 0', ...rest),
      typed('2*u_t = -(u*u)_x', ...rest),
    ].map((problem) => solve(onCells(problem, 100)).frames.at(-1).values.u);
    for (const other of others) other.forEach((value, k) => expect(value).toBeCloseTo(first[k], 10));
  });
});

describe('auto chooses from the equations and the data', () => {
  const sine = (equation, end) => typed(equation, CIRCLE, end, 'periodic', initial('sin(x)'));
  const hump = (boundary) =>
    named('shallow-water', {}, [0, 10], 1, boundary, { initial: { h: '1 + 0.1*exp(-(x - 5)^2)', u: 0 } });
  test.each([
    ['a wave that has not yet broken', sine('u_t + (u^2/2)_x = 0', 0.8), 1e-8, 'fourier-adams'],
    ['a wave that has', sine('u_t + (u^2/2)_x = 0', 1.5), 1e-2, 'finite-volume'],
    ['smooth water between walls', hump({ all: 'wall' }), 1e-8, 'legendre-radau'],
    ['smooth water that leaves', hump(OPEN), 1e-7, 'finite-volume'],
  ])('%s', (_, problem, tolerance, scheme) => {
    const { status, method } = solve(withTolerance(problem, tolerance));
    expect([status, method.scheme]).toEqual(['done', scheme]);
  });

  test('a viscous shock that is too thin for the pieces', () => {
    const front = typed(
      'u_t + (u^2/2)_x = 1e-7*u_xx',
      ACROSS,
      1,
      { left: ['u = 1'], right: ['u = 0'] },
      initial('x < 0'),
    );
    const { method, probes } = solve({
      ...front,
      method: { effort: 0.1 },
      probes: [{ x: 0.47 }, { x: 0.53 }],
    });
    expect(method.scheme).toBe('finite-volume');
    expect(probes.map(({ u }) => u)).toEqual([expect.closeTo(1, 2), expect.closeTo(0, 2)]);
  });
});

describe('what the cells cannot do is said', () => {
  // prettier-ignore
  test.each([
    [onCells(typed('u_t + u*u_x = 0', UNIT, 1, 'periodic', initial(1)), 50), 'method.name', /flux form.*\(u\^2\/2\)_x.*auto/],
    [onCells(typed('u_t + u_xxx = 0', UNIT, 1, 'periodic', initial(1)), 50), 'method.name', /auto/],
    [typed('u_t + u*u_x = 0', UNIT, 1, OPEN, initial('x < 0.5')), 'boundary.all', /how fast a shock moves.*\(u\^2\/2\)_x/],
    [gas(0.1, OPEN, 1, 0, 'x < 0.5 ? 1 : -1'), 'equations', /no real speeds/],
    [gas(0.1, OPEN, 'x < 0.5', 0, 1), 'initial', /no finite speed/],
    [typed('u_t + (u < 0.5 ? u : (1 - u)/2)_x = 0', UNIT, 1, OPEN, initial('x < 0.5')), 'equations', /jumps at some value/],
    [typed('u_t + (u^2/2)_x = -0.1*u_xx', UNIT, 1, OPEN, initial('x')), 'equations', /ill-posed/],
    [typed(['p_t + u_x = 0', 'u_t + p_x = 0'], UNIT, 1, { all: 'wall' }, { initial: { p: 'x', u: 0 } }), 'boundary.all', /which field/],
    [typed('u_t + (u^2/2)_x = 0', UNIT, 1, { left: ['u = 1', 'u = 2'] }, initial('x < 0.5')), 'boundary.left', /2 conditions/],
  ])('refusal %#', (problem, key, reason) => {
    expect(refusal(problem)).toMatchObject({ key, reason: expect.stringMatching(reason) });
  });

  test('an inflow without a condition is warned of', () => {
    const { warnings } = solve(onCells(typed('u_t + (u^2/2)_x = 0', UNIT, 0.2, {}, initial('x < 0.5')), 50));
    expect(warnings).toEqual([expect.stringMatching(/waves enter through the left side/)]);
  });

  test.each([
    ['on an interval', typed('u_t + u*u_x = 0', UNIT, 0.2, 'periodic', initial('x < 0.5'))],
    [
      'in the plane',
      plane(typed('u_t + u*u_x + u*u_y = 0', CIRCLE, 1, 'periodic', initial('sin(x + y)')), CIRCLE),
    ],
  ])('a shock without flux form is explained %s', (_, problem) => {
    const { message, warnings } = solve(withEffort(problem, 0.02));
    expect([message, ...warnings].join()).toMatch(/which quantities are conserved.*flux form/);
  });
});
