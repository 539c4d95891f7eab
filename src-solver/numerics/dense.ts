import { algebra, type Algebra } from './algebra.ts';
import { Resident } from './arena.ts';

/** Row-major: entry (i, j) is data[i·columns + j]. */
export interface Matrix {
  rows: number;
  columns: number;
  data: Float64Array;
}

/** A matrix of zeros, or of `entry(i, j)`. */
export function matrix(rows: number, columns: number, entry?: (i: number, j: number) => number): Matrix {
  const data = new Float64Array(rows * columns);
  if (entry) {
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) data[i * columns + j] = entry(i, j);
  }
  return { rows, columns, data };
}

export function identity(n: number): Matrix {
  const result = matrix(n, n);
  for (let i = 0; i < n; i++) result.data[i * n + i] = 1;
  return result;
}

export function transpose({ rows, columns, data }: Matrix, out = matrix(columns, rows)): Matrix {
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) out.data[j * rows + i] = data[i * columns + j];
  return out;
}

/** A B. `out` may be one of the factors. */
export function multiply(a: Matrix, b: Matrix, out = matrix(a.rows, b.columns)): Matrix {
  const [m, k, n] = [a.rows, a.columns, b.columns];
  if (b.rows !== k) throw new RangeError(`Cannot multiply ${m} × ${k} by ${b.rows} × ${n}.`);
  const block = algebra.borrow(m * k + k * n + m * n);
  block.set(a.data.subarray(0, m * k));
  block.set(b.data.subarray(0, k * n), m * k);
  const c = block.subarray(m * k + k * n).fill(0);
  const start = block.byteOffset;
  algebra.exports.multiplyAdd(m, n, k, 1, start, 8 * k, start + 8 * m * k, 8 * n, c.byteOffset, 8 * n);
  out.data.set(c);
  return out;
}

/** A x. For many products with one matrix, an `Operator` is faster. */
export function apply(
  a: Matrix,
  x: Float64Array,
  out: Float64Array = new Float64Array(a.rows),
): Float64Array {
  const { rows, columns, data } = a;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0, k = i * columns; j < columns; j++, k++) sum += data[k] * x[j];
    out[i] = sum;
  }
  return out;
}

/** A matrix that no longer changes, kept in the kernel's memory. */
export class FixedMatrix {
  private readonly resident: Resident<Algebra>;

  constructor(readonly matrix: Matrix) {
    this.resident = new Resident(algebra, matrix.data, [matrix.columns, matrix.rows]);
  }

  /** A x. `out` may be x. */
  apply(x: Float64Array, out: Float64Array = new Float64Array(this.matrix.rows)): Float64Array {
    const { rows, columns } = this.matrix;
    const kernel = this.resident.load();
    const { copy, work } = this.resident;
    work[0].set(x);
    kernel.applyAdd(
      rows,
      columns,
      1,
      copy.byteOffset,
      8 * columns,
      work[0].byteOffset,
      work[1].fill(0).byteOffset,
    );
    out.set(work[1]);
    return out;
  }
}

/** A⁻¹. All its entries are NaN if A is singular. */
export function inverse(a: Matrix): Matrix {
  const n = a.rows;
  const block = algebra.borrow(2 * n * n + n);
  block.set(a.data);
  const b = block.subarray(n * n, 2 * n * n).fill(0);
  for (let i = 0; i < n; i++) b[i * n + i] = 1;
  const pivots = b.byteOffset + b.byteLength;
  if (algebra.exports.factor(n, block.byteOffset, 8 * n, pivots)) {
    algebra.exports.solveSquare(n, block.byteOffset, 8 * n, pivots, b.byteOffset);
  } else b.fill(NaN);
  return { rows: n, columns: n, data: b.slice() };
}
