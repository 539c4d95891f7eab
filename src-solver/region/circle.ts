import { multiply, power, num, add, subtract } from '../formula/build.ts';
import { differentiate } from '../formula/differentiate.ts';
import { constantOf, isZero, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import type { Point } from '../grid/grid.ts';
import { tidy } from './plane.ts';

export interface Circle {
  centre: Point;
  radius: number;
}

/** The circle within which a condition holds, if it compares a distance or its square with a constant. */
export function circleOf(test: Expr): Circle | undefined {
  if (test.kind !== 'binary' || !/[<>]/.test(test.operator)) return undefined;
  const [less, more] = test.operator.startsWith('<') ? test.args : test.args.toReversed();
  const square = squareOfDistance(less);
  const gap =
    square && (constantOf(more) ?? 0) > 0 ? subtract(square, multiply(more, more)) : subtract(less, more);
  const slopes = ['x', 'y'].map((by) => differentiate(gap, by));
  const bend = constantOf(differentiate(slopes[0], 'x')) ?? 0;
  const isRound = constantOf(differentiate(slopes[1], 'y')) === bend && isZero(differentiate(slopes[0], 'y'));
  // The rules of differentiation do not see a step.
  if (!(bend > 0 && isRound && isPolynomial(gap))) return undefined;
  const centre = slopes.map((slope) => 0 - interpret(slope, ['x', 'y'])(0, 0) / bend) as Point;
  const radius = Math.sqrt((-2 * interpret(gap, ['x', 'y'])(...centre)) / bend);
  return radius > 0 ? { centre, radius } : undefined;
}

function squareOfDistance(expr: Expr): Expr | undefined {
  if (expr.kind !== 'call') return undefined;
  if (expr.name === 'sqrt') return expr.args[0];
  return expr.name === 'hypot' ? expr.args.map((arg) => power(arg, num(2))).reduce(add) : undefined;
}

function isPolynomial(expr: Expr): boolean {
  if (expr.kind === 'binary') return '+-*/^'.includes(expr.operator) && expr.args.every(isPolynomial);
  return expr.kind === 'negate' ? isPolynomial(expr.args[0]) : expr.kind === 'name' || expr.kind === 'number';
}

/** Evenly spaced points, counter-clockwise. */
export function pointsAround({ centre: [x, y], radius }: Circle, count: number): Point[] {
  const rounding = 2 * Number.EPSILON * (radius + Math.max(Math.abs(x), Math.abs(y)));
  return Array.from({ length: count }, (_, k) => {
    const theta = (2 * Math.PI * k) / count;
    return tidy([x + radius * Math.cos(theta), y + radius * Math.sin(theta)], rounding);
  });
}
