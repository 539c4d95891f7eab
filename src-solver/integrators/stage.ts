// One nonlinear problem in space, by damped Newton iterations: a steady problem, or a backward Euler step. Unlike a
// collocation step it takes a new Jacobian as often as it needs, so it can start far from the solution.
import { Anderson } from '../numerics/anderson.ts';
import { matrix } from '../numerics/dense.ts';
import { lengthOf, type Interval } from '../numerics/interval.ts';
import { continuation, newton, type NonlinearSystem, type Root } from '../numerics/newton.ts';
import { addMultiple, firstNotFinite, largestOf } from '../numerics/vectors.ts';
import { fieldSizes, weightedNorm, type Discrete, type ImplicitSpace } from '../spaces/space.ts';
import { caputoOrders } from '../system/system.ts';
import { radauTableau, stageRates, timeDerivative, type TimeOperator } from './collocation/tableau.ts';

/** The iterations and the accuracy of a linear solve on a space that has only a preconditioner. */
const KRYLOV = { most: 300, depth: 100, accuracy: 1e-5 };

export interface Stage {
  t: number;
  /** The derivatives in time, of a method with one node. A steady problem has none. */
  operators: TimeOperator[];
  /** The vector from which they take their increment. */
  from: Float64Array;
  /** Below what size each field's steps are no longer measured against the field itself. */
  scales: number[];
  /** Whether only the root next to the start will do. */
  staysNear?: boolean;
  /** Whether the problem is linear, so that further steps only refine the first. */
  isLinear?: boolean;
}

/** Solves F(y) = (1 − share) F(from). As the share rises from 0 to 1, that leads from `from` to the solution. */
export function solveStage(
  space: ImplicitSpace,
  stage: Stage,
  start: Float64Array,
  accuracy: number,
  share = 1,
): Root | undefined {
  const { t, operators, from, scales } = stage;
  const zeros = (): Float64Array => new Float64Array(space.size);
  const ratesAt = (y: Float64Array): Float64Array[] => {
    if (!operators.length) return [zeros()];
    const increment = matrix(1, y.length, (_, k) => y[k] - from[k]);
    return operators.map((operator) => stageRates(operator, increment)[0]);
  };
  const residual = (y: Float64Array): Float64Array => {
    const out = zeros();
    space.residual(t, y, ratesAt(y), out);
    return out;
  };
  const precondition = (b: Float64Array): Float64Array => {
    space.solve(0, b, zeros());
    return b;
  };
  let base = start;
  const system: NonlinearSystem = {
    isLinear: stage.isLinear ?? false,
    relativeSize: (step, y) =>
      weightedNorm(
        space,
        step,
        fieldSizes(space, y).map((size, f) => Math.max(size, scales[f] ?? 0) || Infinity),
      ),
    factor(y) {
      base = y;
      space.linearise(t, y, ratesAt(y));
      return space.factor([operators.length ? operators.map(({ shifts }) => shifts[0]) : [{ re: 0, im: 0 }]]);
    },
    step(y) {
      const b = residual(y);
      for (let k = 0; k < b.length; k++) b[k] = -b[k];
      if (share < 1) addMultiple(b, 1 - share, residual(from));
      precondition(b);
      const step = space.direct ? b : krylov(b, base, (at) => precondition(residual(at)));
      return firstNotFinite(step) < 0 ? step : undefined;
    },
  };
  return newton(system, start, accuracy, stage.staysNear);
}

/** Solves G′(base) d = b, where G′ is near the identity. Its products are differences of G. */
function krylov(b: Float64Array, base: Float64Array, G: (y: Float64Array) => Float64Array): Float64Array {
  const anderson = new Anderson(b.length, KRYLOV.depth);
  const atBase = G(base);
  const d = b.slice();
  for (let count = 0; count < KRYLOV.most && largestOf(d) > 0; count++) {
    const nudge = (1e-7 * Math.max(largestOf(base), largestOf(atBase), largestOf(d))) / largestOf(d);
    const miss = G(base.map((value, k) => value + nudge * d[k])).map(
      (value, k) => (value - atBase[k]) / nudge - b[k],
    );
    if (!(largestOf(miss) > KRYLOV.accuracy * largestOf(b))) break;
    addMultiple(d, -1, miss);
    anderson.improve(d, miss);
  }
  return d;
}

/** The same from `from`, by continuation if Newton's method fails at once. */
export function continueStage(
  space: ImplicitSpace,
  stage: Stage,
  accuracy: number,
): { solution?: Root; reached: number } {
  return continuation<Root>({ u: stage.from, noise: 0, changes: [] }, (share, { u }) =>
    solveStage(space, stage, u, share < 1 ? 1e-4 : accuracy, share),
  );
}

/** Gives the fields without a time derivative their initial values, by a step so short that the others stay as they are. */
export function consistentStart({ space, y }: Discrete, scales: number[]): Float64Array {
  const { model, algebraic } = space.system;
  if (!algebraic.length) return y;
  const span = model.t as Interval;
  const instant = timeDerivative(radauTableau(1), 1e-13 * lengthOf(span));
  const operators = [instant, ...caputoOrders(space.system).map(() => instant)];
  return solveStage(space, { t: span[0], operators, from: y, scales }, y, 1e-12)?.u ?? y;
}
