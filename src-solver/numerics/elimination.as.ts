// Gaussian elimination of the first `own` columns of a complex block of any shape. An entry is (re, im), 16 bytes.
import { dot, exchange, imaginaryOf, realOf, sizeAt, times } from './complex.as';

/**
 * Forms (re + i·im) M + J with each row scaled to size 1, and eliminates with row pivoting. The multipliers stay in
 * the block, and each pivot is replaced by its reciprocal. `notes` gets each row's scale and first position.
 */
export function factor(
  rows: i32,
  columns: i32,
  own: i32,
  mass: i32,
  stiffness: i32,
  re: f64,
  im: f64,
  a: i32,
  notes: i32,
): bool {
  const stride = 16 * columns;
  for (let i = 0; i < rows; i++) {
    const row = a + i * stride;
    let largest = f64x2.splat(0);
    for (let j = 0, k = 8 * i * columns; j < stride; j += 16, k += 8) {
      const entry = f64x2.add(
        f64x2.mul(f64x2(re, im), v128.load64_splat(mass + k)),
        v128.load64_zero(stiffness + k),
      );
      largest = f64x2.pmax(largest, f64x2.abs(entry));
      v128.store(row + j, entry);
    }
    const scale = 1 / max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
    for (let j = 0; j < stride; j += 16)
      v128.store(row + j, f64x2.mul(v128.load(row + j), f64x2.splat(scale)));
    v128.store(notes + 16 * i, f64x2(scale, f64(i)));
  }
  for (let p = 0; p < own; p++) {
    let best = p;
    let most: f64 = 0;
    for (let i = p; i < rows; i++) {
      const size = sizeAt(a + i * stride + 16 * p);
      if (size > most) {
        most = size;
        best = i;
      }
    }
    if (!(most > 0 && most < Infinity)) return false;
    const top = a + p * stride;
    if (best !== p) {
      exchange(top, a + best * stride, stride);
      exchange(notes + 16 * p, notes + 16 * best, 16);
    }
    const x = load<f64>(top + 16 * p) / most;
    const y = load<f64>(top + 16 * p, 8) / most;
    const reciprocal = f64x2.div(f64x2(x, -y), f64x2.splat(most * (x * x + y * y)));
    v128.store(top + 16 * p, reciprocal);
    for (let row = top + stride; row < a + rows * stride; row += stride) {
      if (sizeAt(row + 16 * p) === 0) continue;
      const multiplier = times(v128.load(row + 16 * p), realOf(reciprocal), imaginaryOf(reciprocal));
      v128.store(row + 16 * p, multiplier);
      const real = realOf(multiplier);
      const imaginary = imaginaryOf(multiplier);
      for (let j = 16 * (p + 1); j < stride; j += 16) {
        v128.store(row + j, f64x2.sub(v128.load(row + j), times(v128.load(top + j), real, imaginary)));
      }
    }
  }
  return true;
}

/** Applies the scaling, the exchanges and the elimination to the right side b, and writes the result to x. */
export function forward(rows: i32, columns: i32, own: i32, a: i32, notes: i32, b: i32, x: i32): void {
  for (let i = 0; i < rows; i++) {
    const given = v128.load(b + 16 * i32(load<f64>(notes + 16 * i, 8)));
    const scaled = f64x2.mul(given, v128.load64_splat(notes + 16 * i));
    v128.store(x + 16 * i, f64x2.sub(scaled, dot(min(i, own), a + 16 * i * columns, x)));
  }
}

/** With the other unknowns in x from `own` on, turns its first `own` entries into the eliminated unknowns. */
export function backward(columns: i32, own: i32, a: i32, x: i32): void {
  for (let i = own - 1; i >= 0; i--) {
    const diagonal = a + 16 * i * (columns + 1);
    const rest = f64x2.sub(v128.load(x + 16 * i), dot(columns - 1 - i, diagonal + 16, x + 16 * (i + 1)));
    const reciprocal = v128.load(diagonal);
    v128.store(x + 16 * i, times(rest, realOf(reciprocal), imaginaryOf(reciprocal)));
  }
}
