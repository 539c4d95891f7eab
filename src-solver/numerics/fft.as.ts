// Stockham's self-sorting FFT. A complex number is one v128 (re, im). The table holds w^k = exp(−2πik/n) in 32
// bytes, as (re, re) and (−im, im), so that a complex product needs a single shuffle.

function flip(z: v128): v128 {
  return f64x2.shuffle(z, z, 1, 0);
}

function conjugate(z: v128): v128 {
  return f64x2.mul(z, f64x2(1, -1));
}

function timesMinusI(z: v128): v128 {
  return conjugate(flip(z));
}

function twiddle(z: v128, w: i32): v128 {
  return f64x2.add(f64x2.mul(z, v128.load(w)), f64x2.mul(flip(z), v128.load(w, 16)));
}

// In each pass `s` is the size in bytes of the interleaved transforms done so far, and `part` that of n/radix.

/** These passes come first, so s is a power of two. */
function radix4(x: i32, y: i32, table: i32, s: i32, part: i32): void {
  // (1, −1) comes from the entry for w = −i: V8 would rebuild a constant at each use.
  const sign = v128.load(table + 2 * part, 16);
  let p = 0;
  for (const end = x + part; x < end; x += 16, y += 16) {
    const a = v128.load(x);
    const b = v128.load(x + part);
    const c = v128.load(x + 2 * part);
    const d = v128.load(x + 3 * part);
    const evenSum = f64x2.add(a, c);
    const evenGap = f64x2.sub(a, c);
    const oddSum = f64x2.add(b, d);
    const oddGap = f64x2.mul(flip(f64x2.sub(b, d)), sign);
    let first = f64x2.add(evenGap, oddGap);
    let second = f64x2.sub(evenSum, oddSum);
    let third = f64x2.sub(evenGap, oddGap);
    const w = p & -s;
    if (w) {
      first = twiddle(first, table + 2 * w);
      second = twiddle(second, table + 4 * w);
      third = twiddle(third, table + 6 * w);
    }
    const to = y + 3 * w;
    v128.store(to, f64x2.add(evenSum, oddSum));
    v128.store(to + s, first);
    v128.store(to + 2 * s, second);
    v128.store(to + 3 * s, third);
    p += 16;
  }
}

function radix2(x: i32, y: i32, table: i32, s: i32, part: i32): void {
  for (let p: i32 = 0; p < part; p += s, y += s) {
    for (const end = x + s; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + part);
      v128.store(y, f64x2.add(a, b));
      v128.store(y + s, twiddle(f64x2.sub(a, b), table + 2 * p));
    }
  }
}

function radix3(x: i32, y: i32, table: i32, s: i32, part: i32): void {
  const cosine = v128.load(table + 2 * part);
  const sine = v128.load(table + 2 * part, 16);
  for (let p = 0; p < part; p += s, y += 2 * s) {
    for (const end = x + s; x < end; x += 16, y += 16) {
      const a = v128.load(x);
      const b = v128.load(x + part);
      const c = v128.load(x + 2 * part);
      const sum = f64x2.add(b, c);
      const cosines = f64x2.add(a, f64x2.mul(sum, cosine));
      const sines = f64x2.mul(flip(f64x2.sub(b, c)), sine);
      let first = f64x2.add(cosines, sines);
      let second = f64x2.sub(cosines, sines);
      if (p) {
        first = twiddle(first, table + 2 * p);
        second = twiddle(second, table + 4 * p);
      }
      v128.store(y, f64x2.add(a, sum));
      v128.store(y + s, first);
      v128.store(y + 2 * s, second);
    }
  }
}

/** Any odd radix r, from the sums and differences of the inputs j and r − j. */
function radixOdd(x: i32, y: i32, table: i32, s: i32, part: i32, r: i32): void {
  const turn = 2 * r * part;
  for (let p: i32 = 0; p < part; p += s, y += (r - 1) * s) {
    for (const end = x + s; x < end; x += 16, y += 16) {
      let total = v128.load(x);
      for (let j: i32 = 1; j < r; j++) total = f64x2.add(total, v128.load(x + j * part));
      v128.store(y, total);
      for (let k: i32 = 1; 2 * k < r; k++) {
        let cosines = v128.load(x);
        let sines = f64x2.splat(0);
        for (let j: i32 = 1, w: i32 = 0; 2 * j < r; j++) {
          w += 2 * k * part;
          if (w >= turn) w -= turn;
          const a = v128.load(x + j * part);
          const b = v128.load(x + (r - j) * part);
          cosines = f64x2.add(cosines, f64x2.mul(f64x2.add(a, b), v128.load(table + w)));
          sines = f64x2.add(sines, f64x2.mul(flip(f64x2.sub(a, b)), v128.load(table + w, 16)));
        }
        v128.store(y + k * s, twiddle(f64x2.add(cosines, sines), table + 2 * k * p));
        v128.store(y + (r - k) * s, twiddle(f64x2.sub(cosines, sines), table + 2 * (r - k) * p));
      }
    }
  }
}

/** Transforms the n numbers at x, with y as work space. Returns x or y, whichever holds the result. */
function transform(n: i32, table: i32, x: i32, y: i32): i32 {
  for (let left = n, s: i32 = 16; left > 1;) {
    let r: i32 = left % 4 === 0 ? 4 : 2;
    while (left % r) r++;
    if (r === 4) radix4(x, y, table, s, 4 * n);
    else if (r === 2) radix2(x, y, table, s, 8 * n);
    else if (r === 3) radix3(x, y, table, s, (16 * n) / 3);
    else radixOdd(x, y, table, s, (16 * n) / r, r);
    const result = y;
    y = x;
    x = result;
    left /= r;
    s *= r;
  }
  return x;
}

function copyScaled(n: i32, from: i32, to: i32, factor: v128): void {
  for (let k: i32 = 0; k < 16 * n; k += 16) v128.store(to + k, f64x2.mul(v128.load(from + k), factor));
}

export function forward(n: i32, table: i32, x: i32, y: i32): void {
  if (transform(n, table, x, y) === y) memory.copy(x, y, 16 * n);
}

export function inverse(n: i32, table: i32, x: i32, y: i32): void {
  copyScaled(n, x, x, f64x2(1, -1));
  copyScaled(n, transform(n, table, x, y), x, conjugate(f64x2.splat(1 / f64(n))));
}

// 2n real values are transformed as n complex ones. The table goes on with exp(−πik/n) for k ≤ n/2.

export function forwardReal(n: i32, table: i32, x: i32, y: i32): void {
  const z = transform(n, table, x, y);
  const half = f64x2.splat(0.5);
  v128.store(z + 16 * n, v128.load(z));
  for (let k: i32 = 0, mirror = 16 * n; k <= mirror; k += 16, mirror -= 16) {
    const a = f64x2.mul(half, v128.load(z + k));
    const b = f64x2.mul(f64x2(0.5, -0.5), v128.load(z + mirror));
    const even = f64x2.add(a, b);
    const odd = twiddle(timesMinusI(f64x2.sub(a, b)), table + 32 * n + 2 * k);
    v128.store(x + k, f64x2.add(even, odd));
    v128.store(x + mirror, conjugate(f64x2.sub(even, odd)));
  }
}

export function inverseReal(n: i32, table: i32, x: i32, y: i32): void {
  store<f64>(x, 0, 8);
  store<f64>(x + 16 * n, 0, 8);
  for (let k: i32 = 0, mirror = 16 * n; k <= mirror; k += 16, mirror -= 16) {
    const a = conjugate(v128.load(x + k));
    const b = v128.load(x + mirror);
    const even = f64x2.add(a, b);
    const odd = twiddle(timesMinusI(f64x2.sub(a, b)), table + 32 * n + 2 * k);
    v128.store(x + k, f64x2.add(even, odd));
    v128.store(x + mirror, conjugate(f64x2.sub(even, odd)));
  }
  copyScaled(n, transform(n, table, x, y), x, conjugate(f64x2.splat(0.5 / f64(n))));
}

// Chebyshev series at the n zeros of T_n, by Makhoul's cosine transform. The map is real, so the two halves of the
// complex numbers carry two series at once. The table goes on with exp(−πik/2n) for k < n.

/** Where the value at ascending point k stands in the FFT's order. */
function folded(n: i32, k: i32): i32 {
  const descending = n - 1 - k;
  return 16 * (descending & 1 ? n - 1 - (descending >> 1) : descending >> 1);
}

export function toCoefficients(n: i32, table: i32, x: i32, y: i32): void {
  for (let k = 0; k < n; k++) v128.store(y + folded(n, k), v128.load(x + 16 * k));
  const z = transform(n, table, y, x);
  const scale = f64x2.splat(1 / f64(n));
  const w = table + 32 * n;
  v128.store(x, f64x2.mul(scale, v128.load(z)));
  for (let k = 16, mirror = 16 * n - 16; k <= mirror; k += 16, mirror -= 16) {
    const sum = f64x2.mul(scale, f64x2.add(v128.load(z + k), v128.load(z + mirror)));
    const gap = f64x2.mul(scale, flip(f64x2.sub(v128.load(z + k), v128.load(z + mirror))));
    v128.store(
      x + k,
      f64x2.add(f64x2.mul(sum, v128.load(w + 2 * k)), f64x2.mul(gap, v128.load(w + 2 * k, 16))),
    );
    v128.store(
      x + mirror,
      f64x2.sub(f64x2.mul(sum, v128.load(w + 2 * mirror)), f64x2.mul(gap, v128.load(w + 2 * mirror, 16))),
    );
  }
}

export function toValues(n: i32, table: i32, x: i32, y: i32): void {
  const half = f64x2.splat(0.5);
  const turn = f64x2(-0.5, 0.5);
  v128.store(y, v128.load(x));
  for (let k = 16; k < 16 * n; k += 16) {
    const sum = f64x2.add(
      f64x2.mul(half, v128.load(x + k)),
      f64x2.mul(turn, flip(v128.load(x + 16 * n - k))),
    );
    v128.store(y + k, twiddle(sum, table + 32 * n + 2 * k));
  }
  if (transform(n, table, y, x) === x) memory.copy(y, x, 16 * n);
  for (let k = 0; k < n; k++) v128.store(x + 16 * k, v128.load(y + folded(n, k)));
}
