// The first mesh: the constrained Delaunay triangulation of as few boundary points as its curves allow.
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import type { Point } from '../../grid/grid.ts';
import { SolveFailure } from '../../numerics/errors.ts';
import type { Border } from '../border.ts';
import type { Side } from '../kinds.ts';
import { along, angle, cross, distance, distanceToSegment, showPoint, sizeOf, turn } from '../plane.ts';
import { Mesh, next, triangleOf } from './mesh.ts';
import { Segment } from './segment.ts';

/** The sides in the order of a rectangle's loop. On a region they all have the same condition. */
const SIDES: Side[] = ['bottom', 'right', 'top', 'left'];
/** How far a curved edge turns, at the most. */
const TURN = 0.45;
/** An edge at a corner that is shorter than this share of the region is taken as straight. */
const STRAIGHT_AT_CORNER = 2e-5;
const MOST_SEGMENTS = 3000;

export class Unmeshable extends SolveFailure {
  constructor(place?: string) {
    super(
      `The region could not be meshed: it is too thin or too intricate${place ? ` near ${place}` : ''}. ` +
        'Widen its narrowest parts, or cut them off. A hole that just touches another curve leaves such a part.',
      'unresolved',
    );
  }
}

export function triangulate(border: Border): Mesh {
  const corners = new Set<Point>();
  const size = sizeOf(border.box);
  let segments = firstSegments(border, corners);
  for (let round = 0; ; round++) {
    segments = segments.map((segment) => {
      const isStub =
        segment.length < STRAIGHT_AT_CORNER * size && (corners.has(segment.from) || corners.has(segment.to));
      return isStub ? new Segment(segment.from, segment.to, segment.side) : segment;
    });
    let faulty = segments.some(({ shape }) => shape) ? clashing(segments) : new Set<Segment>();
    if (faulty.size === 0) {
      const mesh = constrainedDelaunay(segments, border);
      const cramped = segments.filter((segment) => mesh.flawOf(triangleOf(segment.half)) === segment.half);
      faulty = new Set(cramped.map((segment) => facingWall(segment, segments) ?? segment));
      for (const corner of corners) mesh.corners.add(corner);
      if (faulty.size === 0) return mesh;
    }
    if (round > 60 || segments.length > MOST_SEGMENTS)
      throw new Unmeshable(showPoint([...faulty][0].from, size));
    segments = segments.flatMap((segment) => (faulty.has(segment) ? segment.cut(segment.at(0.5)) : segment));
  }
}

/** A much longer edge close by: in a channel it is the lack of vertices on the other wall that cramps a curve. */
function facingWall({ from, to, length }: Segment, segments: Segment[]): Segment | undefined {
  const middle = along(from, to, 0.5);
  return segments.find(
    (other) => other.length > 1.5 * length && distanceToSegment(middle, other.from, other.to) < length / 3,
  );
}

function firstSegments({ loops, box }: Border, corners: Set<Point>): Segment[] {
  const size = sizeOf(box);
  const grain = loops.flatMap(({ shapes }) => shapes).find(Boolean)?.grain ?? 0;
  // Where a region is pinched, two corners are one point.
  const shared = (point: Point): Point => {
    const known = grain ? [...corners].find((corner) => distance(corner, point) < 1e3 * grain) : undefined;
    corners.add(known ?? point);
    return known ?? point;
  };
  return loops.flatMap((loop) => {
    const n = loop.points.length;
    const at = (k: number): Point => loop.points[k % n];
    const ends = loop.corners.length > 0 ? loop.corners : [0];
    const vertices = ends.flatMap((from, k) => {
      const to = ends[k + 1] ?? ends[0] + n;
      const shape = loop.shapes[from];
      const costs = [0];
      for (let j = from + 1; j <= to && shape; j++) {
        const bend = j < to ? turn(at(j - 1), at(j), at(j + 1)) : 0;
        costs.push(costs[costs.length - 1] + Math.max(bend / TURN, (2 * distance(at(j - 1), at(j))) / size));
      }
      const total = costs[costs.length - 1];
      const part = (j: number): number => Math.floor((costs[j] / total) * Math.ceil(total));
      const between = [...costs.keys()].filter((j) => j > 0 && j < to - from && part(j) > part(j - 1));
      const start = loop.corners.length > 0 ? shared(at(from)) : at(from);
      return [start, ...between.map((j) => at(from + j))].map((point) => ({ point, shape }));
    });
    return vertices.map(
      ({ point, shape }, k) =>
        new Segment(point, vertices[(k + 1) % vertices.length].point, SIDES[k % 4], shape),
    );
  });
}

/** The edges that bulge too far, whose chords cross, or that have another vertex between chord and curve. */
function clashing(segments: Segment[]): Set<Segment> {
  const faulty = new Set<Segment>();
  for (const segment of segments) {
    const { from: a, to: b, bulges, length } = segment;
    if (Math.max(...bulges.map(Math.abs)) > TURN) faulty.add(segment);
    const [least, most] = [1.2 * Math.min(0, ...bulges), 1.2 * Math.max(0, ...bulges)];
    const isWithin = (value: number): boolean => value > least && value < most;
    for (const other of segments) {
      const { from: c, to: d } = other;
      if (c === a || c === b || Math.min(distance(a, c), distance(a, d)) > 2 * length) continue;
      if (isWithin(angle(a, b, c)) && isWithin(angle(b, c, a))) faulty.add(segment);
      const crosses = cross(a, b, c) * cross(a, b, d) < 0 && cross(c, d, a) * cross(c, d, b) < 0;
      if (crosses && d !== a && d !== b) faulty.add(other.length > length ? other : segment);
    }
  }
  return faulty;
}

function constrainedDelaunay(segments: Segment[], { box }: Border): Mesh {
  const points = [...new Set(segments.map((segment) => segment.from))];
  const index = new Map(points.map((point, k) => [point, k]));
  const number = (point: Point): number => index.get(point) as number;
  // Delaunator has an absolute tolerance, and lists a triangle counter-clockwise if y points down. The frame
  // keeps the boundary off the convex hull, where points in a row would give flat triangles.
  const unit = 2 ** Math.round(Math.log2(sizeOf(box)) - 10);
  const scaled = points.map(([x, y]) => [x / unit, -y / unit]);
  const frame = [
    [-9, -7],
    [10, -8],
    [11, 9],
    [-8, 10],
  ].map(([i, j]) => [scaled[0][0] + 1024 * i, scaled[0][1] + 1024 * j]);
  const delaunay = Delaunator.from([...scaled, ...frame]);
  try {
    new Constrainautor(
      delaunay,
      segments.map((segment) => [number(segment.from), number(segment.to)]),
    );
  } catch {
    throw new Unmeshable();
  }
  const { triangles, halfedges } = delaunay;
  const key = (from: number, to: number): number => from * (points.length + 4) + to;
  const rimByEnds = new Map(
    segments.map((segment) => [key(number(segment.from), number(segment.to)), segment]),
  );
  const rimOf = (half: number): Segment | undefined =>
    rimByEnds.get(key(triangles[half], triangles[next(half)]));

  const inside = new Set([...triangles.keys()].filter(rimOf).map(triangleOf));
  for (const triangle of inside) {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (triangles[half] >= points.length) throw new Unmeshable();
      if (!rimOf(half)) inside.add(triangleOf(halfedges[half]));
    }
  }
  const halves = [...inside].flatMap((triangle) => [0, 1, 2].map((k) => 3 * triangle + k));
  const renumbered = new Map(halves.map((half, k) => [half, k]));
  const mesh = new Mesh(
    halves.map((half) => points[triangles[half]]),
    halves.map((half) => (rimOf(half) ? -1 : (renumbered.get(halfedges[half]) as number))),
    halves.map(rimOf),
  );
  mesh.segments.forEach((segment, half) => segment && (segment.half = half));
  if (segments.some((segment) => mesh.segments[segment.half] !== segment)) throw new Unmeshable();
  return mesh;
}
