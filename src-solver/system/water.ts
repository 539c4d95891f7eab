// Recognises the shallow-water equations in conservative form, under any names and however they are spelled:
//   h_t + (hu)_x + (hv)_y = rain
//   (hu)_t + (hu² + gh²/2)_x + (huv)_y = −gh z_x + coriolis hv − drag hu − (darcy/8 + roughness/h^(1/3)) |u| u
// and likewise for hv, with −coriolis hu.
import { add, conditional, divide, multiply, name, negate, num, substitute, ZERO } from '../formula/build.ts';
import { readDerivative, type Variable } from '../formula/derivatives.ts';
import { differentiate, totalDerivative } from '../formula/differentiate.ts';
import { constantOf, dependsOn, isZero, namesIn, type Expr } from '../formula/expr.ts';
import { isLinear } from '../formula/linearity.ts';
import { perObject } from '../grid/nodes.ts';
import { lengthOf, type Interval } from '../numerics/interval.ts';
import { rangeOf } from '../numerics/vectors.ts';
import { hasJump } from '../problem/jumps.ts';
import type { Model } from '../problem/model.ts';
import { survey } from '../problem/survey.ts';
import { areAlike } from './monomials.ts';
import { directionsOf } from './system.ts';
import { bedOf, hasSeam } from './water-bed.ts';
import {
  agree,
  formOf,
  momentumSources,
  STATE,
  type WaterFunction,
  type MomentumSources,
} from './water-sources.ts';

/** The formulas are in x, y and t. `drag` and `roughness` may hold the depth too, as h. */
export interface Water {
  /** The problem's names for the depth, and for the flow along x and in the plane along y. */
  fields: string[];
  /** Whether those fields are the discharges hu and hv, and not the velocities. */
  hasDischarges: boolean;
  gravity: number;
  bed: Expr;
  rain: Expr;
  coriolis: Expr;
  drag: Expr;
  darcy: Expr;
  /** g n², with Manning's n. */
  roughness: Expr;
}

/** As shares of the greatest depth: water thinner than FILM is a film, and a surface that varies by LEVEL is level. */
export const FILM = 1e-3;
const LEVEL = 1e-12;

type Unknowns = Pick<Water, 'fields' | 'hasDischarges'>;

/** The coefficient of each derivative in an equation. */
type Coefficients = Record<string, WaterFunction>;

/** Nothing, unless the equations surely are those of shallow water. The sides are not looked at. */
export const waterOf = perObject((model: Model): Water | undefined => {
  const axes = directionsOf(model);
  if (!model.t || model.region || model.fields.length !== axes.length + 1 || !isOfFirstOrder(model))
    return undefined;
  for (const residual of model.residuals) {
    const unknowns = unknownsOf(residual, model.fields, axes);
    if (unknowns) return recognise(model, unknowns, residual);
  }
  return undefined;
});

/** A formula in the problem's fields and their first derivatives, written in h, u and v. */
export function inWaterNames({ fields, hasDischarges }: Unknowns, expr: Expr): Expr {
  const replacements = fields.flatMap((field, k) => {
    const own = k > 0 && hasDischarges ? multiply(name('h'), name(STATE[k])) : name(STATE[k]);
    const derivatives = (['x', 'y', 't'] as const).map((by) => [
      `${field}_${by}`,
      totalDerivative(own, by, STATE),
    ]);
    return [[field, own], ...derivatives];
  });
  return substitute(expr, Object.fromEntries(replacements));
}

/** Whether the bed has no step, in space or in time. Otherwise its slope in the residuals is not the whole of it. */
export function hasSmoothBed(model: Model): boolean {
  const bed = waterOf(model)?.bed ?? ZERO;
  const axes = directionsOf(model);
  return !hasJump(model, bed, ...axes, 't') && !axes.some((axis) => hasSeam(model, bed, axis));
}

/** Whether the water begins with no dry land, and is not a lake at rest. */
export function isWetAndStirred(model: Model): boolean {
  const water = waterOf(model) as Water;
  const [h, ...velocities] = depthAndVelocities(water, model.initial);
  const rangeAtStart = (expr: Expr): Interval =>
    rangeOf(survey(model, substitute(expr, { t: num(model.t?.[0] ?? 0) })).map(({ value }) => value));
  const [shallowest, deepest] = rangeAtStart(h);
  const isAtRest = velocities.every(isZero) && lengthOf(rangeAtStart(add(h, water.bed))) <= LEVEL * deepest;
  return shallowest > FILM * deepest && !isAtRest;
}

/** h, u and v from formulas for the problem's fields. Dry land is at rest. */
export function depthAndVelocities(
  { fields, hasDischarges }: Unknowns,
  formulas: Record<string, Expr>,
): Expr[] {
  const [h, ...flow] = fields.map((field) => formulas[field]);
  const isWet: Expr = { kind: 'binary', operator: '>', args: [h, ZERO] };
  return [
    h,
    ...flow.map((own) => (hasDischarges && !isZero(own) ? conditional(isWet, divide(own, h), ZERO) : own)),
  ];
}

function isOfFirstOrder({ residuals, fields }: Model): boolean {
  return [...namesIn(...residuals)].every((used) => {
    const orders = readDerivative(used, fields);
    if (!orders) return ['x', 'y', 't'].includes(used);
    return !orders.operator && orders.x + orders.y + orders.t <= 1;
  });
}

/** If this can be the balance of mass: the field whose rate it has, and the other field that it differentiates along each axis. */
function unknownsOf(residual: Expr, all: string[], axes: Variable[]): Unknowns | undefined {
  const [depth, ...others] = all.filter((field) => dependsOn(residual, `${field}_t`));
  if (!depth || others.length > 0) return undefined;
  const flow = axes.flatMap((by) =>
    all.filter((field) => field !== depth && dependsOn(residual, `${field}_${by}`)),
  );
  const fields = [depth, ...flow];
  if (fields.length !== all.length || new Set(fields).size !== all.length) return undefined;
  const hasDischarges = constantOf(differentiate(residual, `${flow[0]}_x`)) !== undefined;
  // The momentum equation in a discharge has one rate too, but its flux is not linear.
  return hasDischarges && dependsOn(residual, `${depth}_x`) ? undefined : { fields, hasDischarges };
}

function recognise(model: Model, unknowns: Unknowns, mass: Expr): Water | undefined {
  const isPlanar = Boolean(model.y);
  const written = model.residuals.map((residual) => inWaterNames(unknowns, residual));
  const ofMass = written[model.residuals.indexOf(mass)];
  const others = written.filter((residual) => residual !== ofMass);
  const loss = restOf(ofMass, 'h_t', {
    h_t: () => 1,
    h_x: (_, u) => u,
    u_x: (h) => h,
    ...(isPlanar && { h_y: (_, __, v) => v, v_y: (h) => h }),
  });
  const momenta = STATE.slice(1, unknowns.fields.length).map(
    (velocity) => others.find((residual) => dependsOn(residual, `${velocity}_t`)) ?? ZERO,
  );
  const atRest = (derivative: string): number => formOf(differentiate(momenta[0], derivative))(1, 0, 0);
  const gravity = Number((atRest('h_x') / atRest('u_t')).toPrecision(15));
  if (!loss || dependsOn(loss, ...STATE) || !(gravity > 0)) return undefined;

  const sources: MomentumSources[] = [];
  for (const [axis, residual] of momenta.entries()) {
    const rest = restOf(residual, `${STATE[axis + 1]}_t`, momentumCoefficients(axis, gravity, isPlanar));
    const own = rest && momentumSources(rest, axis, isPlanar);
    if (!own) return undefined;
    sources.push(own);
  }
  const [{ turning: coriolis, drag, darcy, roughness }, alongY] = sources;
  const isIsotropic =
    !alongY ||
    (areAlike(negate(alongY.turning), coriolis) &&
      areAlike(alongY.drag, drag) &&
      areAlike(alongY.darcy, darcy) &&
      areAlike(alongY.roughness, roughness));
  const slopes = sources.map(({ slope }) => divide(slope, num(gravity)));
  // A term of the equation for each field, as a multiple of g h. It is NaN if it is none.
  const inWeights = (terms: Expr[]): number[] =>
    [ofMass, ...momenta].map((residual, k) => {
      const term = formOf(inWaterNames(unknowns, terms[written.indexOf(residual)]));
      const factor = term(1, 0, 0);
      const scale = formOf(differentiate(residual, `${STATE[k]}_t`))(1, 0, 0);
      return agree(term, (h) => factor * h) ? factor / (scale * gravity) : NaN;
    });
  const bed = bedOf(model, slopes, inWeights);
  if (!isIsotropic || !bed || [drag, darcy, roughness].some((friction) => isNegative(model, friction)))
    return undefined;
  return { ...unknowns, gravity, bed, rain: negate(loss), coriolis, drag, darcy, roughness };
}

/** Those of (hw)_t + (hw² + gh²/2)_a + (hww′)_b, where w is the velocity along the axis a, and w′ that along b. */
function momentumCoefficients(axis: number, g: number, isPlanar: boolean): Coefficients {
  const [w, other, a, b] = axis ? 'vuyx' : 'uvxy';
  const of =
    (form: (h: number, own: number, across: number) => number): WaterFunction =>
    (h, u, v) =>
      axis ? form(h, v, u) : form(h, u, v);
  return {
    h_t: of((_, own) => own),
    [`${w}_t`]: (h) => h,
    [`h_${a}`]: of((h, own) => own * own + g * h),
    [`${w}_${a}`]: of((h, own) => 2 * h * own),
    ...(isPlanar && {
      [`h_${b}`]: (_, u, v) => u * v,
      [`${w}_${b}`]: of((h, _, across) => h * across),
      [`${other}_${b}`]: of((h, own) => h * own),
    }),
  };
}

/** The terms without derivatives, if the others have these coefficients once the equation is divided by a constant. */
function restOf(residual: Expr, rate: string, coefficients: Coefficients): Expr | undefined {
  const derivatives = [...namesIn(residual)].filter((used) => used.includes('_'));
  if (!isLinear(residual, derivatives)) return undefined;
  const scale = formOf(differentiate(residual, rate))(1, 0, 0);
  const matches = [...new Set([...derivatives, ...Object.keys(coefficients)])].every((derivative) => {
    const found = formOf(differentiate(residual, derivative));
    return agree((h, u, v) => found(h, u, v) / scale, coefficients[derivative] ?? (() => 0));
  });
  const rest = substitute(residual, Object.fromEntries(derivatives.map((derivative) => [derivative, ZERO])));
  return matches ? divide(rest, num(scale)) : undefined;
}

function isNegative(model: Model, friction: Expr): boolean {
  return (
    !isZero(friction) && survey(model, substitute(friction, { h: num(1) })).some(({ value }) => value < 0)
  );
}
