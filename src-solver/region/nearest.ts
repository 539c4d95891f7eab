// Which hole, or which edge of a polygon, a point of the boundary belongs to.
import type { Point } from '../grid/grid.ts';
import { givenBox, holeBorder, shapeBorder, type Border, type RegionInBox } from './border.ts';
import type { Region } from './kinds.ts';
import { insideOrOn, outsideOrOn, slackIn } from './membership.ts';
import { distance, distanceToSegment, type Test } from './plane.ts';

/**
 * Finds the hole, counted from 1, on whose rim a point lies. It gives 0 for the outline. A point that is a little off
 * the boundary, as on a chord of a curve, belongs to the nearest.
 */
export function holeFinder(domain: RegionInBox & { region: Region }): (x: number, y: number) => number {
  const outline = shapeBorder(domain.region, givenBox(domain));
  const borders = [outline, ...domain.region.holes.map((hole) => holeBorder(hole, outline))];
  if (borders.length === 1) return () => 0;
  const slack = slackIn(outline.box);
  const isBeyond = borders.map((border, k) => (k === 0 ? outsideOrOn : insideOrOn)(border, slack));
  return (x, y) => {
    const found = isBeyond.findIndex((test) => test(x, y));
    if (found >= 0) return found;
    const distances = borders.map((border) => distanceToBorder([x, y], border));
    return distances.indexOf(Math.min(...distances));
  };
}

function distanceToBorder(point: Point, { loops }: Border): number {
  return Math.min(...loops.map(({ points }) => distanceToEdges(point, points, points.keys())));
}

function distanceToEdges(point: Point, corners: Point[], edges: Iterable<number>): number {
  let least = Infinity;
  for (const k of edges) {
    const [from, to] = [corners[k], corners[(k + 1) % corners.length]];
    if (distance(from, to) > 0) least = Math.min(least, distanceToSegment(point, from, to));
  }
  return least;
}

/** Whether one of some edges, counted from 0, is the nearest of a polygon's. A corner belongs to both its edges. */
export function edgeTest(corners: Point[], edges: number[], rounding: number): Test {
  return (x, y) =>
    distanceToEdges([x, y], corners, edges) <= distanceToEdges([x, y], corners, corners.keys()) + rounding;
}
