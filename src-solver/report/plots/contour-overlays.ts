import type { Grid, Point } from '../../grid/grid.ts';
import { triangleEdges } from '../../grid/triangles.ts';
import type { Interval } from '../../numerics/interval.ts';
import type { Frame, Result } from '../../run/result.ts';
import { domainOf } from '../data/domain.ts';
import { evenly, spread } from '../data/extent.ts';
import { remember } from '../data/memo.ts';
import { dryDepthOf, isWater } from '../data/quantity.ts';
import { samplerOf, type Samples } from '../data/sampling.ts';
import { longestArrow } from '../drawing/header.ts';
import { arrow } from '../drawing/pens.ts';
import { lines, type Path, type Shape } from '../drawing/shapes.ts';
import { clamp, hairline, toPixel, type Plane, type View } from '../drawing/view.ts';
import type { InkAt } from './contour-lines.ts';

export const [PALE, INK] = ['#ffffff', '#14181d'];

export function pathOn(plane: Plane, points: Point[]): Path {
  return points.flatMap(([across, up]) => toPixel(plane, across, up));
}

function nodesOf(grid: Grid): ArrayLike<number> {
  return grid.kind === 'tensor' ? grid.x.nodes : grid.x;
}

/** Whether the same nodes move from frame to frame, as opposed to a grid that is replaced by a finer one. */
export function hasMovingNodes({ frames }: Result): boolean {
  if (frames.length < 2 || frames[0].grid.kind !== 'tensor' || frames[0].grid.y) return false;
  const [first, ...others] = spread(frames, 5).map(({ grid }) => nodesOf(grid));
  const moved = (nodes: ArrayLike<number>): boolean =>
    nodes !== first && Array.from(nodes).some((x, i) => x !== first[i]);
  return (
    frames.every(({ grid }) => nodesOf(grid).length === first.length) &&
    others.some(moved) &&
    frames[0].grid.x.kind !== 'chebyshev-lobatto'
  );
}

/** Every k-th node, for the least k that leaves at most `most`. */
function strided(count: number, most: number): number[] {
  const stride = Math.ceil(count / most);
  return Array.from({ length: Math.ceil(count / stride) }, (_, i) => i * stride);
}

/** The triangles, the grid's lines, or in the x–t plane the nodes' paths. */
export function meshLines(view: View, plane: Plane, result: Result, { grid }: Frame): Shape[] {
  const most = Math.max(8, (1.6 * plane.box.width) / view.em);
  let polylines: Point[][];
  if (grid.kind === 'triangles') polylines = remember(grid, 'edges', () => triangleEdges(grid));
  else if (grid.y) {
    const { x, y } = grid;
    polylines = [
      ...strided(x.nodes.length, 2 * most).map((i) => y.interval.map((end): Point => [x.nodes[i], end])),
      ...strided(y.nodes.length, 2 * most).map((j) => x.interval.map((end): Point => [end, y.nodes[j]])),
    ];
  } else polylines = nodePaths(spread(result.frames, 120), most);
  const paths = polylines.map((points) => pathOn(plane, points));
  return [lines(paths, { stroke: INK, lineWidth: 0.6 * hairline(view), strokeOpacity: 0.75 })];
}

/** A path ends where the grid is replaced by one with another number of nodes. */
function nodePaths(frames: Frame[], most: number): Point[][] {
  const stretches: Frame[][] = [];
  frames.forEach((frame, k) => {
    if (k === 0 || nodesOf(frame.grid).length !== nodesOf(frames[k - 1].grid).length) stretches.push([]);
    stretches.at(-1)!.push(frame);
  });
  return stretches.flatMap((stretch) =>
    strided(nodesOf(stretch[0].grid).length, most).map((i) =>
      stretch.map(({ grid, t }): Point => [nodesOf(grid)[i], t]),
    ),
  );
}

export function hasVelocity({ problem }: Result): boolean {
  return ['burgers-2d', 'shallow-water-2d'].includes(problem.equation);
}

/** The velocity on a lattice. A film of water too thin to count has none. */
function velocityOn(
  result: Result,
  frame: Frame,
  x: Samples,
  y: Samples,
): [u: Float64Array, v: Float64Array] {
  const sample = samplerOf(frame.grid, x, y, true);
  const depth = isWater(result) ? sample(frame.values.h) : undefined;
  const least = depth ? 10 * dryDepthOf(result) : 0;
  const wet = (values: Float64Array): Float64Array =>
    sample(values).map((value, k) => (depth && depth[k] <= least ? 0 : value || 0));
  return [wet(frame.values.u), wet(frame.values.v)];
}

/** The speed that the longest arrow stands for; nothing where nothing flows. */
export function topSpeed(result: Result, frame: Frame, x: Interval, y: Interval): number | undefined {
  const [u, v] = velocityOn(result, frame, { range: x, count: 49 }, { range: y, count: 49 });
  const speed = Math.max(...u.map((_, k) => Math.hypot(u[k], v[k])));
  // The rounding errors of a lake at rest are no current.
  const least = isWater(result) ? 1e-8 * Math.sqrt(dryDepthOf(result)) : 0;
  return speed > least && speed < Infinity ? speed : undefined;
}

/** Arrows of the velocity (u, v). One of this speed is as long as their spacing. */
export function arrows(
  view: View,
  plane: Plane,
  result: Result,
  frame: Frame,
  speed: number,
  inkAt: InkAt,
): Shape[] {
  const { box } = plane;
  const spacing = longestArrow(view, box);
  const domain = domainOf(result);
  const [across, up] = (['x', 'y'] as const).map((axis) => {
    const count = Math.max(2, Math.floor((axis === 'x' ? box.width : box.height) / spacing));
    const [from, to] = plane[axis].range.map((end) => clamp(end, ...(domain[axis] ?? domain.x)));
    const inset = (to - from) / count / 2;
    return { range: [from + inset, to - inset] as Point, count };
  });
  const [u, v] = velocityOn(result, frame, across, up);
  const [xs, ys] = [across, up].map(({ range, count }) => evenly(range, count));
  const paths: Record<string, Path[]> = { [PALE]: [], [INK]: [] };
  u.forEach((_, k) => {
    if (Math.hypot(u[k], v[k]) < 0.06 * speed) return;
    const place = toPixel(plane, xs[k % xs.length], ys[Math.floor(k / xs.length)]);
    const [dx, dy] = [u[k], -v[k]].map((part) => (0.5 * spacing * part) / speed);
    paths[inkAt(place) ?? INK].push(...arrow(view, place, dx, dy));
  });
  return Object.entries(paths).map(([stroke, each]) =>
    lines(each, { stroke, lineWidth: 1.05 * hairline(view) }),
  );
}
