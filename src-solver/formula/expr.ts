import type { Interval } from '../numerics/interval.ts';

/** A formula as a tree. Trees are immutable and share branches, so walk them with `visit` or `transform`. */
export type Expr =
  | { readonly kind: 'number'; readonly value: number }
  /** A variable, a parameter, a field, a field's derivative such as `u_xx`, or a term such as `hilbert(u_xx)`. */
  | { readonly kind: 'name'; readonly name: string; readonly nonlocal?: Nonlocal }
  | { readonly kind: 'negate'; readonly args: readonly [Expr] }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly args: readonly [Expr, Expr] }
  /** The test, the value where it holds, and the value where it does not. */
  | { readonly kind: 'conditional'; readonly args: readonly [Expr, Expr, Expr] }
  /** A built-in function or, where `native` is set, a function of the problem's own such as imported data. */
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expr[]; readonly native?: Native }
  /** A bracket's derivative, `(D*u_x)_x`. The formulas of a `Model` have these expanded. */
  | { readonly kind: 'derivative'; readonly by: string; readonly args: readonly [Expr] };

export type Operator = '+' | '-' | '*' | '/' | '^' | '<' | '<=' | '>' | '>=' | '==' | '!=' | 'and' | 'or';

export interface Native {
  evaluate: (...args: number[]) => number;
  /** The partial derivative by one argument. */
  derivative: (argument: number) => Native;
  /** For a table: the positions of its samples, by argument. */
  knots?: number[][];
  /** For a sum of waves, which like a sine has no narrow pulse: bounds on it over a box. */
  bounds?: (...box: Interval[]) => Interval;
}

/**
 * A linear operator that looks at the whole domain, with what it is applied to. At one point such a term is as
 * unknown as a derivative is, so it stands in a formula as a name.
 */
export interface Nonlocal {
  operator: NonlocalOperator;
  argument: Expr;
}

export type NonlocalOperator = { spell(argument: string): string } & (
  | { kind: 'multiplier'; symbol: FourierSymbol }
  | { kind: 'integral' }
  | { kind: 'value'; x: number; y?: number }
);

/** What an operator multiplies the wave exp(i(kx x + ky y)) by. At −k it is the conjugate, so real fields stay real. */
export type FourierSymbol = (kx: number, ky: number) => { re: number; im: number };

export function childrenOf(expr: Expr): readonly Expr[] {
  return 'args' in expr ? expr.args : [];
}

/** Calls `action` once for each distinct node, children first. */
export function visit(expr: Expr, action: (node: Expr) => void, seen = new Set<Expr>()): void {
  if (seen.has(expr)) return;
  seen.add(expr);
  for (const child of childrenOf(expr)) visit(child, action, seen);
  action(expr);
}

/** Folds a tree from its leaves up, working out each shared branch once. */
export function transform<T>(
  expr: Expr,
  combine: (node: Expr, args: T[]) => T,
  done = new Map<Expr, T>(),
): T {
  if (done.has(expr)) return done.get(expr) as T;
  // With `map` in the place of this loop, the optimiser inlines the recursion, which takes longer than most solves.
  const children = childrenOf(expr);
  const args: T[] = [];
  for (let k = 0; k < children.length; k++) args.push(transform(children[k], combine, done));
  const result = combine(expr, args);
  done.set(expr, result);
  return result;
}

export function namesIn(...exprs: Expr[]): Set<string> {
  const names = new Set<string>();
  for (const expr of exprs) visit(expr, (node) => node.kind === 'name' && names.add(node.name));
  return names;
}

export function dependsOn(expr: Expr, ...names: string[]): boolean {
  const used = namesIn(expr);
  return names.some((name) => used.has(name));
}

/** Whether a formula varies, and with none but these names. */
export function dependsOnlyOn(expr: Expr, ...names: string[]): boolean {
  const used = [...namesIn(expr)];
  return used.length > 0 && used.every((name) => names.includes(name));
}

/** Whether a formula names nothing but x, y, t and these. */
export function isGivenBy(expr: Expr, names: string[] = []): boolean {
  return [...namesIn(expr)].every((name) => ['x', 'y', 't', ...names].includes(name));
}

/** The value of a formula that has been folded to a number. */
export function constantOf(expr: Expr): number | undefined {
  return expr.kind === 'number' ? expr.value : undefined;
}

export function isZero(expr: Expr): boolean {
  return constantOf(expr) === 0;
}
