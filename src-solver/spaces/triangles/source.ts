import { compileLoop } from '../../formula/compile.ts';
import type { Expr } from '../../formula/expr.ts';

/** Formulas at many points, given an array for each name. */
export function atPoints(exprs: Expr[], names: string[]): (...arrays: Float64Array[]) => Float64Array[] {
  const loop = compileLoop(exprs, names, []);
  return (...arrays) => {
    const out = exprs.map(() => new Float64Array(arrays[0].length));
    loop(out, arrays, []);
    return out;
  };
}
