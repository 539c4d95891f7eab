import type { Instance, Kernel } from './kernel.ts';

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
  private heap: Instance<Exports>['heap'] = new Float64Array(0);
  private top = 0;

  constructor(private readonly kernel: Kernel<Exports>) {}

  /** Room that is good until the next request. */
  borrow(size: number): Float64Array {
    if (this.top + size >= this.heap.length) this.restart(size);
    return this.heap.subarray(this.top, this.top + size);
  }

  /** Room that is good for this epoch. */
  keep(size: number): Float64Array {
    const block = this.borrow(size);
    this.top += size + (size % 2);
    return block;
  }

  private restart(size: number): void {
    const wanted = Math.max(SMALLEST, size + Math.min(7 * size, MOST_SPARE));
    if (wanted > this.heap.length) {
      ({ exports: this.exports, heap: this.heap } = this.kernel.instantiate(wanted));
    }
    this.top = 0;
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
      const block = this.arena.keep(end);
      this.copy = block.subarray(0, this.data.length);
      this.copy.set(this.data);
      this.work = starts.map((start, k) => block.subarray(start, start + this.workSizes[k]));
      this.epoch = this.arena.epoch;
    }
    return this.arena.exports;
  }
}
