// Boundary data that lag as a Runge–Kutta stage does. Exact ones would disagree with the stage, and cost two orders at
// the side (Carpenter, Gottlieb, Abarbanel and Don, 1995, "The theoretical accuracy of Runge–Kutta time discretizations
// for the initial boundary value problem").
import { add, name, rebuild, substitute, subtract } from '../../../formula/build.ts';
import { differentiate } from '../../../formula/differentiate.ts';
import { dependsOn, transform, type Expr } from '../../../formula/expr.ts';
import { parseRule } from '../../../formula/parse.ts';
import { dataIn } from '../../../system/features.ts';

/** A little less than the stage's distance from either end of its step. */
const REACH = 'sqrt(1.6*abs(lag))';
/**
 * The data g less lag·g″. Where they change within a step, g″ means nothing, so it counts only if it is below twice
 * the second difference of g over the reach. A comparison with a value that is not finite fails too.
 */
const LAGGING = 'g - (abs(lag*curvature) < 1.25*abs(before - 2*g + after) ? lag*curvature : 0)';

/** A formula whose data fall short by the name `lag` times their second derivative in time. */
export function lagging(expr: Expr): Expr {
  const data = dataIn([expr]).filter((part) => dependsOn(part, 't'));
  return transform<Expr>(expr, (node, args) => {
    if (!data.includes(node)) return rebuild(node, args);
    const [before, after] = [subtract, add].map((move) =>
      substitute(node, { t: move(name('t'), parseRule(REACH)) }),
    );
    const curvature = differentiate(differentiate(node, 't'), 't');
    return substitute(parseRule(LAGGING), { g: node, before, after, curvature });
  });
}
