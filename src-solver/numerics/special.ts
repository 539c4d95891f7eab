const STIRLING_FROM = 12;
/** B_2k / (2k (2k − 1)), the coefficients of Stirling's series. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

function stirlingCorrection(x: number): number {
  return STIRLING.reduceRight((sum, coefficient) => coefficient + sum / (x * x), 0) / x;
}

/** Γ(x). It is infinite at its poles, so that 1/Γ is 0 there. */
export function gamma(x: number): number {
  if (x > 172) return Infinity;
  if (Number.isInteger(x)) {
    let factorial = x > 0 ? 1 : Infinity;
    for (let k = 2; k < x; k++) factorial *= k;
    return factorial;
  }
  if (x < 0) return Math.PI / (Math.sin(Math.PI * (x % 2)) * gamma(1 - x));
  let rising = 1;
  for (; x < STIRLING_FROM; x++) rising *= x;
  const root = x ** ((x - 0.5) / 2);
  return (Math.sqrt(2 * Math.PI) * root * Math.exp(-x) * root * Math.exp(stirlingCorrection(x))) / rising;
}

/** log Γ(x) for x > 0. */
export function logGamma(x: number): number {
  if (x < STIRLING_FROM) return Math.log(gamma(x));
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + stirlingCorrection(x);
}

const SERIES_UP_TO = 1.5;

export function erf(x: number): number {
  if (!(Math.abs(x) < SERIES_UP_TO)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  // erf x = 2/√π · e^(−x²) · Σ 2ᵏ x^(2k+1) / (2k+1)!!, whose terms all have one sign.
  let sum = x;
  for (let k = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); k++) {
    term *= (2 * x * x) / (2 * k + 1);
    sum += term;
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

export function erfc(x: number): number {
  if (x < SERIES_UP_TO) return 1 - erf(x);
  // Laplace's continued fraction x + (1/2)/(x + 1/(x + (3/2)/(x + …))), from the bottom up.
  let fraction = x;
  for (let k = Math.ceil(12 + 230 / (x * x)); k > 0; k--) fraction = x + k / 2 / fraction;
  return Math.exp(-x * x) / (Math.sqrt(Math.PI) * fraction);
}
