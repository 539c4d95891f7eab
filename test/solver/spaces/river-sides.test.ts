import { describe, expect, it } from 'vitest';
import { largestOf } from '../../../src-solver/numerics/vectors.ts';
import { expectPercent, expectWithin, run } from '../published/support.ts';
import { cells, channel } from '../water-problems.ts';

const G = 9.81;
const volume = (result) => result.invariants.mass.final;

const reach = (end, h, boundary, rest = {}) =>
  channel([5, 105], end, h, { boundary, probes: [{ x: 55 }], ...cells(40), ...rest });

describe('a relation at a side', () => {
  it.each([
    ['right', { left: ['h*u = 0.3'], right: ['h*u = 1.7*(h - 1.2)^1.5'] }],
    ['left', { right: ['h*u = -0.3'], left: ['u = -1.7*sqrt(h - 1.2)^3/h'] }],
  ])('dams the water up to the head of a weir on the %s', (_, boundary) => {
    const [{ h }] = run(reach(3000, '0', boundary)).probes;
    expectWithin(h, 1.2 + (0.3 / 1.7) ** (2 / 3), 1e-9);
  });

  it('drains a pond over a weir by the level-pool law', () => {
    const [{ h }] = run(reach(5000, '1', { left: 'wall', right: ['h*u = 0.17*(h - 0.4)^1.5'] })).probes;
    expectPercent(h - 0.4, (0.6 ** -0.5 + (0.0017 * 5000) / 2) ** -2, 0.5);
  });

  it('lets a channel run dry', () => {
    const rest = { parameters: { manning: 0.03, z: '-0.01*x' } };
    const result = run(reach(5000, '0.3', { left: 'wall', right: ['u = h^(2/3)*0.1/0.03'] }, rest));
    // The kinematic wave recedes as h = (3x/(5at))^(3/2), where u = a h^(2/3).
    expectPercent(result.probes[0].h, ((3 * 50 * 0.3) / (5 * 5000)) ** 1.5, 10);
  });

  it('gives no more than critical flow, and so a free overfall', () => {
    const result = run(reach(10, '1', { left: 'wall', right: ['u = 10*sqrt(g*h)'] }, cells(200)));
    expectPercent(100 - volume(result), (80 / 27) * Math.sqrt(G), 0.3);
  });

  it('feeds a steep, dry chute from a reservoir at critical flow', () => {
    const rest = { parameters: { manning: 0.01, z: '-0.05*x' } };
    const [{ h, u }] = run(reach(100, '0', { left: ['h + u^2/(2*g) = 1'], right: 'open' }, rest)).probes;
    expectPercent(h * u, Math.sqrt(G * (2 / 3) ** 3), 0.02);
  });

  const torrent = (right) =>
    run(
      reach(
        20,
        undefined,
        { left: ['h = 0.2', 'u = 5'], right },
        { initial: { h: 0.2, u: 5 }, probes: [{ x: 95 }], ...cells(200) },
      ),
    );

  it.each([['h*u = 1.7*(h - 0.1)^1.5'], ['h = 0.9']])(
    '%s lapses under a torrent whose jump it cannot hold',
    (condition) => {
      expectWithin(volume(torrent([condition])), 20, 1e-12);
    },
  );

  it.each([['h = 1.2'], ['h^3 = 1.2^3']])('%s sends a bore up a torrent', (condition) => {
    const behind = 5 - Math.sqrt((G * 1.4) / (2 * 1.2 * 0.2));
    const [{ h, u }] = torrent([condition]).probes;
    expectWithin(h, 1.2, 1e-3);
    expectWithin(u, behind, 0.01);
  });

  it.each([
    [['u = 2*sqrt(g*h)'], /boundary.left\[0\]: .* supercritical inflow/],
    [['u = log(h - 2)'], /boundary.left\[0\]: This has no value at the depth/],
    [['h_x = 0'], /boundary.left\[0\]: .* any one relation of h and u/],
    [['h*u = 1', 'u = h'], /boundary.left\[1\]: The flow .* twice/],
  ])('refuses %s', (left, message) => {
    expect(() => run(reach(1, '1', { left, right: 'wall' }))).toThrow(message);
  });
});

describe('parts of a side', () => {
  const harbour = (h, boundary, rest = {}) => ({
    equation: 'shallow-water-2d',
    domain: { x: [1, 4], y: [-2, 5], t: [3, 8] },
    initial: { h, u: 0, v: 0 },
    boundary: { all: 'wall', ...boundary },
    ...cells([13, 17]),
    ...rest,
  });

  it.each([1, 0])('deliver their discharges to a depth of %d, wherever they end', (h) => {
    const left = [
      { where: '0.123 < y < 0.2', conditions: ['h*u = 0.5'] },
      { where: 'y > 3.33', conditions: ['h*u = 0.01*y'] },
    ];
    const top = [{ where: 'abs(x - 2) < 0.37', conditions: ['h*v = -0.1*t'] }];
    const inflow = 5 * (0.077 * 0.5 + 0.005 * (25 - 3.33 ** 2)) + 0.74 * 0.05 * 55;
    expectWithin(volume(run(harbour(h, { left, top }))), 21 * h + inflow, 1e-12);
  });

  it('give a weir its own width', () => {
    const top = [{ where: '2.1 < x < 3.33', conditions: ['h*v = 0.17*(h - 1)^1.5'] }];
    const rest = { forcing: { rain: 1e-4, drag: 0.1 }, probes: [{ x: 2.7, y: 5 }], ...cells([5, 7]) };
    // At this head the weir passes the rain. It passes little, so that the pond stays level.
    const head = (21e-4 / (1.23 * 0.17)) ** (2 / 3);
    const [{ h }] = run(harbour(1 + head, { top }, rest), { 'domain.t': [0, 600] }).probes;
    expectPercent(h - 1, head, 0.5);
  });

  it('leave a lake with an island at rest, under every force', () => {
    const left = [
      { where: '0.123 < y < 2.2', conditions: ['h*u = -(h + z - 1)^1.5'] },
      { where: 'y > 3', conditions: 'open' },
    ];
    const rest = {
      parameters: { z: '1.3*exp(-(x - 2.5)^2 - y^2) + 0.05*y', manning: '0.02 + 0.01*x/(1 + h)' },
      forcing: { coriolis: 1, drag: 't', darcy: 0.1 },
    };
    const right = [{ where: 'y < 1', conditions: ['h + z = 1'] }];
    const { frames } = run(harbour('max(0, 1 - z)', { left, right }, rest));
    expect(frames[1].values.h).toContain(0);
    expect(Math.max(largestOf(frames[1].values.u), largestOf(frames[1].values.v))).toBeLessThan(1e-13);
  });
});
