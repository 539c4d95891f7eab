// Householder QR with column pivoting (Businger and Golub 1965), for square systems that are singular.
import code from './generated/reflect.ts';
import { Kernel } from './kernel.ts';

interface Reflections {
  addScaled(y: number, x: number, n: number, scale: number): void;
  dot(a: number, b: number, n: number): number;
  reflect(v: number, n: number, tau: number, first: number, stride: number, count: number): void;
}

const kernel = new Kernel<Reflections>(code);

export class PivotedQr {
  /** How many columns were kept: those with |R_kk| above n·ε·|R_00|. */
  rank = 0;
  private readonly exports: Reflections;
  /** The columns one after another, and then a right-hand side. The reflections' vectors replace the lower part. */
  private readonly heap: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly taus: Float64Array;
  private readonly order: Int32Array;

  constructor(private readonly n: number) {
    ({ exports: this.exports, heap: this.heap } = kernel.instantiate(n * (n + 1)));
    this.diagonal = new Float64Array(n);
    this.taus = new Float64Array(n);
    this.order = new Int32Array(n);
  }

  /** Factors the matrix whose column j is written by `fill`, over zeros. */
  factor(fill: (j: number, column: Float64Array) => void): void {
    const { n, heap, order } = this;
    heap.fill(0);
    for (let j = 0; j < n; j++) fill((order[j] = j), this.column(j));
    const squares = Float64Array.from(order, (j) => this.squareBelow(0, j));
    const lastComputed = squares.slice();
    for (this.rank = 0; this.rank < n; this.rank++) {
      const k = this.rank;
      let best = k;
      for (let j = k + 1; j < n; j++) if (squares[j] > squares[best]) best = j;
      this.swapColumns(k, best);
      for (const list of [order, squares, lastComputed]) [list[k], list[best]] = [list[best], list[k]];
      if (!this.eliminate(k)) return;
      for (let j = k + 1; j < n; j++) {
        squares[j] -= heap[j * n + k] ** 2;
        if (squares[j] < 1e-8 * lastComputed[j]) squares[j] = lastComputed[j] = this.squareBelow(k + 1, j);
      }
    }
  }

  /** The least-squares solution in which the unknowns of the dropped columns are 0. */
  solve(b: Float64Array): Float64Array {
    const { n, rank, exports } = this;
    const right = this.column(n);
    right.set(b);
    for (let k = 0; k < rank; k++) exports.reflect(this.at(k, k), n - k, this.taus[k], this.at(k, n), 0, 1);
    const x = new Float64Array(n);
    for (let k = rank - 1; k >= 0; k--) {
      const value = (x[this.order[k]] = right[k] / this.diagonal[k]);
      exports.addScaled(right.byteOffset, this.at(0, k), k, -value);
    }
    return x;
  }

  private eliminate(k: number): boolean {
    const { n, heap, diagonal } = this;
    const length = Math.sqrt(this.squareBelow(k, k));
    if (!(length > (k === 0 ? 0 : n * Number.EPSILON * Math.abs(diagonal[0])))) return false;
    diagonal[k] = heap[k * n + k] > 0 ? -length : length;
    heap[k * n + k] -= diagonal[k];
    this.taus[k] = -1 / (diagonal[k] * heap[k * n + k]);
    this.exports.reflect(this.at(k, k), n - k, this.taus[k], this.at(k, k + 1), 8 * n, n - k - 1);
    return true;
  }

  private swapColumns(a: number, b: number): void {
    const spare = this.column(this.n);
    spare.set(this.column(a));
    this.column(a).set(this.column(b));
    this.column(b).set(spare);
  }

  private squareBelow(row: number, j: number): number {
    return this.exports.dot(this.at(row, j), this.at(row, j), this.n - row);
  }

  private column(j: number): Float64Array {
    return this.heap.subarray(j * this.n, (j + 1) * this.n);
  }

  private at(row: number, j: number): number {
    return this.heap.byteOffset + 8 * (j * this.n + row);
  }
}
