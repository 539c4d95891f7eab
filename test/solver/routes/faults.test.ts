import { describe, expect, test } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';
import {
  all,
  CIRCLE,
  ends,
  exact,
  frameError,
  initial,
  named,
  plane,
  refusal,
  typed,
  UNIT,
  withTolerance,
} from './support.ts';

const PAIR = initial(0, { v: 0 });

describe('is refused', () => {
  // prettier-ignore
  test.each([
    ['a third-order split the wrong way', named('kdv', { a: 1 }, UNIT, 1, ends(['u = 0', 'u_x = 0'], ['u = 0']), initial(0)), 'boundary.left', /1 here and 2 on the opposite side/],
    ['a fourth-order equation with one condition', typed('u_t = -u_xxxx', UNIT, 1, all('u = 0'), initial(0)), 'boundary.all', /u needs 2 conditions on the left side, and has 1/],
    ['a condition on a field that takes none', typed(['u_t = v', 'v_t = u_xx'], UNIT, 1, all('u = 0', 'v = 0'), PAIR), 'boundary.all', /v needs no condition/],
    ['two conditions on one of two fields', typed(['u_t = u_xx + v', 'v_t = v_xx'], UNIT, 1, all('u = 0', 'u_x = 0'), PAIR), 'boundary.all', /v needs 1 condition/],
    ['a condition at an outflow', typed('u_t + u_x = 0', UNIT, 1, all('u = 0'), initial(0)), 'boundary.all', /no condition on the right side/],
    ['an inflow without a condition', typed('u_t - u_x = 0', UNIT, 1, undefined, initial(0)), 'boundary.right', /u needs 1 condition on the right side/],
    ['a condition on the outgoing wave', typed(['u_t + v_x = 0', 'v_t + u_x = 0'], UNIT, 1, ends(['u = v'], ['u = 0']), PAIR), 'boundary.left', /ill-posed/],
    ['conditions that contradict', typed('u_t = -u_xxxx', UNIT, 1, all('u = 0', 'u = 1'), initial(0)), 'boundary.all[1]', /repeat or contradict/],
    ['a missing side of a rectangle', plane(typed('u_t = u_xx + u_yy', UNIT, 1, { left: ['u = 0'], right: ['u = 0'], top: ['u = 0'] }, initial(0)), UNIT), 'boundary.bottom', /bottom side/],
    ['an open side', typed('u_t = u_xx', UNIT, 1, { all: 'open' }, initial(0)), 'boundary.all', /State conditions/],
    ['Laplace’s equation marched in time', typed('u_tt + u_xx = 0', CIRCLE, 1, 'periodic', initial('sin(x)', { u_t: 0 })), 'equations[0]', /ill-posed/],
    ['an elliptic first-order system', typed(['u_t = v_x', 'v_t = -u_x'], CIRCLE, 1, 'periodic', PAIR), 'equations', /ill-posed/],
    ['antidiffusion under dispersion', typed('u_t = u_xxx - u_xx', CIRCLE, 1, 'periodic', initial(0)), 'equations[0]', /ill-posed/],
    ['a diffusivity that is negative in part', typed('u_t = (0.5 + sin(x))*u_xx', CIRCLE, 1, 'periodic', initial(0)), 'equations[0]', /ill-posed at x/],
    ['a flux that jumps with the field', typed('u_t = ((u > 0 ? 1 : 2)*u_x)_x', UNIT, 1, all('u = 0'), initial(0)), 'equations[0]', /jumps at u = 0/],
  ])('%s', (_, problem, key, reason) => {
    expect(refusal(problem)).toMatchObject({ key, reason: expect.stringMatching(reason) });
  });
});

describe('fails with its cause, and keeps its frames', () => {
  // prettier-ignore
  test.each([
    ['a blow-up at a point', typed('u_t = u_xx + u^2', UNIT, 0.1, all('u = 0'), initial('30*sin(pi*x)')), /blows up near t = 0.0456/, 0.045],
    ['a blow-up in the plane', plane(typed('u_t = u_xx + u_yy + u^2', UNIT, 2, all('u_n = 0'), initial(1)), UNIT), /blows up near t = 1:/, 0.95],
    ['a shock', typed('u_t + u*u_x = 0', CIRCLE, 2, 'periodic', initial('sin(x)')), /shock.*near t = 1.*x = 3.14.*finite-volume/, 0.98],
    ['a diffusivity that turns negative', typed('u_t = (1 - t)*u_xx', UNIT, 2, all('u = 0'), initial('sin(pi*x)')), /becomes ill-posed/, 0.98],
    ['a root of a negative number', typed('u_t = u_xx - 1 + sqrt(u)/100', UNIT, 2, all('u_x = 0'), initial(1)), /singular near t = 1.007/, 0.98],
    ['a flow that turns to enter where no condition is', typed(['u_t + v*u_x = 0', 'v_t = 1'], UNIT, 2, { right: ['u = cos(3*(1 + t - t^2/2))'] }, initial('cos(3*x)', { v: -1 })), /enters on the left side/, 0.98],
  ])('%s', (_, problem, cause, reached) => {
    const result = solve(problem);
    expect(result).toMatchObject({ status: 'failed', message: expect.stringMatching(cause) });
    expect(result.message).toMatch(/estimated error is/);
    expect(result.frames.at(-1).t).toBeGreaterThan(reached);
    expect(result.frames.at(-1).t).toBeLessThan(1.1 * reached);
  });
});

describe('warns of a missed tolerance', () => {
  test('in chaos, with the time up to which it is met', () => {
    const lorenz = ['u_t = u_xx + 10*(v - u)', 'v_t = v_xx + u*(28 - w) - v', 'w_t = w_xx + u*v - 8*w/3'];
    const result = solve(
      typed(lorenz, UNIT, 40, all('u_x = 0', 'v_x = 0', 'w_x = 0'), {
        ...initial(1, { v: 1, w: 20 }),
        method: { effort: 0.2 },
      }),
    );
    expect(result.status).toBe('done');
    expect(result.warnings).toEqual([expect.stringMatching(/chaotic.*up to t = /)]);
    expect(result.estimatedError).toBeGreaterThan(1);
  });

  test('for a jump that is carried along, and fails if the user wrote the tolerance', () => {
    const rest = { ...initial('abs(x - 0.5) < 0.2'), output: { frames: 2 } };
    const box = typed('u_t + u_x + u_xxx/1000 = 0', UNIT, 1, 'periodic', rest);
    const method = { effort: 0.1 };
    const result = solve({ ...box, method });
    expect(result).toMatchObject({ status: 'done', warnings: [expect.stringMatching(/data are rough/)] });
    expect(solve({ ...box, method: { ...method, tolerance: 1e-8 } })).toMatchObject({
      status: 'failed',
      estimatedError: result.estimatedError,
    });
  });

  test('for the front of a porous medium, with an estimate that holds', () => {
    const barenblatt = exact('max(0, t^(-1/3)*(1 - x^2/(6*t^(2/3))))');
    const result = solve(
      withTolerance(typed('u_t = (u*u_x)_x', [-4, 4], [1, 1.5], all('u_x = 0'), barenblatt), 0.03),
    );
    expect(result.status).toBe('done');
    expect(frameError(result)).toBeLessThan(2 * result.estimatedError);
  });
});
