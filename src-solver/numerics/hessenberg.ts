import { identity, transpose, type Matrix } from './dense.ts';

export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

/** A = Q H Qᵀ by Householder reflections, with Q orthogonal and H zero below its first subdiagonal. */
export function hessenberg(a: Matrix): { q: Matrix; h: Matrix } {
  const n = a.rows;
  const h = { ...a, data: a.data.slice() };
  const q = identity(n);
  const v = new Float64Array(n);
  const work = new Float64Array(n);
  for (let from = 1; from < n - 1; from++) {
    let squares = 0;
    for (let i = from; i < n; i++) squares += (v[i] = h.data[i * n + from - 1]) ** 2;
    if (squares === 0) continue;
    const norm = v[from] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
    v[from] += norm;
    // With this length, the reflection is I − v vᵀ.
    const scale = 1 / Math.sqrt(norm * v[from]);
    for (let i = from; i < n; i++) v[i] *= scale;
    reflectColumns(h.data, v, from, work);
    reflectRows(h.data, v, from);
    reflectRows(q.data, v, from);
    for (let i = from; i < n; i++) h.data[i * n + from - 1] = i === from ? -norm : 0;
  }
  return { q, h };
}

function reflectColumns(a: Float64Array, v: Float64Array, from: number, dots: Float64Array): void {
  const n = v.length;
  dots.fill(0);
  for (let i = from; i < n; i++) {
    const weight = v[i];
    for (let j = from, at = i * n + from; j < n; j++, at++) dots[j] += weight * a[at];
  }
  for (let i = from; i < n; i++) {
    const weight = v[i];
    for (let j = from, at = i * n + from; j < n; j++, at++) a[at] -= weight * dots[j];
  }
}

function reflectRows(a: Float64Array, v: Float64Array, from: number): void {
  const n = v.length;
  for (let row = 0; row < n * n; row += n) {
    let dot = 0;
    for (let j = from; j < n; j++) dot += a[row + j] * v[j];
    for (let j = from; j < n; j++) a[row + j] -= dot * v[j];
  }
}

/**
 * Returns a function that solves (I + s H) x = b in place, for a Hessenberg H and any complex s, in O(n²).
 * It eliminates columns from the last to the first, with pivoting, so that no factor has to be stored.
 */
export function hessenbergSolver(h: Matrix): (sRe: number, sIm: number, b: ComplexVector) => void {
  const n = h.rows;
  const columns = transpose(h).data;
  const vector = (): ComplexVector => ({ re: new Float64Array(n), im: new Float64Array(n) });
  const [first, second, multiples] = [vector(), vector(), vector()];
  const swapped = new Uint8Array(n);

  function load(k: number, sRe: number, sIm: number, { re, im }: ComplexVector): void {
    for (let i = Math.min(k + 1, n - 1); i >= 0; i--) {
      re[i] = sRe * columns[k * n + i];
      im[i] = sIm * columns[k * n + i];
    }
    re[k] += 1;
  }

  return (sRe, sIm, b) => {
    let [pivot, other] = [first, second];
    load(n - 1, sRe, sIm, other);
    for (let k = n - 1; k > 0; k--) {
      load(k - 1, sRe, sIm, pivot);
      swapped[k] = size(pivot, k) > size(other, k) ? 1 : 0;
      if (!swapped[k]) [pivot, other] = [other, pivot];
      eliminate(b, pivot, k);
      eliminate(other, pivot, k);
      multiples.re[k] = other.re[k];
      multiples.im[k] = other.im[k];
    }
    eliminate(b, other, 0);
    for (let k = 1; k < n; k++) {
      const [re, im] = [b.re[k - 1], b.im[k - 1]];
      b.re[k] -= multiples.re[k] * re - multiples.im[k] * im;
      b.im[k] -= multiples.re[k] * im + multiples.im[k] * re;
      if (!swapped[k]) continue;
      [b.re[k - 1], b.im[k - 1]] = [b.re[k], b.im[k]];
      [b.re[k], b.im[k]] = [re, im];
    }
  };
}

function size({ re, im }: ComplexVector, k: number): number {
  return Math.abs(re[k]) + Math.abs(im[k]);
}

/** Subtracts the multiple of `pivot` that cancels entry k from the entries above it, and leaves the multiple at k. */
function eliminate({ re, im }: ComplexVector, pivot: ComplexVector, k: number): void {
  const { re: pRe, im: pIm } = pivot;
  const square = pRe[k] * pRe[k] + pIm[k] * pIm[k];
  const mRe = (re[k] * pRe[k] + im[k] * pIm[k]) / square;
  const mIm = (im[k] * pRe[k] - re[k] * pIm[k]) / square;
  for (let i = 0; i < k; i++) {
    re[i] -= mRe * pRe[i] - mIm * pIm[i];
    im[i] -= mRe * pIm[i] + mIm * pRe[i];
  }
  re[k] = mRe;
  im[k] = mIm;
}
