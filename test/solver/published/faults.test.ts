import { describe, expect, test } from 'vitest';
import { attempt, run, until } from './support.ts';

const using = (name, options = {}) => ({ method: { name, ...options } });
const noExact = { exact: undefined };

describe('a refusal names the key and a way out', () => {
  test.each([
    ['guo-soliton', { boundary: { all: 'exact' } }, 'boundary.all', /finite-spectral or auto/],
    ['guo-soliton', { 'boundary.left': ['u = 1'] }, 'boundary.left', /finite-spectral or auto/],
    ['guo-soliton', { 'boundary.right': ['u = 0', 'u_xx = 0'] }, 'boundary.right', /finite-spectral or auto/],
    ['guo-soliton', { 'parameters.mu': 0, 'boundary.right': ['u = 0'] }, 'parameters.nu', /shock.*auto/],
    ['guo-soliton', using('split-energy'), 'boundary', /"periodic".*auto/],
    ['tian-3-1', { 'parameters.nu': 0.1 }, 'parameters.nu', /conservative-fd6/],
    ['tian-3-1', { 'parameters.f': 'sin(t)' }, 'parameters.f', /conservative-fd6/],
    ['tian-3-1', { 'method.dt': 0.3 }, 'method.dt', /below .* 0\.278/],
    ['tian-3-1', using('finite-spectral', { mesh: 'amplitude' }), 'method.mesh', /"uniform"/],
    ['guo-soliton', { ...using('finite-spectral'), 'parameters.mu': -1 }, 'boundary.left', /two conditions/],
    [
      'guo-soliton',
      { ...using('finite-spectral'), 'boundary.right': ['u = 0', '2*u = 0'] },
      'boundary.right',
      /same quantity/,
    ],
    [
      'li-1',
      { ...using('finite-spectral'), ...noExact, 'boundary.left': ['u_x = u^2'] },
      'boundary.left[0]',
      /linear.*auto/,
    ],
    ['li-1', { ...noExact, 'parameters.f': 'sin(x)/x' }, 'parameters.f', /not finite at x = 0/],
    ['zhan-soliton', { 'method.reach': 4 }, 'method.reach', /unstable.*periodic/],
    ['fisher', using('fim-trapezoid'), 'method.name', /steady.*auto/],
    ['fisher', using('barycentric'), 'method.name', /Use auto, finite-volume or spectral\./],
    ['fu-1', { boundary: 'periodic' }, 'boundary', /auto/],
    ['li-2', { boundary: { all: ['u_n = 0', 'v_n = 0'] } }, 'boundary.all[0]', /auto/],
    ...['fim-chebyshev', 'fim-trapezoid', 'barycentric'].flatMap((name) => [
      ['li-1', { ...using(name), boundary: 'periodic' }, 'boundary', /auto/],
      ['li-1', { ...using(name), ...noExact, 'boundary.right': ['u_x = 0'] }, 'boundary.right[0]', /auto/],
      ['li-1', { ...using(name), ...noExact, 'parameters.nu': 0 }, 'parameters.nu', /finite-volume/],
    ]),
  ])('%s with %j', (name, changes, key, reason) => {
    expect(() => attempt(name, changes)).toThrow(
      expect.objectContaining({ key, reason: expect.stringMatching(reason) }),
    );
  });
});

describe('a run that goes wrong fails', () => {
  const thin = { ...until(1), ...noExact, 'parameters.nu': 1e-4 };

  test.each([
    ['li-1', { ...thin, ...using('fim-chebyshev', { nodes: 100, dt: 0.01 }) }, /blew up.*convection.*"flux"/],
    ['li-1', { ...thin, ...using('barycentric', { nodes: 81, dt: 0.1 }) }, /could not be solved/],
    [
      'zhan-steep-front',
      { 'method.movement': 'relaxation', 'method.strength': 100, 'method.smoothing': 1 },
      /crossed/,
    ],
    ['zhan-soliton', using('finite-spectral', { nodes: 401, dt: 5e-5 }), /smaller dt/],
    [
      'tian-3-1',
      { 'initial.u': '40*sech(x)^2', ...using('conservative-fd6', { nodes: 100, dt: 1 }) },
      /smaller dt/,
    ],
  ])('%s with %j', (name, changes, message) => {
    expect(attempt(name, changes)).toMatchObject({
      status: 'failed',
      message: expect.stringMatching(message),
    });
  });
});

describe('a doubtful run warns', () => {
  const step = { ...noExact, ...until(0.3), 'initial.u': 'x < 0.5 ? 1 : 0', 'parameters.nu': 0.003 };

  test.each([
    ['guo-soliton', { 'domain.x': [-20, 20], 'method.dt': 0.4 }, /reaches an end/],
    ['tian-3-1', { ...until(10), 'method.dt': 0.01 }, /dt is short/],
    ['tian-3-1', { ...until(30), ...using('finite-spectral', { nodes: 24, dt: 0.002 }) }, /filter/],
    ['li-1-peak', { 'method.mesh': 'uniform' }, /not resolved near x = 0\.9/],
    ['li-1', { ...until(1), ...using('barycentric', { nodes: 20, dt: 0.01 }) }, /not resolved near x = 0\.9/],
    ['duangpan-3-1', { ...until(0.4), 'initial.u': 'sin(2*pi*x)' }, /not resolved near x = 0\.[45]/],
    ['li-1-peak', step, /"peak" suits/],
    ['li-2', { ...until(0.1), 'parameters.nu': 1e-3, 'method.nodes': 21 }, /not resolved/],
  ])('%s with %j', (name, changes, warning) => {
    expect(run(name, changes).warnings).toContainEqual(expect.stringMatching(warning));
  });
});

test('a smooth wave on few Chebyshev nodes draws no warning', () => {
  expect(run('fu-1', { 'method.nodes': 11, 'method.dt': 0.01 }).warnings).toEqual([]);
});

test('the peak mesh stays put when the largest value is at an end', () => {
  const { frames } = run('zhan-gentle-front', {
    ...until(1),
    'domain.x': [-1, 5],
    ...using('fim-trapezoid', { nodes: 101, dt: 1e-3, mesh: 'peak' }),
  });
  expect(frames.at(-1).grid).toBe(frames[0].grid);
});
