// The user's equations as a system of first order in time, R(u, u_t, their derivatives in space, x, y, t) = 0.
// A field u of second order gets a companion u′ with the equation u_t = u′.
import { add, name, num, substitute, subtract, ZERO } from '../formula/build.ts';
import { derivativeName, readDerivative, type Orders } from '../formula/derivatives.ts';
import { differentiate } from '../formula/differentiate.ts';
import { constantOf, isZero, namesIn, type Expr, type FourierSymbol } from '../formula/expr.ts';
import { isLinear } from '../formula/linearity.ts';
import { perObject } from '../grid/nodes.ts';
import { bestAssignment } from '../numerics/assignment.ts';
import { InputError } from '../numerics/errors.ts';
import { rangeOf } from '../numerics/vectors.ts';
import { caputoOrdersOf } from '../problem/caputo.ts';
import { typedFields } from '../problem/complex-names.ts';
import { isPeriodic } from '../problem/conditions.ts';
import type { Model } from '../problem/model.ts';
import { survey } from '../problem/survey.ts';
import { marked, NonlocalTerms, readMark, type Functional } from './nonlocal.ts';
import { withinPoles } from './poles.ts';

export type Direction = 'x' | 'y';

/** A field or one of its derivatives. */
export interface Term extends Orders {
  name: string;
  field: number;
  /** Where t is 1, which derivative in time this is: 0 for the ordinary one, k for the k-th Caputo derivative. */
  operator: number;
  /** 0, or k if the system's k-th multiplier acts on it. */
  multiplier: number;
}

/** The derivative of formula `row` by one of its terms. */
export interface JacobianEntry {
  row: number;
  term: Term;
  expr: Expr;
}

export interface System {
  model: Model;
  directions: Direction[];
  /** The user's fields, then those that nonlocal terms need, then the companions. */
  fields: string[];
  /** Equation k is the one that advances field k. */
  residuals: Expr[];
  jacobian: JacobianEntry[];
  initial: Expr[];
  /** For a field u with the equation u_t = v, the index of v, be it a companion or the user's own. */
  velocities: Map<number, number>;
  /** The fields whose equations have no time derivative. */
  algebraic: number[];
  /** Those of them whose equations do not even name such a field, as u_x + v_y = 0 does not name the pressure. */
  constraints: number[];
  /** For each of `residuals`, the index of the user's equation that it is, or −1. */
  origins: number[];
  multipliers: FourierSymbol[];
  functionals: Functional[];
  /** Replaces the nonlocal terms of one of the model's conditions. */
  lower(expr: Expr): Expr;
  /** The level about which each field varies. The spaces hold what a field exceeds it by, which saves digits. */
  offsets: number[];
}

export function directionsOf({ y }: Pick<Model, 'y'>): Direction[] {
  return y ? ['x', 'y'] : ['x'];
}

export function termsIn(exprs: Expr[], fields: string[]): Term[] {
  return [...namesIn(...exprs)].flatMap((text) => {
    const [stem, multiplier] = readMark(text);
    const found = readDerivative(stem, fields);
    return found
      ? [{ operator: 0, ...found, name: text, field: fields.indexOf(found.field), multiplier }]
      : [];
  });
}

export function jacobianOf(exprs: Expr[], fields: string[]): JacobianEntry[] {
  return exprs
    .flatMap((expr, row) =>
      termsIn([expr], fields).map((term) => ({ row, term, expr: differentiate(expr, term.name) })),
    )
    .filter(({ expr }) => !isZero(expr));
}

/** Writes the time derivatives of each field that has a velocity v in terms of v: u_xt is v_x, and u_tt is v_t. */
export function inVelocities(
  expr: Expr,
  { fields, velocities, lower }: Pick<System, 'fields' | 'velocities' | 'lower'>,
): Expr {
  const local = lower(expr);
  const renamed = termsIn([local], fields).flatMap((term) => {
    const velocity = velocities.get(term.field);
    if (velocity === undefined || term.t <= (term.operator ? 1 : 0)) return [];
    const lowered = derivativeName(fields[velocity], { ...term, t: term.t - 1 });
    return [[term.name, name(marked(lowered, term.multiplier))] as const];
  });
  return substitute(local, Object.fromEntries(renamed));
}

/** The field itself or, for a velocity, the field that it moves. */
export function ownerOf(system: System, field: number): number {
  return [...system.velocities].find(([, velocity]) => velocity === field)?.[0] ?? field;
}

/** The names under which the user typed some of the fields. The two parts of a complex field have one. */
export function typedNamesOf({ model, fields }: System, chosen: number[]): string[] {
  return typedFields({ ...model, fields: chosen.map((f) => fields[f]) });
}

export function hasRate(jacobian: JacobianEntry[], field: number): boolean {
  return jacobian.some(({ term }) => term.t && term.field === field);
}

/** Whether an equation has no rate itself and names only fields that have one, as u_x + v_y = 0 does. */
export function isConstraint(jacobian: JacobianEntry[], equation: number): boolean {
  return jacobian.every(({ row, term }) => row !== equation || (!term.t && hasRate(jacobian, term.field)));
}

/** For each field, the equation that advances it or, without time, differentiates it most. */
function byField(model: Model, residuals: Expr[], fields: string[]): number[] {
  const jacobian = jacobianOf(residuals, fields);
  // On a periodic domain a constraint may determine a field that it does not name, such as a pressure.
  const isEnforcedBy = (e: number, f: number): boolean =>
    isPeriodic(model) &&
    !hasRate(jacobian, f) &&
    jacobian.some(({ term }) => term.field === f) &&
    isConstraint(jacobian, e);
  const weights = fields.map((_, f) =>
    residuals.map((_, e) => {
      const terms = jacobian.filter(({ row, term }) => row === e && term.field === f);
      return Math.max(
        isEnforcedBy(e, f) ? 0 : -100,
        ...terms.map(({ term }) => (model.t ? term.t : term.x + term.y) + (e === f ? 0.01 : 0)),
      );
    }),
  );
  const chosen = bestAssignment(weights);
  const idle = chosen.findIndex((e, f) => weights[f][e] < 0);
  if (idle >= 0)
    throw new InputError('equations', `No equation determines ${fields[idle]}. Give one for each field.`);
  return chosen;
}

export const systemOf = perObject((model: Model): System => {
  const nonlocal = new NonlocalTerms(model);
  const { multipliers, functionals, auxiliary } = nonlocal;
  const lower = (expr: Expr): Expr => nonlocal.lower(expr);
  const fields = [...model.fields, ...auxiliary.map(({ field }) => field)];
  const initial = [
    ...model.fields.map(
      (field) => model.initial[field] ?? (model.equation.steady ? model.parameters.guess : ZERO),
    ),
    ...auxiliary.map((own) => own.initial),
  ];
  const guess = Object.fromEntries(fields.map((field, f) => [field, initial[f]]));
  const written = [...model.residuals.map(lower), ...auxiliary.map(({ residual }) => residual)];
  const chosen = byField(model, written, fields);
  const origins = chosen.map((e) => (e < model.residuals.length ? e : -1));
  const residuals = chosen.map((e) => (model.t ? written[e] : withinPoles(model, written[e], guess)));
  const velocities = new Map<number, number>();
  const terms = termsIn(residuals, fields);
  model.fields.forEach((field, k) => {
    if (terms.some((term) => term.field === k && term.t === 2)) {
      velocities.set(k, fields.length);
      fields.push(`${field}′`);
      initial.push(model.initial[`${field}_t`] ?? ZERO);
      residuals.push(residuals[k]);
      origins.push(origins[k]);
      origins[k] = -1;
      residuals[k] = subtract(name(`${field}_t`), name(`${field}′`));
    }
  });
  for (let k = 0; k < model.fields.length; k++) {
    const velocity = velocities.get(k) ?? ownVelocity(residuals[k], k, fields);
    const chained = [...velocities].some(
      ([u, v]) => u !== k && (v === k || v === velocity || u === velocity),
    );
    const moves = terms.some((term) => term.field === velocity && term.t > 0);
    if (velocity !== undefined && moves && !chained) velocities.set(k, velocity);
  }
  const lowered = residuals.map((expr, k) =>
    velocities.has(k) ? expr : inVelocities(expr, { fields, velocities, lower }),
  );
  const jacobian = jacobianOf(lowered, fields);
  const algebraic = fields
    .map((_, k) => k)
    .filter((k) => !jacobian.some(({ row, term }) => row === k && term.t));
  const constraints = algebraic.filter(
    (k) => !jacobian.some(({ row, term }) => row === k && algebraic.includes(term.field)),
  );
  const offsets = initial.map((expr) => (model.t ? offsetOf(model, expr) : 0));
  return {
    model,
    directions: directionsOf(model),
    fields,
    residuals: lowered,
    jacobian,
    initial,
    velocities,
    algebraic,
    constraints,
    origins,
    multipliers,
    functionals,
    lower,
    offsets,
  };
});

/** The value nearest to 0 of data that vary by less than half of it. */
function offsetOf(model: Model, initial: Expr): number {
  const [low, high] = rangeOf(survey(model, initial, undefined, 32).map(({ value }) => value));
  const nearest = low > 0 ? low : high;
  return Math.abs(nearest) > 2 * (high - low) ? nearest : 0;
}

/** A formula in what the fields exceed their offsets by. */
export function aboutOffsets(expr: Expr, system: System): Expr {
  const shifted = termsIn([expr], system.fields)
    .filter(({ x, y, t }) => x + y + t === 0)
    .map((term) => {
      const gain = term.multiplier ? system.multipliers[term.multiplier - 1](0, 0).re : 1;
      return [term.name, add(name(term.name), num(gain * system.offsets[term.field]))];
    });
  return substitute(expr, Object.fromEntries(shifted));
}

export function isLinearSystem({ residuals, fields, functionals }: System): boolean {
  if (functionals.length > 0) return false;
  return residuals.every((expr) =>
    isLinear(
      expr,
      termsIn([expr], fields).map((term) => term.name),
    ),
  );
}

/** The orders of the Caputo derivatives, as formulas in t. */
export function caputoOrders({ model }: System): Expr[] {
  return caputoOrdersOf(model);
}

/** The field v, if the equation of field k reads u_t = v. */
function ownVelocity(residual: Expr, k: number, fields: string[]): number | undefined {
  const jacobian = jacobianOf([residual], fields);
  const rate = jacobian.find(({ term }) => term.name === `${fields[k]}_t`);
  const value = jacobian.find(({ term }) => term.field !== k && term.name === fields[term.field]);
  if (jacobian.length !== 2 || !rate || !value) return undefined;
  const rest = substitute(residual, { [rate.term.name]: ZERO, [value.term.name]: ZERO });
  const opposite = constantOf(rate.expr) === -(constantOf(value.expr) ?? NaN);
  return opposite && isZero(rest) ? value.term.field : undefined;
}
