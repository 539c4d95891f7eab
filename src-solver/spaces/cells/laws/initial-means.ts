// The means of the densities at the first time.
import { substitute } from '../../../formula/build.ts';
import { compileLoop } from '../../../formula/compile.ts';
import { constantOf, type Expr } from '../../../formula/expr.ts';
import type { TensorGrid } from '../../../grid/grid.ts';
import { product } from '../../../grid/nodes.ts';
import { gaussLegendre } from '../../../numerics/gauss.ts';
import { within } from '../../../numerics/interval.ts';
import { addMultiple, dot, firstNotFinite } from '../../../numerics/vectors.ts';
import type { Model } from '../../../problem/model.ts';
import { initialKey } from '../../../problem/survey.ts';
import type { Law } from '../../../system/laws.ts';
import { CellAverages, cellsOf } from '../averages.ts';

const GAUSS = gaussLegendre(3);
const MIDDLE = { nodes: [0.5], weights: [1] };

/** By field, in the order of the grid: the densities' means, and the field at the centres. */
export function initialMeans(
  model: Model,
  laws: Law[],
  grid: TensorGrid,
): { means: Float64Array; values: Float64Array }[] {
  const start = model.t?.[0] ?? 0;
  const densities = laws.map(({ density }) => substitute(density, model.initial));
  const averages = new CellAverages(model, densities, cellsOf(grid));
  return model.fields.map((field, f) => {
    const atPoints = (expr: Expr): Float64Array => averages.evaluator(expr, initialKey(model, field))(start);
    const values = averages.atCentres(atPoints(model.initial[field]));
    const sampled = atPoints(densities[f]);
    const smooth = constantOf(densities[f]) === undefined && gaussMeans(densities[f], grid, start);
    const means = smooth && firstNotFinite(smooth) < 0 ? smooth : averages.atCentres(sampled);
    averages.reduce(sampled, ({ cell, weights, at }) => (means[cell] = dot(weights, at(sampled))));
    return { means, values };
  });
}

function gaussMeans(expr: Expr, grid: TensorGrid, t: number): Float64Array {
  const [columns, rows] = cellsOf(grid);
  const loop = compileLoop([expr], ['x', 'y'], ['t']);
  const means = new Float64Array(columns.length * rows.length);
  const values = means.slice();
  const across = grid.y ? GAUSS : MIDDLE;
  across.nodes.forEach((b, j) => {
    GAUSS.nodes.forEach((a, i) => {
      const { x, y = x } = product(
        Float64Array.from(columns, (cell) => within(cell, a)),
        Float64Array.from(rows, (cell) => within(cell, b)),
      );
      loop([values], [x, y], [t]);
      addMultiple(means, GAUSS.weights[i] * across.weights[j], values);
    });
  });
  return means;
}
