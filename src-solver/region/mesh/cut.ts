// Polynomials cannot follow a jump within a triangle or an edge, so the mesh is cut where the data jump.
import type { Point } from '../../grid/grid.ts';
import { bisect } from '../../numerics/interval.ts';
import { indices } from '../../numerics/lists.ts';
import type { Implicit } from '../implicit.ts';
import { along, boxOf, cross, distance, dot, turn, type Test } from '../plane.ts';
import { previous, type Mesh } from './mesh.ts';
import { halvesOf, samplesOf, sideToSplit, splitEdges } from './refine.ts';
import { Segment } from './segment.ts';

/** A change within this share of an edge's end is at that end. */
const AT_END = 1e-9;
/** A free vertex that is within this share of an edge from a line is moved onto it. */
const MOVABLE = 0.3;
/** A line that turns by more than this at a vertex has a kink there. */
const KINK = 0.02;
/** A search that has this many boxes open is following a line, and not closing in on an island. */
const MOST_OPEN = 64;

/** The shares of a half-edge, short of its ends, at which a test changes. */
function changesOn(mesh: Mesh, half: number, test: Test, samples: number): number[] {
  const holds = (share: number): boolean => test(...mesh.at(half, share));
  const shares = Array.from({ length: samples + 1 }, (_, k) => AT_END + ((1 - 2 * AT_END) * k) / samples);
  const values = shares.map(holds);
  return values.flatMap((value, k) =>
    k > 0 && value !== values[k - 1]
      ? bisect((share) => holds(share) !== value, shares[k - 1], shares[k])[1]
      : [],
  );
}

/** Puts a corner wherever a test changes along the boundary's edges that `applies` to. */
export function cutBoundary(mesh: Mesh, test: Test, applies: (segment: Segment) => boolean): void {
  const verdicts = new Map<Point, boolean>();
  // A split renumbers edges towards the end of the list, so each is met again.
  for (let half = 0; half < mesh.starts.length; half++) {
    if (!mesh.segments[half] || !applies(mesh.segments[half] as Segment)) continue;
    const changes = changesOn(mesh, half, test, 128);
    // More than a few are the rounding of a line that runs along the boundary.
    if (changes.length > 0 && changes.length < 16) mesh.corners.add(mesh.split(half, changes[0]));
    for (const [vertex, share] of [
      [mesh.starts[half], 1e-6],
      [mesh.end(half), 1 - 1e-6],
    ] as const) {
      const verdict = test(...mesh.at(half, share));
      if (verdicts.get(vertex) === !verdict) mesh.corners.add(vertex);
      verdicts.set(vertex, verdict);
    }
  }
  mesh.restoreDelaunay();
}

/** Puts a corner at a point of the boundary. */
export function cutBoundaryAt(mesh: Mesh, point: Point): void {
  const places = mesh.segments.flatMap((segment, half) => {
    if (!segment?.side) return [];
    const { from, to } = segment;
    const share = Math.max(0, Math.min(1, dot(from, to, point) / dot(from, to, to)));
    return { half, share, gap: distance(segment.at(share), point) };
  });
  const { half, share } = places.reduce((a, b) => (b.gap < a.gap ? b : a));
  if (share < AT_END) mesh.corners.add(mesh.starts[half]);
  else if (share > 1 - AT_END) mesh.corners.add(mesh.end(half));
  else mesh.corners.add(mesh.split(half, share));
  mesh.restoreDelaunay();
}

/** Makes edges follow the line on which a condition changes. False if that has turned a triangle over. */
export function cutInside(mesh: Mesh, shape: Implicit): boolean {
  exposeIslands(mesh, shape);
  for (let round = 0; round < 14 && mesh.size < 4000; round++) {
    const tangled = Array.from({ length: mesh.size }, (_, e) => e).filter((e) => isTangled(mesh, e, shape));
    if (
      splitEdges(
        mesh,
        tangled.map((e) => sideToSplit(mesh, e)),
      ) === 0
    )
      break;
  }
  const onLine = new Set<Point>();
  const crossing = (half: number): number | undefined =>
    onLine.has(mesh.starts[half]) || onLine.has(mesh.end(half))
      ? undefined
      : changesOn(mesh, half, shape.test, 1)[0];
  for (let half = 0; half < mesh.starts.length; half++) {
    const share = crossing(half);
    if (share !== undefined && share < MOVABLE && tryMove(mesh, half, share)) onLine.add(mesh.starts[half]);
  }
  for (let half = 0; half < mesh.starts.length; half++) {
    const [share, isSegment] = [crossing(half), mesh.segments[half]];
    if (share === undefined) continue;
    const vertex = mesh.split(half, share);
    onLine.add(vertex);
    if (isSegment) mesh.corners.add(vertex);
  }
  const isIn = (half: number): boolean =>
    shape.test(...along(along(mesh.starts[half], mesh.end(half), 0.5), mesh.starts[previous(half)], 0.9));
  const isOn = (vertex: Point, other: Point): boolean => {
    const found = onLine.has(vertex) ? vertex : shape.snap(vertex, vertex, other, 0);
    return found !== undefined && distance(found, vertex) <= AT_END * distance(vertex, other);
  };
  mesh.twins.forEach((twin, half) => {
    if (twin < 0 || mesh.segments[half] || !isIn(half) || isIn(twin)) return;
    const [from, to] = [mesh.starts[half], mesh.end(half)];
    if (isOn(from, to) && isOn(to, along(from, to, 2)))
      mesh.segments[half] = mesh.segments[twin] = new Segment(from, to, undefined, shape);
  });
  mesh.restoreDelaunay(true);
  return mesh.isUpright;
}

/** Makes a corner of each vertex at which lines within the region meet each other or the boundary, or have a kink. */
export function markJunctions(mesh: Mesh): void {
  const seen = new Set<Point>();
  mesh.segments.forEach((segment, half) => {
    if (!segment || segment.side) return;
    const vertex = mesh.starts[half];
    if (seen.has(vertex)) return;
    seen.add(vertex);
    const fan = mesh.fan(half);
    const spokes = fan.filter((spoke) => mesh.segments[spoke]);
    const [first, second] = spokes.map((spoke) => mesh.at(spoke, 1e-4));
    const isInside = mesh.twins[fan[0]] >= 0;
    if (!isInside || spokes.length !== 2 || turn(first, vertex, second) > KINK) mesh.corners.add(vertex);
  });
}

/** Refines around each part of a shape, or of its outside, that is too small for the samples of its triangle to see. */
function exposeIslands(mesh: Mesh, shape: Implicit): void {
  let suspects = indices(mesh.size);
  for (let round = 0; round < 50 && suspects.length > 0 && mesh.size < 4000; round++) {
    const hiding = suspects.filter((e) => hidesIsland(mesh, e, shape));
    const before = mesh.starts.slice();
    splitEdges(
      mesh,
      hiding.map((e) => sideToSplit(mesh, e)),
    );
    const isNew = (e: number): boolean => halvesOf(e).some((half) => mesh.starts[half] !== before[half]);
    suspects = indices(mesh.size).filter((e) => isNew(e) || hiding.includes(e));
  }
}

/** Quarters the triangle's box wherever the bounds leave the test open, in search of a point that differs from the samples. */
function hidesIsland(mesh: Mesh, triangle: number, shape: Implicit): boolean {
  const corners = mesh.starts.slice(3 * triangle, 3 * triangle + 3);
  const { x, y } = boxOf(corners);
  const isOpen = ([low, high]: Point[]): boolean => shape.enclose(low, high) === undefined;
  let open = [
    [
      [x[0], y[0]],
      [x[1], y[1]],
    ] as Point[],
  ].filter(isOpen);
  if (open.length === 0) return false;
  const [seen, ...others] = samplesOf(mesh, triangle).map((point) => shape.test(...point));
  const isCrossed = halvesOf(triangle).some((half) => changesOn(mesh, half, shape.test, 8).length > 0);
  if (isCrossed || others.includes(!seen)) return false;
  const isWithin = (point: Point): boolean =>
    corners.every(
      (a, k) => cross(a, corners[(k + 1) % 3], point) > AT_END * cross(corners[0], corners[1], corners[2]),
    );
  for (let depth = 0; depth < 24 && open.length > 0 && open.length < MOST_OPEN; depth++) {
    const middles = open.map(([low, high]) => along(low, high, 0.5));
    if (middles.some((point) => isWithin(point) && shape.test(...point) !== seen)) return true;
    open = open
      .flatMap(([low, high], k) =>
        [low, high, [low[0], high[1]], [high[0], low[1]]].map((far) => [middles[k], far as Point]),
      )
      .filter(isOpen);
  }
  return false;
}

/** Whether the line passes through a triangle other than once and nearly straight. */
function isTangled(mesh: Mesh, triangle: number, shape: Implicit): boolean {
  const points = halvesOf(triangle).flatMap((half) =>
    mesh.segments[half]?.side || !mesh.segments[half]
      ? changesOn(mesh, half, shape.test, 8).map((s) => mesh.at(half, s))
      : [],
  );
  if (points.length === 0) {
    const values = samplesOf(mesh, triangle).map((point) => shape.test(...point));
    return values.some((value) => value !== values[0]);
  }
  if (points.length !== 2) return points.length > 2;
  const [a, b] = points;
  if (halvesOf(triangle).some((half) => changesOn(mesh, half, shape.test, 8).length > 1)) return true;
  const [middle, reach] = [along(a, b, 0.5), 0.03 * distance(a, b)];
  return !(shape.snap(middle, a, b, reach) ?? shape.snap(middle, b, a, reach));
}

function tryMove(mesh: Mesh, half: number, share: number): boolean {
  const [fan, vertex, target] = [mesh.fan(half), mesh.starts[half], mesh.at(half, share)];
  const area = (apex: Point, spoke: number): number =>
    cross(apex, mesh.end(spoke), mesh.starts[previous(spoke)]);
  if (fan.some((spoke) => mesh.segments[spoke] || area(target, spoke) < 0.3 * area(vertex, spoke)))
    return false;
  [vertex[0], vertex[1]] = target;
  return true;
}
