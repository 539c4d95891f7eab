import { findEquation } from '../equations/index.ts';
import { checkColeHopf } from '../exact/cole-hopf.ts';
import { damBreak } from '../exact/dam-break.ts';
import { conditional, num, substitute, subtract, ZERO } from '../formula/build.ts';
import { partsOf } from '../formula/complex.ts';
import { readDerivative } from '../formula/derivatives.ts';
import { differentiate } from '../formula/differentiate.ts';
import { constantOf, namesIn, type Expr } from '../formula/expr.ts';
import { withArguments } from '../formula/nonlocal.ts';
import { InputError } from '../numerics/errors.ts';
import { readBoundary } from '../problem/boundary.ts';
import { BracketScope, type Bracketed } from '../problem/bracketed.ts';
import { polarForm, splitData, splitEquations, splitQuantity } from '../problem/complex-fields.ts';
import { partNames, typedFields, typedName } from '../problem/complex-names.ts';
import { boundariesOf, partsOn, sidesOf, whereApplies } from '../problem/conditions.ts';
import { readDomain, readGauges, readOutput, readProbes } from '../problem/domain.ts';
import type { Equation } from '../problem/equation.ts';
import { writtenEquations } from '../problem/fields.ts';
import { readForcing, withForcing } from '../problem/forcing.ts';
import { hasStep } from '../problem/jumps.ts';
import { LIMITS } from '../problem/limits.ts';
import type { Model } from '../problem/model.ts';
import { checkNonlocals } from '../problem/nonlocal.ts';
import type { Formula, Problem } from '../problem/problem.ts';
import { Scope } from '../problem/scope.ts';
import { listOf } from '../problem/spelling.ts';
import { initialKey, requireFinite } from '../problem/survey.ts';
import { checkName, vocabularyOf } from '../problem/vocabulary.ts';
import { modelInXY } from './own-coordinates.ts';
import { checkDerivatives, idleNames } from './usage.ts';
import { validateProblem } from './validate.ts';

const EVERYTHING = ['x', 'y', 't', 'fields', 'complex'];

/** Checks a problem through, and gives the methods its formulas as trees. Throws an `InputError` at the first fault. */
export function prepare(input: unknown): Model {
  return modelInXY(validateProblem(input), modelOf);
}

function modelOf(problem: Problem): Model {
  const equation = findEquation(problem.equation) as Equation;
  const scope = new Scope(vocabularyOf(problem, equation));
  const { fields, complex } = scope.vocabulary;
  requireTimeSpan(problem, equation);
  const parameters = readParameters(equation, scope);
  const forcing = readForcing(problem, equation, (formula, key) =>
    scope.formula(formula, key, ['x', 'y', 't']),
  );
  const equations = splitEquations(readEquations(problem, equation, forcing, scope), scope);
  const domain = readDomain(problem, equation, scope);
  const probes = readProbes(problem, domain, scope);
  const model: Model = {
    problem,
    equation,
    fields,
    complex,
    ...domain,
    parameters,
    forcing,
    residuals: equations.map(({ residual }) => residual),
    equationKeys: equations.map(({ key }) => key),
    caputoOrders: scope.caputo.orders,
    initial: {},
    exact: typeof problem.exact === 'object' ? readFields(problem.exact, 'exact', fields, scope) : undefined,
    boundary: readBoundary(problem, scope, domain),
    brackets: [],
    bracketed: () => readBracketed(model, problem, scope),
    probes,
    gauges: readGauges(problem, domain, scope),
    invariants: [],
    expressions: readExpressions(problem, equation, scope),
    output: readOutput(problem, domain, probes, scope),
    warnings: [],
    number: (formula, key) => scope.number(formula, key),
  };
  model.initial = readInitial(model, scope);
  checkFinite(model);
  equation.check?.(model);
  if (problem.exact === 'cole-hopf') checkColeHopf(model);
  if (problem.exact === 'dam-break') model.exact = damBreak(model);
  checkExactSides(model);
  model.invariants = readInvariants(model, scope);
  checkNonlocals(model);
  model.brackets = checkDerivatives(model, scope);
  model.warnings.push(...idleNames(model, scope), ...scope.doubts);
  return model;
}

/** Typed equations without a time span are steady, unless they speak of time. */
function requireTimeSpan(problem: Problem, equation: Equation): void {
  if (!problem.equations || problem.domain.t) return;
  const names = namesIn(
    ...writtenEquations({ ...problem, domain: { ...problem.domain, t: [0, 1] } }, equation).flat(),
  );
  if (
    [...names].some(
      (name) => /(^|_[xy]*)t[xyt]*$/.test(name) && !Object.hasOwn(problem.parameters ?? {}, name),
    )
  )
    throw new InputError('domain.t', 'Give the interval of t, as in [0, 1].');
}

function readParameters(equation: Equation, scope: Scope): Record<string, Expr> {
  const entries = [...scope.vocabulary.parameters].map(([name, input]) => {
    const key = `parameters.${name}`;
    let expr = scope.parameter(name);
    if (Object.hasOwn(equation.parameters, name)) {
      const advice = equation.steady ? '' : ' The equation custom takes any coefficient.';
      expr = scope.restrict(expr, key, equation.parameters[name].variables ?? [], advice);
    }
    if (constantOf(expr) !== undefined) scope.number(input, key);
    return [name, expr];
  });
  return Object.fromEntries(entries);
}

function readEquations(
  problem: Problem,
  equation: Equation,
  forcing: Model['forcing'],
  scope: Scope,
): Expr[] {
  const { fields } = scope.vocabulary;
  return (problem.equations ?? equation.equations).map((text, i) => {
    const key = `equations[${i}]`;
    const [left, right] = scope.sides(text, key, EVERYTHING);
    const residual = subtract(left, withForcing(right, i, equation, forcing));
    for (const name of namesIn(...withArguments([residual]))) {
      const { x = 0, y = 0, t = 0 } = readDerivative(name, fields) ?? {};
      if (x + y > LIMITS.derivativeOrder || t > 2) {
        const limit = `up to order ${LIMITS.derivativeOrder} in space and 2 in time`;
        throw new InputError(
          key,
          `This has the derivative ${typedName(scope.vocabulary, name)}, but equations may have derivatives ${limit}.`,
        );
      }
    }
    return residual;
  });
}

function readBracketed(model: Model, problem: Problem, scope: Scope): Bracketed {
  const { equation, equationKeys, forcing } = model;
  const own = new BracketScope(scope, (expr, by) => Boolean(problem.equations) && hasStep(model, expr, by));
  const residuals = readEquations(problem, equation, forcing, own).flatMap((residual, k) => {
    const { re, im } = partsOf(residual);
    return [re, im].slice(0, equationKeys.filter((key) => key === `equations[${k}]`).length);
  });
  return { residuals, brackets: own.brackets };
}

function readFields(
  formulas: Record<string, Formula>,
  section: string,
  names: string[],
  scope: Scope,
): Record<string, Expr> {
  const { vocabulary } = scope;
  const typed = typedFields({ ...vocabulary, fields: names });
  const allowed = ['x', 'y', 't', ...(vocabulary.complex.length > 0 ? ['complex'] : [])];
  const entries = Object.entries(formulas).flatMap(([name, formula]) => {
    const key = `${section}.${name}`;
    if (!typed.includes(name)) throw new InputError(key, `There is no field ${name}. Give ${listOf(typed)}.`);
    return splitData(name, scope.formula(formula, key, allowed), vocabulary);
  });
  return Object.fromEntries(entries);
}

/** A field takes as many initial values as its order in time. Those left out come from `exact`. */
function readInitial({ problem, fields, residuals, exact, t }: Model, scope: Scope): Record<string, Expr> {
  if (!t) {
    if (problem.equations) return readFields(problem.initial ?? {}, 'initial', fields, scope);
    if (problem.initial)
      throw new InputError(
        'initial',
        'A steady problem has no initial condition. Remove it; parameters.guess starts the iteration.',
      );
    return {};
  }
  const derivatives = [...namesIn(...withArguments(residuals))].flatMap(
    (name) => readDerivative(name, fields) ?? [],
  );
  const order = (field: string): number =>
    Math.max(problem.equations ? 0 : 1, ...derivatives.map((d) => (d.field === field ? d.t : 0)));
  const names = fields.flatMap((field) => (order(field) === 2 ? [field, `${field}_t`] : [field]));
  const given = readFields(problem.initial ?? {}, 'initial', names, scope);
  const entries = names.flatMap((name) => {
    const field = fields.includes(name) ? name : name.slice(0, -'_t'.length);
    const expr =
      given[name] ?? (exact?.[field] && (name === field ? exact[field] : differentiate(exact[field], 't')));
    const typed = typedName(scope.vocabulary, name);
    if (!expr && order(field) > 0)
      throw new InputError(`initial.${typed}`, `Give ${typed} at the first time, as a formula or a number.`);
    return expr ? [[name, substitute(expr, { t: num(t[0]) })]] : [];
  });
  return Object.fromEntries(entries);
}

function readExpressions(problem: Problem, equation: Equation, scope: Scope): Record<string, Expr> {
  const { fields, complex } = scope.vocabulary;
  const parts = complex.flatMap((field) => Object.values(partNames(field)));
  const taken = ['x', 'y', 't', ...fields, ...complex, ...parts];
  const reserved = [...taken, ...Object.keys(equation.expressions ?? {})];
  for (const name of Object.keys(problem.expressions ?? {})) checkName(name, `expressions.${name}`, reserved);
  const stored = complex.flatMap((field) => polarForm(field));
  for (const [name, formula] of Object.entries({ ...equation.expressions, ...problem.expressions })) {
    const key = `expressions.${name}`;
    const expr = scope.formula(formula, key, EVERYTHING);
    for (const entry of [...splitQuantity(name, expr), ...polarForm(name, expr)]) {
      checkName(entry[0], key, [...taken, ...stored.map(([other]) => other)]);
      stored.push(entry);
    }
  }
  return Object.fromEntries(stored);
}

/** The user's invariant replaces the equation's of the same name. */
function readInvariants(model: Model, scope: Scope): Model['invariants'] {
  const own = Object.entries(model.problem.invariants ?? {}).flatMap(([name, formula]) => {
    if (name === '' || name === 't')
      throw new InputError(`invariants.${name}`, 'Give this invariant another name.');
    const parts = splitQuantity(name, scope.formula(formula, `invariants.${name}`, EVERYTHING));
    return parts.map(([part, integrand]) => ({ name: part, integrand }));
  });
  const standard = model.equation.invariants?.(model) ?? [];
  return [...standard.filter(({ name }) => !own.some((invariant) => invariant.name === name)), ...own];
}

function checkFinite(model: Model): void {
  for (const name of Object.keys(model.equation.parameters))
    requireFinite(model, model.parameters[name], `parameters.${name}`);
  for (const [name, expr] of Object.entries(model.forcing)) requireFinite(model, expr, `forcing.${name}`);
  for (const [name, expr] of Object.entries(model.exact ?? {}))
    requireFinite(model, expr, `exact.${typedName(model, name)}`);
  for (const [name, expr] of Object.entries(model.initial))
    requireFinite(model, expr, initialKey(model, name));
  for (const side of model.region ? [] : sidesOf(model)) {
    for (const part of partsOn(model, side)) {
      const applies = whereApplies(model, side, part);
      for (const { key, residual, linear } of part.conditions)
        requireFinite(model, conditional(applies, linear?.value ?? residual, ZERO), key, side);
    }
  }
}

function checkExactSides(model: Model): void {
  const [lacking] = typedFields({ ...model, fields: model.fields.filter((field) => !model.exact?.[field]) });
  if (lacking && boundariesOf(model).some(({ kind }) => kind === 'exact')) {
    throw new InputError(
      `exact.${lacking}`,
      `A side is "exact", so every field needs an exact solution. Give one for ${lacking}.`,
    );
  }
}
