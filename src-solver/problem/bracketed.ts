// The equations with their brackets as typed. The residuals of a `Model` have them expanded by the product rule, which
// hides the fluxes, and misses the point mass where a bracket's content jumps.
import { name, substitute } from '../formula/build.ts';
import { overParts } from '../formula/complex.ts';
import type { Variable } from '../formula/derivatives.ts';
import { totalDerivative } from '../formula/differentiate.ts';
import { isZero, namesIn, type Expr } from '../formula/expr.ts';
import { Scope } from './scope.ts';

/** The derivative of `content`, which stands in an equation under a name. Brackets within the content are expanded. */
export interface Bracket {
  name: string;
  by: Variable;
  content: Expr;
}

export interface Bracketed {
  /** In the order of the model's residuals. */
  residuals: Expr[];
  brackets: Bracket[];
}

/** Reads formulas as another scope does, but leaves each outermost derivative of a bracket as a name. */
export class BracketScope extends Scope {
  readonly brackets: Bracket[] = [];

  /** A derivative is kept too where `jumps` says that its formula does. */
  constructor(
    { vocabulary, caputo }: Scope,
    private readonly jumps: (expr: Expr, by: Variable) => boolean,
  ) {
    super(vocabulary, caputo);
  }

  /** The other scope has checked these formulas. */
  override restrict(expr: Expr, key: string, allowed: readonly string[], advice?: string): Expr {
    return allowed.includes('fields') ? expr : super.restrict(this.expanded(expr), key, allowed, advice);
  }

  protected override differentiate(expr: Expr, letters: string, key: string, isBracket = false): Expr {
    // The pressure p may be a formula in the fields, and p_x is then the derivative of a flux.
    const { variables } = this.vocabulary;
    const isFlux = expr.kind !== 'name' && [...namesIn(expr)].some((used) => !variables.includes(used));
    const isStep = (): boolean =>
      letters.length === 1 && expr.kind !== 'name' && this.jumps(expr, letters as Variable);
    if (!letters || !(isBracket || isFlux || isStep()))
      return super.differentiate(this.expanded(expr), letters, key);
    const inner = super.differentiate(this.expanded(expr), letters.slice(0, -1), key);
    return overParts(inner, (content) => {
      if (isZero(content)) return content;
      const bracket = { name: `[${this.brackets.length}]`, by: letters.at(-1) as Variable, content };
      this.brackets.push(bracket);
      return name(bracket.name);
    });
  }

  protected override operate(callee: string, args: Expr[], key: string): Expr {
    return super.operate(
      callee,
      args.map((arg) => this.expanded(arg)),
      key,
    );
  }

  private expanded(expr: Expr): Expr {
    return expandBrackets(expr, this.brackets, this.vocabulary.fields);
  }
}

/** Writes some brackets out by the product rule. */
export function expandBrackets(expr: Expr, brackets: Bracket[], fields: string[]): Expr {
  const derivatives = brackets.map((one) => [one.name, totalDerivative(one.content, one.by, fields)]);
  return substitute(expr, Object.fromEntries(derivatives));
}
