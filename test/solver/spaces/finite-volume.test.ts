import { describe, expect, test } from 'vitest';
import { valueAt } from '../../../src-solver/grid/interpolate.ts';
import { attempt, expectWithin, run } from '../published/support.ts';
import { basin, burgers, cells, channel, river, vortex, WAVE_SOURCE } from '../water-problems.ts';

const BUMP = 'max(0, 0.2 - 0.05*(x - 10)^2)';
const meanOrder = (problem, coarse, fine, field) =>
  Math.log2(run(problem, cells(coarse)).errors[field].mean / run(problem, cells(fine)).errors[field].mean);

/** Steady flow over the bump. The depth is a root of Bernoulli's cubic, the supercritical one where `fast` holds. */
const overBump = (q, level, head, fast, end) =>
  channel([0, 25], end, `${level} - z`, {
    parameters: { g: 9.81, z: BUMP, E: `${head} - z`, angle: `acos(max(-1, 1 - 27*${q}^2/(4*g*E^3)))/3` },
    exact: { h: `E/3*(1 + 2*cos(angle - (${fast})*2*pi/3))` },
    boundary: { left: [`h*u = ${q}`], right: [`h = ${level}`] },
  });

describe('finite-volume against exact solutions', () => {
  // The mean errors in h of the same fluxes with Heun's step, from an independent program.
  // prettier-ignore
  test.each([
    ["Stoker's dam", channel([0, 10], 6, 'x < 5 ? 0.005 : 0.001', { exact: 'dam-break' }), {}, { 100: 1.9e-5, 200: 9.4e-6, 400: 5e-6 }],
    ["Ritter's dam", channel([0, 10], 6, 'x < 5 ? 0.005 : 0', { exact: 'dam-break' }), {}, { 100: 1.7e-5, 200: 7.9e-6, 400: 3.9e-6 }],
    ["Apisornpanich's dam", 'apisornpanich-3-2-2', {}, { 100: 3.3e-3, 400: 8.6e-4 }],
    ['subcritical flow', overBump(4.42, 2, '2 + 4.42^2/(8*g)', '0', 150), {}, { 100: 2.5e-4, 200: 4.9e-5 }],
    ['transcritical flow', overBump(1.53, 0.66, '0.2 + 1.5*(1.53^2/g)^(1/3)', 'x > 10', 100), {}, { 100: 5.6e-4, 200: 1.4e-4 }],
    ["Thacker's channel", 'thacker-bowl', { 'domain.t': [0, '10*pi/omega'] }, { 100: 2.9e-3, 200: 8.1e-4, 400: 2.3e-4 }],
    ["Thacker's paraboloid", 'thacker-bowl-2d', { 'domain.t': [0, '6*pi/omega'] }, { 50: 7.1e-4, 100: 1.9e-4 }],
    ['friction', river(400), {}, { 50: 4.7e-4, 100: 1.2e-4, 200: 3e-5 }],
  ])('%s', (_, problem, changes, errors) => {
    for (const [nodes, error] of Object.entries(errors)) {
      expect(run(problem, { ...changes, ...cells(Number(nodes)) }).errors.h.mean).toBeLessThan(1.2 * error);
    }
  });

  test("the discharge of Ritter's dam", () => {
    const { values, exact } = run(
      channel([0, 10], 6, 'x < 5 ? 0.005 : 0', { exact: 'dam-break' }),
      cells(200),
    ).frames.at(-1);
    const total = values.h.reduce(
      (sum, h, i) => sum + Math.abs(h * values.u[i] - exact.h[i] * exact.u[i]),
      0,
    );
    expect(total / 200).toBeLessThan(2 * 1.6e-6);
  });

  test('a smooth pulse, against fim-chebyshev', () => {
    const pulse = (changes) => run('apisornpanich-3-2-4', { 'domain.t': [0, 0.1], ...changes }).frames.at(-1);
    const reference = pulse({ 'method.nodes': 80, 'method.stepping': 'crank-nicolson', 'method.dt': 1e-4 });
    for (const [nodes, error] of [
      [100, 3.6e-4],
      [200, 9.7e-5],
      [400, 2.4e-5],
    ]) {
      const { grid, values } = pulse(cells(nodes));
      const gaps = values.h.map((h, i) =>
        Math.abs(h - valueAt(reference.grid, reference.values.h, grid.x.nodes[i])),
      );
      expect(gaps.reduce((a, b) => a + b) / nodes).toBeLessThan(1.2 * error);
    }
  });

  test.each(['exact', 'periodic', 'open'])(
    'is of second order on a drifting vortex, with %s sides',
    (all) => {
      for (const field of ['h', 'v'])
        expectWithin(meanOrder(vortex(1, all), [57, 45], [114, 90], field), 2.1, 0.3);
    },
  );

  test('is of second order in time for friction', () => {
    const slowing = channel([1, 2], 1, undefined, {
      parameters: { g: 1, manning: 1 },
      exact: { h: '8', u: '3/(1 + 3*t/16)' },
      boundary: 'periodic',
    });
    expectWithin(meanOrder(slowing, 8, 16, 'u'), 2, 0.1);
  });
});

describe('what finite-volume keeps', () => {
  test('a lake at rest, with shores and islands that cross open sides', () => {
    const h = 'max(0, 0.3 - z)';
    const islands = basin(2, h, {
      parameters: { z: '0.3*sin(9*x + 4*y) + 0.3*cos(7*x*y) + 0.1*(x > 0.6)' },
      boundary: { left: 'open', right: 'wall', bottom: 'open', top: ['h*v = 0'] },
      exact: { h, u: '0', v: '0' },
      ...cells([41, 30]),
    });
    const emerged = channel([0, 25], 100, undefined, {
      parameters: { z: BUMP },
      exact: { h: 'max(0, 0.1 - z)', u: '0' },
      ...cells(200),
    });
    for (const problem of [islands, emerged]) {
      for (const { max } of Object.values(run(problem).errors)) expect(max).toBeLessThan(1e-12);
    }
  });

  test.each([0, 0.03])(
    'mass and a depth of at least 0, in a flood over rough dry land with manning = %f',
    (manning) => {
      const parameters = { manning, z: '0.2*sin(19*x + 4*y)*cos(17*y) + 0.4*x' };
      const { frames, invariants } = run(
        basin(2, 'x < 0.2 ? 1 - z : 0', { parameters, ...cells([37, 30]) }),
        { 'output.frames': 20 },
      );
      expect(invariants.mass.drift).toBeLessThan(1e-14);
      for (const { values } of frames) expect(Math.min(...values.h)).toBeGreaterThanOrEqual(0);
    },
  );

  test('the symmetry between x and y, in every kind of side', () => {
    const flow = (x, y, u, [a, b, c, d], nodes) => {
      const boundary = {
        [a]: [`h*${u} = 0.3*${y}*(1 + t)`],
        [b]: [`h = 0.9 + 0.1*${y}`],
        [c]: 'open',
        [d]: 'wall',
      };
      const parameters = { manning: 0.05, z: `0.2*sin(3*${x})*${y}` };
      return run(basin(0.5, '1 - z', { parameters, boundary, ...cells(nodes) })).frames.at(-1).values;
    };
    const along = flow('x', 'y', 'u', ['left', 'right', 'bottom', 'top'], [13, 10]);
    const across = flow('y', 'x', 'v', ['bottom', 'top', 'left', 'right'], [10, 13]);
    along.u.forEach((u, k) => expectWithin(u, across.v[(k % 13) * 10 + Math.floor(k / 13)], 1e-13));
  });

  test.each([
    ['left', 1],
    ['right', -1],
  ])('the given discharge of a late inflow onto dry land, on the %s', (side, sign) => {
    const boundary = { all: 'wall', [side]: [`h*u = ${sign}*max(0, t - 50)/50`] };
    expectWithin(
      run(channel([0, 100], 100, '0', { boundary, ...cells(100) })).invariants.mass.final,
      25,
      1e-3,
    );
  });

  test('a supercritical inflow, which flushes the channel', () => {
    const boundary = { left: ['h = 0.2', 'h*u = 2'], right: 'open' };
    const { errors } = run(
      channel([0, 10], 20, '1', { boundary, exact: { h: '0.2', u: '10' }, ...cells(50) }),
    );
    expect(errors.u.max).toBeLessThan(1e-10);
  });

  test('little of a pulse that leaves through open sides', () => {
    const rest = { boundary: { all: 'open' }, exact: { h: '1' } };
    expect(
      run(channel([0, 1], 0.5, '1 + 0.1*exp(-100*(x - 0.5)^2)', rest), cells(200)).errors.h.max,
    ).toBeLessThan(1e-7);
    expect(
      run(basin(1, '1 + 0.1*exp(-100*((x - 0.5)^2 + (y - 0.5)^2))', rest), cells(50)).errors.h.max,
    ).toBeLessThan(1.6e-5);
  });

  test.each([
    [{ boundary: { left: 'wall' } }, /boundary.right/],
    [{ boundary: { all: ['h_x = 0'] } }, /boundary.all\[0\].*h\*u/],
    [{ boundary: { all: ['h = 1', 'h = 2'] } }, /twice/],
    [{ boundary: { all: ['h = 1 - t'] } }, /boundary.all.*negative/],
    [{ 'method.cfl': 0.6 }, /method.cfl/],
  ])('and refuses %j', (changes, message) => {
    expect(() => attempt(channel([0, 1], 2, '1', cells(8)), changes)).toThrow(message);
  });
});

describe("finite-volume for Burgers' equation", () => {
  const robin = { left: ['u_x = cos(1 - t)'], right: ['u_n + u = cos(3 - t) + 2 + sin(3 - t)'] };
  test.each([
    [0, 3, { left: 'exact', right: 'open' }, 4],
    [0, '1 + 2*pi', 'periodic', 4],
    [0.3, '1 + 2*pi', 'periodic', 4],
    [0.3, 3, robin, 4],
    // Diffusion is stiff here, and takes the steps of second order.
    [5, 3, { all: 'exact' }, 2],
  ])('with nu = %f up to x = %s, %j, is at least of order %d', (nu, end, boundary, order) => {
    const problem = burgers({ nu, f: WAVE_SOURCE }, [1, end], '2 + sin(x - t)', boundary);
    expect(meanOrder(problem, 50, 100, 'u')).toBeGreaterThan(order - 0.25);
  });

  test('opens a fan across u = 0, and lets it out', () => {
    const fan = burgers({ nu: 0 }, [-0.3, 2], 't > 2 ? max(-0.5, min(1, x/(t - 2))) : x < 0 ? -0.5 : 1', {
      all: 'open',
    });
    expect(run(fan, cells(230)).errors.u.mean).toBeLessThan(2e-3);
  });
});
