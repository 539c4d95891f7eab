import { print } from '../formula/print.ts';
import type { Equation } from '../problem/equation.ts';
import { writtenEquations } from '../problem/fields.ts';
import type { Problem } from '../problem/problem.ts';

/** The same problem with its named equation and its forcing as text, whose terms can then be edited. */
export function typedOut(problem: Problem, equation: Equation): Problem {
  const { forcing, ...rest } = problem;
  const defaults = Object.entries(equation.parameters).map(([name, parameter]) => [name, parameter.default]);
  return {
    ...rest,
    equation: 'custom',
    equations: forcing
      ? writtenEquations(problem, equation).map((sides) => sides.map(print).join(' = '))
      : equation.equations,
    parameters: { ...Object.fromEntries(defaults), ...problem.parameters },
    exact: typeof problem.exact === 'object' ? problem.exact : undefined,
    method: undefined,
  };
}
