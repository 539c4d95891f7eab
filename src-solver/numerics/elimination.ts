import type { Matrix } from './dense.ts';
import code from './generated/elimination.ts';
import { Kernel } from './kernel.ts';

interface EliminationKernel {
  factor(...sizesAndPlaces: number[]): number;
  forward(...sizesAndPlaces: number[]): void;
  backward(...sizesAndPlaces: number[]): void;
}

const kernel = new Kernel<EliminationKernel>(code);

/** Memory for many eliminations. All that were made from it become invalid when it is cleared. */
export class EliminationStore {
  exports!: EliminationKernel;
  private heap: Float64Array = new Float64Array(0);
  private top = 0;

  /** Makes room for `count` blocks of at most this shape. */
  clear(count: number, rows: number, columns: number): void {
    const size = count * (2 * rows * columns + 4 * rows + 2 * columns) + 2 * rows * (columns + 1) + 2;
    if (size > this.heap.length) ({ exports: this.exports, heap: this.heap } = kernel.instantiate(2 * size));
    this.top = 2 * rows * (columns + 1);
  }

  take(size: number): Float64Array {
    return this.heap.subarray(this.top, (this.top += size));
  }

  /** Room that all the blocks share. */
  get scratch(): Float64Array {
    return this.heap;
  }
}

/**
 * A complex block σM + J, taller than its first `own` columns, from which those columns are eliminated. The rows that
 * remain are equations for the other unknowns alone. Complex numbers are interleaved.
 */
export class Elimination {
  /** After `factor`: from row and column `own` on, the remaining equations. */
  readonly entries: Float64Array;
  /** After `forward`: from `own` on, their right side. Put the other unknowns there before `backward`. */
  readonly unknowns: Float64Array;
  private readonly notes: Float64Array;

  constructor(
    private readonly store: EliminationStore,
    readonly rows: number,
    readonly columns: number,
    readonly own: number,
  ) {
    this.entries = store.take(2 * rows * columns);
    this.notes = store.take(2 * rows);
    this.unknowns = store.take(2 * Math.max(rows, columns));
  }

  /** False if the eliminated columns are not independent. */
  factor(mass: Matrix, stiffness: Matrix, re: number, im: number): boolean {
    const { rows, columns, own, store } = this;
    const { scratch, exports } = store;
    scratch.set(mass.data);
    scratch.set(stiffness.data, mass.data.length);
    const [first, second] = [scratch.byteOffset, scratch.byteOffset + mass.data.byteLength];
    return (
      exports.factor(
        rows,
        columns,
        own,
        first,
        second,
        re,
        im,
        this.entries.byteOffset,
        this.notes.byteOffset,
      ) !== 0
    );
  }

  /** The right side is re + i·im at the given indices, and 0 where an index is negative. */
  forward(indices: number[], re: Float64Array, im: Float64Array): void {
    const { scratch, exports } = this.store;
    for (let i = 0; i < this.rows; i++) {
      scratch[2 * i] = indices[i] < 0 ? 0 : re[indices[i]];
      scratch[2 * i + 1] = indices[i] < 0 ? 0 : im[indices[i]];
    }
    exports.forward(
      this.rows,
      this.columns,
      this.own,
      this.entries.byteOffset,
      this.notes.byteOffset,
      scratch.byteOffset,
      this.unknowns.byteOffset,
    );
  }

  backward(): void {
    this.store.exports.backward(this.columns, this.own, this.entries.byteOffset, this.unknowns.byteOffset);
  }
}
