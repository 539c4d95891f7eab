import { call, multiply, negate, num, rebuild, subtract } from '../formula/build.ts';
import { differentiate } from '../formula/differentiate.ts';
import { dependsOnlyOn, transform, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { parse } from '../formula/parse.ts';
import { borderOf, type ClosedBorder, type RegionInBox } from '../region/border.ts';
import { grainOf, sizeOf } from '../region/plane.ts';

/**
 * A comparison whose two sides are equal along a stretch of the boundary, as x² + y² <= 1 is on a round hole, would be
 * decided by rounding. It is given a margin, so that <= and == hold there, and < and != do not.
 */
export function settledOnBoundary(formula: Expr, domain: RegionInBox): Expr {
  const { loops, box } = borderOf(domain);
  const margin = 1e-10 * sizeOf(box) + 64 * grainOf(box);
  return transform<Expr>(formula, (node, args) => {
    if (node.kind !== 'binary' || !/[<>=]/.test(node.operator) || !dependsOnlyOn(node, 'x', 'y'))
      return rebuild(node, args);
    const gap = subtract(args[0], args[1]);
    const slack = multiply(num(margin), call('hypot', differentiate(gap, 'x'), differentiate(gap, 'y')));
    const tie = rebuild(parse('a <= b'), [call('abs', gap), slack]);
    const isTied = interpret(tie, ['x', 'y']);
    const tiesAlong = ({ points }: ClosedBorder): boolean =>
      points.some((point, k) => isTied(...point) && isTied(...points[(k + 1) % points.length]));
    if (!loops.some(tiesAlong)) return rebuild(node, args);
    if (node.operator === '==') return tie;
    if (node.operator === '!=') return rebuild(parse('a > b'), [call('abs', gap), slack]);
    return rebuild(node, [gap, node.operator === '<=' || node.operator === '>' ? slack : negate(slack)]);
  });
}
