/** Enough for a bracket to shrink to rounding even where the function jumps. */
const MOST_STEPS = 200;

/**
 * A root between a and b, where f has the values fa and fb of opposite signs. It is the Illinois variant of false
 * position (Dowell and Jarratt 1971), which halves the value at an end that stays.
 */
export function rootBetween(f: (at: number) => number, a: number, fa: number, b: number, fb: number): number {
  for (let step = 0; step < MOST_STEPS && fb !== 0; step++) {
    if (Math.abs(b - a) <= 4 * Number.EPSILON * Math.abs(b)) break;
    const secant = b - (fb * (b - a)) / (fb - fa);
    const next = (secant - a) * (secant - b) < 0 ? secant : (a + b) / 2;
    if (secant === b && Number.isFinite(fa)) break;
    const value = f(next);
    if (value > 0 === fb > 0) fa /= 2;
    else {
      a = b;
      fa = fb;
    }
    b = next;
    fb = value;
  }
  return b;
}
