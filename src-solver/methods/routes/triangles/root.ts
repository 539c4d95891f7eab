// The steady solution of one degree on one mesh.
import { pointSampler } from '../../../grid/interpolate.ts';
import { solveStage } from '../../../integrators/stage.ts';
import { steadyState } from '../../../integrators/steady.ts';
import { InputError, SolveFailure } from '../../../numerics/errors.ts';
import { continuation, type Root } from '../../../numerics/newton.ts';
import { firstNotFinite } from '../../../numerics/vectors.ts';
import { brief, describePoint } from '../../../problem/spelling.ts';
import type { Run, State } from '../../../run/run.ts';
import { atPoints } from '../../../spaces/triangles/source.ts';
import { TriangleSpace } from '../../../spaces/triangles/space.ts';
import { guessKey } from '../../../spaces/triangles/uniqueness.ts';

/** The accuracy of the solutions on the way to the one that is wanted. */
const ON_THE_WAY = 1e-4;

/** `earlier` is the solution on another mesh, or of another degree. `isFirst` is set for a problem's first search. */
export function findRoot(
  space: TriangleSpace,
  accuracy: number,
  run: Run,
  isFirst: boolean,
  earlier?: State,
): Root {
  const { problem } = space.setting;
  // The solution of a neighbouring problem is on the branch that is to be followed.
  const neighbour = problem.isLinear ? undefined : run.start;
  const start = problem.isLinear ? new Float64Array(space.size) : vectorOf(space, earlier ?? neighbour);
  const direct = newton(space, start, accuracy, 0, Boolean(neighbour) && !earlier);
  if (direct) return direct;
  if (neighbour)
    throw new SolveFailure(
      "Newton's method found no solution next to the one that it started from.",
      'no-solution',
    );
  const fault = space.fault(0, start);
  if (problem.isLinear) {
    throw (
      fault?.error ??
      new SolveFailure(
        'The problem has no solution, or infinitely many: its matrix is singular.',
        'no-solution',
      )
    );
  }
  const { solution, reached: strength } = raiseSource(space, accuracy);
  const found = solution ?? (isFirst ? searchWidely(space, start, accuracy, run) : undefined);
  if (found) return found;
  if (fault && !earlier && strength === 0) {
    throw new InputError(
      fault.error.key,
      `This is not finite at ${describePoint(fault.point)} for the first guess. Give a ${guessKey(problem)} for which it is.`,
    );
  }
  const reach =
    strength > 0.001
      ? ` A solution was found with the source at ${brief(100 * strength, 3)}% of its strength, and none beyond.`
      : '';
  throw new SolveFailure(
    `Newton's method did not converge: the problem may have no solution.${reach} ` +
      `If you know of one, give a first guess near it in ${guessKey(problem)}.`,
    'no-solution',
  );
}

function newton(
  space: TriangleSpace,
  from: Float64Array,
  accuracy: number,
  t: number,
  staysNear = false,
): Root | undefined {
  const { budget, problem, scales } = space.setting;
  if (budget.exhausted) {
    throw new SolveFailure(
      "The limit on work was reached before Newton's method converged. Raise method.effort, or give a better guess.",
      'work',
    );
  }
  // A field that is alone cannot be the mere noise of others, so it is measured against itself.
  const least = scales.length > 1 ? scales : [0];
  return solveStage(
    space,
    { t, operators: [], from, scales: least, staysNear, isLinear: problem.isLinear },
    from,
    accuracy,
  );
}

/** Continuation in the strength of the sources, from a problem without any. That needs values on the boundary. */
function raiseSource(
  { elements, setting, size }: TriangleSpace,
  accuracy: number,
): { solution?: Root; reached: number } {
  const { problem, constraints } = setting;
  if (!constraints.isAnchored && constraints.floating.length === 0) return { reached: 0 };
  const space = new TriangleSpace(elements, setting, problem.weakened());
  return continuation(newton(space, new Float64Array(size), 1e-6, 0), (strength, { u }) =>
    newton(space, u, strength < 1 ? ON_THE_WAY : accuracy, strength),
  );
}

/** The starts and the searches that any steady problem gets. */
function searchWidely(space: TriangleSpace, y: Float64Array, accuracy: number, run: Run): Root | undefined {
  const { problem, constraints, scales, budget } = space.setting;
  if (constraints.floating.length > 0) return undefined;
  const relaxing = new TriangleSpace(space.elements, space.setting, problem.relaxing());
  try {
    const state = steadyState(
      { space: relaxing, y },
      ON_THE_WAY,
      scales,
      budget,
      run,
      undefined,
      problem.analysis,
    );
    return newton(space, vectorOf(space, state), accuracy, 0);
  } catch (error) {
    if (error instanceof SolveFailure) return undefined;
    throw error;
  }
}

/** A state or, without one, the first guess. */
function vectorOf(space: TriangleSpace, state?: State): Float64Array {
  const { grid, elements, system } = space;
  if (state?.grid === grid && grid.degree === elements.degree)
    return space.interpolate(
      state.values.map((values) => Float64Array.from(grid.elements, (node) => values[node])),
    );
  const [x, y] = elements.latticePoints();
  const fields = state
    ? state.values.map(pointSampler(state.grid, x, y))
    : atPoints(system.initial, ['x', 'y'])(x, y);
  // A point on a curve may lie just outside the earlier mesh, and a guess may be undefined on the boundary.
  for (const values of fields.filter((own) => firstNotFinite(own) >= 0)) {
    const finite = values.find(Number.isFinite) ?? 0;
    values.forEach((value, k) => Number.isFinite(value) || (values[k] = values[k - 1] ?? finite));
  }
  return space.interpolate(fields);
}
