/** The limit on the work of one route: some ten seconds. One unit is a few floating-point operations. */
export const USUAL_WORK = 1.5e10;

/** A pass without which there would be no result may take this many times the limit. */
const MOST_OVERRUN = 30;
/** Any other may take this many times what it was allowed, rather than be thrown away near its end. */
export const NEARLY_DONE = 1.5;

/** Counts the work of a search. Work is counted, never timed, so that a problem always has the same answer. */
export class Budget {
  spent = 0;
  private ceiling: number;
  /** Where the pass stood when it was last given work, and the most that may be spent by its end. */
  private mark = { spent: 0, share: 0 };
  private outermost = 0;

  /** `usual` is what a search may take unless its goal is within reach, and `total` what it may take then. */
  constructor(
    public usual = Infinity,
    public total = usual,
  ) {
    this.ceiling = total;
  }

  get left(): number {
    return this.total - this.spent;
  }

  /** Multiplies the limits. What has been spent stays spent. */
  raise(factor: number): void {
    this.usual *= factor;
    this.total *= factor;
  }

  /** Limits the next pass. It may overrun a little if it is on course to end, and a lot if it `isEssential`. */
  allow(work: number, isEssential = false): void {
    this.ceiling = this.spent + work;
    this.mark = { spent: this.spent, share: 0 };
    this.outermost = isEssential ? MOST_OVERRUN * this.total : this.spent + NEARLY_DONE * work;
  }

  spend(work: number): void {
    this.spent += work;
  }

  affords(work: number): boolean {
    return this.spent + work <= this.ceiling;
  }

  /** Whether a pass must end, which has covered a share of its time span. */
  isOutAt(share: number): boolean {
    const { mark, spent } = this;
    if (!this.exhausted) return false;
    const forecast = ((spent - mark.spent) * (1 - share)) / (share - mark.share);
    if (!(spent + forecast < this.outermost)) return true;
    this.mark = { spent, share };
    this.ceiling = Math.min(this.outermost, spent + this.usual / 5);
    return false;
  }

  get exhausted(): boolean {
    return this.spent > this.ceiling;
  }
}
