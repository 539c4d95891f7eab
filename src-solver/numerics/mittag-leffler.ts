import { gamma, logGamma } from './special.ts';

const CONTOUR_NODES = 24;
const CONTOUR_STEP = 0.15;

/** E_α(z) = Σ z^k / Γ(αk + 1), for real z and 0 < α ≤ 2. */
export function mittagLeffler(alpha: number, z: number): number {
  if (!(alpha > 0 && alpha <= 2) || Number.isNaN(z)) return NaN;
  if (alpha === 1 || z === 0) return Math.exp(z);
  if (z > 0) return powerSeries(alpha, z);
  return z < -1e4 && alpha < 1 ? asymptoticSeries(alpha, z) : contourIntegral(alpha, z);
}

/** For z > 0 only: with alternating signs the series cancels catastrophically. */
function powerSeries(alpha: number, z: number): number {
  const rho = z ** (1 / alpha);
  if (rho > 40) return Math.exp(rho) / alpha;
  const terms = Math.min((3 * rho + 40) / alpha, 1e6);
  let sum = 0;
  for (let k = 0; k < terms; k++) {
    const term = Math.exp(k * Math.log(z) - logGamma(alpha * k + 1));
    sum += term;
    if (term < 1e-18 * sum) break;
  }
  return sum;
}

function asymptoticSeries(alpha: number, z: number): number {
  let sum = 0;
  for (let k = 1; k <= 5; k++) sum -= z ** -k / gamma(1 - alpha * k);
  return sum;
}

/**
 * Inverts the Laplace transform F(s) = s^(α−1)/(s^α − z) by the midpoint rule on the parabola s = μ(1 + iv)².
 * For α > 1 the two poles p, p̄ of F are taken out of the integrand, and their residues added.
 */
function contourIntegral(alpha: number, z: number): number {
  const radius = (-z) ** (1 / alpha);
  const [poleRe, poleIm] = [radius * Math.cos(Math.PI / alpha), radius * Math.sin(Math.PI / alpha)];
  const poles = alpha > 1 ? [poleIm, -poleIm] : [];
  const heights = Array.from({ length: CONTOUR_NODES }, (_, j) => CONTOUR_STEP * (j + 0.5));
  const nearPole = (v: number): boolean => Math.hypot(4 * (1 - v * v) - poleRe, 8 * v - poleIm) < 0.1;
  const mu = alpha > 1 && heights.some(nearPole) ? 3.5 : 4;

  let sum = 0;
  for (const v of heights) {
    const [sRe, sIm] = [mu * (1 - v * v), 2 * mu * v];
    // F = 1/(s − z s^(1−α))
    const size = z * (mu * (1 + v * v)) ** (1 - alpha);
    const angle = 2 * Math.atan(v) * (1 - alpha);
    let [re, im] = reciprocal(sRe - size * Math.cos(angle), sIm - size * Math.sin(angle));
    for (const height of poles) {
      const [partRe, partIm] = reciprocal(sRe - poleRe, sIm - height);
      re -= partRe / alpha;
      im -= partIm / alpha;
    }
    sum += Math.exp(sRe) * (Math.cos(sIm) * (re - im * v) - Math.sin(sIm) * (im + re * v));
  }
  const residues = alpha > 1 ? (2 * Math.exp(poleRe) * Math.cos(poleIm)) / alpha : 0;
  return ((2 * CONTOUR_STEP * mu) / Math.PI) * sum + residues;
}

function reciprocal(re: number, im: number): [number, number] {
  const norm = re * re + im * im;
  return [re / norm, -im / norm];
}
