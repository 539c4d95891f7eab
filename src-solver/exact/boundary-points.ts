import type { Point } from '../grid/grid.ts';
import { bisect } from '../numerics/interval.ts';
import type { Model } from '../problem/model.ts';
import { contains } from '../region/region.ts';

export interface BoundaryPoint {
  point: Point;
  /** The outward unit normal. */
  normal: Point;
}

const POINTS_PER_PATH = 60;

/** Points on a region's true boundary, away from its corners. The paths along it only say where to look. */
export function boundaryPoints(model: Model, paths: Point[][]): BoundaryPoint[] {
  const inside = contains(model);
  return paths.flatMap((path) => {
    const edges = path.slice(1).map((to, i) => [path[i], to]);
    const lengthOf = ([from, to]: Point[]): number => Math.hypot(to[0] - from[0], to[1] - from[1]);
    const longest = Math.max(...edges.map(lengthOf));
    const long = edges.filter((edge) => lengthOf(edge) > longest / 100);
    return Array.from({ length: POINTS_PER_PATH }, (_, k) => {
      const [from, to] = long[Math.floor((k * long.length) / POINTS_PER_PATH)];
      const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
      const crossing = (along: number): Point | undefined => {
        const at = (out: number): Point => [from[0] + along * dx + out * dy, from[1] + along * dy - out * dx];
        // The reach grows from small, so that a neighbouring part of the boundary is not met first.
        const reach = [1e-6, 1e-3, 0.03, 0.2].find((out) => inside(...at(-out)) && !inside(...at(out)));
        return reach === undefined ? undefined : at(bisect((out) => inside(...at(out)), -reach, reach)[0]);
      };
      const middle = 0.1 + 0.8 * ((k * 0.618034) % 1);
      const [before, point, after] = [middle - 0.01, middle, middle + 0.01].map(crossing);
      if (!before || !point || !after) return [];
      const chord = lengthOf([before, after]);
      return [{ point, normal: [(after[1] - before[1]) / chord, (before[0] - after[0]) / chord] as Point }];
    }).flat();
  });
}
