// Polynomials cannot follow a jump within a triangle, so the edges are made to follow the lines on which the data jump.
import type { Point } from '../../grid/grid.ts';
import { bisect } from '../../numerics/interval.ts';
import { indices } from '../../numerics/lists.ts';
import type { Implicit } from '../implicit.ts';
import { OFF_CENTRE } from '../pieces.ts';
import { along, boxOf, cross, distance, sizeOf, turn } from '../plane.ts';
import { AT_END, changesOn } from './cut.ts';
import { next, previous, triangleOf, type Mesh } from './mesh.ts';
import { centreOf, diameter, halvesOf, mendCurves, samplesOf, sideToSplit, splitEdges } from './refine.ts';
import { Segment } from './segment.ts';

/** A free vertex that is within this share of an edge from a line is moved onto it. */
const MOVABLE = 0.3;
/** A line that turns by more than this at a vertex has a kink there. */
const KINK = 0.02;
/** A search that has this many boxes open is following a line, and not closing in on an island. */
const MOST_OPEN = 64;

/** An edge that starts on the line crosses it again only beyond this share of its length. */
const OFF_LINE = 1e-3;
/** Lines that cross or touch stay tangled, and are left so in triangles below this share of the box. */
const FINEST = 1e-5;
/** A line all but touches an edge if it comes within this share of its length. */
const NEAR_TANGENT = 0.03;
const MOST_TRIANGLES = 6000;

/**
 * Puts a vertex where the line gap = 0 touches the boundary or an earlier line, or all but touches it. Else the sliver
 * between them would be cut into thousands of triangles.
 */
export function cutAtTangents(mesh: Mesh, gap: (x: number, y: number) => number): void {
  const known = new Set<Segment>();
  for (let half = 0; half < mesh.starts.length; half++) {
    const segment = mesh.segments[half];
    if (!segment || known.has(segment)) continue;
    known.add(segment);
    const size = (share: number): number => Math.abs(gap(...mesh.at(half, share)));
    const rises = (share: number): boolean => size(share + OFF_LINE) > size(share - OFF_LINE);
    const [first, last] = [2 * OFF_LINE, 1 - 2 * OFF_LINE];
    if (rises(first) || !rises(last)) continue;
    const [share] = bisect((own) => !rises(own), first, last);
    const [x, y] = mesh.at(half, share);
    const reach = NEAR_TANGENT * segment.length;
    const side = Math.sign(gap(segment.from[0], segment.from[1]));
    const around = [gap(x + reach, y), gap(x - reach, y), gap(x, y + reach), gap(x, y - reach)];
    const isOnOneSide = [share / 2, share - OFF_LINE, share + OFF_LINE, 1].every(
      (own) => side * gap(...mesh.at(half, own)) > 0,
    );
    if (isOnOneSide && around.some((value) => side * value < 0)) mesh.split(half, share);
  }
  mesh.restoreDelaunay();
}

/** Refines until the line on which a condition changes passes through each triangle at most once, and nearly straight. */
export function closeInOn(mesh: Mesh, shape: Implicit): void {
  const finest = FINEST * sizeOf(shape.box);
  refineWhile(mesh, (e) => diameter(mesh, e) > finest && isTangled(mesh, e, shape));
}

/** Makes edges follow the line on which a condition changes. False if that has failed, and spoilt the mesh. */
export function cutInside(mesh: Mesh, shape: Implicit): boolean {
  closeInOn(mesh, shape);
  const reach = 1e-11 * sizeOf(shape.box) + 16 * shape.grain;
  const isOnLine = ([x, y]: Point): boolean => {
    const around = [
      shape.test(x + reach, y),
      shape.test(x - reach, y),
      shape.test(x, y + reach),
      shape.test(x, y - reach),
    ];
    return around.includes(true) && around.includes(false);
  };
  const crossing = (half: number): number | undefined => crossingOn(mesh, half, shape, isOnLine);
  for (let half = 0; half < mesh.starts.length; half++) {
    if (isOnLine(mesh.starts[half])) continue;
    const [share] = changesOn(mesh, half, shape.test, 1);
    if (share < MOVABLE) tryMove(mesh, half, share);
  }
  // A split makes new edges, at the end of the list, which may cross the line in their turn.
  for (let half = 0; half < mesh.starts.length; half++) {
    for (let share; (share = crossing(half)) !== undefined;) {
      if (mesh.size > 2 * MOST_TRIANGLES) return false;
      const isSegment = Boolean(mesh.segments[half]);
      const vertex = mesh.split(half, share);
      if (isSegment) mesh.corners.add(vertex);
    }
  }
  const isIn = (half: number): boolean => {
    const corners = halvesOf(triangleOf(half)).map((own) => mesh.starts[own]);
    const centre = centreOf(mesh, triangleOf(half));
    return shape.test(...(corners.find((corner) => !isOnLine(corner)) ?? centre));
  };
  for (const [half, twin] of mesh.twins.entries()) {
    if (twin < 0 || mesh.segments[half] || !isIn(half) || isIn(twin)) continue;
    const [from, to] = [mesh.starts[half], mesh.end(half)];
    if (!isOnLine(from) || !isOnLine(to)) return false;
    mesh.segments[half] = mesh.segments[twin] = new Segment(from, to, undefined, shape);
  }
  mesh.restoreDelaunay(true);
  mendCurves(mesh);
  return mesh.isUpright;
}

/** The share of a half-edge at which it crosses the line, also where it only cuts off a sliver between its samples. */
function crossingOn(
  mesh: Mesh,
  half: number,
  shape: Implicit,
  isOnLine: (point: Point) => boolean,
): number | undefined {
  const [from, to] = [mesh.starts[half], mesh.end(half)];
  const [first, last] = [isOnLine(from) ? OFF_LINE : 0, isOnLine(to) ? 1 - OFF_LINE : 1];
  if (first > 0 && last < 1 && isOnLine(mesh.at(half, OFF_CENTRE))) return undefined;
  const isFresh = (share: number): boolean => share > first && share < last;
  const seen = changesOn(mesh, half, shape.test, 16).find(isFresh);
  if (seen !== undefined || mesh.segments[half]) return seen;
  const [a, b] = [along(from, to, first), along(from, to, last)];
  const finest = OFF_LINE * distance(from, to);
  const found = shape.exit(a, b, finest) ?? shape.exit(b, a, finest);
  const share = found && distance(from, found) / distance(from, to);
  return share !== undefined && isFresh(share) ? share : undefined;
}

/** Splits the triangles that have some flaw, and then those of the new ones that have it too. */
function refineWhile(mesh: Mesh, isFlawed: (triangle: number) => boolean): void {
  let suspects = indices(mesh.size);
  for (let round = 0; round < 200 && suspects.length > 0 && mesh.size < MOST_TRIANGLES; round++) {
    const flawed = new Set(suspects.filter(isFlawed));
    const before = mesh.starts.slice();
    splitEdges(
      mesh,
      [...flawed].map((e) => sideToSplit(mesh, e)),
    );
    const isNew = (e: number): boolean => halvesOf(e).some((half) => mesh.starts[half] !== before[half]);
    suspects = indices(mesh.size).filter((e) => isNew(e) || flawed.has(e));
  }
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

/** Quarters the triangle's box wherever the bounds leave the test open, in search of a point that differs from the samples. */
function hidesIsland(mesh: Mesh, triangle: number, shape: Implicit, seen: boolean): boolean {
  const corners = mesh.starts.slice(3 * triangle, 3 * triangle + 3);
  const { x, y } = boxOf(corners);
  const isOpen = ([low, high]: Point[]): boolean => shape.enclose(low, high) === undefined;
  let open = [
    [
      [x[0], y[0]],
      [x[1], y[1]],
    ] as Point[],
  ].filter(isOpen);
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
    return values.includes(!values[0]) || hidesIsland(mesh, triangle, shape, values[0]);
  }
  if (points.length !== 2) return points.length > 2;
  const [a, b] = points;
  if (halvesOf(triangle).some((half) => changesOn(mesh, half, shape.test, 8).length > 1)) return true;
  const [middle, reach] = [along(a, b, 0.5), 0.03 * distance(a, b)];
  return !(shape.snap(middle, a, b, reach) ?? shape.snap(middle, b, a, reach));
}

function tryMove(mesh: Mesh, half: number, share: number): void {
  const [fan, vertex, target] = [mesh.fan(half), mesh.starts[half], mesh.at(half, share)];
  const area = (apex: Point, spoke: number): number =>
    cross(apex, mesh.end(spoke), mesh.starts[previous(spoke)]);
  if (
    fan.some(
      (spoke) =>
        mesh.segments[spoke] ||
        mesh.segments[next(spoke)]?.shape ||
        area(target, spoke) < 0.3 * area(vertex, spoke),
    )
  )
    return;
  [vertex[0], vertex[1]] = target;
}
