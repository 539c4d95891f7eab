import { readDerivative } from '../../src-solver/formula/derivatives.ts';
import { changeInXY } from '../../src-solver/input/own-coordinates.ts';
import { typedFields, typedName } from '../../src-solver/problem/complex-names.ts';
import type { Model } from '../../src-solver/problem/model.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';
import { joinedSide, sidesIn, splitSide } from './boundaries.ts';
import { withFittingConditions } from './fit-conditions.ts';

/** The same problem without its exact solution. Initial values and sides that were taken from it get its formula. */
export function withoutExact(problem: Problem, model: Model): Problem {
  return changeInXY(problem, (inner) => withoutExactInXY(inner, model));
}

function withoutExactInXY(problem: Problem, model: Model): Problem {
  const { exact, ...rest } = problem;
  if (typeof exact !== 'object') return rest;
  const fields = typedFields(model);
  const formulaFor = (name: string): string => {
    const field = readDerivative(name, fields)?.field ?? name;
    const formula = String(exact[field]).replace(/^.*(?<![<>=!~])=(?!=)\s*/, '');
    return field === name ? formula : `(${formula})${name.slice(field.length)}`;
  };
  const initial = Object.keys(model.initial)
    .map((name) => typedName(model, name))
    .map((name) => [name, problem.initial?.[name] ?? formulaFor(name)]);
  const bare = { ...rest, ...(initial.length > 0 && { initial: Object.fromEntries(initial) }) };

  const given = sidesIn(problem.boundary);
  if (!JSON.stringify(given).includes('"exact"')) return bare;
  const withSides = (conditions: string[]): Problem => {
    const stated = <Own>(own: Own): Own | string[] => (own === 'exact' ? conditions : own);
    const sides = Object.entries(given).map(([side, input]) => {
      const { parts, rest } = splitSide(input);
      return [
        side,
        joinedSide(
          parts.map((part) => ({ ...part, conditions: stated(part.conditions) })),
          stated(rest),
        ),
      ];
    });
    return { ...bare, boundary: Object.fromEntries(sides) };
  };
  return (
    withFittingConditions(withSides([]), model, formulaFor) ??
    withSides(fields.map((field) => `${field} = ${formulaFor(field)}`))
  );
}
