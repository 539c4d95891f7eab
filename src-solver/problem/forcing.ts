// The terms that a problem's `forcing` adds to the right sides of its named equation.
import { add, substitute } from '../formula/build.ts';
import { isZero, type Expr } from '../formula/expr.ts';
import { parse } from '../formula/parse.ts';
import { InputError } from '../numerics/errors.ts';
import type { Equation } from './equation.ts';
import type { Formula, Problem } from './problem.ts';
import { listOf } from './spelling.ts';

/** The problem's forcing by name, without what is 0. */
export function readForcing(
  problem: Problem,
  equation: Equation,
  read: (formula: Formula, key: string) => Expr,
): Record<string, Expr> {
  const known = Object.keys(equation.forcing ?? {});
  const entries = Object.entries(problem.forcing ?? {}).map(([name, formula]) => {
    const key = `forcing.${name}`;
    if (known.includes(name)) return [name, read(formula, key)] as const;
    throw new InputError(
      key,
      known.length > 0
        ? `The equation ${equation.name} has no ${name}. It takes ${listOf(known)}.`
        : 'Only shallow-water and shallow-water-2d take a forcing. Type the term into an equation of your own.',
    );
  });
  return Object.fromEntries(entries.filter(([, expr]) => !isZero(expr)));
}

/** The right side of equation k with the terms of the forcing. */
export function withForcing(right: Expr, k: number, equation: Equation, forcing: Record<string, Expr>): Expr {
  return Object.entries(equation.forcing ?? {})
    .filter(([name]) => forcing[name])
    .map(([name, { terms }]) => substitute(parse(terms[k]), { [name]: forcing[name] }))
    .reduce(add, right);
}
