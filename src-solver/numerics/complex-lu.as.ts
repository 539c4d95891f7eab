// The recursive LU of algebra.as.ts for complex matrices. Each pivot is replaced by its reciprocal.
import { dot, exchange, imaginaryOf, realOf, sizeAt, times } from './complex.as';
import { addProduct } from './lanes.as';
import { subtractComplexProduct } from './product.as';

const LEAF: i32 = 4;

function half(n: i32): i32 {
  return ((n + 2 * LEAF - 1) / (2 * LEAF)) * LEAF;
}

/** y −= factor · x, over `count` entries. */
function subtractMultiple(y: i32, x: i32, count: i32, factor: v128): void {
  const re = realOf(factor);
  const im = imaginaryOf(factor);
  for (let j = 0; j < 16 * count; j += 16)
    v128.store(y + j, f64x2.sub(v128.load(y + j), times(v128.load(x + j), re, im)));
}

/** B ← L⁻¹ B, for the unit lower triangle L of order m, and B of m × n. */
function solveLower(m: i32, n: i32, l: i32, b: i32, s: i32): void {
  if (m <= LEAF) {
    for (let i = 1; i < m; i++) {
      for (let k = 0; k < i; k++) subtractMultiple(b + i * s, b + k * s, n, v128.load(l + i * s + 16 * k));
    }
    return;
  }
  const h = half(m);
  solveLower(h, n, l, b, s);
  subtractComplexProduct(m - h, n, h, l + h * s, b, b + h * s, s);
  solveLower(m - h, n, l + h * (s + 16), b + h * s, s);
}

/** The row of the largest of `rows` entries down a column, or −1 if none can serve as a pivot. */
function findPivot(column: i32, rows: i32, s: i32): i32 {
  let best = -1;
  let largest: f64 = 0;
  for (let i = 0; i < rows; i++, column += s) {
    const size = sizeAt(column);
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return isFinite(largest) ? best : -1;
}

/** Eliminates below the pivot, in its own column and the `width` columns after it. */
function eliminate(pivot: i32, rows: i32, width: i32, s: i32): void {
  const size = sizeAt(pivot);
  const x = load<f64>(pivot) / size;
  const y = load<f64>(pivot, 8) / size;
  const reciprocal = f64x2.div(f64x2(x, -y), f64x2.splat(size * (x * x + y * y)));
  v128.store(pivot, reciprocal);
  for (let row = pivot + s; rows > 0; rows--, row += s) {
    const factor = times(v128.load(row), realOf(reciprocal), imaginaryOf(reciprocal));
    v128.store(row, factor);
    subtractMultiple(row + 16, pivot + 16, width, factor);
  }
}

/** Factors `count` columns. Pivots are sought in the first `own` of the n rows. */
function factorColumns(n: i32, own: i32, a: i32, s: i32, pivots: i32, from: i32, count: i32): bool {
  if (count <= LEAF) {
    for (let k = from; k < from + count; k++) {
      const diagonal = a + k * (s + 16);
      const below = findPivot(diagonal, own - k, s);
      if (below < 0) return false;
      store<i32>(pivots + 16 * k, k + below);
      if (below) exchange(a + k * s, a + (k + below) * s, s);
      eliminate(diagonal, n - k - 1, from + count - k - 1, s);
    }
    return true;
  }
  const h = half(count);
  const corner = a + from * (s + 16);
  if (!factorColumns(n, own, a, s, pivots, from, h)) return false;
  solveLower(h, count - h, corner, corner + 16 * h, s);
  const rest = corner + h * (s + 16);
  subtractComplexProduct(n - from - h, count - h, h, corner + h * s, corner + 16 * h, rest, s);
  return factorColumns(n, own, a, s, pivots, from + h, count - h);
}

/** Factors the leading block of order `own`. The trailing block becomes its Schur complement. False if singular. */
export function factorLeading(n: i32, own: i32, a: i32, pivots: i32): bool {
  const s = 16 * n;
  if (!factorColumns(n, own, a, s, pivots, 0, own)) return false;
  solveLower(own, n - own, a, a + 16 * own, s);
  subtractComplexProduct(n - own, n - own, own, a + own * s, a + 16 * own, a + own * (s + 16), s);
  return true;
}

function subtractSum(y: i32, straight: v128, crossed: v128): void {
  const turned = f64x2.mul(v128.shuffle<f64>(crossed, crossed, 1, 0), f64x2(-1, 1));
  v128.store(y, f64x2.sub(v128.load(y), f64x2.add(straight, turned)));
}

/** y −= A x, for A of m × n. Four rows share each load of x. */
function subtractApplied(m: i32, n: i32, a: i32, s: i32, x: i32, y: i32): void {
  for (; m >= 4; m -= 4, a += 4 * s, y += 64) {
    let r0 = f64x2.splat(0);
    let r1 = r0, r2 = r0, r3 = r0, i0 = r0, i1 = r0, i2 = r0, i3 = r0; // prettier-ignore
    for (let p = x, q = a; p < x + 16 * n; p += 16, q += 16) {
      const re = v128.load64_splat(p);
      const im = v128.load64_splat(p, 8);
      let entry = v128.load(q);
      r0 = addProduct(r0, entry, re);
      i0 = addProduct(i0, entry, im);
      entry = v128.load(q + s);
      r1 = addProduct(r1, entry, re);
      i1 = addProduct(i1, entry, im);
      entry = v128.load(q + 2 * s);
      r2 = addProduct(r2, entry, re);
      i2 = addProduct(i2, entry, im);
      entry = v128.load(q + 3 * s);
      r3 = addProduct(r3, entry, re);
      i3 = addProduct(i3, entry, im);
    }
    subtractSum(y, r0, i0);
    subtractSum(y + 16, r1, i1);
    subtractSum(y + 32, r2, i2);
    subtractSum(y + 48, r3, i3);
  }
  for (; m > 0; m--, a += s, y += 16) v128.store(y, f64x2.sub(v128.load(y), dot(n, a, x)));
}

/** The first `own` of the n entries of b ← L⁻¹P b, and the others less the product of `lower` with those. */
export function substituteForward(n: i32, own: i32, a: i32, lower: i32, pivots: i32, b: i32): void {
  for (let k = 0; k < own; k++) exchange(b + 16 * k, b + 16 * load<i32>(pivots + 16 * k), 16);
  for (let i = 1; i < own; i++)
    v128.store(b + 16 * i, f64x2.sub(v128.load(b + 16 * i), dot(i, a + 16 * n * i, b)));
  subtractApplied(n - own, own, lower, 16 * own, b, b + 16 * own);
}

/** Turns the first `own` of the n entries of b into the unknowns, once the others are. */
export function substituteBack(n: i32, own: i32, a: i32, b: i32): void {
  subtractApplied(own, n - own, a + 16 * own, 16 * n, b + 16 * own, b);
  for (let i = own - 1; i >= 0; i--) {
    const diagonal = a + 16 * i * (n + 1);
    const rest = f64x2.sub(v128.load(b + 16 * i), dot(own - 1 - i, diagonal + 16, b + 16 * (i + 1)));
    const reciprocal = v128.load(diagonal);
    v128.store(b + 16 * i, times(rest, realOf(reciprocal), imaginaryOf(reciprocal)));
  }
}
