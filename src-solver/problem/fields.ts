// Which names of a problem are its fields, and its equations as they read once that is known.
import { GREEK_NAMES } from '../formula/dialects.ts';
import { readDerivative } from '../formula/derivatives.ts';
import { namesIn, type Expr } from '../formula/expr.ts';
import { roleOf, type Notation } from '../formula/notation.ts';
import { parse, parseEquation, parseSides } from '../formula/parse.ts';
import { FormulaError } from '../formula/tokens.ts';
import { InputError, UnknownName } from '../numerics/errors.ts';
import { ratesUnderCaputo } from './caputo.ts';
import type { Equation } from './equation.ts';
import { readForcing, withForcing } from './forcing.ts';
import type { Problem } from './problem.ts';
import { at } from './scope.ts';
import { listOf } from './spelling.ts';

/** A typed equation is steady if the problem has no time span. */
export function isSteady({ domain }: Problem, equation: Equation): boolean {
  return equation.steady ?? (equation.equations.length === 0 && domain?.t === undefined);
}

export function variablesOf(problem: Problem, equation: Equation): string[] {
  const { domain } = problem;
  const region = domain?.region;
  const planar = equation.dimension === 2 || (equation.dimension === 'any' && Boolean(domain?.y ?? region));
  const polar = region && [region, ...(region.holes ?? [])].some((shape) => 'polar' in shape);
  return [
    'x',
    ...(planar ? ['y'] : []),
    ...(isSteady(problem, equation) ? [] : ['t']),
    ...(polar ? ['theta'] : []),
  ];
}

/** Without `fields`, it serves to look for them. */
export function notationOf(problem: Problem, equation: Equation, fields?: string[]): Notation {
  const given = new Map(Object.entries(problem.parameters ?? {}));
  const found = new Map<string, string[]>();
  const notation: Notation = {
    variables: variablesOf(problem, equation),
    fields,
    parameters: [...new Set([...given.keys(), ...Object.keys(equation.parameters)])],
    tables: Object.keys(problem.data ?? {}),
    argumentsOf(parameter) {
      if (!found.has(parameter)) {
        // Parameters that refer to each other in a circle end here, and are reported when they are written out.
        found.set(parameter, []);
        found.set(parameter, [...new Set(namesOf(parameter).flatMap(argumentsBehind))]);
      }
      return found.get(parameter) ?? [];
    },
  };

  function namesOf(parameter: string): string[] {
    const formula = given.get(parameter);
    try {
      return typeof formula === 'string' ? [...namesIn(parseSides(formula, notation).at(-1)!.expr)] : [];
    } catch (error) {
      // It is reported at its own key.
      if (error instanceof FormulaError) return [];
      throw error;
    }
  }

  function argumentsBehind(name: string): readonly string[] {
    if (notation.variables.includes(name)) return [name];
    const stem = readDerivative(name, [...(fields ?? []), ...given.keys()])?.field;
    return stem === undefined ? [] : given.has(stem) ? notation.argumentsOf(stem) : [stem];
  }

  return notation;
}

/** Both sides of each equation, in our spelling and with the parameters' names. */
export function writtenEquations(problem: Problem, equation: Equation): [Expr, Expr][] {
  const notation = notationOf(problem, equation, fieldsOf(problem, equation));
  const forcing = readForcing(problem, equation, (formula, key) =>
    at(key, () => parse(String(formula), notation)),
  );
  return parseAll(problem, equation, notation).map(([left, right], k) => [
    left,
    withForcing(right, k, equation, forcing),
  ]);
}

function parseAll(problem: Problem, equation: Equation, notation: Notation): [Expr, Expr][] {
  const texts = equation.equations.length > 0 ? equation.equations : (problem.equations ?? []);
  return texts.map((text, i) => at(`equations[${i}]`, () => parseEquation(text, notation)));
}

/** A typed equation's fields are the names that it differentiates, and those that are given initial values. */
export function fieldsOf(problem: Problem, equation: Equation): string[] {
  if (equation.fields.length > 0) {
    if (problem.equations)
      throw new InputError(
        'equations',
        `Only "equation": "custom" takes typed equations. Set that, or remove these.`,
      );
    return equation.fields;
  }
  const sides = parseAll(problem, equation, notationOf(problem, equation));
  const count = sides.length;
  if (count === 0) throw new InputError('equations', 'Type an equation for each field, as in "u_t = u_xx".');
  const names = sides.flat().flatMap((side) => [...ratesUnderCaputo(side), ...namesIn(side)]);
  const isFree = (name: string): boolean =>
    !Object.hasOwn(problem.parameters ?? {}, name) && !['x', 'y', 't'].includes(name);
  const stems = (suffix: RegExp): string[] =>
    names
      .filter((name) => isFree(name) && suffix.test(name))
      .map((name) => name.replace(suffix, ''))
      .filter(isFree);

  const started = Object.keys({
    ...problem.initial,
    ...(typeof problem.exact === 'object' && problem.exact),
  });
  const differentiated = [...new Set(stems(/_[xyt]+$/))];
  /** The `uu` of `uu_x` is u times u, unless there are equations enough for it to be a field. */
  const unglued = (stem: string): string => {
    if (differentiated.length <= count || started.includes(stem) || GREEK_NAMES.has(stem)) return stem;
    return differentiated.find((other) => other.length < stem.length && stem.endsWith(other)) ?? stem;
  };

  const fields = new Set(stems(/_[xy]*t[xyt]*$/).map(unglued));
  const others = [
    ...started.filter((name) => names.includes(name) && !name.endsWith('_t')),
    ...stems(/_[xy]+$/).map(unglued),
    ...(fields.size > 0 ? sides.flatMap(([left]) => (left.kind === 'name' ? left.name : [])) : []).filter(
      (name) => !/_[xyt]+$/.test(name),
    ),
  ];
  for (const name of others.filter(isFree)) if (fields.size < count) fields.add(name);
  // A field may stand in the parameters alone, as a pressure does in the energy.
  const behind = notationOf(problem, equation, started.filter(isFree)).argumentsOf;
  for (const name of names.flatMap((used) => behind(used.replace(/_[xyt]+$/, ''))).filter(isFree))
    if (fields.size < count) fields.add(name);
  if (fields.size === count) return [...fields];
  // A field without derivatives, such as the v of v + v^3 = u, is known only by being left over.
  const known = notationOf(problem, equation, [...fields]);
  const leftOver = new Set(names.filter((name) => !roleOf(name, known) && !/_[xyt]+$/.test(name)));
  if (fields.size > 0 && fields.size + leftOver.size === count) return [...fields, ...leftOver];

  const found = fields.size
    ? `${fields.size} field${fields.size > 1 ? 's' : ''} (${listOf([...fields])})`
    : 'no field';
  const advice = isSteady(problem, equation)
    ? 'as in "u_xx = 1". Name a field that has no derivative under initial'
    : 'with its time derivative, as in "u_t = u_xx"';
  const reason = `There ${count > 1 ? `are ${count} equations` : 'is 1 equation'} for ${found}. Give one equation for each field, ${advice}.`;
  const spare = [...fields][count];
  throw spare ? new UnknownName('equations', `${spare}_t`, reason) : new InputError('equations', reason);
}
