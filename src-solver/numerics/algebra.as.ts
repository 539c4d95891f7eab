// Recursive LU with partial pivoting (Toledo 1997), so that nearly all the work is in the matrix product.
// A complex matrix keeps its imaginary part `im` bytes after its real part; for a real one `im` is 0.
import { addScaled, applyAdd, dot, multiplyAdd } from './product.as';

export { applyAdd, multiplyAdd };

const LEAF: i32 = 4;

/** C −= A B, all within one matrix. */
function subtractProduct(m: i32, n: i32, k: i32, a: i32, b: i32, c: i32, s: i32, im: i32): void {
  multiplyAdd(m, n, k, -1, a, s, b, s, c, s);
  if (!im) return;
  multiplyAdd(m, n, k, 1, a + im, s, b + im, s, c, s);
  multiplyAdd(m, n, k, -1, a + im, s, b, s, c + im, s);
  multiplyAdd(m, n, k, -1, a, s, b + im, s, c + im, s);
}

/** y −= (the number at `factor`) · x. */
function subtractRow(y: i32, x: i32, n: i32, factor: i32, im: i32): void {
  addScaled(y, x, n, -load<f64>(factor));
  if (!im) return;
  addScaled(y, x + im, n, load<f64>(factor + im));
  addScaled(y + im, x, n, -load<f64>(factor + im));
  addScaled(y + im, x + im, n, -load<f64>(factor));
}

function swap(a: i32, b: i32, n: i32): void {
  for (; n > 0; n--, a += 8, b += 8) {
    const kept = load<f64>(a);
    store<f64>(a, load<f64>(b));
    store<f64>(b, kept);
  }
}

function half(n: i32): i32 {
  return ((n + 2 * LEAF - 1) / (2 * LEAF)) * LEAF;
}

/** B ← L⁻¹ B, for the unit lower triangle L of order m, and B of m × n. */
function solveLower(m: i32, n: i32, l: i32, b: i32, s: i32, im: i32): void {
  if (m <= LEAF) {
    for (let i = 1; i < m; i++) {
      for (let k = 0; k < i; k++) subtractRow(b + i * s, b + k * s, n, l + i * s + 8 * k, im);
    }
    return;
  }
  const h = half(m);
  solveLower(h, n, l, b, s, im);
  subtractProduct(m - h, n, h, l + h * s, b, b + h * s, s, im);
  solveLower(m - h, n, l + h * (s + 8), b + h * s, s, im);
}

/** B ← U⁻¹ B, for a real upper triangle. */
function solveUpper(m: i32, n: i32, u: i32, b: i32, s: i32): void {
  if (m === 1) {
    for (let j = 0; j < n; j++) store<f64>(b + 8 * j, load<f64>(b + 8 * j) / load<f64>(u));
    return;
  }
  const h = m > LEAF ? half(m) : m >> 1;
  solveUpper(m - h, n, u + h * (s + 8), b + h * s, s);
  subtractProduct(h, n, m - h, u + 8 * h, b + h * s, b, s, 0);
  solveUpper(h, n, u, b, s);
}

/** Stores (re + i·imag) divided by the number at `divisor`, by Smith's rule, which does not overflow. */
function storeQuotient(at: i32, offset: i32, re: f64, imag: f64, divisor: i32, im: i32): void {
  const c = load<f64>(divisor);
  const d = load<f64>(divisor + im);
  const wide = abs(c) >= abs(d);
  const ratio = wide ? d / c : c / d;
  const scale = 1 / (wide ? c + d * ratio : d + c * ratio);
  store<f64>(at, scale * (wide ? re + imag * ratio : re * ratio + imag));
  store<f64>(at + offset, scale * (wide ? imag - re * ratio : imag * ratio - re));
}

/** The row of the largest of `rows` entries down a column, or −1 if none can serve as a pivot. */
function findPivot(column: i32, rows: i32, s: i32, im: i32): i32 {
  let best = -1;
  let largest: f64 = 0;
  for (let i = 0; i < rows; i++, column += s) {
    const size = abs(load<f64>(column)) + abs(load<f64>(column + im));
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return isFinite(largest) ? best : -1;
}

/** Eliminates below the pivot, in its own column and the `width` columns after it. */
function eliminate(pivot: i32, rows: i32, width: i32, s: i32, im: i32): void {
  const reciprocal = 1 / load<f64>(pivot);
  for (let row = pivot + s; rows > 0; rows--, row += s) {
    if (im) {
      storeQuotient(row, im, load<f64>(row), load<f64>(row + im), pivot, im);
      subtractRow(row + 8, pivot + 8, width, row, im);
      continue;
    }
    const factor = load<f64>(row) * reciprocal;
    store<f64>(row, factor);
    for (let j = 8; j <= 8 * width; j += 8)
      store<f64>(row + j, load<f64>(row + j) - factor * load<f64>(pivot + j));
  }
}

function factorColumns(n: i32, a: i32, s: i32, im: i32, pivots: i32, from: i32, count: i32): bool {
  if (count <= LEAF) {
    for (let k = from; k < from + count; k++) {
      const diagonal = a + k * (s + 8);
      const below = findPivot(diagonal, n - k, s, im);
      if (below < 0) return false;
      store<i32>(pivots + 8 * k, k + below);
      if (below) swap(a + k * s, a + (k + below) * s, n);
      if (below && im) swap(a + im + k * s, a + im + (k + below) * s, n);
      eliminate(diagonal, n - k - 1, from + count - k - 1, s, im);
    }
    return true;
  }
  const h = half(count);
  const corner = a + from * (s + 8);
  if (!factorColumns(n, a, s, im, pivots, from, h)) return false;
  solveLower(h, count - h, corner, corner + 8 * h, s, im);
  subtractProduct(n - from - h, count - h, h, corner + h * s, corner + 8 * h, corner + h * (s + 8), s, im);
  return factorColumns(n, a, s, im, pivots, from + h, count - h);
}

/** Overwrites A with L and U, and records the row swaps in `pivots`, one to eight bytes. False if singular. */
export function factor(n: i32, a: i32, s: i32, im: i32, pivots: i32): bool {
  return factorColumns(n, a, s, im, pivots, 0, n);
}

function permute(n: i32, pivots: i32, b: i32, s: i32, width: i32): void {
  for (let k = 0; k < n; k++) swap(b + k * s, b + load<i32>(pivots + 8 * k) * s, width);
}

/** y −= A x, where the imaginary part of a vector lies `offset` bytes after its real part. */
function subtractApplied(m: i32, n: i32, a: i32, s: i32, im: i32, x: i32, y: i32, offset: i32): void {
  applyAdd(m, n, -1, a, s, x, y);
  if (!im) return;
  applyAdd(m, n, 1, a + im, s, x + offset, y);
  applyAdd(m, n, -1, a + im, s, x, y + offset);
  applyAdd(m, n, -1, a, s, x + offset, y + offset);
}

/** The same for one short row. */
function subtractDot(n: i32, a: i32, im: i32, x: i32, y: i32, offset: i32): void {
  store<f64>(y, load<f64>(y) - dot(a, x, n) + (im ? dot(a + im, x + offset, n) : 0));
  if (im) store<f64>(y + offset, load<f64>(y + offset) - dot(a + im, x, n) - dot(a, x + offset, n));
}

/** b ← A⁻¹ b, from the factors, four rows at a time. */
export function solve(n: i32, a: i32, s: i32, im: i32, pivots: i32, b: i32, offset: i32): void {
  permute(n, pivots, b, 8, 1);
  if (im) permute(n, pivots, b + offset, 8, 1);
  for (let top = 0; top < n; top += LEAF) {
    const end = min(n, top + LEAF);
    subtractApplied(end - top, top, a + top * s, s, im, b, b + 8 * top, offset);
    for (let i = top + 1; i < end; i++)
      subtractDot(i - top, a + i * s + 8 * top, im, b + 8 * top, b + 8 * i, offset);
  }
  for (let end = n; end > 0; end -= LEAF) {
    const top = max(0, end - LEAF);
    subtractApplied(end - top, n - end, a + top * s + 8 * end, s, im, b + 8 * end, b + 8 * top, offset);
    for (let i = end - 1; i >= top; i--) {
      const diagonal = a + i * (s + 8);
      const y = b + 8 * i;
      subtractDot(end - i - 1, diagonal + 8, im, y + 8, y, offset);
      if (im) storeQuotient(y, offset, load<f64>(y), load<f64>(y + offset), diagonal, im);
      else store<f64>(y, load<f64>(y) / load<f64>(diagonal));
    }
  }
}

/** B ← A⁻¹ B, from real factors, for a square B with the same stride. */
export function solveSquare(n: i32, a: i32, s: i32, pivots: i32, b: i32): void {
  permute(n, pivots, b, s, n);
  solveLower(n, n, a, b, s, 0);
  solveUpper(n, n, a, b, s);
}
