// Reads hilbert(…), fractionalLaplacian(…), multiplier(…), integral(…) and valueAt(…).
import { add, multiply, name, num, substitute, subtract } from '../formula/build.ts';
import { fromParts, isComplex } from '../formula/complex.ts';
import { readDerivative } from '../formula/derivatives.ts';
import { OPERATOR_ARITIES } from '../formula/dialects.ts';
import { differentiate } from '../formula/differentiate.ts';
import {
  constantOf,
  dependsOn,
  namesIn,
  type Expr,
  type FourierSymbol,
  type Nonlocal,
  type NonlocalOperator,
} from '../formula/expr.ts';
import { applyNonlocal, nonlocalsIn, withArguments } from '../formula/nonlocal.ts';
import { print } from '../formula/print.ts';
import { InputError } from '../numerics/errors.ts';
import { lengthOf, type Interval } from '../numerics/interval.ts';
import type { Side } from '../region/kinds.ts';
import { boundariesOf, isPeriodic, partsOn, sidesOf } from './conditions.ts';
import type { Boundary, Model } from './model.ts';
import { ofKnownData, type DataExtent } from './nonlocal-data.ts';
import type { Formula, Problem } from './problem.ts';
import type { Scope } from './scope.ts';
import { brief } from './spelling.ts';
import { symbolsOf, WAVENUMBERS } from './symbol.ts';

export function isNonlocal(callee: string): boolean {
  return callee !== 'caputo' && OPERATOR_ARITIES.has(callee);
}

/** The names that stand for wavenumbers, in a problem that has a multiplier and no other use for them. */
export function wavenumbersOf(problem: Problem, taken: string[]): string[] {
  const { equations, parameters, initial, exact, invariants, expressions } = problem;
  const formulas = JSON.stringify([equations, parameters, initial, exact, invariants, expressions]);
  return /multiplier/i.test(formulas) ? WAVENUMBERS.filter((name) => !taken.includes(name)) : [];
}

export function readNonlocal(callee: string, args: Expr[], key: string, scope: Scope): Expr {
  if (callee === 'multiplier') return readMultiplier(args, key, scope);
  const [argument] = args;
  const operator = operatorOf(callee, args, key, scope);
  const term = applyNonlocal(operator, argument);
  // The integral of a formula in x and y is a number, and may stand wherever a number may.
  const isNumber =
    operator.kind !== 'multiplier' && [...namesIn(argument)].every((name) => name === 'x' || name === 'y');
  return isNumber ? evaluateNonlocals(term, key, scope) : term;
}

function readMultiplier([written, argument]: Expr[], key: string, scope: Scope): Expr {
  const { operators, complex } = scope.vocabulary;
  const [a, b] = symbolsOf(withValues(written, scope), extentOf(key, scope), key, operators);
  const spell = (text: string): string => `multiplier(${print(written)}, ${text})`;
  if (!b) return applyNonlocal({ kind: 'multiplier', symbol: a, spell }, argument);
  if (!isComplex(written) && complex.length === 0) {
    throw new InputError(
      key,
      'This symbol differs at k and at −k, so it would make a real field complex. Write abs(k) for the size of the wavenumber, or i*k for the symbol of a derivative.',
    );
  }
  return fromParts({
    re: applyNonlocal({ kind: 'multiplier', symbol: a, spell: (text) => `real(${spell(text)})` }, argument),
    im: applyNonlocal({ kind: 'multiplier', symbol: b, spell: (text) => `imag(${spell(text)})` }, argument),
  });
}

function operatorOf(callee: string, args: Expr[], key: string, scope: Scope): NonlocalOperator {
  const constant = (expr: Expr, what: string): number => {
    const value = constantOf(withValues(expr, scope)) ?? NaN;
    if (!Number.isFinite(value)) throw new InputError(key, `The ${what} of ${callee} must be a constant.`);
    return value;
  };
  const spell = (argument: string): string =>
    `${callee}(${[argument, ...args.slice(1).map(print)].join(', ')})`;
  const multiplier = (symbol: FourierSymbol): NonlocalOperator => ({ kind: 'multiplier', spell, symbol });
  const extent = extentOf(key, scope);
  switch (callee) {
    case 'integral':
      return { kind: 'integral', spell };
    case 'hilbert':
      return multiplier((kx) => ({ re: 0, im: -Math.sign(kx) }));
    case 'fractionalLaplacian': {
      const power = constant(args[1], 'power');
      // A negative power has no value for the mean, which is left out.
      return multiplier((kx, ky) => ({
        re: kx || ky || !power ? Math.hypot(kx, ky) ** (2 * power) : 0,
        im: 0,
      }));
    }
    default: {
      const intervals = extent.y ? [extent.x, extent.y] : [extent.x];
      if (args.length !== intervals.length + 1)
        throw new InputError(key, `Write ${extent.y ? 'valueAt(u, x, y)' : 'valueAt(u, x)'} on this domain.`);
      const [x, y] = intervals.map((interval, d) => inside(constant(args[d + 1], 'point'), interval, key));
      return { kind: 'value', spell, x, y };
    }
  }
}

/** A manufactured source keeps the names of its constants, but an operator needs their values. */
function withValues(expr: Expr, scope: Scope): Expr {
  const values = [...namesIn(expr)].flatMap((used) => {
    if (scope.vocabulary.parameters.has(used)) return [[used, withValues(scope.parameter(used), scope)]];
    return used === 'pi' ? [[used, num(Math.PI)]] : [];
  });
  return substitute(expr, Object.fromEntries(values));
}

function inside(point: number, [from, to]: Interval, key: string): number {
  if (Math.max(from - point, point - to) <= 1e-12 * (to - from)) return Math.min(to, Math.max(from, point));
  throw new InputError(
    key,
    `The point ${brief(point)} of valueAt lies outside the domain. Choose one from ${brief(from)} to ${brief(to)}.`,
  );
}

function extentOf(key: string, scope: Scope): DataExtent {
  if (key.startsWith('domain'))
    throw new InputError(key, 'A nonlocal term needs the domain, so it cannot define it.');
  const valueOf = (end: Formula, own: string): number =>
    constantOf(withValues(scope.formula(end, own, scope.vocabulary.operators), scope)) ?? NaN;
  const [x, y] = (['x', 'y'] as const).map((variable) =>
    scope.vocabulary.extent[variable]?.map((end, k) => valueOf(end, `domain.${variable}[${k}]`)),
  ) as (Interval | undefined)[];
  if (!x || 'region' in scope.vocabulary.extent)
    throw new InputError(key, 'A nonlocal term needs an interval or a rectangle.');
  return { x, y };
}

/** Turns the nonlocal terms of a formula that has no fields into functions of x, y and t. */
export function evaluateNonlocals(expr: Expr, key: string, scope: Scope): Expr {
  return nonlocalsIn(expr).size > 0 ? ofKnownData(expr, extentOf(key, scope)) : expr;
}

/**
 * A condition such as integral(u) = 1 says nothing of its own side, but the spaces need a local part to solve with.
 * So it gains u − valueAt(u, side), which is 0 there.
 */
function anchorConditions(model: Model, side: Side, { conditions }: Boundary): void {
  conditions.forEach(({ key, residual }, c) => {
    const terms = nonlocalsIn(residual);
    const fieldsIn = (...exprs: Expr[]): string[] =>
      [...namesIn(...exprs)].flatMap((used) => readDerivative(used, model.fields)?.field ?? []);
    if (terms.size === 0 || fieldsIn(residual).length > 0) return;
    const [field] = fieldsIn(...withArguments([residual]));
    if (model.y || !field)
      throw new InputError(
        key,
        `This condition must name a field on its own side, as in "${model.fields[0]} = …".`,
      );
    const [text, { operator }] = [...terms].find(([used]) => dependsOn(residual, used)) as [string, Nonlocal];
    const x = model.x[side === 'left' ? 0 : 1];
    const there = applyNonlocal({ kind: 'value', x, spell: () => `valueAt(${field}, ${x})` }, name(field));
    const weight = multiply(
      num(operator.kind === 'integral' ? lengthOf(model.x) : 1),
      differentiate(residual, text),
    );
    conditions[c] = { key, residual: add(residual, multiply(weight, subtract(name(field), there))) };
  });
}

/** A multiplier acts on Fourier modes, which only a periodic domain has. */
export function checkNonlocals(model: Model): void {
  if (isPeriodic(model)) return;
  for (const side of sidesOf(model))
    for (const part of partsOn(model, side)) anchorConditions(model, side, part);
  const conditions = boundariesOf(model).flatMap((part) => part.conditions);
  const formulas: (readonly [string, Expr])[] = [
    ...model.residuals.map(
      (expr, k) => [model.problem.equations ? model.equationKeys[k] : 'parameters', expr] as const,
    ),
    ...conditions.map(({ key, residual }) => [key, residual] as const),
    ...model.invariants.map(({ name, integrand }) => [`invariants.${name}`, integrand] as const),
    ...Object.entries(model.expressions).map(([name, expr]) => [`expressions.${name}`, expr] as const),
  ];
  for (const [key, expr] of formulas) {
    const found = [...nonlocalsIn(expr)].find(([, { operator }]) => operator.kind === 'multiplier');
    if (!found) continue;
    throw new InputError(
      key,
      `${/hilbert|fractionalLaplacian|multiplier/.exec(found[0])?.[0]} acts on Fourier modes, so it needs periodic sides. Between walls it has several definitions, with different solutions. Make the domain periodic, and wide enough for the solution to fade towards its ends.`,
    );
  }
}
