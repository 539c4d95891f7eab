import { identity, transpose, type Matrix } from './dense.ts';
import code from './generated/hessenberg.ts';
import { Kernel } from './kernel.ts';

export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

const kernel = new Kernel<{
  reflectBoth(n: number, from: number, v: number, h: number, q: number, dots: number): void;
  solveShifted(n: number, columns: number, sRe: number, sIm: number, b: number, work: number): void;
}>(code);

/** A = Q H Qᵀ by Householder reflections, with Q orthogonal and H zero below its first subdiagonal. */
export function hessenberg(a: Matrix): { q: Matrix; h: Matrix } {
  const n = a.rows;
  const { exports, heap } = kernel.instantiate(2 * n * n + 2 * n);
  const [h, q, v] = [heap.subarray(0, n * n), heap.subarray(n * n, 2 * n * n), heap.subarray(2 * n * n)];
  h.set(a.data);
  q.set(identity(n).data);
  for (let from = 1; from < n - 1; from++) {
    let squares = 0;
    for (let i = from; i < n; i++) squares += (v[i] = h[i * n + from - 1]) ** 2;
    if (squares === 0) continue;
    const norm = v[from] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
    v[from] += norm;
    // With this length, the reflection is I − v vᵀ.
    const scale = 1 / Math.sqrt(norm * v[from]);
    for (let i = from; i < n; i++) v[i] *= scale;
    exports.reflectBoth(n, from, v.byteOffset, h.byteOffset, q.byteOffset, v.byteOffset + 8 * n);
    for (let i = from; i < n; i++) h[i * n + from - 1] = i === from ? -norm : 0;
  }
  return { q: { ...a, data: q.slice() }, h: { ...a, data: h.slice() } };
}

/**
 * Returns a function that solves (I + s H) x = b in place, for a Hessenberg H and any complex s, in O(n²).
 * It eliminates columns from the last to the first, with pivoting, so that no factor has to be stored.
 */
export function hessenbergSolver(h: Matrix): (sRe: number, sIm: number, b: ComplexVector) => void {
  const n = h.rows;
  const { exports, heap } = kernel.instantiate(9 * n + n * n);
  heap.set(transpose(h).data, 9 * n);
  return (sRe, sIm, { re, im }) => {
    for (let i = 0; i < n; i++) {
      heap[2 * i] = re[i];
      heap[2 * i + 1] = im[i];
    }
    exports.solveShifted(n, heap.byteOffset + 72 * n, sRe, sIm, heap.byteOffset, heap.byteOffset + 16 * n);
    for (let i = 0; i < n; i++) {
      re[i] = heap[2 * i];
      im[i] = heap[2 * i + 1];
    }
  };
}
