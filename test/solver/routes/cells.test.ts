import { describe, expect, test } from 'vitest';
import { attempt, expectWithin, run } from '../published/support.ts';
import { burgers, channel, river, vortex, WAVE_SOURCE } from '../water-problems.ts';

/** The estimate is above the true error, by no more than a factor of 20. */
function expectHonest({ estimatedError, errors }, norm, fields = Object.keys(errors)) {
  const error = Math.max(...fields.map((field) => errors[field][norm]));
  expect(error).toBeLessThanOrEqual(estimatedError);
  expect(error).toBeGreaterThan(estimatedError / 20);
}

describe('auto with finite volumes', () => {
  test.each([
    ['a vortex', vortex(1, 'exact'), 2e-2],
    [
      'a forced wave',
      burgers({ nu: 0, f: WAVE_SOURCE }, [1, '1 + 2*pi'], '2 + sin(x - t)', 'periodic'),
      1e-4,
    ],
  ])('bounds the largest error of %s', (_, problem, tolerance) => {
    const result = run(problem, { method: { tolerance } });
    expect(result.warnings).toEqual([]);
    expectHonest(result, 'max');
  });

  test('gives a smooth river eight digits', () => {
    const { errors, estimatedError, warnings } = run(river(10));
    expect(warnings).toEqual([]);
    expect(Math.max(errors.h.max, errors.u.max)).toBeLessThanOrEqual(Math.min(1e-8, 2.5 * estimatedError));
  });

  test.each(['stoker-dam-break', 'inviscid-shock'])('bounds the mean error of %s, and says so', (name) => {
    const result = run(name, { method: { tolerance: 2e-3 } });
    expect(result.warnings.join()).toMatch(/jumps.*mean error/);
    expectHonest(result, 'mean');
  });

  test('bounds the error in the depth at a shore, and says so', () => {
    const result = run('ritter-dam-break', { method: { tolerance: 0.02 } });
    expect(result.warnings.join()).toMatch(/dry.*discharge/);
    expectHonest(result, 'max', ['h']);
  });

  test('places a shock from an inflow, and warns that the default tolerance is out of reach', () => {
    const { probes, warnings } = run({
      version: 1,
      equation: 'burgers',
      parameters: { nu: 0 },
      domain: { x: [0, 1], t: [0, 1] },
      initial: { u: '0' },
      boundary: { left: ['u = 1'], right: 'open' },
      probes: [0.4, 0.6].map((x) => ({ x, t: 1 })),
    });
    expectWithin(probes[0].u, 1, 1e-3);
    expectWithin(probes[1].u, 0, 1e-3);
    expect(warnings.join()).toMatch(/was not met.*second order at best/);
  });

  test('fails on a written tolerance that is out of reach', () => {
    expect(attempt('inviscid-shock', { method: { tolerance: 1e-9 } }).status).toBe('failed');
  });

  test('leaves a failure over a step in the bed to no series, which would not see the step', () => {
    const rest = { parameters: { z: 'x < 0.5 ? 0 : 0.2' }, forcing: { rain: 't < 0.01 ? 0 : 1e30' } };
    const { status, method } = attempt(channel([0, 1], 1, '1', rest));
    expect([status, method.scheme]).toEqual(['failed', 'finite-volume']);
  });

  test('finds a lake at rest exact', () => {
    const lake = channel([0, 1], 0.1, 'max(0, 0.5 - z)', { parameters: { z: 'abs(sin(5*x))' } });
    const { estimatedError, warnings } = run(lake);
    expect(estimatedError).toBeLessThan(1e-12);
    expect(warnings).toEqual([]);
  });
});
