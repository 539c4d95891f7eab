// What the sides of a system of laws ask for. A first-order law heeds a condition only as far as waves enter
// (Bardos, le Roux and Nédélec, 1979, "First order quasilinear equations with boundary conditions").
import { add, call, multiply, name, num, substitute, subtract } from '../formula/build.ts';
import { differentiate } from '../formula/differentiate.ts';
import { dependsOn, isZero, namesIn, type Expr } from '../formula/expr.ts';
import { cancels } from '../formula/identity.ts';
import { isLinear } from '../formula/linearity.ts';
import { rootsOf } from '../formula/solve.ts';
import { bestAssignment } from '../numerics/assignment.ts';
import { InputError } from '../numerics/errors.ts';
import { directionAcross, inwardSign, partsOn } from '../problem/conditions.ts';
import type { Boundary, Model } from '../problem/model.ts';
import type { Side } from '../region/kinds.ts';
import { plural } from './conditions.ts';
import { type Law } from './laws.ts';
import { ratioOf } from './monomials.ts';
import { stoppedField } from './walls.ts';
import { depthAndVelocities, waterOf, type Water } from './water.ts';

/** Stands for the fields in a formula from which they cancel. */
const ANY_VALUE = 0.5;

/** A side, or the part of one on which `where` holds first. */
export interface LawSide {
  name: Side;
  key: string;
  /** Whether the user lets waves enter as they will. */
  isOpen: boolean;
  where?: Expr;
  /** By the field that each determines. An open side has none. */
  conditions: Map<string, Expr>;
  /** By law: the flux through the side, in x, y and t, where the conditions give it. */
  fluxes: Map<number, Expr>;
}

export function lawSides(model: Model, laws: Law[], side: Side): LawSide[] {
  const boundary = model.boundary[side] as Boundary;
  if (boundary.kind === 'periodic') return [];
  return partsOn(model, side).map((part) => {
    const conditions = byField(model, part, side, residualsOf(model, laws, part, side));
    const where = boundary.parts?.find((own) => own === part)?.where;
    const isOpen = part.kind === 'open' || conditions.size < part.conditions.length;
    return {
      name: side,
      key: part.key,
      isOpen,
      where,
      conditions,
      fluxes: givenFluxes(model, laws, side, conditions),
    };
  });
}

function residualsOf(model: Model, laws: Law[], { key, kind, conditions }: Boundary, side: Side): Expr[] {
  const { fields, exact = {}, initial, problem } = model;
  const across = directionAcross(side);
  const given = (values: Record<string, Expr>): Expr[] =>
    fields.map((field) => subtract(name(field), values[field]));
  if (kind === 'exact') return given(exact);
  const slopes = fields.map((field) => `${field}_${across}`);
  const diffused = slopes.filter((slope) =>
    laws.some(({ diffusive }) => diffusive.some((flux) => dependsOn(flux, slope))),
  );
  if (kind === 'open' || kind === 'none') {
    // For water and for Burgers' equation, what lies beyond an open side stays as it began.
    const water = waterOf(model);
    if (water) return [enteringInvariant(water, initial, side)];
    return diffused.length === 0 && !problem.equations ? given(initial) : diffused.map(name);
  }
  if (kind === 'wall') {
    const stopped = stoppedField(model, across);
    if (stopped) return [name(stopped)];
    // Nothing crosses the wall of a typed law. That of Burgers' equation holds u at 0.
    const [{ flux, diffusive }] = laws;
    const d = across === 'x' ? 0 : 1;
    if (fields.length === 1) return [problem.equations ? add(flux[d], diffusive[d]) : name(fields[0])];
    throw new InputError(
      key,
      `The equations do not show which field a wall stops. State it, as in ["${fields[1]} = 0"].`,
    );
  }
  for (const condition of conditions) {
    const stray = [...namesIn(condition.residual)].find(
      (used) => !['x', 'y', 't', ...fields, ...slopes].includes(used),
    );
    if (stray)
      throw new InputError(
        condition.key,
        `A condition of a conservation law cannot use ${stray}. Give the fields, or their derivatives across the side.`,
      );
  }
  // Without diffusion, u_x = 0 is the usual way to say that a side is open.
  const isLevel = (residual: Expr): boolean =>
    slopes.some((slope) => !diffused.includes(slope) && ratioOf(residual, name(slope)));
  return conditions.map(({ residual }) => residual).filter((residual) => !isLevel(residual));
}

/** The change since the start of the Riemann invariant that enters water: the inward velocity plus 2√(gh). */
function enteringInvariant(water: Water, initial: Model['initial'], side: Side): Expr {
  const now = Object.fromEntries(water.fields.map((field) => [field, name(field)]));
  const [later, first] = [now, initial].map((formulas) => {
    const [h, u, v] = depthAndVelocities(water, formulas);
    const inward = multiply(num(inwardSign(side)), directionAcross(side) === 'x' ? u : v);
    return add(inward, call('sqrt', multiply(num(4 * water.gravity), h)));
  });
  return subtract(later, first);
}

/** Of the fields that a condition names, it determines one in which it is linear, and the last of those. */
function byField({ fields }: Model, { key }: Boundary, side: Side, residuals: Expr[]): Map<string, Expr> {
  const tooMany = (): InputError =>
    new InputError(
      key,
      `The ${side} side has ${plural(residuals.length)}, and each needs a field of its own. Remove one.`,
    );
  if (residuals.length > fields.length) throw tooMany();
  const weights = fields.map((_, c) =>
    fields.map((field, f) => {
      const names = [field, `${field}_${directionAcross(side)}`];
      if (!residuals[c]) return 0;
      return dependsOn(residuals[c], ...names) ? 1 + Number(isLinear(residuals[c], names)) + f / 100 : -100;
    }),
  );
  const chosen = bestAssignment(weights).slice(0, residuals.length);
  if (chosen.some((f, c) => weights[c][f] < 0)) throw tooMany();
  return new Map(chosen.map((f, c) => [fields[f], residuals[c]]));
}

/** A wall or a given discharge fixes some fluxes. Taking them as given keeps the balance of mass exact. */
function givenFluxes(
  { fields }: Model,
  laws: Law[],
  side: Side,
  conditions: Map<string, Expr>,
): Map<number, Expr> {
  const across = directionAcross(side);
  const d = across === 'x' ? 0 : 1;
  const unknowns = fields.flatMap((field) => [field, `${field}_x`, `${field}_y`]);
  const residuals = [...conditions.values()];
  const isPartial = conditions.size < fields.length;
  const roots =
    isPartial && !residuals.some((one) => dependsOn(one, ...fields.map((f) => `${f}_${across}`)))
      ? rootsOf(residuals, [...conditions.keys()])
      : undefined;
  const solved = Object.fromEntries(
    [...conditions.keys()].map((field, k) => [field, roots?.isExact ? roots.values[k] : name(field)]),
  );
  const at = (expr: Expr, value: Expr): Expr =>
    substitute(expr, Object.fromEntries(unknowns.map((unknown) => [unknown, value])));
  const isKnown = (expr: Expr): boolean => unknowns.every((unknown) => cancels(differentiate(expr, unknown)));
  const entries = laws.flatMap(({ flux, diffusive }, k): [number, Expr][] => {
    const whole = add(flux[d], diffusive[d]);
    // Any other condition on a single field gives its value, which lapses at an outflow.
    const onFlux = residuals.filter(
      (one) => isPartial || !isLinear(one, fields) || dependsOn(one, `${fields[k]}_${across}`),
    );
    const candidates = [
      substitute(whole, solved),
      ...onFlux.flatMap((one) => [subtract(whole, one), add(whole, one)]),
    ];
    const known = conditions.size > 0 && !isZero(whole) ? candidates.find(isKnown) : undefined;
    return known ? [[k, at(known, num(ANY_VALUE))]] : [];
  });
  return new Map(entries);
}
