import { childrenOf, visit, type Expr } from '../formula/expr.ts';
import type { Point } from '../grid/grid.ts';
import { InputError } from '../numerics/errors.ts';
import type { Interval } from '../numerics/interval.ts';
import { borderOf, givenBox, holeBorder, shapeBorder, type RegionInBox } from './border.ts';
import type { Region } from './kinds.ts';
import { insideOrOn, outsideOrOn, slackIn } from './membership.ts';
import type { Box, Test } from './plane.ts';

/** Refuses a region that bounds no area. A polygon and a polar curve find their own box. */
export function checkRegion(region: Region, x?: Interval, y?: Interval): { region: Region } & Box {
  if (region.kind === 'inside' && !(x && y)) {
    const reason =
      'A region given by "inside" is looked for within domain.x and domain.y. Give both, such as [-1, 1].';
    throw new InputError(x ? 'domain.y' : 'domain.x', reason);
  }
  for (const shape of [region, ...region.holes])
    if (shape.kind === 'inside') checkCondition(shape.test, shape.key);
  const given: Box = { x: x ?? [0, 0], y: y ?? [0, 0] };
  const { box } = borderOf({ region, ...given });
  return { region, ...(region.kind === 'inside' ? given : box) };
}

/** Whether a formula has no comparison and no step, and so is no condition. */
export function isSmooth(expr: Expr): boolean {
  return (
    (expr.kind === 'binary' ? '+-*/^'.includes(expr.operator) : expr.kind !== 'conditional') &&
    !(expr.kind === 'call' && (expr.name === 'floor' || expr.name === 'sign')) &&
    childrenOf(expr).every(isSmooth)
  );
}

function checkCondition(test: Expr, key: string): void {
  const refuse = (reason: string): never => {
    throw new InputError(key, reason);
  };
  if (test.kind !== 'number' && isSmooth(test)) refuse('Write a condition, such as x^2 + y^2 <= 1.');
  visit(test, (node) => {
    if (node.kind === 'binary' && ['==', '!='].includes(node.operator) && node.args.every(isSmooth)) {
      refuse(
        `"${node.operator}" picks out a line, which has no area. Use <= or >=, and give a slit some width.`,
      );
    }
  });
}

/** Whether a point lies in the region. Its boundary does, to nine digits. */
export function contains(domain: RegionInBox): Test {
  const { region } = domain;
  const box = givenBox(domain);
  const slack = slackIn(box);
  const outline = region ? shapeBorder(region, box) : borderOf(domain);
  const inOutline = insideOrOn(outline, slack);
  const offHoles = (region?.holes ?? []).map((hole) => outsideOrOn(holeBorder(hole, outline), slack));
  return (x, y) => inOutline(x, y) && offHoles.every((isOff) => isOff(x, y));
}

/** The boundary as closed loops, with the region on their left: a hole runs clockwise. */
export function outline(domain: RegionInBox): Point[][] {
  return borderOf(domain).loops.map((loop) => loop.points);
}
