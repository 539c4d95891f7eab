// Formulas in the fields, compiled for whole arrays of points.
import { compileLoop, type Loop } from '../formula/compile.ts';
import { visit, type Expr } from '../formula/expr.ts';
import { termsIn, type Term } from './system.ts';

/** The work of some formulas at one point. The `cheap` functions count as arithmetic. */
export function pointCost(exprs: Expr[], cheap: string[] = []): number {
  let cost = 0;
  const seen = new Set<Expr>();
  for (const expr of exprs)
    visit(expr, (node) => (cost += node.kind === 'call' && !cheap.includes(node.name) ? 20 : 0.5), seen);
  return cost;
}

export class Pointwise {
  readonly terms: Term[];
  /** The work for one point. */
  readonly cost: number;
  private readonly loop: Loop;
  private readonly time = [0];

  constructor(
    readonly exprs: Expr[],
    fields: string[],
    terms = termsIn(exprs, fields),
  ) {
    this.terms = terms;
    this.loop = compileLoop(exprs, [...terms.map(({ name }) => name), 'x', 'y'], ['t']);
    this.cost = pointCost(exprs);
  }

  /** Room for the terms at some points, followed by those points' coordinates. */
  inputs(x: Float64Array, y: Float64Array = x): Float64Array[] {
    return [...this.terms.map(() => new Float64Array(x.length)), x, y];
  }

  outputs(count: number): Float64Array[] {
    return this.exprs.map(() => new Float64Array(count));
  }

  evaluate(out: Float64Array[], inputs: Float64Array[], t: number): void {
    this.time[0] = t;
    this.loop(out, inputs, this.time);
  }
}
