// Formulas at the cells or the faces of a lattice: at all of them, or at a chosen few.
import { name, substitute, subtract } from '../../../formula/build.ts';
import { cheapened } from '../../../formula/cheapen.ts';
import { compileLoop, type Loop } from '../../../formula/compile.ts';
import { namesIn, type Expr } from '../../../formula/expr.ts';
import type { Roots } from '../../../formula/solve.ts';
import { pointCost } from '../../../system/pointwise.ts';

/** The arrays that the names of some formulas stand for. */
export type NamedArrays = Record<string, Float64Array>;

/** After a name, these mean its value below a face and above it. */
export const MARKS = ['-', '+'];

const MOST_NEWTON_STEPS = 50;
/** Newton's method converges quadratically, so a change of this share of the values leaves only rounding. */
const CONVERGED = 1e-9;

/** A formula with a mark after each of these names. */
export function onSide(expr: Expr, names: string[], mark: string): Expr {
  return substitute(expr, Object.fromEntries(names.map((own) => [own, name(own + mark)])));
}

export class CellFormulas {
  /** The work at one point. */
  readonly cost: number;
  private readonly inputs: Float64Array[];
  private readonly loop: Loop;
  private gathered: Float64Array[] = [];
  private results: Float64Array[] = [];

  constructor(
    private readonly exprs: Expr[],
    arrays: NamedArrays,
    scalars: string[] = [],
  ) {
    const names = [...namesIn(...exprs)].filter((used) => used !== 't' && !scalars.includes(used));
    this.inputs = names.map((used) => arrays[used]);
    const formulas = cheapened(exprs);
    this.cost = pointCost(formulas, ['abs', 'min', 'max', 'sqrt']);
    this.loop = compileLoop(formulas, names, ['t', ...scalars]);
  }

  /** Fills `out`, whose arrays line up with those of the names. */
  fill(out: Float64Array[], t: number, scalars: number[] = []): void {
    this.loop(out, this.inputs, [t, ...scalars]);
  }

  /** The values at some places, in arrays that the next call overwrites. */
  at(places: ArrayLike<number>, t: number, scalars: number[] = []): Float64Array[] {
    const count = places.length;
    if (!(this.results[0]?.length >= count)) {
      this.gathered = this.inputs.map(() => new Float64Array(count));
      this.results = this.exprs.map(() => new Float64Array(count));
    }
    const { inputs, gathered, results } = this;
    for (let n = 0; n < inputs.length; n++) {
      for (let k = 0; k < count; k++) gathered[n][k] = inputs[n][places[k]];
    }
    // The first array sets the length of the loop.
    this.loop(
      results.map((own, n) => (n === 0 ? own.subarray(0, count) : own)),
      gathered,
      [t, ...scalars],
    );
    return results;
  }
}

/** Solves equations point by point. The arrays of the unknowns hold the first guess, and then the roots. */
export class CellRoots {
  private readonly formulas: CellFormulas;
  private readonly isExact: boolean;
  private readonly unknowns: Float64Array[];

  constructor({ values, isExact }: Roots, unknowns: string[], arrays: NamedArrays, scalars: string[] = []) {
    this.isExact = isExact;
    this.formulas = new CellFormulas(
      isExact ? values : values.map((next, k) => subtract(next, name(unknowns[k]))),
      arrays,
      scalars,
    );
    this.unknowns = unknowns.map((unknown) => arrays[unknown]);
  }

  /** Returns whether they were found. */
  solveAt(places: ArrayLike<number>, t: number, scalars: number[] = []): boolean {
    const { isExact, unknowns } = this;
    for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
      const found = this.formulas.at(places, t, scalars);
      let isConverged = true;
      for (let n = 0; n < unknowns.length; n++) {
        let [change, size] = [0, 0];
        for (let k = 0; k < places.length; k++) {
          const value = isExact ? found[n][k] : unknowns[n][places[k]] + found[n][k];
          unknowns[n][places[k]] = value;
          change = Math.max(change, Math.abs(found[n][k]));
          size = Math.max(size, Math.abs(value));
        }
        if (!(size < Infinity)) return false;
        isConverged &&= isExact || change <= CONVERGED * size;
      }
      if (isConverged) return true;
    }
    return false;
  }
}
