// Nonlocal terms in the form that the spaces take. A multiplier becomes a mark on a field's derivative, `u_xx@1`. Where
// it acts on anything else, that becomes a further field. An integral or a value at a point becomes a `Functional`.
import { onExact } from '../exact/insert-exact.ts';
import { add, callNative, multiply, name, num, ONE, substitute, subtract, ZERO } from '../formula/build.ts';
import {
  constantOf,
  dependsOn,
  isZero,
  namesIn,
  visit,
  type Expr,
  type FourierSymbol,
  type Native,
  type Nonlocal,
} from '../formula/expr.ts';
import { applyNonlocal, nonlocalsIn, replaceNonlocals } from '../formula/nonlocal.ts';
import { boundariesOf } from '../problem/conditions.ts';
import type { Model } from '../problem/model.ts';
import { summands, sumOf } from './summands.ts';

/** A number that depends on the whole solution. Formulas read it as they would a function of t. */
export interface Functional {
  /** Absent for the integral over the domain. */
  point?: { x: number; y?: number };
  argument: Expr;
  /** That of the initial data, except while a space evaluates the equations at another state. */
  value: number;
}

/** The name of the calls that read functionals. No user's name has a prime. */
const FUNCTIONAL = 'functional′';
/** To the formulas, a functional is a number that is held fixed. */
const HELD: Native = { evaluate: () => 0, derivative: () => HELD };

export function readsFunctional(expr: Expr): boolean {
  let found = false;
  visit(expr, (node) => (found ||= node.kind === 'call' && node.name === FUNCTIONAL));
  return found;
}

/** Splits `u_xx@2` into `u_xx` and the number of its multiplier, which is 0 for none. */
export function readMark(text: string): [stem: string, multiplier: number] {
  const [stem, mark = 0] = text.split('@');
  return [stem, Number(mark)];
}

export function marked(stem: string, multiplier: number): string {
  return multiplier ? `${stem}@${multiplier}` : stem;
}

export class NonlocalTerms {
  readonly multipliers: FourierSymbol[] = [];
  readonly functionals: Functional[] = [];
  /** The further fields. Each equals its argument. */
  readonly auxiliary: { field: string; residual: Expr; initial: Expr }[] = [];
  private readonly lowered = new Map<string, Expr>();

  constructor(private readonly model: Model) {
    const conditions = boundariesOf(model).flatMap((part) => part.conditions);
    for (const [text, term] of nonlocalsIn(...model.residuals, ...conditions.map(({ residual }) => residual)))
      this.lowered.set(
        text,
        term.operator.kind === 'multiplier'
          ? this.multiplied(term.operator.symbol, term.argument)
          : this.measured(term),
      );
  }

  /** One of the model's equations or conditions, with its nonlocal terms replaced. */
  lower(expr: Expr): Expr {
    return replaceNonlocals(expr, (_, text) => this.lowered.get(text) as Expr);
  }

  private multiplied(symbol: FourierSymbol, argument: Expr): Expr {
    const parts = summands(this.lower(argument));
    const isTerm = (expr: Expr): boolean => expr.kind === 'name' && !dependsOn(expr, 'x', 'y', 't');
    const rest = sumOf(parts.filter(({ expr }) => !isTerm(expr) && expr !== ONE));
    const field = `w′${this.auxiliary.length + 1}`;
    if (!isZero(rest))
      this.auxiliary.push({ field, residual: subtract(name(field), rest), initial: this.atFirst(rest) });
    const level = constantOf(sumOf(parts.filter(({ expr }) => expr === ONE))) ?? 0;
    return [
      ...parts.filter(({ expr }) => isTerm(expr)),
      ...(isZero(rest) ? [] : [{ factor: 1, expr: name(field) }]),
    ]
      .map(({ factor, expr }) => multiply(num(factor), this.withMultiplier([...namesIn(expr)][0], symbol)))
      .reduce(add, num(level * symbol(0, 0).re));
  }

  /** One multiplier after another is the product of their symbols. */
  private withMultiplier(term: string, symbol: FourierSymbol): Expr {
    const [stem, earlier] = readMark(term);
    const inner = this.multipliers[earlier - 1];
    const product: FourierSymbol = (kx, ky) => {
      const [a, b] = [symbol(kx, ky), inner(kx, ky)];
      return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
    };
    return name(marked(stem, this.multipliers.push(earlier ? product : symbol)));
  }

  private measured({ operator, argument }: Nonlocal): Expr {
    const functional: Functional = {
      point: operator.kind === 'value' ? operator : undefined,
      argument: this.lower(argument),
      value: constantOf(this.atFirst(applyNonlocal(operator, argument))) || 0,
    };
    this.functionals.push(functional);
    return callNative(FUNCTIONAL, { evaluate: () => functional.value, derivative: () => HELD }, [name('t')]);
  }

  /** A formula on the initial data, or 0 if it needs more than those. */
  private atFirst(expr: Expr): Expr {
    const { model } = this;
    const initial = Object.fromEntries(model.fields.map((field) => [field, model.initial[field] ?? ZERO]));
    const known = substitute(onExact(model, expr, initial), { t: num(model.t?.[0] ?? 0) });
    return [...namesIn(known)].every((used) => used === 'x' || used === 'y') ? known : ZERO;
  }
}
