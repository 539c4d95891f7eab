import type { Outside, SideWater } from './outside.ts';

/** The arrays of a line of cells or face values, in the order of hancock.as.ts. */
export const [DEPTH, SURFACE, U, V] = [0, 1, 2, 3];

/** The share of a face that one part of the side has, as that part's `segment`. */
interface Piece {
  outside: Outside;
  segment: number;
  share: number;
}

/** The fluxes through the first two faces between the lines `left` and `right`. Returns the largest wave speed. */
export type Exchange = (left: number, right: number, flux: number) => number;

/** The first line of the heap is free. In it stand the values on both sides of a piece of a face, and their fluxes. */
const [INSIDE, BEYOND, FLUX] = [0, 2, 4];

/** One side of the grid, in the kernel's memory. Places are indices into `heap`, with a line's arrays `pitch` apart. */
export class CellSide {
  readonly isPeriodic: boolean;
  readonly varies: boolean;
  readonly outward: number;
  /** Whether `imposeFlux` has anything to do. */
  readonly setsFlux: boolean;
  /** For each face, the largest first. Only a face in which a part ends has several. */
  private readonly pieces: Piece[][] = [];
  private readonly water: SideWater = { h: 0, n: 0, along: 0, bed: 0 };
  private readonly across: number;
  private readonly along: number;

  constructor(
    private readonly parts: Outside[],
    private readonly heap: Float64Array,
    private readonly pitch: number,
    normal: number,
    private readonly exchange: Exchange,
  ) {
    this.across = normal * pitch;
    this.along = (U + V - normal) * pitch;
    this.isPeriodic = parts[0].kind === 'periodic';
    this.varies = parts.some(({ varies }) => varies);
    this.outward = parts[0].outward;
    for (const outside of parts)
      outside.segments.forEach(({ face, share }, segment) =>
        (this.pieces[face] ??= []).push({ outside, segment, share }),
      );
    for (const pieces of this.pieces) pieces.sort((a, b) => b.share - a.share);
    this.setsFlux = this.pieces.some((pieces) => pieces.length > 1 || pieces[0].outside.setsFlux);
  }

  load(t: number): void {
    for (const outside of this.parts) outside.load(t);
  }

  /**
   * Fills the cell beyond the end cell `cell` at face k, for that one's slopes. The line has n cells, `inwards` apart.
   * `tilt` is the rise of the surface over a cell, along the axis, that holds a unit flow along a wall against Coriolis.
   */
  fillGhost(k: number, cell: number, inwards: number, n: number, tilt: number): void {
    const { heap, pitch } = this;
    const { kind, dry } = this.pieces[k][0].outside;
    const ghost = cell - inwards;
    const source = kind === 'periodic' ? cell + (n - 1) * inwards : cell;
    // The next difference inwards stands in for the missing one, unless it reaches onto dry land.
    const continued =
      kind !== 'periodic' && kind !== 'wall' && heap[cell + inwards] > dry && heap[cell + 2 * inwards] > dry;
    for (let at = 0; at < 4 * pitch; at += pitch) {
      const difference = continued ? heap[cell + 2 * inwards + at] - heap[cell + inwards + at] : 0;
      heap[ghost + at] = heap[source + at] - difference;
    }
    if (kind !== 'wall') return;
    heap[ghost + this.across] *= -1;
    if (tilt === 0) return;
    const rise = this.outward * tilt * heap[cell + this.along];
    heap[ghost] += rise;
    heap[ghost + SURFACE * pitch] += rise;
  }

  /** Writes the values beyond face k, on the same bed as those inside it. */
  fillFace(k: number, inside: number, beyond: number): void {
    this.cross(this.pieces[k][0], inside, beyond);
  }

  /** Mends the fluxes of face k where the side gives the discharge, or a part ends. Returns any further wave speed. */
  imposeFlux(k: number, inside: number, beyond: number, flux: number): number {
    const { heap, pitch } = this;
    const pieces = this.pieces[k];
    if (pieces[0].outside.setsFlux) this.fluxOfOutside(pieces[0].outside.g, inside, beyond, flux);
    if (pieces.length === 1) return 0;
    let speed = 0;
    for (let at = 0; at < 4 * pitch; at += pitch) {
      heap[INSIDE + at] = heap[inside + at];
      heap[flux + at] *= pieces[0].share;
    }
    for (const piece of pieces.slice(1)) {
      this.cross(piece, INSIDE, BEYOND);
      const own =
        this.outward > 0 ? this.exchange(INSIDE, BEYOND, FLUX) : this.exchange(BEYOND, INSIDE, FLUX);
      speed = Math.max(speed, own);
      if (piece.outside.setsFlux) this.fluxOfOutside(piece.outside.g, INSIDE, BEYOND, FLUX);
      for (let at = 0; at < 4 * pitch; at += pitch) heap[flux + at] += piece.share * heap[FLUX + at];
    }
    return speed;
  }

  private cross({ outside, segment }: Piece, inside: number, beyond: number): void {
    const { heap, pitch, water, outward } = this;
    const depth = (water.h = Math.max(0, heap[inside]));
    water.n = outward * heap[inside + this.across];
    water.along = heap[inside + this.along];
    water.bed = heap[inside + SURFACE * pitch] - heap[inside];
    outside.cross(segment, water);
    heap[beyond] = heap[inside] + (water.h - depth);
    heap[beyond + SURFACE * pitch] = heap[inside + SURFACE * pitch] + (water.h - depth);
    heap[beyond + this.across] = outward * water.n;
    heap[beyond + this.along] = water.along;
  }

  private fluxOfOutside(g: number, inside: number, beyond: number, flux: number): void {
    const { heap, pitch } = this;
    const h = Math.max(0, heap[beyond]);
    const u = heap[beyond + this.across];
    heap[flux] = h * u;
    heap[flux + pitch] = heap[flux + 2 * pitch] =
      h * u * u + (g * (h * h - Math.max(0, heap[inside]) ** 2)) / 2;
    heap[flux + 3 * pitch] = h * u * heap[beyond + this.along];
  }
}
