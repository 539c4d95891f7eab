import { describe, expect, it, test } from 'vitest';
import { findExample } from '../../../src-solver/examples.ts';
import { solve } from '../../../src-solver/index.ts';
import { largestOf } from '../../../src-solver/numerics/vectors.ts';
import { expectPercent, expectWithin, run } from '../published/support.ts';
import { expectValues, withEffort } from '../routes/support.ts';
import { basin, cells, channel } from '../water-problems.ts';
import cases from './river-cases.json';

const meanErrors = (problem, counts, field) =>
  counts.map((nodes) => run({ ...problem, ...cells(nodes) }).errors[field].mean);
const volume = (result) => result.invariants.mass.final;

test.each(cases)('$name gives its value', (one) =>
  expectValues(solve({ ...withEffort(one.problem, 0.1), output: { frames: 2 } }), one),
);

describe('the scheme is of second order', () => {
  it('with every term at once, each varying in x, y and t', () => {
    // The rain, the drag and the Coriolis parameter are made to fit the three equations to H, U and V.
    const problem = {
      equation: 'shallow-water-2d',
      domain: { x: [2, 5], y: [-1, 1], t: [3, 3.4] },
      parameters: {
        g: 2,
        z: '-0.9*x - 0.4*y + 0.1*sin(x + y - 2*t)',
        n: '0.2*(1 + 0.3*sin(x*y))',
        manning: 'n*h^2',
        H: '1 + 0.1*sin(x - t)*cos(y)',
        U: '0.8 + 0.1*cos(x + y + t)',
        V: '0.4 + 0.1*sin(x - y*t)',
        F: '0.5 + 0.2*cos(x + t)',
        K: '(F/8 + g*n^2*H^(11/3))*sqrt(U^2 + V^2)',
        A: '(H*U)_t + (H*U^2)_x + (H*U*V)_y + g*H*(H + z)_x + K*U',
        B: '(H*V)_t + (H*U*V)_x + (H*V^2)_y + g*H*(H + z)_y + K*V',
      },
      forcing: {
        rain: 'H_t + (H*U)_x + (H*V)_y',
        darcy: 'F',
        drag: '-(A*U + B*V)/(H*(U^2 + V^2))',
        coriolis: '(A*V - B*U)/(H*(U^2 + V^2))',
      },
      exact: { h: 'H', u: 'U', v: 'V' },
      boundary: 'exact',
    };
    const [coarse, fine] = [1, 2].map(
      (k) => run({ ...problem, ...cells([27 * k, 15 * k]), output: { frames: 2 } }).errors,
    );
    for (const field of ['h', 'u', 'v'])
      expect(Math.log2(coarse[field].mean / fine[field].mean), field).toBeGreaterThan(1.9);
  });

  it('in time, where the friction depends on a depth that the rain raises', () => {
    // h = 1 + t, and with g n² = h^(10/3) the discharge follows q′ = −h q².
    const problem = channel([0, 4], 1, undefined, {
      parameters: { g: 1, manning: 'h^(5/3)' },
      forcing: { rain: 1 },
      exact: { h: '1 + t', u: '1/((1 + t)*(1 + t + t^2/2))' },
      boundary: 'periodic',
    });
    const [coarse, fine] = meanErrors(problem, [40, 80], 'u');
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.9);
  });

  it.each([
    ['x', 'y', { u: 'exp(-y)/(1 + y/2)', v: 0 }, ['left', 'right']],
    ['y', 'x', { u: 0, v: '-exp(-x)/(1 + x/2)' }, ['bottom', 'top']],
  ])('up to the walls, in a geostrophic jet along %s', (along, across, flow, ends) => {
    const problem = {
      equation: 'shallow-water-2d',
      parameters: { g: 1 },
      forcing: { coriolis: `1 + ${across}/2` },
      domain: { [along]: [0, 1], [across]: [1, 3], t: [0, 3] },
      exact: { h: `1 + exp(-${across})`, ...flow },
      boundary: { all: 'wall', [ends[0]]: 'periodic', [ends[1]]: 'periodic' },
    };
    const [coarse, fine] = [20, 40].map(
      (n) => run({ ...problem, ...cells(along === 'x' ? [4, n] : [n, 4]) }).errors.h.max,
    );
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.9);
  });

  it("in MacDonald's channel in the rain, whose outlet is nearly critical", () => {
    const { problem } = findExample('macdonald-rain');
    const [coarse, fine] = [100, 200].map((nodes) => {
      const { departure } = run(problem, { ...cells(nodes), 'domain.t': [0, 3000] }).frames.at(-1).values;
      return departure.reduce((sum, gap) => sum + Math.abs(gap), 0) / nodes;
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
  });
});

describe('rain', () => {
  it('brings its volume, though it starts, stops and ends within cells and steps', () => {
    const result = run(
      channel([-2, 2], 50, '0', {
        parameters: { z: 'x^2 + 0.2*sin(9*x)' },
        forcing: { rain: '1e-3*(abs(x - 0.777) < 0.3)*(20 < t < 23.3)*t^2/400', darcy: 5 },
        ...cells(50),
      }),
    );
    expectWithin(volume(result), (6e-4 * (23.3 ** 3 - 20 ** 3)) / 1200, 1e-16);
  });

  it('runs off a dry slope as a kinematic wave, in a sheet far thinner than the fall over a cell', () => {
    const [rain, slope, manning] = [1.4e-5, 0.05, 0.03];
    const { probes } = run(
      channel([0, 100], 1000, '0', {
        parameters: { manning, z: `-${slope}*x` },
        forcing: { rain },
        boundary: { left: 'wall', right: 'open' },
        probes: [{ x: 90, t: 100 }, { x: 90 }],
        ...cells(100),
      }),
    );
    expectWithin(probes[0].h, 100 * rain, 1e-10);
    expectPercent(probes[1].h, ((90 * rain * manning) / Math.sqrt(slope)) ** 0.6, 0.2);
    expectPercent(probes[1].h * probes[1].u, 90 * rain, 0.05);
  });

  it('that is negative takes no more than there is', () => {
    const rest = {
      initial: { h: 1, u: 1 },
      forcing: { rain: -0.1 },
      boundary: 'periodic',
      probes: [{ x: 0, t: 5 }],
    };
    const result = run(channel([-2, 2], 20, undefined, { ...rest, ...cells(8) }));
    expectWithin(result.probes[0].h, 0.5, 1e-13);
    expectWithin(result.probes[0].u, 2, 1e-12);
    expect(volume(result)).toBe(0);
  });
});

test('stiff friction holds a film in place, at the steps of the waves', () => {
  const result = run(
    channel([0, 10], 50, 'x < 5 ? 1e-3 : 0', {
      parameters: { manning: '0.05/h^(1/6)' },
      forcing: { drag: 1e4, darcy: 100 },
      ...cells(100),
    }),
  );
  expect(result.steps).toBeLessThan(120);
  expect(largestOf(result.frames.at(-1).values.u)).toBeLessThan(1e-4);
  expect(result.invariants.mass.drift).toBeLessThan(1e-17);
});

describe('a bed that moves', () => {
  it('lifts the water at once, and half of that runs each way', () => {
    const parameters = { g: 1, z: '1e-4*exp(-x^2/9)*(t > 4.3)' };
    const result = run(channel([-30, 30], 20, '1', { parameters, probes: [{ x: 15.7 }], ...cells(600) }), {
      'domain.t': [3, 20],
    });
    expectPercent(result.probes[0].h - 1, 5e-5, 1);
    expect(result.invariants.mass.drift).toBeLessThan(1e-12);
    expect(result.frames.map(({ values }) => largestOf(values.z) > 0)).toEqual([false, true]);
  });

  it('leaves a lake at rest if it moves as a whole', () => {
    const parameters = { bank: '1.5*exp(-20*((x - 0.4)^2 + (y - 0.5)^2))', z: 'bank + sin(3*t)' };
    const { frames } = run(basin(1, 'max(0, 1 - bank)', { parameters, ...cells([15, 12]) }));
    expect(largestOf(frames[1].values.u)).toBeLessThan(1e-13);
  });
});

test('the crests before and beside the conical island are near those that Briggs et al. measured in their case A', () => {
  // By symmetry, half of the basin will do.
  const { gauges } = run('conical-island', { 'domain.y': [-7, 0], 'domain.t': [0, 6], ...cells([210, 70]) });
  const levels = gauges.map(({ values: { h, z } }) => h.map((depth, k) => depth + z[k]));
  // Without dispersion and friction the wave is steeper than in the tank.
  [0.0149, 0.0221, 0.0201].forEach((measured, k) => expectPercent(Math.max(...levels[k]), measured, 20));
  // The toe is a kink in the bed, where the formula and the cells differ by 6 mm.
  expectWithin(levels[0][0], 0, 2e-4);
});
