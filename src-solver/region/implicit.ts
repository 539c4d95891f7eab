import { encloser } from '../formula/bounds.ts';
import type { Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import type { Point } from '../grid/grid.ts';
import type { Interval } from '../numerics/interval.ts';
import { along, distance, grainOf, tidy, type Box, type Test } from './plane.ts';

/** The most bounds to work out in one search along a line. */
const SEARCH_EFFORT = 400;

export function implicitTest(condition: Expr, { x: [left, right], y: [bottom, top] }: Box): Test {
  const holds = interpret(condition, ['x', 'y']);
  return (x, y) => x >= left && x <= right && y >= bottom && y <= top && Boolean(holds(x, y));
}

/** The part of a box in which a condition holds, and searches for its boundary along lines. */
export class Implicit {
  readonly test: Test;
  readonly grain: number;
  private readonly bound: ReturnType<typeof encloser>;
  private effort = 0;

  constructor(
    readonly condition: Expr,
    readonly box: Box,
  ) {
    this.test = implicitTest(condition, box);
    this.grain = grainOf(box);
    this.bound = encloser(condition);
  }

  /** The test's value all over the rectangle with the opposite corners a and b, if it is known to have only one. */
  enclose(a: Point, b: Point): boolean | undefined {
    const { x: across, y: up } = this.box;
    const x: Interval = [Math.min(a[0], b[0]), Math.max(a[0], b[0])];
    const y: Interval = [Math.min(a[1], b[1]), Math.max(a[1], b[1])];
    if (x[1] < across[0] || x[0] > across[1] || y[1] < up[0] || y[0] > up[1]) return false;
    if (x[0] >= across[0] && x[1] <= across[1] && y[0] >= up[0] && y[1] <= up[1]) return this.bound(x, y);
    const clip = (z: Interval, to: Interval): Interval => [Math.max(z[0], to[0]), Math.min(z[1], to[1])];
    return this.bound(clip(x, across), clip(y, up)) === false ? false : undefined;
  }

  /** A place where the way from a to b leaves the region. A strip or gap below `finest` may go unseen. */
  exit(a: Point, b: Point, finest = this.grain): Point | undefined {
    this.effort = SEARCH_EFFORT;
    return this.search(a, this.test(a[0], a[1]), b, this.test(b[0], b[1]), finest);
  }

  /** The boundary point nearest to `start` on the normal of a chord that has the region on its left. */
  snap(start: Point, from: Point, to: Point, reach: number): Point | undefined {
    const length = distance(from, to);
    const [dx, dy] = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
    const at = (step: number): Point => [start[0] + step * dx, start[1] + step * dy];
    let near = Math.max(Math.min(length / 256, reach), 2 * this.grain);
    let found = this.exit(at(-near), at(near));
    for (; !found && near < reach; near *= 2) {
      found = this.exit(at(near), at(2 * near)) ?? this.exit(at(-2 * near), at(-near));
    }
    return found;
  }

  private search(a: Point, aInside: boolean, b: Point, bInside: boolean, finest: number): Point | undefined {
    if (aInside && !bInside) return this.bisect(a, b);
    if (this.effort-- < 0 || distance(a, b) <= finest || this.enclose(a, b) !== undefined) return undefined;
    const middle = along(a, b, 0.5);
    const inside = this.test(middle[0], middle[1]);
    if (inside && !bInside) return this.bisect(middle, b);
    return this.search(a, aInside, middle, inside, finest) ?? this.search(middle, inside, b, bInside, finest);
  }

  private bisect(inner: Point, outer: Point): Point {
    let [inX, inY, outX, outY] = [inner[0], inner[1], outer[0], outer[1]];
    while (Math.abs(inX - outX) + Math.abs(inY - outY) > this.grain / 4) {
      const x = (inX + outX) / 2;
      const y = (inY + outY) / 2;
      if ((x === inX || x === outX) && (y === inY || y === outY)) break;
      if (this.test(x, y)) {
        inX = x;
        inY = y;
      } else {
        outX = x;
        outY = y;
      }
    }
    return tidy([inX, inY], this.grain);
  }
}
