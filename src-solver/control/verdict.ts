// Tells the run how accurate the result is, and why it is no better. A cause is named only on evidence.
import { SHOCK_ADVICE } from '../integrators/breakdown.ts';
import { within } from '../numerics/interval.ts';
import { indices } from '../numerics/lists.ts';
import { typedName } from '../problem/complex-names.ts';
import { brief, listOf } from '../problem/spelling.ts';
import { fieldAccuracy } from '../run/complex.ts';
import type { FieldAccuracy } from '../run/result.ts';
import type { Conclusion, Pass } from '../run/run.ts';
import { analyse } from '../system/analysis.ts';
import { lawsOf } from '../system/laws.ts';
import { steepeningFields } from '../system/roughness.ts';
import { dataScales } from '../system/scales.ts';
import { isLinearSystem, type System } from '../system/system.ts';
import { waterOf } from '../system/water.ts';
import { growthRate, relativeHistory } from './chaos.ts';
import { largestErrors } from './estimate.ts';
import { isNearRounding, type Outcome } from './refine.ts';
import type { Estimate, Ladder, Obstacle, Search } from './route.ts';
import { NO_DIGITS, scalesOf } from './scales.ts';

const OBSTACLES: Record<Obstacle, string> = {
  rough:
    'The data are rough: they have a jump or a kink, do not join smoothly across a periodic side, or disagree with the boundary conditions. That slows convergence; smooth data would do better.',
  degenerate:
    'The diffusivity vanishes, so the solution has a sharp front. It was smoothed by a little extra diffusion, which the estimate covers.',
  'low-order':
    'The cells converge slowly here: at first order across a jump, and at second order at best elsewhere. Each further digit costs much more work.',
};
const UNRESOLVED =
  'The finest grid does not resolve the solution to that accuracy. It may have a thin layer or, on a rectangle, a corner at which the data of two sides and the equation do not fit together.';
const WORK = {
  inTime:
    'A finer pass would exceed the limit on work. Raise method.effort, shorten the time span, or ask for a looser tolerance.',
  steady: 'A finer pass would exceed the limit on work. Raise method.effort, or ask for a looser tolerance.',
};
const ROUNDING = 'Rounding errors allow no more. Ask for a looser tolerance.';
const CHAOS =
  'Small errors grow exponentially: the solution is chaotic or unstable, and no method can follow it point by point for long.';

export function deliver(outcome: Outcome, ladder: Ladder<unknown>, search: Search): void {
  const { system, tolerance, run } = search;
  const { trial, estimate } = outcome;
  const { pass, chosen } = trial;
  if (pass.failure) return run.conclude({ ...failedRun(system, pass, estimate), chosen });
  const place = ladder.finish?.(trial);
  if (trial.unseen) {
    const errors = scalesOf(pass).map(({ variation }, f) =>
      Math.max(estimate.errors[f], variation, dataScales(system)[f]),
    );
    const isFailure = exceedsWritten(pass, estimate.errors, tolerance);
    return run.conclude({
      pass,
      chosen,
      accuracy: accuracyOf(pass, errors, estimate.norm),
      shortfall: trial.unseen,
      isFailure,
    });
  }
  const accuracy = accuracyOf(pass, estimate.errors, estimate.norm);
  const remarks = estimate.remarks ?? [];
  // The tolerance holds from the first frame on, so errors before it do not fail a run.
  const firstFrame = Math.min(pass.snapshots[1]?.t ?? 0, ...pass.landings.map(({ t }) => t));
  const kept = estimate.history.filter(({ t }) => t >= firstFrame);
  const isEarly = (error: number, f: number): boolean =>
    estimate.history.some(({ t, errors }) => t < firstFrame && errors[f] === error);
  const judged = estimate.errors.map((error, f) =>
    isEarly(error, f) ? largestErrors(pass, kept)[f] : error,
  );
  const isFailure = exceedsWritten(pass, judged, tolerance);
  if (!isFailure && outcome.error <= tolerance) {
    if (remarks.length) run.note(remarks.join(' '));
    return run.conclude({ pass, chosen, accuracy });
  }
  const shortfall = [
    missedBy(system, outcome, accuracy, tolerance),
    place ?? causeOf(outcome, ladder, search),
    ...remarks,
    ...(mayHideShock(outcome, system) ? [`A shock may have formed. ${SHOCK_ADVICE}`] : []),
  ];
  run.conclude({
    pass,
    chosen,
    accuracy,
    shortfall: shortfall.join(' '),
    isFailure,
    isUsable: outcome.error <= NO_DIGITS,
  });
}

/** A tolerance that the user wrote fails the run only if it is missed relative to max(1, largest value). */
function exceedsWritten(pass: Pass, errors: number[], tolerance: number): boolean {
  return Math.max(...errors) > tolerance * Math.max(1, ...scalesOf(pass).map(({ size }) => size));
}

export function accuracyOf(pass: Pass, errors: number[], norm: FieldAccuracy['norm']): FieldAccuracy[] {
  return scalesOf(pass).map(({ variation, size, rounding }, f) => {
    const isConstant = variation <= Math.max(errors[f], rounding) && size > 2 * variation;
    // A field that stayed 0 has no scale, so any error leaves it no digits.
    return {
      error: errors[f],
      relative: errors[f] / ((isConstant ? size : variation) || errors[f]) || 0,
      norm,
    };
  });
}

function missedBy(
  { model }: System,
  { trial }: Outcome,
  accuracy: FieldAccuracy[],
  tolerance: number,
): string {
  const missed = indices(accuracy.length).filter((f) => accuracy[f].error > trial.goals[f]);
  const names = (missed.length ? missed : indices(accuracy.length)).map((f) =>
    typedName(model, model.fields[f]),
  );
  const byField = fieldAccuracy(model, accuracy);
  const errors = [...new Set(names)].map(
    (field) =>
      `${brief(byField[field].error, 2)} in ${field} (${brief(byField[field].relative, 1)} of its variation)`,
  );
  return `The tolerance ${brief(tolerance)} was not met: the estimated ${accuracy[0].norm === 'mean' ? 'mean ' : ''}error is ${listOf(errors)}.`;
}

function causeOf(outcome: Outcome, { obstacle }: Ladder<unknown>, search: Search): string {
  const { system, tolerance } = search;
  const { error } = outcome;
  const history = relativeHistory(outcome, tolerance);
  const until = (level: number): string => {
    const count = history.findIndex((entry) => entry.error > level);
    return count > 0
      ? ` The relative error is below ${brief(level, 2)} up to t = ${brief(history[count - 1].t, 4)}.`
      : '';
  };
  if (isNearRounding(outcome)) return ROUNDING;
  if (isChaotic(outcome, search))
    return CHAOS + until(tolerance) + (error > 1e-2 && tolerance < 1e-3 ? until(1e-3) : '');
  if (obstacle) return OBSTACLES[obstacle] + until(tolerance);
  const work = WORK[system.model.t ? 'inTime' : 'steady'];
  if (isResolved(outcome, search) && !outcome.isFinest) return work + until(tolerance);
  return UNRESOLVED + (outcome.pause ? ` ${work}` : '') + until(tolerance);
}

/** On an interval the pieces close in on a shock and name it. A series in the plane only fails to converge. */
function mayHideShock({ error }: Outcome, { model }: System): boolean {
  const isPoor = Boolean(model.y && model.t) && error > NO_DIGITS / 10;
  return isPoor && !lawsOf(model) && !waterOf(model) && steepeningFields(analyse(model)).length > 0;
}

function isResolved({ trial, error }: Outcome, { tolerance }: Search): boolean {
  return trial.tail < error / 100 || trial.tail < tolerance;
}

function isChaotic(outcome: Outcome, search: Search): boolean {
  return isResolved(outcome, search) && Boolean(growthRate(outcome, search));
}

/** Whether a search that ran out of work would gain by more: neither rounding nor chaos is its limit. */
export function gainsByWork(outcome: Outcome, search: Search): boolean {
  if (outcome.trial.pass.failure || outcome.trial.unseen) return true;
  return outcome.error > search.tolerance && !isNearRounding(outcome) && !isChaotic(outcome, search);
}

/** Close to a singularity the error is large whatever the method, so the message leaves out the last tenth. */
function failedRun(system: System, pass: Pass, { history }: Estimate): Pick<Conclusion, 'pass' | 'accuracy'> {
  const times = pass.snapshots.map(({ t }) => t);
  const trusted = history.filter(({ t }) => t <= within([times[0], times[times.length - 1]], 0.9));
  const sentences = [pass.failure];
  if (pass.cause === 'blow-up' && isLinearSystem(system))
    sentences.push(
      'As the equations are linear, either they make it grow exponentially, or the computation is unstable: odd and even derivatives that are mixed across a wall need periodic sides.',
    );
  if (trusted.length)
    sentences.push(
      `Up to t = ${brief(trusted[trusted.length - 1].t, 4)} the estimated error is ${brief(Math.max(...largestErrors(pass, trusted)), 2)}.`,
    );
  const errors = history.length
    ? largestErrors(pass, history)
    : scalesOf(pass).map(({ size }) => Math.max(1, size));
  return { pass: { ...pass, failure: sentences.join(' ') }, accuracy: accuracyOf(pass, errors, 'max') };
}
