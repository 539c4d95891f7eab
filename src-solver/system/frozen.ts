// The equations, linearised about the solution at one point. The checks read orders, speeds and growth from this.
import { name, substitute, ZERO } from '../formula/build.ts';
import type { Evaluator } from '../formula/compile.ts';
import { totalDerivative } from '../formula/differentiate.ts';
import type { Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { applyNonlocal } from '../formula/nonlocal.ts';
import { perObject } from '../grid/nodes.ts';
import { scattered, within } from '../numerics/interval.ts';
import { spread } from '../numerics/lists.ts';
import { ofKnownData } from '../problem/nonlocal-data.ts';
import { survey } from '../problem/survey.ts';
import { borderOf } from '../region/border.ts';
import { termsIn, type System, type Term } from './system.ts';

export interface Place {
  x: number;
  y: number;
  t: number;
}

/** The derivative of a formula in x and y that a term takes of its field. */
export function inSpace(expr: Expr, { x, y }: Pick<Term, 'x' | 'y'>): Expr {
  let result = expr;
  for (let k = 0; k < x + y; k++) result = totalDerivative(result, k < x ? 'x' : 'y', []);
  return result;
}

function initialTerm({ initial, multipliers, model }: System, term: Term): Expr {
  const derivative = inSpace(initial[term.field], term);
  if (!term.multiplier) return derivative;
  const symbol = multipliers[term.multiplier - 1];
  return ofKnownData(
    applyNonlocal({ kind: 'multiplier', symbol, spell: () => term.name }, derivative),
    model,
  );
}

/** Evaluates formulas in the fields on the initial data. Rates of change, which are not known yet, count as 0. */
export function onInitialData(system: System, exprs: Expr[]): (place: Place) => number[] {
  const known = termsIn(exprs, system.fields).map(
    (term) => [term.name, term.t ? ZERO : initialTerm(system, term)] as const,
  );
  const evaluators: Evaluator[] = exprs.map((expr) =>
    interpret(substitute(expr, Object.fromEntries(known)), ['x', 'y', 't']),
  );
  return ({ x, y, t }) => evaluators.map((evaluate) => evaluate(x, y, t));
}

/** The values of the Jacobian's entries on the initial data. */
export const jacobianAt = perObject((system: System) =>
  onInitialData(
    system,
    system.jacobian.map(({ expr }) => expr),
  ),
);

/** Points spread over the domain, at the first time. */
export function interiorPlaces({ model }: System): Place[] {
  const { x, y, t = [0, 0] } = model;
  if (model.region) {
    const places = survey(model, name('x')).map(({ point }) => ({ x: point.x, y: point.y ?? 0, t: t[0] }));
    // A very thin region may slip between the samples.
    const rim = (): Place[] => borderOf(model).loops[0].points.map(([a, b]) => ({ x: a, y: b, t: t[0] }));
    return spread(places.length > 0 ? places : rim(), 12);
  }
  if (!y) return scattered(17).map((a) => ({ x: within(x, a), y: 0, t: t[0] }));
  return scattered(3).flatMap((b) =>
    scattered(4).map((a) => ({ x: within(x, a), y: within(y, b), t: t[0] })),
  );
}
