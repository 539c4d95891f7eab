// What a problem does with its own parameters and tables. One that nothing uses, or one whose jump is differentiated,
// would silently make it another problem.
import { InputError } from '../numerics/errors.ts';
import type { Equation } from '../problem/equation.ts';
import { firstStep } from '../problem/jumps.ts';
import type { Model } from '../problem/model.ts';
import type { Problem } from '../problem/problem.ts';
import { Scope } from '../problem/scope.ts';
import { brief, listOf, sameWord } from '../problem/spelling.ts';
import { ratioOf } from '../system/monomials.ts';
import { waterOf } from '../system/water.ts';

/** The parameters and tables that the formulas at some keys use, directly or through others. */
function usedAt({ uses }: Scope, isRoot: (key: string) => boolean, roots: string[] = []): Set<string> {
  const used = new Set([...roots, ...[...uses].flatMap(([key, names]) => (isRoot(key) ? [...names] : []))]);
  for (const name of used) for (const other of uses.get(`parameters.${name}`) ?? []) used.add(other);
  return used;
}

export function idleNames(model: Model, scope: Scope): string[] {
  const { problem, equation } = model;
  const own = Object.keys(equation.parameters);
  // A method reads its options later, and they may name parameters too.
  const inOptions = JSON.stringify(Object.values(problem.method ?? {})).match(/[A-Za-z]\w*/g) ?? [];
  const used = usedAt(scope, (key) => !key.startsWith('parameters.'), [...own, ...inOptions]);
  const idle = (names: object = {}): string[] => Object.keys(names).filter((name) => !used.has(name));
  const takes = own.length
    ? `The equation ${equation.name} takes ${listOf(own)}.`
    : 'Write each parameter into an equation, or remove it.';
  const told = (noun: string, names: string[], rest: string): string[] => {
    if (names.length === 0) return [];
    return names.length > 1
      ? [`The ${noun}s ${listOf(names)} have no effect, as nothing uses them.${rest}`]
      : [`The ${noun} ${names[0]} has no effect, as nothing uses it.${rest}`];
  };
  return [
    ...told('parameter', idle(problem.parameters), ` ${takes}`),
    ...told('table', idle(problem.data), ''),
    ...lookAlikes(problem, equation, used),
  ];
}

/** `Mu` beside the default `mu`, where the user's formulas show that it is a name of their own. */
function lookAlikes({ parameters = {} }: Problem, equation: Equation, used: Set<string>): string[] {
  return Object.entries(equation.parameters).flatMap(([name, { default: fallback }]) => {
    const written = sameWord(
      name,
      Object.keys(parameters).filter((key) => used.has(key)),
    );
    if (name.length === 1 || fallback === undefined || written === undefined || written === name) return [];
    return `${written} is taken for a constant of your own. The equation's ${name} keeps its default, ${fallback}.`;
  });
}

/** Refuses the derivative of a jump, which the rules would take for 0. Returns the brackets, which a solver may follow. */
export function checkDerivatives(model: Model, scope: Scope): Model['brackets'] {
  const inProblem = (key: string): boolean => /^(equations|forcing|boundary|initial)\b/.test(key);
  const used = usedAt(scope, inProblem, Object.keys(model.equation.parameters));
  const inEquations = usedAt(scope, (key) => key.startsWith('equations'));
  const isTyped = Boolean(model.problem.equations);
  return scope.derivatives.flatMap(({ key, expr, by, isBracket }) => {
    const parameter = /^parameters\.(.*)/.exec(key)?.[1];
    const isEquation = parameter ? inEquations.has(parameter) : key.startsWith('equations');
    // A named equation's own derivatives, such as the slope of the bed, are its methods' concern.
    if (parameter ? !used.has(parameter) : !inProblem(key) || (isEquation && !isTyped)) return [];
    if (isBracket && isEquation && isTyped) return { key, by, content: expr };
    const jump = firstStep(model, expr, by);
    if (!jump) return [];
    // In shallow water z_x may hold a step in the bed, and then counts as the bracket (z)_x.
    const bed = isEquation && waterOf(model)?.bed;
    if (bed && ratioOf(bed, expr)) return { key, by, content: expr };
    throw new InputError(
      key,
      `This takes the derivative of a formula that jumps at ${by} = ${brief(jump.point)}, where it is infinite. ` +
        'For two materials on an interval, type the equation with a bracket, as in (k*u_x)_x, which keeps the flux continuous. Or smooth the jump, for example with tanh.',
    );
  });
}
