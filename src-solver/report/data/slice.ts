import { exactSolution } from '../../exact/exact.ts';
import { interpret } from '../../formula/interpret.ts';
import type { Frame, Result } from '../../run/result.ts';
import type { FigureSettings } from '../settings.ts';
import { type Domain, domainOf, inMask, maskOf, modelOf } from './domain.ts';
import { evenly } from './extent.ts';
import { remember } from './memo.ts';
import { FREE_SURFACE, BED, type Quantity } from './quantity.ts';
import { outlineIndices, samplerOf } from './sampling.ts';

/** The line that a profile follows: in 2D, along one axis at a place on the other. */
export interface Slice {
  along: 'x' | 'y';
  at?: number;
  /** A quick look will do: see `samplerOf`. */
  quick?: boolean;
}

export interface Points {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

const POINTS = 601;

export function sliceOf(domain: Domain, { along, at }: FigureSettings['profile']): Slice {
  if (!domain.y) return { along: 'x' };
  const [from, to] = along === 'x' ? domain.y : domain.x;
  return { along, at: at !== undefined && at >= from && at <= to ? at : (from + to) / 2 };
}

/** The values at the nodes of a 1D grid, thinned where there are more than can be seen. */
export function atNodes({ grid }: Frame, values: Float64Array): Points | undefined {
  if (grid.kind !== 'tensor' || grid.y) return undefined;
  const indices = outlineIndices(values, 2 * POINTS);
  return { x: indices.map((i) => grid.x.nodes[i]), y: indices.map((i) => values[i]) };
}

export function profileOf(
  result: Result,
  frame: Frame,
  quantity: Quantity,
  { along, at, quick }: Slice,
): Points {
  const domain = domainOf(result);
  const values = quantity.values(frame);
  // An error is known at the nodes only, and dense nodes show more than even samples would.
  const nodes = quantity.isError || values.length >= POINTS ? atNodes(frame, values) : undefined;
  if (nodes) return nodes;

  const line = { range: domain[along] ?? domain.x, count: POINTS };
  const place = at === undefined ? undefined : { range: [at, at] as [number, number], count: 1 };
  const y = (
    along === 'y' && place
      ? samplerOf(frame.grid, place, line, quick)
      : samplerOf(frame.grid, line, place, quick)
  )(values);
  return withinRegion(domain, { along, at }, y);
}

/** The exact solution between the nodes too, where that is quick; otherwise as stored. */
export function exactProfileOf(
  result: Result,
  frame: Frame,
  quantity: Quantity,
  slice: Slice,
): Points | undefined {
  const field = quantity.key === FREE_SURFACE && !frame.exact?.[FREE_SURFACE] ? 'h' : quantity.key;
  const stored = frame.exact?.[field];
  if (!stored) return undefined;
  const onBed = field !== quantity.key;
  const model = modelOf(result);
  const exact = model && remember(model, 'exact', () => exactSolution(model, interpret));
  const dense =
    slice.at === undefined && stored.length >= (result.problem.exact === 'cole-hopf' ? 100 : POINTS);
  if (dense || !exact) {
    const bed = onBed ? BED.values(frame) : undefined;
    return atNodes(frame, over(bed, stored));
  }

  const domain = domainOf(result);
  const line = evenly(domain[slice.along] ?? domain.x, POINTS);
  const place = slice.at === undefined ? undefined : new Float64Array(POINTS).fill(slice.at);
  const values = (
    slice.along === 'y' && place ? exact.at(place, line, frame.t) : exact.at(line, place, frame.t)
  )[field];
  const bed = onBed ? profileOf(result, frame, BED, slice).y : undefined;
  return withinRegion(domain, slice, over(bed, values));
}

/** With a bed, the values are depths, and give the free surface where there is water. */
function over(bed: ArrayLike<number> | undefined, values: Float64Array): Float64Array {
  return bed ? values.map((depth, i) => (depth > 0 ? depth + bed[i] : NaN)) : values;
}

function withinRegion(domain: Domain, { along, at = 0 }: Slice, values: Float64Array): Points {
  const x = evenly(domain[along] ?? domain.x, POINTS);
  const mask = maskOf(domain);
  if (!mask) return { x, y: values };
  const [from, to] = along === 'x' ? (domain.y ?? domain.x) : domain.x;
  const share = Math.max(0, Math.min(1, (at - from) / (to - from)));
  // A slice that runs along an edge belongs to the region on either side of it.
  const sides = [share, Math.max(0, share - 1e-3), Math.min(1, share + 1e-3)];
  const inside = (place: number): boolean =>
    sides.some((side) => (along === 'x' ? inMask(mask, place, side) : inMask(mask, side, place)));
  return { x, y: values.map((value, i) => (inside(i / (POINTS - 1)) ? value : NaN)) };
}
