// Questions that methods ask about a model's boundary.
import {
  add,
  conditional,
  divide,
  multiply,
  name,
  num,
  ONE,
  substitute,
  subtract,
  ZERO,
} from '../formula/build.ts';
import { readDerivative } from '../formula/derivatives.ts';
import { differentiate } from '../formula/differentiate.ts';
import type { Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import type { Point } from '../grid/grid.ts';
import { InputError } from '../numerics/errors.ts';
import type { Side } from '../region/kinds.ts';
import { distance } from '../region/plane.ts';
import type { Boundary, Condition, Model } from './model.ts';

export function sidesOf(model: Model): Side[] {
  return Object.keys(model.boundary) as Side[];
}

/** The parts of a side, or the side itself if it is all of one kind. */
export function partsOn(model: Model, side: Side): Boundary[] {
  const boundary = model.boundary[side];
  return boundary ? (boundary.parts ?? [boundary]) : [];
}

/** Every side, with its parts in the place of one that has any. */
export function boundariesOf(model: Model): Boundary[] {
  return sidesOf(model).flatMap((side) => partsOn(model, side));
}

export function hasParts(model: Model): boolean {
  return Object.values(model.boundary).some(({ parts }) => parts);
}

/** Finds which of `partsOn(model, side)` applies at a point of the boundary. */
export function partFinder(model: Model, side: Side): (x: number, y: number) => Boundary {
  const boundary = model.boundary[side] as Boundary;
  const { parts = [] } = boundary;
  const tests = parts.map(({ where }) => interpret(where, ['x', 'y']));
  return (x, y) => parts.find((_, k) => tests[k](x, y)) ?? boundary;
}

/** A formula in x and y that is 1 where one of `partsOn(model, side)` applies, and 0 on the rest of the side. */
export function whereApplies(model: Model, side: Side, part: Boundary): Expr {
  return (model.boundary[side]?.parts ?? []).reduceRight(
    (rest, other) => conditional(other.where, other === part ? ONE : ZERO, rest),
    ONE,
  );
}

/** The points at which one part of the boundary ends and another begins, with the ends of the sides that have parts. */
export function partChanges(model: Model): Point[] {
  const paths = [...new Set(Object.values(model.boundary))]
    .flatMap(({ parts = [] }) => parts.flatMap(({ stretches }) => stretches))
    .map((path) => [path[0], path[path.length - 1]])
    .filter(([from, to]) => distance(from, to) > 0);
  return [...new Map(paths.flat().map((point) => [point.join(), point])).values()];
}

/** For a method that takes one kind of condition along each side. */
export function refuseParts(model: Model, method: string, advice = 'Use the method auto.'): void {
  const parted = Object.values(model.boundary).find(({ parts }) => parts);
  if (!parted) return;
  const place = model.region ? 'the boundary' : 'a side';
  throw new InputError(parted.key, `${method} cannot take conditions on parts of ${place}. ${advice}`);
}

/** Whether the problem is periodic in one direction or, without one, in all. */
export function isPeriodic(model: Model, direction?: 'x' | 'y'): boolean {
  const sides: Side[] = direction ? [direction === 'x' ? 'left' : 'bottom'] : sidesOf(model);
  return sides.every((side) => model.boundary[side]?.kind === 'periodic');
}

export function directionAcross(side: Side): 'x' | 'y' {
  return side === 'left' || side === 'right' ? 'x' : 'y';
}

export function inwardSign(side: Side): number {
  return side === 'left' || side === 'bottom' ? 1 : -1;
}

/** Writes each outward derivative such as `u_n` in x and y, on a side or for the given components of the normal. */
export function withNormal(expr: Expr, fields: string[], place: Side | Expr[]): Expr {
  const [nx, ny] = Array.isArray(place)
    ? place
    : ['x', 'y'].map((axis) => num(axis === directionAcross(place) ? -inwardSign(place) : 0));
  const outward = (field: string): Expr =>
    add(multiply(nx, name(`${field}_x`)), multiply(ny, name(`${field}_y`)));
  return substitute(expr, Object.fromEntries(fields.map((field) => [`${field}_n`, outward(field)])));
}

/** What vanishes on a side: its conditions or, where it is "exact", each field less its exact solution. */
export function residualsOn(model: Model, side: Side): Expr[] {
  const boundary = model.boundary[side];
  return boundary ? residualsOf(model, boundary) : [];
}

/** The same for a side or one of its parts. */
export function residualsOf({ fields, exact }: Model, { kind, conditions }: Boundary): Expr[] {
  if (kind === 'exact') return fields.map((field) => subtract(name(field), exact?.[field] ?? ZERO));
  return conditions.map(({ residual }) => residual);
}

/** The value that a condition on `name` alone gives it. */
function valueOf({ linear }: Condition, name: string): Expr | undefined {
  const alone = linear && Object.keys(linear.coefficients).join() === name;
  return alone ? divide(linear.value, linear.coefficients[name]) : undefined;
}

/** What a side prescribes for a field or one of its derivatives, such as `u_x`: a formula in x, y and t. */
export function boundaryValue(model: Model, side: Side, name: string): Expr | undefined {
  const orders = readDerivative(name, model.fields);
  const boundary = model.boundary[side];
  if (boundary?.kind === 'exact' && orders) {
    const letters = name.slice(orders.field.length + 1);
    return [...letters].reduce<Expr | undefined>(
      (expr, by) => expr && differentiate(expr, by),
      model.exact?.[orders.field],
    );
  }
  return boundary?.conditions.map((condition) => valueOf(condition, name)).find(Boolean);
}

/** Refuses all but one value for each field on each side, and returns those values. */
export function requireDirichlet(model: Model, method: string): (side: Side, field: string) => Expr {
  refuseParts(model, method);
  const example = model.fields.map((field) => `"${field} = 0"`).join(', ');
  for (const side of sidesOf(model)) {
    const { key, kind, conditions } = model.boundary[side] as Boundary;
    const other = conditions.find((condition) => !model.fields.some((field) => valueOf(condition, field)));
    if (other || !['conditions', 'exact', 'none'].includes(kind)) {
      const what = other ? 'this condition' : `a${kind === 'open' ? 'n' : ''} ${kind} boundary`;
      throw new InputError(
        other?.key ?? key,
        `${method} cannot take ${what}, only values such as ${example}. Use the method auto.`,
      );
    }
    const lacking = model.fields.find((field) => !boundaryValue(model, side, field));
    if (lacking)
      throw new InputError(
        key,
        `${lacking} needs 1 condition on ${model.region ? 'the boundary' : `the ${side} side`}. Give one such as "${lacking} = 0".`,
      );
    if (conditions.length > model.fields.length)
      throw new InputError(key, `Give one value for each field here, as in [${example}], and no more.`);
  }
  return (side, field) => boundaryValue(model, side, field) as Expr;
}
