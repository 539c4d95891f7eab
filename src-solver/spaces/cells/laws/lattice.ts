// Equal cells with two more beyond each side, in the memory of the kernel. A face has the index of the cell above it.
import type { TensorGrid } from '../../../grid/grid.ts';
import { lengthOf, type Interval } from '../../../numerics/interval.ts';
import { Kernel } from '../../../numerics/kernel.ts';
import type { Flanks } from './flanks.ts';
import code from './generated/reconstruction.ts';

/** The functions of reconstruction.as.ts. Arrays, lengths and strides are given in bytes. */
// prettier-ignore
interface Stencils {
  correct(
    out: number, source: number, trust: number, length: number, stride: number, second: number, fourth: number,
    noise: number,
  ): void;
  reconstruct(
    lower: number, upper: number, source: number, trust: number, length: number, stride: number, theta: number,
    noise: number,
  ): void;
  extend(first: number, inwards: number, along: number, count: number, follows: number, noise: number): void;
}

const kernel = new Kernel<Stencils>(code);
export const GHOSTS = 2;
/** The most cells by which an array is shifted. */
const MOST_SHIFT = 3;
/** The cells that the extrapolation beyond a side looks at. */
export const FEWEST_TO_FOLLOW = 5;
/** About as far as a wave gets in a step. */
const CAUTION = 5;
/** The weights of δ² and δ⁴ that turn means into values at the centres, and those that turn them back. */
export const TO_VALUES = [-1 / 24, 3 / 640];
export const TO_MEANS = [1 / 24, -17 / 5760];
/** Differences are never compared with less than this, so that a constant is smooth. */
export const NO_NOISE = 1e-290;
const ROUNDING = 1e-13;
/** On n cells, differences below (CREST/n)² of the variation are let pass, and on few cells below MOST_NOISE of it. */
const [CREST, MOST_NOISE] = [6, 0.01];
/** The same share on any cells, where the flow is expected to be smooth. */
const SMOOTH_NOISE = 0.04;

/** Consecutive indices: `count` runs of `length`, the first from `start` on. Each begins `pitch` after the one before. */
export interface IndexRuns {
  start: number;
  length: number;
  count: number;
}

export class Lattice {
  /** By direction: the cells, their width, the distance of neighbours in an array, and whether the ends are joined. */
  readonly counts: number[];
  readonly widths: number[];
  readonly strides: number[];
  readonly periodic: boolean[];
  readonly pitch: number;
  readonly size: number;
  readonly cells: IndexRuns;
  /** 1, or 0 in the cells that are held to the first order. */
  readonly trust: Float64Array;
  /** By direction, end and place along the side: 1 where the cells beyond it continue those inside, and else 0. */
  readonly follows: Float64Array[][];
  /** By direction, where a coefficient jumps. */
  flanks: Flanks[] = [];
  private readonly stencils: Stencils;
  private readonly heap: Float64Array;
  private readonly between: Float64Array;
  private readonly margin: number;
  private top = 0;

  /** There is room for as many further `arrays`. */
  constructor(
    readonly grid: TensorGrid,
    arrays: number,
    private readonly expectsSmooth: boolean,
  ) {
    const axes = grid.y ? [grid.x, grid.y] : [grid.x];
    this.counts = axes.map(({ nodes }) => nodes.length);
    this.widths = axes.map(({ nodes, interval }) => lengthOf(interval) / nodes.length);
    this.periodic = axes.map((axis) => axis.kind === 'local' && axis.periodic);
    const [nx, ny = 1] = this.counts;
    const ghostRows = grid.y ? GHOSTS : 0;
    this.pitch = nx + 2 * GHOSTS;
    this.strides = [1, this.pitch];
    this.size = this.pitch * (ny + 2 * ghostRows) + GHOSTS;
    this.cells = { start: ghostRows * this.pitch + GHOSTS, length: nx, count: ny };
    this.margin = MOST_SHIFT * (grid.y ? this.pitch : 1);
    const { exports, heap } = kernel.instantiate((arrays + 2) * this.size + 2 * (nx + ny + 2) + this.margin);
    this.stencils = exports;
    this.heap = heap;
    this.trust = this.array().fill(1);
    this.between = this.array();
    this.follows = axes.map((_, d) => [0, 1].map(() => this.array((this.counts[1 - d] ?? 1) + 1).fill(1)));
  }

  array(length = this.size): Float64Array {
    this.top += length;
    return this.heap.subarray(this.top - length, this.top);
  }

  /** An array that the kernel does not use. */
  plainArray(): Float64Array {
    return new Float64Array(this.size + 2 * this.margin).subarray(this.margin, this.margin + this.size);
  }

  /** A view of an array that has at each index the value from some cells further along a direction. */
  shifted(array: Float64Array, d: number, cells: number): Float64Array {
    return new Float64Array(array.buffer, array.byteOffset + 8 * cells * this.strides[d], this.size);
  }

  /** Holds the cells around one to the first order. */
  distrust(index: number): void {
    const rows = this.counts.length > 1 ? CAUTION : 0;
    for (let j = -rows; j <= rows; j++) {
      const middle = index + j * this.pitch;
      this.trust.fill(0, Math.max(0, middle - CAUTION), Math.max(0, middle + CAUTION));
    }
  }

  /** The place in an array of a node of the grid. */
  indexOf(node: number): number {
    const { start, length } = this.cells;
    return start + Math.floor(node / length) * this.pitch + (node % length);
  }

  /** The faces across a direction. */
  faces(d: number): IndexRuns {
    const { start, length, count } = this.cells;
    return d === 0 ? { start, length: length + 1, count } : { start, length, count: count + 1 };
  }

  /** The faces of one side. `end` is 0 for the lower side. */
  sideFaces(d: number, end: number): Int32Array {
    const first = this.cells.start + end * this.counts[d] * this.strides[d];
    return Int32Array.from({ length: this.counts[1 - d] ?? 1 }, (_, k) => first + k * this.strides[1 - d]);
  }

  /** The cells' values, in the order of the grid. */
  packed(array: Float64Array): Float64Array {
    const { start, length, count } = this.cells;
    const values = new Float64Array(length * count);
    for (let j = 0, from = start; j < count; j++, from += this.pitch)
      values.set(array.subarray(from, from + length), j * length);
    return values;
  }

  unpack(values: Float64Array, array: Float64Array): Float64Array {
    const { start, length, count } = this.cells;
    for (let j = 0; j < count; j++)
      array.set(values.subarray(j * length, (j + 1) * length), start + j * this.pitch);
    return array;
  }

  /** It is not a number if a value is not. */
  rangeOf(array: Float64Array, { start, length, count } = this.cells): Interval {
    let [low, high] = [Infinity, -Infinity];
    for (let j = 0; j < count; j++) {
      for (let k = start + j * this.pitch, end = k + length; k < end; k++) {
        if (!(array[k] >= low)) low = Math.min(low, array[k]);
        if (!(array[k] <= high)) high = Math.max(high, array[k]);
      }
    }
    return [low, high];
  }

  /** The square of a difference of an array that is too small to count as rough. It falls as a crest's does. */
  noiseOf(array: Float64Array, block = this.cells, most = 1): number {
    const [low, high] = this.rangeOf(array, block);
    const usual = Math.min(MOST_NOISE, (CREST / Math.max(...this.counts)) ** 2);
    const share = Math.min(most, this.expectsSmooth ? SMOOTH_NOISE : usual);
    return (share * (high - low) + ROUNDING * Math.max(-low, high)) ** 2 + NO_NOISE;
  }

  /** The largest fourth difference along any direction. */
  roughnessOf(u: Float64Array): number {
    const { cells, pitch } = this;
    let largest = 0;
    this.counts.forEach((_, d) => {
      const s = this.strides[d];
      const [columns, rows] = d === 0 ? [GHOSTS, 0] : [0, GHOSTS];
      for (let j = rows; j < cells.count - rows; j++) {
        const first = cells.start + j * pitch;
        for (let k = first + columns; k < first + cells.length - columns; k++)
          largest = Math.max(
            largest,
            Math.abs(u[k - 2 * s] + u[k + 2 * s] - 4 * (u[k - s] + u[k + s]) + 6 * u[k]),
          );
      }
    });
    return largest;
  }

  /** Fills the cells beyond the two sides of a direction. An array of the other direction's faces has one line more. */
  extend(array: Float64Array, d: number, noise: number, lines = this.counts[1 - d] ?? 1): void {
    const [n, stride, along] = [this.counts[d], this.strides[d], this.strides[1 - d]];
    const { start } = this.cells;
    if (this.periodic[d] || n < FEWEST_TO_FOLLOW) return this.repeat(array, d, lines);
    for (const end of [0, 1]) {
      const first = array.byteOffset + 8 * (start + end * (n - 1) * stride);
      const follows = this.follows[d][end].byteOffset;
      this.stencils.extend(first, 8 * stride * (1 - 2 * end), 8 * along, lines, follows, noise);
    }
  }

  /** The same without extrapolation, for any array. */
  repeat(array: Float64Array, d: number, lines = this.counts[1 - d] ?? 1): void {
    const [stride, along, wraps] = [this.strides[d], this.strides[1 - d], this.periodic[d]];
    for (let line = 0; line < lines; line++) {
      const first = this.cells.start + line * along;
      const last = first + (this.counts[d] - 1) * stride;
      for (let k = 0; k < GHOSTS; k++) {
        array[first - (k + 1) * stride] = array[wraps ? last - k * stride : first];
        array[last + (k + 1) * stride] = array[wraps ? first + k * stride : last];
      }
    }
  }

  /** Converts between means and values along all directions. `out` is not `source`. */
  convert(out: Float64Array, source: Float64Array, weights: number[], noise: number): void {
    const { between } = this;
    const isPlane = this.counts.length > 1;
    this.convertAlong(isPlane ? between : out, source, 0, weights, noise);
    if (isPlane) this.convertAlong(out, between, 1, weights, noise);
  }

  /** Turns the values at the middles of the faces across direction d into the faces' means. */
  averageFaces(out: Float64Array, source: Float64Array, d: number, noise: number): void {
    this.extend(source, 1 - d, noise, this.counts[d] + 1);
    this.correct(out, source, this.faces(d), 1 - d, TO_MEANS, noise);
  }

  reconstruct(
    lower: Float64Array,
    upper: Float64Array,
    source: Float64Array,
    d: number,
    theta: number,
    noise: number,
  ): void {
    this.extend(source, d, noise);
    const at = (array: Float64Array): number => array.byteOffset + 8 * this.cells.start;
    const length = this.bytesOf(this.cells);
    this.stencils.reconstruct(
      at(lower),
      at(upper),
      at(source),
      at(this.trust),
      length,
      8 * this.strides[d],
      theta,
      noise,
    );
    this.flanks[d]?.mend(
      (strips, out, values) => strips.reconstruct(out[0], out[1], values, 0, theta, noise),
      [lower, upper],
      source,
    );
  }

  private convertAlong(
    out: Float64Array,
    source: Float64Array,
    d: number,
    weights: number[],
    noise: number,
  ): void {
    this.extend(source, d, noise);
    this.correct(out, source, this.cells, d, weights, noise);
    this.flanks[d]?.mend(
      (strips, [own], values) => strips.convertAlong(own, values, 0, weights, noise),
      [out],
      source,
    );
  }

  private correct(
    out: Float64Array,
    source: Float64Array,
    block: IndexRuns,
    d: number,
    [second, fourth]: number[],
    noise: number,
  ): void {
    const at = (array: Float64Array): number => array.byteOffset + 8 * block.start;
    const length = this.bytesOf(block);
    this.stencils.correct(
      at(out),
      at(source),
      at(this.trust),
      length,
      8 * this.strides[d],
      second,
      fourth,
      noise,
    );
  }

  private bytesOf({ length, count }: IndexRuns): number {
    return 8 * ((count - 1) * this.pitch + length);
  }
}
