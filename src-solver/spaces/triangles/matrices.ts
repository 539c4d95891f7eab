// The matrices σM + J of a space on triangles, and their factors.
import { FrontalLu, type FrontalMemory } from '../../numerics/frontal-lu.ts';
import { indices } from '../../numerics/lists.ts';
import type { Budget } from '../../run/budget.ts';
import type { Shift } from '../space.ts';
import { PRODUCT_COST, type Assembly } from './assembly.ts';
import type { ElementSpace } from './elements.ts';
import type { Share } from './form.ts';
import type { Instant } from './patch.ts';
import type { Prescribed } from './prescribed.ts';

/** A replaced equation is multiplied by this, so that it is the pivot of its coefficient whatever the units are. */
const DOMINANT = 2 ** 300;
/** The work of moving one entry of the factors into place, and of using it in a solution. */
const ENTRY_COST = { factor: 14, solve: 1.6 };

/** An element's replaced row, with the column of its entry. Only one of the elements that share it has that. */
type Replaced = [row: number, column: number | undefined];

export class ElementMatrices {
  private readonly lu: FrontalLu;
  /** The order of an element's matrix. */
  private readonly order: number;
  private readonly replaced: Replaced[][];
  /** For each element, the rows and columns that change their sign. */
  private readonly reversed: number[][];
  /** By field, for each matrix: what its equations are multiplied by, so that pivots are compared in like units. */
  private weights: number[][] = [];
  private widths: number[] = [];
  /** By vector and element, the derivatives that never change. */
  private fixed?: Float64Array[][];
  private varying?: Float64Array[][];
  private derivativesOf: (element: number) => Float64Array[] = () => [];

  /** `scales` are the sizes of the fields. */
  constructor(
    private readonly space: ElementSpace,
    private readonly assembly: Assembly,
    private readonly prescribed: Prescribed,
    private readonly scales: number[],
    memory: FrontalMemory,
    private readonly budget: Budget,
  ) {
    const { elements, size, topology, reference } = space;
    const n = reference.size;
    const order = (this.order = n * scales.length);
    const unknowns = elements.map((element) => {
      if (order === n) return element.unknowns;
      return Int32Array.from(indices(order), (k) => Math.floor(k / n) * size + element.unknowns[k % n]);
    });
    this.lu = new FrontalLu(size * scales.length, unknowns, topology.tree, memory);
    const isReplaced = new Uint8Array(size * scales.length);
    for (const row of prescribed.rows) isReplaced[row] = 1;
    const met = new Set<number>();
    this.replaced = unknowns.map((own) => {
      const rows: Replaced[] = [];
      for (let k = 0; k < order; k++) {
        if (!isReplaced[own[k]]) continue;
        const column = prescribed.columns[prescribed.places.get(own[k]) as number];
        rows.push([k, met.has(own[k]) ? undefined : own.indexOf(column)]);
        met.add(own[k]);
      }
      return rows;
    });
    this.reversed = elements.map(({ signs }) => {
      const flipped = [];
      for (let k = 0; k < order; k++) if (signs[k % n] < 0) flipped.push(k);
      return flipped;
    });
  }

  /** In time the matrices serve several shifts, and are kept. Otherwise each is made when it is factored. */
  linearise(instant: Instant, isKept: boolean): void {
    const { assembly, order, space } = this;
    const { vectors } = instant;
    if (!isKept) {
      const scratch = vectors.map(
        (_, k) => new Float64Array(k && !assembly.has('all', k) ? 0 : order * order),
      );
      const used = scratch.filter(({ length }) => length);
      const add = assembly.linearise(instant, 'all');
      this.derivativesOf = (e) => {
        for (const matrix of used) matrix.fill(0);
        add(e, used);
        return used;
      };
      return;
    }
    const room = (): Float64Array[] => {
      const all = new Float64Array(space.elements.length * order * order);
      return space.elements.map((_, e) => all.subarray(e * order * order, (e + 1) * order * order));
    };
    const addAll = (share: Share, matrices: Float64Array[][]): Float64Array[][] => {
      const add = assembly.linearise(instant, share);
      for (const e of space.topology.leaves)
        add(
          e,
          matrices.map((own) => own[e]),
        );
      return matrices;
    };
    const fixed = (this.fixed ??= addAll('fixed', vectors.map(room)));
    const current = (this.varying ??= fixed.map((own, k) => (assembly.has('varying', k) ? room() : own)));
    current.forEach((own, k) => own !== fixed[k] && own.forEach((matrix, e) => matrix.set(fixed[k][e])));
    if (assembly.has('varying')) addAll('varying', current);
    this.derivativesOf = (e) => current.map((own) => own[e]);
  }

  /** False if a matrix is singular or not finite. */
  factor(shifts: Shift[][]): boolean {
    const { lu } = this;
    const isComplex = shifts.map((own) => own.some(({ im }) => im !== 0));
    this.widths = isComplex.map((own) => (own ? 2 : 1));
    this.weights = [];
    for (const width of this.widths)
      this.budget.spend(width * (width * PRODUCT_COST * lu.products + ENTRY_COST.factor * lu.entries));
    return lu.factor(isComplex, (e, k, block) => {
      combine(block, this.derivativesOf(e), shifts[k], isComplex[k]);
      if (this.scales.length > 1) this.weigh(block, (this.weights[k] ??= this.weightsOf(block)));
      this.orient(block, e);
    });
  }

  solve(k: number, re: Float64Array, im: Float64Array): void {
    const { size } = this.space;
    for (const part of [re, im]) {
      const given = this.prescribed.rows.map((row) => part[row]);
      this.weights[k]?.forEach((weight, field) => {
        for (let i = field * size; i < (field + 1) * size; i++) part[i] *= weight;
      });
      this.prescribed.rows.forEach((row, i) => (part[row] = DOMINANT * given[i]));
    }
    this.lu.solve(k, re, im);
    this.budget.spend(this.widths[k] * ENTRY_COST.solve * this.lu.entries);
  }

  /** From the first element's matrix: one over the largest change that the fields make in each field's equations. */
  private weightsOf(block: Float64Array): number[] {
    const { scales, order } = this;
    const length = block.length / order;
    const largest = scales.map(() => 0);
    block.forEach((entry, at) => {
      const row = Math.floor((at * scales.length) / block.length);
      const field = Math.floor(((at % length) * scales.length) / length);
      largest[row] = Math.max(largest[row], Math.abs(entry) * scales[field]);
    });
    return largest.map((size) => 1 / (size || 1));
  }

  private weigh(block: Float64Array, weights: number[]): void {
    const length = block.length / weights.length;
    for (let field = 0; field < weights.length; field++) {
      const weight = weights[field];
      for (let at = field * length; at < (field + 1) * length; at++) block[at] *= weight;
    }
  }

  /** From the element's own modes to the mesh's, with the conditions in their rows. */
  private orient(block: Float64Array, e: number): void {
    const { order } = this;
    const length = block.length / order;
    const width = length / order;
    for (const i of this.reversed[e]) {
      for (let at = i * length; at < (i + 1) * length; at++) block[at] = -block[at];
      for (let part = 0; part < width; part++)
        for (let at = i * width + part; at < block.length; at += length) block[at] = -block[at];
    }
    for (const [row, column] of this.replaced[e]) {
      block.fill(0, row * length, (row + 1) * length);
      if (column !== undefined) block[row * length + column * width] = DOMINANT;
    }
  }
}

/** block = J + Σ σ M. */
function combine(
  block: Float64Array,
  [stiffness, ...masses]: Float64Array[],
  shifts: Shift[],
  isComplex: boolean,
): void {
  if (!isComplex) block.set(stiffness);
  masses.forEach((mass, k) => {
    const { re, im } = shifts[k];
    if (!isComplex) {
      for (let at = 0; at < mass.length; at++) block[at] += re * mass[at];
      return;
    }
    for (let at = 0; at < mass.length; at++) {
      block[2 * at] = (k ? block[2 * at] : stiffness[at]) + re * mass[at];
      block[2 * at + 1] = (k ? block[2 * at + 1] : 0) + im * mass[at];
    }
  });
}
