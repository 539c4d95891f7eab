// auto takes the first route that fits the equations, and the next if that one gives up.
import { refine, type Pause } from '../control/refine.ts';
import type { Ladder, Route, Search } from '../control/route.ts';
import { deliver, gainsByWork } from '../control/verdict.ts';
import { equations } from '../equations/index.ts';
import { SolveFailure, type FailureCause } from '../numerics/errors.ts';
import { boundariesOf } from '../problem/conditions.ts';
import type { Model } from '../problem/model.ts';
import { Budget, USUAL_WORK } from '../run/budget.ts';
import { admitsShocks } from '../system/shocks.ts';
import { systemOf } from '../system/system.ts';
import { needsMesh } from '../system/weak-form.ts';
import { hasSmoothData, takesWaterScheme } from './finite-volume.ts';
import type { Method } from './method.ts';
import { lawRoute, steepeningRoute, waterRoute } from './routes/cells.ts';
import { needsModes } from './routes/constrained.ts';
import { briefSeriesRoute, differenceRoute, frontRoute, lastDifferenceRoute } from './routes/differences.ts';
import { implicitFourierRoute } from './routes/fourier-implicit.ts';
import { boxRoute, fourierRoute } from './routes/fourier.ts';
import { degenerateRoute, filteredRoute, legendreRoute } from './routes/legendre.ts';
import { rectangleRoute } from './routes/rectangle.ts';
import { triangleRoute } from './routes/triangles.ts';

const CELL_ROUTES = [waterRoute, lawRoute];
const ROUTES: Route[] = [
  waterRoute,
  triangleRoute,
  steepeningRoute,
  frontRoute,
  fourierRoute,
  implicitFourierRoute,
  degenerateRoute,
  legendreRoute,
  filteredRoute,
  boxRoute,
  briefSeriesRoute,
  differenceRoute,
  rectangleRoute,
  lastDifferenceRoute,
];

function routesFor(model: Model): Route[] {
  // The triangles take neither transport alone nor an open side.
  const isForCells = admitsShocks(model) || boundariesOf(model).some(({ kind }) => kind === 'open');
  if (needsMesh(model)) return isForCells && lawRoute.fits(model) ? CELL_ROUTES : [waterRoute, triangleRoute];
  // The residuals do not show a step in the bed, so no other route may take over from the scheme for water there.
  if (takesWaterScheme(model) && !hasSmoothData(model)) return [waterRoute];
  if (needsModes(model)) return [fourierRoute, implicitFourierRoute];
  return lawRoute.fits(model) ? CELL_ROUTES : ROUTES;
}

/** A tolerance that the user wrote is worth this many times the usual work, if that puts it within reach. */
const WRITTEN_TOLERANCE = 3;
/** About a day of work. */
const MOST_EFFORT = 1e4;

export const auto: Method<{ tolerance: number; effort?: number }> = {
  name: 'auto',
  equations: equations.map(({ name }) => name),
  summary: 'Chooses its own grid and steps to meet a tolerance, and estimates its error',
  options: {
    tolerance: {
      kind: 'number',
      min: 1e-16,
      max: 1,
      description: "The error to stay below, relative to each field's variation",
    },
    effort: {
      kind: 'number',
      min: 0.01,
      max: MOST_EFFORT,
      description: 'Multiplies the limit on work; 1 unless given',
    },
  },
  check(model) {
    (routesFor(model).find((route) => route.fits(model)) as Route).check(model);
  },
  defaults: () => ({ tolerance: 1e-8 }),

  solve(model, { tolerance, effort = 1 }, run) {
    climb(routesFor(model), { system: systemOf(model), tolerance, run }, effort);
  },
};

/** A search that stopped at the limit on work, or to let other routes try. */
interface Paused {
  ladder: Ladder<unknown>;
  search: Search;
  pause: Pause<unknown>;
}

/** Searches on one route after another. With `paused`, it goes on with that search on the first of them. */
function climb(routes: Route[], task: Omit<Search, 'budget'>, effort: number, paused?: Paused): void {
  const { model } = task.system;
  const usual = effort * USUAL_WORK;
  const total = model.problem.method?.tolerance === undefined ? usual : WRITTEN_TOLERANCE * usual;
  let cause: FailureCause | undefined;
  let conclude: (() => void) | undefined;
  let error = Infinity;
  let waiting: { k: number; error: number; paused: Paused } | undefined;
  for (const [k, route] of routes.entries()) {
    const begun = k === 0 ? paused : undefined;
    if (!begun && !route.fits(model, cause)) continue;
    const search = begun?.search ?? {
      ...task,
      budget: new Budget(usual, total),
      hasFallback: Boolean(waiting),
    };
    try {
      const ladder = begun?.ladder ?? route.ladder(search);
      const outcome = refine(ladder, search, begun?.pause);
      if (outcome.isHandedOver && outcome.pause) {
        waiting = { k, error: outcome.error, paused: { ladder, search, pause: outcome.pause } };
        continue;
      }
      error = outcome.error;
      conclude = () => {
        const { pause } = outcome;
        if (pause && effort * pause.factor <= MOST_EFFORT && gainsByWork(outcome, search)) {
          const resume = (): void => {
            search.budget.raise(pause.factor);
            climb(routes.slice(k), task, effort * pause.factor, { ladder, search, pause });
          };
          task.run.offer({ effort: effort * pause.factor, resume });
        }
        deliver(outcome, ladder, search);
      };
      if (!outcome.trial.pass.failure) break;
      cause = outcome.trial.pass.cause ?? 'no-solution';
    } catch (thrown) {
      if (!(thrown instanceof SolveFailure && thrown.cause === 'unsuited')) throw thrown;
    }
  }
  if (waiting && error > Math.max(task.tolerance, waiting.error))
    return climb([routes[waiting.k]], task, effort, waiting.paused);
  conclude?.();
}
