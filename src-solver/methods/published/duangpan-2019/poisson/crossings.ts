// Where the grid's lines meet the boundary.
import type { Point } from '../../../../grid/grid.ts';
import type { Interval } from '../../../../numerics/interval.ts';
import type { Border } from '../../../../region/border.ts';
import type { Implicit } from '../../../../region/implicit.ts';
import { along, distance, sizeOf, type Box } from '../../../../region/plane.ts';

/** The region's own box, but with the given sides where the region touches them. */
export function tightBox(given: Box, { box }: Border): Box {
  const near = 1e-9 * sizeOf(box);
  const shrink = (loose: Interval, tight: Interval): Interval =>
    tight.map((end, k) => (Math.abs(end - loose[k]) < near ? loose[k] : end)) as Interval;
  return { x: shrink(given.x, box.x), y: shrink(given.y, box.y) };
}

/** The first and the last boundary point on each line, or fewer if a line misses the region. */
export function outermostCrossings(border: Border, xs: Float64Array, ys: Float64Array): Point[] {
  const { box, loops } = border;
  const [shape] = loops[0].shapes;
  const room = 1e-3 * sizeOf(box);
  const lines: [Point, Point][] = [
    ...Array.from(ys, (y): [Point, Point] => [
      [box.x[0] - room, y],
      [box.x[1] + room, y],
    ]),
    ...Array.from(xs, (x): [Point, Point] => [
      [x, box.y[0] - room],
      [x, box.y[1] + room],
    ]),
  ];
  return lines
    .flatMap(([a, b]) =>
      shape ? [lastExit(shape, b, a), lastExit(shape, a, b)] : onPolygon(loops[0].points, a, b),
    )
    .filter((point) => point !== undefined);
}

function lastExit(shape: Implicit, from: Point, to: Point): Point | undefined {
  let last: Point | undefined;
  for (let exit = shape.exit(from, to); exit; exit = shape.exit(along(exit, to, 1e-6), to)) {
    if (last && distance(exit, to) >= distance(last, to)) break;
    last = exit;
  }
  return last;
}

function onPolygon(corners: Point[], from: Point, to: Point): Point[] {
  const [runs, fixed] = from[1] === to[1] ? [0, 1] : [1, 0];
  const height = (corner: Point): number => {
    const offset = corner[fixed] - from[fixed];
    return Math.abs(offset) < 1e-14 * distance(from, to) ? 0 : offset;
  };
  const crossings = corners.flatMap((a, k) => {
    const b = corners[(k + 1) % corners.length];
    const [p, q] = [height(a), height(b)];
    return p * q <= 0 && p !== q ? [along(a, b, p / (p - q))] : [];
  });
  crossings.sort((a, b) => a[runs] - b[runs]);
  return [crossings[0], crossings[crossings.length - 1]];
}

export function hasTwins(points: Point[], { box }: Border): boolean {
  return points.some((a, k) => points.slice(0, k).some((b) => distance(a, b) < 1e-9 * sizeOf(box)));
}
