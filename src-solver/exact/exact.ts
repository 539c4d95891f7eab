import type { Translator } from '../formula/compile.ts';
import type { Model } from '../problem/model.ts';
import { coleHopf } from './cole-hopf.ts';

export interface ExactSolution {
  /** The fields that have one. */
  fields: string[];
  /** The values at the points (xs[k], ys[k]) at time t. */
  at(xs: ArrayLike<number>, ys: ArrayLike<number> | undefined, t: number): Record<string, Float64Array>;
}

export function exactSolution(model: Model, translate: Translator): ExactSolution | undefined {
  if (model.problem.exact === 'cole-hopf') {
    const u = coleHopf(model, translate);
    return { fields: ['u'], at: (xs, _, t) => ({ u: u(xs, t) }) };
  }
  const formulas = Object.entries(model.exact ?? {}).map(
    ([field, expr]) => [field, translate(expr, ['x', 'y', 't'])] as const,
  );
  if (formulas.length === 0) return undefined;
  return {
    fields: formulas.map(([field]) => field),
    at(xs, ys, t) {
      const entries = formulas.map(([field, evaluate]) => {
        const values = new Float64Array(xs.length);
        for (let k = 0; k < values.length; k++) values[k] = evaluate(xs[k], ys?.[k] ?? 0, t);
        return [field, values];
      });
      return Object.fromEntries(entries);
    },
  };
}
