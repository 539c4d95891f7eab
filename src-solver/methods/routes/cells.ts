// Finite volumes for conservation laws, on cells that are halved from pass to pass. The first passes are cheap, and
// show whether the solution jumps. If it does not, they hand the problem to a route of higher order.
import { cellEstimate, type CellEstimate } from '../../control/cell-estimate.ts';
import type { Ladder, Route, Search, Solved, Trial } from '../../control/route.ts';
import { dependsOn } from '../../formula/expr.ts';
import type { Model } from '../../problem/model.ts';
import type { Pass } from '../../run/run.ts';
import { boundaryFormulas } from '../../system/features.ts';
import { isDiffusive, lawsOf, type Law } from '../../system/laws.ts';
import { checkLaws, hasThinFronts, needsCells } from '../../system/shocks.ts';
import {
  cellCounts,
  checkWaterSides,
  featureWithinCell,
  hasSmoothData,
  marchLaws,
  marchWater,
  takesWaterScheme,
  USUAL_CFL,
} from '../finite-volume.ts';

/** The work of one cell in one step of the scheme for water. */
const WATER_COST = 20;
const MOST_CELLS = 2e6;
/** The stencils need this many cells along a direction. */
const FEWEST_ALONG = 4;
/**
 * Cells along a direction in the first pass, and in all for a result: fewer may all have missed a narrow feature. A
 * front that is `thin`, as a share of the domain, may be beyond a series.
 */
const CELLS = {
  line: { first: 100, fewest: 1600, thin: 3e-4 },
  plane: { first: 40, fewest: 20_000, thin: 3e-3 },
};
/** The share of the usual work that is spent on a goal out of reach. */
const PATIENCE = { water: 0.11, laws: 0.25, smoothWater: 0.4 };

/** Whether other routes are to try, in view of an estimate. */
type HandOver = (estimate: CellEstimate) => boolean;

const countOf = (nodes: number[]): number => nodes.reduce((a, b) => a * b);

/** The well-balanced scheme, which also takes dry land and steps in the bed. */
export const waterRoute: Route = {
  fits: (model, after) => !after && takesWaterScheme(model),
  check: checkWaterSides,
  ladder(search) {
    const { system, budget, run } = search;
    const { model } = system;
    return new CellLadder(
      search,
      PATIENCE.water,
      ({ isSmooth }) => isSmooth && hasSmoothData(model),
      (nodes, label) => {
        const pass = marchWater(model, nodes, USUAL_CFL, run, label);
        budget.spend(WATER_COST * countOf(nodes) * pass.steps);
        return { pass };
      },
    );
  },
};

const lawLadder = (search: Search, handsOver: HandOver): CellLadder => {
  const { system, budget, run } = search;
  const doubts = new WeakMap<Pass, string[]>();
  const ladder = new CellLadder(
    search,
    search.hasFallback ? PATIENCE.smoothWater : PATIENCE.laws,
    handsOver,
    (nodes, label) => {
      const { pass, warnings } = marchLaws(
        system.model,
        { nodes, cfl: USUAL_CFL, expectsSmooth: true },
        run,
        label,
        budget,
      );
      doubts.set(pass, warnings);
      return { pass, chosen: { order: 4 } };
    },
  );
  const finish = ({ pass }: Trial<number[]>): undefined => {
    for (const warning of doubts.get(pass) ?? []) run.warn(warning);
  };
  const coarser = (resolution: number[]): number[] | undefined => {
    const nodes = resolution.map((count) => Math.round(count / 2));
    return Math.min(...nodes) >= FEWEST_ALONG ? nodes : undefined;
  };
  return Object.assign(ladder, { finish, coarser });
};

const check = (model: Model): void => checkLaws(model, lawsOf(model) as Law[]);

/** For laws that no series can take. */
export const lawRoute: Route = {
  fits: (model, after) => !after && needsCells(model),
  check,
  ladder: (search) => lawLadder(search, () => false),
};

/** For a solution that may steepen into a shock, or nearly so. A series is tried if it turns out not to. */
export const steepeningRoute: Route = {
  fits(model, after) {
    const laws = lawsOf(model);
    const { thin } = model.y ? CELLS.plane : CELLS.line;
    return !after && laws !== undefined && !takesWaterScheme(model) && hasThinFronts(model, laws, thin);
  },
  check,
  ladder(search) {
    // On an interval, adaptive pieces resolve a viscous shock that no equal cells do.
    const { model } = search.system;
    const isViscousLine = !model.y && isDiffusive(lawsOf(model) ?? []);
    return lawLadder(search, ({ isSmooth }) => isSmooth || isViscousLine);
  },
};

class CellLadder implements Ladder<number[]> {
  readonly first: number[];
  private readonly model: Model;
  private readonly fewest: number;
  private latest?: CellEstimate;

  constructor(
    { system: { model }, hasFallback }: Search,
    readonly patience: number,
    private readonly mayHandOver: HandOver,
    private readonly march: (nodes: number[], label: string) => Solved,
  ) {
    const { first, fewest } = model.y ? CELLS.plane : CELLS.line;
    this.model = model;
    // After the scheme for water has shown the flow to be smooth, that of higher order can start on wider cells.
    this.first = cellCounts(model, hasFallback ? first / 2 : first);
    // Data that are the same everywhere have no feature to miss.
    const formulas = [
      ...model.residuals,
      ...Object.values(model.initial),
      ...Object.values(model.parameters),
      ...boundaryFormulas(model),
    ];
    this.fewest = !hasFallback && formulas.some((formula) => dependsOn(formula, 'x', 'y')) ? fewest : 0;
  }

  get obstacle(): 'low-order' | undefined {
    return this.latest?.isOfHighOrder ? undefined : 'low-order';
  }

  solve(nodes: number[]): Solved {
    const { pass, chosen } = this.march(nodes, `${nodes.join(' × ')} cells`);
    return {
      pass,
      chosen: { scheme: 'finite-volume', nodes, ...chosen },
      unseen: featureWithinCell(this.model, nodes),
    };
  }

  finer([{ resolution }]: Trial<number[]>[]): number[] | undefined {
    const nodes = resolution.map((count) => 2 * count);
    return countOf(nodes) <= MOST_CELLS ? nodes : undefined;
  }

  /** Diffusion makes the steps shrink faster than the cells do. */
  cost(nodes: number[], { work }: Trial<number[]>): number {
    return work * 2 ** (nodes.length + (isDiffusive(lawsOf(this.model) ?? []) ? 1.5 : 1));
  }

  estimate(trials: Trial<number[]>[]): CellEstimate | undefined {
    if (trials.length < 3) return undefined;
    return (this.latest = cellEstimate(
      this.model,
      trials.map(({ pass }) => pass.checkpoints),
    ));
  }

  isInDoubt([{ resolution }]: Trial<number[]>[]): boolean {
    return countOf(resolution) < this.fewest;
  }

  handsOver(): boolean {
    return this.latest !== undefined && this.mayHandOver(this.latest);
  }
}
