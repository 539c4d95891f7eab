import type { Interval } from '../../grid/grid.ts';
import type { Frame, Result } from '../../run/result.ts';
import { domainOf, modelOf } from '../data/domain.ts';
import { evenly, extentOf, spread, union } from '../data/extent.ts';
import { frameAt, isPlanar } from '../data/frames.ts';
import {
  BED,
  DEPTH,
  extentOverRun,
  fieldChoices,
  FREE_SURFACE,
  isWater,
  type Quantity,
  quantitiesOf,
  quantityOf,
  symbolsOf,
} from '../data/quantity.ts';
import { atNodes, exactProfileOf, type Points, profileOf, type Slice, sliceOf } from '../data/slice.ts';
import { type Curve, drawLinePlot } from '../drawing/line-plot.ts';
import { penFor, exactPen } from '../drawing/pens.ts';
import type { Drawing, View } from '../drawing/view.ts';
import type { PlotFigure } from '../figure.ts';
import { chosenAxis, drawMessage, fitsWholeRun, placeLabel, whyEmpty } from './common.ts';

/** One run's quantity at one time, and its place among the times, the runs and the quantities. */
interface Trace {
  result: Result;
  frame: Frame;
  quantity: Quantity;
  points: Points;
  name: string;
  indices: number[];
}

export function drawProfile(figure: PlotFigure, view: View): Drawing {
  const { result } = figure.runs[0];
  const own = figure.settings.profile;
  const domain = domainOf(result);
  const slice = { ...sliceOf(domain, own), quick: view.coarse };
  const x = { label: slice.along, extent: domain[slice.along] ?? domain.x };
  if (result.frames.length === 0) return drawMessage(view, own, x, whyEmpty(result));

  const frames = framesShown(figure);
  const quantities = quantitiesOf(result, own);
  const counts = [frames.length, figure.runs.length, quantities.length];
  const traces = tracesOf(figure, frames, quantities, slice);
  const isWaterLevel = isWater(result) && quantities[0].key === FREE_SURFACE;
  const curves = traces.flatMap((trace) => curvesOf(trace, figure, view, slice, counts, isWaterLevel));
  if (own.exact) curves.push(...exactCurves(traces, view, slice));
  if (isWaterLevel) curves.push(bedCurve(result, frames[0], view, slice));
  if (!quantities[0].isError)
    curves.push(...dataCurves(figure, frames, quantities, view, Math.max(...counts)));
  if (curves.length === 1) curves[0].unlisted = true;

  const steady = fitsWholeRun(figure.settings, view) && own.times.length === 0 && !own.xRange;
  const overRun = steady ? traces.map((trace) => steadyExtent(trace)) : [];
  const extent = union([
    ...curves.map((curve) =>
      extentOf(curve.y, (i) => !own.xRange || (curve.x[i] >= slice.range[0] && curve.x[i] <= slice.range[1])),
    ),
    ...overRun,
  ]);
  const names = quantities.map((quantity) => quantity.label);
  const label = isWaterLevel
    ? 'elevation'
    : names.length > 1 && quantities[0].isError
      ? 'error'
      : names.join(', ');
  const other = slice.along === 'x' ? 'y' : 'x';
  const notes = [
    slice.at !== undefined && placeLabel(other, slice.at, domain[other] ?? domain.x),
    domain.t && frames.length === 1 && placeLabel('t', frames[0].t, domain.t),
  ];
  return drawLinePlot(view, {
    title: own.title,

    x: chosenAxis(own, 'x', x),
    across: slice.along,
    panels: [
      {
        y: chosenAxis(own, 'y', { label, extent, padded: true }),
        curves,
        note: notes.filter(Boolean).join(', '),
      },
    ],
    symbols: symbolsOf(result),
  });
}

/** The chosen times. With none: the start, the end, and between them the times that the problem names, or the middle. */
function framesShown({ runs, time, settings }: PlotFigure): Frame[] {
  const { result } = runs[0];
  const span: Interval = [result.frames[0].t, result.frames.at(-1)!.t];
  const usual = (): number[] => {
    const model = modelOf(result);
    if (runs.length > 1 || isPlanar(result) || isWater(result)) return [span[1]];
    const probed = new Set(model?.probes.flatMap((probe) => probe.t ?? []));
    const named = model?.output.times.length ? model.output.times : [...probed];
    if (named.some((t) => t > span[0] && t < span[1]))
      return spread(
        [...new Set([...span, ...named])].sort((a, b) => a - b),
        6,
      );
    return [...evenly(span, result.fields.length > 1 ? 2 : 3)];
  };
  const times = settings.profile.times.length
    ? settings.profile.times
    : time === undefined
      ? usual()
      : [time];
  return [...new Set(times.map((t) => frameAt(result, t)!))].sort((a, b) => a.t - b.t);
}

function tracesOf({ runs }: PlotFigure, frames: Frame[], quantities: Quantity[], slice: Slice): Trace[] {
  const first = runs[0].result;
  const span = domainOf(first).t ?? [0, 1];
  return runs.flatMap(({ name: runName, result }, r) =>
    frames.flatMap(({ t }, f) =>
      quantities.flatMap((wanted, q) => {
        const frame = frameAt(result, t);

        const quantity = quantityOf(result, {
          field: wanted.field,
          quantity: wanted.isError ? 'error' : 'solution',
        });
        if (!frame || quantity.key !== wanted.key || isPlanar(result) !== isPlanar(first)) return [];
        const time = placeLabel('t', frame.t, span);
        const parts = [
          runs.length > 1 && runName,
          quantities.length > 1 && quantity.label,
          (frames.length > 1 || time !== placeLabel('t', t, span)) && time,
        ];
        return {
          result,
          frame,
          quantity,
          points: profileOf(result, frame, quantity, slice),
          name: parts.filter(Boolean).join(', ') || quantity.label,
          indices: [f, r, q],
        };
      }),
    ),
  );
}

/** Colours tell the times apart, or else the runs, or else the fields; dashes tell apart the rest. */
function curvesOf(
  trace: Trace,
  { settings }: PlotFigure,
  view: View,
  slice: Slice,
  counts: number[],
  isWaterLevel: boolean,
): Curve[] {
  const { result, frame, quantity, name, indices } = trace;
  const coloured = Math.max(
    0,
    counts.findIndex((count) => count > 1),
  );
  const variant = indices.reduce((sum, index, k) => (k === coloured ? sum : sum * counts[k] + index), 0);
  const pen = penFor(view, indices[coloured], counts[coloured], variant);
  const curve: Curve = { name, pen, ...trace.points };
  if (isWaterLevel) {
    curve.y = onlyWet(curve, profileOf(result, frame, DEPTH, slice), quantity.dryBelow ?? 0);
    if (counts.every((count) => count === 1)) curve.pen = { ...pen, fill: view.theme.water };
  }
  const nodes = settings.profile.nodes ? atNodes(frame, quantity.values(frame), slice) : undefined;
  if (!nodes) return [curve];
  const dots = { ...pen, width: 0, marker: pen.marker ?? 0 };
  return [curve, { name, ...nodes, pen: dots, marked: true, unlisted: true, silent: true }];
}

/** The free surface ends one point past the shore, where it meets the bed. */
function onlyWet(level: Curve, depth: Pick<Curve, 'x' | 'y'>, dryBelow: number): number[] {
  let k = 0;
  return Array.from(level.y, (value, i) => {
    while (k < depth.x.length - 1 && depth.x[k] < level.x[i]) k++;
    return [k - 1, k, k + 1].some((near) => depth.y[near] > dryBelow) ? value : NaN;
  });
}

function bedCurve(result: Result, frame: Frame, view: View, slice: Slice): Curve {
  const pen = { colour: view.theme.shore, width: 0.1, fill: view.theme.land };
  return { name: 'bed', pen, ...profileOf(result, frame, BED, slice) };
}

/** Runs of one problem share their exact solution, which is drawn once. */
function exactCurves(traces: Trace[], view: View, slice: Slice): Curve[] {
  const keyOf = ({ result: { problem }, frame, quantity }: Trace): string =>
    JSON.stringify([problem.exact, problem.parameters, problem.initial, frame.t, quantity.key]);
  const keys = traces.length > 1 ? traces.map(keyOf) : [''];
  const distinct = traces.filter((_, i) => keys.indexOf(keys[i]) === i);
  return distinct
    .flatMap(
      ({ result, frame, quantity, points }) => exactProfileOf(result, frame, quantity, slice, points) ?? [],
    )
    .map((points, i, all) => ({
      name: 'exact',
      pen: exactPen(view),
      unlisted: i > 0,
      silent: all.length > 1,
      ...points,
    }));
}

function dataCurves(
  { data = [], runs }: PlotFigure,
  frames: Frame[],
  quantities: Quantity[],
  view: View,
  used: number,
): Curve[] {
  const { result } = runs[0];
  return data
    .filter(
      ({ field }) =>
        !field ||
        !fieldChoices(result, 'solution').includes(field) ||
        quantities.some(({ key }) => key === field || (key === FREE_SURFACE && field === 'h')),
    )
    .filter(({ t }) => t === undefined || frames.includes(frameAt(result, t)!))
    .map(({ name, x, values }, i) => {
      const { colour } = penFor(view, used + i, used + data.length);
      return { name, x, y: values, marked: true, pen: { colour, width: 0, marker: i } };
    });
}

function steadyExtent({ quantity, result, frame }: Trace): Interval {
  return extentOverRun(quantity, result, frame.t);
}
