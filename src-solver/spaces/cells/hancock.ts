// Finite volumes for shallow water, by the MUSCL–Hancock scheme (van Leer 1984), unsplit in 2D:
// 1. predict: limited slopes of h, η = h + z, u and v give values at the faces, which are advanced by half a step;
// 2. exchange: HLL fluxes between them, with the hydrostatic reconstruction of Audusse et al. (2004);
// 3. correct: the cells take a whole step with these fluxes, the bed slope and Manning friction.
// The rows go through the three parts one after another, so that faces and fluxes never leave the cache.
// Only the box of cells that the flow has disturbed is computed.
import { constantOf, dependsOn, isZero } from '../../formula/expr.ts';
import type { Axis, TensorGrid } from '../../grid/grid.ts';
import { InputError } from '../../numerics/errors.ts';
import type { Interval } from '../../numerics/interval.ts';
import { Kernel } from '../../numerics/kernel.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { Model } from '../../problem/model.ts';
import type { State } from '../../run/run.ts';
import { waterOf, type Water } from '../../system/water.ts';
import { Disturbance, type FirstMoved } from './disturbance.ts';
import { initialWater } from './initial-water.ts';
import { outsidesOf } from './outside.ts';
import type { CellScheme } from './scheme.ts';
import { CellSide, DEPTH, U, V } from './side.ts';
import code from './generated/hancock.ts';

type Routine = (...numbers: number[]) => number;
const kernel = new Kernel<
  Record<'configure' | 'settle' | 'predict' | 'exchange' | 'correct' | 'firstMoved', Routine>
>(code);

/** A cell is dry below this share of the greatest initial depth. */
const DRY = 1e-8;
/** A depth below zero by more than this share of the dry depth is no rounding error, and the step is taken again. */
const ROUNDING = 1e-7;
/** A cell is at rest if a step at the Courant number 1 changes it by less than this share of the depth and wave speed. */
const AT_REST = 16 * Number.EPSILON;
/** The arrays of a line that hold the model's fields. */
const FIELDS = [DEPTH, U, V];
/** The lines that a row has while it is worked on. `predict` writes the first five. */
const [WEST, EAST, SOUTH, NORTH, PRESSURE, WEST_FLUX, SOUTH_FLUX, WORK_LINES] = [0, 1, 2, 3, 4, 5, 6, 7];

export class HancockScheme implements CellScheme {
  readonly longestStep: number;
  private readonly exports: ReturnType<typeof kernel.instantiate>['exports'];
  private readonly heap: Float64Array;
  private readonly heapOffset: number;
  private readonly nx: number;
  private readonly ny: number;
  private readonly dx: number;
  private readonly dy: number;
  private readonly pitch: number;
  private readonly line: number;
  private readonly g: number;
  /** The greatest initial depth, or 1 on dry land. */
  private readonly depth: number;
  private readonly dry: number;
  /** Left and right, and in 2D bottom and top. */
  private readonly edges: CellSide[];
  private readonly disturbance: Disturbance;
  /** The changes of depth and the speeds that are only rounding, in the last attempt. */
  private readonly rounding = { depth: 0, speed: 0 };
  private readonly water: Water;
  /** h, u and v, and the same arrays in the order of the model's fields. */
  private readonly values: Float64Array[];
  private readonly fields: Float64Array[];
  private readonly expressions: State['expressions'];
  /** Where the first cell stands: now, in the attempt, and for the bed. Around the cells lies a layer of ghosts. */
  private now: number;
  private next: number;
  private readonly bed: number;

  constructor(
    model: Model,
    private readonly grid: TensorGrid,
  ) {
    const [nx, ny] = ([this.nx, this.ny] = [grid.x.nodes.length, grid.y?.nodes.length ?? 1]);
    [this.dx, this.dy] = [cellWidth(grid.x), grid.y ? cellWidth(grid.y) : Infinity];
    // An odd number of pairs keeps the arrays of a line from evicting each other from the cache.
    const pitch = (this.pitch = 4 * Math.ceil(nx / 4) + 2);
    const line = (this.line = 4 * pitch);
    this.now = (2 * WORK_LINES + 2) * line;
    this.next = this.now + (ny + 2) * line;
    this.bed = this.next + (ny + 1) * line;
    ({ exports: this.exports, heap: this.heap } = kernel.instantiate(this.bed + ny * pitch));
    this.heapOffset = this.heap.byteOffset;

    const water = (this.water = waterOf(model) as Water);
    const roughness = constantOf(water.roughness);
    const forcing = [water.rain, water.coriolis, water.drag, water.darcy];
    if (roughness === undefined || !forcing.every(isZero) || dependsOn(water.bed, 't'))
      throw new InputError(
        'equations',
        'finite-volume takes only a fixed bed and a constant Manning friction.',
      );
    const { bed, values } = initialWater(model, water, grid);
    this.fields = model.fields.map((field) => values[water.fields.indexOf(field)]);
    const [h] = (this.values = values);
    this.expressions = Object.fromEntries(
      Object.entries(model.expressions).flatMap(([name, expr]) => (expr === water.bed ? [[name, bed]] : [])),
    );
    const g = (this.g = water.gravity);
    this.depth = largestOf(h) || 1;
    this.dry = DRY * this.depth;
    const isLevel = constantOf(water.bed) !== undefined;
    this.exports.configure(8 * pitch, g, this.dry, roughness, Number(isLevel));
    this.fill(bed);
    const outsides = outsidesOf(model, grid, g, this.dry);
    this.edges = outsides.map((outside, k) => new CellSide(outside, this.heap, pitch, k < 2 ? U : V));
    this.disturbance = new Disturbance(h, nx, outsides, this.firstMoved);
    const [start, end] = model.t as Interval;
    this.longestStep = outsides.some(({ varies }) => varies) ? (end - start) / Math.max(nx, ny) : Infinity;
  }

  attempt(t: number, tau: number): number {
    const { ny, edges, disturbance } = this;
    const { from, to } = disturbance.rows;
    for (const { outside } of edges) outside.load(t + tau / 2);
    this.fillGhosts();
    this.setRounding(tau);
    const plane = edges.length > 2;
    const wraps = plane && edges[2].outside.kind === 'periodic';
    // The water that is left out limits the step too, so that the result does not depend on the box.
    let speedX = Math.sqrt(this.g * disturbance.depthOutside);
    let speedY = speedX;
    let shallowest = 0;
    if (from > 0 || wraps) this.predict(from - 1, tau);
    for (let j = from; j <= to; j++) {
      if (j < ny || wraps) this.predict(j, tau);
      if (j < to) speedX = Math.max(speedX, this.exchangeAlongRow(j));
      if (plane) speedY = Math.max(speedY, this.exchangeWithRowBelow(j));
      if (j > from) shallowest = Math.min(shallowest, this.correct(j - 1, tau));
    }
    return shallowest >= -ROUNDING * this.dry ? Math.max(speedX / this.dx, speedY / this.dy) : NaN;
  }

  accept(): void {
    const before = this.now;
    this.now = this.next;
    this.next = before;
    this.disturbance.follow();
  }

  state(): State {
    const { nx, ny, heap, values } = this;
    values.forEach((field, k) => {
      for (let j = 0, at = this.now + FIELDS[k] * this.pitch; j < ny; j++, at += this.line) {
        field.set(heap.subarray(at, at + nx), j * nx);
      }
    });
    if (this.water.hasDischarges)
      for (const flow of values.slice(1)) for (let i = 0; i < flow.length; i++) flow[i] *= values[0][i];
    return { grid: this.grid, values: this.fields, expressions: this.expressions };
  }

  private fill(z: Float64Array): void {
    const { nx, heap, pitch } = this;
    for (let j = 0; j < this.ny; j++) {
      const row = this.now + j * this.line;
      const bed = this.bed + j * pitch;
      heap.set(z.subarray(j * nx, (j + 1) * nx), bed);
      this.values.forEach((field, k) =>
        heap.set(field.subarray(j * nx, (j + 1) * nx), row + FIELDS[k] * pitch),
      );
      this.exports.settle(nx, this.pointer(row), this.pointer(bed));
    }
  }

  private setRounding(tau: number): void {
    const speed = Math.sqrt(this.g * this.depth);
    const share = AT_REST * Math.min(1, (tau * speed) / Math.min(this.dx, this.dy));
    this.rounding.depth = share * this.depth;
    this.rounding.speed = share * speed;
  }

  /** Once a step is accepted, `next` holds the cells as they were before it. */
  private readonly firstMoved: FirstMoved = (j, start, stop) =>
    this.exports.firstMoved(
      start,
      stop,
      this.pointer(this.next + j * this.line),
      this.pointer(this.now + j * this.line),
      this.rounding.depth,
      this.rounding.speed,
    );

  /** The cells next to the box are predicted too, so a side needs its ghosts as soon as the box is one cell away. */
  private fillGhosts(): void {
    const { nx, ny, now, line, edges } = this;
    const { columns, rows } = this.disturbance;
    if (columns.from <= 1) for (let j = 0; j < ny; j++) edges[0].fillGhost(now + j * line, 1, nx);
    if (columns.to >= nx - 1)
      for (let j = 0; j < ny; j++) edges[1].fillGhost(now + j * line + nx - 1, -1, nx);
    if (!this.grid.y) return;
    if (rows.from <= 1) for (let i = 0; i < nx; i++) edges[2].fillGhost(now + i, line, ny);
    if (rows.to >= ny - 1)
      for (let i = 0; i < nx; i++) edges[3].fillGhost(now + (ny - 1) * line + i, -line, ny);
  }

  /** Where a work line of row j starts. Two sets of lines serve the rows in turn. */
  private work(j: number, which: number): number {
    return ((j & 1) * WORK_LINES + which + 1) * this.line;
  }

  private pointer(index: number): number {
    return this.heapOffset + 8 * index;
  }

  private predict(j: number, tau: number): void {
    const { columns } = this.disturbance;
    const from = Math.max(0, columns.from - 1);
    const to = Math.min(this.nx, columns.to + 1);
    this.exports.predict(
      to - from,
      this.pointer(this.now + ((j + this.ny) % this.ny) * this.line + from),
      this.grid.y ? 8 * this.line : 0,
      this.pointer(this.work(j, WEST) + from),
      tau,
      tau / this.dx,
      tau / this.dy,
    );
  }

  private exchangeAlongRow(j: number): number {
    const { nx, heap } = this;
    const { from, to } = this.disturbance.columns;
    const left = from === 0 ? this.edges[0] : undefined;
    const right = to === nx ? this.edges[1] : undefined;
    const west = this.work(j, WEST);
    const east = this.work(j, EAST);
    const flux = this.work(j, WEST_FLUX);
    if (left?.outside.kind === 'periodic') {
      for (let k = 0; k < this.line; k += this.pitch) {
        heap[east - 1 + k] = heap[east + nx - 1 + k];
        heap[west + nx + k] = heap[west + k];
      }
    } else {
      left?.fillFace(j, west, east - 1);
      right?.fillFace(j, east + nx - 1, west + nx);
    }
    const speed = this.exchange(from, to + 1, east - 1, west, flux, U);
    left?.imposeFlux(west, east - 1, flux);
    right?.imposeFlux(east + nx - 1, west + nx, flux + nx);
    return speed;
  }

  private exchangeWithRowBelow(j: number): number {
    const { from, to } = this.disturbance.columns;
    const below = this.work(j - 1, NORTH);
    const above = this.work(j, SOUTH);
    const flux = this.work(j, SOUTH_FLUX);
    const edge = j === 0 ? this.edges[2] : j === this.ny ? this.edges[3] : undefined;
    const inside = j === 0 ? above : below;
    const beyond = j === 0 ? below : above;
    if (edge && edge.outside.kind !== 'periodic')
      for (let i = from; i < to; i++) edge.fillFace(i, inside + i, beyond + i);
    const speed = this.exchange(from, to, below, above, flux, V);
    if (edge?.outside.setsFlux)
      for (let i = from; i < to; i++) edge.imposeFlux(inside + i, beyond + i, flux + i);
    return speed;
  }

  /** The fluxes through some faces, between the lines `left` and `right`. Returns the largest wave speed. */
  private exchange(
    from: number,
    to: number,
    left: number,
    right: number,
    flux: number,
    normal: number,
  ): number {
    return this.exports.exchange(
      to - from,
      this.pointer(left + from),
      this.pointer(right + from),
      this.pointer(flux + from),
      normal,
    );
  }

  private correct(j: number, tau: number): number {
    const { from, to } = this.disturbance.columns;
    return this.exports.correct(
      to - from,
      this.pointer(this.now + j * this.line + from),
      this.pointer(this.next + j * this.line + from),
      this.pointer(this.bed + j * this.pitch + from),
      this.pointer(this.work(j, PRESSURE) + from),
      this.pointer(this.work(j, WEST_FLUX) + from),
      this.pointer(this.work(j, SOUTH_FLUX) + from),
      this.pointer(this.work(j + 1, SOUTH_FLUX) + from),
      tau,
      tau / this.dx,
      tau / this.dy,
    );
  }
}

function cellWidth({ interval, nodes }: Axis): number {
  return (interval[1] - interval[0]) / nodes.length;
}
