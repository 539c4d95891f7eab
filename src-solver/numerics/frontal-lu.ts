// The multifrontal method (Duff and Reid 1983) for a matrix that is a sum of dense element matrices. Each node of a
// merge tree gathers a front [A B; C D], eliminates the unknowns that occur nowhere else, keeps those factors, and
// hands D − C A⁻¹B to its parent. Pivots are sought within A only, so refine a solution iteratively.
import { SolveFailure } from './errors.ts';
import code from './generated/frontal.ts';
import { Kernel, type Instance } from './kernel.ts';
import type { MergeTree } from './merge-tree.ts';
import { largestOf } from './vectors.ts';

/** The functions of frontal.as.ts. Arrays are given in bytes. */
interface FrontalOperations {
  scatter(block: number, places: number, count: number, front: number, n: number): void;
  // prettier-ignore
  addBlock(
    block: number, count: number, rows: number, columns: number, scales: number, front: number, n: number,
    re: number, im: number,
  ): void;
  eliminate(front: number, n: number, own: number, pivots: number, remainder: number): number;
  // prettier-ignore
  forward(front: number, n: number, own: number, pivots: number, unknowns: number, b: number, work: number): void;
  backward(front: number, n: number, own: number, unknowns: number, b: number, work: number): void;
}

type FrontalKernel = FrontalOperations & {
  [Name in keyof FrontalOperations as `${Name}Complex`]: FrontalOperations[Name];
};

/** A list within the `Gatherer`'s indices. */
interface List {
  first: number;
  count: number;
}

interface Gathered {
  /** The first `own` are eliminated here. */
  unknowns: List;
  own: number;
  /** For each contribution, the places of its unknowns in this front. */
  places: List[];
}

interface Front extends Gathered {
  /** The element, or else the two children, whose contributions lie on top of the stack. */
  element?: number;
  /** Where the pivots are kept. The factors follow them. */
  start: number;
}

const kernel = new Kernel<FrontalKernel>(code);

/** Unlike `n ** 2`, this stays an integer for the compiler. */
const square = (n: number): number => n * n;

/** Just under the 2 GB that a kernel can address. */
const MOST_STORAGE = 2.6e8;

/** This much, 64 MB, is enough for a thousand triangles of degree 10, and is kept from one problem to the next. */
const KEPT_STORAGE = 8e6;

/** Memory for one `FrontalLu` at a time. Fresh pages are slow to touch, so a series of them shares it. */
export class FrontalMemory {
  private static kept?: Instance<FrontalKernel>;
  private instance?: Instance<FrontalKernel>;

  reserve(doubles: number): Instance<FrontalKernel> {
    if (doubles > MOST_STORAGE)
      throw new SolveFailure('The mesh is too large to solve on. Allow a larger tolerance.', 'unresolved');
    if (this.instance && this.instance.heap.length >= doubles) return this.instance;
    if (doubles <= KEPT_STORAGE) return (FrontalMemory.kept ??= kernel.instantiate(KEPT_STORAGE));
    return (this.instance = kernel.instantiate(Math.min(MOST_STORAGE, 4 * doubles)));
  }
}

/** Finds the unknowns of each front, children before parents. Its loops are small so that they are compiled early. */
class Gatherer {
  /** All the lists, one after another, up to `top`. */
  indices: Int32Array;
  top = 0;
  /** How many contributions that are still apart hold each unknown. */
  private readonly uses: Int32Array;
  /** Each unknown's place in the present front, or −1. */
  private readonly place: Int32Array;
  private readonly found: Int32Array;

  constructor(size: number, elements: Int32Array[]) {
    this.indices = new Int32Array(8 * size);
    this.uses = new Int32Array(size);
    this.place = new Int32Array(size).fill(-1);
    this.found = new Int32Array(size);
    for (const unknowns of elements) this.count(unknowns);
  }

  list(unknowns: Int32Array): List {
    const list = this.allot(unknowns.length);
    this.indices.set(unknowns, list.first);
    return list;
  }

  gather(parts: List[]): Gathered {
    const unknowns = this.allot(parts.reduce((count, part) => this.collect(part, count), 0));
    const own = this.arrange(unknowns, 0, true);
    this.arrange(unknowns, own, false);
    const places = parts.map((part) => this.placesOf(part));
    this.forget(unknowns);
    return { unknowns, own, places };
  }

  private allot(count: number): List {
    const first = this.top;
    this.top += count;
    if (this.top > this.indices.length) {
      const larger = new Int32Array(2 * this.top);
      larger.set(this.indices);
      this.indices = larger;
    }
    return { first, count };
  }

  private count(unknowns: Int32Array): void {
    for (let k = 0; k < unknowns.length; k++) this.uses[unknowns[k]]++;
  }

  /** Adds a part's unknowns to the `total` that are found, and returns the new total. */
  private collect({ first, count }: List, total: number): number {
    const { indices, uses, place, found } = this;
    for (let k = 0; k < count; k++) {
      const unknown = indices[first + k];
      if (place[unknown] >= 0) uses[unknown]--;
      else found[(place[unknown] = total++)] = unknown;
    }
    return total;
  }

  /** From `next` on, lists the unknowns that occur nowhere else, or the others. Returns where the list ends. */
  private arrange({ first, count }: List, next: number, isOwn: boolean): number {
    const { indices, uses, place, found } = this;
    for (let k = 0; k < count; k++) {
      const unknown = found[k];
      if ((uses[unknown] === 1) === isOwn) indices[first + (place[unknown] = next++)] = unknown;
    }
    return next;
  }

  private placesOf({ first, count }: List): List {
    const places = this.allot(count);
    const { indices, place } = this;
    for (let k = 0; k < count; k++) indices[places.first + k] = place[indices[first + k]];
    return places;
  }

  private forget({ first, count }: List): void {
    for (let k = 0; k < count; k++) this.place[this.indices[first + k]] = -1;
  }
}

/** Takes one element's share of a matrix. Rows and columns are counted along the element's list of unknowns. */
export interface ElementFront {
  /**
   * Adds (re + i·im) times a real square block, which starts at the given row and column. `scales` has a further
   * factor for each of its rows, and then for each of its columns.
   */
  add(block: Float64Array, row: number, column: number, scales: Float64Array, re: number, im: number): void;
  addEntry(row: number, column: number, value: number): void;
}

/** One of the matrices that are factored together. */
interface Factors {
  /** The doubles in an entry: 1, or 2 for (re, im). */
  width: number;
  /** Where its fronts start, in doubles. */
  start: number;
  operations: FrontalOperations;
}

/** The factors of some real or complex matrices with the same elements. */
export class FrontalLu {
  /** The multiplications that one factorisation takes, and the entries of its factors. */
  readonly products: number;
  readonly entries: number;
  private readonly fronts: Front[] = [];
  private readonly indices: Int32Array;
  /** The room, in entries, for an element's matrix or a front's right side, for the fronts, and for the stack. */
  private readonly room: Record<'work' | 'fronts' | 'stack', number>;
  private instance!: Instance<FrontalKernel>;
  private factors: Factors[] = [];
  /** Where two parts of the kernel's memory start, in doubles. The right side comes first. */
  private work = 0;
  private lists = 0;

  /** `elements` lists each element's unknowns. */
  constructor(
    private readonly size: number,
    elements: Int32Array[],
    tree: MergeTree,
    private readonly memory: FrontalMemory,
  ) {
    const gatherer = new Gatherer(size, elements);
    const room = { work: 0, fronts: 0, stack: 0 };
    let kept = 0;
    let height = 0;
    let products = 0;
    const plan = (node: MergeTree): List => {
      const element = typeof node === 'number' ? node : undefined;
      const parts = typeof node === 'number' ? [gatherer.list(elements[node])] : node.map(plan);
      if (element === undefined) height -= square(parts[0].count) + square(parts[1].count);
      const { unknowns, own, places } = gatherer.gather(parts);
      const n = unknowns.count;
      this.fronts.push({ unknowns, own, places, element, start: kept });
      // A front is assembled whole where its factors are to stay.
      room.fronts = Math.max(room.fronts, kept + own + n * n);
      kept += own * (1 + 2 * n - own);
      height += square(n - own);
      products += (n ** 3 - (n - own) ** 3) / 3;
      room.stack = Math.max(room.stack, height);
      room.work = Math.max(room.work, element === undefined ? n : parts[0].count * (parts[0].count + 2));
      return { first: unknowns.first + own, count: n - own };
    };
    plan(tree);
    this.room = room;
    this.products = products;
    this.entries = kept;
    this.indices = gatherer.indices.subarray(0, gatherer.top);
  }

  /** False if a matrix is singular. `fill` gives an element's share of matrix k. */
  factor(isComplex: boolean[], fill: (element: number, k: number, front: ElementFront) => void): boolean {
    const { room, indices } = this;
    const widths = isComplex.map((own) => (own ? 2 : 1));
    const widest = Math.max(...widths);
    this.work = widest * this.size;
    this.lists = this.work + widest * room.work;
    let end = this.lists + 2 * Math.ceil(indices.length / 4);
    const starts = widths.map((width) => (end += width * room.fronts) - width * room.fronts);
    this.instance = this.memory.reserve(end + widest * room.stack);
    const { heap, exports } = this.instance;
    new Int32Array(heap.buffer, this.address(this.lists), indices.length).set(indices);
    const complex: FrontalOperations = {
      scatter: exports.scatterComplex,
      addBlock: exports.addBlockComplex,
      eliminate: exports.eliminateComplex,
      forward: exports.forwardComplex,
      backward: exports.backwardComplex,
    };
    this.factors = widths.map((width, k) => ({
      width,
      start: starts[k],
      operations: isComplex[k] ? complex : exports,
    }));
    return this.factors.every((factors, k) =>
      this.eliminate(factors, end, (element, front) => fill(element, k, front)),
    );
  }

  /** b ← M⁻¹ b for matrix k. A complex matrix needs the imaginary part too. */
  solve(k: number, re: Float64Array, im?: Float64Array): void {
    const { heap } = this.instance;
    if (im && this.factors[k].width === 2) {
      for (let i = 0; i < re.length; i++) {
        heap[2 * i] = re[i];
        heap[2 * i + 1] = im[i];
      }
      this.substitute(this.factors[k]);
      for (let i = 0; i < re.length; i++) {
        re[i] = heap[2 * i];
        im[i] = heap[2 * i + 1];
      }
      return;
    }
    for (const part of im && largestOf(im) !== 0 ? [re, im] : [re]) {
      heap.set(part);
      this.substitute(this.factors[k]);
      part.set(heap.subarray(0, part.length));
    }
  }

  private eliminate(
    { width, start: first, operations }: Factors,
    stack: number,
    fill: (element: number, front: ElementFront) => void,
  ): boolean {
    const { heap } = this.instance;
    const { scatter, addBlock, eliminate } = operations;
    let top = stack;
    for (const { unknowns, own, places, element, start } of this.fronts) {
      const n = unknowns.count;
      const pivots = first + width * start;
      const front = pivots + width * own;
      heap.fill(0, front, front + width * n * n);
      if (element === undefined) {
        for (const part of [places[1], places[0]]) {
          top -= width * square(part.count);
          scatter(this.address(top), this.addressOf(part), part.count, this.address(front), n);
        }
      } else {
        const list = this.addressOf(places[0]);
        fill(element, {
          add: (block, row, column, scales, re, im) => {
            heap.set(scales, this.work);
            heap.set(block, this.work + scales.length);
            const [from, to] = [this.address(this.work), this.address(front)];
            addBlock(
              from + scales.byteLength,
              scales.length / 2,
              list + 4 * row,
              list + 4 * column,
              from,
              to,
              n,
              re,
              im,
            );
          },
          addEntry: (row, column, value) => {
            const { first: own } = places[0];
            heap[front + width * (n * this.indices[own + row] + this.indices[own + column])] += value;
          },
        });
      }
      if (!eliminate(this.address(front), n, own, this.address(pivots), this.address(top))) return false;
      top += width * square(n - own);
    }
    return true;
  }

  private substitute({ width, start: first, operations: { forward, backward } }: Factors): void {
    const right = this.address(0);
    const work = this.address(this.work);
    for (const { unknowns, own, start } of this.fronts) {
      const pivots = this.address(first + width * start);
      forward(pivots + 8 * width * own, unknowns.count, own, pivots, this.addressOf(unknowns), right, work);
    }
    for (let f = this.fronts.length - 1; f >= 0; f--) {
      const { unknowns, own, start } = this.fronts[f];
      const front = this.address(first + width * (start + own));
      backward(front, unknowns.count, own, this.addressOf(unknowns), right, work);
    }
  }

  private address(index: number): number {
    return this.instance.heap.byteOffset + 8 * index;
  }

  private addressOf({ first }: List): number {
    return this.address(this.lists) + 4 * first;
  }
}
