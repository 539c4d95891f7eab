// A method's default grid and step are ours, so we answer for them: a cheaper companion run estimates the error.
import { MOST_COMPARED, NO_DIGITS, scalesOf } from '../control/scales.ts';
import { accuracyOf } from '../control/verdict.ts';
import { nodeCount } from '../grid/nodes.ts';
import { InputError, SolveFailure } from '../numerics/errors.ts';
import { lengthOf } from '../numerics/interval.ts';
import { indices, spread } from '../numerics/lists.ts';
import type { Model } from '../problem/model.ts';
import { brief, listOf } from '../problem/spelling.ts';
import { transfer } from '../run/compare.ts';
import { errorNorms } from '../run/norms.ts';
import { Recorder } from '../run/recorder.ts';
import type { Conclusion, Pass } from '../run/run.ts';
import { featureBelow } from '../system/features.ts';
import { inducedBy } from '../system/scales.ts';
import { admitsShocks } from '../system/shocks.ts';
import { systemOf } from '../system/system.ts';
import type { Method } from './method.ts';
import type { Options } from './options.ts';

/** The companion's steps are twice as long, and its nodes two thirds as many. */
const COARSER: Record<string, (value: number) => number> = {
  dt: (dt) => 2 * dt,
  // An odd count stays odd, as it is a number of intervals plus one.
  nodes: (count) => 2 * Math.floor(count / 3) + (count % 2),
  timeNodes: (count) => 2 * Math.floor(count / 3) + (count % 2),
};
/** The error is then twice the difference at first order in space, and less than the difference at second order. */
const SAFETY = 1.5;
/** The frames at which the runs are compared, beside the landings. */
const FRAMES = 6;
/** Where the largest difference is this many times the mean, it stands at a shock, and the mean is reported. */
const AT_SHOCK = 10;

/** Nothing, if the user wrote the resolution. */
export function byCompanion(
  model: Model,
  method: Method,
  options: Options,
  pass: Pass,
): Conclusion | undefined {
  const own = Object.keys(COARSER).filter((name) => name in options);
  const left = own.filter((name) => model.problem.method?.[name] === undefined);
  if (left.length === 0) return undefined;
  const advice = `Give ${listOf(
    left.map((name) => (name === 'dt' ? 'a smaller method.dt' : `more method.${name}`)),
    'or',
  )}, or use the method auto.`;

  const frames = spread(pass.snapshots, FRAMES).filter(
    ({ grid }, k) => k && nodeCount(grid) === nodeCount(pass.snapshots[0].grid),
  );
  const compared = [...new Set([...frames, ...spread(pass.landings, MOST_COMPARED)])];
  const times = model.t ? compared.map(({ t }) => t) : [];
  const coarser = own.map((name) => {
    const value = options[name] as number | number[];
    return [name, Array.isArray(value) ? value.map(COARSER[name]) : COARSER[name](value)];
  });
  const companion = passOf({ ...model, probes: [], gauges: [], output: { frames: 2, times } }, method, {
    ...options,
    ...Object.fromEntries(coarser),
  });
  if (!companion)
    return { accuracy: [], shortfall: `The error could not be estimated, as a coarser run fails. ${advice}` };

  const gaps = model.fields.map((_, f) =>
    compared.map((state) => {
      const other = companion.landings.find(({ t }) => t >= state.t) ?? companion.landings[0];
      const values = transfer(other.grid, state.grid)(other.values[f]);
      return errorNorms(state.grid, state.values[f], values);
    }),
  );
  const [max, mean] = (['max', 'mean'] as const).map((norm) =>
    gaps.map((norms) => SAFETY * Math.max(...norms.map((one) => one[norm]))),
  );
  const hasShock = admitsShocks(model) && max.some((error, f) => error > AT_SHOCK * mean[f]);
  const seen = { ...pass, checkpoints: [pass.snapshots[0], ...compared] };
  const errors = (hasShock ? mean : max).map((error, f) => Math.max(error, scalesOf(seen)[f].rounding));
  const accuracy = accuracyOf(seen, errors, hasShock ? 'mean' : 'max');
  // A field that only rounding moves, as the velocity of a lake at rest, has no digits to lose.
  const noise = inducedBy(
    systemOf(model),
    scalesOf(seen).map(({ variation }) => variation),
    scalesOf(seen).map(({ rounding }) => 1e3 * rounding),
  );
  // Both runs pass over a feature that is narrower than a step or a cell, and agree on the answer without it.
  const { grid } = pass.snapshots[0];
  const unseen = featureBelow(model, {
    t: model.t && typeof options.dt === 'number' ? options.dt : 0,
    x: grid.kind === 'tensor' ? lengthOf(model.x) / grid.x.nodes.length : 0,
    y: grid.kind === 'tensor' && grid.y ? lengthOf(grid.y.interval) / grid.y.nodes.length : 0,
  });
  if (unseen) return { accuracy: [], shortfall: `${unseen} ${advice}` };
  const poor = indices(errors.length).filter((f) => accuracy[f].relative > NO_DIGITS && errors[f] > noise[f]);
  if (poor.length === 0) return { accuracy };
  const shares = poor.map((f) => `${brief(100 * accuracy[f].relative, 2)} % in ${model.fields[f]}`);
  return {
    accuracy,
    shortfall: `The default resolution is too coarse here: the estimated error is ${listOf(shares)}. ${advice}`,
  };
}

function passOf(model: Model, method: Method, options: Options): Pass | undefined {
  const recorder = new Recorder(model, { frameErrors: false });
  try {
    method.solve(model, options, recorder);
  } catch (error) {
    if (error instanceof SolveFailure || error instanceof InputError) return undefined;
    throw error;
  }
  return recorder.pass?.failure ? undefined : recorder.pass;
}
