import { MOST_DOUBLES, type Kernel } from './kernel.ts';

const SMALLEST = 1 << 20;
const MOST_SPARE = 1 << 25;

/**
 * One instance of a kernel, shared by all its users. Its memory is only a cache: when it is full it starts
 * afresh, and a `Resident` that was evicted copies itself in again. So nothing has to be freed, and nothing leaks.
 */
export class Arena<Exports> {
  /** Changes whenever all that was stored is forgotten. */
  epoch = 0;
  exports!: Exports;
  private heap: Float64Array = new Float64Array(0);
  private top = 0;
  /** How much of this epoch's room went to data that had been evicted. */
  private reloaded = 0;

  constructor(private readonly kernel: Kernel<Exports>) {}

  /** Room that is good until the next request. */
  borrow(size: number): Float64Array {
    if (this.top + size >= this.heap.length) this.restart(size);
    return this.heap.subarray(this.top, this.top + size);
  }

  /** Room that is good for this epoch. */
  keep(size: number, again: boolean): Float64Array {
    const block = this.borrow(size);
    if (again) this.reloaded += size;
    this.top += size + (size % 2);
    return block;
  }

  private restart(size: number): void {
    const spare = Math.min(Math.max(7 * size, 2 * this.reloaded), MOST_SPARE);
    const wanted = Math.max(SMALLEST, size, Math.min(size + spare, MOST_DOUBLES));
    if (wanted > this.heap.length) {
      ({ exports: this.exports, heap: this.heap } = this.kernel.instantiate(wanted));
    }
    this.top = this.reloaded = 0;
    this.epoch++;
  }
}

/** Constant data that a kernel reads many times, followed by work arrays of the given sizes. */
export class Resident<Exports> {
  /** The kernel's copy of the data, and the work arrays. Good after `load`, until the arena's next request. */
  copy!: Float64Array;
  work!: Float64Array[];
  private epoch = -1;

  constructor(
    private readonly arena: Arena<Exports>,
    readonly data: Float64Array,
    private readonly workSizes: number[],
  ) {}

  load(): Exports {
    if (this.epoch !== this.arena.epoch) {
      let end = this.data.length;
      const starts = this.workSizes.map((size) => (end += (end % 2) + size) - size);
      const block = this.arena.keep(end, this.epoch >= 0);
      this.copy = block.subarray(0, this.data.length);
      this.copy.set(this.data);
      this.work = starts.map((start, k) => block.subarray(start, start + this.workSizes[k]));
      this.epoch = this.arena.epoch;
    }
    return this.arena.exports;
  }
}
