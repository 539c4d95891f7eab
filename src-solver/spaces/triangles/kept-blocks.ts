// In time a linearisation serves several shifts, and much of it never changes, so the blocks of all elements are kept.
import { addMultiple } from '../../numerics/vectors.ts';
import type { Assembly, Linearisation } from './assembly.ts';
import type { ElementSpace } from './elements.ts';
import { couplingKey, type Coupling, type Share } from './form.ts';
import type { Instant } from './patch.ts';

interface Kept {
  coupling: Coupling;
  /** For all the elements, one after another: the part that never changes, and the whole. */
  fixed: Float64Array;
  whole: Float64Array;
}

export class KeptBlocks {
  private readonly kept = new Map<string, Kept>();
  /** The entries of a block. */
  private readonly length: number;
  private isBegun = false;

  constructor(
    private readonly space: ElementSpace,
    private readonly assembly: Assembly,
  ) {
    this.length = space.reference.size ** 2;
    const varying = new Set(assembly.couplings('varying').map(couplingKey));
    for (const coupling of [...assembly.couplings('fixed'), ...assembly.couplings('varying')]) {
      const key = couplingKey(coupling);
      if (this.kept.has(key)) continue;
      const fixed = new Float64Array(space.elements.length * this.length);
      this.kept.set(key, { coupling, fixed, whole: varying.has(key) ? fixed.slice() : fixed });
    }
  }

  linearise(instant: Instant): Linearisation {
    if (!this.isBegun) this.add(instant, 'fixed');
    this.isBegun = true;
    const kept = [...this.kept.values()];
    const varying = kept.filter(({ fixed, whole }) => whole !== fixed);
    for (const { fixed, whole } of varying) whole.set(fixed);
    if (varying.length > 0) this.add(instant, 'varying');
    return (e, take) => {
      for (const { coupling, whole } of kept) take(coupling, this.blockOf(whole, e));
    };
  }

  private add(instant: Instant, share: Share): void {
    const blocksOf = this.assembly.linearise(instant, share);
    const sums = new Map(
      this.assembly.couplings(share).map((own) => [own, this.kept.get(couplingKey(own)) as Kept]),
    );
    for (const e of this.space.topology.leaves) {
      blocksOf(e, (coupling, block) => {
        const { fixed, whole } = sums.get(coupling) as Kept;
        addMultiple(this.blockOf(share === 'fixed' ? fixed : whole, e), 1, block);
      });
    }
  }

  private blockOf(all: Float64Array, e: number): Float64Array {
    return all.subarray(e * this.length, (e + 1) * this.length);
  }
}
