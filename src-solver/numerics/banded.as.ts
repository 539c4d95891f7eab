// Band LU with row pivoting. Row i is `width` numbers long and starts at column i − lower.
import { addScaled, dot } from './product.as';

/** Writes to `rows`, for each row, its pivot's row and the length of its part in U. False if singular. */
export function factor(n: i32, lower: i32, upper: i32, a: i32, rows: i32): bool {
  const width = 2 * lower + upper + 1;
  const down: i32 = 8 * (width - 1);
  let last = 0;
  for (let k = 0; k < n; k++) {
    const diagonal = a + 8 * (k * width + lower);
    const below = min(lower, n - 1 - k);
    let best = 0;
    for (let i = 1; i <= below; i++) {
      if (abs(load<f64>(diagonal + i * down)) > abs(load<f64>(diagonal + best * down))) best = i;
    }
    last = max(last, min(n - 1, k + best + upper));
    store<i32>(rows + 8 * k, k + best);
    store<i32>(rows + 8 * k, last - k, 4);
    for (let p = diagonal; best && p <= diagonal + 8 * (last - k); p += 8) {
      const kept = load<f64>(p);
      store<f64>(p, load<f64>(p + best * down));
      store<f64>(p + best * down, kept);
    }
    const reciprocal = 1 / load<f64>(diagonal);
    if (!isFinite(reciprocal) || reciprocal === 0) return false;
    store<f64>(diagonal, reciprocal);
    for (let i = 1; i <= below; i++) {
      const entry = diagonal + i * down;
      const quotient = load<f64>(entry) * reciprocal;
      // The fill of a cyclic matrix decays along the band, and would end in slow subnormal numbers.
      const factor = abs(quotient) < 1e-100 ? 0 : quotient;
      store<f64>(entry, factor);
      if (factor !== 0) addScaled(entry + 8, diagonal + 8, last - k, -factor);
    }
  }
  return true;
}

export function solve(n: i32, lower: i32, upper: i32, a: i32, rows: i32, b: i32): void {
  const width = 2 * lower + upper + 1;
  const down: i32 = 8 * (width - 1);
  for (let k = 0; k < n; k++) {
    const pivot = b + 8 * load<i32>(rows + 8 * k);
    const value = load<f64>(pivot);
    store<f64>(pivot, load<f64>(b + 8 * k));
    store<f64>(b + 8 * k, value);
    let entry = a + 8 * (k * width + lower);
    for (let p = b + 8 * k + 8, end = b + 8 * min(n, k + lower + 1); p < end; p += 8) {
      entry += down;
      store<f64>(p, load<f64>(p) - value * load<f64>(entry));
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    const diagonal = a + 8 * (k * width + lower);
    const x = b + 8 * k;
    const length = load<i32>(rows + 8 * k, 4);
    // The newest entries of x are read singly: a vector load would wait for their stores to finish.
    const near = min(length, 12);
    let sum = load<f64>(x);
    if (length > near) sum -= dot(diagonal + 8 * near + 8, x + 8 * near + 8, length - near);
    for (let j = 8 * near; j > 0; j -= 8) sum -= load<f64>(diagonal + j) * load<f64>(x + j);
    store<f64>(x, sum * load<f64>(diagonal));
  }
}
