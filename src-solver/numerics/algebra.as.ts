// Recursive LU with partial pivoting (Toledo 1997), so that nearly all the work is in the matrix product.
import { addCombination, addScaled, applyAdd, dot, multiplyAdd } from './product.as';

export { addCombination, applyAdd, multiplyAdd };

const LEAF: i32 = 4;

/** C −= A B, all within one matrix. */
function subtractProduct(m: i32, n: i32, k: i32, a: i32, b: i32, c: i32, s: i32): void {
  multiplyAdd(m, n, k, -1, a, s, b, s, c, s);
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
function solveLower(m: i32, n: i32, l: i32, b: i32, s: i32): void {
  if (m <= LEAF) {
    for (let i = 1; i < m; i++) {
      for (let k = 0; k < i; k++) addScaled(b + i * s, b + k * s, n, -load<f64>(l + i * s + 8 * k));
    }
    return;
  }
  const h = half(m);
  solveLower(h, n, l, b, s);
  subtractProduct(m - h, n, h, l + h * s, b, b + h * s, s);
  solveLower(m - h, n, l + h * (s + 8), b + h * s, s);
}

/** B ← U⁻¹ B, for an upper triangle. */
function solveUpper(m: i32, n: i32, u: i32, b: i32, s: i32): void {
  if (m === 1) {
    for (let j = 0; j < n; j++) store<f64>(b + 8 * j, load<f64>(b + 8 * j) / load<f64>(u));
    return;
  }
  const h = m > LEAF ? half(m) : m >> 1;
  solveUpper(m - h, n, u + h * (s + 8), b + h * s, s);
  subtractProduct(h, n, m - h, u + 8 * h, b + h * s, b, s);
  solveUpper(h, n, u, b, s);
}

/** The row of the largest of `rows` entries down a column, or −1 if none can serve as a pivot. */
function findPivot(column: i32, rows: i32, s: i32): i32 {
  let best = -1;
  let largest: f64 = 0;
  for (let i = 0; i < rows; i++, column += s) {
    const size = abs(load<f64>(column));
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return isFinite(largest) ? best : -1;
}

/** Eliminates below the pivot, in its own column and the `width` columns after it. */
function eliminate(pivot: i32, rows: i32, width: i32, s: i32): void {
  const reciprocal = 1 / load<f64>(pivot);
  for (let row = pivot + s; rows > 0; rows--, row += s) {
    const factor = load<f64>(row) * reciprocal;
    store<f64>(row, factor);
    for (let j = 8; j <= 8 * width; j += 8)
      store<f64>(row + j, load<f64>(row + j) - factor * load<f64>(pivot + j));
  }
}

/** Factors `count` columns. Pivots are sought in the first `own` of the n rows. */
function factorColumns(n: i32, own: i32, a: i32, s: i32, pivots: i32, from: i32, count: i32): bool {
  if (count <= LEAF) {
    for (let k = from; k < from + count; k++) {
      const diagonal = a + k * (s + 8);
      const below = findPivot(diagonal, own - k, s);
      if (below < 0) return false;
      store<i32>(pivots + 8 * k, k + below);
      if (below) swap(a + k * s, a + (k + below) * s, n);
      eliminate(diagonal, n - k - 1, from + count - k - 1, s);
    }
    return true;
  }
  const h = half(count);
  const corner = a + from * (s + 8);
  if (!factorColumns(n, own, a, s, pivots, from, h)) return false;
  solveLower(h, count - h, corner, corner + 8 * h, s);
  subtractProduct(n - from - h, count - h, h, corner + h * s, corner + 8 * h, corner + h * (s + 8), s);
  return factorColumns(n, own, a, s, pivots, from + h, count - h);
}

/** Overwrites A with L and U, and records the row swaps in `pivots`, one to eight bytes. False if singular. */
export function factor(n: i32, a: i32, s: i32, pivots: i32): bool {
  return factorColumns(n, n, a, s, pivots, 0, n);
}

/** As `factor`, but stops after the leading block of order `own`. The trailing block becomes its Schur complement. */
export function factorLeading(n: i32, own: i32, a: i32, s: i32, pivots: i32): bool {
  if (!factorColumns(n, own, a, s, pivots, 0, own)) return false;
  solveLower(own, n - own, a, a + 8 * own, s);
  subtractProduct(n - own, n - own, own, a + own * s, a + 8 * own, a + own * (s + 8), s);
  return true;
}

function permute(n: i32, pivots: i32, b: i32, s: i32, width: i32): void {
  for (let k = 0; k < n; k++) swap(b + k * s, b + load<i32>(pivots + 8 * k) * s, width);
}

/** b ← L⁻¹P b, four rows at a time. */
export function substituteForward(n: i32, a: i32, s: i32, pivots: i32, b: i32): void {
  permute(n, pivots, b, 8, 1);
  for (let top = 0; top < n; top += LEAF) {
    const end = min(n, top + LEAF);
    applyAdd(end - top, top, -1, a + top * s, s, b, b + 8 * top);
    for (let i = top + 1; i < end; i++)
      store<f64>(b + 8 * i, load<f64>(b + 8 * i) - dot(a + i * s + 8 * top, b + 8 * top, i - top));
  }
}

/** b ← U⁻¹ b, likewise. */
export function substituteBack(n: i32, a: i32, s: i32, b: i32): void {
  for (let end = n; end > 0; end -= LEAF) {
    const top = max(0, end - LEAF);
    applyAdd(end - top, n - end, -1, a + top * s + 8 * end, s, b + 8 * end, b + 8 * top);
    for (let i = end - 1; i >= top; i--) {
      const diagonal = a + i * (s + 8);
      const y = b + 8 * i;
      store<f64>(y, (load<f64>(y) - dot(diagonal + 8, y + 8, end - i - 1)) / load<f64>(diagonal));
    }
  }
}

/** b ← A⁻¹ b, from the factors. */
export function solve(n: i32, a: i32, s: i32, pivots: i32, b: i32): void {
  substituteForward(n, a, s, pivots, b);
  substituteBack(n, a, s, b);
}

/** B ← A⁻¹ B, from the factors, for a square B with the same stride. */
export function solveSquare(n: i32, a: i32, s: i32, pivots: i32, b: i32): void {
  permute(n, pivots, b, s, n);
  solveLower(n, n, a, b, s);
  solveUpper(n, n, a, b, s);
}
