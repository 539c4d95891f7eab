import type { LineSeriesOption } from 'echarts';
import { BELOW, beside, overhang, toOption } from './axes.ts';
import { type LegendEntry, legendHeader, MARGIN, titleHeader } from './legend.ts';
import { markers } from './pens.ts';
import { across, type AxisSpec, makeScale, upwards } from './scale.ts';
import type { Shape } from './shapes.ts';
import { simplified } from './simplify.ts';
import { text, wrap } from './text.ts';
import {
  clamp,
  type Drawing,
  fromPixel,
  type Pixel,
  type Plane,
  type Reading,
  toPixel,
  type View,
} from './view.ts';

export interface Curve extends LegendEntry {
  x: ArrayLike<number>;
  y: ArrayLike<number>;

  /** A marker at every point. Otherwise a pen's marker stands at a few, to tell the curve from others. */
  marked?: boolean;
  /** Left out of the legend. */
  unlisted?: boolean;
  /** Named by a label under its middle. */
  tagged?: boolean;
  /** Left out of the readings. */
  silent?: boolean;
}

export interface Panel {
  y: AxisSpec;
  curves: Curve[];
  /** By default the curves. */
  legend?: LegendEntry[];
  /** Stands at the right of the legend. */
  note?: string;
  /** Said in the middle of a panel that has nothing to draw. */
  message?: string;
}

/** Panels of curves, stacked over one x axis. */
export interface LinePlot {
  title?: string;
  x: AxisSpec;
  /** The coordinate along x, if it is x, y or t. */
  across?: string;
  panels: Panel[];
  symbols: string[];
}

export function drawLinePlot(view: View, plot: LinePlot): Drawing {
  const { planes, headers } = layOut(view, plot);
  const series = plot.panels.flatMap((panel, i) =>
    panel.curves.filter(({ pen }) => pen.width > 0).map((curve) => lineSeries(view, curve, planes[i], i)),
  );
  const over = plot.panels.flatMap((panel, i) => [
    ...panel.curves.flatMap((curve, k) => curveMarkers(view, curve, planes[i], k / panel.curves.length)),
    ...panel.curves.filter((curve) => curve.tagged).map((curve) => tag(view, curve, planes[i])),
    ...message(view, panel.message, planes[i]),
  ]);
  return {
    option: toOption(view, {
      planes,
      symbols: plot.symbols,
      ruled: true,
      series,
      over: [...over, ...headers],
    }),
    planes,
    read: (pointer) => {
      const i = planes.findIndex((plane) => fromPixel(plane, pointer));
      return i < 0 ? undefined : readCurves(plot.panels[i].curves, planes[i], plot.x.label, pointer);
    },
  };
}

function layOut(
  view: View,
  { title, panels, symbols, ...plot }: LinePlot,
): { planes: Plane[]; headers: Shape[] } {
  const { em } = view;
  const heading = titleHeader(view, title);
  const legends = panels.map((panel) => {
    const entries = panel.legend ?? panel.curves.filter((curve) => !curve.unlisted && curve.name);
    return legendHeader(view, entries, symbols, panel.note, 0.4 / panels.length);
  });
  const between = 0.7 * em;
  const taken = legends.reduce((sum, legend) => sum + legend.height + between, heading.height - between);
  const height = Math.max(em, (view.height - taken - (MARGIN + BELOW) * em) / panels.length);
  const ys = panels.map((panel) =>
    makeScale(panel.message ? { ...panel.y, label: '' } : panel.y, upwards(height / em)),
  );
  ys.forEach((scale, i) => panels[i].message && Object.assign(scale, { ticks: [], minorTicks: [] }));

  const left = Math.max(...ys.map(beside)) * em;
  const ems = (view.width - left) / em - 1.5;
  const x = makeScale(plot.x, across(ems));
  const width = Math.max(em, view.width - left - Math.max(0.8, overhang(x, ems)) * em);

  let top = MARGIN * em + heading.height;
  const headers: Shape[] = [];
  const planes = ys.map((y, i) => {
    const box = { x: left, y: top + legends[i].height, width, height };
    headers.push(...legends[i].draw(box, top));
    top = box.y + height + between;
    return { box, x, y, across: plot.across };
  });
  return { planes, headers: [...headers, ...heading.draw(planes[0].box, MARGIN * em)] };
}

function lineSeries({ em }: View, curve: Curve, plane: Plane, axisIndex: number): LineSeriesOption {
  const { pen } = curve;
  const [xs, ys] = (['x', 'y'] as const).map((axis) => {
    const length = axis === 'x' ? plane.box.width : plane.box.height;
    return new Float64Array(curve.x.length).map((_, i) => {
      const share = plane[axis].share(curve[axis][i]);
      return Number.isFinite(share) ? clamp(share, -1e3, 1e3) * length : NaN;
    });
  });
  const data = simplified(xs, ys, 0.005 * em).map((i) => [xs[i] / plane.box.width, ys[i] / plane.box.height]);
  return {
    type: 'line',
    xAxisIndex: axisIndex,
    yAxisIndex: axisIndex,
    data,
    z: pen.fill || pen.under ? 3 : 4,
    silent: true,
    showSymbol: false,
    emphasis: { disabled: true },
    lineStyle: {
      color: pen.colour,
      width: pen.width * em,
      join: 'round',
      type: pen.dash?.map((length) => length * em) ?? 'solid',
    },
    areaStyle: pen.fill ? { color: pen.fill, opacity: 1, origin: 'start' } : undefined,
  };
}

/** `stagger` keeps the few markers of different curves from falling on each other. */
function curveMarkers(view: View, curve: Curve, plane: Plane, stagger: number): Shape[] {
  if (curve.pen.marker === undefined) return [];
  const { box } = plane;
  const spacing = curve.marked ? 0 : 3.5 * view.em;
  const places: Pixel[] = [];
  let next = box.x + (0.2 + 0.8 * stagger) * spacing;
  for (let i = 0; i < curve.x.length; i++) {
    const [along, up] = [plane.x.share(curve.x[i]), plane.y.share(curve.y[i])];
    const x = box.x + along * box.width;
    if (!(Math.max(Math.abs(along - 0.5), Math.abs(up - 0.5)) <= 0.5 + 1e-9) || (spacing && x < next))
      continue;
    places.push([x, box.y + (1 - up) * box.height]);
    next += spacing * (1 + Math.floor((x - next) / spacing));
  }
  return [markers(view, curve.pen, places)];
}

function tag(view: View, { name, x, y }: Curve, plane: Plane): Shape {
  const [[x0, y0], [x1, y1]] = [0, x.length - 1].map((i) => toPixel(plane, x[i], y[i]));
  const angle = Math.atan((y0 - y1) / (x1 - x0));
  const gap = 1.1 * view.em;
  return text(view, name, [(x0 + x1) / 2 + gap * Math.sin(angle), (y0 + y1) / 2 + gap * Math.cos(angle)], {
    angle,
    size: 0.9,
  });
}

function message(view: View, words: string | undefined, { box }: Plane): Shape[] {
  const rows = wrap(words ?? '', box.width / view.em - 2, 4);
  const middle = box.y + box.height / 2;
  return rows.map((row, i) =>
    text(view, row, [box.x + box.width / 2, middle + (i - (rows.length - 1) / 2) * 1.4 * view.em]),
  );
}

/** The point nearest to the pointer's x, preferring the nearer curve, and every curve's value there. */
function readCurves(all: Curve[], plane: Plane, xName: string, [px, py]: Pixel): Reading | undefined {
  const hits = all.flatMap((curve) => {
    let best: { curve: Curve; i: number; at: Pixel } | undefined;
    for (let i = 0; i < curve.x.length && !curve.silent; i++) {
      const at = toPixel(plane, curve.x[i], curve.y[i]);
      if (Number.isNaN(at[0] + at[1]) || (best && Math.abs(at[0] - px) >= Math.abs(best.at[0] - px)))
        continue;
      best = { curve, i, at: [at[0], clamp(at[1], plane.box.y, plane.box.y + plane.box.height)] };
    }
    return best ?? [];
  });
  const distance = ({ at }: { at: Pixel }): number => Math.hypot(at[0] - px, at[1] - py);
  const nearest = hits.toSorted((a, b) => distance(a) - distance(b))[0];
  if (!nearest) return undefined;
  const x = nearest.curve.x[nearest.i];
  const rows = hits
    .filter(({ curve, i }) => Math.abs(plane.x.share(curve.x[i]) - plane.x.share(x)) < 1e-9)
    .map(({ curve, i }) => ({ name: curve.name, value: curve.y[i], colour: curve.pen.colour }));
  return { at: nearest.at, rows: [{ name: xName, value: x }, ...rows.slice(0, 12)] };
}
