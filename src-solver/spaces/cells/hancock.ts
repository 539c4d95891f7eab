// Finite volumes for shallow water, by the MUSCL–Hancock scheme (van Leer 1984), unsplit in 2D:
// 1. predict: limited slopes of h, η = h + z, u and v give values at the faces, which are advanced by half a step;
// 2. exchange: HLL fluxes between them, with the hydrostatic reconstruction of Audusse et al. (2004);
// 3. correct: the cells take a whole step with these fluxes, the bed slope, the rain, the Coriolis force and friction.
// The rows go through the three parts one after another, so that faces and fluxes never leave the cache.
// Only the box of cells that the flow has disturbed is computed.
import { dependsOn, isZero } from '../../formula/expr.ts';
import type { Axis, TensorGrid } from '../../grid/grid.ts';
import type { Interval } from '../../numerics/interval.ts';
import { Kernel } from '../../numerics/kernel.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { Model } from '../../problem/model.ts';
import { largestValue } from '../../problem/survey.ts';
import type { State } from '../../run/run.ts';
import { waterOf, type Water } from '../../system/water.ts';
import { DepthTrend } from './depth-trend.ts';
import { Disturbance, type FirstMoved } from './disturbance.ts';
import { Forces } from './forces.ts';
import { initialWater } from './initial-water.ts';
import { outsidesOf } from './outside.ts';
import type { CellScheme } from './scheme.ts';
import { CellSide, DEPTH, U, V, type Exchange } from './side.ts';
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
  /** The greatest initial depth. On dry land it is that of all the rain, or else 1. */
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
  /** The expressions that are the bed. */
  private readonly bedNames: string[];
  private readonly firstBed: Float64Array;
  private readonly movingBed?: (t: number) => Float64Array;
  private readonly forces: Forces;
  private readonly forceRoom: Float64Array;
  private readonly depthTrend?: DepthTrend;
  /** Rain and a moving bed can set any cell in motion at any time. */
  private readonly stirsEverywhere: boolean;
  private time: number;
  private attemptEnd: number;
  /** Where the first cell stands: now, in the attempt, for the bed and for the forces. Around the cells lies a layer of ghosts. */
  private now: number;
  private next: number;
  private readonly bed: number;
  private readonly sites: number;

  constructor(
    model: Model,
    private readonly grid: TensorGrid,
  ) {
    const water = (this.water = waterOf(model) as Water);
    const forces = (this.forces = new Forces(model, water, grid));
    const [nx, ny] = ([this.nx, this.ny] = [grid.x.nodes.length, grid.y?.nodes.length ?? 1]);
    [this.dx, this.dy] = [cellWidth(grid.x), grid.y ? cellWidth(grid.y) : Infinity];
    // An odd number of pairs keeps the arrays of a line from evicting each other from the cache.
    const pitch = (this.pitch = 4 * Math.ceil(nx / 4) + 2);
    const line = (this.line = 4 * pitch);
    this.now = (2 * WORK_LINES + 2) * line;
    this.next = this.now + (ny + 2) * line;
    this.bed = this.next + (ny + 1) * line;
    this.sites = this.bed + ny * pitch;
    ({ exports: this.exports, heap: this.heap } = kernel.instantiate(this.sites + forces.arrays * pitch));
    this.heapOffset = this.heap.byteOffset;
    this.forceRoom = this.heap.subarray(this.sites);

    const [start, end] = model.t as Interval;
    const { bed, bedAt, values } = initialWater(model, water, grid);
    const [h] = (this.values = values);
    this.time = this.attemptEnd = start;
    this.fields = model.fields.map((field) => values[water.fields.indexOf(field)]);
    this.bedNames = Object.keys(model.expressions).filter((name) => model.expressions[name] === water.bed);
    this.firstBed = bed;
    this.movingBed = dependsOn(water.bed, 't') ? bedAt : undefined;
    const g = (this.g = water.gravity);
    this.depth = largestOf(h) || largestValue(model, water.rain) * (end - start) || 1;
    this.dry = DRY * this.depth;
    this.exports.configure(8 * pitch, g, this.dry, forces.present, Number(!dependsOn(water.bed, 'x', 'y')));
    this.fill();
    this.setBed(bed);
    this.edges = outsidesOf(model, grid, g, this.dry).map((parts, k) => {
      const normal = k < 2 ? U : V;
      const exchange: Exchange = (left, right, flux) => this.exchange(0, 2, left, right, flux, normal);
      return new CellSide(parts, this.heap, pitch, normal, exchange);
    });
    for (const edge of this.edges) edge.load(start);
    this.disturbance = new Disturbance(h, nx, this.edges, this.firstMoved);
    this.stirsEverywhere = !isZero(water.rain) || Boolean(this.movingBed);
    if (forces.followsDepth) this.depthTrend = new DepthTrend(h, this.dry);
    const varies = this.stirsEverywhere || forces.variesInTime || this.edges.some((edge) => edge.varies);
    this.longestStep = varies ? (end - start) / Math.max(nx, ny) : Infinity;
  }

  attempt(t: number, tau: number): number {
    const { ny, edges, disturbance, forces } = this;
    const { from, to } = disturbance.rows;
    this.attemptEnd = t + tau;
    for (let k = 0; k < edges.length; k++) if (edges[k].varies) edges[k].load(t + tau / 2);
    this.depthTrend?.extrapolate(tau / 2, forces.depths);
    if (forces.present) forces.load(t, tau, this.forceRoom, this.pitch);
    // The bed acts only through its slope, so a step may take it as it stands at the middle of the step.
    if (this.movingBed) this.setBed(this.movingBed(t + tau / 2));
    this.fillGhosts();
    this.setRounding(tau);
    const plane = edges.length > 2;
    const wraps = plane && edges[2].isPeriodic;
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
    if (!this.stirsEverywhere) this.disturbance.follow();
    this.depthTrend?.advance(this.read(0), this.attemptEnd - this.time);
    this.time = this.attemptEnd;
  }

  state(): State {
    const [h, ...flows] = this.values.map((_, k) => this.read(k));
    if (this.water.hasDischarges)
      for (const flow of flows) for (let i = 0; i < h.length; i++) flow[i] *= h[i];
    const bed = this.movingBed?.(this.time) ?? this.firstBed;
    const expressions = Object.fromEntries(this.bedNames.map((name) => [name, bed]));
    return { grid: this.grid, values: this.fields, expressions };
  }

  /** Copies h, u or v from the cells into `values`. */
  private read(k: number): Float64Array {
    const { nx, heap } = this;
    for (let j = 0, at = this.now + FIELDS[k] * this.pitch; j < this.ny; j++, at += this.line)
      this.values[k].set(heap.subarray(at, at + nx), j * nx);
    return this.values[k];
  }

  private fill(): void {
    const { nx, heap, pitch } = this;
    for (let j = 0; j < this.ny; j++) {
      const row = this.now + j * this.line;
      this.values.forEach((field, k) =>
        heap.set(field.subarray(j * nx, (j + 1) * nx), row + FIELDS[k] * pitch),
      );
    }
  }

  private setBed(z: Float64Array): void {
    const { nx } = this;
    for (let j = 0; j < this.ny; j++) {
      const bed = this.bed + j * this.pitch;
      this.heap.set(z.subarray(j * nx, (j + 1) * nx), bed);
      this.exports.settle(nx, this.pointer(this.now + j * this.line), this.pointer(bed));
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
    const alongX = this.dx / this.g;
    const alongY = -this.dy / this.g;
    for (let side = 0; side < 2; side++) {
      const inwards = side ? -1 : 1;
      const i = side ? nx - 1 : 0;
      if (side ? columns.to >= nx - 1 : columns.from <= 1)
        for (let j = 0; j < ny; j++)
          edges[side].fillGhost(j, now + j * line + i, inwards, nx, alongX * this.coriolisAt(i, j));
      const j = side ? ny - 1 : 0;
      if (this.grid.y && (side ? rows.to >= ny - 1 : rows.from <= 1))
        for (let i = 0; i < nx; i++)
          edges[2 + side].fillGhost(
            i,
            now + j * line + i,
            inwards * line,
            ny,
            alongY * this.coriolisAt(i, j),
          );
    }
  }

  private coriolisAt(i: number, j: number): number {
    return this.forceRoom[this.forces.coriolisArray(j) * this.pitch + i];
  }

  /** Where the forces of row j start. */
  private site(j: number): number {
    return this.sites + j * this.forces.rowStride * this.pitch;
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
    const row = (j + this.ny) % this.ny;
    this.exports.predict(
      to - from,
      this.pointer(this.now + row * this.line + from),
      this.grid.y ? 8 * this.line : 0,
      this.pointer(this.work(j, WEST) + from),
      this.pointer(this.site(row) + from),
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
    if (left?.isPeriodic) {
      for (let k = 0; k < this.line; k += this.pitch) {
        heap[east - 1 + k] = heap[east + nx - 1 + k];
        heap[west + nx + k] = heap[west + k];
      }
    } else {
      left?.fillFace(j, west, east - 1);
      right?.fillFace(j, east + nx - 1, west + nx);
    }
    let speed = this.exchange(from, to + 1, east - 1, west, flux, U);
    if (left?.setsFlux) speed = Math.max(speed, left.imposeFlux(j, west, east - 1, flux));
    if (right?.setsFlux) speed = Math.max(speed, right.imposeFlux(j, east + nx - 1, west + nx, flux + nx));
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
    if (edge && !edge.isPeriodic) for (let i = from; i < to; i++) edge.fillFace(i, inside + i, beyond + i);
    let speed = this.exchange(from, to, below, above, flux, V);
    if (edge?.setsFlux)
      for (let i = from; i < to; i++)
        speed = Math.max(speed, edge.imposeFlux(i, inside + i, beyond + i, flux + i));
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
      this.pointer(this.site(j) + from),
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
