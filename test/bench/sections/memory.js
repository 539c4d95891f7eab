import * as format from '../format.js';
import { example, measure } from '../processes.js';

export const title = 'Long and large runs';
export const columns = ['run', 'time', 'peak memory', 'target', ''];

/** The collector's young generation fills to this size in any run that is long enough. */
const YOUNG_MEGABYTES = 32;

function* longRun() {
  const run = (dt) => measure(example('duangpan-3-4', { method: { name: 'fim-trapezoid', nodes: 41, dt } }));
  const [short, long] = [run(1e-4), run(1e-7)];
  yield ['ten thousand steps', format.seconds(short.seconds), format.megabytes(short.megabytes), '', ''];
  const most = short.megabytes + YOUNG_MEGABYTES;
  yield [
    'ten million steps',
    format.seconds(long.seconds),
    format.megabytes(long.megabytes),
    'the same',
    long.megabytes <= most,
  ];
}

function* largeRun() {
  const { domain } = example('radial-dam-break');
  const changes = {
    domain: { ...domain, t: [0, 0.5] },
    probes: [],
    method: { name: 'finite-volume', nodes: [1000, 1000] },
  };
  const { seconds, megabytes } = measure(example('radial-dam-break', changes));
  yield [
    '1000 × 1000 finite volumes',
    format.seconds(seconds),
    format.megabytes(megabytes),
    '1 GB',
    megabytes < 1000,
  ];
}

export function* rows(wanted) {
  if (wanted('ten million steps')) yield* longRun();
  if (wanted('1000 × 1000 finite volumes')) yield* largeRun();
}
