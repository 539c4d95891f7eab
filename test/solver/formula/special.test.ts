import { expect, test } from 'vitest';
import { tabulated } from '../../../src-solver/formula/tabulated.ts';
import { caputo } from '../../../src-solver/numerics/caputo.ts';
import { mittagLeffler } from '../../../src-solver/numerics/mittag-leffler.ts';
import { erf, erfc, gamma, logGamma } from '../../../src-solver/numerics/special.ts';

const expectNear = (value, expected, relative) =>
  expect(Math.abs(value / expected - 1)).toBeLessThan(relative);

test.each([
  [gamma(0.5), Math.sqrt(Math.PI)],
  [gamma(-1.5), (4 * Math.sqrt(Math.PI)) / 3],
  [gamma(6), 120],
  [gamma(1 / 3), 2.678938534707747],
  [logGamma(101), 363.7393755555635],
  [erf(0.5), 0.5204998778130465],
  [erf(-2), -0.9953222650189527],
  [erfc(1.5), 0.033894853524689274],
  [erfc(10), 2.088487583762545e-45],
  [erfc(-1), 1.842700792949715],
])('gamma and erf, case %#', (value, expected) => expectNear(value, expected, 2e-14));

test.each([
  [0.5, -1, 0.427583576155807],
  [0.75, -50, 0.0056311878629451305],
  [0.1, -3, 0.23855934978253857],
  [0.9, 17, 14467128563.581228],
  [1.5, -10, -0.10971305425274015],
  [2, -9, Math.cos(3)],
  [2, 4, Math.cosh(2)],
  [0.5, 3, Math.exp(9) * erfc(-3)],
  [0.5, -2e4, (1 - 1 / 8e8) / (2e4 * Math.sqrt(Math.PI))],
])('mittagLeffler(%f, %f)', (alpha, z, expected) => expectNear(mittagLeffler(alpha, z), expected, 1e-12));

test.each([0.05, 0.5, 0.99, 1])('the Caputo derivative of order %f of a root, from t0 = 2', (alpha) => {
  const value = caputo(
    alpha,
    (t) => (t - 2) ** 0.3,
    (t) => 0.3 * (t - 2) ** -0.7,
    2,
    3.5,
  );
  expectNear(value, (gamma(1.3) / gamma(1.3 - alpha)) * 1.5 ** (0.3 - alpha), 1e-11);
});

test('a spline through uneven samples gives back a cubic in x and y, and its slopes', () => {
  const [x, y] = [
    [0, 0.2, 0.7, 1.1, 2],
    [1, 1.5, 1.7, 3],
  ];
  const values = y.flatMap((b) => x.map((a) => (a ** 3 - a) * b ** 3));
  const spline = tabulated({ x, y, values, interpolation: 'spline' });
  expect(spline.evaluate(1.5, 2)).toBeCloseTo(15, 11);
  expect(spline.derivative(0).derivative(1).evaluate(1.5, 2)).toBeCloseTo(5.75 * 12, 10);
  expect(tabulated({ x: [0, 1], values: [2, 4] }).evaluate(5)).toBe(4);
});
