// All that is known of a problem before a step is taken. It throws an `InputError` for what cannot be solved.

import { differentiate } from '../formula/differentiate.ts';
import { perObject } from '../grid/nodes.ts';
import { InputError } from '../numerics/errors.ts';
import { directionAcross, partsOn, residualsOf, sidesOf, withNormal } from '../problem/conditions.ts';
import type { Model } from '../problem/model.ts';
import { describePoint } from '../problem/spelling.ts';
import { closeDirection, type DirectionClosure } from './closure.ts';
import { edgeConditionsOf } from './edge-conditions.ts';
import { extrasOf } from './extras.ts';
import { interiorPlaces, jacobianAt, onInitialData } from './frozen.ts';
import { ILL_POSED, illPosedPoint, smooths } from './growth.ts';
import { interfacesOf, type Interface } from './interfaces.ts';
import { inVelocities, isConstraint, systemOf, termsIn, type System, type Term } from './system.ts';
import { equationKey, needsMesh } from './weak-form.ts';

export interface Analysis {
  system: System;
  /** One for each direction. */
  closures: DirectionClosure[];
  interfaces: Interface[];
  /** Whether the equations damp the shortest waves. */
  diffusive: boolean;
}

function matters({ x, y, t, multiplier }: Term): boolean {
  return x + y + t + multiplier > 0;
}

/** The count of conditions means nothing for incompressible flow, so its message would only mislead. */
function closuresOf(system: System): DirectionClosure[] {
  try {
    return system.directions.map((direction) => closeDirection(system, direction));
  } catch (error) {
    const { jacobian, residuals, model } = system;
    const hasConstraint = residuals.some((_, row) => isConstraint(jacobian, row));
    if (!(error instanceof InputError && model.y && hasConstraint)) throw error;
    throw new InputError(
      'boundary',
      'A constraint such as u_x + v_y = 0 needs periodic sides. Between walls, write the flow with its vorticity and stream function.',
    );
  }
}

export function analyse(model: Model): Analysis {
  return needsMesh(model) ? analyseOnMesh(model) : analyseOnAxes(model);
}

const analyseOnAxes = perObject((model: Model): Analysis => {
  const system = systemOf(model);
  const diffusive = inspect(system);
  const closures = closuresOf(system);
  return { system, closures, interfaces: interfacesOf(model, closures[0].orders), diffusive };
});

/** On a mesh no field is upwinded, and the conditions of a side are those of all its parts. */
export const analyseOnMesh = perObject((model: Model): Analysis => {
  const system = systemOf(model);
  const diffusive = inspect(system);
  edgeConditionsOf(system);
  requireElliptic(system);
  const sides = sidesOf(model).map((side) => ({
    side,
    strong: partsOn(model, side)
      .flatMap((part) => residualsOf(model, part))
      .map((residual) => inVelocities(withNormal(residual, model.fields, side), system))
      .map((residual) => ({ residual, field: termsIn([residual], system.fields)[0].field })),
    weak: [],
  }));
  const closures = system.directions.map((direction) => ({
    direction,
    orders: system.fields.map(() => 2),
    upwind: [],
    sides: sides.filter(({ side }) => directionAcross(side) === direction),
  }));
  return { system, closures, interfaces: [], diffusive };
});

/** A steady equation such as u_xx − u_yy = 0 is a wave equation, for which conditions all round have no single solution. */
function requireElliptic(system: System): void {
  const { model, fields, residuals } = system;
  if (model.t || fields.length > 1) return;
  const weights = ['xx', 'xy', 'yy'].map((by) => differentiate(residuals[0], `${fields[0]}_${by}`));
  if (termsIn(weights, fields).length > 0) return;
  const at = onInitialData(system, weights);
  const place = interiorPlaces(system).find((own) => {
    const [a, b, c] = at(own);
    return b * b > 4.000001 * a * c;
  });
  if (!place) return;
  throw new InputError(
    equationKey(system, 0),
    `This equation is not elliptic at ${describePoint({ x: place.x, y: place.y })}, so conditions all round the boundary do not determine its solution. Check the signs of the second derivatives.`,
  );
}

/** Refuses equations that no conditions can mend. Returns whether they damp the shortest waves. */
function inspect(system: System): boolean {
  const { model } = system;
  if (model.t && system.algebraic.length === system.fields.length) {
    throw new InputError(
      'equations',
      'No field has a time derivative. For a steady problem, leave out the time interval.',
    );
  }
  const places = interiorPlaces(system);
  const samples = places.map(jacobianAt(system));
  // Points with the same coefficients, as all have in a linear problem, are looked at once.
  const kinds = new Map(
    samples.map((values, k) => [values.filter((_, s) => matters(system.jacobian[s].term)).join(), k]),
  );
  const distinct = [...kinds.values()].map((k) => samples[k]);
  const fault = places[[...kinds.values()][illPosedPoint(system, distinct)]];
  if (fault) {
    const where = kinds.size === 1 ? '' : ` at ${describePoint({ x: fault.x, y: model.y && fault.y })}`;
    const key = !model.problem.equations
      ? 'parameters'
      : model.fields.length > 1
        ? 'equations'
        : 'equations[0]';
    throw new InputError(key, `The problem is ill-posed${where}: ${ILL_POSED}`);
  }
  extrasOf(system);
  return distinct.every((values) => smooths(system, values));
}
