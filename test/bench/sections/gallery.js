import * as format from '../format.js';
import { example, exampleNames, measure } from '../processes.js';

export const title = 'The gallery, with all frames and diagnostics';
export const columns = ['example', 'first run', 'next run', 'target', ''];

const SLOWEST_SHOWN = 8;

export function* rows(wanted) {
  const runs = exampleNames()
    .filter(wanted)
    .map((name) => ({ name, ...measure(example(name), 2) }))
    .sort((a, b) => b.first - a.first);
  if (runs.length === 0) return;
  for (const { name, first, seconds } of runs.slice(0, SLOWEST_SHOWN)) {
    yield [name, format.seconds(first), format.seconds(seconds), '5 s', first <= 5];
  }
  const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[(runs.length - 1) >> 1];
  const medians = [median('first'), median('seconds')];
  yield [`the median of ${runs.length}`, ...medians.map(format.seconds), '0.3 s', medians[0] < 0.3];
}
