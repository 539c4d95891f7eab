import { gamma } from './special.ts';

type Curve = (time: number) => number;

/**
 * The Caputo derivative of order 0 < α ≤ 1 of g at t, from t0: ∫ g′(s) (t − s)^(−α) ds / Γ(1 − α).
 * The earlier half is integrated by parts, as g′ may be singular at t0. In the later half g′(t) is split off, which
 * takes the kernel's singularity with it. Both integrands are then bounded.
 */
export function caputo(alpha: number, g: Curve, slope: Curve, t0: number, t: number): number {
  if (alpha === 1) return slope(t);
  if (!(t > t0)) return 0;
  const half = (t - t0) / 2;
  const [start, lastSlope] = [g(t0), slope(t)];
  const earlier =
    (g(t0 + half) - start) * half ** -alpha -
    alpha * tanhSinh((d) => (g(t0 + d) - start) * (2 * half - d) ** (-alpha - 1), half);
  const later =
    (lastSlope * half ** (1 - alpha)) / (1 - alpha) +
    tanhSinh((d) => (slope(t - d) - lastSlope) * d ** -alpha, half);
  return (earlier + later) / gamma(1 - alpha);
}

/** ∫ f from 0 to `length` by the double-exponential rule, which does not mind a rough end. */
function tanhSinh(f: Curve, length: number): number {
  const reach = 3.25;
  let [sum, size, previous] = [0, 0, NaN];
  for (let step = 1 / 4, stride = 1; ; step /= 2, stride = 2) {
    for (let s = -reach + (stride - 1) * step; s <= reach; s += stride * step) {
      const growth = Math.exp(Math.PI * Math.sinh(s));
      const term =
        (f((length * growth) / (1 + growth)) * Math.PI * Math.cosh(s) * growth) / (1 + growth) ** 2;
      sum += term;
      size += Math.abs(term);
    }
    // Each halving about doubles the digits, so a change of 1e-9 leaves an error near rounding.
    if (!(Math.abs(sum - 2 * previous) > 1e-9 * size || Number.isNaN(previous)) || step < 1e-3)
      return length * step * sum;
    previous = sum;
  }
}
