// A quick look at a formula over the domain, before any method has a grid.
import { isGivenBy, namesIn, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { InputError } from '../numerics/errors.ts';
import { within, type Interval } from '../numerics/interval.ts';
import type { Side } from '../region/kinds.ts';
import { contains } from '../region/region.ts';
import { typedName } from './complex-names.ts';
import type { Model } from './model.ts';
import { requireBounded } from './poles.ts';
import { describePoint } from './spelling.ts';

type Domain = Pick<Model, 'x' | 'y' | 't' | 'region'>;

export interface Sighting {
  point: { x: number; y?: number; t?: number };
  value: number;
}

/** Irrational strides spread the points evenly, and miss the round numbers at which sin(x)/x is undefined. */
const STRIDES = { x: 0.6180339887498949, y: 0.7548776662466927, t: 0.5698402909980532 };

/** A formula's values at scattered points of the domain, or of one side. */
export function survey(domain: Domain, expr: Expr, side?: Side, count = 256): Sighting[] {
  const evaluate = interpret(expr, ['x', 'y', 't']);
  const names = namesIn(expr);
  const inRegion = domain.region && contains(domain);
  const sightings: Sighting[] = [];
  for (let k = 1; k <= (names.size ? count : 1); k++) {
    const along = (variable: 'x' | 'y' | 't', interval: Interval): number =>
      within(interval, (k * STRIDES[variable]) % 1);
    const x = side === 'left' ? domain.x[0] : side === 'right' ? domain.x[1] : along('x', domain.x);
    const y =
      domain.y && (side === 'bottom' ? domain.y[0] : side === 'top' ? domain.y[1] : along('y', domain.y));
    const t = domain.t && names.has('t') ? along('t', domain.t) : undefined;
    if (names.size && inRegion && !inRegion(x, y ?? 0)) continue;
    sightings.push({ point: { x, y, t }, value: evaluate(x, y ?? 0, t ?? 0) });
  }
  return sightings;
}

export function largestValue(domain: Domain, expr: Expr, side?: Side, count?: number): number {
  return Math.max(0, ...survey(domain, expr, side, count).map(({ value }) => Math.abs(value)));
}

export function notFinite(key: string, point: Sighting['point']): InputError {
  return new InputError(
    key,
    `This is not finite at ${describePoint(point)}. Look for a division by zero, an overflow, or a root or logarithm of a negative number.`,
  );
}

/** Formulas in the fields are passed over: their values are not known yet. */
export function requireFinite(domain: Domain, expr: Expr, key: string, side?: Side): void {
  if (!isGivenBy(expr)) return;
  const fault = survey(domain, expr, side, 96).find(({ value }) => !Number.isFinite(value));
  if (fault) throw notFinite(key, fault.point);
  // A coefficient or a source may have a pole that the solution does not. Initial data are the solution.
  const isInitial = domain.t && /^(?:initial|exact)\./.test(key) && !namesIn(expr).has('t');
  if (isInitial && !domain.region) requireBounded(domain, expr, key);
}

/** Where the problem states a field's initial value. */
export function initialKey(model: Model, real: string): string {
  const name = typedName(model, real);
  return model.problem.initial?.[name] === undefined ? `exact.${name.replace(/_t$/, '')}` : `initial.${name}`;
}
