// Differences of high order with explicit steps on a rectangle. They serve where detail persists, as in waves, transport
// and patterns. Where diffusion soon smooths it away, a short series with implicit steps is cheaper.
import { checkpointTimes, estimateByDifference } from '../../control/estimate.ts';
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
import { leastScales } from '../../control/scales.ts';
import { branchesOf } from '../../formula/breaks.ts';
import { DormandPrinceStepper, VECTORS } from '../../integrators/dormand-prince.ts';
import { Schedule } from '../../integrators/schedule.ts';
import { lengthOf, type Interval } from '../../numerics/interval.ts';
import { indices } from '../../numerics/lists.ts';
import { decaysSlowly } from '../../numerics/resolution.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { Model } from '../../problem/model.ts';
import { DifferenceLine, ORDER } from '../../spaces/differences/line.ts';
import { evenProfile, FEWEST_NODES, finerProfile } from '../../spaces/differences/spacing.ts';
import { DifferenceSpace } from '../../spaces/differences/space.ts';
import { startOn } from '../../spaces/differences/start.ts';
import { DataSpectra } from '../../spaces/envelopes.ts';
import { whileWellPosed } from '../../spaces/posedness.ts';
import { basesOf, spectrometer } from '../../spaces/rectangle/basis.ts';
import { analyse, type Analysis } from '../../system/analysis.ts';
import { explicitFormOf } from '../../system/explicit-form.ts';
import { sourceFeatures } from '../../system/features.ts';
import { interiorPlaces, onInitialData } from '../../system/frozen.ts';
import { invasionWidth } from '../../system/invasion.ts';
import { GAIN, missesConditions, RATIO, TIGHTEST } from './implicit.ts';
import { rectangleRoute } from './rectangle.ts';

interface Resolution {
  lines: DifferenceLine[];
  /** By how much the spacing has been divided since the first pass, where the solution is roughest. */
  fineness: number;
  /** Whether the nodes were moved rather than added to, so that the error may not have fallen everywhere. */
  isMoved?: boolean;
  /** The error allowed in a step. */
  level: number;
}

/** Nodes along a direction: for the look at the data, and the most at first for smooth data, rough data and narrow features. */
const NODES = { look: 96, narrow: 400, smooth: 96, rough: 48 };
const MOST_UNKNOWNS = 1.2e6;
/** The first pass resolves the data to this level. */
const FIRST_LEVEL = 1e-2;
/** The share of the usual work for a goal that seems out of reach. Convergence speeds up once smooth detail is resolved. */
const PATIENCE = { smooth: 1, rough: 1 / 2 };
/** The first pass takes at most this share of the usual work, so that finer ones can follow. */
const FIRST_SHARE = 1 / 20;
/**
 * The factors by which the spacing is divided. With the usual one, an error of first order is within 2.5 times the
 * difference of two passes. The least is for passes that have been seen to converge at `HIGH_ORDER`.
 */
const GROWTH = { least: 1.25, usual: 1.4, most: 2.2 };
const HIGH_ORDER = 3;
/** After passes that differ by this much, nodes are also taken away from where the solution is smooth, down to a share. */
const UNRESOLVED = 0.1;
const THINNING = 0.7;
/** The error allowed in a step is this far below the error that is expected of the grid. */
const STEP_MARGIN = 300;
/** A finer grid has put off a failure if it lasts this many times as long. */
const PUT_OFF = 1.02;
const MOST_FAILURES = 4;
/** On a spacing above this many widths of a front, its leading edge turns negative. */
const WIDTHS_PER_SPACING = 1.5;
/** Diffusion numbers: below the first, explicit steps are cheaper, and above the second a series. Between, either may be. */
const [WEAK_DIFFUSION, STRONG_DIFFUSION] = [0.003, 0.02];
/** The share of the usual work within which a series must then meet the tolerance. */
const SERIES_SHARE = 0.3;

function takes(model: Model): boolean {
  return Boolean(model.t && model.y && !model.region && explicitFormOf(analyse(model)));
}

/** The largest diffusivity times the time span, over the square of the side along which it acts. */
function diffusionNumber(analysis: Analysis): number {
  const { system } = analysis;
  const { model } = system;
  const seconds = (explicitFormOf(analysis)?.jacobian ?? []).filter(
    ({ term }) => term.x === 2 || term.y === 2,
  );
  // Another field's second derivative is as stiff as diffusion only if it acts both ways, as in Schrödinger's equation.
  const entries = seconds.filter(({ row, term }) =>
    seconds.some((back) => back.row === term.field && back.term.field === row),
  );
  const lengths = entries.map(({ term }) => lengthOf((term.x ? model.x : model.y) as Interval));
  const span = lengthOf(model.t as Interval);
  const numbers = interiorPlaces(system)
    .map(
      onInitialData(
        system,
        entries.map(({ expr }) => expr),
      ),
    )
    .flatMap((values) => values.map((value, s) => (Math.abs(value) * span) / lengths[s] ** 2));
  return Math.max(0, ...numbers);
}

const route = (fits: Route['fits']): Route => ({
  fits,
  check: analyse,
  ladder: (search) => new DifferenceLadder(search),
});

/** It comes before every series, periodic or not. */
export const frontRoute = route(
  (model, after) => !after && takes(model) && invasionWidth(analyse(model)) !== undefined,
);

const suitsDifferences = (model: Model): boolean =>
  takes(model) && !frontRoute.fits(model) && diffusionNumber(analyse(model)) < STRONG_DIFFUSION;

/** Polynomials resolve a layer at a wall, or a smooth solution, with far fewer nodes. They give way if they do not soon succeed. */
export const briefSeriesRoute: Route = {
  fits: (model, after) =>
    !after &&
    suitsDifferences(model) &&
    analyse(model).diffusive &&
    diffusionNumber(analyse(model)) > WEAK_DIFFUSION,
  check: analyse,
  ladder(search) {
    const series = rectangleRoute.ladder(search);
    const { budget } = search;
    return {
      ...series,
      allowance: SERIES_SHARE,
      givesWay: true,
      solve(resolution) {
        const solved = series.solve(resolution);
        if (solved.pass.failure) throw unsuited();
        return solved;
      },
      finer(trials) {
        const next = series.finer(trials);
        const cost = next === undefined ? Infinity : (series.cost?.(next, trials[0]) ?? 0);
        if (budget.spent + cost > SERIES_SHARE * budget.usual) throw unsuited();
        return next;
      },
      retry() {
        throw unsuited();
      },
    };
  },
};

export const differenceRoute = route((model, after) => !after && suitsDifferences(model));

/** A series that is too short for a strong flow can be unstable, where filtered differences are only inaccurate. */
export const lastDifferenceRoute = route(
  (model, after) =>
    (after === 'blow-up' || after === 'singular') &&
    takes(model) &&
    analyse(model).system.jacobian.some(({ term }) => term.x + term.y === 1) &&
    !frontRoute.fits(model) &&
    !differenceRoute.fits(model),
);

class DifferenceLadder implements Ladder<Resolution> {
  readonly first: Resolution;
  readonly obstacle?: Obstacle;
  readonly patience?: number;
  mostGain = 1;
  private readonly analysis: Analysis;
  private readonly data: DataSpectra;
  private readonly schedule: Schedule;
  /** The fields whose data have jumps or kinks that spread. */
  private readonly rough: number[];
  /** That of the last pass that finished. */
  private stepper!: DormandPrinceStepper;
  /** How long each pass lasted that failed, the latest first. */
  private readonly lifetimes: number[] = [];

  constructor(private readonly search: Search) {
    const { system, tolerance } = search;
    const analysis = (this.analysis = analyse(system.model));
    this.data = new DataSpectra(system, spectrometer(basesOf(analysis, [NODES.look, NODES.look])));
    const isRough = this.data.initial.some((envelope) => decaysSlowly(envelope, 1e-6));
    this.rough = indices(system.fields.length).filter(
      (field) =>
        analysis.closures.some(({ orders }) => orders[field]) &&
        isRough &&
        (branchesOf(system.initial[field]).length > 0 || analysis.closures.some(({ sides }) => !sides)),
    );
    this.schedule = new Schedule(system, missesConditions(search) || this.rough.length > 0);
    const sources = sourceFeatures(system.model);
    const hasRoughSources =
      sources.x.breaks.length + sources.y.breaks.length > 0 ||
      (system.residuals.some((expr) => branchesOf(expr).length) &&
        this.data.sources.some((envelope) => decaysSlowly(envelope, 1e-6)));
    if (this.schedule.isRough || hasRoughSources) this.obstacle = 'rough';
    if (analysis.diffusive || !this.rough.length)
      this.patience = PATIENCE[this.obstacle ? 'rough' : 'smooth'];
    this.first = this.affordable({
      lines: this.evenLines(this.firstNodes()),
      fineness: 1,
      level: Math.min(1e-5, 100 * tolerance),
    });
  }

  solve(resolution: Resolution): Solved {
    const { system, run } = this.search;
    const { lines, fineness, level } = resolution;
    const nodes = lines.map(({ n }) => n);
    const stepper = this.stepperOn(resolution, this.rough);
    const pass = whileWellPosed(
      system,
      run.march(stepper, `${nodes.join(' × ')} nodes`, checkpointTimes(system)),
    );
    if (pass.failure) this.lifetimes.unshift(stepper.time - this.schedule.start);
    else this.stepper = stepper;
    return {
      pass,
      chosen: { scheme: 'differences-rk8', nodes },
      // Somewhere the spacing may have been divided by the root of the growth only.
      timeError: fineness ** (-ORDER / 2),
      sharedError: level / RATIO,
      unseen: this.data.unseenOn(nodes),
    };
  }

  /** No gain is credited before a third pass has shown how fast the errors fall. */
  estimate(trials: Trial<Resolution>[]): Estimate | undefined {
    this.mostGain = trials.length < 3 || trials[0].resolution.isMoved ? 1 : GAIN;
    return estimateByDifference(this, trials, this.search.tolerance);
  }

  finer([last, before, earlier]: Trial<Resolution>[]): Resolution | undefined {
    const { tolerance, budget, system } = this.search;
    const growthOf = (fine: Trial<Resolution>, coarse: Trial<Resolution>): number =>
      fine.resolution.fineness / coarse.resolution.fineness;
    const converges =
      earlier && before.difference / last.difference > growthOf(before, earlier) ** HIGH_ORDER;
    const least = converges && !this.obstacle ? GROWTH.least : GROWTH.usual;
    // A difference is the error of the coarser pass, so the pass before the last must come near the goal itself.
    const error = before ? last.difference / growthOf(last, before) ** (ORDER - 2) : 1;
    const wanted = before ? (error / tolerance) ** (1 / (ORDER - 2)) : least;
    const isMoved = last.difference > UNRESOLVED && wanted > GROWTH.usual;
    const grown = (growth: number): Resolution => {
      const level = Math.min(
        last.resolution.level / 3,
        Math.max(tolerance, error / growth ** ORDER / STEP_MARGIN),
      );
      return { ...this.refined(last.resolution, growth, isMoved), level: Math.max(TIGHTEST, level) };
    };
    const costOf = (growth: number): number => this.cost(grown(growth), last);
    let growth = Math.min(wanted, GROWTH.most);
    while (growth > least && costOf(growth) + costOf(GROWTH.least * growth) > 0.8 * budget.left)
      growth /= 1.05;
    growth = Math.max(least, growth);
    const next = grown(growth);
    return countOf(next) * system.fields.length > MOST_UNKNOWNS ? undefined : next;
  }

  /** A failure that a finer grid does not put off is left to the implicit steps, which can tell its cause. */
  retry([{ resolution }]: Trial<Resolution>[]): Resolution | undefined {
    if (this.search.last) return undefined;
    const [latest, earlier = 0] = this.lifetimes;
    if (!(latest > PUT_OFF * earlier) || this.lifetimes.length === MOST_FAILURES) throw unsuited();
    return this.scaled(resolution, GROWTH.usual);
  }

  coarser(resolution: Resolution): Resolution | undefined {
    return resolution.lines.some(({ n }) => n > FEWEST_NODES)
      ? this.scaled(resolution, 1 / GROWTH.usual)
      : undefined;
  }

  cost(next: Resolution, { resolution, work, pass }: Trial<Resolution>): number {
    const isErrorLimited = pass.steps > this.stepper.stableSteps();
    const byError = isErrorLimited ? pass.steps * (resolution.level / next.level) ** (1 / 8) : 0;
    const steps = Math.max(byError, this.stepper.stableSteps(next.fineness / resolution.fineness));
    return (work * (countOf(next) / countOf(resolution)) * steps) / pass.steps;
  }

  private stepperOn({ lines, level }: Resolution, rough: number[]): DormandPrinceStepper {
    const space = new DifferenceSpace(this.analysis, lines, VECTORS);
    const tolerance = { level, scales: leastScales(this.search) };
    return new DormandPrinceStepper(
      space,
      startOn(space, rough),
      this.schedule,
      tolerance,
      this.search.budget,
    );
  }

  private linesOf(profiles: number[][]): DifferenceLine[] {
    const { system, closures } = this.analysis;
    return closures.map(
      ({ direction, sides }, d) =>
        new DifferenceLine(system.model[direction] as Interval, profiles[d], !sides),
    );
  }

  private evenLines(nodes: number[]): DifferenceLine[] {
    return this.linesOf(nodes.map(evenProfile));
  }

  private scaled({ lines, fineness, level }: Resolution, growth: number): Resolution {
    return { lines: this.evenLines(lines.map(({ n }) => growth * n)), fineness: growth * fineness, level };
  }

  private refined({ lines, fineness, level }: Resolution, growth: number, isMoved: boolean): Resolution {
    const { roughness } = this.stepper.space;
    const worst = Math.max(...roughness.map(largestOf));
    const least = isMoved ? THINNING : Math.sqrt(growth);
    const profiles = lines.map((line, d) =>
      finerProfile(
        line,
        roughness[d].map((size) => size / worst),
        growth,
        least,
      ),
    );
    return { lines: this.linesOf(profiles), fineness: growth * fineness, isMoved, level };
  }

  private firstNodes(): number[] {
    const { model, directions } = this.search.system;
    const lengths = directions.map((direction) => lengthOf(model[direction] as Interval));
    const front = invasionWidth(this.analysis) ?? Infinity;
    const most = this.rough.length ? NODES.rough : NODES.smooth;
    const wanted = this.data
      .nodesFor(FIRST_LEVEL, NODES.look)
      .map((n, d) =>
        Math.max(
          FEWEST_NODES,
          Math.min(n, most),
          this.data.fewestNodes[d],
          lengths[d] / (WIDTHS_PER_SPACING * front),
        ),
      );
    // Detail along one direction soon makes detail along the other.
    const spacing = Math.min(...lengths.map((length, d) => length / wanted[d]));
    return wanted.map((n, d) => Math.min(NODES.narrow, 3 * n, lengths[d] / spacing));
  }

  private affordable(resolution: Resolution): Resolution {
    const stepper = this.stepperOn(resolution, []);
    const isCostly = stepper.stableSteps() * stepper.stepCost > FIRST_SHARE * this.search.budget.usual;
    const coarser = isCostly && invasionWidth(this.analysis) === undefined && this.coarser(resolution);
    return coarser ? this.affordable(coarser) : resolution;
  }
}

function countOf({ lines: [x, y] }: Resolution): number {
  return x.n * y.n;
}
