import { extentOf, extentOn } from '../data/extent.ts';
import { type Curve, drawLinePlot } from '../drawing/line-plot.ts';
import { typeset } from '../drawing/numbers.ts';
import { penFor, guidePen } from '../drawing/pens.ts';
import type { AxisSpec } from '../drawing/scale.ts';
import type { Drawing, View } from '../drawing/view.ts';
import type { ChartFigure, ChartSeries } from '../figure.ts';
import { chosenAxis } from './common.ts';

export function drawChart({ chart, settings }: ChartFigure, view: View): Drawing {
  const { series, slopes = [] } = chart;
  const curves = series.map(({ name, x, y, draw = 'both' }, i): Curve => {
    const pen = penFor(view, i, series.length);
    const own = {
      ...pen,
      width: draw === 'markers' ? 0 : pen.width,
      marker: draw === 'line' ? pen.marker : i,
    };
    return { name, x, y, pen: own, marked: draw !== 'line', unlisted: series.length === 1 };
  });
  if (chart.x.log && chart.y.log)
    curves.push(...[...new Set(slopes)].flatMap((slope) => guide(slope, series, view)));

  const axis = (which: 'x' | 'y'): AxisSpec => {
    const lists = curves.map((curve) => curve[which]);
    const padded = which === 'y' || curves.some((curve) => curve.marked);
    const counts =
      which === 'x' && lists.every((list) => list.length > 0 && Array.from(list).every(Number.isInteger));
    const spec = {
      ...chart[which],
      extent: extentOn(chart[which].log, lists),
      padded,
      grain: counts ? 1 : undefined,
    };
    return chosenAxis(settings.chart, which, spec);
  };
  const [x, y] = [axis('x'), axis('y')];
  const message = y.extent[0] <= y.extent[1] ? undefined : 'Nothing to draw yet.';
  const symbols = ['x', 'y', 't', 'u', 'v', 'h'];
  return drawLinePlot(view, { title: settings.chart.title, x, panels: [{ y, curves, message }], symbols });
}

/** A line of this slope, a little under the series whose own slope is nearest to it. */
function guide(slope: number, series: ChartSeries[], view: View): Curve[] {
  const logs = series
    .map(({ x, y }) =>
      Array.from(x, (value, i) => [Math.log(value), Math.log(y[i])]).filter((point) =>
        point.every(Number.isFinite),
      ),
    )
    .filter((points) => points.length > 1 && points[0][0] !== points.at(-1)![0]);
  const miss = (points: number[][]): number =>
    Math.min(
      ...points.slice(1).map(([x, y], i) => Math.abs((y - points[i][1]) / (x - points[i][0]) - slope) || 0),
    );
  const nearest = logs.toSorted((a, b) => miss(a) - miss(b))[0];
  if (!nearest || !Number.isFinite(slope)) return [];

  const [from, to] = extentOf(nearest.map(([x]) => x));
  const [low, high] = extentOf(logs.flat().map(([, y]) => y));
  const intercept = Math.min(...nearest.map(([x, y]) => y - slope * x)) - 0.08 * (high - low);
  const ends = [0.75 * from + 0.25 * to, 0.25 * from + 0.75 * to];
  const x = ends.map(Math.exp);
  const y = ends.map((end) => Math.exp(intercept + slope * end));
  return [
    {
      name: `slope ${typeset(slope, 3)}`,
      x,
      y,
      pen: guidePen(view),
      unlisted: true,
      silent: true,
      tagged: true,
    },
  ];
}
