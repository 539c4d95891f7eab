// What each use of a table looks for in it.
import { findEquation } from '../equations/index.ts';
import { partNames } from '../problem/complex-names.ts';
import { axisNames, coordinatesIn } from '../problem/coordinates.ts';
import type { Problem } from '../problem/problem.ts';
import { FREE_SURFACE } from '../report/data/quantity.ts';
import type { Wanted } from './columns.ts';

export function isWaterProblem({ equation }: Problem): boolean {
  return equation.startsWith('shallow-water');
}

/** To set beside a solution: its fields, and by name whatever else is stored or plotted. */
export function wantedToCompare(problem: Problem, fields: string[]): Wanted {
  const stored = Object.keys({ ...findEquation(problem.equation)?.expressions, ...problem.expressions });
  // A complex field is stored with its modulus and phase too.
  const polar = fields.flatMap((field) => {
    const { re, im, abs, arg } = partNames(field.replace(/_re$/, ''));
    return field === re && fields.includes(im) ? [abs, arg] : [];
  });
  const surface = isWaterProblem(problem) && !stored.includes('eta') && !stored.includes(FREE_SURFACE);
  return {
    quantities: fields,
    extras: [...stored, ...polar, ...(surface ? [FREE_SURFACE] : [])],
    others: isWaterProblem(problem) ? ['q', 'hu', 'hv', 'discharge'] : [],
    planar: coordinatesIn(problem).length === 2,
    axes: axisNames(problem),
  };
}

/** To stand for one formula, such as `parameters.z` or `initial.u`. */
export function wantedFor(problem: Problem, key: string): Wanted {
  const quantity = key.slice(key.lastIndexOf('.') + 1);
  // A bed or a coefficient is often headed h or u for want of a better name, but one field is not another.
  const {
    quantities,
    extras = [],
    others = [],
    planar,
    axes,
  } = wantedToCompare(problem, findEquation(problem.equation)?.fields ?? []);
  const siblings = /^(parameters|forcing)/.test(key)
    ? extras
    : [...quantities, ...extras, ...others, ...Object.keys(problem.initial ?? {})];
  return { quantities: [quantity], others: siblings.filter((name) => name !== quantity), planar, axes };
}
