import { tabulated } from '../../formula/tabulated.ts';
import { resampler } from '../../grid/interpolate.ts';
import { axisNames } from '../../problem/coordinates.ts';
import type { Gauge } from '../../problem/model.ts';
import type { Frame, Result } from '../../run/result.ts';
import { domainOf, modelOf } from '../data/domain.ts';
import { extentOf, union } from '../data/extent.ts';
import { frameAt } from '../data/frames.ts';
import {
  axisLabel,
  BED,
  extentOverRun,
  fieldChoices,
  FREE_SURFACE,
  hasMovingBed,
  isWater,
  quantitiesOf,
  wetnessOf,
} from '../data/quantity.ts';
import { atNodes, exactProfileOf, profileOf, type Slice, sliceOf } from '../data/slice.ts';
import type { Curve } from '../drawing/curves.ts';
import { typeset } from '../drawing/numbers.ts';
import { exactPen, penFor } from '../drawing/pens.ts';
import { roundSteps } from '../drawing/scale.ts';
import type { Subplot } from '../drawing/subplot.ts';
import type { Look } from '../drawing/view.ts';
import type { DataPoints, PlotFigure } from '../figure.ts';
import { fitsWholeRun, placeLabel, whyEmpty } from './common.ts';
import { withGaugeLines } from './gauge-marks.ts';
import { linePlot, messagePlot, type PlottedCurve } from './line-plot.ts';
import { measuredCurves } from './measured.ts';
import { framesShown, type Trace, tracesOf } from './profile-traces.ts';

/** A curve, and the index of its time among those shown. */
type TimedCurve = PlottedCurve & { moment?: number };

export function profilePlot(figure: PlotFigure, look: Look): Subplot {
  const { result } = figure.runs[0];
  const own = figure.settings.profile;
  const domain = domainOf(result);
  const slice = { ...sliceOf(domain, own), quick: look.coarse };
  const x = { label: axisLabel(result, slice.along), extent: domain[slice.along] ?? domain.x };
  if (result.frames.length === 0) return messagePlot(own, x, whyEmpty(result));

  const frames = framesShown(figure);
  const quantities = quantitiesOf(result, own);
  const isWaterfall = own.waterfall && frames.length > 1;
  const counts = [isWaterfall ? 1 : frames.length, figure.runs.length, quantities.length];
  const traces = tracesOf(figure, frames, quantities, slice);
  const isWaterLevel = isWater(result) && quantities[0].key === FREE_SURFACE;
  const { isError } = quantities[0];
  const curves = traces.flatMap((trace) => curvesOf(trace, figure, look, slice, counts, isWaterLevel));
  if (own.exact) curves.push(...exactCurves(traces, look, slice));
  if (isWaterLevel && !isWaterfall) curves.push(...bedCurves(result, frames, look, slice));
  if (!isError) curves.push(...dataCurves(figure, traces, look, slice, Math.max(...counts)));
  // An error has either sign, and a log axis shows its size.
  if (isError && own.yLog) for (const curve of curves) curve.y = Array.from(curve.y, Math.abs);

  const steady = fitsWholeRun(figure.settings, look) && own.times.length === 0 && !own.xRange && !isWaterfall;
  const overRun = steady
    ? traces.map((trace) => extentOverRun(trace.quantity, trace.result, trace.frame.t))
    : [];
  if (steady && isWaterLevel && hasMovingBed(result)) overRun.push(extentOverRun(BED, result, frames[0].t));
  const labels = quantities.map((quantity) => quantity.label);
  const label = isWaterLevel ? 'elevation' : labels.length > 1 && isError ? 'error' : labels.join(', ');
  const other = slice.along === 'x' ? 'y' : 'x';
  const step = isWaterfall ? waterfallStep(curves) : 0;
  const notes = [
    slice.at !== undefined && placeLabel(axisLabel(result, other), slice.at, domain[other] ?? domain.x),
    domain.t && frames.length === 1 && placeLabel('t', frames[0].t, domain.t),
    isWaterfall && `successive curves raised by ${typeset(step)}`,
  ];
  const subplot = linePlot(look, own, {
    x,
    y: { label, extent: union(overRun) },
    across: axisNames(result.problem)[slice.along],
    curves: isWaterfall
      ? waterfall(
          curves,
          step,
          frames.map(({ t }) => placeLabel('t', t, domain.t!)),
        )
      : curves,
    note: notes.filter(Boolean).join(', '),
  });
  const marked = own.gauges ? withGaugeLines(subplot, gaugesOn(result, slice)) : subplot;
  return isWaterfall ? { ...marked, ruled: false, tallness: 1.4 } : marked;
}

/** The gauges that the slice passes through, each with its place along the slice as `x`. */
function gaugesOn(result: Result, { along, at }: Slice): Gauge[] {
  const gauges = modelOf(result)?.gauges ?? [];
  if (at === undefined) return gauges;
  const other = along === 'x' ? 'y' : 'x';
  const [from, to] = domainOf(result)[other]!;
  return gauges
    .filter((gauge) => Math.abs(gauge[other]! - at) <= 0.005 * (to - from))
    .map((gauge) => ({ name: gauge.name, x: gauge[along]! }));
}

/** Colours tell the times apart, or else the runs, or else the fields; dashes tell apart the rest. */
function curvesOf(
  trace: Trace,
  { settings, runs }: PlotFigure,
  look: Look,
  slice: Slice,
  counts: number[],
  isWaterLevel: boolean,
): TimedCurve[] {
  const { result, frame, quantity } = trace;
  const { waterfall: isWaterfall, nodes: showsNodes } = settings.profile;
  const [moment, run] = trace.indices;
  const indices = isWaterfall ? trace.indices.with(0, 0) : trace.indices;
  const coloured = Math.max(
    0,
    counts.findIndex((count) => count > 1),
  );
  const variant = indices.reduce((sum, index, k) => (k === coloured ? sum : sum * counts[k] + index), 0);
  const pen = penFor(look, indices[coloured], counts[coloured], variant);
  const groups = runs.length > 1 ? [runs[run].name] : [];
  const curve: TimedCurve = { name: trace.name, label: trace.label, groups, moment, pen, ...trace.points };
  if (isWaterLevel) {
    curve.y = onlyWet(curve, profileOf(result, frame, wetnessOf(quantity.dryBelow ?? 0), slice));
    if (!isWaterfall && counts.every((count) => count === 1)) curve.pen = { ...pen, fill: look.theme.water };
  }
  const nodes = showsNodes ? atNodes(frame, quantity.values(frame), slice) : undefined;
  if (!nodes) return [curve];
  const dots = { ...pen, width: 0, marker: pen.marker ?? 0 };
  return [curve, { ...curve, ...nodes, pen: dots, marked: true, unlisted: true, silent: true }];
}

/** A round number, a quarter to a half of the profiles' height: they may overlap, but can be followed. */
function waterfallStep(curves: Curve[]): number {
  const [low, high] = union(curves.map(({ y }) => extentOf(y)));
  const height = high - low;
  return roundSteps(height > 0 && height < Infinity ? height / 4 : 1).next().value;
}

/** Raises each time above the one before, and writes it at the end of its first curve. */
function waterfall(curves: TimedCurve[], step: number, times: string[]): PlottedCurve[] {
  return curves.flatMap((curve, i) => {
    const { moment = 0 } = curve;
    const raisedBy = moment * step;
    const pen = { ...curve.pen, width: Math.min(curve.pen.width, 0.11) };
    const raised = { ...curve, pen, raisedBy, y: Array.from(curve.y, (value) => value + raisedBy) };
    if (curves.findIndex((other) => other.moment === moment) !== i) return raised;
    const unseen = { colour: 'none', width: 0 };
    return [
      raised,
      {
        ...raised,
        name: times[moment],
        label: undefined,
        pen: unseen,
        tag: 'end',
        unlisted: true,
        silent: true,
      },
    ];
  });
}

/** The free surface ends one point past the shore, where it meets the bed. */
function onlyWet(level: Curve, wetness: Pick<Curve, 'x' | 'y'>): number[] {
  let k = 0;
  return Array.from(level.y, (value, i) => {
    while (k < wetness.x.length - 1 && wetness.x[k] < level.x[i]) k++;
    return [k - 1, k, k + 1].some((near) => wetness.y[near] > 0) ? value : NaN;
  });
}

/** A bed that moves is drawn at each time, in that time's colour. The land is what lies below it at all of them. */
function bedCurves(result: Result, frames: Frame[], look: Look, slice: Slice): Curve[] {
  const pen = { colour: look.theme.shore, width: 0.1, fill: look.theme.land };
  const shown = hasMovingBed(result) ? frames : frames.slice(0, 1);
  const beds = shown.map((frame) => ({ name: 'bed', pen, ...profileOf(result, frame, BED, slice) }));
  if (beds.length === 1) return beds;
  const heights = beds.map(({ x, y }) => tabulated({ x: Array.from(x), values: Array.from(y) }).evaluate);
  const lowest = Array.from(beds[0].x, (x) => Math.min(...heights.map((height) => height(x))));
  const outlines = beds.map((bed, k) => {
    const { colour } = penFor(look, k, beds.length, 0);
    return { ...bed, pen: { colour, width: pen.width }, unlisted: true };
  });
  return [{ ...beds[0], y: lowest, silent: true }, ...outlines];
}

/** Runs of one problem share their exact solution, which is drawn once. */
function exactCurves(traces: Trace[], look: Look, slice: Slice): TimedCurve[] {
  const keyOf = ({ result: { problem }, frame, quantity }: Trace): string =>
    JSON.stringify([problem.exact, problem.parameters, problem.initial, frame.t, quantity.key]);
  const keys = traces.length > 1 ? traces.map(keyOf) : [''];
  const distinct = traces.filter((_, i) => keys.indexOf(keys[i]) === i);
  return distinct.flatMap(({ result, frame, quantity, points, indices: [moment] }) => {
    const exact = exactProfileOf(result, frame, quantity, slice, points);
    return exact ? { name: 'exact', pen: exactPen(look), silent: distinct.length > 1, moment, ...exact } : [];
  });
}

/** The imported points of the quantities and times that are shown. */
function dataCurves(
  { data = [], runs }: PlotFigure,
  traces: Trace[],
  look: Look,
  slice: Slice,
  used: number,
): TimedCurve[] {
  const { result } = runs[0];
  const fields = fieldChoices(result, 'solution');
  const belongsTo = ({ field, t }: DataPoints, { quantity: { key }, frame, result: own }: Trace): boolean =>
    (!field || !fields.includes(field) || key === field || (key === FREE_SURFACE && field === 'h')) &&
    (t === undefined || frameAt(own, t) === frame);
  const sets = data.flatMap((points) => {
    const owners = traces.filter((trace) => belongsTo(points, trace));
    if (owners.length === 0 || points.record) return [];
    const [{ quantity, frame, name, indices }] = owners;
    const isDepthOnLevel = quantity.key === FREE_SURFACE && points.field === 'h';
    const values = isDepthOnLevel ? aboveBed(frame, points, slice) : points.values;
    return { ...points, values, follows: owners.length === 1 ? name : undefined, moment: indices[0] };
  });
  return measuredCurves(look, sets, used).map((curve, i) => ({ ...curve, moment: sets[i].moment }));
}

/** A measured depth stands on the bed, where the profile shows the free surface. */
function aboveBed(frame: Frame, { x, values }: DataPoints, { at }: Slice): ArrayLike<number> {
  const bed = BED.values(frame);
  if (at !== undefined || bed.every((height) => height === 0)) return values;
  return resampler(frame.grid, x)(bed).map((height, i) => height + values[i]);
}
