// The dense work on one front [A B; C D] of order n, where A has order `own`. Pointers and strides are in bytes, and
// lists of indices are 32-bit integers.
import { factorLeading, substituteBack, substituteForward } from './algebra.as';
import * as complex from './complex-lu.as';
import { applyAdd } from './product.as';

/** Adds a square block of order `count` to the rows and columns `places` of a front. */
export function scatter(block: i32, places: i32, count: i32, front: i32, n: i32): void {
  const end = places + 4 * count;
  for (let i = places; i < end; i += 4) {
    const row = front + 8 * n * load<i32>(i);
    for (let j = places; j < end; j += 4, block += 8) {
      const entry = row + 8 * load<i32>(j);
      store<f64>(entry, load<f64>(entry) + load<f64>(block));
    }
  }
}

/**
 * Adds `factor` times a square block to the `rows` and `columns` of a front. `scales` has a further factor for each
 * row, and then one for each column. A row whose factor is 0 is left out.
 */
// prettier-ignore
export function addBlock(
  block: i32, count: i32, rows: i32, columns: i32, scales: i32, front: i32, n: i32, factor: f64,
): void {
  for (let i = 0; i < count; i++, block += 8 * count) {
    const scale = load<f64>(scales + 8 * i);
    if (scale === 0) continue;
    const row = front + 8 * n * load<i32>(rows + 4 * i);
    const weight = scale * factor;
    for (let j = 0, signs = scales + 8 * count; j < count; j++) {
      const entry = row + 8 * load<i32>(columns + 4 * j);
      store<f64>(entry, load<f64>(entry) + weight * load<f64>(signs + 8 * j) * load<f64>(block + 8 * j));
    }
  }
}

/** Packs a block whose rows lie `stride` apart. It may overlap its place if that comes first. */
function pack(from: i32, stride: i32, to: i32, rows: i32, columns: i32): void {
  for (; rows > 0; rows--, from += stride, to += 8 * columns) {
    let j = 0;
    for (; j + 8 < 8 * columns; j += 16) v128.store(to + j, v128.load(from + j));
    if (columns & 1) store<f64>(to + j, load<f64>(from + j));
  }
}

/**
 * With P A = L U, leaves the rows [L\U  L⁻¹P B] at the start of the front and C U⁻¹ right after them, and writes
 * D − C A⁻¹B to `remainder`. False if A is singular.
 */
export function eliminate(front: i32, n: i32, own: i32, pivots: i32, remainder: i32): bool {
  if (!factorLeading(n, own, front, 8 * n, pivots)) return false;
  const lower = front + 8 * n * own;
  pack(lower + 8 * own, 8 * n, remainder, n - own, n - own);
  pack(lower, 8 * n, lower, n - own, own);
  return true;
}

function gather(b: i32, unknowns: i32, count: i32, work: i32): void {
  for (let k = 0; k < count; k++) store<f64>(work + 8 * k, load<f64>(b + 8 * load<i32>(unknowns + 4 * k)));
}

function putBack(b: i32, unknowns: i32, count: i32, work: i32): void {
  for (let k = 0; k < count; k++) store<f64>(b + 8 * load<i32>(unknowns + 4 * k), load<f64>(work + 8 * k));
}

/** Applies a front's elimination to the right side b. */
export function forward(front: i32, n: i32, own: i32, pivots: i32, unknowns: i32, b: i32, work: i32): void {
  gather(b, unknowns, n, work);
  substituteForward(own, front, 8 * n, pivots, work);
  applyAdd(n - own, own, -1, front + 8 * n * own, 8 * own, work, work + 8 * own);
  putBack(b, unknowns, n, work);
}

/** Finds a front's own unknowns, once b holds its others. */
export function backward(front: i32, n: i32, own: i32, unknowns: i32, b: i32, work: i32): void {
  gather(b, unknowns, n, work);
  applyAdd(own, n - own, -1, front + 8 * own, 8 * n, work + 8 * own, work);
  substituteBack(own, front, 8 * n, work);
  putBack(b, unknowns, own, work);
}

// The same for a complex front, whose entries are (re, im).

export function scatterComplex(block: i32, places: i32, count: i32, front: i32, n: i32): void {
  const end = places + 4 * count;
  for (let i = places; i < end; i += 4) {
    const row = front + 16 * n * load<i32>(i);
    for (let j = places; j < end; j += 4, block += 16) {
      const entry = row + 16 * load<i32>(j);
      v128.store(entry, f64x2.add(v128.load(entry), v128.load(block)));
    }
  }
}

/** The block is real, and the factor is re + i·im. */
// prettier-ignore
export function addBlockComplex(
  block: i32, count: i32, rows: i32, columns: i32, scales: i32, front: i32, n: i32, re: f64, im: f64,
): void {
  for (let i = 0; i < count; i++, block += 8 * count) {
    const scale = load<f64>(scales + 8 * i);
    if (scale === 0) continue;
    const row = front + 16 * n * load<i32>(rows + 4 * i);
    const weight = f64x2(scale * re, scale * im);
    for (let j = 0, signs = scales + 8 * count; j < count; j++) {
      const entry = row + 16 * load<i32>(columns + 4 * j);
      const value = f64x2.splat(load<f64>(signs + 8 * j) * load<f64>(block + 8 * j));
      v128.store(entry, f64x2.add(v128.load(entry), f64x2.mul(weight, value)));
    }
  }
}

export function eliminateComplex(front: i32, n: i32, own: i32, pivots: i32, remainder: i32): bool {
  if (!complex.factorLeading(n, own, front, pivots)) return false;
  const lower = front + 16 * n * own;
  pack(lower + 16 * own, 16 * n, remainder, n - own, 2 * (n - own));
  pack(lower, 16 * n, lower, n - own, 2 * own);
  return true;
}

function gatherComplex(b: i32, unknowns: i32, count: i32, work: i32): void {
  for (let k = 0; k < count; k++) v128.store(work + 16 * k, v128.load(b + 16 * load<i32>(unknowns + 4 * k)));
}

function putBackComplex(b: i32, unknowns: i32, count: i32, work: i32): void {
  for (let k = 0; k < count; k++) v128.store(b + 16 * load<i32>(unknowns + 4 * k), v128.load(work + 16 * k));
}

// prettier-ignore
export function forwardComplex(front: i32, n: i32, own: i32, pivots: i32, unknowns: i32, b: i32, work: i32): void {
  gatherComplex(b, unknowns, n, work);
  complex.substituteForward(n, own, front, front + 16 * n * own, pivots, work);
  putBackComplex(b, unknowns, n, work);
}

export function backwardComplex(front: i32, n: i32, own: i32, unknowns: i32, b: i32, work: i32): void {
  gatherComplex(b, unknowns, n, work);
  complex.substituteBack(n, own, front, work);
  putBackComplex(b, unknowns, own, work);
}
