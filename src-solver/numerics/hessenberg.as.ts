// The loops of hessenberg.ts. Pointers are in bytes, and a complex number is a pair of a real and an imaginary part.
import { addScaled, dot } from './product.as';

/** H ← P H P and Q ← Q P, for the reflection P = I − v vᵀ on the indices from `from` on. `dots` is work space. */
export function reflectBoth(n: i32, from: i32, v: i32, h: i32, q: i32, dots: i32): void {
  const size = n - from;
  const stride = 8 * n;
  v += 8 * from;
  memory.fill(dots, 0, 8 * size);
  for (let i = from; i < n; i++)
    addScaled(dots, h + i * stride + 8 * from, size, load<f64>(v + 8 * (i - from)));
  for (let i = 0; i < n; i++) {
    const rowOfH = h + i * stride + 8 * from;
    const rowOfQ = q + i * stride + 8 * from;
    if (i >= from) addScaled(rowOfH, dots, size, -load<f64>(v + 8 * (i - from)));
    addScaled(rowOfH, v, size, -dot(rowOfH, v, size));
    addScaled(rowOfQ, v, size, -dot(rowOfQ, v, size));
  }
}

/** Writes column k of I + s H. */
function loadColumn(n: i32, columns: i32, k: i32, s: v128, to: i32): void {
  for (let i = min(k + 1, n - 1); i >= 0; i--) {
    v128.store(to + 16 * i, f64x2.mul(s, v128.load64_splat(columns + 8 * (k * n + i))));
  }
  store<f64>(to + 16 * k, load<f64>(to + 16 * k) + 1);
}

/** x ← x − m y for `count` complex numbers, with m at the address `multiple`. */
function subtractMultiple(x: i32, y: i32, count: i32, multiple: i32): void {
  const re = v128.load64_splat(multiple);
  const im = f64x2(-load<f64>(multiple, 8), load<f64>(multiple, 8));
  for (let at = 0; at < 16 * count; at += 16) {
    const pair = v128.load(y + at);
    const product = f64x2.add(f64x2.mul(re, pair), f64x2.mul(im, f64x2.shuffle(pair, pair, 1, 0)));
    v128.store(x + at, f64x2.sub(v128.load(x + at), product));
  }
}

/** Subtracts the multiple of `pivot` that cancels entry k from the entries above it, and leaves the multiple at k. */
function eliminate(x: i32, pivot: i32, k: i32): void {
  const at = x + 16 * k;
  const re = load<f64>(at), im = load<f64>(at, 8); // prettier-ignore
  const pRe = load<f64>(pivot + 16 * k), pIm = load<f64>(pivot + 16 * k, 8); // prettier-ignore
  const square = pRe * pRe + pIm * pIm;
  v128.store(at, f64x2((re * pRe + im * pIm) / square, (im * pRe - re * pIm) / square));
  subtractMultiple(x, pivot, k, at);
}

function size(at: i32): f64 {
  return abs(load<f64>(at)) + abs(load<f64>(at, 8));
}

/** Solves (I + s H) x = b in place. `columns` is Hᵀ, and `work` has room for 7n numbers. */
export function solveShifted(n: i32, columns: i32, sRe: f64, sIm: f64, b: i32, work: i32): void {
  const s = f64x2(sRe, sIm);
  const multiples = work + 32 * n;
  const swaps = work + 48 * n;
  let pivot = work;
  let other = work + 16 * n;
  loadColumn(n, columns, n - 1, s, other);
  for (let k = n - 1; k > 0; k--) {
    loadColumn(n, columns, k - 1, s, pivot);
    const swapped = size(pivot + 16 * k) > size(other + 16 * k);
    store<bool>(swaps + k, swapped);
    if (!swapped) {
      const loaded = pivot;
      pivot = other;
      other = loaded;
    }
    eliminate(b, pivot, k);
    eliminate(other, pivot, k);
    v128.store(multiples + 16 * k, v128.load(other + 16 * k));
  }
  eliminate(b, other, 0);
  for (let k = 1; k < n; k++) {
    const at = b + 16 * k;
    subtractMultiple(at, at - 16, 1, multiples + 16 * k);
    if (!load<bool>(swaps + k)) continue;
    const before = v128.load(at - 16);
    v128.store(at - 16, v128.load(at));
    v128.store(at, before);
  }
}
