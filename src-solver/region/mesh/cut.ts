// Polynomials cannot follow a jump within an edge, so the boundary is cut where its data jump.
import type { Point } from '../../grid/grid.ts';
import { bisect } from '../../numerics/interval.ts';
import { distance, dot, type Test } from '../plane.ts';
import type { Mesh } from './mesh.ts';
import type { Segment } from './segment.ts';

/** A change within this share of an edge's end is at that end. */
export const AT_END = 1e-9;

/** The shares of a half-edge, short of its ends, at which a test changes. */
export function changesOn(mesh: Mesh, half: number, test: Test, samples: number): number[] {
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
