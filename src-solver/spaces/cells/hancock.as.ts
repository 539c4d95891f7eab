// The three parts of the MUSCL–Hancock step of hancock.ts, each for one row of cells, two cells at a time.
// Every argument that is a pointer points to a line: four arrays, `pitch` bytes apart. A line of cells or face values
// holds h, η, u, v. A line of fluxes holds F, G − ga²/2, G − gb²/2, K. An odd row's last two cells overlap the two before.
import {
  acts,
  ANY_FORCE,
  areWithin,
  configureForces,
  CORIOLIS,
  DRAG,
  forceAt,
  MANNING_ALONE,
  NO_FORCE,
  magnitude,
  RAIN,
  resistance,
  slowing,
  turned,
} from './forces.as';
import { both, least, minus, most, plus, times } from './pairs.as';

let pitch: i32 = 0;
let gravity: f64 = 0;
let dryDepth: f64 = 0;
/** Over a level bed, η has the slopes of h. */
let isLevel = false;

/**
 * A slope is at most this many times either one-sided difference (θ of the generalised minmod limiter). A larger value
 * smears less, but at 2, the most that makes no new extremum, steady flow over a kink in the bed gets worse.
 */
const THETA: f64 = 1.8;

/** Below this many dry depths, water that seeps away takes its momentum along. Else the last of it would race. */
const FILM: f64 = 1e5;

/** Constants stand in memory, in the page below the heap: V8 would rebuild a literal at each use. */
const HALF_PER_THETA: i32 = 1024;
const HALF_THETA: i32 = 1040;
const HALF: i32 = 1056;
const ONE: i32 = 1072;
const TINY: i32 = 1088;
/** The slopes of h, η, u and v wait here, 16 bytes apart. With them in registers, V8 spills all that it has loaded. */
const SLOPES_X: i32 = 1104;
const SLOPES_Y: i32 = 1168;

export function configure(linePitch: i32, g: f64, dry: f64, forces: i32, level: bool): void {
  pitch = linePitch;
  gravity = g;
  dryDepth = dry;
  configureForces(forces, linePitch);
  isLevel = level;
  v128.store(HALF_PER_THETA, both(0.5 / THETA));
  v128.store(HALF_THETA, both(THETA / 2));
  v128.store(HALF, both(0.5));
  v128.store(ONE, both(1));
  v128.store(TINY, both(1e-100));
}

/** Completes a row, at the start or on a bed that has moved: no depth is negative, η = h + z, and dry cells are at rest. */
export function settle(n: i32, row: i32, bed: i32): void {
  for (let at = 0; at < 8 * n; at += 8) {
    const cell = row + at;
    const h = max(load<f64>(cell), 0);
    store<f64>(cell, h);
    store<f64>(cell + pitch, h + load<f64>(bed + at));
    if (h > dryDepth) continue;
    store<f64>(cell + 2 * pitch, 0);
    store<f64>(cell + 3 * pitch, 0);
  }
}

/** Half the limited slope: 0 at an extremum, else the least of θ|a|/2, θ|b|/2 and |a + b|/4. */
function halfSlope(at: i32, stride: i32): v128 {
  const w = v128.load(at);
  return inline.always(limited(minus(w, v128.load(at - stride)), minus(v128.load(at + stride), w)));
}

function limited(a: v128, b: v128): v128 {
  const upper = most(least(a, b), both(0));
  const lower = least(most(a, b), both(0));
  return times(
    most(least(times(plus(a, b), v128.load(HALF_PER_THETA)), upper), lower),
    v128.load(HALF_THETA),
  );
}

/** Stores the half slopes along one direction. A cell has none if it is dry, or if a face's depth would be negative. */
function storeSlopes(at: i32, stride: i32, slopes: i32, hasV: bool): void {
  const h = v128.load(at);
  const ofDepth = inline.always(halfSlope(at, stride));
  const sloped = v128.and(f64x2.gt(h, both(dryDepth)), f64x2.le(f64x2.abs(ofDepth), h));
  v128.store(slopes, v128.and(sloped, ofDepth));
  v128.store(slopes + 16, v128.and(sloped, isLevel ? ofDepth : inline.always(halfSlope(at + pitch, stride))));
  v128.store(slopes + 32, v128.and(sloped, inline.always(halfSlope(at + 2 * pitch, stride))));
  if (hasV) v128.store(slopes + 48, v128.and(sloped, inline.always(halfSlope(at + 3 * pitch, stride))));
}

/**
 * Where a river runs down a slope, the limiter clips the slope of h and leaves that of η, and so puts steps into the
 * bed that follow the ripples. Near critical flow these feed each other. So η takes the slopes of h and of the bed
 * wherever h varies less than η does, and the water is deep enough to cover the cell's neighbours.
 */
function followBed(at: i32, stride: i32, slopes: i32): void {
  const h = v128.load(at), before = v128.load(at - stride), after = v128.load(at + stride); // prettier-ignore
  const eta = v128.load(at + pitch);
  const ha = minus(h, before), hb = minus(after, h); // prettier-ignore
  const ea = minus(eta, v128.load(at + pitch - stride)), eb = minus(v128.load(at + pitch + stride), eta); // prettier-ignore
  const ofBed = inline.always(limited(minus(ea, ha), minus(eb, hb)));
  const isFlatter = f64x2.lt(plus(f64x2.abs(ha), f64x2.abs(hb)), plus(f64x2.abs(ea), f64x2.abs(eb)));
  const isWet = f64x2.gt(least(h, least(before, after)), both(dryDepth));
  const following = plus(v128.load(slopes), ofBed);
  v128.store(slopes + 16, v128.bitselect(following, v128.load(slopes + 16), v128.and(isFlatter, isWet)));
}

function storeSides(before: i32, after: i32, middle: v128, slope: v128): void {
  v128.store(before, minus(middle, slope));
  v128.store(after, plus(middle, slope));
}

/**
 * Writes the values at the west, east, south and north faces half a step later to four lines from `faces` on, and
 * the pressure terms 2gh δη of both directions to a fifth. rx and ry are τ/Δx and τ/Δy. `above` is 0 on an interval.
 */
// prettier-ignore
export function predict(n: i32, row: i32, above: i32, faces: i32, forces: i32, tau: f64, rx: f64, ry: f64): void {
  if (areWithin(NO_FORCE)) inline.always(predictWith(NO_FORCE, n, row, above, faces, forces, tau, rx, ry));
  else if (areWithin(MANNING_ALONE)) inline.always(predictWith(MANNING_ALONE, n, row, above, faces, forces, tau, rx, ry));
  else inline.always(predictWith(ANY_FORCE, n, row, above, faces, forces, tau, rx, ry));
}

// prettier-ignore
function predictWith(possible: i32, n: i32, row: i32, above: i32, faces: i32, forces: i32, tau: f64, rx: f64, ry: f64): void {
  const p = pitch, line = 4 * p, g = both(gravity); // prettier-ignore
  for (let i = 0; i < n; i += 2) {
    const at = row + 8 * min(i, n - 2), to = faces + at - row; // prettier-ignore
    inline.always(storeSlopes(at, 8, SLOPES_X, above !== 0));
    if (above) inline.always(storeSlopes(at, above, SLOPES_Y, true));
    if (possible !== NO_FORCE && !isLevel) {
      inline.always(followBed(at, 8, SLOPES_X));
      if (above) inline.always(followBed(at, above, SLOPES_Y));
    }
    let h = v128.load(at), u = v128.load(at + 2 * p), v = v128.load(at + 3 * p); // prettier-ignore
    const hx = v128.load(SLOPES_X), ex = v128.load(SLOPES_X + 16), ux = v128.load(SLOPES_X + 32), vx = v128.load(SLOPES_X + 48); // prettier-ignore
    const hy = v128.load(SLOPES_Y), ey = v128.load(SLOPES_Y + 16), uy = v128.load(SLOPES_Y + 32), vy = v128.load(SLOPES_Y + 48); // prettier-ignore

    let fall = plus(
      times(both(rx), plus(times(u, hx), times(h, ux))),
      times(both(ry), plus(times(v, hy), times(h, vy))),
    );
    const du = plus(times(both(rx), plus(times(u, ux), times(g, ex))), times(both(ry), times(v, uy)));
    const dv = plus(times(both(ry), plus(times(v, vy), times(g, ey))), times(both(rx), times(u, vx)));
    u = minus(u, du);
    v = minus(v, dv);
    if (possible !== NO_FORCE) {
      // Implicit Euler steps, which are stable however stiff the forces are.
      const site = forces + at - row, half = both(tau / 2); // prettier-ignore
      const quadratic = times(half, inline.always(resistance(site, most(h, both(dryDepth)), possible)));
      let linear = inline.always(acts(DRAG, possible)) ? times(half, forceAt(site, DRAG)) : both(0);
      if (inline.always(acts(RAIN, possible))) {
        const gain = most(times(half, forceAt(site, RAIN)), times(both(-0.5), h));
        linear = plus(linear, f64x2.div(gain, most(h, both(dryDepth))));
        fall = minus(fall, gain);
      }
      const factor = inline.always(slowing(linear, quadratic, u, v));
      u = times(u, factor);
      v = times(v, factor);
      if (inline.always(acts(CORIOLIS, possible))) {
        const angle = times(times(half, forceAt(site, CORIOLIS)), factor), before = u; // prettier-ignore
        u = inline.always(turned(angle, u, v));
        v = inline.always(turned(f64x2.neg(angle), v, before));
      }
    }
    h = minus(h, fall);
    const eta = minus(v128.load(at + p), fall);
    const weight = times(plus(g, g), most(h, both(0)));

    storeSides(to, to + line, h, hx);
    storeSides(to + p, to + line + p, eta, ex);
    storeSides(to + 2 * p, to + line + 2 * p, u, ux);
    v128.store(to + 4 * line, times(weight, ex));
    if (!above) continue;
    storeSides(to + 3 * p, to + line + 3 * p, v, vx);
    storeSides(to + 2 * line, to + 3 * line, h, hy);
    storeSides(to + 2 * line + p, to + 3 * line + p, eta, ey);
    storeSides(to + 2 * line + 2 * p, to + 3 * line + 2 * p, u, uy);
    storeSides(to + 2 * line + 3 * p, to + 3 * line + 3 * p, v, vy);
    v128.store(to + 4 * line + p, times(weight, ey));
  }
}

/**
 * The HLL fluxes between the face values `left` and `right`, with the depths a and b that stand above the higher of the
 * two beds. `normal` is the array of the velocity across the faces, 2 or 3. Returns the largest wave speed.
 */
export function exchange(n: i32, left: i32, right: i32, fluxes: i32, normal: i32): f64 {
  const p = pitch, across = normal * p, along = 5 * p - across, g = both(gravity), zero = both(0); // prettier-ignore
  let fastest = zero;
  for (let i = 0; i < n; i += 2) {
    const at = 8 * min(i, n - 2), l = left + at, r = right + at, to = fluxes + at; // prettier-ignore
    const hl = v128.load(l), el = v128.load(l + p), hr = v128.load(r), er = v128.load(r + p); // prettier-ignore
    const bed = most(minus(el, hl), minus(er, hr));
    const a = most(least(minus(el, bed), hl), zero);
    const b = most(least(minus(er, bed), hr), zero);
    const ga = times(g, a), gb = times(g, b), ca = f64x2.sqrt(ga), cb = f64x2.sqrt(gb); // prettier-ignore
    const ul = v128.load(l + across), ur = v128.load(r + across); // prettier-ignore
    const back = most(most(minus(ca, ul), minus(cb, ur)), zero);
    const forth = most(most(plus(ul, ca), plus(ur, cb)), zero);
    fastest = most(fastest, most(back, forth));

    // The division is slow, so its result is needed last.
    const inverse = f64x2.div(v128.load(ONE), most(plus(forth, back), v128.load(TINY)));
    const fromLeft = times(times(a, forth), plus(ul, back)), fromRight = times(times(b, back), minus(ur, forth)); // prettier-ignore
    const mass = times(plus(fromLeft, fromRight), inverse);
    const carried = plus(times(fromLeft, ul), times(fromRight, ur));
    const pressureRise = times(v128.load(HALF), minus(times(gb, b), times(ga, a)));
    v128.store(to, mass);
    v128.store(to + p, times(plus(carried, times(back, pressureRise)), inverse));
    v128.store(to + 2 * p, times(minus(carried, times(forth, pressureRise)), inverse));
    v128.store(
      to + 3 * p,
      plus(times(most(mass, zero), v128.load(l + along)), times(least(mass, zero), v128.load(r + along))),
    );
  }
  return max(f64x2.extract_lane(fastest, 0), f64x2.extract_lane(fastest, 1));
}

/** What leaves through the faces `after` less what enters through the faces `before`. */
function net(before: i32, after: i32): v128 {
  return minus(v128.load(after), v128.load(before));
}

/** Writes the cells of `row` a whole step later to `next`. Returns the least depth, before it is cut off at zero. */
// prettier-ignore
export function correct(
  n: i32, row: i32, next: i32, bed: i32, forces: i32, pressure: i32, west: i32, south: i32, north: i32,
  tau: f64, rx: f64, ry: f64,
): f64 {
  if (areWithin(NO_FORCE))
    return inline.always(correctWith(NO_FORCE, n, row, next, bed, forces, pressure, west, south, north, tau, rx, ry));
  if (areWithin(MANNING_ALONE))
    return inline.always(correctWith(MANNING_ALONE, n, row, next, bed, forces, pressure, west, south, north, tau, rx, ry));
  return inline.always(correctWith(ANY_FORCE, n, row, next, bed, forces, pressure, west, south, north, tau, rx, ry));
}

// prettier-ignore
function correctWith(
  possible: i32, n: i32, row: i32, next: i32, bed: i32, forces: i32, pressure: i32, west: i32, south: i32, north: i32,
  tau: f64, rx: f64, ry: f64,
): f64 {
  const p = pitch, dry = both(dryDepth);
  let shallowest = both(0);
  for (let i = 0; i < n; i += 2) {
    const at = 8 * min(i, n - 2), w = west + at, s = south + at, e = w + 8, o = north + at;
    const oldH = v128.load(row + at), oldU = v128.load(row + at + 2 * p), oldV = v128.load(row + at + 3 * p);
    let dh = times(both(rx), net(w, e));
    let dq = times(both(rx), plus(net(w + 2 * p, e + p), v128.load(pressure + at)));
    let dp = both(0);
    if (ry > 0) {
      dh = plus(dh, times(both(ry), net(s, o)));
      dq = plus(dq, times(both(ry), net(s + 3 * p, o + 3 * p)));
      dp = times(both(ry), plus(net(s + 2 * p, o + p), v128.load(pressure + at + p)));
      dp = plus(dp, times(both(rx), net(w + 3 * p, e + 3 * p)));
    }
    const site = forces + at;
    let h = minus(oldH, dh), thinnest = dry;
    if (inline.always(acts(RAIN, possible))) {
      const gain = times(both(tau), forceAt(site, RAIN));
      h = plus(h, most(gain, both(0)));
      shallowest = least(shallowest, h);
      thinnest = most(dry, least(h, both(FILM * dryDepth)));
      h = plus(h, least(gain, both(0)));
    } else shallowest = least(shallowest, h);
    h = most(h, both(0));
    const perDepth = v128.and(f64x2.gt(h, dry), f64x2.div(v128.load(ONE), most(h, thinnest)));
    let u: v128, v: v128;
    if (possible !== NO_FORCE) {
      // The trapezoid rule, which for the friction turns into the implicit Euler step where that is stiff.
      const quadratic = times(both(tau), inline.always(resistance(site, most(times(both(0.5), plus(oldH, h)), dry), possible)));
      const linear = inline.always(acts(DRAG, possible)) ? times(both(tau), forceAt(site, DRAG)) : both(0);
      const stiffness = plus(linear, times(quadratic, magnitude(oldU, oldV)));
      const explicit = f64x2.div(both(0.5), plus(both(1), stiffness)), implicit = minus(both(1), explicit);
      const kept = times(oldH, minus(both(1), times(explicit, stiffness)));
      let angle = both(0);
      if (inline.always(acts(CORIOLIS, possible))) {
        angle = times(both(tau / 2), forceAt(site, CORIOLIS));
        dq = minus(dq, times(times(angle, oldH), oldV));
        dp = plus(dp, times(times(angle, oldH), oldU));
      }
      u = times(minus(times(kept, oldU), dq), perDepth);
      v = times(minus(times(kept, oldV), dp), perDepth);
      const factor = inline.always(slowing(times(linear, implicit), times(quadratic, implicit), u, v));
      u = times(u, factor);
      v = times(v, factor);
      if (inline.always(acts(CORIOLIS, possible))) {
        const before = u;
        angle = times(angle, factor);
        u = inline.always(turned(angle, u, v));
        v = inline.always(turned(f64x2.neg(angle), v, before));
      }
    } else {
      u = times(minus(times(oldH, oldU), dq), perDepth);
      v = times(minus(times(oldH, oldV), dp), perDepth);
    }
    v128.store(next + at, h);
    v128.store(next + at + p, plus(h, v128.load(bed + at)));
    v128.store(next + at + 2 * p, u);
    v128.store(next + at + 3 * p, v);
  }
  return min(f64x2.extract_lane(shallowest, 0), f64x2.extract_lane(shallowest, 1));
}

function speedOf(cell: i32): f64 {
  return abs(load<f64>(cell + 2 * pitch)) + abs(load<f64>(cell + 3 * pitch));
}

/**
 * The first cell of a row, on the way from `start` to `stop`, whose depth changes by more than `depth` in a step, or
 * whose speed exceeds `speed` before or after it. Without one, `stop`.
 */
export function firstMoved(start: i32, stop: i32, before: i32, after: i32, depth: f64, speed: f64): i32 {
  const step = start < stop ? 1 : -1;
  for (let i = start; i !== stop; i += step) {
    const change = abs(load<f64>(after + 8 * i) - load<f64>(before + 8 * i));
    if (change > depth || speedOf(before + 8 * i) > speed || speedOf(after + 8 * i) > speed) return i;
  }
  return stop;
}
