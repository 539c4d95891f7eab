import type { Axis, Grid, Interval } from '../../grid/grid.ts';
import { resampler, type Sampler } from '../../grid/interpolate.ts';
import { evenly } from './extent.ts';
import { recent } from './memo.ts';

export interface Samples {
  range: Interval;
  count: number;
}

const samplers = recent(8);

/** The method's own interpolant at evenly spaced points. */
export function samplerOf(grid: Grid, x: Samples, y?: Samples): Sampler {
  const points = ({ range, count }: Samples): Float64Array => evenly(range, count);
  return samplers(grid, JSON.stringify([x, y]), () =>
    resampler(withoutRinging(grid), points(x), y && points(y)),
  );
}

/** A polynomial through cell averages rings at a bore, where the scheme itself does not. */
function withoutRinging(grid: Grid): Grid {
  const linear = (axis: Axis): Axis => (axis.kind === 'local' && axis.cells ? { ...axis, points: 2 } : axis);
  return grid.kind === 'tensor' ? { ...grid, x: linear(grid.x), y: grid.y && linear(grid.y) } : grid;
}

/** The indices of a dense curve that keep its look: the lowest and the highest point of each of `buckets` stretches. */
export function outlineIndices(values: ArrayLike<number>, buckets: number): number[] {
  const count = values.length;
  if (count <= 2 * buckets) return Array.from({ length: count }, (_, i) => i);
  const indices = [0];
  for (let bucket = 0; bucket < buckets; bucket++) {
    const from = Math.floor((bucket * count) / buckets);
    let [low, high] = [from, from];
    for (let i = from; i < Math.floor(((bucket + 1) * count) / buckets); i++) {
      if (values[i] < values[low]) low = i;
      if (values[i] > values[high]) high = i;
    }
    indices.push(Math.min(low, high), Math.max(low, high));
  }
  return [...indices, count - 1];
}
