// The method of manufactured solutions: the source and the boundary values that make `exact` a solution.
import { findEquation } from '../equations/index.ts';
import { insertExact } from '../exact/insert-exact.ts';
import { writeCaputo, WrittenCaputo } from '../exact/written-caputo.ts';
import { subtract } from '../formula/build.ts';
import { inParts } from '../formula/complex.ts';
import { constantOf, dependsOn, namesIn, type Expr } from '../formula/expr.ts';
import { print, printedLength } from '../formula/print.ts';
import { changeInXY } from '../input/own-coordinates.ts';
import { prepare } from '../input/prepare.ts';
import { typedOut } from '../input/typed-out.ts';
import { validateProblem } from '../input/validate.ts';
import { InputError } from '../numerics/errors.ts';
import { splitData } from '../problem/complex-fields.ts';
import { typedFields } from '../problem/complex-names.ts';
import { boundariesOf, sidesOf, withNormal } from '../problem/conditions.ts';
import type { Equation } from '../problem/equation.ts';
import { writtenEquations } from '../problem/fields.ts';
import { LIMITS } from '../problem/limits.ts';
import type { Boundary, Model } from '../problem/model.ts';
import { withKey } from '../problem/override.ts';
import { writtenPart } from '../problem/parts.ts';
import { statementsIn, type Statement } from '../problem/places.ts';
import type { PartInput, Problem, SideInput } from '../problem/problem.ts';
import { Scope } from '../problem/scope.ts';
import { vocabularyOf } from '../problem/vocabulary.ts';
import type { Side } from '../region/kinds.ts';
import { checkExact } from './check.ts';

/** Writes formulas out with the exact solution put in. Constants keep their names, so that sliders still work. */
class Manufacturer {
  private readonly scope: Scope;
  readonly caputo = new WrittenCaputo();
  private readonly allowed: string[];
  private readonly exact: Record<string, Expr>;

  constructor(readonly model: Model) {
    const vocabulary = vocabularyOf(model.problem, model.equation);
    const constants = Object.keys(model.problem.parameters ?? {}).filter(
      (name) => constantOf(model.parameters[name]) !== undefined,
    );
    const operators = [...vocabulary.operators, 'pi', ...constants.filter((name) => !isSource(name, model))];
    this.scope = new Scope({ ...vocabulary, operators }, this.caputo);
    this.allowed = ['x', 'y', 't', 'fields', 'complex', ...operators];
    const formulas = model.problem.exact as Record<string, string>;
    this.exact = Object.fromEntries(
      typedFields(model).flatMap((field) =>
        splitData(field, this.scope.formula(formulas[field], `exact.${field}`, this.allowed), vocabulary),
      ),
    );
  }

  read(written: Expr): Expr {
    return this.scope.writeOut(written, 'exact', this.allowed);
  }

  valueOf(expr: Expr): string {
    const value = insertExact(inParts(expr), this.exact, (of, operator) =>
      writeCaputo(of, this.caputo.orders[operator - 1], this.model),
    );
    if (printedLength(value) <= LIMITS.formulaLength && !print(value).includes('′')) return print(value);
    throw new InputError(
      'exact',
      'The source for this formula is too long to write out, or needs a derivative of imported data or of gamma. Choose a simpler formula.',
    );
  }

  defectOf(equation: string): string {
    const [left, right] = this.scope.sides(equation, 'exact', this.allowed);
    return this.valueOf(subtract(left, right));
  }
}

const sourceName = (field: string): string => `source${field.toUpperCase()}`;

function isSource(name: string, model: Model): boolean {
  return (
    typedFields(model).map(sourceName).includes(name) || (name === 'f' && 'f' in model.equation.parameters)
  );
}

export function makeExact(input: Problem): Problem {
  return changeInXY(validateProblem(input), manufacture);
}

function manufacture(given: Problem): Problem {
  let problem = withKey(given, 'initial', undefined);
  const { exact } = problem;
  if (typeof exact !== 'object')
    throw new InputError('exact', 'Type the formula that is to be the solution.');
  const lacking = findEquation(problem.equation)?.fields.find((field) => !Object.hasOwn(exact, field));
  if (lacking) throw new InputError(`exact.${lacking}`, `Type a formula for ${lacking} too.`);
  const model = prepare(problem);
  const failing = checkExact(problem)
    .findings.filter(({ consistent }) => !consistent)
    .map(({ key }) => key);
  if (failing.some((key) => key.startsWith('equation'))) problem = withSources(model);
  return failing.some((key) => key.startsWith('boundary')) || !problem.boundary
    ? withBoundary(prepare(problem), failing)
    : problem;
}

function withSources(model: Model): Problem {
  const { problem, equation } = model;
  const fields = typedFields(model);
  // No forcing is a free source of momentum. With one the equations are no longer those that know walls and open sides.
  if (equation.forcing) {
    const isClosed = boundariesOf(model).some(({ kind }) => kind === 'wall' || kind === 'open');
    const typed = typedOut(problem, equation);
    return withSources(prepare(isClosed ? { ...typed, boundary: { all: 'exact' } } : typed));
  }
  const nonlinear = 'f' in equation.parameters && dependsOn(model.parameters.f, 'u', 'u_x', 'u_y');
  if ('f' in equation.parameters && !nonlinear) {
    const bare = new Manufacturer(prepare(withKey(problem, 'parameters.f', 0)));
    return withKey(problem, 'parameters.f', bare.defectOf(equation.equations[0]));
  }
  // Each source becomes a parameter of its own, added to what stands there. Doing it again only renews its value.
  const plus = (text: string, field: string): string =>
    new RegExp(`\\b${sourceName(field)}\\b`).test(text)
      ? text
      : `${/[?<>]/.test(text) ? `(${text})` : text} + ${sourceName(field)}`;
  const extended = nonlinear
    ? withKey(problem, 'parameters.f', plus(String(problem.parameters?.f), 'u'))
    : asCustom(
        problem,
        equation,
        writtenEquations(problem, equation).map(
          ([left, right], i) => `${print(left)} = ${plus(print(right), fields[i])}`,
        ),
      );
  const withValues = (value: (i: number) => string | number): Problem =>
    fields.reduce(
      (current, field, i) => withKey(current, `parameters.${sourceName(field)}`, value(i)),
      extended,
    );
  const bare = new Manufacturer(prepare(withValues(() => 0)));
  return withValues((i) => bare.defectOf((extended.equations ?? equation.equations)[i]));
}

/** An equation without a source term is typed out, which only `auto` solves. */
function asCustom(problem: Problem, equation: Equation, equations: string[]): Problem {
  const typed = { ...problem, equation: 'custom', equations };
  return equation.name === 'custom' ? typed : withKey(typed, 'method', undefined);
}

/** A condition keeps its kind and gets a new right side. Any other side that fails becomes `exact`. */
function withBoundary(model: Model, failing: string[]): Problem {
  const { problem } = model;
  if (model.region || !problem.boundary) return { ...problem, boundary: { all: 'exact' } };
  const maker = new Manufacturer(model);
  const plain = new Scope(vocabularyOf(problem, model.equation));
  const broken = (side: Side): boolean => failing.includes(model.boundary[side]?.key ?? '');
  const renewed = (texts: string[], side: Side): string[] =>
    texts
      .flatMap((text) => statementsIn(text, 'exact', plain, model))
      .filter((statement) => (statement.side ?? side) === side)
      .map((statement) => conditionFor(statement, side, maker));
  const partOf = ({ key, kind }: Boundary, side: Side): PartInput => {
    const part = writtenPart(problem, key);
    if (kind === 'conditions') return { ...part, conditions: renewed(part.conditions as string[], side) };
    return failing.includes(key) ? { ...part, conditions: 'exact' } : part;
  };
  const sideOf = (side: Side): SideInput | undefined => {
    const boundary = model.boundary[side] as Boundary;
    if (boundary.parts) {
      const parts = boundary.parts.map((part) => partOf(part, side));
      return [...parts.slice(0, -1), ...[parts[parts.length - 1].conditions].flat()];
    }
    if (boundary.kind === 'none') return undefined;
    if (boundary.kind !== 'periodic') return partOf(boundary, side).conditions;
    const pair: Side[] = side === 'left' || side === 'right' ? ['left', 'right'] : ['bottom', 'top'];
    return pair.some(broken) ? 'exact' : 'periodic';
  };
  const sides = sidesOf(model).map((side) => [side, sideOf(side)]);
  return { ...problem, boundary: Object.fromEntries(sides.filter(([, input]) => input)) };
}

function conditionFor(statement: Statement, side: Side, maker: Manufacturer): string {
  const { fields, complex } = maker.model;
  const [left, right] = [statement.left, statement.right].map((part) => maker.read(part));
  const mentionsFields = [...namesIn(right)].some((name) =>
    fields.some((field) => name === field || name.startsWith(`${field}_`)),
  );
  const operator = mentionsFields ? subtract(left, right) : left;
  // A condition on a complex field stays as it was typed, and is not written out in parts.
  const typed = mentionsFields ? subtract(statement.left, statement.right) : statement.left;
  const shown = complex.length > 0 ? typed : maker.caputo.spelled(operator, fields);
  return `${print(shown)} = ${maker.valueOf(withNormal(operator, fields, side))}`;
}
