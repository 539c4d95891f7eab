// Products of row-major matrices. Pointers and strides are in bytes.
import { addProduct, sumOfLanes } from './lanes.as';

/** The page below the heap has room for one packed panel of B: DEPTH rows of four columns. */
const PANEL: i32 = 32768;
const DEPTH: i32 = 256;
const BLOCK_ROWS: i32 = 96;

function pack(b: i32, stride: i32, depth: i32, width: i32, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (let p = PANEL, end = PANEL + 32 * depth; p < end; p += 32, b += stride) {
    if (width === 4) {
      v128.store(p, f64x2.mul(factor, v128.load(b)));
      v128.store(p, f64x2.mul(factor, v128.load(b, 16)), 16);
    } else {
      for (let j = 0; j < 4; j++) store<f64>(p + 8 * j, j < width ? scale * load<f64>(b + 8 * j) : 0);
    }
  }
}

function addToRow(c: i32, low: v128, high: v128, width: i32): void {
  if (width > 1) v128.store(c, f64x2.add(v128.load(c), low));
  else store<f64>(c, load<f64>(c) + f64x2.extract_lane(low, 0));
  if (width === 4) v128.store(c, f64x2.add(v128.load(c, 16), high), 16);
  else if (width === 3) store<f64>(c, load<f64>(c, 16) + f64x2.extract_lane(high, 0), 16);
}

/** Adds `rows` rows of A times the panel to C, four at a time, with the sums in registers. */
function multiplyPanel(a: i32, sa: i32, c: i32, sc: i32, rows: i32, depth: i32, width: i32): void {
  const end = PANEL + 32 * depth;
  for (; rows > 0; rows -= 4, a += 4 * sa, c += 4 * sc) {
    const second = rows > 1 ? sa : 0;
    const third = rows > 2 ? 2 * sa : 0;
    const fourth = rows > 3 ? 3 * sa : 0;
    let l0 = f64x2.splat(0);
    let h0 = l0, l1 = l0, h1 = l0, l2 = l0, h2 = l0, l3 = l0, h3 = l0; // prettier-ignore
    let p = PANEL;
    let q = a;
    do {
      const low = v128.load(p);
      const high = v128.load(p, 16);
      let x = v128.load64_splat(q);
      l0 = addProduct(l0, x, low);
      h0 = addProduct(h0, x, high);
      x = v128.load64_splat(q + second);
      l1 = addProduct(l1, x, low);
      h1 = addProduct(h1, x, high);
      x = v128.load64_splat(q + third);
      l2 = addProduct(l2, x, low);
      h2 = addProduct(h2, x, high);
      x = v128.load64_splat(q + fourth);
      l3 = addProduct(l3, x, low);
      h3 = addProduct(h3, x, high);
      q += 8;
      p += 32;
    } while (p < end);
    addToRow(c, l0, h0, width);
    if (rows > 1) addToRow(c + sc, l1, h1, width);
    if (rows > 2) addToRow(c + 2 * sc, l2, h2, width);
    if (rows > 3) addToRow(c + 3 * sc, l3, h3, width);
  }
}

/** C += scale · A B, for A of m × k and B of k × n, with the row strides sa, sb and sc. */
// prettier-ignore
export function multiplyAdd(
  m: i32, n: i32, k: i32, scale: f64, a: i32, sa: i32, b: i32, sb: i32, c: i32, sc: i32,
): void {
  for (let p = 0; p < k; p += DEPTH) {
    const depth = min(DEPTH, k - p);
    const height = BLOCK_ROWS * (DEPTH / depth);
    for (let i = 0; i < m; i += height) {
      for (let j = 0; j < n; j += 4) {
        const width = min(4, n - j);
        pack(b + p * sb + 8 * j, sb, depth, width, scale);
        multiplyPanel(a + i * sa + 8 * p, sa, c + i * sc + 8 * j, sc, min(height, m - i), depth, width);
      }
    }
  }
}

/** Each row of a complex B becomes two rows of the panel, −B and −iB, which a row (re, im, …) of A then combines. */
function packComplex(b: i32, stride: i32, depth: i32, width: i32): void {
  const turn = f64x2(1, -1);
  for (let p = PANEL, end = PANEL + 64 * depth; p < end; p += 64, b += stride) {
    const first = v128.load(b);
    const second = width > 1 ? v128.load(b, 16) : f64x2.splat(0);
    v128.store(p, f64x2.neg(first));
    v128.store(p, f64x2.neg(second), 16);
    v128.store(p, f64x2.mul(v128.shuffle<f64>(first, first, 1, 0), turn), 32);
    v128.store(p, f64x2.mul(v128.shuffle<f64>(second, second, 1, 0), turn), 48);
  }
}

/** C −= A B for complex matrices with the same stride, whose entries are (re, im). */
export function subtractComplexProduct(m: i32, n: i32, k: i32, a: i32, b: i32, c: i32, s: i32): void {
  for (let p = 0; p < k; p += DEPTH / 2) {
    const depth = min(DEPTH / 2, k - p);
    for (let j = 0; j < n; j += 2) {
      const width = min(2, n - j);
      packComplex(b + p * s + 16 * j, s, depth, width);
      multiplyPanel(a + 16 * p, s, c + 16 * j, s, m, 2 * depth, 2 * width);
    }
  }
}

export function dot(a: i32, x: i32, n: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; n >= 4; n -= 4, a += 32, x += 32) {
    even = addProduct(even, v128.load(a), v128.load(x));
    odd = addProduct(odd, v128.load(a, 16), v128.load(x, 16));
  }
  let sum = sumOfLanes(f64x2.add(even, odd));
  for (; n > 0; n--, a += 8, x += 8) sum += load<f64>(a) * load<f64>(x);
  return sum;
}

/** y += scale · A x, for A of m × n. Four rows share each load of x. */
export function applyAdd(m: i32, n: i32, scale: f64, a: i32, stride: i32, x: i32, y: i32): void {
  const end = x + 8 * (n & ~1);
  for (; m >= 4; m -= 4, a += 4 * stride, y += 32) {
    let s0 = f64x2.splat(0);
    let s1 = s0, s2 = s0, s3 = s0; // prettier-ignore
    let q = a;
    for (let p = x; p < end; p += 16, q += 16) {
      const v = v128.load(p);
      s0 = addProduct(s0, v128.load(q), v);
      s1 = addProduct(s1, v128.load(q + stride), v);
      s2 = addProduct(s2, v128.load(q + 2 * stride), v);
      s3 = addProduct(s3, v128.load(q + 3 * stride), v);
    }
    if (n & 1) {
      const v = v128.load64_zero(end);
      s0 = addProduct(s0, v128.load64_zero(q), v);
      s1 = addProduct(s1, v128.load64_zero(q + stride), v);
      s2 = addProduct(s2, v128.load64_zero(q + 2 * stride), v);
      s3 = addProduct(s3, v128.load64_zero(q + 3 * stride), v);
    }
    const low = f64x2.add(f64x2.shuffle(s0, s1, 0, 2), f64x2.shuffle(s0, s1, 1, 3));
    const high = f64x2.add(f64x2.shuffle(s2, s3, 0, 2), f64x2.shuffle(s2, s3, 1, 3));
    v128.store(y, addProduct(v128.load(y), f64x2.splat(scale), low));
    v128.store(y, addProduct(v128.load(y, 16), f64x2.splat(scale), high), 16);
  }
  for (; m > 0; m--, a += stride, y += 8) store<f64>(y, load<f64>(y) + scale * dot(a, x, n));
}

/** y += scale · x. */
export function addScaled(y: i32, x: i32, n: i32, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (; n >= 2; n -= 2, x += 16, y += 16) v128.store(y, addProduct(v128.load(y), factor, v128.load(x)));
  if (n) store<f64>(y, load<f64>(y) + scale * load<f64>(x));
}

/** y += a p + b q + c r + d s. */
// prettier-ignore
export function addCombination(
  y: i32, n: i32, a: f64, p: i32, b: f64, q: i32, c: f64, r: i32, d: f64, s: i32,
): void {
  let k = 0;
  for (; k + 8 < 8 * n; k += 16) {
    const first = addProduct(v128.load(y + k), f64x2.splat(a), v128.load(p + k));
    const second = addProduct(first, f64x2.splat(b), v128.load(q + k));
    const third = addProduct(second, f64x2.splat(c), v128.load(r + k));
    v128.store(y + k, addProduct(third, f64x2.splat(d), v128.load(s + k)));
  }
  if (n & 1) {
    const sum = a * load<f64>(p + k) + b * load<f64>(q + k) + c * load<f64>(r + k) + d * load<f64>(s + k);
    store<f64>(y + k, load<f64>(y + k) + sum);
  }
}
