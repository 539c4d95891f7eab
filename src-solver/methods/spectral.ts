// One pass on a space of auto, at the user's own resolution and with a stepping of the user's choice.
import { leastScales } from '../control/scales.ts';
import { coordinates } from '../grid/nodes.ts';
import { radauTableau, tableauOf, type Tableau } from '../integrators/collocation/tableau.ts';
import { ExponentialStepper } from '../integrators/exponential/stepper.ts';
import { FixedSteps } from '../integrators/fixed-steps.ts';
import { steadyState } from '../integrators/steady.ts';
import { InputError } from '../numerics/errors.ts';
import { gaussLegendre } from '../numerics/gauss.ts';
import { lengthOf } from '../numerics/interval.ts';
import { isPeriodic, refuseParts } from '../problem/conditions.ts';
import type { Model } from '../problem/model.ts';
import { brief } from '../problem/spelling.ts';
import { Budget, USUAL_WORK } from '../run/budget.ts';
import type { Pass, Run, Stepper } from '../run/run.ts';
import {
  describeViolation,
  GROSS,
  isConstrained,
  requireConsistentData,
  worstViolation,
} from '../spaces/fourier/constraints.ts';
import { fourierGrid, modesOf } from '../spaces/fourier/modes.ts';
import { Semilinear } from '../spaces/fourier/semilinear.ts';
import { FourierSpace } from '../spaces/fourier/space.ts';
import { PieceBasis } from '../spaces/legendre/basis.ts';
import { keptDerivatives } from '../spaces/legendre/hermite.ts';
import { firstPieces, Mesher } from '../spaces/legendre/mesh.ts';
import { LegendreSpace } from '../spaces/legendre/space.ts';
import { withFunctionals } from '../spaces/nonlocal-space.ts';
import { basesOf } from '../spaces/rectangle/basis.ts';
import { RectangleSpace } from '../spaces/rectangle/space.ts';
import type { Discrete } from '../spaces/space.ts';
import { analyse } from '../system/analysis.ts';
import { initialOn } from '../system/initial.ts';
import { admitsShocks } from '../system/shocks.ts';
import { caputoOrders, systemOf, type System } from '../system/system.ts';
import { needsMesh } from '../system/weak-form.ts';
import type { Method } from './method.ts';
import { lawRoute } from './routes/cells.ts';
import { fourierRoute } from './routes/fourier.ts';

/** The collocation methods, each given by its nodes. */
const COLLOCATION: Record<string, () => Tableau> = {
  'backward-euler': () => radauTableau(1),
  'implicit-midpoint': () => tableauOf([1 / 2]),
  gauss4: () => tableauOf(gaussLegendre(2).nodes),
  radau5: () => radauTableau(3),
};

/** The most nodes of one Legendre piece. Beyond that, high derivatives lose digits. */
const NODES_PER_PIECE = 48;
const FEWEST_PER_PIECE = 8;
/** The most nodes along a side of a rectangle that has walls. */
const MOST_BETWEEN_WALLS = 256;

interface SpectralOptions {
  nodes: number[];
  dt?: number;
  stepping?: string;
}

export const spectral: Method<SpectralOptions> = {
  name: 'spectral',
  equations: [
    'kdv',
    'burgers',
    'coupled-burgers',
    'burgers-2d',
    'fractional-diffusion',
    'fractional-bbmb',
    'custom',
  ],
  summary: 'Fourier modes or Legendre polynomials, with your own nodes, step and stepping',
  options: {
    nodes: {
      kind: 'nodes',
      min: 8,
      max: 32768,
      maxTotal: 2 ** 20,
      description: 'Modes along each direction',
    },
    dt: { kind: 'number', description: 'The longest time step' },
    stepping: {
      kind: 'choice',
      choices: ['etdrk4', ...Object.keys(COLLOCATION)],
      description: 'The scheme in time',
    },
  },

  check(model) {
    if (model.region)
      throw new InputError(
        'domain.region',
        'spectral needs an interval or a rectangle. Use the method auto.',
      );
    refuseParts(model, 'spectral');
    if (needsMesh(model))
      throw new InputError(
        'equations',
        'spectral cannot follow a coefficient that jumps in the plane. Use the method auto.',
      );
    if (lawRoute.fits(model) || (!model.problem.equations && admitsShocks(model)))
      throw new InputError(
        'method.name',
        'spectral cannot follow a shock or a jump, and takes no "open" side. Use finite-volume or auto.',
      );
    analyse(model);
  },

  defaults: (model) => ({
    nodes: model.y ? (isPeriodic(model) ? [64, 64] : [32, 32]) : [isPeriodic(model) ? 256 : 96],
    ...(model.t && {
      dt: lengthOf(model.t) / (model.y ? 240 : 1000),
      stepping: fourierRoute.fits(model) ? 'etdrk4' : 'radau5',
    }),
  }),

  solve(model, { nodes, dt = NaN, stepping = '' }, run) {
    const system = systemOf(model);
    const scales = leastScales({ system });
    if (isPeriodic(model) && nodes.some((n) => n % 2))
      throw new InputError('method.nodes', 'Give an even number of Fourier modes.');
    if (isConstrained(system)) requireConsistentData(system);
    const start = (): Discrete => withFunctionals(startOn(model, nodes), 1e-10, new Budget());
    if (!model.t) return void run.settle(steadyState(start(), 1e-10, scales, new Budget(USUAL_WORK), run));
    if (stepping === 'etdrk4')
      return watchConstraints(system, run, run.march(exponentialStepper(model, nodes, dt)));
    const tableau = COLLOCATION[stepping]();
    if (caputoOrders(system).length && tableau.nodes.at(-1) !== 1)
      throw new InputError(
        'method.stepping',
        `${stepping} does not take a Caputo derivative. Use radau5 or backward-euler.`,
      );
    watchConstraints(system, run, run.march(new FixedSteps(start(), tableau, dt, scales)));
  },
};

function watchConstraints(system: System, run: Run, { checkpoints, failure }: Pass): void {
  const worst = failure ? undefined : worstViolation(system, checkpoints);
  if (worst && worst.size > GROSS)
    run.warn(`By t = ${brief(worst.t, 4)} the solution breaks ${describeViolation(system, worst)}`);
}

function exponentialStepper(model: Model, nodes: number[], dt: number): Stepper {
  const problem = isPeriodic(model) && Semilinear.on(modesOf(fourierGrid(model, nodes)), systemOf(model));
  if (!problem) {
    throw new InputError(
      'method.stepping',
      'etdrk4 needs periodic sides, constant coefficients in the highest derivatives, and no Caputo derivative. Use radau5.',
    );
  }
  return new ExponentialStepper(problem, dt);
}

/** The initial data on the implicit space that suits the sides. It does not adapt. */
function startOn(model: Model, nodes: number[]): Discrete {
  const analysis = analyse(model);
  const { system } = analysis;
  const budget = new Budget();
  if (isPeriodic(model) && !analysis.interfaces.length) {
    const space = new FourierSpace(system, fourierGrid(model, nodes), budget);
    return { space, y: space.vectorOf(initialOn(system, coordinates(space.grid))) };
  }
  if (model.y) {
    if (
      Math.max(...nodes) > MOST_BETWEEN_WALLS ||
      analysis.closures.some(({ sides }, d) => !sides && nodes[d] % 2)
    )
      throw new InputError(
        'method.nodes',
        `Give at most ${MOST_BETWEEN_WALLS} along each direction, and an even number along a periodic one.`,
      );
    const space = new RectangleSpace(analysis, basesOf(analysis, nodes), budget);
    return { space, y: space.start() };
  }
  const pieces = firstPieces(
    model,
    Math.max(isPeriodic(model) ? 2 : 1, Math.ceil(nodes[0] / NODES_PER_PIECE)),
  ).map(([from, to]) => ({ from, to }));
  const n = Math.max(FEWEST_PER_PIECE, Math.ceil((nodes[0] - 1) / pieces.length) + 1);
  const mesher = new Mesher(new PieceBasis(n), { width: Infinity, count: 0 }, [], keptDerivatives(analysis));
  return { space: new LegendreSpace(analysis, mesher, pieces, budget), y: mesher.project(system, pieces) };
}
