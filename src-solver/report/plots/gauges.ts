import { bracketOf } from '../../numerics/interval.ts';
import type { GaugeRecord } from '../../run/gauges.ts';
import { domainOf } from '../data/domain.ts';
import { gaugeOf } from '../data/gauges.ts';
import { axisLabel, fieldChoices, FREE_SURFACE, quantityOf, seriesOf } from '../data/quantity.ts';
import { penFor } from '../drawing/pens.ts';
import type { Subplot } from '../drawing/subplot.ts';
import type { Look } from '../drawing/view.ts';
import type { DataPoints, PlotFigure } from '../figure.ts';
import { literal } from '../text/markup.ts';
import { placeLabel, whyEmpty } from './common.ts';
import { linePlot, messagePlot, type PlottedCurve } from './line-plot.ts';
import { measuredCurves } from './measured.ts';

/** A quantity against time at the gauges: all on one pair of axes, or one above the other. */
export function gaugePlots(figure: PlotFigure, look: Look): Subplot | Subplot[] {
  const own = figure.settings.gauges;
  const { result } = figure.runs[0];
  const domain = domainOf(result);
  const x = { label: 't', extent: domain.t ?? [0, 1] };
  const all = result.gauges ?? [];
  if (all.length === 0)
    return messagePlot(own, x, result.problem.gauges?.length ? whyEmpty(result) : 'This run has no gauges.');

  const chosen = all.filter(({ name }) => name === own.gauge);
  const gauges = chosen.length > 0 ? chosen : all;
  const groups = own.stacked ? gauges.map((gauge) => [gauge]) : [gauges];
  const { label, field } = quantityOf(result, { field: own.field, quantity: 'solution' });
  const placeOf = (gauge: GaugeRecord): string =>
    [
      `${literal(gauge.name)}: ${placeLabel(axisLabel(result, 'x'), gauge.x, domain.x)}`,
      ...(domain.y ? [placeLabel(axisLabel(result, 'y'), gauge.y!, domain.y)] : []),
    ].join(', ');
  return groups.map((group, k) => {
    const subplot = linePlot(look, own, {
      x,
      y: { label },
      across: 't',
      curves: curvesOf(figure, look, group, field),
      note: group.length === 1 ? placeOf(group[0]) : undefined,
    });
    if (groups.length === 1) return subplot;
    // Stacked gauges have the same curves, which the first names.
    return { ...subplot, tallness: 0.45, legend: k === 0 ? subplot.legend : undefined };
  });
}

/** Colours tell the gauges apart and dashes the runs. Of a single gauge, colours tell the runs apart. */
function curvesOf(
  { runs, data = [] }: PlotFigure,
  look: Look,
  gauges: GaugeRecord[],
  field: string,
): PlottedCurve[] {
  const isSingle = gauges.length === 1;
  const nameOf = (gauge: string, run: number): string => {
    if (runs.length === 1) return isSingle ? 'computed' : gauge;
    return isSingle ? runs[run].name : `${runs[run].name}: ${gauge}`;
  };
  const computed = runs.flatMap(({ name: runName, result }, r) =>
    gauges.flatMap(({ name, x, y }, g): PlottedCurve[] => {
      const record = result.gauges?.find((each) => each.x === x && each.y === y);
      if (!record || !fieldChoices(result, 'solution').includes(field)) return [];
      const pen = isSingle ? penFor(look, r, runs.length) : penFor(look, g, gauges.length, r);
      const groups = runs.length > 1 ? [runName] : [];
      return [{ name: nameOf(name, r), groups, x: record.t, y: seriesOf(record.values, field), pen }];
    }),
  );

  const { result } = runs[0];
  const measured = data.flatMap((points): (DataPoints & { follows?: string })[] => {
    if (!points.record) return [];
    const gauge = gaugeOf(result, points);
    const values = measuredValues(points, field, gauge);
    // A record without a place is shown beside them all.
    const belongs = gauge ? gauges.includes(gauge) : points.record.x === undefined;
    return values && belongs
      ? [{ ...points, values, follows: gauge && runs.length === 1 ? nameOf(gauge.name, 0) : undefined }]
      : [];
  });
  return [...computed, ...measuredCurves(look, measured, isSingle ? runs.length : gauges.length)];
}

/** A measured depth stands on the bed, where the plot shows the free surface. */
function measuredValues(
  { field, x: times, values }: DataPoints,
  shown: string,
  gauge?: GaugeRecord,
): ArrayLike<number> | undefined {
  if (field === undefined || field === shown) return values;
  const bed = gauge?.values.z;
  if (field !== 'h' || shown !== FREE_SURFACE || !bed?.length) return undefined;
  return Array.from(values, (depth, k) => depth + bed[Math.max(0, bracketOf(gauge!.t, times[k]))]);
}
