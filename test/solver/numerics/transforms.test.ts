import { describe, expect, test } from 'vitest';
import * as chebyshev from '../../../src-solver/numerics/chebyshev.ts';
import { apply, identity, multiply } from '../../../src-solver/numerics/dense.ts';
import { Fft, RealFft } from '../../../src-solver/numerics/fft.ts';
import { distance, noise } from './vectors.ts';

function plainTransform(z) {
  const n = z.length / 2;
  const result = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) {
    for (let j = 0; j < n; j++) {
      const angle = (-2 * Math.PI * ((j * k) % n)) / n;
      result[2 * k] += z[2 * j] * Math.cos(angle) - z[2 * j + 1] * Math.sin(angle);
      result[2 * k + 1] += z[2 * j] * Math.sin(angle) + z[2 * j + 1] * Math.cos(angle);
    }
  }
  return result;
}

describe('FFT', () => {
  test.each([1, 2, 3, 4, 8, 15, 37, 64, 96, 98, 360])('of %i complex numbers', (n) => {
    const [z, fft] = [noise(2 * n), new Fft(n)];
    const data = z.slice();
    fft.forward(data);
    expect(distance(data, plainTransform(z))).toBeLessThan(1e-12);
    fft.inverse(data);
    expect(distance(data, z)).toBeLessThan(1e-14);
  });

  test.each([2, 4, 6, 16, 30, 48, 74, 512])('of %i real numbers', (n) => {
    const [values, fft, spectrum, back] = [
      noise(n),
      new RealFft(n),
      new Float64Array(n + 2),
      new Float64Array(n),
    ];
    fft.forward(values, spectrum);
    expect(distance(spectrum, plainTransform([...values].flatMap((value) => [value, 0])))).toBeLessThan(
      1e-12,
    );
    fft.inverse(spectrum, back);
    expect(distance(back, values)).toBeLessThan(1e-14);
  });
});

describe.each(['zeros', 'lobatto'])('Chebyshev %s', (kind) => {
  const [n, interval] = [21, [1, 3.5]];
  const x = chebyshev.chebyshevPoints(kind, n, interval);
  const u = x.map(Math.exp);

  test('go between values and coefficients', () => {
    const values = chebyshev.valuesMatrix(kind, n);
    expect(
      distance(multiply(values, chebyshev.coefficientsMatrix(kind, n)).data, identity(n).data),
    ).toBeLessThan(1e-14);
    expect(
      distance(apply(values, identity(n).data.subarray(n, 2 * n)), chebyshev.chebyshevPoints(kind, n)),
    ).toBeLessThan(1e-15);
  });

  test('integrate, differentiate and interpolate', () => {
    const integral = apply(chebyshev.integrationMatrix(kind, n, interval), u);
    expect(
      distance(
        integral,
        u.map((value) => value - Math.E),
      ),
    ).toBeLessThan(1e-13);
    chebyshev.differentiationMatrices(kind, n, interval, 3).forEach((d, m) => {
      expect(distance(apply(d, u), u)).toBeLessThan(1e-11 * 100 ** m);
    });
    const targets = [1, 1.7, x[4], 3.5];
    const values = apply(chebyshev.interpolationMatrix(kind, n, interval, targets), u);
    expect(distance(values, targets.map(Math.exp))).toBeLessThan(1e-13);
  });
});
