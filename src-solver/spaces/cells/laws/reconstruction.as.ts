// Formulas on five neighbouring cells, for two cells at a time. Where the five values are smooth, the formulas are
// those of their quartic. At a jump or a kink they fall back on a limited slope, which makes no new extremum.
import { both, least, minus, most, plus, times } from '../pairs.as';

/**
 * The third and fourth differences, squared, over the lower ones. Up to SMOOTH the quartic is trusted, as it is for a
 * wave of twelve cells. From ROUGH on it is not; a jump that is smeared over one cell has 0.5.
 */
const SMOOTH: f64 = 0.05;
const ROUGH: f64 = 0.2;

/** 1 for smooth values and 0 for rough ones, from their four differences. Squares below `noise` do not count. */
function smoothness(a: v128, b: v128, c: v128, d: v128, noise: v128): v128 {
  const second = minus(c, b);
  const before = minus(second, minus(b, a));
  const after = minus(minus(d, c), second);
  const third = times(both(0.5), plus(before, after));
  const fourth = minus(after, before);
  const high = plus(times(third, third), times(fourth, fourth));
  const low = plus(plus(times(b, b), times(c, c)), plus(times(second, second), noise));
  const share = times(minus(both(ROUGH), f64x2.div(high, low)), both(1 / (ROUGH - SMOOTH)));
  return least(both(1), most(both(0), share));
}

function weighted(a: v128, b: v128, c: v128, d: v128, wa: f64, wb: f64, wc: f64, wd: f64): v128 {
  return plus(plus(times(a, both(wa)), times(b, both(wb))), plus(times(c, both(wc)), times(d, both(wd))));
}

/** The one nearer to 0 if they have the same sign, and else 0. */
function minmod(a: v128, b: v128): v128 {
  return most(least(a, b), least(most(a, b), both(0)));
}

/** out = u + second·δ²u + fourth·δ⁴u where u is smooth and `trust` is 1. This turns means into values, and back. */
// prettier-ignore
export function correct(
  out: i32, source: i32, trust: i32, length: i32, stride: i32, second: f64, fourth: f64, noise: f64,
): void {
  for (let k = 0; k < length; k += 16) {
    const p = source + k;
    const u = v128.load(p);
    const previous = v128.load(p - stride);
    const next = v128.load(p + stride);
    const a = minus(previous, v128.load(p - 2 * stride));
    const b = minus(u, previous);
    const c = minus(next, u);
    const d = minus(v128.load(p + 2 * stride), next);
    const weight = times(v128.load(trust + k), smoothness(a, b, c, d, both(noise)));
    const change = weighted(a, b, c, d, -fourth, 3 * fourth - second, second - 3 * fourth, fourth);
    v128.store(out + k, plus(u, times(weight, change)));
  }
}

/** The values at each cell's lower and upper face. The limiter is the generalised minmod with the parameter `theta`. */
// prettier-ignore
export function reconstruct(
  lower: i32, upper: i32, source: i32, trust: i32, length: i32, stride: i32, theta: f64, noise: f64,
): void {
  for (let k = 0; k < length; k += 16) {
    const p = source + k;
    const u = v128.load(p);
    const previous = v128.load(p - stride);
    const next = v128.load(p + stride);
    const a = minus(previous, v128.load(p - 2 * stride));
    const b = minus(u, previous);
    const c = minus(next, u);
    const d = minus(v128.load(p + 2 * stride), next);
    const trusted = v128.load(trust + k);
    const smooth = smoothness(a, b, c, d, both(noise));
    const weight = times(trusted, smooth);
    const halfSlope = minmod(times(both(theta / 2), minmod(b, c)), times(both(0.25), plus(b, c)));
    const limited = times(minus(trusted, weight), halfSlope);
    const rise = weighted(a, b, c, d, -3 / 128.0, 17 / 128.0, 55 / 128.0, -5 / 128.0);
    const fall = weighted(d, c, b, a, -3 / 128.0, 17 / 128.0, 55 / 128.0, -5 / 128.0);
    v128.store(upper + k, plus(u, plus(times(weight, rise), limited)));
    v128.store(lower + k, minus(u, plus(times(weight, fall), limited)));
  }
}

/**
 * Fills the two cells beyond each of `count` end cells, which lie `along` apart. They continue the cubic through the
 * last four cells; the quartic would be unstable at an inflow. Where those are rough or `follows` is 0, they repeat the
 * end cell, as any slope would overshoot behind a shock that enters.
 */
export function extend(first: i32, inwards: i32, along: i32, count: i32, follows: i32, noise: f64): void {
  for (let k = 0; k < count; k++) {
    const p = first + k * along;
    const u = load<f64>(p);
    let near: f64 = 0;
    let far: f64 = 0;
    if (load<f64>(follows + 8 * k) > 0) {
      const a = u - load<f64>(p + inwards);
      const b = load<f64>(p + inwards) - load<f64>(p + 2 * inwards);
      const c = load<f64>(p + 2 * inwards) - load<f64>(p + 3 * inwards);
      const d = load<f64>(p + 3 * inwards) - load<f64>(p + 4 * inwards);
      const weight = f64x2.extract_lane(smoothness(both(a), both(b), both(c), both(d), both(noise)), 0);
      near = weight * (3 * (a - b) + c);
      far = weight * (6 * a - 8 * b + 3 * c);
    }
    store<f64>(p - inwards, u + near);
    store<f64>(p - 2 * inwards, u + near + far);
  }
}
