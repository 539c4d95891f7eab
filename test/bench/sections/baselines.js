import { cases } from '../cases.js';
import * as format from '../format.js';
import { baseline, measure } from '../processes.js';

export const title = 'Against NumPy and SciPy';
export const columns = [
  'case',
  'first run',
  'Undular',
  'baseline',
  'speed-up',
  'target',
  '',
  'our error',
  'its error',
];

const known = new Map();

export function* rows(wanted) {
  for (const { name, problem, script, factor = 1, target, error } of cases.filter((each) =>
    wanted(each.name),
  )) {
    // Like the baselines, these runs keep only the end of the solution.
    const ours = measure(problem.domain.t ? { ...problem, output: { frames: 2 } } : problem, 8);
    if (!known.has(script)) known.set(script, baseline(script));
    const theirs = known.get(script);
    const ratio = (factor * theirs.seconds) / ours.seconds;
    yield [
      name,
      ...[ours.first, ours.seconds, factor * theirs.seconds].map(format.seconds),
      format.times(ratio),
      format.times(target),
      ratio >= target,
      format.error(error(ours.summary)),
      format.error(factor === 1 ? theirs.error : undefined),
    ];
  }
}
