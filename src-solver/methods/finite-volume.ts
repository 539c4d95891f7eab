import { cellAxis } from '../grid/axes.ts';
import type { TensorGrid } from '../grid/grid.ts';
import { tensorGrid } from '../grid/nodes.ts';
import { CourantStepper } from '../integrators/explicit.ts';
import { Stages } from '../integrators/stages.ts';
import { InputError, refusalBy } from '../numerics/errors.ts';
import { halve, lengthOf, type Interval } from '../numerics/interval.ts';
import { isPeriodic, sidesOf } from '../problem/conditions.ts';
import type { Model } from '../problem/model.ts';
import { listOf } from '../problem/spelling.ts';
import { Budget } from '../run/budget.ts';
import type { Pass, Run } from '../run/run.ts';
import { HancockScheme } from '../spaces/cells/hancock.ts';
import { LawSpace } from '../spaces/cells/laws/space.ts';
import type { CellScheme } from '../spaces/cells/scheme.ts';
import { sideData } from '../spaces/cells/side-data.ts';
import { featureBelow, initialFeatures, sourceFeatures, sourceParts } from '../system/features.ts';
import { FLUX_FORM, lawsOf, type Law } from '../system/laws.ts';
import { checkLaws } from '../system/shocks.ts';
import { hasSmoothBed, isWetAndStirred, waterOf } from '../system/water.ts';
import type { Method } from './method.ts';

export const USUAL_CFL = 0.45;

export const finiteVolume: Method<{ nodes: number[]; cfl: number; order?: number }> = {
  name: 'finite-volume',
  equations: ['shallow-water', 'shallow-water-2d', 'burgers', 'custom'],
  summary: 'Finite volumes for shocks, bores and dry land, in any system in flux form',
  options: {
    nodes: { kind: 'nodes', min: 4, max: 1_000_000, maxTotal: 4_200_000, description: 'Cells' },
    cfl: {
      kind: 'number',
      max: 0.5,
      description: 'The share of a cell that the fastest wave crosses in a step, or in one stage of it',
    },
    order: {
      kind: 'integer',
      min: 2,
      max: 4,
      description: 'In smooth flow: 4, or 2 for the scheme that takes dry land and keeps a lake at rest',
    },
  },
  check(model) {
    if (takesWaterScheme(model)) return checkWaterSides(model);
    const laws = lawsOf(model);
    if (laws) return checkLaws(model, laws);
    throw new InputError(
      'method.name',
      `finite-volume needs real equations in flux form, on an interval or a rectangle. ${FLUX_FORM} Or use the method auto.`,
    );
  },
  defaults: (model, given) => ({ nodes: cellCounts(model, model.y ? 100 : 400), cfl: USUAL_CFL, ...given }),
  solve(model, { nodes, cfl, order: given }, run) {
    const order = given ?? usualOrder(model);
    checkOrder(model, order);
    if (order === 2) marchWater(model, nodes, cfl, run);
    else {
      const { pass, warnings } = marchLaws(model, { nodes, cfl, expectsSmooth: given === 4 }, run);
      for (const warning of warnings) run.warn(warning);
      if (pass.failure && takesWaterScheme(model))
        pass.failure += ' Give method.order = 2, which takes dry land.';
    }
    const unseen = featureWithinCell(model, nodes);
    if (unseen) run.warn(unseen);
  },
};

/** Typed water is a system like any other while its data are smooth, but only the scheme for water keeps a lake at rest. */
export function usualOrder(model: Model): number {
  if (!takesWaterScheme(model)) return 4;
  return model.problem.equations && hasSmoothData(model) && isWetAndStirred(model) ? 4 : 2;
}

function checkOrder(model: Model, order: number): void {
  const refuse = (reason: string): never => {
    throw new InputError('method.order', reason);
  };
  if (order === 3) refuse('Give 2 or 4.');
  if (order === 2 && !takesWaterScheme(model))
    refuse('The scheme of second order is for shallow water. Give 4, or leave this out.');
  if (order === 2 || !takesWaterScheme(model)) return;
  const laws = lawsOf(model);
  if (!laws || !hasSmoothBed(model))
    return refuse('The scheme of fourth order needs flux form and a bed without a step. Give 2.');
  checkLaws(model, laws);
}

/** Whether the equations are those of shallow water. Typed ones may have sides that only the general scheme takes. */
export function takesWaterScheme(model: Model): boolean {
  return Boolean(waterOf(model)) && !(model.problem.equations && refusalBy(() => checkWaterSides(model)));
}

/** Whether the general scheme can take this water, and has no kink or jump in the data to hold it to a low order. */
export function hasSmoothData(model: Model): boolean {
  const hasBreaks = [initialFeatures(model), sourceFeatures(model)].some(
    ({ x, y }) => x.breaks.length + y.breaks.length > 0,
  );
  return !hasBreaks && hasSmoothBed(model) && lawsOf(model) !== undefined;
}

export function checkWaterSides(model: Model): void {
  for (const side of sidesOf(model)) sideData(model, side);
}

/** n cells on an interval, or about n² nearly square ones on a rectangle. The counts are even. */
export function cellCounts({ x, y }: Model, n: number): number[] {
  if (!y) return [n];
  const stretch = Math.min(n / 4, Math.max(4 / n, Math.sqrt((x[1] - x[0]) / (y[1] - y[0]))));
  return [n * stretch, n / stretch].map((count) => 2 * Math.round(count / 2));
}

export function featureWithinCell(model: Model, [nx, ny]: number[]): string | undefined {
  return featureBelow(model, { x: lengthOf(model.x) / nx, y: lengthOf(model.y ?? model.x) / ny });
}

/** The well-balanced scheme of second order. */
export function marchWater(model: Model, nodes: number[], cfl: number, run: Run, label?: string): Pass {
  return run.march(courantSteps(model, new HancockScheme(model, cellGrid(model, nodes)), cfl), label);
}

/** The general scheme of fourth order. */
export function marchLaws(
  model: Model,
  { nodes, cfl, expectsSmooth }: { nodes: number[]; cfl: number; expectsSmooth: boolean },
  run: Run,
  label?: string,
  budget = new Budget(),
): { pass: Pass; warnings: string[] } {
  // Water that is sent here on purpose has no bore, and needs hardly any limiter.
  const space = new LawSpace(
    model,
    lawsOf(model) as Law[],
    cellGrid(model, nodes),
    expectsSmooth && takesWaterScheme(model),
  );
  const pass = run.march(courantSteps(model, new Stages(space, model.t as Interval, budget), cfl), label);
  const sides = space.underdetermined();
  const warning = `More waves enter through the ${listOf(sides)} side${sides.length > 1 ? 's' : ''} than there are conditions for, so the rest were taken to be level there. Give their values, or say "open".`;
  return { pass, warnings: sides.length > 0 ? [warning] : [] };
}

/** Linear interpolation never overshoots at a jump. */
function cellGrid(model: Model, [nx, ny]: number[]): TensorGrid {
  const x = cellAxis(model.x, nx, 2, isPeriodic(model, 'x'));
  return tensorGrid(x, model.y && cellAxis(model.y, ny, 2, isPeriodic(model, 'y')));
}

function courantSteps(model: Model, scheme: CellScheme, cfl: number): CourantStepper {
  // A step takes the data at a few times only, so a pulse in time needs many steps.
  const { pulses } = sourceFeatures(model).t;
  const parts = sourceParts(model, 't');
  const cuts = (pulses.length ? parts.flatMap(halve).flatMap(halve).flatMap(halve) : parts).map(
    ([, to]) => to,
  );
  return new CourantStepper(scheme, model.t as Interval, cfl, cuts);
}
