// As many conditions on each side as the equations take. An odd order leaves a choice of side, which the solver's own
// check of the problem settles.
import { derivativeName, readDerivative } from '../../src-solver/formula/derivatives.ts';
import { namesIn } from '../../src-solver/formula/expr.ts';
import { print } from '../../src-solver/formula/print.ts';
import { changeInXY, inXY } from '../../src-solver/input/own-coordinates.ts';
import { typedFields, typedName } from '../../src-solver/problem/complex-names.ts';
import { hasParts } from '../../src-solver/problem/conditions.ts';
import type { Model } from '../../src-solver/problem/model.ts';
import { statementsIn } from '../../src-solver/problem/places.ts';
import type { Problem, SideInput } from '../../src-solver/problem/problem.ts';
import { Scope } from '../../src-solver/problem/scope.ts';
import { vocabularyOf } from '../../src-solver/problem/vocabulary.ts';
import type { Side } from '../../src-solver/region/kinds.ts';
import { attempt } from './attempt.ts';
import { sideNames, sidesIn } from './boundaries.ts';
import { faultOf } from './fault.ts';

const MOST_TRIALS = 16;

type ValueOf = (name: string, side: Side) => string;
type Names = Partial<Record<Side, string[]>>;

/** Each way to share the derivatives of the fields among the sides: `u` and `u_x` on the right, `u` on the left. */
function sharings(model: Model): Names[] {
  const { residuals, y } = model;
  const fields = typedFields(model);
  const terms = [...namesIn(...residuals)].flatMap(
    (name) => readDerivative(typedName(model, name), fields) ?? [],
  );
  const directions = [['x', 'left', 'right'] as const, ...(y ? [['y', 'bottom', 'top'] as const] : [])];
  let all: Names[] = [{}];
  for (const [direction, first, second] of directions) {
    for (const field of fields) {
      const order = Math.max(
        0,
        ...terms.filter((term) => term.field === field).map((term) => term[direction]),
      );
      const lowest = (count: number): string[] =>
        Array.from({ length: count }, (_, k) => derivativeName(field, { [direction]: k }));
      const counts = [...new Set([Math.floor(order / 2), Math.ceil(order / 2)])];
      all = all.flatMap((names) =>
        counts.map((count) => ({
          ...names,
          [first]: [...(names[first] ?? []), ...lowest(count)],
          [second]: [...(names[second] ?? []), ...lowest(order - count)],
        })),
      );
      all = all.slice(0, MOST_TRIALS);
    }
  }
  return all;
}

/**
 * The problem with each side's conditions cut down or filled up, or undefined if that does not make it sound.
 * `valueOf` gives the right side of a new condition on a field or its derivative.
 */
export function withFittingConditions(
  problem: Problem,
  model: Model,
  valueOf: ValueOf = () => '0',
): Problem | undefined {
  return attempt(() => changeInXY(problem, (inner) => fittedInXY(inner, model, valueOf)));
}

function fittedInXY(problem: Problem, model: Model, valueOf: ValueOf): Problem | undefined {
  if (problem.boundary === 'periodic' || model.region || hasParts(model)) return undefined;
  const given = sidesIn(problem.boundary);
  const fitted = (side: Side, names: string[] = []): SideInput | undefined => {
    const input = given[side] ?? given.all ?? [];
    if (typeof input === 'string') return input;
    const isStated = (name: string): boolean =>
      input.some((text) => typeof text === 'string' && text.split(/[=(]/)[0].trim() === name);
    const added = names.filter((name) => !isStated(name)).map((name) => `${name} = ${valueOf(name, side)}`);
    return names.length > 0 ? [...input, ...added].slice(0, names.length) : undefined;
  };
  return sharings(model)
    .map((names): Problem => {
      const sides = sideNames(model.y !== undefined).map(
        (side) => [side, fitted(side, names[side])] as const,
      );
      const [[, first]] = sides;
      const alike = given.all && sides.every(([, input]) => String(input) === String(first));
      return {
        ...problem,
        boundary: alike ? { all: first } : Object.fromEntries(sides.filter(([, input]) => input)),
      };
    })
    .find((candidate) => !faultOf(candidate));
}

/** Conditions for several sides in one text, as in `u(0,t) = u(1,t) = 0`, each under its own side. */
export function distributed(text: string, problem: Problem, model: Model): Problem | undefined {
  return attempt(() => {
    const { all } = sidesIn(inXY({ ...problem, boundary: { all: [text] } }).boundary);
    return changeInXY(problem, (inner) => distributedInXY(String(all), inner, model));
  });
}

function distributedInXY(text: string, problem: Problem, model: Model): Problem | undefined {
  const statements =
    attempt(() => statementsIn(text, '', new Scope(vocabularyOf(problem, model.equation)), model)) ?? [];
  const named = new Set(statements.map(({ side }) => side));
  if (named.size < 2 || named.has(undefined)) return undefined;
  const given = sidesIn(problem.boundary);
  const sides = sideNames(model.y !== undefined).map((side) => {
    const own = statements.filter((statement) => statement.side === side);
    return [
      side,
      own.length > 0
        ? own.map(({ left, right }) => `${print(left)} = ${print(right)}`)
        : (given[side] ?? given.all),
    ];
  });
  return { ...problem, boundary: Object.fromEntries(sides.filter(([, input]) => input)) };
}
