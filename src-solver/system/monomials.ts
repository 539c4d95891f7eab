// A formula as a sum of products, to tell its terms by their form.
import { divide, multiply, ONE, subtract } from '../formula/build.ts';
import { dependsOn, isZero, type Expr } from '../formula/expr.ts';
import { cancels } from '../formula/identity.ts';

export interface Monomial {
  constant: number;
  /** None of them is a number, a product or a quotient. */
  factors: { expr: Expr; divides: boolean }[];
}

/** Two numbers that come from the same formula, rearranged, differ by less than this share. */
const ROUNDING = 1e-13;

/** Multiplies out the brackets that hold one of the `names`. The others stay whole. */
export function monomials(expr: Expr, names: string[] = [], divides = false): Monomial[] {
  const negated = (terms: Monomial[]): Monomial[] =>
    terms.map((term) => ({ ...term, constant: -term.constant }));
  if (isZero(expr) && !divides) return [];
  if (expr.kind === 'number') return [{ constant: divides ? 1 / expr.value : expr.value, factors: [] }];
  if (expr.kind === 'negate') return negated(monomials(expr.args[0], names, divides));
  if (expr.kind === 'binary') {
    const { operator, args } = expr;
    if (operator === '*' || operator === '/') {
      const right = monomials(args[1], names, divides !== (operator === '/'));
      return monomials(args[0], names, divides).flatMap((a) =>
        right.map((b) => ({ constant: a.constant * b.constant, factors: [...a.factors, ...b.factors] })),
      );
    }
    if ((operator === '+' || operator === '-') && !divides && dependsOn(expr, ...names)) {
      const [left, right] = args.map((arg) => monomials(arg, names));
      return [...left, ...(operator === '+' ? right : negated(right))];
    }
  }
  return [{ constant: 1, factors: [{ expr, divides }] }];
}

export function productOf(factors: Monomial['factors']): Expr {
  return factors.reduce((product, { expr, divides }) => (divides ? divide : multiply)(product, expr), ONE);
}

export function areClose(a: number, b: number): boolean {
  return Math.abs(a - b) <= ROUNDING * Math.abs(b);
}

/** The number that `of` must be multiplied by to give `expr`, if they differ by no more than that. */
export function ratioOf(expr: Expr, of: Expr): number | undefined {
  const [[a], [b]] = [expr, of].map((formula) => monomials(formula));
  if (!a || !b) return undefined;
  return cancels(subtract(productOf(a.factors), productOf(b.factors))) ? a.constant / b.constant : undefined;
}

/** Whether two formulas differ by rounding alone. */
export function areAlike(a: Expr, b: Expr): boolean {
  return cancels(subtract(a, b)) || areClose(ratioOf(a, b) ?? NaN, 1);
}
