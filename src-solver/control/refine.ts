// The one refinement loop: ever finer passes, until the estimate meets the tolerance or more work would be in vain.
import { spacingIn } from '../formula/breaks.ts';
import { SolveFailure, type FailureCause } from '../numerics/errors.ts';
import { tailOf } from '../numerics/resolution.ts';
import { Budget, NEARLY_DONE } from '../run/budget.ts';
import { emptyPass } from '../run/run.ts';
import { featureBelow } from '../system/features.ts';
import { isLostToChaos } from './chaos.ts';
import { estimateByDifference, historyOf } from './estimate.ts';
import type { Estimate, Ladder, Search, Solved, Trial } from './route.ts';
import { goalsOf, relativeError, scalesOf, withInduced } from './scales.ts';

/** The share of the usual work that is spent on a goal out of reach, with fast convergence and with slow. */
export const PATIENCE = { smooth: 1 / 5, rough: 1 / 20 };
/** The share of the usual work that a first pass may take if another route has a result already. */
const TRIAL_SHARE = 1 / 8;
/** Fewer digits than this are a poor result. */
const POOR = 1e-3;
/** An estimate rests on this many passes at the most. */
const COMPARED = 3;
/** The search ends after this many passes that each take less than a fifth off the error. */
const MOST_STALLS = 4;
/** Convergence may still speed up, so a forecast gives it half as much again. */
const HOPE = 1.5;
/** A search that goes on gets the first of these multiples of its work that buys another pass. */
const FURTHER = [4, 8, 16, 32, 64, 128, 256];
/** A finer pass that fails for one of these shows a limit of the route, and takes nothing from an earlier result. */
const LIMITS_OF_ROUTE: (FailureCause | undefined)[] = ['work', 'unresolved', 'singular'];

export interface Outcome<Resolution = unknown> {
  trial: Trial<Resolution>;
  estimate: Estimate;
  /** The largest error, relative to its field's scale. */
  error: number;
  /** Whether the search ended because its route has no finer resolution, so that more work would not help. */
  isFinest?: boolean;
  /** Set if it ended for lack of work, or to let other routes try. */
  pause?: Pause<Resolution>;
  isHandedOver?: boolean;
}

/** Where a search stopped. `refine` goes on from there once the budget has been raised by `factor`. */
export interface Pause<Resolution> {
  next: Resolution;
  trials: Trial<Resolution>[];
  outcomes: Outcome<Resolution>[];
  best?: Outcome<Resolution>;
  factor: number;
}

export function refine<Resolution>(
  ladder: Ladder<Resolution>,
  search: Search,
  from?: Pause<Resolution>,
): Outcome<Resolution> {
  const { system, tolerance, budget } = search;
  // All three lists have the latest first.
  const trials = from?.trials ?? [];
  const outcomes = from?.outcomes ?? [];
  let failures: Trial<Resolution>[] = [];
  let best = from?.best;
  let pause: Pause<Resolution> | undefined;
  let stalls = 0;

  const outcomeOf = (trial: Trial<Resolution>, estimate: Estimate): Outcome<Resolution> => {
    trial.goals = goalsOf(system, trial.pass, tolerance, estimate.errors);
    return { trial, estimate, error: relativeError(estimate.errors, trial.goals, tolerance) };
  };
  const estimateOf = (some: Trial<Resolution>[]): Estimate | undefined =>
    ladder.estimate ? ladder.estimate(some) : estimateByDifference(ladder, some, tolerance);

  const pauseBefore = (next: Resolution): Pause<Resolution> | undefined => {
    const factor = FURTHER.find(
      (own) => !best || isWorthTrying(ladder, next, trials, outcomes, withMoreWork(search, own)),
    );
    return factor === undefined ? undefined : { next, trials, outcomes, best, factor };
  };

  for (let next: Resolution | undefined = from?.next ?? ladder.first; next !== undefined;) {
    const first = search.hasFallback ? TRIAL_SHARE * budget.usual : budget.left / 2;
    const trial: Trial<Resolution> = attempt(ladder, next, search, trials.length ? budget.left : first);
    if (trial.pass.failure) {
      failures.unshift(trial);
      if (trial.pass.cause === 'work') pause = pauseBefore(next);
      next = trial.pass.cause === 'work' ? undefined : ladder.retry?.(failures);
      continue;
    }
    failures = [];
    trials.splice(0, trials.length, trial, ...trials.slice(0, COMPARED - 1));
    search.last = trial.pass;
    const estimate = estimateOf(trials);
    if (estimate) {
      const outcome = outcomeOf(trial, estimate);
      outcomes.unshift(outcome);
      stalls = best && outcome.error > 0.8 * best.error && outcome.error < 0.01 ? stalls + 1 : 0;
      // Near rounding, the pass with the least error is the best. Elsewhere an early estimate may have been too low.
      if (!best || outcome.error <= best.error || !isNearRounding(outcome)) best = outcome;
      if (
        (outcome.error <= tolerance && !trial.unseen && !ladder.isInDoubt?.(trials)) ||
        stalls === MOST_STALLS
      )
        break;
    }
    next = ladder.finer(trials);
    if (next === undefined && best) best.isFinest = true;
    if (next === undefined) break;
    if (best && !from && best.error > tolerance && ladder.handsOver?.())
      return { ...best, pause: { next, trials, outcomes, best, factor: 1 }, isHandedOver: true };
    // Without an estimate yet, only a pass that is sure to be cut off is left out.
    const isHopeless =
      Boolean(ladder.coarser) && (ladder.cost?.(next, trial) ?? trial.work) > NEARLY_DONE * budget.left;
    if (best ? !isWorthTrying(ladder, next, trials, outcomes, search) : isHopeless) {
      pause = pauseBefore(next);
      break;
    }
  }

  const [failed] = failures;
  if (failed && !(trials.length && LIMITS_OF_ROUTE.includes(failed.pass.cause))) {
    const [furthest, other = trials[0]] = failures
      .slice(0, 2)
      .sort((a, b) =>
        failed.pass.cause === 'work' ? b.pass.checkpoints.length - a.pass.checkpoints.length : 0,
      );
    const history = other ? historyOf(furthest.pass, other.pass) : [];
    return { trial: furthest, estimate: { errors: [], norm: 'max', history }, error: Infinity, pause };
  }
  if (best) return { ...best, pause };
  // Too few passes have finished for an estimate, and no finer one can. Coarser ones make up their number.
  const [finest] = trials;
  const passes = [...trials];
  let estimate: Estimate | undefined;
  while (!estimate && passes.length < COMPARED) {
    const coarsest = passes[passes.length - 1];
    const coarser = ladder.coarser?.(coarsest.resolution);
    const companion = coarser === undefined ? undefined : attempt(ladder, coarser, search, 2 * coarsest.work);
    if (!companion || companion.pass.failure) break;
    passes.push(companion);
    estimate = estimateOf(passes);
  }
  const noDigits = scalesOf(finest.pass).map(({ variation, size }) => variation || size);
  return { ...outcomeOf(finest, estimate ?? { errors: noDigits, norm: 'max', history: [] }), pause };
}

function withMoreWork(search: Search, factor: number): Search {
  const { usual, total, spent } = search.budget;
  const budget = new Budget(factor * usual, factor * total);
  budget.spend(spent);
  return { ...search, budget };
}

function attempt<Resolution>(
  ladder: Ladder<Resolution>,
  resolution: Resolution,
  search: Search,
  allowance: number,
): Trial<Resolution> {
  const { system, tolerance, budget } = search;
  const before = budget.spent;
  const isEssential = !search.last && !ladder.givesWay && !search.hasFallback;
  budget.allow(Math.min(allowance, (ladder.allowance ?? 1) * budget.total), isEssential);
  let solved: Solved;
  try {
    solved = ladder.solve(resolution);
  } catch (error) {
    if (!(error instanceof SolveFailure)) throw error;
    solved = { pass: { ...emptyPass(), failure: error.message, cause: error.cause } };
  }
  const { t } = system.model;
  solved.unseen ??= t && featureBelow(system.model, { t: 10 * spacingIn(t) });
  const goals = goalsOf(system, solved.pass, tolerance);
  const envelopes = solved.spectra
    ? combined(
        solved.spectra,
        withInduced(
          system,
          goals.map((goal) => goal / tolerance),
        ),
      )
    : [];
  const tail = Math.max(0, ...envelopes.map((envelope) => tailOf(envelope)));
  return { ...solved, resolution, work: budget.spent - before, goals, envelopes, tail, difference: NaN };
}

/** The envelopes of all the fields together, each divided by its scale. */
function combined(spectra: Float64Array[][], scales: number[]): Float64Array[] {
  return spectra[0].map((first, d) =>
    first.map((_, k) => spectra.reduce((most, own, f) => Math.max(most, own[d][k] / scales[f]), 0)),
  );
}

export function isNearRounding({ trial, estimate }: Outcome): boolean {
  const scales = scalesOf(trial.pass);
  return estimate.errors.every((error, f) => error <= Math.max(trial.goals[f], 1e3 * scales[f].rounding));
}

/** Whether the next pass fits the limit on work, and is either cheap or leads to the goal within that limit. */
function isWorthTrying<Resolution>(
  ladder: Ladder<Resolution>,
  next: Resolution,
  [last, before = last]: Trial<Resolution>[],
  [latest, ...earlier]: Outcome<Resolution>[],
  search: Search,
): boolean {
  const { budget, tolerance } = search;
  const cost = ladder.cost?.(next, last) ?? last.work * Math.max(1.3, Math.min(3, last.work / before.work));
  if (cost > Math.min(budget.left, (ladder.allowance ?? 1) * budget.total)) return false;
  const patience = ladder.patience ?? PATIENCE[ladder.obstacle ? 'rough' : 'smooth'];
  if (budget.spent + cost <= patience * budget.usual) return true;
  if (latest.error <= tolerance || last.unseen) return false;
  // The error is taken to fall like a power of the work, the best one that the last passes have shown.
  const powers = earlier
    .slice(0, 2)
    .map(
      ({ trial, error }) => Math.log(error / latest.error) / Math.log(Math.max(1.2, last.work / trial.work)),
    );
  const power = powers.length ? Math.max(...powers) : ladder.obstacle === 'low-order' ? 1 : Infinity;
  const canReach = (goal: number, room: number): boolean =>
    HOPE * power * Math.log(room / last.work) >= Math.log(latest.error / goal);
  if (canReach(tolerance, budget.left)) return true;
  // A poor result is worth all the usual work, unless it is chaos that spoils it.
  const isPoor = latest.error > POOR && ladder.obstacle !== 'low-order' && !isLostToChaos(latest, search);
  return isPoor && budget.spent + cost <= budget.usual;
}
