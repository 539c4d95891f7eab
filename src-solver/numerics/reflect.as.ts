import { addScaled, dot } from './product.as';

export { addScaled, dot };

/** Applies I − tau·v vᵀ to `count` vectors of length n, which lie `stride` bytes apart. */
export function reflect(v: i32, n: i32, tau: f64, first: i32, stride: i32, count: i32): void {
  for (; count > 0; count--, first += stride) addScaled(first, v, n, -tau * dot(v, first, n));
}
