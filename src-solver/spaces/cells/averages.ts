// Data on cells and faces. The value at a cell's centre is its mean to second order, unless the data jump within the
// cell or have a pulse there that the cells do not resolve. Such a cell gets a quadrature of its own.
import { encloser } from '../../formula/bounds.ts';
import { curvesOf, distinct } from '../../formula/breaks.ts';
import { compileLoop } from '../../formula/compile.ts';
import { constantOf, dependsOn, type Expr } from '../../formula/expr.ts';
import { gradedTowards } from '../../formula/pulses.ts';
import type { Axis, TensorGrid } from '../../grid/grid.ts';
import type { Points } from '../../grid/nodes.ts';
import { gaussLegendre, type Rule } from '../../numerics/gauss.ts';
import {
  bracketOf,
  cutAt,
  halve,
  lengthOf,
  linspace,
  spaced,
  within,
  type Interval,
} from '../../numerics/interval.ts';
import { indices } from '../../numerics/lists.ts';
import { dot, firstNotFinite } from '../../numerics/vectors.ts';
import type { Model } from '../../problem/model.ts';
import { notFinite } from '../../problem/survey.ts';
import { featuresIn, type Features } from '../../system/features.ts';

/** A pulse that spans fewer cells than this is averaged. */
const RESOLVED = 16;
/** The parts along each direction of a cell that a curved jump crosses. */
const CURVE_PARTS = 8;
const MIDPOINTS: Rule = {
  nodes: spaced([0, 1], CURVE_PARTS, (k) => (k + 0.5) / CURVE_PARTS),
  weights: new Float64Array(CURVE_PARTS).fill(1 / CURVE_PARTS),
};
const GAUSS = gaussLegendre(2);

export interface CellRule {
  cell: number;
  weights: Float64Array;
  /** Picks the cell's own points from values at all the points. */
  at(values: Float64Array): Float64Array;
}

export class CellAverages {
  /** The centres of the cells, followed by the points of the quadratures. */
  readonly points: Required<Points>;
  private readonly count: number;
  private readonly rules: CellRule[] = [];

  /** `cells` holds each direction's intervals. Those of a face have no width. */
  constructor(model: Model, exprs: Expr[], cells: [Interval[], Interval[]]) {
    const [columns, rows] = cells;
    const features = featuresIn(model, exprs);
    const partsX = partsOf(features.x, columns);
    const partsY = partsOf(features.y, rows);
    const crossed = crossedCells(exprs, cells);
    const ruleX = rulesOn(partsX, columns);
    const ruleY = rulesOn(partsY, rows);
    const own = [...new Set([...crossed, ...cutCells(partsX, partsY)])].map((cell) => {
      const i = cell % columns.length;
      const j = (cell - i) / columns.length;
      return { cell, x: ruleX(i, crossed.has(cell)), y: ruleY(j, crossed.has(cell)) };
    });
    this.count = columns.length * rows.length;
    const size = own.reduce((sum, { x, y }) => sum + x.nodes.length * y.nodes.length, this.count);
    this.points = { x: new Float64Array(size), y: new Float64Array(size) };
    const [alongX, alongY] = cells.map((line) => Float64Array.from(line, (cell) => within(cell, 0.5)));
    this.place(0, alongX, alongY);

    // One array holds all the weights, as a small array for each cell is slow to allocate.
    const allWeights = new Float64Array(size - this.count);
    let next = this.count;
    for (const { cell, x, y } of own) {
      const first = next;
      const end = this.place(first, x.nodes, y.nodes);
      const weights = allWeights.subarray(first - this.count, end - this.count);
      for (let j = 0; j < y.weights.length; j++)
        for (let i = 0; i < x.weights.length; i++)
          weights[j * x.weights.length + i] = x.weights[i] * y.weights[j];
      this.rules.push({ cell, weights, at: (values) => values.subarray(first, end) });
      next = end;
    }
  }

  /** Makes all pairs of xs and ys the points from `first` on, and returns where they end. */
  private place(first: number, xs: Float64Array, ys: Float64Array): number {
    for (let j = 0; j < ys.length; j++) {
      const from = first + j * xs.length;
      this.points.x.set(xs, from);
      this.points.y.fill(ys[j], from, from + xs.length);
    }
    return first + xs.length * ys.length;
  }

  /** The cells' means of values at the points. */
  means(values: Float64Array): Float64Array {
    return this.reduce(values, ({ weights, at }) => dot(weights, at(values)));
  }

  /** The same without a new array. The values at the centres are lost. */
  meansInPlace(values: Float64Array): Float64Array {
    for (const { cell, weights, at } of this.rules) values[cell] = dot(weights, at(values));
    return values.subarray(0, this.count);
  }

  /** Gives each point the value of its cell. */
  spread(ofCells: Float64Array, atPoints: Float64Array): void {
    atPoints.set(ofCells);
    for (const { cell, at } of this.rules) at(atPoints).fill(ofCells[cell]);
  }

  atCentres(values: Float64Array): Float64Array {
    return values.slice(0, this.count);
  }

  /** The values at the centres, but in the cells with a quadrature what `ofCell` makes of its points. */
  reduce(values: Float64Array, ofCell: (rule: CellRule) => number): Float64Array {
    const result = this.atCentres(values);
    for (const rule of this.rules) result[rule.cell] = ofCell(rule);
    return result;
  }

  /** A formula in x, y and t at the points. A value that is not finite is bad input at `key`. */
  evaluator(expr: Expr, key: string): (t: number) => Float64Array {
    const { x, y } = this.points;
    const value = constantOf(expr) ?? NaN;
    if (Number.isFinite(value)) return () => new Float64Array(x.length).fill(value);
    const loop = compileLoop([expr], ['x', 'y'], ['t']);
    return (t) => {
      const values = new Float64Array(x.length);
      loop([values], [x, y], [t]);
      const fault = firstNotFinite(values);
      if (fault < 0) return values;
      throw notFinite(key, {
        x: x[fault],
        y: dependsOn(expr, 'y') ? y[fault] : undefined,
        t: dependsOn(expr, 't') ? t : undefined,
      });
    };
  }
}

/** The cells of each direction. An interval has one of no width along y. */
export function cellsOf({ x, y }: TensorGrid): [Interval[], Interval[]] {
  const along = (axis?: Axis): Interval[] =>
    axis
      ? cutAt(axis.interval, [...linspace(axis.interval, axis.nodes.length + 1).subarray(1, -1)])
      : [[0, 0]];
  return [along(x), along(y)];
}

/** Each cell along a direction, cut at the breaks in it and graded towards narrow pulses. */
function partsOf({ breaks, pulses }: Features, cells: Interval[]): Interval[][] {
  const width = cells.reduce((widest, cell) => Math.max(widest, lengthOf(cell)), 0);
  const narrow = pulses.filter((pulse) => lengthOf(pulse) < RESOLVED * width);
  if (breaks.length + narrow.length === 0) return cells.map((cell) => [cell]);
  return cells.map((cell) => {
    const inside = breaks.slice(bracketOf(breaks, cell[0]) + 1, bracketOf(breaks, cell[1]) + 1);
    const parts = inside.length ? cutAt(cell, distinct(inside, cell)) : [cell];
    const meets = (pulse: Interval): boolean =>
      pulse[0] - lengthOf(pulse) < cell[1] && pulse[1] + lengthOf(pulse) > cell[0];
    const near = narrow.filter(meets);
    return near.length
      ? parts
          .flatMap((part) => gradedTowards(part, near))
          .flatMap(halve)
          .flatMap(halve)
      : parts;
  });
}

/** The cells that a curve crosses on which a formula in both x and y changes its branch. */
function crossedCells(exprs: Expr[], [columns, rows]: Interval[][]): Set<number> {
  const crossed = new Set<number>();
  for (const enclose of curvesOf(exprs).map(encloser)) {
    const search = (left: number, right: number, bottom: number, top: number): void => {
      if (left > right || bottom > top) return;
      if (enclose([columns[left][0], columns[right][1]], [rows[bottom][0], rows[top][1]]) !== undefined)
        return;
      if (left === right && bottom === top) return void crossed.add(bottom * columns.length + left);
      const [i, j] = [(left + right) >> 1, (bottom + top) >> 1];
      search(left, i, bottom, j);
      search(i + 1, right, bottom, j);
      search(left, i, j + 1, top);
      search(i + 1, right, j + 1, top);
    };
    search(0, columns.length - 1, 0, rows.length - 1);
  }
  return crossed;
}

/** The cells whose column or row is in several parts. */
function cutCells(partsX: Interval[][], partsY: Interval[][]): number[] {
  const columns = indices(partsX.length);
  const cut = columns.filter((i) => partsX[i].length > 1);
  return partsY.flatMap((parts, j) => (parts.length > 1 ? columns : cut).map((i) => j * columns.length + i));
}

/** The cells of a column, or of a row, share their rules. */
function rulesOn(parts: Interval[][], cells: Interval[]): (k: number, isCrossed: boolean) => Rule {
  const plain: Rule[] = [];
  const crossed: Rule[] = [];
  return (k, isCrossed) => ((isCrossed ? crossed : plain)[k] ??= ruleOn(parts[k], cells[k], isCrossed));
}

/** A rule for the mean over one direction of a cell. */
function ruleOn(parts: Interval[], cell: Interval, isCrossed: boolean): Rule {
  if (!lengthOf(cell) || (parts.length === 1 && !isCrossed))
    return { nodes: Float64Array.of(within(cell, 0.5)), weights: Float64Array.of(1) };
  const { nodes, weights } = isCrossed ? MIDPOINTS : GAUSS;
  const size = parts.length * nodes.length;
  const rule = { nodes: new Float64Array(size), weights: new Float64Array(size) };
  for (let k = 0; k < size; k++) {
    const part = parts[Math.floor(k / nodes.length)];
    rule.nodes[k] = within(part, nodes[k % nodes.length]);
    rule.weights[k] = (weights[k % nodes.length] * lengthOf(part)) / lengthOf(cell);
  }
  return rule;
}
