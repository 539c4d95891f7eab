import { compileLoop } from '../formula/compile.ts';
import type { Expr } from '../formula/expr.ts';
import type { Grid } from '../grid/grid.ts';
import { coordinates, nodeCount } from '../grid/nodes.ts';
import type { Model } from '../problem/model.ts';
import { initialKey, notFinite } from '../problem/survey.ts';

/** A formula in x, y and t at the nodes. With a `key`, a value that is not finite is bad input at that key. */
export function sample(expr: Expr, grid: Grid, t = 0, key?: string): Float64Array {
  const { x, y } = coordinates(grid);
  const values = new Float64Array(nodeCount(grid));
  compileLoop([expr], ['x', 'y'], ['t'])([values], [x, y ?? x], [t]);
  const fault = key ? values.findIndex((value) => !Number.isFinite(value)) : -1;
  if (key && fault >= 0) throw notFinite(key, { x: x[fault], y: y?.[fault] });
  return values;
}

/** The fields at the first time, in the order of `model.fields`. */
export function initialValues(model: Model, grid: Grid): Float64Array[] {
  return model.fields.map((field) => sample(model.initial[field], grid, 0, initialKey(model, field)));
}
