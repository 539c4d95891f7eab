// Refinement puts a vertex in the middle of an edge, and then flips edges to keep the mesh a Delaunay one.
import type { Point } from '../../grid/grid.ts';
import { perObject } from '../../grid/nodes.ts';
import { triangleRule } from '../../grid/triangle-lattice.ts';
import { along, distance } from '../plane.ts';
import { previous, triangleOf, type Mesh } from './mesh.ts';

/** A side may be this many times as long as a segment, and its distance from that segment, together. */
const GROWTH = 2.5;
/** The widest angle of a triangle at a corner of the region. */
const WIDEST_AT_CORNER = 1.35;
/** Shapes are improved only while the mesh is smaller than this. */
const MOST_SHAPELY = 8000;

const SAMPLES = triangleRule(5);

export const halvesOf = (triangle: number): number[] => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];

export function centreOf(mesh: Mesh, triangle: number): Point {
  const [a, b, c] = mesh.starts.slice(3 * triangle, 3 * triangle + 3);
  return along(along(a, b, 1 / 2), c, 1 / 3);
}

export function diameter(mesh: Mesh, triangle: number): number {
  return Math.max(mesh.length(3 * triangle), mesh.length(3 * triangle + 1), mesh.length(3 * triangle + 2));
}

/** The sides above a share of the longest. By default, halving them halves the triangle's size. */
export function longSides(mesh: Mesh, triangle: number, share = 0.6): number[] {
  return halvesOf(triangle).filter((half) => mesh.length(half) > share * diameter(mesh, triangle));
}

/** Points spread over the inside of a triangle. */
export function samplesOf(mesh: Mesh, triangle: number): Point[] {
  const [a, b, c] = mesh.starts.slice(3 * triangle, 3 * triangle + 3);
  return SAMPLES.xi.map((xi, k) => along(along(a, b, xi / (1 - SAMPLES.eta[k])), c, SAMPLES.eta[k]));
}

/** The longest side. In a thin channel it is the wall instead, so that the triangles go on spanning the channel. */
export function sideToSplit(mesh: Mesh, triangle: number): number {
  const weight = (half: number): number => mesh.length(half) * (mesh.segments[half] ? 1.2 : 1);
  const longest = (of: number): number => halvesOf(of).reduce((a, b) => (weight(b) > weight(a) ? b : a));
  // Rivara's path: a side is split only when it is about the longest of both its triangles.
  for (let half = longest(triangle); ;) {
    const twin = mesh.twins[half];
    const onward = twin < 0 ? twin : longest(triangleOf(twin));
    if (onward === twin || weight(onward) <= (mesh.segments[onward] ? 1 : 1.3) * weight(half)) return half;
    half = onward;
  }
}

/** Splits half-edges, each edge once, and restores the mesh. Returns how many were split. */
export function splitEdges(mesh: Mesh, halves: number[]): number {
  const count = splitOnce(mesh, halves);
  mendCurves(mesh);
  return count;
}

function splitOnce(mesh: Mesh, halves: number[]): number {
  const edges = halves.map((half) => ({ half, from: mesh.starts[half], to: mesh.end(half) }));
  // A split renumbers one side of each triangle that it cuts, so an edge is looked up by its ends.
  const moved = new Map<Point, number[]>();
  let count = 0;
  for (const { half, from, to } of edges) {
    const current = [half, ...(moved.get(from) ?? [])].find(
      (h) => mesh.starts[h] === from && mesh.end(h) === to,
    );
    const size = Math.max(Math.abs(from[0]), Math.abs(from[1]));
    if (current === undefined || mesh.length(current) < 256 * Number.EPSILON * size) continue;
    const halvesOfEdge = [current, mesh.twins[current]].filter((own) => own >= 0);
    if (halvesOfEdge.some((own) => mesh.obstacleOf(own) !== undefined)) continue;
    const before = mesh.starts.length;
    mesh.split(current);
    for (let h = before + 1; h < mesh.starts.length; h += 3) {
      moved.set(mesh.starts[h], [...(moved.get(mesh.starts[h]) ?? []), h]);
    }
    count++;
  }
  mesh.restoreDelaunay();
  return count;
}

/** A new edge in a skew triangle may cut through the bulge of its curved side, which could then not be split. */
function clearCurves(mesh: Mesh): void {
  mesh.segments.forEach((_, half) => {
    for (
      let tries = 0;
      tries < 8 && mesh.segments[half]?.shape && mesh.flawOf(triangleOf(half)) !== undefined;
      tries++
    ) {
      const obstacle = mesh.obstacleOf(half);
      if (obstacle === undefined || !mesh.forceFlip(obstacle)) return;
    }
  });
}

/** Splits the triangles that their curved sides distort too much. */
export function mendCurves(mesh: Mesh): void {
  for (let round = 0; round < 12; round++) {
    clearCurves(mesh);
    const cramped = mesh.segments.flatMap((segment, half) =>
      segment?.shape ? (mesh.flawOf(triangleOf(half)) ?? []) : [],
    );
    if (splitOnce(mesh, cramped) === 0) return;
  }
}

/** Refines until no side is above `longest`, sizes change gradually, and the triangles at corners are not wide. */
export function improveShapes(mesh: Mesh, longest: number): void {
  mendCurves(mesh);
  const segments = mesh.segments.flatMap((segment) =>
    segment ? { middle: along(segment.from, segment.to, 0.5), length: segment.length } : [],
  );
  const limitAt = perObject((vertex: Point) =>
    segments.reduce(
      (least, { middle, length }) => Math.min(least, GROWTH * (length + distance(vertex, middle))),
      longest,
    ),
  );
  for (let round = 0; round < 200 && mesh.size < MOST_SHAPELY; round++) {
    const wanted: number[] = [];
    for (let triangle = 0; triangle < mesh.size; triangle++) {
      const halves = halvesOf(triangle);
      const limit = Math.min(...halves.map((half) => limitAt(mesh.starts[half])));
      const isWide = (half: number): boolean =>
        mesh.corners.has(mesh.starts[half]) && mesh.angleAt(half) > WIDEST_AT_CORNER;
      if (diameter(mesh, triangle) > limit || (round < 2 && halves.some(isWide)))
        wanted.push(sideToSplit(mesh, triangle));
    }
    if (splitEdges(mesh, wanted) === 0) return;
  }
}

/** Cuts the triangles around the start of a half-edge at the given radius. The half-edge keeps its start. */
export function addLayer(mesh: Mesh, half: number, radius: number): number {
  const centre = mesh.starts[half];
  for (let spoke = half; ;) {
    const fan = mesh.fan(spoke);
    const last = fan[fan.length - 1];
    const closing = previous(last);
    const long = [...fan, closing].find((h) => mesh.length(h) > 1.5 * radius);
    if (long === undefined) return spoke;
    const [share, before] = [radius / mesh.length(long), mesh.starts.length];
    mesh.split(long, mesh.starts[long] === centre ? share : 1 - share);
    if (mesh.starts[spoke] !== centre) spoke = mesh.starts.indexOf(centre, before);
  }
}
