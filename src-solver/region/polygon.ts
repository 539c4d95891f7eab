import type { Point } from '../grid/grid.ts';
import { InputError } from '../numerics/errors.ts';
import {
  boxOf,
  cross,
  distance,
  distanceToSegment,
  grainOf,
  showPoint,
  signedArea,
  type Test,
} from './plane.ts';

/** The corners counter-clockwise and without repeats, if they bound one piece of the plane. */
export function checkPolygon(given: Point[], key: string): Point[] {
  const near = 16 * grainOf(boxOf(given));
  const corners = given.filter((corner, k) => distance(corner, given[(k + 1) % given.length]) > near);
  if (corners.length < 3) throw new InputError(key, 'A polygon needs at least three different corners.');
  const [a, b] = corners;
  if (corners.every((corner) => Math.abs(cross(a, b, corner)) <= near * distance(a, b))) {
    throw new InputError(
      key,
      'The polygon has no area: its corners lie on one line. Move one off that line.',
    );
  }
  refuseCrossings(corners, near, key);
  return signedArea(corners) > 0 ? corners : corners.reverse();
}

function refuseCrossings(corners: Point[], near: number, key: string): void {
  const next = (k: number): Point => corners[(k + 1) % corners.length];
  const side = (k: number): string => `from ${showPoint(corners[k])} to ${showPoint(next(k))}`;
  corners.forEach((a, i) => {
    const b = next(i);
    const length = distance(a, b);
    corners.forEach((c, j) => {
      if (c === a || c === b) return;
      const height = cross(a, b, c);
      if (Math.abs(height) <= near * length && distanceToSegment(c, a, b) <= near) {
        throw new InputError(
          key,
          `The polygon touches or crosses itself: the corner ${showPoint(c)} lies on the side ${side(i)}. ` +
            'List the corners in order around the region, and give a slit some width, however small.',
        );
      }
      const d = next(j);
      const ends = cross(a, b, d);
      const straddles = height * ends < 0 && Math.min(Math.abs(height), Math.abs(ends)) > near * length;
      if (straddles && cross(c, d, a) * cross(c, d, b) < 0) {
        throw new InputError(
          key,
          `The polygon crosses itself: the side ${side(i)} cuts the side ${side(j)}. ` +
            'List the corners in order around the region.',
        );
      }
    });
  });
}

/** Whether a point is in the polygon, or within `slack` of it. */
export function polygonTest(corners: Point[], slack: number): Test {
  return (x, y) => {
    let inside = false;
    for (let k = 0, a = corners[corners.length - 1]; k < corners.length; a = corners[k++]) {
      const b = corners[k];
      if (y < Math.min(a[1], b[1]) - slack || y > Math.max(a[1], b[1]) + slack) continue;
      if (distanceToSegment([x, y], a, b) <= slack) return true;
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
    }
    return inside;
  };
}
