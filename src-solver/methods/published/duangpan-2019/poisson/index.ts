// Duangpan (2019), chapter 5: one polynomial over the region's box satisfies the integrated equation at all the
// Chebyshev zeros, and the boundary values where the grid's lines enter and leave the region.
import type { Point } from '../../../../grid/grid.ts';
import { pointSampler } from '../../../../grid/interpolate.ts';
import { chebyshevPoints } from '../../../../numerics/chebyshev.ts';
import { InputError, SolveFailure } from '../../../../numerics/errors.ts';
import { largestOf } from '../../../../numerics/vectors.ts';
import { requireDirichlet } from '../../../../problem/conditions.ts';
import type { Model } from '../../../../problem/model.ts';
import { brief } from '../../../../problem/spelling.ts';
import { borderOf, givenBox, type Border } from '../../../../region/border.ts';
import { along, showPoint, signedArea, sizeOf } from '../../../../region/plane.ts';
import type { Run } from '../../../../run/run.ts';
import type { Method } from '../../../method.ts';
import { hasTwins, outermostCrossings, tightBox } from './crossings.ts';
import { dirichletData } from './dirichlet.ts';
import { hyperbolicNode, ITERATIONS, sweep, type Iteration } from './iteration.ts';
import { IntegratedSystem } from './system.ts';

const NAME = 'fim-chebyshev';
/** A larger miss of the boundary values, as a share of the largest |u|, draws a warning. */
const TOLERATED_MISFIT = 1e-5;

interface Options {
  nodes: number[];
  tolerance: number;
  iteration: Iteration;
}

/** The factored system. If two lines meet the boundary at one point and a condition is lost, the grid is changed. */
function fittingSystem(model: Model, border: Border, [M, N]: number[], run: Run): IntegratedSystem {
  const box = tightBox(givenBox(model), border);
  for (const nodes of [
    [M, N],
    [M, N + 1],
    [M + 1, N],
  ]) {
    const [xs, ys] = [chebyshevPoints('zeros', nodes[0], box.x), chebyshevPoints('zeros', nodes[1], box.y)];
    const boundary = outermostCrossings(border, xs, ys);
    if (boundary.length < 2 * (nodes[0] + nodes[1])) continue;
    const system = new IntegratedSystem(model, box, nodes, boundary);
    system.factor();
    if (system.defect > 4 && hasTwins(boundary, border)) continue;
    if (nodes[0] + nodes[1] > M + N) {
      run.warn(
        `The lines of the ${M} × ${N} grid meet the boundary in too few different points, ` +
          `so ${nodes[0]} × ${nodes[1]} nodes were used.`,
      );
    }
    return system;
  }
  throw new InputError(
    'method.nodes',
    `The lines of the ${M} × ${N} grid and of its neighbours miss the region, or meet its boundary in too few ` +
      'different points. Try other numbers of nodes, or the method auto.',
  );
}

/** The boundary values hold at the crossings only. Elsewhere on the boundary they show the error. */
function warnOfMisfit(
  { grid }: IntegratedSystem,
  u: Float64Array,
  border: Border,
  g: (point: Point) => number,
  run: Run,
): void {
  const points = border.loops.flatMap(({ points: loop, shapes }) => {
    if (shapes[0]) return loop.filter((_, k) => k % Math.ceil(loop.length / 400) === 0);
    const parts = Math.ceil(400 / loop.length);
    return loop.flatMap((a, k) =>
      Array.from({ length: parts }, (_, j) => along(a, loop[(k + 1) % loop.length], (j + 0.5) / parts)),
    );
  });
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const misfits = pointSampler(grid, xs, ys)(u).map((value, k) => Math.abs(value - g(points[k])));
  const misfit = largestOf(misfits);
  if (misfit <= TOLERATED_MISFIT * largestOf(u.filter((_, k) => grid.inside[k]))) return;
  run.warn(
    `The solution misses the boundary values by ${brief(misfit, 2)} at ` +
      `${showPoint(points[misfits.indexOf(misfit)], sizeOf(border.box))}, and may be as wrong inside. More nodes help ` +
      'only if the solution extends smoothly over the box around the region. The method auto does not need that.',
  );
}

export const fimChebyshevPoisson: Method<Options> = {
  name: NAME,
  equations: ['poisson'],
  summary:
    'Finite integration with one Chebyshev polynomial over the box. Spectral, if u is smooth on all of it.',
  paper: 'duangpan-2019',
  options: {
    nodes: {
      kind: 'nodes',
      min: 3,
      max: 100,
      maxTotal: 41 ** 2,
      description: 'Chebyshev zeros along x and y.',
    },
    tolerance: { kind: 'number', description: 'The sweeps stop at this 2-norm of the change at the nodes.' },
    iteration: { kind: 'choice', choices: [...ITERATIONS], description: 'How a nonlinear f is iterated.' },
  },

  check(model) {
    requireDirichlet(model, NAME);
    if (model.region?.holes.length || borderOf(model).loops.some((loop) => signedArea(loop.points) < 0)) {
      throw new InputError(
        'domain.region',
        `${NAME} cannot see the hole in this region, and would converge to a wrong answer. Use the method auto.`,
      );
    }
  },

  defaults: () => ({ nodes: [16, 17], tolerance: 1e-10, iteration: 'picard' }),

  solve(model, options, run) {
    const border = borderOf(model);
    const system = fittingSystem(model, border, options.nodes, run);
    const g = dirichletData(model, NAME);
    const data = Float64Array.from(system.boundary, g);
    let u = sweep(model, system, data, options, run);
    if (!u && options.iteration !== 'newton') {
      u = sweep(model, system, data, { ...options, iteration: 'newton' }, run);
      if (u) run.warn(`The ${options.iteration} iteration did not converge, so Newton's method was used.`);
    }
    if (!u) {
      throw new SolveFailure(
        'The iteration did not converge. The problem may have no solution, or need another parameters.guess. ' +
          'The method auto copes with a poorer guess.',
      );
    }
    const fault = hyperbolicNode(model, system, u);
    if (fault) {
      throw new SolveFailure(
        `With the second derivatives in f the equation is not elliptic at ${showPoint(fault, sizeOf(border.box))}, so ` +
          'boundary values do not determine its solution, with this method or with auto. Check f, or give another parameters.guess.',
      );
    }
    run.settle({ grid: system.grid, values: [u] });
    warnOfMisfit(system, u, border, g, run);
  },
};
