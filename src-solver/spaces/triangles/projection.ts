// The initial data on a mesh. Their projection keeps the integral against every mode, so data that jump or miss a
// condition leave no error that lasts, as they would if they were interpolated.
import { call, conditional, multiply, name, num, ONE, subtract, ZERO } from '../../formula/build.ts';
import { differentiate } from '../../formula/differentiate.ts';
import { dependsOn, type Expr } from '../../formula/expr.ts';
import { perObject } from '../../grid/nodes.ts';
import { SolveFailure } from '../../numerics/errors.ts';
import { firstNotFinite } from '../../numerics/vectors.ts';
import { initialKey, notFinite } from '../../problem/survey.ts';
import { sourcesOf } from '../../system/scales.ts';
import { termsIn } from '../../system/system.ts';
import { NO_FLUX } from '../../system/weak-form.ts';
import { Form } from './form.ts';
import type { Forms, RegionProblem } from './problem.ts';
import { TriangleSpace } from './space.ts';

/** Each field is weighted by what multiplies its rate, so that where two materials meet their heat is kept. */
const projectionOf = perObject(({ system, rows }: RegionProblem): Forms => {
  const { fields, initial, offsets, velocities } = system;
  const capacityOf = (field: number): Expr => {
    const row = velocities.get(field) ?? field;
    const { source } = rows[row];
    const rate = termsIn([source], fields).find((term) => term.field === row && term.t && !term.x && !term.y);
    const [capacity] = sourcesOf(system, [rate ? differentiate(source, rate.name) : ZERO]);
    return dependsOn(capacity, 'x', 'y') ? conditional(capacity, call('abs', capacity), ONE) : ONE;
  };
  const misfits = fields.map((field, f) => subtract(name(field), subtract(initial[f], num(offsets[f]))));
  const none = new Form([], fields);
  return {
    system,
    velocities: new Map(),
    area: new Form(
      misfits.map((misfit, f) => ({ source: multiply(capacityOf(f), misfit), flux: NO_FLUX })),
      fields,
    ),
    on: () => none,
  };
});

/** The projection among the functions that have the given boundary values at the first time. */
export function initialVector({ elements, setting, system, size }: TriangleSpace): Float64Array {
  const { model, fields } = system;
  const start = model.t?.[0] ?? 0;
  const space = new TriangleSpace(elements, setting, projectionOf(setting.problem));
  const [y, step, zeros] = [0, 1, 2].map(() => new Float64Array(size));
  space.linearise(start, y, []);
  const isRegular = space.factor([[]]);
  // The modes are far from orthogonal, so a second step takes out the rounding of the first.
  for (let twice = 0; twice < 2 && isRegular; twice++) {
    space.residual(start, y, [], step);
    space.solve(0, step, zeros);
    for (let k = 0; k < size; k++) y[k] -= step[k];
  }
  if (isRegular && firstNotFinite(y) < 0) return y;
  const fault = space.assembly.fault({ t: start, vectors: [zeros] });
  if (!fault) throw new SolveFailure('The initial data could not be put on the mesh.', 'singular');
  const [x, along] = fault.point;
  throw notFinite(initialKey(model, fields[fault.row].replace('′', '_t')), { x, y: along });
}
