import { Arena, Resident } from './arena.ts';
import code from './generated/banded.ts';
import { Kernel } from './kernel.ts';

interface BandKernel {
  factor(n: number, lower: number, upper: number, a: number, rows: number): number;
  solve(n: number, lower: number, upper: number, a: number, rows: number, b: number): void;
}

const arena = new Arena(new Kernel<BandKernel>(code));

/** A band matrix and its LU factors with row pivoting: `clear`, `add` the entries, `factor`, then `solve`. */
export class Banded {
  /** Entry (i, j) is data[index(i, j)]. A row has room for the fill that pivoting causes. */
  readonly data: Float64Array;
  private readonly width: number;
  private readonly resident: Resident<BandKernel>;

  constructor(
    readonly n: number,
    readonly lower: number,
    readonly upper: number,
  ) {
    this.width = 2 * lower + upper + 1;
    this.data = new Float64Array(n * this.width + n);
    this.resident = new Resident(arena, this.data, [n]);
  }

  index(i: number, j: number): number {
    return i * this.width + this.lower + j - i;
  }

  clear(): void {
    this.data.fill(0);
  }

  add(i: number, j: number, value: number): void {
    this.data[this.index(i, j)] += value;
  }

  /** Overwrites the entries. False if a pivot is zero or not finite. */
  factor(): boolean {
    const kernel = this.resident.load();
    const { copy } = this.resident;
    copy.set(this.data);
    const regular = kernel.factor(this.n, this.lower, this.upper, copy.byteOffset, this.pivots());
    this.data.set(copy);
    return regular !== 0;
  }

  /** b ← A⁻¹ b. */
  solve(b: Float64Array): void {
    const kernel = this.resident.load();
    const { copy, work } = this.resident;
    work[0].set(b);
    kernel.solve(this.n, this.lower, this.upper, copy.byteOffset, this.pivots(), work[0].byteOffset);
    b.set(work[0]);
  }

  private pivots(): number {
    return this.resident.copy.byteOffset + 8 * this.n * this.width;
  }
}

/**
 * A band matrix whose indices wrap around, with entries up to `reach` from the diagonal. In the order
 * 0, n − 1, 1, n − 2, … it is a plain band of twice that reach.
 */
export class CyclicBanded {
  private readonly band: Banded;
  private readonly place: Int32Array;
  private readonly folded: Float64Array;

  constructor(
    readonly n: number,
    reach: number,
  ) {
    this.band = new Banded(n, 2 * reach, 2 * reach);
    this.place = Int32Array.from({ length: n }, (_, i) => (2 * i < n ? 2 * i : 2 * (n - i) - 1));
    this.folded = new Float64Array(n);
  }

  clear(): void {
    this.band.clear();
  }

  /** The column j is taken modulo n. */
  add(i: number, j: number, value: number): void {
    this.band.add(this.place[i], this.place[((j % this.n) + this.n) % this.n], value);
  }

  factor(): boolean {
    return this.band.factor();
  }

  solve(b: Float64Array): void {
    const { n, place, folded } = this;
    for (let i = 0; i < n; i++) folded[place[i]] = b[i];
    this.band.solve(folded);
    for (let i = 0; i < n; i++) b[i] = folded[place[i]];
  }
}
