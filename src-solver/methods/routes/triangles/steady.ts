// The ladder of a steady problem on triangles. After a first look it refines for the tolerance at once.
import { PATIENCE } from '../../../control/refine.ts';
import type { Estimate, Ladder, Obstacle, Search, Solved, Trial } from '../../../control/route.ts';
import { dependsOn } from '../../../formula/expr.ts';
import type { Point } from '../../../grid/grid.ts';
import { lengthOf } from '../../../numerics/interval.ts';
import { largestOf, rangeOf } from '../../../numerics/vectors.ts';
import { triangleOf } from '../../../region/mesh/mesh.ts';
import { showPoint } from '../../../region/plane.ts';
import type { State } from '../../../run/run.ts';
import { DEGREE_GAP, poleWeight } from '../../../spaces/triangles/estimate.ts';
import { missedLoads } from '../../../spaces/triangles/missed-loads.ts';
import type { TriangleSpace } from '../../../spaces/triangles/space.ts';
import { poleOrderOf } from '../../../spaces/triangles/spikes.ts';
import {
  centreFloating,
  floatingWarning,
  imbalancesOf,
  leastEigenvalue,
  mayResonate,
  refuseIllPosed,
  type Uniqueness,
} from '../../../spaces/triangles/uniqueness.ts';
import { findRoot } from './root.ts';
import { FIRST_DEGREE, Rounds, type Findings } from './rounds.ts';

/** The unknowns of one field that is alone, which bound the memory. */
const MOST_UNKNOWNS = 900_000;
/** The work of a round, for each of them. */
const ROUND_COST = 15_000;
/** A first mesh on which Newton's method fails is refined once, unless it has this many triangles. */
const FINE_ALREADY = 300;

/**
 * The share of the goal that a refinement aims at. A later one splits only a few triangles, and a few more cost far
 * less than another round.
 */
const AIM = { first: 0.6, later: 0.2 };

/** The accuracy that Newton's first step from u = 0 has, since it is as large as its result. */
const FIRST_STEP_ONLY = 1;

interface Solution extends Uniqueness {
  state: State;
  /** By field: the size of Newton's last step, and the loads that the quadrature misses. */
  noise: number[];
  missed: number[][];
  steps: number;
}

/** A resolution is its higher degree, and what was found there. */
interface Round {
  degree: number;
  found?: Findings & { solutions: Uniqueness[]; places: Point[] };
}

export class SteadyLadder implements Ladder<Round> {
  readonly first = { degree: FIRST_DEGREE };
  /** A thin layer shows no convergence until it is resolved, so no forecast is trusted. */
  readonly patience: number;
  readonly obstacle?: Obstacle;
  private readonly rounds: Rounds;
  private readonly poleOrder: number;
  private readonly degree: number;
  private latest?: Solution;
  private count = 0;
  private searches = 0;

  constructor(private readonly search: Search) {
    const { tolerance } = search;
    const { mesh, problem } = (this.rounds = new Rounds(search));
    this.poleOrder = Math.max(...problem.data.map((data) => poleOrderOf(mesh, data)));
    if (this.poleOrder > 0.5) this.obstacle = 'low-order';
    this.patience = this.obstacle ? PATIENCE.rough : 1;
    this.degree = tolerance >= 1e-4 ? 6 : tolerance >= 1e-6 ? 8 : tolerance >= 1e-10 ? 10 : 12;
  }

  solve(round: Round): Solved {
    const { mesh, problem } = this.rounds;
    const { run } = this.search;
    const { degree } = round;
    const { findings, spaceOf } = this.rounds.begin(degree);
    const { estimates, constraints } = findings;
    const [coarse, fine] = this.solveBoth(degree, spaceOf);
    const pass = run.settle(fine.state, `degree ${degree} on ${mesh.size} triangles`);
    estimates.forEach((estimate, f) => {
      estimate.compare(coarse.state.values[f], fine.state.values[f]);
      estimate.error *= poleWeight(degree, this.poleOrder);
      estimate.addMissed(fine.missed[f]);
      estimate.error += fine.noise[f];
    });
    run.iterate(Math.max(...estimates.map(({ error }) => error)));
    refuseIllPosed(problem, constraints, [coarse, fine], false);
    round.found = {
      ...findings,
      solutions: [coarse, fine],
      places: estimates.map(({ worst }) => mesh.starts[3 * worst]),
    };
    this.count++;
    return { pass, chosen: { scheme: 'finite-elements', degree, triangles: mesh.size } };
  }

  estimate([{ resolution, pass }]: Trial<Round>[]): Estimate {
    const errors = this.rounds
      .floors(pass)
      .map((rounding, f) => Math.max(resolution.found?.estimates[f].error ?? Infinity, rounding));
    return { errors, norm: 'max', history: [] };
  }

  isInDoubt([{ resolution }]: Trial<Round>[]): boolean {
    const [coarse, fine] = resolution.found?.solutions ?? [];
    return this.count < 3 && fine !== undefined && mayResonate(coarse, fine);
  }

  /** A nonlinear problem may have a solution that the first mesh is too coarse to hold. */
  retry([{ pass }, earlier]: Trial<Round>[]): Round | undefined {
    const { mesh, problem } = this.rounds;
    if (
      this.latest ||
      earlier ||
      problem.isLinear ||
      pass.cause !== 'no-solution' ||
      mesh.size > FINE_ALREADY
    )
      return undefined;
    this.rounds.refineAll();
    return { degree: FIRST_DEGREE };
  }

  finer([{ resolution, goals }]: Trial<Round>[]): Round | undefined {
    const { rounds, degree } = this;
    const { degree: measuredAt, found } = resolution;
    if (!found) return undefined;
    if (found.estimates.every(({ error }, f) => error <= goals[f])) {
      // The solution itself, which may well be 0, asks for no finer mesh. An eigenfunction would, at the corners.
      const sources = new Float64Array(rounds.mesh.size);
      for (const { fan } of found.singularities) sources[triangleOf(fan[0])] = 1;
      rounds.adapt(found, sources, 6e-3, degree);
    } else {
      const aims = goals.map((goal) => goal * (measuredAt === degree ? AIM.later : AIM.first));
      if (!rounds.refine(found, aims, degree) && measuredAt === degree) return undefined;
    }
    const fits = (own: number): boolean => rounds.unknowns(own) * this.fields ** 2 <= MOST_UNKNOWNS;
    for (let lower = degree; lower >= measuredAt; lower -= DEGREE_GAP)
      if (fits(lower) && this.cost({ degree: lower }) <= this.search.budget.left) return { degree: lower };
    // Where only the work is lacking, the search stops before this round, and can go on from it.
    return fits(measuredAt) ? { degree: measuredAt } : undefined;
  }

  cost({ degree }: Round): number {
    return ROUND_COST * this.rounds.unknowns(degree) * this.fields ** 2.5;
  }

  finish({ resolution: { found }, goals }: Trial<Round>): string | undefined {
    if (!found) return undefined;
    const { problem } = this.rounds;
    const { constraints, estimates } = found;
    refuseIllPosed(problem, constraints, found.solutions, true);
    if (constraints.floating.length > 0) this.search.run.warn(floatingWarning(problem, constraints));
    this.rounds.tellOfJumps(found);
    const misses = estimates.map(({ error }, f) => error / goals[f] || 0);
    const place = showPoint(found.places[misses.indexOf(Math.max(...misses))], problem.size);
    return `It is largest near ${place}. Look there for a singularity or a thin layer, or allow a larger tolerance.`;
  }

  private get fields(): number {
    return this.search.system.fields.length;
  }

  /** The solutions of the lower degree and of the higher. */
  private solveBoth(degree: number, spaceOf: (degree: number) => TriangleSpace): Solution[] {
    const lower = degree - DEGREE_GAP;
    const accuracy = Math.max(1e-3 * Math.min(this.search.tolerance, 1e-6), 1e-14);
    if (!this.rounds.problem.isLinear)
      return [lower, degree].map((own) => this.solveOn(spaceOf(own), accuracy));
    // If iterative refinement changed nothing at the higher degree, the lower one, which is only compared, needs none.
    const fine = this.solveOn(spaceOf(degree), accuracy);
    const isExact =
      fine.steps === 2 &&
      fine.state.values.every((values, f) => fine.noise[f] <= accuracy * lengthOf(rangeOf(values)));
    return [this.solveOn(spaceOf(lower), isExact ? FIRST_STEP_ONLY : accuracy), fine];
  }

  private solveOn(space: TriangleSpace, accuracy: number): Solution {
    const { run, system } = this.search;
    const { latest } = this;
    const { u, noise, changes } = findRoot(space, accuracy, run, this.searches++ === 0, latest?.state);
    if (!latest && !space.setting.problem.isLinear)
      for (const change of changes) if (change > 1e-4) run.iterate(change);
    const detuning = this.canResonate(space) ? leastEigenvalue(space) : Infinity;
    const imbalances = imbalancesOf(space, u);
    centreFloating(space, u);
    const isHigher = space.elements.degree === space.grid.degree;
    this.latest = {
      state: { grid: space.grid, values: system.fields.map((_, f) => space.nodal(u, f)) },
      noise: system.fields.map((_, f) => (noise * largestOf(space.part(u, f))) / (largestOf(u) || 1)),
      missed: system.fields.map((_, f) => (isHigher ? missedLoads(space, u, f) : [])),
      steps: changes.length,
      imbalances,
      detuning,
    };
    return this.latest;
  }

  /** A linear problem can, unless it is diffusion alone, or the first mesh has shown that its other terms add to that. */
  private canResonate({ setting: { problem, constraints } }: TriangleSpace): boolean {
    if (!problem.isLinear || (this.count > 0 && Math.abs(this.latest?.detuning ?? 0) > 0.99)) return false;
    const outflows = [...new Set(constraints.conditions.values())].flatMap(({ fluxes }) => fluxes);
    return [...problem.formulas, ...outflows].some((expr) => dependsOn(expr, ...problem.system.fields));
  }
}
