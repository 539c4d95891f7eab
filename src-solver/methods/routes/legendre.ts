// Legendre polynomials on adaptive pieces of an interval. Each pass has a tighter local tolerance and a higher degree.
import { unsuited, type Ladder, type Route, type Search, type Solved } from '../../control/route.ts';
import { leastScales } from '../../control/scales.ts';
import { nodeCount } from '../../grid/nodes.ts';
import { SHOCK_ADVICE } from '../../integrators/breakdown.ts';
import { stagesFor } from '../../integrators/radau.ts';
import { Schedule } from '../../integrators/schedule.ts';
import { SolveFailure } from '../../numerics/errors.ts';
import { lengthOf, within, type Interval } from '../../numerics/interval.ts';
import { brief } from '../../problem/spelling.ts';
import { USUAL_WORK } from '../../run/budget.ts';
import type { Pass } from '../../run/run.ts';
import { PieceBasis } from '../../spaces/legendre/basis.ts';
import { regulariser } from '../../spaces/legendre/degenerate.ts';
import { keptDerivatives } from '../../spaces/legendre/hermite.ts';
import { firstPieces, Mesher } from '../../spaces/legendre/mesh.ts';
import { LegendreSpace } from '../../spaces/legendre/space.ts';
import { analyse, type Analysis } from '../../system/analysis.ts';
import { featureBelow, initialFeatures, sourceFeatures } from '../../system/features.ts';
import { layersOf } from '../../system/layers.ts';
import { initialJumps, mismatches, steepeningFields } from '../../system/roughness.ts';
import { INFLOW_JUMP } from '../../system/shocks.ts';
import { GAIN, integrate, LOOSEST, missesConditions, RATIO, tighter, TIGHTEST } from './implicit.ts';

interface Resolution {
  level: number;
  /** The narrowest piece, as a share of the interval. The steps are then limited too. */
  floor?: number;
  /** The least diffusivity, as a share of the largest. */
  diffusion?: number;
}

/** The narrowest piece, as a share of the interval and of its distance from 0. */
const NARROWEST = { ofInterval: 1e-10, ofPlace: 1e-12 };
/** The entries that the matrices of all the pieces may have. */
const MOST_ENTRIES = 1e6;
const ROUNDING =
  'The pieces resolve the solution, but the problem magnifies rounding errors, as one of high order or near an eigenvalue does. Ask for a looser tolerance.';

/** What the three routes below share. */
class Pieces {
  readonly analysis: Analysis;
  readonly schedule?: Schedule;
  /** Whether the data are rough, and nothing smooths them. */
  readonly staysRough: boolean;

  constructor(private readonly search: Search) {
    const { system, tolerance } = search;
    this.analysis = analyse(system.model);
    const hasKinks = Math.max(...initialJumps(this.analysis, true)) > Math.max(tolerance / 10, 1e-9);
    const isRough = missesConditions(search) || this.analysis.interfaces.length > 0 || hasKinks;
    this.schedule = system.model.t && new Schedule(system, isRough);
    this.staysRough =
      Boolean(this.schedule?.isRough) && !this.analysis.diffusive && !this.schedule?.hasMemory;
  }

  solve({ level, floor, diffusion }: Resolution): Solved {
    const { search, schedule } = this;
    const analysis = (diffusion && regulariser(this.analysis)?.(diffusion)) || this.analysis;
    const { system, closures } = analysis;
    const { model, fields } = system;
    // The blocks of many fields are costly to factor, which favours more pieces of lower degree.
    const perDigit = fields.length > 2 ? 0.9 : 1.4;
    const n = 2 * Math.round((5 + Math.max(...closures[0].orders) - perDigit * Math.log10(level)) / 2);
    const width = leastWidth(model.x, floor);
    const limits = { width, count: mostPieces(n, fields.length) };
    const mesher = new Mesher(
      new PieceBasis(n),
      limits,
      sourceFeatures(model).x.pulses,
      keptDerivatives(analysis),
    );
    const allowed = leastScales(search).map(
      (scale, f) => Math.max(level / RATIO, 5e-15) * scale + 1e-15 * Math.abs(system.offsets[f]),
    );
    const { pieces, y } = mesher.start(
      system,
      firstPieces(model, closures[0].sides ? 1 : 2),
      allowed,
      model.t ? [] : this.details(),
    );
    const space = new LegendreSpace(analysis, mesher, pieces, search.budget);
    const label = floor ? `at most ${1 / floor} pieces` : `local tolerance ${brief(level, 1)}`;
    const shortestStep = floor && schedule && (schedule.span * floor) / 8;
    const solved = integrate(search, { space, y }, schedule, { level, shortestStep }, label);
    const nodes = Math.max(0, ...solved.pass.checkpoints.map(({ grid }) => nodeCount(grid)));
    const timeNodes = stagesFor(level);
    const chosen: Solved['chosen'] = schedule?.hasMemory
      ? { scheme: 'radau-panels', nodes, timeNodes }
      : { scheme: schedule ? 'legendre-radau' : 'legendre-newton', nodes };
    // Pieces end at breaks however close they lie, so only the pulses can be too narrow for them.
    const pulses = [sourceFeatures(model), initialFeatures(model)].flatMap(({ x }) => x.pulses);
    const isMissed = pulses.some((pulse) => lengthOf(pulse) < width);
    return { ...solved, chosen, unseen: isMissed ? featureBelow(model, { x: width }) : undefined };
  }

  /** What a steady pass must resolve from its start: the pieces of the solution before it, or else the likely layers. */
  private details(): Interval[] {
    const { last, run, system } = this.search;
    const grid = (last?.snapshots[0] ?? run.start)?.grid;
    const layers = last ? [] : layersOf(this.analysis);
    if (grid?.kind !== 'tensor' || grid.x.kind !== 'chebyshev-lobatto') return layers;
    const { nodes, breaks, interval } = grid.x;
    const ends = breaks.map((node) =>
      within(system.model.x, (nodes[node] - interval[0]) / lengthOf(interval)),
    );
    // Each is drawn in a little, so that rounding does not make it overlap its neighbours.
    const pieces = ends
      .slice(1)
      .map((to, k): Interval => [within([ends[k], to], 0.01), within([ends[k], to], 0.99)]);
    return [...layers, ...pieces];
  }
}

function mostGainOf({ analysis, schedule }: Pieces): number {
  // Steady passes are cheap, and two of them often differ by rounding, which a finer one does not reduce.
  if (!schedule) return 1;
  // With u_xxxxt the error is that of a high derivative, which falls more slowly than the tails of u do.
  const kept = Math.max(...keptDerivatives(analysis));
  if (kept > 5) return 1;
  // With memory the steps converge at their stage order only.
  return kept > 2 || schedule?.hasMemory ? GAIN / 3 : GAIN;
}

/** Whether the pieces of a steady pass may have been too narrow or too many to be halved again. */
function isAtLimits({ snapshots: [{ grid, values }] }: Pass): boolean {
  if (grid.kind !== 'tensor' || grid.x.kind !== 'chebyshev-lobatto') return true;
  const { nodes, breaks, interval } = grid.x;
  const narrowest = Math.min(...breaks.slice(1).map((node, k) => nodes[node] - nodes[breaks[k]]));
  return narrowest < 2 * leastWidth(interval) || breaks.length > mostPieces(breaks[1] + 1, values.length);
}

function leastWidth(interval: Interval, floor = NARROWEST.ofInterval): number {
  return Math.max(
    0.999 * floor * lengthOf(interval),
    NARROWEST.ofPlace * Math.max(...interval.map(Math.abs)),
  );
}

function mostPieces(n: number, fields: number): number {
  return Math.ceil(MOST_ENTRIES / (n * fields) ** 2);
}

export const legendreRoute: Route = {
  fits: (model) => !model.y && !regulariser(analyse(model)),
  check: analyse,
  ladder(search): Ladder<Resolution> {
    const { tolerance } = search;
    const pieces = new Pieces(search);
    const { analysis, staysRough } = pieces;
    const jumps = initialJumps(analysis, false);
    // An inflow that differs from the initial data is a jump too.
    const inflowJumps =
      pieces.schedule && mismatches(analysis).some(({ size }) => size > Math.max(tolerance, INFLOW_JUMP));
    if (
      pieces.schedule &&
      steepeningFields(analysis).some((field) => inflowJumps || jumps[field] > tolerance)
    ) {
      throw new SolveFailure(
        `The data jump and the equations have no diffusion, so the solution is a shock or a fan. ${SHOCK_ADVICE}`,
        'shock',
      );
    }
    // At a loose tolerance, the pass before the last is itself coarse enough to come first.
    const beforeLast = tighter(1, tolerance);
    return {
      first: { level: beforeLast > LOOSEST / 100 ? beforeLast : LOOSEST },
      mostGain: mostGainOf(pieces),
      ...(staysRough && {
        obstacle: 'rough',
        allowance: 1 / 20,
        givesWay: !steepeningFields(analysis).length,
      }),
      solve: (resolution) => pieces.solve(resolution),
      finer([
        {
          resolution: { level },
          work,
        },
      ]) {
        // Costly problems go down by single rungs, so that a pass beyond reach leaves a good one behind.
        const leap = work < USUAL_WORK / 100 && !staysRough ? RATIO ** 3 : RATIO;
        return level > TIGHTEST ? { level: tighter(level, tolerance, leap) } : undefined;
      },
      // A second pass shows whether a failure is the solution's own, and how far the frames can be trusted.
      retry: ([
        {
          resolution: { level },
          work,
        },
        earlier,
      ]) =>
        earlier
          ? undefined
          : { level: tighter(level, tolerance, work < USUAL_WORK / 20 ? RATIO ** 2 : RATIO) },
      coarser: ({ level }) => ({ level: 10 * level }),
      finish: ({ resolution, pass }) =>
        !pieces.schedule && resolution.level < RATIO * TIGHTEST && !isAtLimits(pass) ? ROUNDING : undefined,
    };
  },
};

/** Where the diffusivity vanishes, a little is added, and less in each pass. */
export const degenerateRoute: Route = {
  fits: (model) => !model.y && Boolean(regulariser(analyse(model))),
  check: analyse,
  ladder(search): Ladder<Resolution> {
    const pieces = new Pieces(search);
    const withDiffusion = (diffusion = 0): Resolution => ({
      level: Math.min(1e-4, diffusion / 100),
      diffusion,
    });
    return {
      first: withDiffusion(0.1),
      obstacle: 'degenerate',
      allowance: 1 / 4,
      solve: (resolution) => pieces.solve(resolution),
      finer: ([
        {
          resolution: { level, diffusion = 0 },
        },
      ]) => (level > 4 * TIGHTEST ? withDiffusion(diffusion / 4) : undefined),
    };
  },
};

/** For waves that carry a jump or spread it at unbounded speed: passes with a limit on how fine they may be. */
export const filteredRoute: Route = {
  fits: (model, after) =>
    (after === 'work' || after === 'singular') &&
    !model.y &&
    Boolean(model.t) &&
    !steepeningFields(analyse(model)).length,
  check: analyse,
  ladder(search): Ladder<Resolution> {
    const pieces = new Pieces(search);
    if (!pieces.staysRough) throw unsuited();
    return {
      first: { level: 1e-5, floor: 1 / 16 },
      obstacle: 'rough',
      allowance: 1 / 4,
      solve: (resolution) => pieces.solve(resolution),
      finer: ([
        {
          resolution: { level, floor = 0 },
        },
      ]) => (floor > 1 / 512 ? { level, floor: floor / 2 } : undefined),
    };
  },
};
