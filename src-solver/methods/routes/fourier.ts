// Fourier modes with exponential steps, for periodic problems whose stiff part is linear. A pass adapts its steps and
// its grid to a local tolerance, and the passes so far show how the error follows that.
import { checkpointTimes, estimateByDifference } from '../../control/estimate.ts';
import { PATIENCE } from '../../control/refine.ts';
import {
  unsuited,
  type Estimate,
  type Ladder,
  type Obstacle,
  type Route,
  type Search,
  type Solved,
  type Trial,
} from '../../control/route.ts';
import { leastScales, scalesOf } from '../../control/scales.ts';
import { branchesOf, breaksOf } from '../../formula/breaks.ts';
import { withArguments } from '../../formula/nonlocal.ts';
import { Adams } from '../../integrators/exponential/adams.ts';
import { AdamsStepper, type Grids } from '../../integrators/exponential/adaptive.ts';
import { type Interval } from '../../numerics/interval.ts';
import { decaysSlowly, sumFrom } from '../../numerics/resolution.ts';
import { largestOf } from '../../numerics/vectors.ts';
import { isPeriodic } from '../../problem/conditions.ts';
import type { Model } from '../../problem/model.ts';
import { brief } from '../../problem/spelling.ts';
import type { Pass, State } from '../../run/run.ts';
import { DataSpectra } from '../../spaces/envelopes.ts';
import { BoxModes } from '../../spaces/fourier/box.ts';
import {
  fourierGrid,
  goodSize,
  modesOf,
  spectralDifferences,
  type Modes,
} from '../../spaces/fourier/modes.ts';
import { projectedOnLine } from '../../spaces/fourier/projection.ts';
import { Semilinear } from '../../spaces/fourier/semilinear.ts';
import { hasMovingKinks } from '../../spaces/functionals.ts';
import { whileWellPosed } from '../../spaces/posedness.ts';
import { projectedOn } from '../../spaces/rectangle/projection.ts';
import { analyse } from '../../system/analysis.ts';
import { dataIn } from '../../system/features.ts';
import { initialOn } from '../../system/initial.ts';
import { reflectionOf, type Reflection } from '../../system/reflection.ts';
import { sourcesOf } from '../../system/scales.ts';
import { splitOf } from '../../system/split.ts';
import { systemOf, type System } from '../../system/system.ts';
import { keepingConstraints, needsModes } from './constrained.ts';

interface Resolution {
  level: number;
  /** The most nodes along a direction. */
  most: number;
  /** Whether the grid grows even where the limit on work does not allow it. */
  isForced?: boolean;
}

/** Nodes along a direction: for the look at the data, for the first pass on rough data, and at the most. */
const NODES = { line: { look: 8192, rough: 256, most: 32768 }, plane: { look: 256, rough: 48, most: 512 } };
const FEWEST_NODES = 32;
/** Without damping, a wave that the steps stir up reaches this multiple of the local tolerance before it shows. */
const STIRRED = 2;
/** A finer grid may need this many times the steps. */
const SHORTER_STEPS = 1.5;
/** A diffusion problem that needs more steps than this is stiff, and goes to implicit steps. */
const STIFF = 2e5;
/** The steps grow like this power of the fall in the local tolerance. */
const STEP_POWER = 1 / 5;
/** Local tolerances: the loosest, and the one at which rounding takes over. */
const [LOOSEST, TIGHTEST] = [3e-3, 1e-15];
/** As the order varies, the error follows the local tolerance only roughly. A fall by `RATIO` is credited with `GAIN`. */
const [RATIO, GAIN] = [100, 10];
const GAIN_POWER = Math.log(GAIN + 1) / Math.log(RATIO);
/** A pass that is meant to be the last allows for an error this many times the forecast. */
const MARGIN = 2.5;
/** The least and the most by which the local tolerance falls from pass to pass. */
const [LEAST_FALL, MOST_FALL] = [10, 1e4];

export const fourierRoute: Route = {
  fits: (model, after) => !after && isPeriodic(model) && takesExponentialSteps(model),
  check: analyse,
  ladder: (search) => keepingConstraints(new FourierLadder(search), search.system, 'unsuited'),
};

/** The same on a rectangle whose walls reflect the solution. */
export const boxRoute: Route = {
  fits: (model, after) =>
    !after &&
    Boolean(model.y) &&
    !model.region &&
    takesExponentialSteps(model) &&
    Boolean(reflectionOf(model)),
  check: analyse,
  ladder: (search) => new FourierLadder(search, reflectionOf(search.system.model)),
};

function takesExponentialSteps(model: Model): boolean {
  return (
    Boolean(model.t) &&
    !breaksOf(withArguments(model.residuals), 't', model.t as Interval).length &&
    Boolean(splitOf(systemOf(model))) &&
    !hasMovingKinks(systemOf(model))
  );
}

class FourierLadder implements Ladder<Resolution> {
  readonly first: Resolution;
  readonly obstacle?: Obstacle;
  readonly patience?: number;
  readonly givesWay: boolean;
  mostGain = GAIN;
  readonly differences?: typeof spectralDifferences;
  private readonly system: System;
  private readonly limits: (typeof NODES)['line'];
  private readonly data: DataSpectra;
  private readonly diffusive: boolean;
  /** Whether Legendre pieces would do better on jumps and thin fronts. Dispersion spreads those everywhere. */
  private readonly prefersPieces: boolean;
  /** Each pass goes through the grids of the one before. */
  private readonly methods = new Map<string, Adams>();
  private readonly hasSeam: boolean;
  private wasHeldBack = false;

  constructor(
    private readonly search: Search,
    private readonly reflection?: Reflection,
  ) {
    const { tolerance } = search;
    const system = (this.system = reflection?.system ?? search.system);
    const { model } = system;
    const { closures, diffusive } = analyse(model);
    this.diffusive = diffusive;
    this.prefersPieces =
      !model.y && !needsModes(model) && (diffusive || closures[0].orders.every((order) => !order));
    this.givesWay = this.prefersPieces;
    const { look, rough, most } = (this.limits = model.y ? NODES.plane : NODES.line);
    const isSlow = (envelope: Float64Array): boolean => decaysSlowly(envelope, Math.max(tolerance, 1e-12));
    const meter = this.modesOn([look, look]);
    this.data = new DataSpectra(system, meter);
    // A trap such as x²·u does not join across the sides, but that is harmless as long as u vanishes there.
    this.hasSeam =
      !reflection && !this.prefersPieces && this.data.sources.some(isSlow) && isSmoothInside(system);
    if (this.hasSeam) this.data = new DataSpectra(system, meter, sourcesOf(system, system.residuals));
    const { initial, sources, fewestNodes } = this.data;
    const isRough = [...initial, ...sources].some(isSlow);
    // A reflection may have a kink where the data have none. Polynomials do better then, unless diffusion smooths it.
    if (reflection && (sources.some(isSlow) || (isRough && !diffusive))) throw unsuited();
    if (!reflection) this.differences = spectralDifferences;
    if ((isRough && this.prefersPieces) || (!model.y && !needsModes(model) && fewestNodes[0] > look))
      throw unsuited();
    if (isRough) this.obstacle = 'rough';
    if (isRough && diffusive) this.patience = PATIENCE.smooth;
    this.first = {
      level: Math.min(LOOSEST, Math.max(RATIO * tolerance, Math.sqrt(tolerance))),
      most: isRough ? rough : most,
    };
  }

  solve({ level, most, isForced }: Resolution): Solved {
    const { budget, run } = this.search;
    const { system, data, limits } = this;
    const fewest = data.fewestNodes.map((n) => Math.max(FEWEST_NODES, Math.min(n, limits.most / 2)));
    const first = data
      .nodesFor(level, limits.look)
      .map((n, d) => goodSize(Math.max(fewest[d], Math.min(n, most))));
    const adams = this.methodOn(first);
    if (!adams) throw unsuited();
    const least = data.sourceNodesFor(level, limits.look).map((n, d) => Math.max(n, fewest[d]));
    const grids: Grids = {
      finer: (coarse, isWanted) => {
        const now = nodesOf(coarse);
        const nodes = now.map((n, d) => (isWanted[d] && n < most ? goodSize(n + 1) : n));
        if (nodes.join() === now.join()) return undefined;
        this.requireWideFronts(nodes, () => stepper.state());
        const cost = stepper.stepsLeft * coarse.stepCost * (countOf(nodes) / countOf(now));
        if (isForced || budget.affords(SHORTER_STEPS * cost)) return this.methodOn(nodes);
        this.wasHeldBack = true;
        return undefined;
      },
      coarser: (fine, isWanted) => {
        const now = nodesOf(fine);
        const nodes = now.map((n, d) =>
          isWanted[d] ? Math.min(n, goodSize(Math.max(least[d], 0.6 * n))) : n,
        );
        return nodes.join() === now.join() ? undefined : this.methodOn(nodes);
      },
      start: ({ problem: { modes } }) => this.initialData(modes),
    };
    const mostSteps = this.diffusive && !this.search.last ? STIFF : Infinity;
    const stepper = new AdamsStepper(
      adams,
      grids,
      { level, scales: leastScales(this.search), mostSteps, isRough: Boolean(this.obstacle) },
      budget,
    );
    const pass = whileWellPosed(
      system,
      run.march(
        stepper,
        `${this.reflection ? 'cosine' : 'Fourier'} modes, local tolerance ${brief(level, 1)}`,
        checkpointTimes(system),
      ),
    );
    const aliased = data.initial.map((initial, d) =>
      this.obstacle ? 0 : sumFrom(initial, this.reflection?.walls[d] ? first[d] : first[d] / 2) / 2,
    );
    return {
      pass,
      chosen: {
        scheme: this.reflection ? 'cosine-adams' : 'fourier-adams',
        nodes: nodesOf(stepper.adams).map((n, d) => Math.max(n, first[d])),
      },
      spectra: system.model.fields.map((_, f) =>
        first.map((_, d) => Float64Array.of(stepper.tails[f * first.length + d])),
      ),
      timeError: level ** GAIN_POWER,
      sharedError: Math.max(
        ...aliased,
        this.hasSeam ? atSeam(stepper, pass) : 0,
        this.diffusive ? 0 : STIRRED * level,
      ),
      unseen: data.unseenOn(first),
    };
  }

  /** Samples would misplace a jump, and with it the long waves, which diffusion leaves. */
  private initialData(modes: Modes): Float64Array[] {
    if (!this.obstacle || !this.diffusive) return initialOn(this.system, modes.points);
    if (!modes.grid.y) return projectedOnLine(this.system, modes);
    return modes instanceof BoxModes ? modes.projectedData() : projectedOn(this.system, modes.grid);
  }

  private modesOn(nodes: number[]): Modes {
    return this.reflection
      ? new BoxModes(this.reflection, nodes)
      : modesOf(fourierGrid(this.system.model, nodes));
  }

  private methodOn(nodes: number[]): Adams | undefined {
    if (!this.methods.has(nodes.join())) {
      const problem = Semilinear.on(this.modesOn(nodes), this.system);
      if (problem) this.methods.set(nodes.join(), new Adams(problem));
    }
    return this.methods.get(nodes.join());
  }

  /** Steps that have multiplied far beyond their law were chasing noise, whose effect does not follow the level. */
  estimate(trials: Trial<Resolution>[]): Estimate | undefined {
    const [fine, coarse = fine] = trials;
    const fall = coarse.resolution.level / fine.resolution.level;
    this.mostGain = fine.pass.steps > 2 * fall ** STEP_POWER * coarse.pass.steps ? 1 : GAIN;
    return estimateByDifference(this, trials, this.search.tolerance);
  }

  /** A grid that was held back to save work may have been the cause. */
  retry([{ resolution, pass }]: Trial<Resolution>[]): Resolution | undefined {
    if (pass.cause === 'unresolved' && this.search.last) return undefined;
    if (this.wasHeldBack && !resolution.isForced && pass.cause !== 'unsuited')
      return { ...resolution, isForced: true };
    throw unsuited();
  }

  finer([last, before]: Trial<Resolution>[]): Resolution | undefined {
    const { tolerance } = this.search;
    const { resolution, difference } = last;
    const { level, most } = resolution;
    if (this.prefersPieces && difference > before?.difference / 3 && vanishesInPart(last.pass))
      throw unsuited();
    if (level === TIGHTEST) return undefined;
    if (this.obstacle) {
      // Diffusion leaves a smooth solution, whose error falls fast with the grid.
      const next = {
        level: Math.max(TIGHTEST, level / (this.diffusive ? LEAST_FALL : 2)),
        most: Math.min(this.limits.most, goodSize(1.3 * most + 16)),
      };
      return most < this.limits.most ? next : undefined;
    }
    const error = before ? (difference * level) / before.resolution.level : level;
    // The pass before the last must come within `GAIN` times the tolerance.
    const shortfall = error / tolerance;
    const wanted =
      shortfall < GAIN
        ? Math.min(RATIO, (1 + MARGIN * shortfall) ** (1 / GAIN_POWER))
        : (3 * shortfall) / GAIN;
    const fall = Math.max(LEAST_FALL, Math.min(before ? MOST_FALL : RATIO, wanted));
    let next = { level: Math.max(TIGHTEST, level / fall), most };
    // The finest pass that the remaining work allows.
    while (this.cost(next, last) > 0.7 * this.search.budget.left && next.level < level / LEAST_FALL)
      next = { level: Math.min(2 * next.level, level / LEAST_FALL), most };
    return next;
  }

  /** A smooth spectrum falls exponentially, so the nodes grow like the logarithm of the level. */
  cost({ level, most }: Resolution, { resolution, work, chosen }: Trial<Resolution>): number {
    const growth = this.obstacle
      ? most / resolution.most
      : Math.log(level / 100) / Math.log(resolution.level / 100);
    const nodes = chosen?.nodes as number[];
    const grown = countOf(nodes.map((n) => Math.max(n, Math.min(most, n * growth)))) / countOf(nodes);
    return work * grown * (resolution.level / level) ** STEP_POWER;
  }

  coarser({ level, most }: Resolution): Resolution {
    return { level: 10 * level, most: this.obstacle ? goodSize(most / 2) : most };
  }

  /** Gives way to the pieces where over a thousand modes would serve a front that fills a twentieth of the interval. */
  private requireWideFronts(nodes: number[], state: () => State): void {
    if (!this.prefersPieces || nodes[0] <= 1024) return;
    for (const values of state().values) {
      const rises = values.map((value, i) => Math.abs(value - values[(i + 1) % values.length]));
      const steep = largestOf(rises) / 5;
      if (steep > 0 && rises.filter((rise) => rise > steep).length < values.length / 20) throw unsuited();
    }
  }
}

/** Whether no coefficient or source has a jump or a kink. */
function isSmoothInside({ residuals }: System): boolean {
  return dataIn(residuals).every((expr) => branchesOf(expr).length === 0);
}

/** If the solution does reach a seam, the waves that the grid lacks add up there to far more than their mean square. */
function atSeam({ tails, adams }: AdamsStepper, pass: Pass): number {
  const scales = scalesOf(pass);
  const nodes = nodesOf(adams);
  const shares = Array.from(tails, (tail, k) => tail / scales[Math.floor(k / nodes.length)].size || 0);
  return Math.max(...shares) * Math.sqrt(Math.max(...nodes));
}

function countOf(nodes: number[]): number {
  return nodes.reduce((a, b) => a * b);
}

function nodesOf({ problem: { modes } }: Adams): number[] {
  return modes.grid.y ? [modes.nx, modes.ny] : [modes.nx];
}

/**
 * Whether the data vanish over part of the interval. If 0 is unstable, as in Fisher's equation, the transform's
 * rounding errors grow there, where those of separate pieces stay small.
 */
function vanishesInPart({ checkpoints: [first] }: Pass): boolean {
  return first.values.some((values) => {
    const rounding = 1e-12 * largestOf(values);
    return values.filter((value) => Math.abs(value) < rounding).length > values.length / 10;
  });
}
