// The factors of σM + J on triangles. A field u with the equation u_t = v is left out of them, which makes a wave's
// factors eight times cheaper: its correction is (δv + b)/σ, where b is its own right side.
import { FrontalLu, type ElementFront } from '../../numerics/frontal-lu.ts';
import { indices } from '../../numerics/lists.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { Shift } from '../space.ts';
import { PRODUCT_COST, type Linearisation } from './assembly.ts';
import type { ElementSpace } from './elements.ts';
import type { Coupling } from './form.ts';
import type { Prescribed } from './prescribed.ts';
import type { MeshSetting } from './space.ts';

/** A replaced equation is multiplied by this, so that it is the pivot of its coefficient whatever the units are. */
const DOMINANT = 2 ** 300;
/** The work of moving one entry of the factors into place, and of using it in a solution. */
const ENTRY_COST = { factor: 10, solve: 1.4 };

const UNIT: Shift = { re: 1, im: 0 };

/** An element's replaced row, with the column of its entry. Only one of the elements that share it has that. */
type Replaced = [row: number, column: number | undefined];

/** A complex vector. */
type Parts = [re: Float64Array, im: Float64Array];

export class ElementMatrices {
  private readonly lu: FrontalLu;
  /** The fields in the factors. */
  private readonly kept: number[];
  private readonly replaced: Replaced[][];
  /** The replaced rows among the factors' own, and in each field that is left out. */
  private readonly dominant: number[];
  private readonly held: number[][];
  private readonly right: Parts;
  private readonly scales: Float64Array;
  /** For each matrix and kept field: what its equations are multiplied by, so that pivots are compared in like units. */
  private weights: number[][] = [];
  private shifts: Shift[][] = [];
  private blocksOf: Linearisation = () => {};

  /** `velocities` gives v for each u that is left out. */
  constructor(
    private readonly space: ElementSpace,
    prescribed: Prescribed,
    private readonly velocities: Map<number, number>,
    private readonly setting: MeshSetting,
  ) {
    const { elements, size, topology, reference } = space;
    const n = reference.size;
    const fields = indices(setting.scales.length);
    const kept = (this.kept = fields.filter((field) => !velocities.has(field)));
    const order = n * kept.length;
    const unknowns = elements.map((element) => {
      if (order === n) return element.unknowns;
      return Int32Array.from(indices(order), (k) => Math.floor(k / n) * size + element.unknowns[k % n]);
    });
    this.lu = new FrontalLu(size * kept.length, unknowns, topology.tree, setting.memory);
    const length = velocities.size > 0 ? size * kept.length : 0;
    this.right = [new Float64Array(length), new Float64Array(length)];
    this.scales = new Float64Array(2 * n);

    const placeOf = (index: number): number => kept.indexOf(Math.floor(index / size)) * size + (index % size);
    const columns = new Int32Array(size * kept.length).fill(-1);
    this.dominant = [];
    this.held = fields.map(() => []);
    prescribed.rows.forEach((row, k) => {
      if (placeOf(row) < 0) return this.held[Math.floor(row / size)].push(row % size);
      columns[placeOf(row)] = placeOf(prescribed.columns[k]);
      return this.dominant.push(placeOf(row));
    });
    const met = new Set<number>();
    this.replaced = unknowns.map((own) => {
      const rows: Replaced[] = [];
      for (let k = 0; k < order; k++) {
        if (columns[own[k]] < 0) continue;
        rows.push([k, met.has(own[k]) ? undefined : own.indexOf(columns[own[k]])]);
        met.add(own[k]);
      }
      return rows;
    });
  }

  /** False if a matrix is singular or not finite. */
  factor(blocksOf: Linearisation, shifts: Shift[][]): boolean {
    const { lu } = this;
    this.blocksOf = blocksOf;
    this.shifts = shifts;
    this.weights = [];
    const widths = shifts.map((_, k) => this.widthOf(k));
    for (const width of widths)
      this.setting.budget.spend(
        width * (width * PRODUCT_COST * lu.products + ENTRY_COST.factor * lu.entries),
      );
    return lu.factor(
      widths.map((width) => width > 1),
      (e, k, front) => this.fill(e, k, front),
    );
  }

  solve(k: number, re: Float64Array, im: Float64Array): void {
    const { kept, velocities, dominant } = this;
    const given: Parts = [re, im];
    const isWhole = velocities.size === 0;
    const right = isWhole ? given : this.right;
    if (!isWhole)
      right.forEach((part, p) =>
        kept.forEach((field, place) => this.of(part, place).set(this.of(given[p], field))),
      );
    const values = right.map((part) => dominant.map((row) => part[row]));
    if (!isWhole) this.eliminateFields(k, given);
    right.forEach((part, p) => {
      this.weights[k].forEach((weight, place) => weight !== 1 && multiplyBy(this.of(part, place), weight));
      dominant.forEach((row, i) => (part[row] = DOMINANT * values[p][i]));
    });
    this.lu.solve(k, ...right);
    if (!isWhole)
      right.forEach((part, p) =>
        kept.forEach((field, place) => this.of(given[p], field).set(this.of(part, place))),
      );
    for (const [u, v] of velocities)
      addProduct(this.both(given, u), inverse(this.shifts[k][0]), this.both(given, v));
    this.setting.budget.spend(this.widthOf(k) * ENTRY_COST.solve * this.lu.entries * (isWhole ? 1 : 2));
  }

  private fill(e: number, k: number, front: ElementFront): void {
    const { kept, scales } = this;
    const { signs } = this.space.elements[e];
    const n = signs.length;
    let blocksOf = this.blocksOf;
    if (!this.weights[k]) {
      // The first element stands for all. Its blocks can be asked for only once.
      const blocks: [Coupling, Float64Array][] = [];
      blocksOf(e, (coupling, block) => blocks.push([coupling, block.slice()]));
      blocksOf = (_, take) => blocks.forEach((own) => take(...own));
      this.weights[k] = kept.map((row) => (kept.length > 1 ? this.weightOf(k, row, blocks) : 1));
    }
    scales.set(signs, n);
    blocksOf(e, (coupling, block) => {
      const place = kept.indexOf(coupling.row);
      const weight = this.weights[k][place];
      for (let i = 0; i < n; i++) scales[i] = weight * signs[i];
      for (const [row] of this.replaced[e]) if (Math.floor(row / n) === place) scales[row % n] = 0;
      const { re, im } = this.factorOf(k, coupling);
      front.add(block, place * n, kept.indexOf(this.columnOf(coupling)) * n, scales, re, im);
    });
    for (const [row, column] of this.replaced[e])
      if (column !== undefined) front.addEntry(row, column, DOMINANT);
  }

  /** One over the largest change that the fields make in an equation. */
  private weightOf(k: number, row: number, blocks: [Coupling, Float64Array][]): number {
    const changes = blocks.map(([coupling, block]) => {
      const { re, im } = this.factorOf(k, coupling);
      const size = Math.hypot(re, im) * largestOf(block) * this.setting.scales[this.columnOf(coupling)];
      return coupling.row === row ? size : 0;
    });
    return 1 / (Math.max(0, ...changes) || 1);
  }

  private columnOf({ field }: Coupling): number {
    return this.velocities.get(field) ?? field;
  }

  /** What a block is multiplied by in σM + J. A steady problem has no shifts, or the shift 0. */
  private shiftOf(k: number, { vector }: Coupling): Shift {
    return vector ? this.shifts[k][vector - 1] : UNIT;
  }

  /** The same in the factors. */
  private factorOf(k: number, coupling: Coupling): Shift {
    const { re, im } = this.shiftOf(k, coupling);
    if (!this.velocities.has(coupling.field)) return { re, im };
    const lag = inverse(this.shifts[k][0]);
    return { re: re * lag.re - im * lag.im, im: re * lag.im + im * lag.re };
  }

  /** Leaves in each such field u the part of its correction that is not δv/σ, and takes its share off the right side. */
  private eliminateFields(k: number, given: Parts): void {
    const lag = inverse(this.shifts[k][0]);
    for (const [u, v] of this.velocities) {
      const [[re, im], [vRe, vIm]] = [this.both(given, u), this.both(given, v)];
      // Where u is given, so is v, and their right sides are their corrections.
      const held = this.held[u].map((i) => [
        re[i] - lag.re * vRe[i] + lag.im * vIm[i],
        im[i] - lag.re * vIm[i] - lag.im * vRe[i],
      ]);
      addProduct([re, im], lag, [re, im]);
      this.held[u].forEach((i, place) => ([re[i], im[i]] = held[place]));
    }
    this.space.elements.forEach((element, e) =>
      this.blocksOf(e, (coupling, block) => {
        if (!this.velocities.has(coupling.field)) return;
        const target = this.both(this.right, this.kept.indexOf(coupling.row));
        this.space.subtractProduct(
          element,
          block,
          this.shiftOf(k, coupling),
          this.both(given, coupling.field),
          target,
        );
      }),
    );
  }

  private widthOf(k: number): number {
    return this.shifts[k].some(({ im }) => im !== 0) ? 2 : 1;
  }

  private of(vector: Float64Array, field: number): Float64Array {
    return vector.subarray(field * this.space.size, (field + 1) * this.space.size);
  }

  private both([re, im]: Parts, field: number): Parts {
    return [this.of(re, field), this.of(im, field)];
  }
}

function inverse({ re, im }: Shift): Shift {
  const size = Math.hypot(re, im);
  return { re: re / size / size, im: -im / size / size };
}

function multiplyBy(vector: Float64Array, factor: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}

/** y ← y + factor · x or, if x is y, factor · x. */
function addProduct([yRe, yIm]: Parts, { re, im }: Shift, [xRe, xIm]: Parts): void {
  const kept = xRe === yRe ? 0 : 1;
  for (let i = 0; i < xRe.length; i++) {
    const a = xRe[i];
    const b = xIm[i];
    yRe[i] = kept * yRe[i] + re * a - im * b;
    yIm[i] = kept * yIm[i] + re * b + im * a;
  }
}
