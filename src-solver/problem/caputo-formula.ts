import { callNative, name, ZERO } from '../formula/build.ts';
import { byDifferences, differentiate } from '../formula/differentiate.ts';
import { dependsOn, type Expr, type Native } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { caputo } from '../numerics/caputo.ts';

/** The Caputo derivative from t0 of a formula in x and t, as a formula that is evaluated by quadrature. */
export function caputoOf(expr: Expr, alpha: number, t0: number): Expr {
  if (!dependsOn(expr, 't')) return ZERO;
  // Without x among its arguments, a loop over the nodes works it out once.
  return callNative('caputo', memoryOf(expr, alpha, t0), [
    dependsOn(expr, 'x') ? name('x') : ZERO,
    name('t'),
  ]);
}

function memoryOf(expr: Expr, alpha: number, t0: number): Native {
  const [g, slope] = [expr, differentiate(expr, 't')].map((part) => interpret(part, ['x', 't']));
  const evaluate = (x: number, t: number): number =>
    caputo(
      alpha,
      (s) => g(x, s),
      (s) => slope(x, s),
      t0,
      t,
    );
  return {
    evaluate,
    derivative: (argument) =>
      argument === 0
        ? memoryOf(differentiate(expr, 'x'), alpha, t0)
        : byDifferences(evaluate, (t) => (t - t0) / 300).derivative(1),
  };
}
