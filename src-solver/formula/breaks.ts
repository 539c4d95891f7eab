// Where formulas jump or have a kink: where a comparison, or a function such as abs, min or floor, changes its branch.
import { bisect, halve, lengthOf, type Interval } from '../numerics/interval.ts';
import { bounder } from './bounds.ts';
import { substitute, ZERO } from './build.ts';
import { differentiate } from './differentiate.ts';
import { constantOf, dependsOnlyOn, namesIn, visit, type Expr } from './expr.ts';
import { FUNCTIONS } from './functions.ts';
import { interpret } from './interpret.ts';
import { parseRule } from './parse.ts';

/** The most places that are followed at once. Only a condition that is on its edge throughout needs more. */
export const MOST_BREAKS = 40_000;

/** The conditions at whose change a formula may jump or have a kink, the innermost first. */
export function branchesOf(expr: Expr, withComparisons = true): Expr[] {
  const branches: Expr[] = [];
  visit(expr, (node) => {
    if (withComparisons && node.kind === 'binary' && /[<>]/.test(node.operator)) branches.push(node);
    if (node.kind !== 'call' || node.native) return;
    const branch = FUNCTIONS.get(node.name)?.branch;
    if (branch) branches.push(substitute(parseRule(branch), { a: node.args[0], b: node.args[1] ?? ZERO }));
  });
  return branches;
}

/** The branches that change on a curve in the plane: they name both x and y, and nothing else. */
export function curvesOf(exprs: Expr[]): Expr[] {
  return exprs
    .flatMap((expr) => branchesOf(expr))
    .filter((branch) => namesIn(branch).size === 2 && dependsOnlyOn(branch, 'x', 'y'));
}

/** The least distance at which two points of an interval count as different. */
export function spacingIn([from, to]: Interval): number {
  return 1e-13 * Math.max(Math.abs(from), Math.abs(to));
}

/** The points strictly inside an interval, ascending, without those that differ by rounding alone. */
export function distinct(points: number[], interval: Interval): number[] {
  const gap = spacingIn(interval);
  const inside = points.filter((point) => point > interval[0] + gap && point < interval[1] - gap);
  return inside.sort((a, b) => a - b).filter((point, k) => !k || point - inside[k - 1] > gap);
}

/** The breaks along one variable that lie at the same place whatever the other variables and the fields are. */
export function breaksOf(exprs: Expr | Expr[], variable: string, interval: Interval): number[] {
  const branches = [exprs].flat().flatMap((expr) => branchesOf(expr));
  const own = branches.filter((branch) => dependsOnlyOn(branch, variable));
  return distinct(
    own.flatMap((branch) => changesOf(branch, variable, interval)),
    interval,
  );
}

/** Halves the interval wherever the bounds leave a condition open, so that no pair of close changes is missed. */
function changesOf(condition: Expr, variable: string, interval: Interval): number[] {
  const bound = bounder(condition, [variable]);
  const holds = interpret(condition, [variable]);
  const isOpen = (part: Interval): boolean => lengthOf(bound(part)) > 0;
  let parts = [interval].filter(isOpen);
  while (parts.length && parts.length < MOST_BREAKS && lengthOf(parts[0]) > spacingIn(interval))
    parts = parts.flatMap(halve).filter(isOpen);
  return parts
    .filter(([from, to]) => holds(from) !== holds(to))
    .map(([from, to]) => {
      const before = holds(from);
      const [low, high] = bisect((at) => holds(at) === before, from, to);
      // Of two neighbouring doubles, the user typed the shorter.
      return String(low).length < String(high).length ? low : high;
    });
}

/** Where the knots of the tables in some formulas lie along a variable, if their argument is linear in it. */
export function knotsOf(exprs: Expr[], variable: string, interval: Interval): number[] {
  const knots: number[][] = [];
  const addKnots = (node: Expr): void => {
    if (node.kind !== 'call') return;
    node.native?.knots?.forEach((nodes, k) => {
      const slope = constantOf(differentiate(node.args[k], variable));
      const offset = constantOf(substitute(node.args[k], { [variable]: ZERO }));
      if (slope && offset !== undefined) knots.push(nodes.map((knot) => (knot - offset) / slope));
    });
  };
  for (const expr of exprs) visit(expr, addKnots);
  return distinct(knots.flat(), interval);
}
