import { constantOf, type Expr } from '../../formula/expr.ts';
import type { TensorGrid } from '../../grid/grid.ts';
import { lengthOf, widen, type Interval } from '../../numerics/interval.ts';
import { dot, largestOf, rangeOf } from '../../numerics/vectors.ts';
import type { Model } from '../../problem/model.ts';
import { initialKey } from '../../problem/survey.ts';
import { depthAndVelocities, type Water } from '../../system/water.ts';
import { CellAverages, cellsOf, type CellRule } from './averages.ts';

export interface InitialWater {
  /** The bed of each cell, in a new array. */
  bedAt(t: number): Float64Array;
  bed: Float64Array;
  /** h, u and v. */
  values: Float64Array[];
}

/** The bed, the depth and the velocities of each cell. Mass and momentum are the data's, and a level lake stays level. */
export function initialWater(model: Model, water: Water, grid: TensorGrid): InitialWater {
  const [start] = model.t as Interval;
  const initial = depthAndVelocities(water, model.initial);
  const averages = new CellAverages(model, [water.bed, ...initial], cellsOf(grid));
  const bedAtPoints = averages.evaluator(water.bed, model.problem.equations ? 'equations' : 'parameters.z');
  const z = bedAtPoints(start);
  const [h, ...velocities] = water.fields.map((field, k) =>
    averages.evaluator(initial[k], initialKey(model, field))(start),
  );
  const inCells = (expr: Expr, values: Float64Array, ofCell: (rule: CellRule) => number): Float64Array =>
    constantOf(expr) === undefined ? averages.reduce(values, ofCell) : averages.atCentres(values);
  const bedOf = (heights: Float64Array): Float64Array =>
    inCells(water.bed, heights, (rule) => bedOfCell(grid, heights, rule));

  const bed = bedOf(z);
  const depth = averages.reduce(h, ({ cell, weights, at }) => {
    const [depths, beds] = [at(h), at(z)];
    const level = lakeLevel(depths, beds);
    return level === undefined ? dot(weights, depths) : Math.max(0, level - bed[cell]);
  });
  const flow = velocities.map((u, k) =>
    inCells(initial[k + 1], u, ({ weights, at }) => {
      const [depths, speeds] = [at(h), at(u)];
      let discharge = 0;
      for (let p = 0; p < weights.length; p++) discharge += weights[p] * depths[p] * speeds[p];
      return discharge / dot(weights, depths) || 0;
    }),
  );
  return { bed, bedAt: (t) => bedOf(bedAtPoints(t)), values: [depth, ...flow] };
}

/** The bed is averaged only where the centres around a cell miss a feature. Elsewhere it is the formula's at the centre. */
function bedOfCell(grid: TensorGrid, z: Float64Array, { cell, weights, at }: CellRule): number {
  const [nx, ny] = [grid.x.nodes.length, grid.y?.nodes.length ?? 1];
  const i = cell % nx;
  const j = (cell - i) / nx;
  const seen: Interval = [Infinity, -Infinity];
  for (let row = Math.max(0, j - 1); row <= Math.min(ny - 1, j + 1); row++)
    for (let column = Math.max(0, i - 1); column <= Math.min(nx - 1, i + 1); column++)
      widen(seen, z[row * nx + column]);
  const [low, high] = rangeOf(at(z));
  return Math.max(seen[0] - low, high - seen[1]) > lengthOf(seen) ? dot(weights, at(z)) : z[cell];
}

/** The surface of the water at some points, if it is level and no dry point lies below it. */
function lakeLevel(depths: Float64Array, beds: Float64Array): number | undefined {
  let low = Infinity;
  let high = -Infinity;
  for (let k = 0; k < depths.length; k++) {
    low = Math.min(low, beds[k] + Math.max(0, depths[k]));
    if (depths[k] > 0) high = Math.max(high, beds[k] + depths[k]);
  }
  const isLevel = high > -Infinity && high - low <= 1e-12 * (largestOf(depths) + Math.abs(high));
  return isLevel ? high : undefined;
}
