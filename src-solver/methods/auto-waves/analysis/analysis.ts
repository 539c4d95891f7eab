// All that is known of a problem before a step is taken. It throws an `InputError` for what cannot be solved.
import { constantOf } from '../../../formula/expr.ts';
import { perObject } from '../../../grid/nodes.ts';
import { InputError } from '../../../problem/errors.ts';
import type { Model } from '../../../problem/model.ts';
import { describePoint } from '../../../problem/spelling.ts';
import { extrasOf } from '../extras.ts';
import { closeDirection, type Closure } from './closure.ts';
import { interiorPlaces, onInitialData } from './frozen.ts';
import { ILL_POSED, illPosedPoint, smooths } from './growth.ts';
import { firstOrderSystem, type System } from './system.ts';

export interface Analysis {
  system: System;
  /** One for each direction. */
  closures: Closure[];
  /** Whether the equations damp the shortest waves. */
  diffusive: boolean;
}

export const analyse = perObject((model: Model): Analysis => {
  const system = firstOrderSystem(model);
  if (system.algebraic.length === system.fields.length) {
    throw new InputError(
      'equations',
      'No field has a time derivative. For a steady problem, use the equation poisson.',
    );
  }
  const places = interiorPlaces(system);
  const samples = places.map(
    onInitialData(
      system,
      system.slopes.map(({ expr }) => expr),
    ),
  );
  const fault = places[illPosedPoint(system, samples)];
  if (fault) {
    const constant = system.slopes.every(
      ({ term, expr }) => term.x + term.y < 2 || constantOf(expr) !== undefined,
    );
    const where = constant ? '' : ` at ${describePoint({ x: fault.x, y: model.y && fault.y })}`;
    const key = !model.problem.equations
      ? 'parameters'
      : model.fields.length > 1
        ? 'equations'
        : 'equations[0]';
    throw new InputError(key, `The problem is ill-posed${where}: ${ILL_POSED}`);
  }
  extrasOf(system);
  const closures = system.directions.map((direction) => closeDirection(system, direction));
  return { system, closures, diffusive: samples.every((values) => smooths(system, values)) };
});
