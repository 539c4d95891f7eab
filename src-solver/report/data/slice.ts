import { exactSolution } from '../../exact/exact.ts';
import { interpret } from '../../formula/interpret.ts';
import type { Interval } from '../../numerics/interval.ts';
import type { Frame, Result } from '../../run/result.ts';
import type { FigureSettings } from '../settings.ts';
import { domainOf, modelOf, regionTest, type Domain } from './domain.ts';
import { covering, evenly, within } from './extent.ts';
import { remember } from './memo.ts';
import { BED, FREE_SURFACE, isWater, type Quantity, sampled } from './quantity.ts';
import { outlineIndices, samplerOf } from './sampling.ts';

/** The line that a profile follows: a range along one axis, and in 2D a place on the other. */
export interface Slice {
  along: 'x' | 'y';
  range: Interval;
  at?: number;
  /** A quick look will do: see `samplerOf`. */
  quick?: boolean;
}

export interface CurvePoints {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

const POINTS = 601;

export function sliceOf(domain: Domain, { along, at, xRange }: FigureSettings['profile']): Slice {
  if (!domain.y) return { along: 'x', range: within(domain.x, xRange) };
  const [line, [from, to]] = along === 'x' ? [domain.x, domain.y] : [domain.y, domain.x];
  return {
    along,
    range: within(line, xRange),
    at: at !== undefined && at >= from && at <= to ? at : (from + to) / 2,
  };
}

/** The values at the nodes of a 1D grid, thinned where there are more than can be seen. */
export function atNodes({ grid }: Frame, values: Float64Array, { range }: Slice): CurvePoints | undefined {
  if (grid.kind !== 'tensor' || grid.y) return undefined;
  const [start, end] = covering(grid.x.nodes, range);
  const indices = outlineIndices(values.subarray(start, end), 2 * POINTS);
  return { x: indices.map((i) => grid.x.nodes[start + i]), y: indices.map((i) => values[start + i]) };
}

/** Even samples of the method's interpolant, and in 1D the nodes too, which crowd where a layer is thin. */
export function profileOf(result: Result, frame: Frame, quantity: Quantity, slice: Slice): CurvePoints {
  const { along, range, at, quick } = slice;
  const values = quantity.values(frame);
  const nodes = atNodes(frame, values, slice);
  // An error is known at the nodes only.
  if (nodes && (quantity.isError || nodes.x.length > 2 * POINTS)) return nodes;

  const line = { range, count: POINTS };
  const place = at === undefined ? undefined : { range: [at, at] as Interval, count: 1 };
  const [x, y] = along === 'y' && place ? [place, line] : [line, place];
  const samples = {
    x: evenly(range, POINTS),
    y: sampled(quantity, frame, samplerOf(frame.grid, x, y, quick)),
  };
  const points = nodes ? merged(samples, nodes) : withinRegion(domainOf(result), slice, samples);
  return quantity.isPhase ? brokenAtWraps(points) : points;
}

/** No line joins π to −π. */
function brokenAtWraps({ x, y }: CurvePoints): CurvePoints {
  return { x, y: Array.from(y, (angle, i) => (Math.abs(angle - y[i - 1]) > Math.PI ? NaN : angle)) };
}

function merged(a: CurvePoints, b: CurvePoints): CurvePoints {
  const x: number[] = [];
  const y: number[] = [];
  for (let i = 0, j = 0; i < a.x.length || j < b.x.length;) {
    const isFirst = j === b.x.length || a.x[i] < b.x[j];
    x.push(isFirst ? a.x[i] : b.x[j]);
    y.push(isFirst ? a.y[i++] : b.y[j++]);
  }
  return { x, y };
}

/** The exact solution at the points of the computed profile, where that is quick; otherwise as stored. */
export function exactProfileOf(
  result: Result,
  frame: Frame,
  quantity: Quantity,
  slice: Slice,
  computed: CurvePoints,
): CurvePoints | undefined {
  const isLevel = isWater(result) && quantity.key === FREE_SURFACE;
  const field = isLevel ? 'h' : quantity.key;
  const stored = frame.exact?.[field];
  if (!stored) return undefined;
  const model = modelOf(result);
  const exact = model && remember(model, 'exact', () => exactSolution(model, interpret));
  const isSlow = result.problem.exact === 'cole-hopf' && (slice.quick || stored.length > POINTS);
  if (isSlow || !exact || computed.x.length > 3 * POINTS)
    return atNodes(frame, isLevel ? over(BED.values(frame), stored) : stored, slice);

  const bed = isLevel ? profileOf(result, frame, BED, slice) : undefined;
  const x = Float64Array.from((bed ?? computed).x);
  const place = slice.at === undefined ? undefined : new Float64Array(x.length).fill(slice.at);
  const truth = slice.along === 'y' && place ? exact.at(place, x, frame.t) : exact.at(x, place, frame.t);
  const values = truth[field] ?? quantity.from?.({ ...frame, values: truth }, (parts) => parts);
  return withinRegion(domainOf(result), slice, { x, y: bed ? over(bed.y, values) : values });
}

/** The free surface, where there is water. */
function over(bed: ArrayLike<number>, depths: Float64Array): Float64Array {
  return depths.map((depth, i) => (depth > 0 ? depth + bed[i] : NaN));
}

function withinRegion(domain: Domain, { along, at }: Slice, { x, y }: CurvePoints): CurvePoints {
  if (!domain.outline || at === undefined) return { x, y };
  const isInside = regionTest(domain);
  const [from, to] = along === 'x' ? domain.y! : domain.x;
  // A slice that runs along an edge belongs to the region on either side of it.
  const sides = [0, -1e-3, 1e-3].map((share) => at + share * (to - from));
  const inside = (place: number): boolean =>
    sides.some((side) => (along === 'x' ? isInside(place, side) : isInside(side, place)));
  return { x, y: Array.from(y, (value, i) => (inside(x[i]) ? value : NaN)) };
}
