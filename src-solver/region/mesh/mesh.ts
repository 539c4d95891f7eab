import type { Point } from '../../grid/grid.ts';
import { along, angle, cross, distance, dot } from '../plane.ts';
import type { Segment } from './segment.ts';

export const next = (half: number): number => (half % 3 === 2 ? half - 2 : half + 1);
export const previous = (half: number): number => (half % 3 === 0 ? half + 2 : half - 1);
export const triangleOf = (half: number): number => Math.floor(half / 3);

/** A curved edge may take this share of a triangle's angle. */
const MOST_BULGE = 0.55;

/** What lies beyond an edge of a triangle that is about to be rewritten. */
interface Beyond {
  twin: number;
  segment?: Segment;
}

/** Counter-clockwise triangles. Triangle t has the half-edges 3t, 3t + 1 and 3t + 2. A vertex is one `Point` object. */
export class Mesh {
  /** The vertices at which the solution may be singular. */
  readonly corners = new Set<Point>();
  /** The vertices that have layers around them, and how far those reach. */
  readonly graded = new Map<Point, number>();
  private unchecked: number[] = [];

  constructor(
    readonly starts: Point[],
    /** The same edge in the neighbouring triangle, or −1. */
    readonly twins: number[],
    /** An inner line is listed under both its half-edges. */
    readonly segments: (Segment | undefined)[],
  ) {}

  get size(): number {
    return this.starts.length / 3;
  }

  get isUpright(): boolean {
    return this.starts.every(
      (start, half, all) => half % 3 > 0 || cross(start, all[half + 1], all[half + 2]) > 0,
    );
  }

  end(half: number): Point {
    return this.starts[next(half)];
  }

  length(half: number): number {
    return distance(this.starts[half], this.end(half));
  }

  /** The twin, or the matching half-edge across a periodic side, or −1. */
  mate(half: number): number {
    return this.segments[half]?.partner?.half ?? this.twins[half];
  }

  /** The point over a share of a half-edge. */
  at(half: number, share: number): Point {
    const segment = this.segments[half];
    if (!segment) return along(this.starts[half], this.end(half), share);
    return segment.at(segment.from === this.starts[half] ? share : 1 - share);
  }

  /** The angle between the chords at the start of a half-edge. */
  angleAt(half: number): number {
    return angle(this.starts[half], this.end(half), this.starts[previous(half)]);
  }

  /** The half-edges that leave the start of this one, counter-clockwise, from the boundary if that is on it. */
  fan(half: number): number[] {
    let first = half;
    while (this.twins[first] >= 0 && next(this.twins[first]) !== half) first = next(this.twins[first]);
    const fan = [first];
    for (let h = this.twins[previous(first)]; h >= 0 && h !== first; h = this.twins[previous(h)]) fan.push(h);
    return fan;
  }

  /** The half-edge to split if a triangle's curved sides take too much of an angle, or make one too flat. */
  flawOf(triangle: number): number | undefined {
    const first = 3 * triangle;
    const side = flawedSide(this.starts.slice(first, first + 3), this.segments.slice(first, first + 3));
    return side === undefined ? undefined : first + side;
  }

  /** Puts a vertex on an edge, and on its periodic image. The half-edge keeps its start, and ends at the vertex. */
  split(half: number, share = 0.5, point = this.at(half, share)): Point {
    const partner = this.segments[half]?.partner;
    const pieces = this.insert(half, point);
    if (pieces && partner) {
      const images = this.insert(partner.half, partner.at(1 - share)) as Segment[];
      pieces.forEach((piece, k) => ([piece.partner, images[1 - k].partner] = [images[1 - k], piece]));
    }
    return point;
  }

  /** The side of a curved half-edge's triangle that passes between its chord and the middle of its curve, if one does. */
  obstacleOf(half: number): number | undefined {
    if (!this.segments[half]?.shape) return undefined;
    const middle = this.at(half, 0.5);
    return [next(half), previous(half)].find((side) => cross(this.starts[side], this.end(side), middle) <= 0);
  }

  /** Flips an edge, whatever Delaunay's condition says, unless that would turn a triangle over. */
  forceFlip(half: number): boolean {
    const { starts } = this;
    const twin = this.twins[half];
    if (twin < 0 || this.segments[half]) return false;
    const [a, b, c, d] = [starts[half], starts[twin], starts[previous(half)], starts[previous(twin)]];
    if (!(cross(c, a, d) > 0 && cross(d, b, c) > 0)) return false;
    this.flip(half);
    return true;
  }

  /** Flips edges near the recent changes, or all, until they meet Delaunay's condition (Lawson 1977). */
  restoreDelaunay(everywhere = false): void {
    if (everywhere) this.unchecked = [...this.starts.keys()];
    for (let half; (half = this.unchecked.pop()) !== undefined;) if (this.shouldFlip(half)) this.flip(half);
  }

  private insert(half: number, point: Point): Segment[] | undefined {
    const { starts, twins, segments } = this;
    const [twin, segment] = [twins[half], segments[half]];
    const pieces =
      segment && (segment.from === starts[half] ? segment.cut(point) : segment.cut(point).reverse());
    const [after, twinAfter] = [half, twin].map((h) => {
      if (h < 0) return -1;
      const added = starts.length;
      starts.push(point, this.end(h), starts[previous(h)]);
      this.attach(added + 1, this.beyond(next(h)));
      starts[next(h)] = point;
      this.attach(added + 2, { twin: next(h) });
      this.unchecked.push(previous(h));
      return added;
    });
    this.attach(half, { twin: twinAfter, segment: pieces?.[0] });
    this.attach(after, { twin, segment: pieces?.[1] });
    return pieces;
  }

  private shouldFlip(half: number): boolean {
    const { starts, segments } = this;
    const twin = this.twins[half];
    if (twin < 0 || segments[half]) return false;
    const [a, b, c, d] = [starts[half], starts[twin], starts[previous(half)], starts[previous(twin)]];
    // The sine of the sum of the two angles that face the edge, with a margin against flipping to and fro.
    const [p, q] = [cross(c, a, b) * dot(d, b, a), dot(c, a, b) * cross(d, b, a)];
    if (!(p + q < -1e-6 * (Math.abs(p) + Math.abs(q)))) return false;
    if (angle(c, a, b) + angle(d, b, a) < Math.PI + 1e-3) return false;
    return (
      isSound([c, a, d], [segments[previous(half)], segments[next(twin)], undefined]) &&
      isSound([d, b, c], [segments[previous(twin)], segments[next(half)], undefined])
    );
  }

  private flip(half: number): void {
    const { starts } = this;
    const twin = this.twins[half];
    const [left, right] = [this.beyond(previous(half)), this.beyond(previous(twin))];
    [starts[half], starts[twin]] = [starts[previous(twin)], starts[previous(half)]];
    this.attach(half, right);
    this.attach(twin, left);
    this.attach(previous(half), { twin: previous(twin) });
    this.unchecked.push(next(half), next(twin));
  }

  private beyond(half: number): Beyond {
    return { twin: this.twins[half], segment: this.segments[half] };
  }

  private attach(half: number, { twin, segment }: Beyond): void {
    this.twins[half] = twin;
    this.segments[half] = segment;
    if (segment) segment.half = half;
    this.unchecked.push(half);
    if (twin < 0) return;
    this.twins[twin] = half;
    this.segments[twin] = segment;
  }
}

function isSound(points: Point[], segments: (Segment | undefined)[]): boolean {
  return cross(points[0], points[1], points[2]) > 0 && flawedSide(points, segments) === undefined;
}

function flawedSide(points: Point[], segments: (Segment | undefined)[]): number | undefined {
  if (!segments.some((segment) => segment?.shape)) return undefined;
  const inward = (k: number, end: number): number => {
    const segment = segments[k];
    return !segment ? 0 : segment.from === points[k] ? segment.bulges[end] : -segment.bulges[1 - end];
  };
  let tooFlat: number | undefined;
  for (let k = 0; k < 3; k++) {
    const [after, before] = [(k + 1) % 3, (k + 2) % 3];
    const [opening, taken] = [
      angle(points[k], points[after], points[before]),
      inward(k, 0) + inward(before, 1),
    ];
    // Between two segments lies the region's own angle, which is 0 in a cusp.
    const isTip = segments[k] && segments[before] && opening < 0.5;
    if (isTip ? taken > Math.max(0.05, MOST_BULGE * opening) : taken > MOST_BULGE * opening) {
      return inward(k, 0) > inward(before, 1) ? k : before;
    }
    if (-taken > MOST_BULGE * (Math.PI - opening)) tooFlat = after;
  }
  return tooFlat;
}
