import { dependsOn, isZero } from '../../../formula/expr.ts';
import { interpret } from '../../../formula/interpret.ts';
import { chebyshevZerosAxis } from '../../../grid/axes.ts';
import type { TensorGrid } from '../../../grid/grid.ts';
import { coordinates, tensorGrid } from '../../../grid/nodes.ts';
import { InputError } from '../../../numerics/errors.ts';
import { boundariesOf } from '../../../problem/conditions.ts';
import type { Model } from '../../../problem/model.ts';
import { describePoint } from '../../../problem/spelling.ts';
import type { Method, Option } from '../../method.ts';
import { FimStepper, type FimOptions } from './stepper.ts';

const INSTEAD = 'Use finite-volume or auto.';
/** The unsplit system has three unknowns a node, and is dense: at this size its matrix takes 75 MB. */
const MOST_UNSPLIT_NODES = 32 ** 2;

const splittingOption: Option = {
  kind: 'choice',
  choices: ['symmetric', 'none'],
  description:
    "symmetric steps along rows and columns in turn; none is the thesis's own system, which is slow",
};

/** Finite integration with Chebyshev polynomials (Apisornpanich 2022), with at most `most` nodes in each direction. */
export function fimShallowWater(equation: string, usual: number[], most: number): Method<FimOptions> {
  const isPlanar = usual.length === 2;
  return {
    name: 'fim-chebyshev',
    equations: [equation],
    summary:
      'Finite integration at Chebyshev nodes, for wet beds between walls; first or second order in time',
    paper: 'apisornpanich-2022',
    options: {
      nodes: {
        kind: 'nodes',
        min: 4,
        max: most,
        description: 'Chebyshev nodes; an even number conserves mass best',
      },
      cfl: {
        kind: 'number',
        max: 100,
        description: 'The time step as a Courant number, for the mean node spacing',
      },
      dt: { kind: 'number', description: 'A fixed time step, in place of cfl' },
      stepping: {
        kind: 'choice',
        choices: ['euler', 'crank-nicolson'],
        description: 'euler is first order and damps; crank-nicolson is second order, for smooth flow only',
      },
      ...(isPlanar && { splitting: splittingOption }),
    } as Method<FimOptions>['options'],
    check(model) {
      for (const { kind, key } of boundariesOf(model)) {
        if (kind !== 'wall')
          throw new InputError(key, `fim-chebyshev needs a "wall" on every side. ${INSTEAD}`);
      }
      if (!isZero(model.parameters.manning)) {
        throw new InputError('parameters.manning', `fim-chebyshev has no friction. ${INSTEAD}`);
      }
      const [forced] = Object.keys(model.forcing);
      if (forced) throw new InputError(`forcing.${forced}`, `fim-chebyshev takes no forcing. ${INSTEAD}`);
      if (dependsOn(model.parameters.z, 't'))
        throw new InputError('parameters.z', `fim-chebyshev needs a bed that stays in place. ${INSTEAD}`);
      requireWet(model, gridOf(model, usual));
    },
    defaults: (_model, given) => ({
      nodes: usual,
      ...(given.dt === undefined && { cfl: 0.5 }),
      stepping: 'euler',
      ...(isPlanar && { splitting: 'symmetric' }),
      ...given,
    }),
    solve(model, options, run) {
      if (options.cfl !== undefined && options.dt !== undefined) {
        throw new InputError('method.dt', 'dt and cfl both set the time step. Give only one of them.');
      }
      if (options.splitting === 'none') checkUnsplit(options);
      const grid = gridOf(model, options.nodes);
      requireWet(model, grid);
      const stepper = new FimStepper(model, grid, options);
      if (!stepper.seesBed) {
        run.warn(
          'These nodes do not resolve the bed, or it has a step, which sets still water in motion. Use more nodes, or finite-volume.',
        );
      }
      run.march(stepper);
    },
  };
}

function checkUnsplit({ nodes: [nx, ny], stepping }: FimOptions): void {
  if (stepping !== 'euler') {
    throw new InputError(
      'method.stepping',
      'Without splitting, the only stepping is euler. For crank-nicolson use "splitting": "symmetric".',
    );
  }
  if (nx * ny > MOST_UNSPLIT_NODES) {
    throw new InputError(
      'method.nodes',
      `These are ${nx * ny} nodes, and without splitting the limit is ${MOST_UNSPLIT_NODES}. Give fewer, or use "splitting": "symmetric".`,
    );
  }
}

function gridOf(model: Model, [nx, ny]: number[]): TensorGrid {
  return tensorGrid(chebyshevZerosAxis(model.x, nx), model.y && chebyshevZerosAxis(model.y, ny));
}

function requireWet(model: Model, grid: TensorGrid): void {
  const depth = interpret(model.initial.h, ['x', 'y']);
  const { x, y } = coordinates(grid);
  const dry = x.findIndex((_, i) => depth(x[i], y?.[i] ?? 0) <= 0);
  if (dry < 0) return;
  const place = describePoint({ x: x[dry], y: y?.[dry] });
  throw new InputError(
    'initial.h',
    `fim-chebyshev needs water everywhere, but the bed is dry at ${place}. ${INSTEAD}`,
  );
}
