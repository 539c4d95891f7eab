// The ladder of a problem in time on triangles. A mesh serves the whole time span, and is refined wherever the two
// degrees differed at any checkpoint. The lower degree also takes longer steps, so the difference holds both errors.
// Linear diffusion with constant data is stepped by Lanczos's expansions, and all else by Radau's method.
import { checkpointTimes } from '../../../control/estimate.ts';
import type { Estimate, Ladder, Search, Solved, Trial } from '../../../control/route.ts';
import { leastScales, relativeError } from '../../../control/scales.ts';
import { LanczosStepper, suitsLanczos } from '../../../integrators/lanczos/stepper.ts';
import { stagesFor } from '../../../integrators/radau.ts';
import type { Schedule } from '../../../integrators/schedule.ts';
import { largestOf } from '../../../numerics/vectors.ts';
import { triangleOf, type Mesh } from '../../../region/mesh/mesh.ts';
import { DEGREE_GAP } from '../../../spaces/triangles/estimate.ts';
import { initialVector } from '../../../spaces/triangles/projection.ts';
import { roughStart } from '../../../spaces/triangles/rough-start.ts';
import type { TriangleSpace } from '../../../spaces/triangles/space.ts';
import { invasionWidth } from '../../../system/invasion.ts';
import { integrate, TIGHTEST } from '../implicit.ts';
import { FIRST_DEGREE, Rounds, sourcesOver, type Findings } from './rounds.ts';
import { DiffusionSchedule } from './schedule.ts';

/**
 * The error that the first round is to have in time. A front that runs into an unstable state is led by its tail, which
 * needs shorter steps than its small values ask for.
 */
const FIRST_AIM = { usual: 1e-3, invading: 3e-5 };
/** The local tolerances of the two degrees, as shares of the error that a round aims at. */
const LEVELS = { lower: 2, higher: 1 / 4 };
/** A digit more in an expansion costs little, and leaves the difference of the degrees to the mesh. */
const EXPANSION_SHARE = 1 / 4;
/** A round aims at a share of the last error or, if that takes no more than `LAST_LEAP`, at a share of the goal. */
const [LEAP, LAST_LEAP, MARGIN] = [1 / 50, 1 / 400, 0.4];
/**
 * The thin layers of a rough start need small triangles first, so there the degree rises only once the error is below
 * `UNRESOLVED`. The highest degree is for aims below `HIGH_DEGREE_BELOW`.
 */
const [UNRESOLVED, HIGH_DEGREE_BELOW] = [0.1, 1e-4];
/** A corner with this exponent or more has a bounded gradient. Its error stands out at this multiple of the others. */
const [MILD, STANDS_OUT] = [0.97, 5];
/** Below this error a result is of use. A further round may then always take this share of the work. */
const [USEFUL, LEAST_ALLOWANCE] = [1e-3, 0.1];

interface Round {
  degree: number;
  /** The error to reach, relative to each field's scale. */
  aim: number;
  triangles: number;
  found?: Findings & { history: Estimate['history'] };
}

export class TimeLadder implements Ladder<Round> {
  readonly first: Round;
  /** A first round is crude, so more than usual is spent on a goal that is out of reach. */
  readonly patience = 0.45;
  allowance = 1;
  private readonly rounds: Rounds;
  private schedule?: Schedule;
  private hasLayers = false;
  /** Whether Lanczos's expansions are to take the place of Radau's steps. It is known once there is a space. */
  private expands?: boolean;

  constructor(private readonly search: Search) {
    this.rounds = new Rounds(search);
    this.first = this.round(
      FIRST_DEGREE,
      FIRST_AIM[invasionWidth(this.rounds.problem.analysis) ? 'invading' : 'usual'],
    );
  }

  solve(round: Round): Solved {
    const { degree, aim, triangles } = round;
    const { budget, last } = this.search;
    // The allowance only decides whether a round begins. One that has begun is seen through.
    if (last) budget.allow(budget.left);
    const { findings, spaceOf } = this.rounds.begin(degree);
    const coarse = this.march(spaceOf(degree - DEGREE_GAP), LEVELS.lower * aim);
    const chosen = { scheme: this.expands ? 'elements-lanczos' : 'elements-radau', degree, triangles };
    if (coarse.pass.failure) return { pass: coarse.pass, chosen };
    const fine = this.march(spaceOf(degree), LEVELS.higher * aim);
    if (fine.pass.failure) return { pass: fine.pass, chosen };
    const history = fine.pass.checkpoints.slice(1).map(({ t, values }, k) => ({
      t,
      errors: findings.estimates.map((estimate, f) =>
        estimate.compare(coarse.pass.checkpoints[k + 1].values[f], values[f]),
      ),
    }));
    round.found = { ...findings, history };
    return { ...fine, chosen };
  }

  estimate([{ resolution, pass, goals, sharedError = 0 }]: Trial<Round>[]): Estimate {
    const { estimates = [], history = [] } = resolution.found ?? {};
    const errors = this.rounds
      .floors(pass)
      .map((rounding, f) =>
        Math.max(estimates[f].error, rounding, (sharedError * goals[f]) / this.search.tolerance),
      );
    return { errors, norm: 'max', history };
  }

  /**
   * Radau's steps take over from expansions that fail. A mesh that is too coarse may make a nonlinear problem fail, and
   * two that fail alike show a failure of its own.
   */
  retry([{ resolution, pass }, before, earlier]: Trial<Round>[]): Round | undefined {
    if (pass.cause === 'unsuited' && this.expands) {
      this.expands = false;
      return { ...resolution };
    }
    const isAlike = before?.pass.checkpoints.length === pass.checkpoints.length;
    if (
      this.rounds.problem.isLinear ||
      earlier ||
      isAlike ||
      (this.search.last && pass.cause === 'unresolved')
    )
      return undefined;
    this.rounds.refineAll();
    return this.round(resolution.degree, resolution.aim / 3);
  }

  finer([last]: Trial<Round>[]): Round | undefined {
    const { tolerance, budget } = this.search;
    const { resolution, goals } = last;
    if (!resolution.found) return undefined;
    const error = relativeError(this.estimate([last]).errors, goals, tolerance);
    const least = Math.max(MARGIN * tolerance, TIGHTEST / LEVELS.higher);
    const isLast = error < Math.min(UNRESOLVED, least / LAST_LEAP);
    const target = isLast ? least : LEAP * error;
    const aim = Math.min(this.first.aim, target);
    const highest = target < HIGH_DEGREE_BELOW ? 10 : 8;
    const degree = Math.max(
      resolution.degree,
      Math.min(resolution.degree + DEGREE_GAP, error < UNRESOLVED || !this.hasLayers ? highest : 0),
    );
    const aims = goals.map((goal) => (goal * target) / tolerance);
    const isFiner = this.rounds.refine(
      withoutMildCorners(this.rounds.mesh, resolution.found, aims),
      aims,
      degree,
    );
    const wanted = this.round(degree, aim);
    // A cheap round that mends the corners suggests a convergence that will not last, so a far goal is not pursued.
    const isFar = LAST_LEAP * target > least || (!isLast && budget.total === budget.usual);
    const room = isFar ? this.patience * budget.usual - budget.spent : budget.left;
    this.allowance = isFar && error < USEFUL ? Math.max(LEAST_ALLOWANCE, room / budget.total) : 1;
    if (!isFiner)
      return degree > resolution.degree || aim < resolution.aim ? wanted : this.round(degree, aim / 4);
    // The finer mesh alone gains most of what there is to gain at corners, and costs far less.
    const modest = this.round(resolution.degree, Math.min(resolution.aim, 4 * aim));
    return this.cost(wanted, last) > room && this.cost(modest, last) <= room ? modest : wanted;
  }

  cost({ degree, triangles, aim }: Round, { resolution: last, work }: Trial<Round>): number {
    const byMesh = work * (triangles / last.triangles) ** 1.25;
    if (this.expands) return byMesh * (degree / last.degree) ** 2.5;
    const [stages, before] = [aim, last.aim].map((own) => stagesFor(LEVELS.higher * own));
    const steps = Math.max(1, (last.aim / aim) ** 0.12) * Math.sqrt(stages / before);
    return byMesh * (degree / last.degree) ** 3.3 * steps;
  }

  finish({ resolution: { found } }: Trial<Round>): undefined {
    if (found) this.rounds.tellOfJumps(found);
  }

  private round(degree: number, aim: number): Round {
    return { degree, aim, triangles: this.rounds.mesh.size };
  }

  private march(space: TriangleSpace, level: number): Solved {
    const { elements } = space;
    const y = initialVector(space);
    this.schedule ??= this.scheduleFor(space, y);
    const label = `degree ${elements.degree} on ${elements.mesh.size} triangles`;
    this.expands ??= space.isExact && this.rounds.problem.analysis.diffusive && suitsLanczos(space.system);
    if (!this.expands) return integrate(this.search, { space, y }, this.schedule, { level }, label);
    const { search } = this;
    const tolerance = { level: level * EXPANSION_SHARE, scales: leastScales(search) };
    const stepper = new LanczosStepper({ space, y }, this.schedule, tolerance, search.budget);
    return {
      pass: search.run.march(stepper, label, checkpointTimes(space.system)),
      sharedError: tolerance.level,
    };
  }

  private scheduleFor(space: TriangleSpace, y: Float64Array): Schedule {
    const { tolerance, run } = this.search;
    const { problem, constraints } = space.setting;
    const { isRough, note } = roughStart(space.elements.mesh, problem, constraints, tolerance);
    if (note) run.note(note);
    this.hasLayers = isRough && problem.analysis.diffusive;
    const schedule = new DiffusionSchedule(problem, isRough);
    const fault = space.fault(schedule.start + schedule.firstLook(schedule.start) / 2, y);
    if (fault && problem.isLinear) throw fault.error;
    return schedule;
  }
}

/**
 * A layer along the boundary has errors at its corners too. Rings of triangles would not mend those, so a corner that
 * may well be smooth gets them only where its error stands out.
 */
function withoutMildCorners(mesh: Mesh, findings: Findings, aims: number[]): Findings {
  const sources = sourcesOver(findings, aims);
  const elsewhere = sources.slice();
  for (const { fan } of findings.singularities) for (const spoke of fan) elsewhere[triangleOf(spoke)] = 0;
  const outstanding = STANDS_OUT * largestOf(elsewhere);
  const singularities = findings.singularities.filter(
    ({ fan, exponent }) =>
      exponent < MILD ||
      findings.constraints.jumps.has(mesh.starts[fan[0]]) ||
      fan.some((spoke) => sources[triangleOf(spoke)] > outstanding),
  );
  return { ...findings, singularities };
}
