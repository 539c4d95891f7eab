// High-order finite elements on curved triangles: for all that only a mesh can follow, and for one steady equation with
// the Laplacian, whose corners they resolve best.
import type { Route } from '../../control/route.ts';
import { differentiate } from '../../formula/differentiate.ts';
import { isZero } from '../../formula/expr.ts';
import { isLinear } from '../../formula/linearity.ts';
import { boundariesOf } from '../../problem/conditions.ts';
import type { Model } from '../../problem/model.ts';
import { analyseOnMesh } from '../../system/analysis.ts';
import { systemOf } from '../../system/system.ts';
import { areWrittenAlike, gradientsIn, needsMesh } from '../../system/weak-form.ts';
import { TimeLadder } from './triangles/in-time.ts';
import { SteadyLadder } from './triangles/steady.ts';

export const triangleRoute: Route = {
  fits: (model, after) =>
    !after && (needsMesh(model) || (isSteadyLaplacian(model) && hasPlainConditions(model))),
  check: analyseOnMesh,
  ladder: (search) => (search.system.model.t ? new TimeLadder(search) : new SteadyLadder(search)),
};

/** Whether the problem is one equation whose highest derivatives are a multiple of ∇²u, and that is local. */
function isSteadyLaplacian(model: Model): boolean {
  if (!model.y || model.t || model.fields.length > 1) return false;
  const { jacobian, residuals, fields, multipliers, functionals } = systemOf(model);
  if (multipliers.length + functionals.length > 0) return false;
  const highest = jacobian.filter(({ term }) => term.x + term.y > 1);
  const weights = ['xx', 'yy'].map((by) => differentiate(residuals[0], `${fields[0]}_${by}`));
  const isQuasilinear = gradientsIn(weights, fields).every(({ x, y }) => x + y === 1);
  return highest.length === 2 && !isZero(weights[0]) && areWrittenAlike(weights) && isQuasilinear;
}

/** Whether each condition is linear in a first derivative or, without one, in the field. A series takes others too. */
function hasPlainConditions(model: Model): boolean {
  const { fields } = model;
  return boundariesOf(model)
    .flatMap(({ conditions }) => conditions)
    .every(({ residual }) => {
      const gradients = gradientsIn([residual], fields);
      const unknowns = gradients.length > 0 ? gradients.map(({ name }) => name) : fields;
      return gradients.every(({ x, y }) => x + y === 1) && isLinear(residual, unknowns);
    });
}
