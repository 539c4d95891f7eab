// Which fields of a typed problem are complex, and its formulas split into real ones.
import { call, name, subtract } from '../formula/build.ts';
import { isComplex, partsOf } from '../formula/complex.ts';
import { readDerivative, type Orders } from '../formula/derivatives.ts';
import { isZero, namesIn, type Expr } from '../formula/expr.ts';
import { withArguments } from '../formula/nonlocal.ts';
import { bestAssignment } from '../numerics/assignment.ts';
import { InputError } from '../numerics/errors.ts';
import type { Interval } from '../numerics/interval.ts';
import { partNames, realFieldsOf, typedFields, typedName } from './complex-names.ts';
import { writtenConditions } from './parts.ts';
import { statementsIn, type Extent } from './places.ts';
import type { Formula, Problem } from './problem.ts';
import { Scope, type Vocabulary } from './scope.ts';

type Term = Orders & { field: string };

/** In choosing the equation of a field, a derivative in time outweighs all those in space, and these the order typed. */
const WEIGHTS = { t: 100, space: 1, typedOrder: 0.01, absent: -1e4 };

/**
 * The vocabulary in which each field that i reaches has two parts. A field is reached when its equation, a condition
 * on it, its initial data or its exact solution is complex. That may make other equations complex in turn.
 */
export function withComplexFields(problem: Problem, vocabulary: Vocabulary): Vocabulary {
  if (!problem.equations) return vocabulary;
  const typed = typedFields(vocabulary);
  const readings = [vocabulary, ...withoutZeros(vocabulary)];
  const reached = new Set([
    ...vocabulary.complex,
    ...readings.flatMap((reading) => reachedFields(problem, new Scope(reading))),
  ]);
  const complex = typed.filter((field) => reached.has(field));
  if (complex.length === vocabulary.complex.length) return vocabulary;
  for (const field of complex) requireFreeNames(field, problem, typed);
  const fields = typed.flatMap((field) => realFieldsOf({ complex }, field));
  const operators = [...new Set([...vocabulary.operators, ...fields.map((field) => `${field}_n`)])];
  return withComplexFields(problem, { ...vocabulary, complex, fields, operators });
}

/** The b of 1 + i*b makes a field complex even where it is 0, so that a slider or a sweep keeps the same fields. */
function withoutZeros(vocabulary: Vocabulary): Vocabulary[] {
  const zeros = [...vocabulary.parameters].filter(([, value]) => Number(value) === 0);
  const ones = zeros.map(([parameter]) => [parameter, 1] as const);
  return zeros.length > 0
    ? [{ ...vocabulary, parameters: new Map([...vocabulary.parameters, ...ones]) }]
    : [];
}

function reachedFields(problem: Problem, scope: Scope): string[] {
  const { fields, operators } = scope.vocabulary;
  const allowed = ['x', 'y', 't', 'fields', 'complex', ...operators, ...fields.map((field) => `${field}_n`)];
  const data = [problem.initial, problem.exact].flatMap((formulas): [string, Formula][] =>
    typeof formulas === 'object' ? Object.entries(formulas) : [],
  );
  const byData = data.flatMap(([key, formula]) =>
    unlessFaulty(() =>
      isComplex(scope.formula(formula, `initial.${key}`, allowed)) ? [key.replace(/_t$/, '')] : [],
    ),
  );
  const conditions = Object.values(typeof problem.boundary === 'object' ? problem.boundary : {})
    .flatMap(writtenConditions)
    .flatMap((text) =>
      unlessFaulty(() =>
        statementsIn(text, '', scope, boxOf(scope)).map(({ left, right }) =>
          subtract(scope.writeOut(left, '', allowed), scope.writeOut(right, '', allowed)),
        ),
      ),
    );
  const byConditions = conditions.filter(isComplex).flatMap((residual) => subjectOf(residual, scope));
  const residuals = unlessFaulty(() =>
    (problem.equations ?? []).map((text) => scope.sides(text, '', allowed).reduce(subtract)),
  );
  const byEquations = residuals.some(isComplex)
    ? subjectsOf(residuals, scope).filter((_, k) => isComplex(residuals[k]))
    : [];
  return [...byData, ...byConditions, ...byEquations];
}

/** The intervals at whose ends a condition such as u(0, t) = 1 may hold. A region need not give any. */
function boxOf(scope: Scope): Extent {
  const [x = [0, 0], y] = [scope.vocabulary.extent.x, scope.vocabulary.extent.y].map(
    (ends): Interval | undefined => ends && [scope.number(ends[0], ''), scope.number(ends[1], '')],
  );
  return { x, y };
}

/** A fault is reported when the problem is read in earnest, in its turn and at its key. */
function unlessFaulty<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The user's fields in a formula, with the orders of their derivatives. */
function termsOf(expr: Expr, { vocabulary }: Scope): Term[] {
  return [...namesIn(...withArguments([expr]))].flatMap((used) => {
    const term = readDerivative(used.replace(/_n$/, '_x'), vocabulary.fields);
    return term ? { ...term, field: typedName(vocabulary, term.field) } : [];
  });
}

function weightOf({ x, y, t }: Term): number {
  return WEIGHTS.t * t + WEIGHTS.space * (x + y);
}

/** The field that a condition is about: the one that it differentiates most, or else the first. */
function subjectOf(residual: Expr, scope: Scope): string | [] {
  return termsOf(residual, scope).sort((a, b) => weightOf(b) - weightOf(a))[0]?.field ?? [];
}

/** The field that each equation determines. */
function subjectsOf(residuals: Expr[], scope: Scope): string[] {
  const fields = typedFields(scope.vocabulary);
  const weights = residuals.map((residual, e) => {
    const terms = termsOf(residual, scope);
    return fields.map((field, f) => {
      const own = terms.filter((term) => term.field === field).map(weightOf);
      return Math.max(WEIGHTS.absent, ...own) + (e === f ? WEIGHTS.typedOrder : 0);
    });
  });
  return bestAssignment(weights).map((f) => fields[f]);
}

function requireFreeNames(field: string, problem: Problem, fields: string[]): void {
  for (const part of Object.values(partNames(field))) {
    const key = fields.includes(part) ? 'equations' : `parameters.${part}`;
    if (fields.includes(part) || Object.hasOwn(problem.parameters ?? {}, part))
      throw new InputError(key, `The name ${part} is taken, as ${field} is complex. Choose another.`);
  }
}

/** The real equations, each with the key of the typed one. That of a complex field gives two. */
export function splitEquations(residuals: Expr[], scope: Scope): { key: string; residual: Expr }[] {
  const { complex } = scope.vocabulary;
  const subjects = complex.length > 0 ? subjectsOf(residuals, scope) : [];
  return residuals.flatMap((residual, k) => {
    const key = `equations[${k}]`;
    const { re, im } = partsOf(residual);
    if (!complex.includes(subjects[k])) return { key, residual: re };
    if ([re, im].some((part) => termsOf(part, scope).length === 0)) {
      throw new InputError(
        key,
        `${subjects[k]} is complex, but this equation determines only one of its parts. Write it for ${subjects[k]} itself, or keep i out of its data.`,
      );
    }
    return [re, im].map((part) => ({ key, residual: part }));
  });
}

/** A field's formula under the names of its real fields. `typed` may be a rate, such as A_t. */
export function splitData(typed: string, expr: Expr, vocabulary: Vocabulary): [string, Expr][] {
  const field = typedFields(vocabulary).includes(typed) ? typed : typed.replace(/_t$/, '');
  const { re, im } = partsOf(expr);
  return realFieldsOf(vocabulary, field).map((part, k) => [part + typed.slice(field.length), k ? im : re]);
}

/** A quantity under its own name or, if it is complex, its two parts under theirs. */
export function splitQuantity(quantity: string, expr: Expr): [string, Expr][] {
  const names = partNames(quantity);
  const { re, im } = partsOf(expr);
  if (isZero(im)) return [[quantity, re]];
  return [
    [names.re, re],
    [names.im, im],
  ];
}

/** The modulus and the phase of a quantity, whose parts are by default the fields that are named after it. */
export function polarForm(quantity: string, expr?: Expr): [string, Expr][] {
  const names = partNames(quantity);
  const { re, im } = expr ? partsOf(expr) : { re: name(names.re), im: name(names.im) };
  if (isZero(im)) return [];
  return [
    [names.abs, call('hypot', re, im)],
    [names.arg, call('atan2', im, re)],
  ];
}
