import { extentOf } from '../data/extent.ts';
import type { Curve } from '../drawing/curves.ts';
import { typeset } from '../drawing/numbers.ts';
import { guidePen, penFor } from '../drawing/pens.ts';
import type { Subplot } from '../drawing/subplot.ts';
import type { Look } from '../drawing/view.ts';
import type { ChartFigure, ChartSeries } from '../figure.ts';
import { linePlot, messagePlot } from './line-plot.ts';

export function chartPlot({ chart, settings: { chart: settings } }: ChartFigure, look: Look): Subplot {
  const { series, slopes = [], skippedPens = 0 } = chart;
  const curves = series.map(({ draw = 'both', ...points }, i): Curve => {
    const pen = penFor(look, skippedPens + i, skippedPens + series.length);
    const width = draw === 'markers' ? 0 : pen.width;
    return {
      ...points,
      pen: { ...pen, width, marker: draw === 'line' ? pen.marker : i },
      marked: draw !== 'line',
    };
  });
  const shown = series.filter(({ name }) => !settings.curves?.[name]?.hidden);
  const guides =
    (settings.xLog ?? chart.x.log) && (settings.yLog ?? chart.y.log) && settings.note
      ? [...new Set(slopes)].flatMap((slope) => guide(slope, shown, look))
      : [];
  const counts = series.every(({ x }) => x.length > 0 && Array.from(x).every(Number.isInteger));
  const x = { ...chart.x, padded: curves.some(({ marked }) => marked), grain: counts ? 1 : undefined };
  const hasPoints = series.some(({ y }) =>
    Array.from(y).some((value) => (chart.y.log ? value > 0 : Number.isFinite(value))),
  );
  if (!hasPoints) return messagePlot(settings, { ...x, extent: [0, 1], log: false }, 'Nothing to draw yet.');
  return linePlot(look, settings, {
    x,
    y: chart.y,
    namesOneCurve: chart.namesOneSeries,
    curves: [...curves, ...guides],
  });
}

/** A line of this slope, a little under the series whose own slope is nearest to it. */
function guide(slope: number, series: ChartSeries[], look: Look): Curve[] {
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
      pen: guidePen(look),
      unlisted: true,
      silent: true,
      tag: 'middle',
    },
  ];
}
