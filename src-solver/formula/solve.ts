// Small systems of equations, solved in formulas.
import { divide, multiply, name, negate, substitute, subtract, ZERO } from './build.ts';
import { differentiate } from './differentiate.ts';
import { dependsOn, type Expr } from './expr.ts';
import { isLinear } from './linearity.ts';

/** A⁻¹ B by Gauss–Jordan elimination. It does not pivot, so the diagonal of A must carry it. */
export function leftDivided(a: Expr[][], b: Expr[][]): Expr[][] {
  let rows = a.map((row, i) => [...row, ...b[i]]);
  for (let k = 0; k < a.length; k++) {
    const pivot = rows[k].map((entry) => divide(entry, rows[k][k]));
    rows = rows.map((row, i) =>
      i === k ? pivot : row.map((entry, j) => subtract(entry, multiply(row[k], pivot[j]))),
    );
  }
  return rows.map((row) => row.slice(a.length));
}

/** The derivative of each formula by each name. */
export function partialsOf(exprs: Expr[], names: string[]): Expr[][] {
  return exprs.map((expr) => names.map((by) => differentiate(expr, by)));
}

export interface Roots {
  /** One for each unknown. */
  values: Expr[];
  /** Otherwise the values are one step of Newton's method, from the unknowns as they are. */
  isExact: boolean;
}

/** Where the residuals vanish. Residual k must hold unknown k. */
export function rootsOf(residuals: Expr[], unknowns: string[]): Roots {
  const exact = bySubstitution(residuals, unknowns);
  if (exact) return { values: exact, isExact: true };
  const steps = leftDivided(
    partialsOf(residuals, unknowns),
    residuals.map((residual) => [residual]),
  );
  return { values: unknowns.map((unknown, k) => subtract(name(unknown), steps[k][0])), isExact: false };
}

/** Succeeds if one residual after another is linear in the only unknown that it still holds. */
function bySubstitution(residuals: Expr[], unknowns: string[]): Expr[] | undefined {
  const found: Record<string, Expr> = {};
  for (let open = unknowns; open.length > 0;) {
    const own = (unknown: string): Expr => residuals[unknowns.indexOf(unknown)];
    const next = open.find(
      (unknown) =>
        isLinear(own(unknown), [unknown]) &&
        open.every((other) => other === unknown || !dependsOn(own(unknown), other)),
    );
    if (!next) return undefined;
    const value = divide(negate(substitute(own(next), { [next]: ZERO })), differentiate(own(next), next));
    found[next] = substitute(value, found);
    open = open.filter((unknown) => unknown !== next);
  }
  return unknowns.map((unknown) => found[unknown]);
}
