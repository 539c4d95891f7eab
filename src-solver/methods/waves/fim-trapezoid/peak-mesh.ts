import { linspace } from '../../../grid/axes.ts';

/** A peak must stand out by this factor, or rounding would send the mesh back and forth between equal values. */
const MARGIN = 1 + 1e-9;

/**
 * Nodes with the middle one at the largest |u| and equal cells on either side of it. Undefined if the mesh should
 * stay: the peak is at the middle node already, or at an end, towards which half of the mesh would collapse.
 */
export function meshAroundPeak(x: Float64Array, u: Float64Array): Float64Array | undefined {
  const last = x.length - 1;
  const middle = last >> 1;
  let peak = 1;
  for (let k = 2; k < last; k++) if (Math.abs(u[k]) > Math.abs(u[peak])) peak = k;
  const rival = Math.max(Math.abs(u[0]), Math.abs(u[middle]), Math.abs(u[last]));
  if (!(Math.abs(u[peak]) > MARGIN * rival)) return undefined;
  const nodes = new Float64Array(x.length);
  nodes.set(linspace([x[0], x[peak]], middle + 1));
  nodes.set(linspace([x[peak], x[last]], last - middle + 1), middle);
  return nodes;
}
