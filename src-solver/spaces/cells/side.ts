import type { Outside, SideWater } from './outside.ts';

/** The arrays of a line of cells or face values, in the order of hancock.as.ts. */
export const [DEPTH, SURFACE, U, V] = [0, 1, 2, 3];

/** One side of the grid, in the kernel's memory. Places are indices into `heap`, with a line's arrays `pitch` apart. */
export class CellSide {
  private readonly water: SideWater = { h: 0, n: 0, along: 0 };
  private readonly across: number;
  private readonly along: number;

  constructor(
    readonly outside: Outside,
    private readonly heap: Float64Array,
    private readonly pitch: number,
    normal: number,
  ) {
    this.across = normal * pitch;
    this.along = (U + V - normal) * pitch;
  }

  /** Fills the cell beyond the end cell `cell`, for that one's slopes. The line has n cells, `inwards` apart. */
  fillGhost(cell: number, inwards: number, n: number): void {
    const { heap, pitch } = this;
    const { kind, dry } = this.outside;
    const source = kind === 'periodic' ? cell + (n - 1) * inwards : cell;
    // The next difference inwards stands in for the missing one, unless it reaches onto dry land.
    const continued =
      kind !== 'periodic' && kind !== 'wall' && heap[cell + inwards] > dry && heap[cell + 2 * inwards] > dry;
    for (let k = 0; k < 4 * pitch; k += pitch) {
      const difference = continued ? heap[cell + 2 * inwards + k] - heap[cell + inwards + k] : 0;
      heap[cell - inwards + k] = heap[source + k] - difference;
    }
    if (kind === 'wall') heap[cell - inwards + this.across] *= -1;
  }

  /** Writes the values beyond face k, on the same bed as those inside it. */
  fillFace(k: number, inside: number, beyond: number): void {
    const { heap, pitch, water, outside } = this;
    const depth = (water.h = Math.max(0, heap[inside]));
    water.n = outside.outward * heap[inside + this.across];
    water.along = heap[inside + this.along];
    outside.cross(k, water);
    heap[beyond] = heap[inside] + (water.h - depth);
    heap[beyond + SURFACE * pitch] = heap[inside + SURFACE * pitch] + (water.h - depth);
    heap[beyond + this.across] = outside.outward * water.n;
    heap[beyond + this.along] = water.along;
  }

  /** Replaces the fluxes of a face by those of the water beyond it, where the side gives the discharge. */
  imposeFlux(inside: number, beyond: number, flux: number): void {
    if (!this.outside.setsFlux) return;
    const { heap, pitch } = this;
    const [h, u] = [Math.max(0, heap[beyond]), heap[beyond + this.across]];
    heap[flux] = h * u;
    heap[flux + pitch] = heap[flux + 2 * pitch] =
      h * u * u + (this.outside.g * (h * h - Math.max(0, heap[inside]) ** 2)) / 2;
    heap[flux + 3 * pitch] = h * u * heap[beyond + this.along];
  }
}
