// Rain, the Coriolis force and friction for pairs of cells. With the velocity w = (u, v) and Jw = (v, −u),
//   h_t = rain,   (hw)_t = h (coriolis Jw − drag w − κ |w| w),   κ = darcy/(8h) + roughness/h^(4/3).
// `site` points to a pair's rain, and the other forces follow it, `pitch` bytes apart.
import { both, minus, plus, times } from './pairs.as';

export const RAIN = 0;
export const CORIOLIS = 1;
export const DRAG = 2;
const DARCY = 3;
const ROUGHNESS = 4;

/** Bit k says whether force k acts. */
let present: i32 = 0;
let pitch: i32 = 0;

export function configureForces(acting: i32, linePitch: i32): void {
  present = acting;
  pitch = linePitch;
}

/** A loop is compiled for each of these sets of forces, as even a branch that is never taken slows it by a tenth. */
export const NO_FORCE = 0;
export const MANNING_ALONE = 1 << ROUGHNESS;
export const ANY_FORCE = -1;

export function areWithin(possible: i32): bool {
  return (present & ~possible) === 0;
}

export function acts(force: i32, possible: i32): bool {
  return (possible & (1 << force)) !== 0 && (possible !== ANY_FORCE || (present & (1 << force)) !== 0);
}

export function forceAt(site: i32, force: i32): v128 {
  return v128.load(site + force * pitch);
}

/** h^(−4/3), by Newton's method for h^(−1/3) from a third of the exponent. */
function inverseFourThirds(h: v128): v128 {
  let third = i64x2.add(i64x2.shr_u(h, 2), i64x2.shr_u(h, 4));
  third = i64x2.add(third, i64x2.shr_u(third, 4));
  third = i64x2.add(third, i64x2.shr_u(third, 8));
  let r = i64x2.sub(i64x2.splat((<i64>0x553ef0ff) << 32), i64x2.add(third, i64x2.shr_u(third, 16)));
  for (let k = 0; k < 4; k++)
    r = times(times(r, both(1.0 / 3)), minus(both(4), times(times(h, r), times(r, r))));
  return times(times(r, r), times(r, r));
}

/** κ at the depth h. */
export function resistance(site: i32, h: v128, possible: i32): v128 {
  let kappa = both(0);
  if (inline.always(acts(ROUGHNESS, possible)))
    kappa = times(forceAt(site, ROUGHNESS), inline.always(inverseFourThirds(h)));
  if (inline.always(acts(DARCY, possible)))
    kappa = plus(kappa, f64x2.div(forceAt(site, DARCY), times(both(8), h)));
  return kappa;
}

export function magnitude(u: v128, v: v128): v128 {
  return f64x2.sqrt(plus(times(u, u), times(v, v)));
}

/** The factor that takes w to the solution of (1 + linear + quadratic |w⁺|) w⁺ = w. */
export function slowing(linear: v128, quadratic: v128, u: v128, v: v128): v128 {
  const b = plus(both(1), linear);
  const discriminant = plus(times(b, b), times(times(both(4), quadratic), magnitude(u, v)));
  return f64x2.div(both(2), plus(b, f64x2.sqrt(discriminant)));
}

/** The first component of the solution of w⁺ − angle Jw⁺ = (u, v). The second is `turned(−angle, v, u)`. */
export function turned(angle: v128, u: v128, v: v128): v128 {
  return f64x2.div(plus(u, times(angle, v)), plus(both(1), times(angle, angle)));
}
