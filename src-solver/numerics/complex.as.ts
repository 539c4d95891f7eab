// Complex numbers for the other kernels. An entry is (re, im), 16 bytes.

export function times(a: v128, re: v128, im: v128): v128 {
  return f64x2.add(f64x2.mul(a, re), f64x2.mul(v128.shuffle<f64>(a, a, 1, 0), im));
}

export function realOf(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 0, 0);
}

/** (−im, im), the second factor of `times`. */
export function imaginaryOf(a: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(a, a, 1, 1), f64x2(-1, 1));
}

export function sizeAt(entry: i32): f64 {
  return abs(load<f64>(entry)) + abs(load<f64>(entry, 8));
}

/** Σ a_j x_j over `count` entries. */
export function dot(count: i32, a: i32, x: i32): v128 {
  let straight = f64x2.splat(0);
  let crossed = f64x2.splat(0);
  for (let k = 0; k < 16 * count; k += 16) {
    const entry = v128.load(a + k);
    straight = f64x2.add(straight, f64x2.mul(entry, v128.load64_splat(x + k)));
    crossed = f64x2.add(crossed, f64x2.mul(entry, v128.load64_splat(x + k, 8)));
  }
  return f64x2.add(straight, f64x2.mul(v128.shuffle<f64>(crossed, crossed, 1, 0), f64x2(-1, 1)));
}

export function exchange(a: i32, b: i32, bytes: i32): void {
  for (let k = 0; k < bytes; k += 16) {
    const held = v128.load(a + k);
    v128.store(a + k, v128.load(b + k));
    v128.store(b + k, held);
  }
}
