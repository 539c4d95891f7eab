import { mittagLeffler } from '../../numerics/mittag-leffler.ts';

/** The terms fall like m⁻⁵, so those left out add up to less than 1e-14 for t ≥ 0.01. */
const TERMS = 1000;

/**
 * The solution of D_t^α u = u_xx on [0, 1] that starts from x(1 − x) and is zero at both ends:
 * u = Σ 8/m³ · sin(mx) E_α(−m² t^α) over m = π, 3π, 5π, …
 */
export function parabolaSeries(alpha: number, xs: Float64Array, t: number): Float64Array {
  const u = new Float64Array(xs.length);
  for (let k = TERMS - 1; k >= 0; k--) {
    const m = (2 * k + 1) * Math.PI;
    const amplitude = (8 / m ** 3) * mittagLeffler(alpha, -m * m * t ** alpha);
    xs.forEach((x, i) => (u[i] += amplitude * Math.sin(m * x)));
  }
  return u;
}
