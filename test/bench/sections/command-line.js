import * as format from '../format.js';
import { commandLine } from '../processes.js';

export const title = 'What the command line adds to a solve';
export const columns = ['undular run', 'solve', 'whole command', 'added', 'at most 0.3 s'];

const EXAMPLES = [
  'fu-1',
  'guo-soliton',
  'two-solitons',
  'duangpan-3-1',
  'stoker-dam-break',
  'torsion-l-shape',
];

export function* rows(wanted) {
  for (const name of EXAMPLES.filter(wanted)) {
    const runs = Array.from({ length: 5 }, () => commandLine('run', name));
    const [{ elapsed, summary }] = runs.sort((a, b) => a.elapsed - b.elapsed);
    const added = elapsed - summary.seconds;
    yield [name, ...[summary.seconds, elapsed, added].map(format.seconds), added <= 0.3];
  }
}
