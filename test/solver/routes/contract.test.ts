// The error contract of docs/accuracy.md. Point 3 is tried here on many kinds of problem, and the others in
// invariance.test.ts on every route.
import { describe, expect, test } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';
import {
  all,
  CIRCLE,
  ends,
  EXACT,
  exact,
  frameError,
  initial,
  named,
  plane,
  typed,
  UNIT,
  withTolerance,
} from './support.ts';

const SCHRODINGER = ['u_t = -v_xx - 2*(u^2 + v^2)*v', 'v_t = u_xx + 2*(u^2 + v^2)*u'];
const BRIGHT = exact('sech(x - 2*t)*cos(x)', 'sech(x - 2*t)*sin(x)');
const SOLITON = exact('1.08*sech(0.3*(x + 5 - 0.36*t))^2');
const BBM = 'u_t - u_xxt + u_x + u*u_x = 0';
const BBM_WAVE = exact('3*sech(sqrt(2)/4*(x - 2*t + 5))^2');
const FRONT = '1/(1 + exp((x + y - t)/0.4))';

// prettier-ignore
const PROBLEMS = {
  'a periodic soliton': named('kdv', { a: 1 }, [-60, 60], 20, 'periodic', SOLITON),
  'a soliton between walls': named('kdv', { a: 1 }, [-15, 10], [3, 23], EXACT, SOLITON),
  'dispersion of the other sign': typed('u_t - u_xxx = 0', [1, 3], 0.5, EXACT, exact('sin(2*x - 8*t)')),
  'Burgers between walls': named('burgers', { nu: 0.02 }, UNIT, 1, all('u = 0'), { ...initial('sin(pi*x)'), exact: 'cole-hopf', output: { frames: 21 } }),
  'periodic Burgers': named('burgers', { nu: 0.2 }, CIRCLE, 2, 'periodic', exact('0.4*exp(-0.2*t)*sin(x)/(1.2 + exp(-0.2*t)*cos(x))')),
  'coupled Burgers': named('coupled-burgers', { nu: 1, alpha1: -2, alpha2: 1, beta1: -2, beta2: 1 }, ['-pi', 'pi'], 1, all('u = 0', 'v = 0'), exact('exp(-t)*sin(x)', 'exp(-t)*sin(x)')),
  'periodic BBM': typed(BBM, [-50, 50], 5, 'periodic', BBM_WAVE),
  'BBM between walls': typed(BBM, [-10, 10], 5, EXACT, BBM_WAVE),
  'periodic Schrödinger': typed(SCHRODINGER, [-28, 28], 0.5, 'periodic', BRIGHT),
  'Schrödinger between walls': typed(SCHRODINGER, [-3, 4], 1, EXACT, BRIGHT),
  'a sine-Gordon kink': typed('u_tt = u_xx - sin(u)', [-6, 6], 5, EXACT, exact('4*atan(exp((x + 2 - 0.6*t)/0.8))')),
  'a periodic Klein–Gordon wave': typed('u_tt = u_xx - (2 + sin(t))*u + sin(t)*cos(x - sqrt(3)*t)', CIRCLE, [1, 4], 'periodic', exact('cos(x - sqrt(3)*t)')),
  'a hinged beam': typed('u_tt + u_xxxx = 0', UNIT, 0.5, all('u = 0', 'u_xx = 0'), exact('sin(pi*x)*cos(pi^2*t)')),
  'the improved Boussinesq equation': typed('u_tt - u_xxtt = u_xx + (u^2)_xx', [-15, 15], 5, EXACT, exact('0.5*sech(0.25*(x - sqrt(4/3)*t))^2')),
  'absorbing ends': typed('u_tt = u_xx', [-6, 6], 8, ends(['u_t = u_x'], ['u_t = -u_x']), exact('exp(-(x - t)^2) + exp(-(x + t)^2)')),
  'a Kuramoto–Sivashinsky front': typed('u_t = -u*u_x - u_xx - u_xxxx', [-15, 10], 2, EXACT, { parameters: { c: 'sqrt(11/19)', s: 'tanh(c*(x - 2*t + 5)/2)' }, ...exact('2 + 15/19*c*(11*s^3 - 9*s)') }),
  'Robin conditions': typed('u_t = u_xx', [1, 2], [0.5, 1], ends(['u_n + 2*u = 0'], ['u_x + u = 3*exp(4*t - 4)']), exact('exp(2*x + 4*t - 8)')),
  'nonlinear diffusion': typed('u_t = (u*u_x)_x', [-1, 2], [1, 3], EXACT, exact('t^(-1/3)*(1 - x^2/(6*t^(2/3)))')),
  'diffusion that vanishes at an end': typed('u_t = x^2*u_xx + x*u_x', UNIT, 0.3, { right: 'exact' }, exact('x^3*exp(9*t)')),
  'a step that diffuses': typed('u_t = u_xx', [-8, 8], 0.5, all('u_x = 0'), { ...initial('sign(x - 0.3)'), ...exact('erf((x - 0.3)/sqrt(4*t + 1e-300))') }),
  'a wall that is switched on': typed('u_t = u_xx', [0, 10], 1, ends(['u = (t > 0.3)'], ['u = 0']), exact('t > 0.3 ? erfc(x/sqrt(4*(t - 0.3))) : 0')),
  'inflow on the left': typed('u_t + u_x = 0', UNIT, 2, { left: ['u = sin(-8*t)'] }, exact('sin(8*(x - t))')),
  'outflow at both ends': typed('u_t + x*u_x = 0', [-1, 1], 2, undefined, exact('cos(5*x*exp(-t))')),
  'a flow that reverses': typed('u_t + cos(t)*u_x = 0', [-1, 1], 4, EXACT, exact('cos(3*(x - sin(t)))')),
  'sound in a pipe': typed(['u_t + v_x = 0', 'v_t + 4*u_x = 0'], UNIT, 1, all('u = 0'), exact('sin(pi*x)*cos(2*pi*t)', '-2*cos(pi*x)*sin(2*pi*t)')),
  'a field without a time derivative': typed(['v = u_xx', 'u_t = -v_xx'], UNIT, 0.1, EXACT, exact('exp(-16*t)*sin(2*x)', '-4*exp(-16*t)*sin(2*x)')),
  'four fields': typed(['a_t = a_xx + b', 'b_t = b_xx - a', 'c_t = 2*c_xx + d + a^2 + b^2 - exp(-2*t)*sin(x)^2', 'd_t = 2*d_xx - c'], UNIT, 1, EXACT, { exact: { a: 'exp(-t)*sin(x)*sin(t)', b: 'exp(-t)*sin(x)*cos(t)', c: 'exp(-2*t)*cos(x)*sin(t)', d: 'exp(-2*t)*cos(x)*cos(t)' } }),
  'Burgers on a rectangle': plane(named('burgers-2d', { nu: 0.2 }, UNIT, 0.5, EXACT, exact(FRONT, FRONT)), [-0.5, 1]),
  'a rectangle with mixed conditions': plane(typed('u_t = u_xx + u_yy', [1, 2], [0.5, 1], { left: ['u_x = u'], right: ['u_n + u = 2*exp(x + 2*y + 5*t - 10)'], bottom: 'exact', top: ['u_y = 2*u'] }, exact('exp(x + 2*y + 5*t - 10)')), [0, 2]),
  'a channel': plane(typed('u_t + u_x = 0.1*(u_xx + u_yy)', CIRCLE, 2, { left: 'periodic', right: 'periodic', all: ['u = 0'] }, exact('exp(-0.1*(4 + pi^2)*t)*sin(2*(x - t))*sin(pi*y)')), UNIT),
  'a drum': plane(typed('u_tt = u_xx + u_yy', UNIT, 0.5, all('u = 0'), exact('cos(sqrt(1.25)*pi*t)*sin(pi*x)*sin(pi*y/2)')), [0, 2]),
  'a plate': plane(typed('u_t = -u_xxxx - 2*u_xxyy - u_yyyy', [0, 2], 0.1, EXACT, exact('exp(-25*t)*sin(x + 2*y)')), UNIT),
  'transport across a rectangle': plane(typed('u_t + u_x - u_y/2 = 0', UNIT, 0.3, EXACT, exact('sin(x - t)*cos(y + t/2)')), UNIT),
  'anisotropic diffusion on a triangle': { ...typed('u_t = 2*u_xx + u_xy + u_yy', undefined, [1, 1.2], { all: [{ edges: [1], conditions: ['u_y = u/2'] }, 'exact'] }, exact('exp(x/4 + y/2 + t/2)')), domain: { t: [1, 1.2], region: { polygon: [[1, 2], [3, 2.2], [1.5, 3.5]] } } },
  'a doubly periodic flow': plane(typed('u_t + (1 + cos(t))*u_x = 0.1*(u_xx + u_yy)', CIRCLE, 1, 'periodic', exact('exp(-0.5*t)*sin(x - t - sin(t))*cos(2*y)')), [0, 'pi']),
};

describe.each([1e-3, 1e-6, 1e-9])('at the tolerance %d', (tolerance) => {
  test.each(Object.entries(PROBLEMS))('the estimate holds for %s', (_, problem) => {
    const result = solve(withTolerance({ output: { frames: 31 }, ...problem }, tolerance));
    expect(result.message).toBeUndefined();
    const later = result.frames.slice(1);
    const error = Math.max(...later.map(frameError));
    const scale = Math.max(
      1,
      ...later.flatMap(({ values }) =>
        Object.values(values).map((field) => Math.max(...field.map(Math.abs))),
      ),
    );
    expect(error).toBeLessThanOrEqual(2.5 * result.estimatedError);
    expect(frameError(result)).toBeLessThanOrEqual(2 * tolerance * scale);
  });
});

test.each(['sin(pi*x)', 'sin(2*pi*x)'])('Burgers with nu = 0.001 reaches 1e-8 from %s', (u) => {
  const rest = { ...initial(u), exact: 'cole-hopf', output: { frames: 11 } };
  const result = solve(named('burgers', { nu: 1e-3 }, UNIT, 1, all('u = 0'), rest));
  expect(result.warnings).toEqual([]);
  expect(Math.max(...result.frames.map(frameError))).toBeLessThan(1e-8);
  expect(result.method.nodes).toBeLessThan(600);
});

test('the estimate covers a probe time at which the error is far larger than at the end', () => {
  const probes = [{ x: 3.1, t: 0.0137 }];
  const wave = (x, t) =>
    (0.4 * Math.exp(-3.2 * t) * 4 * Math.sin(4 * x)) / (1.5 + Math.exp(-3.2 * t) * Math.cos(4 * x));
  const rest = { ...initial('1.6*sin(4*x)/(1.5 + cos(4*x))'), probes };
  const result = solve(withTolerance(named('burgers', { nu: 0.2 }, CIRCLE, 10, 'periodic', rest), 1e-6));
  expect(Math.abs(result.probes[0].u - wave(3.1, 0.0137))).toBeLessThan(2.5 * result.estimatedError);
});
