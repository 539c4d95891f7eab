// Marching squares on a quadtree. A cell is split while the boundary may pass through it and either it is large,
// or the boundary does not cross its rim exactly twice, or it lies on a loop that has too few points.
import type { Interval } from '../grid/grid.ts';
import type { Point } from '../problem/model.ts';
import { along, bisect, distance, grainOf, sizeOf, type Box, type Test } from './plane.ts';

export interface Implicit {
  test: Test;
  /** The test's value all over a box, if it is known to have only one. */
  enclose(x: Interval, y: Interval): boolean | undefined;
}

interface Node {
  at: Point;
  inside: boolean;
}

/** Runs rightwards or upwards, and is shared by the cells on both sides of it. */
interface Edge {
  from: Node;
  to: Node;
  halves?: [Edge, Edge];
}

interface Cell {
  /** Bottom, right, top, left. */
  rim: Edge[];
  depth: number;
  undecided: boolean;
}

const LEAST_DEPTH = 7;
const GREATEST_DEPTH = 22;
const MOST_CELLS = 120_000;
/** The fewest points of any loop and of all together. A loop below `SPECK` is debris at the tip of a cusp. */
const LOOP_POINTS = 64;
const ALL_POINTS = 300;
const SPECK = 24;

export class Tracer {
  private cells: Cell[];
  private readonly deepest: number;
  private readonly grain: number;

  constructor(
    private readonly shape: Implicit,
    private readonly box: Box,
  ) {
    // Odd margins keep the nodes off the lines and points where a formula is likely to be special.
    const [left, right] = widen(box.x, 0.0123457, 0.0171717);
    const [bottom, top] = widen(box.y, 0.0141421, 0.0113113);
    const [a, b, c, d] = [left, right, right, left].map((x, k) => this.node([x, k < 2 ? bottom : top]));
    const rim = [edge(a, b), edge(b, c), edge(d, c), edge(a, d)];
    this.cells = [{ rim, depth: 0, undecided: true }];
    this.grain = grainOf(box);
    this.deepest = Math.min(GREATEST_DEPTH, Math.log2(sizeOf(box) / (1e5 * this.grain)));
  }

  /** The boundary, with the region on its left. */
  loops(): Point[][] {
    for (;;) {
      while (this.splitWhere((cell) => this.isUnclear(cell)));
      const loops = this.link();
      const total = loops.reduce((sum, loop) => sum + loop.length, 0);
      const coarse = loops.filter((loop) => loop.length < LOOP_POINTS || total < ALL_POINTS);
      const cells = new Set(coarse.flat().map(({ cell }) => cell));
      if (this.splitWhere((cell) => cells.has(cell))) continue;
      return loops
        .filter((loop) => loop.length >= SPECK)
        .map((loop) => loop.map(({ at }) => this.crossing(at)));
    }
  }

  /** After `loops`: a point of a strip or slit that was too thin to follow, and is longer than a cusp's tip. */
  lostStrip(): Point | undefined {
    const unclear = this.cells.filter((cell) => this.isUnclear(cell));
    const stride = Math.ceil(unclear.length / 64);
    let length = 0;
    for (let k = 0; k < unclear.length; k += stride) {
      const [bottom, , top] = unclear[k].rim;
      const hides = (a: Node, b: Node): boolean => this.changes(a.at, b.at, a.inside, { tries: 200 });
      if (hides(bottom.from, top.to) || hides(bottom.to, top.from)) {
        length += stride * distance(bottom.from.at, top.to.at);
      }
      if (length > 0.2 * sizeOf(this.box)) return bottom.from.at;
    }
    return undefined;
  }

  /** Whether the test differs from `inside` on a stretch between a and b. */
  private changes(a: Point, b: Point, inside: boolean, budget: { tries: number }): boolean {
    const range = (axis: number): Interval => [Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis])];
    if (budget.tries-- < 0 || distance(a, b) < 64 * this.grain) return false;
    const known = this.shape.enclose(range(0), range(1));
    if (known !== undefined) return known !== inside;
    const middle = along(a, b, 0.5);
    return this.changes(a, middle, inside, budget) || this.changes(middle, b, inside, budget);
  }

  private isUnclear({ rim, depth, undecided }: Cell): boolean {
    if (!undecided) return false;
    return (
      depth < LEAST_DEPTH ||
      changesOn(rim[0]) + changesOn(rim[1]) + changesOn(rim[2]) + changesOn(rim[3]) !== 2
    );
  }

  private splitWhere(wanted: (cell: Cell) => boolean): boolean {
    const { cells } = this;
    const chosen = cells.map((cell) => cell.depth < this.deepest && wanted(cell));
    const count = chosen.filter(Boolean).length;
    if (count === 0 || cells.length + 3 * count > MOST_CELLS) return false;
    this.cells = cells.filter((_, k) => !chosen[k]);
    cells.forEach((cell, k) => chosen[k] && this.split(cell));
    return true;
  }

  private split({ rim, depth }: Cell): void {
    const [bottom, right, top, left] = rim.map((side) => this.halve(side));
    const centre = this.node([bottom[0].to.at[0], left[0].to.at[1]]);
    const [south, west] = [edge(bottom[0].to, centre), edge(left[0].to, centre)];
    const [north, east] = [edge(centre, top[0].to), edge(centre, right[0].to)];
    for (const quarter of [
      [bottom[0], south, west, left[0]],
      [bottom[1], right[0], east, south],
      [east, right[1], top[1], north],
      [west, north, top[0], left[1]],
    ]) {
      const [low, high] = [quarter[0].from.at, quarter[2].to.at];
      const undecided = this.shape.enclose([low[0], high[0]], [low[1], high[1]]) === undefined;
      this.cells.push({ rim: quarter, depth: depth + 1, undecided });
    }
  }

  private halve(side: Edge): [Edge, Edge] {
    if (side.halves) return side.halves;
    const middle = this.node(along(side.from.at, side.to.at, 0.5));
    return (side.halves = [edge(side.from, middle), edge(middle, side.to)]);
  }

  private node(at: Point): Node {
    return { at, inside: this.shape.test(at[0], at[1]) };
  }

  /** Going counter-clockwise round a cell, the boundary leads from where we leave the region to where we return. */
  private link(): { at: Edge; cell: Cell }[][] {
    const links = new Map<Edge, { at: Edge; cell: Cell }>();
    for (const cell of this.cells) {
      if (!cell.rim.some(changesOn)) continue;
      const crossed = cell.rim.flatMap((side, k) =>
        k < 2 ? crossedParts(side) : crossedParts(side).reverse(),
      );
      const leaves = cell.rim[0].from.inside ? 0 : 1;
      for (let k = leaves; k < crossed.length; k += 2) {
        links.set(crossed[k], { at: crossed[(k + 1) % crossed.length], cell });
      }
    }
    const loops = [];
    for (const start of links.keys()) {
      const loop = [];
      for (let at = start, link; (link = links.get(at)); at = link.at) {
        links.delete(at);
        loop.push(link);
      }
      loops.push(loop);
    }
    return loops;
  }

  private crossing({ from, to }: Edge): Point {
    const [inner, outer] = from.inside ? [from, to] : [to, from];
    return bisect(this.shape.test, inner.at, outer.at, this.grain);
  }
}

function edge(from: Node, to: Node): Edge {
  return { from, to, halves: undefined };
}

function widen([from, to]: Interval, before: number, after: number): Interval {
  return [from - before * (to - from), to + after * (to - from)];
}

function changesOn({ from, to, halves }: Edge): number {
  return halves ? changesOn(halves[0]) + changesOn(halves[1]) : Number(from.inside !== to.inside);
}

function crossedParts(side: Edge): Edge[] {
  if (side.halves) return side.halves.flatMap(crossedParts);
  return side.from.inside === side.to.inside ? [] : [side];
}
