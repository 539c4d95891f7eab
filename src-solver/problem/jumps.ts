// Where a formula jumps. The rules of differentiation miss the point mass there, so no derivative may pass over one.
import { encloser } from '../formula/bounds.ts';
import { breaksOf, curvesOf, knotsOf, spacingIn } from '../formula/breaks.ts';
import { num, substitute } from '../formula/build.ts';
import type { Variable } from '../formula/derivatives.ts';
import { dependsOn, namesIn, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { pulsesOf } from '../formula/pulses.ts';
import type { Point } from '../grid/grid.ts';
import { cutAt, halve, lengthOf, scattered, within, type Interval } from '../numerics/interval.ts';
import { indices, spread } from '../numerics/lists.ts';
import { isPeriodic } from './conditions.ts';
import type { Model } from './model.ts';

/** Where a formula is looked at along a field, whose values are not known yet. */
const FIELD_VALUES: Interval = [-20.3, 20.7];
const MOST_KNOTS = 200;
const [MOST_CURVES, MOST_BOXES] = [20, 2000];

export interface Jump {
  variable: string;
  point: number;
  /** Any formula's values just before and after it. */
  around(expr: Expr): number[];
}

/** The jumps of a formula along one of its names, on some lines across the others. */
export function jumpsOf(model: Model, expr: Expr, variable: string): Jump[] {
  const ranges: Record<string, Interval | undefined> = { x: model.x, y: model.y, t: model.t };
  const [from, to] = ranges[variable] ?? FIELD_VALUES;
  const seam = variable === 'x' && !model.y && isPeriodic(model) ? [to] : [];
  if (!dependsOn(expr, variable)) return [];
  return linesAcross(model, expr, variable).flatMap((held) => {
    const along = (formula: Expr): Expr => substitute(formula, held);
    const sides = (formula: Expr, point: number, reach = 1): number[] => {
      const near = reach * spacingIn([from, to]);
      return [point - near, (point === to ? from : point) + near].map(
        interpret(along(formula), [variable]) as (at: number) => number,
      );
    };
    const curve = along(expr);
    const points = [
      ...breaksOf(curve, variable, [from, to]),
      ...spread(knotsOf([curve], variable, [from, to]), MOST_KNOTS),
      ...seam,
    ];
    const size = Math.max(
      ...scattered(points.length && 7)
        .flatMap((fraction) => sides(expr, within([from, to], fraction)))
        .map(Math.abs)
        .filter(Number.isFinite),
    );
    return points.flatMap((point) => {
      // Across a jump the rise stays as the distance grows. Across a kink it grows too.
      const [rise, wider] = [1, 4].map((reach) => Math.abs(lengthOf(sides(expr, point, reach) as Interval)));
      return rise > 0.9 * wider && rise > 1e-8 * size
        ? { variable, point, around: (formula: Expr) => sides(formula, point) }
        : [];
    });
  });
}

export function hasJump(model: Model, expr: Expr, ...variables: string[]): boolean {
  return variables.some((variable) => jumpsOf(model, expr, variable).length > 0);
}

/** The first jump inside the domain. One where the ends of a periodic interval meet does not count. */
export function firstStep(model: Model, expr: Expr, variable: Variable): Jump | undefined {
  return jumpsOf(model, expr, variable).find(({ point }) => point < (model[variable]?.[1] ?? 0));
}

export function hasStep(model: Model, expr: Expr, variable: Variable): boolean {
  return firstStep(model, expr, variable) !== undefined;
}

/** Values for all the other names. The lines pass between the breaks, and through the pulses and the spots. */
function linesAcross(model: Model, expr: Expr, variable: string): Record<string, Expr>[] {
  const others = [...namesIn(expr)].filter((name) => name !== variable).sort();
  const choices = others.map((name, k) => {
    const range = name === 'x' || name === 'y' || name === 't' ? model[name] : undefined;
    if (!range) return scattered(2).map((fraction) => 0.5 + ((fraction + 0.37 * k) % 1));
    const parts = [
      ...cutAt(range, breaksOf(expr, name, range)),
      ...pulsesOf([expr], name as Variable, model, new Map()),
    ];
    return [
      ...scattered(7).map((fraction) => within(range, fraction)),
      ...spread(parts, 9).map((part) => within(part, 0.5)),
      ...(name === 't' ? [] : besideCurves(model, expr).map((point) => point[name === 'x' ? 0 : 1])),
    ];
  });
  return indices(Math.max(1, ...choices.map(({ length }) => length))).map((line) =>
    Object.fromEntries(others.map((name, k) => [name, num(choices[k][line % choices[k].length])])),
  );
}

/** A point on either side of each curve at which a formula in the plane changes its branch, however small the curve. */
function besideCurves({ x, y }: Model, expr: Expr): Point[] {
  return spread(y ? curvesOf([expr]) : [], MOST_CURVES).flatMap((curve) => {
    const [enclose, holds] = [encloser(curve), interpret(curve, ['x', 'y'])];
    const found = new Map<boolean, Point>();
    const boxes = [[x, y as Interval]];
    for (let k = 0; k < Math.min(boxes.length, MOST_BOXES) && found.size < 2; k++) {
      const [across, up] = boxes[k];
      const point: Point = [within(across, 0.47), within(up, 0.53)];
      found.set(Boolean(holds(...point)), point);
      if (enclose(across, up) === undefined)
        boxes.push(...halve(across).flatMap((a) => halve(up).map((b) => [a, b])));
    }
    return [...found.values()];
  });
}
