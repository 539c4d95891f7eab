// Draws curves on a pair of axes, and reads them under the pointer.
import { median } from 'd3-array';
import type { LineSeriesOption } from 'echarts';
import { outlineIndices } from '../data/sampling.ts';
import { plainText } from '../text/markup.ts';
import type { LegendEntry } from './legend.ts';
import { markers } from './pens.ts';
import type { Scale } from './scale.ts';
import { clipped, corners, lines, type Shape } from './shapes.ts';
import { simplified } from './simplify.ts';
import type { Painted } from './subplot.ts';
import { text } from './text.ts';
import {
  clamp,
  fromPixel,
  hairline,
  type Pixel,
  type Plane,
  type Reading,
  toPixel,
  type View,
} from './view.ts';

export interface Curve extends LegendEntry {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Half the length of each point's error bar. */
  errors?: ArrayLike<number>;
  /** A marker at every point. Otherwise a pen's marker stands at a few, to tell the curve from others. */
  marked?: boolean;
  /** Left out of the legend. */
  unlisted?: boolean;
  /** Named by a label under its middle, or beyond the right edge of the axes. */
  tag?: 'middle' | 'end';
  /** What has been added to its values, in a waterfall. */
  raisedBy?: number;
  /** Left out of the readings. */
  silent?: boolean;
}

/** A curve of more points is thinned to those that can be told apart. */
const MOST_POINTS = 5000;
/** In ems: of the markers in a square of this side, one is drawn. */
const MARKER_CELL = 0.17;
/** In lengths of the axis: a point farther off is brought this near, since renderers lose lines to very distant points. */
const FARTHEST = 1e3;

export function paintCurves(view: View, plane: Plane, all: Curve[]): Painted {
  const curves = all.map((curve) => thinned(view, plane, curve));
  const marks = curves.map((curve, k) =>
    curveMarkers(view, curve, plane, k / curves.length, all[k].x.length),
  );
  const isLine = (k: number): boolean => curves[k].pen.width > 0;
  return {
    series: curves.filter((_, k) => isLine(k)).flatMap((curve) => lineSeries(view, curve, plane)),
    // Measured points lie under the computed curves, which they would otherwise hide.
    between: marks.filter((_, k) => !isLine(k)).flat(),
    over: [
      ...marks.filter((_, k) => isLine(k)).flat(),
      ...curves.flatMap((curve) => tag(view, curve, plane)),
    ],
    read: (pointer) => fromPixel(plane, pointer) && readCurves(curves, plane, pointer),
  };
}

function isWithin(share: number): boolean {
  return Math.abs(share - 0.5) <= 0.5 + 1e-9;
}

function thinned(view: View, plane: Plane, curve: Curve): Curve {
  const { x, y, errors, pen } = curve;
  if (x.length <= MOST_POINTS) return curve;
  const kept = pen.width > 0 ? extremesInRange(plane, curve) : onePerCell(view, plane, curve);
  const pick = (values: ArrayLike<number>): number[] => kept.map((i) => values[i]);
  return { ...curve, x: pick(x), y: pick(y), errors: errors && pick(errors) };
}

function extremesInRange(plane: Plane, { x, y }: Curve): number[] {
  const seen: number[] = [];
  const isSeen = (i: number): boolean => isWithin(plane.x.share(x[i]));
  for (let i = 0; i < x.length; i++) if (isSeen(i) || isSeen(i - 1) || isSeen(i + 1)) seen.push(i);
  const values = Float64Array.from(seen, (i) => y[i]);
  return outlineIndices(values, MOST_POINTS / 2).map((k) => seen[k]);
}

function onePerCell({ em }: View, plane: Plane, { x, y }: Curve): number[] {
  const [columns, rows] = [plane.box.width, plane.box.height].map((side) =>
    Math.ceil(side / em / MARKER_CELL),
  );
  const isTaken = new Uint8Array((columns + 1) * (rows + 1));
  const kept: number[] = [];
  for (let i = 0; i < x.length; i++) {
    const along = plane.x.share(x[i]);
    const up = plane.y.share(y[i]);
    const cell = Math.round(up * rows) * (columns + 1) + Math.round(along * columns);
    if (!isWithin(along) || !isWithin(up) || isTaken[cell]) continue;
    isTaken[cell] = 1;
    kept.push(i);
  }
  return kept;
}

/** The area under a curve is a series of its own, so that no other area or band covers the curve's line. */
function lineSeries({ em }: View, curve: Curve, plane: Plane): LineSeriesOption[] {
  const { pen } = curve;
  const [xs, ys] = (['x', 'y'] as const).map((axis) => {
    const length = axis === 'x' ? plane.box.width : plane.box.height;
    return new Float64Array(curve.x.length).map((_, i) => {
      const share = plane[axis].share(curve[axis][i]);
      return Number.isFinite(share) ? clamp(share, -FARTHEST, FARTHEST) * length : NaN;
    });
  });
  const plotted = (scale: Scale, value: number): number =>
    clamp(scale.plotted(value), scale.plottedAt(-FARTHEST), scale.plottedAt(FARTHEST));
  const data = simplified(xs, ys, 0.005 * em).map((i) =>
    Number.isNaN(xs[i] + ys[i]) ? [NaN, NaN] : [plotted(plane.x, curve.x[i]), plotted(plane.y, curve.y[i])],
  );
  const line: LineSeriesOption = {
    type: 'line',
    name: curve.name,
    data,
    z: pen.under ? 3 : 5,
    silent: true,
    showSymbol: false,
    emphasis: { disabled: true },
    lineStyle: {
      color: pen.colour,
      width: pen.width * em,
      join: 'round',
      type: pen.dash?.map((length) => length * em) ?? 'solid',
    },
  };
  if (!pen.fill) return [line];
  return [
    {
      ...line,
      name: undefined,
      z: 3,
      lineStyle: { width: 0 },
      areaStyle: { color: pen.fill, opacity: 1, origin: 'start' },
    },
    line,
  ];
}

/** `stagger` keeps the few markers of different curves from falling on each other. */
function curveMarkers(view: View, curve: Curve, plane: Plane, stagger: number, points: number): Shape[] {
  if (curve.pen.marker === undefined) return [];
  const { box } = plane;
  const spacing = curve.marked ? 0 : (curve.pen.width ? 3.5 : 0.9) * view.em;
  const places: Pixel[] = [];
  let next = box.x + (0.2 + 0.8 * stagger) * spacing;
  for (let i = 0; i < curve.x.length; i++) {
    const [along, up] = [plane.x.share(curve.x[i]), plane.y.share(curve.y[i])];
    const x = box.x + along * box.width;
    if (!isWithin(along) || !isWithin(up) || (spacing && x < next)) continue;
    places.push([x, box.y + (1 - up) * box.height]);
    next += spacing * (1 + Math.floor((x - next) / spacing));
  }
  const count = points > curve.x.length && places.length > 1000 ? points : places.length;
  return [...errorBars(view, curve, plane), markers(view, curve.pen, places, count)];
}

function errorBars(view: View, { x, y, errors, pen }: Curve, plane: Plane): Shape[] {
  if (!errors) return [];
  const cap = x.length > 60 ? 0 : 0.2 * view.em;
  const { box } = plane;
  const paths = Array.from(x).flatMap((at, i) => {
    if (!(errors[i] > 0 && isWithin(plane.x.share(at)) && Number.isFinite(plane.y.share(y[i])))) return [];
    const [across, top] = toPixel(plane, at, y[i] + errors[i]);
    // On a log axis a bar that reaches zero runs off the bottom.
    const lower = toPixel(plane, at, y[i] - errors[i])[1];
    const bottom = Number.isFinite(lower) ? lower : box.y + 2 * box.height;
    return [
      [across, top, across, bottom],
      ...[top, bottom].map((end) => [across - cap, end, across + cap, end]),
    ];
  });
  return [clipped([lines(paths, { stroke: pen.colour, lineWidth: hairline(view) })], [corners(box)])];
}

function tag(view: View, { name, label = name, x, y, tag: place }: Curve, plane: Plane): Shape[] {
  const { box } = plane;
  if (place === 'end') {
    const seen = Array.from(y).filter((_, i) => isWithin(plane.x.share(x[i])));
    // Water that ends on a beach ends at any height, so there its usual level is named.
    const level = Number.isFinite(seen.at(-1)) ? seen.at(-1)! : (median(seen) ?? NaN);
    if (!isWithin(plane.y.share(level))) return [];
    const height = toPixel(plane, x[0], level)[1];
    return [text(view, label, [box.x + box.width + 0.4 * view.em, height], { anchor: 0 })];
  }
  if (place !== 'middle') return [];
  const [[x0, y0], [x1, y1]] = [0, x.length - 1].map((i) => toPixel(plane, x[i], y[i]));
  const angle = Math.atan((y0 - y1) / (x1 - x0));
  const gap = 0.85 * view.em;
  const middle: Pixel = [(x0 + x1) / 2 + gap * Math.sin(angle), (y0 + y1) / 2 + gap * Math.cos(angle)];
  return fromPixel(plane, middle) ? [text(view, label, middle, { angle, size: 0.9 })] : [];
}

/** Points along the curves, about an em apart at the most, with their error bars and the labels under them. */
export function inkOf(view: View, plane: Plane, curves: Curve[]): Pixel[] {
  const ink: Pixel[] = [];
  const join = ([x0, y0]: Pixel, [x1, y1]: Pixel): void => {
    const steps = Math.min(200, Math.floor(Math.hypot(x1 - x0, y1 - y0) / (0.7 * view.em)));
    for (let k = 0; k <= steps; k++)
      ink.push([x1 + ((x0 - x1) * k) / (steps + 1), y1 + ((y0 - y1) * k) / (steps + 1)]);
  };
  for (const { x, y, errors, pen, tag: place } of curves.map((curve) => thinned(view, plane, curve))) {
    const points = Array.from(x, (at, i) => toPixel(plane, at, y[i]));
    const lowered = ([across, down]: Pixel): Pixel => [across, down + 1.3 * view.em];
    points.forEach((point, i) => {
      join(pen.width > 0 && i > 0 ? points[i - 1] : point, point);
      if (errors) join(toPixel(plane, x[i], y[i] - errors[i]), toPixel(plane, x[i], y[i] + errors[i]));
    });
    if (place === 'middle') join(lowered(points[0]), lowered(points.at(-1)!));
  }
  return ink;
}

/** The point nearest to the pointer's x, preferring the nearer curve, and every curve's value there. */
function readCurves(all: Curve[], plane: Plane, [px, py]: Pixel): Reading | undefined {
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
    .map(({ curve: { name, remark, y, pen, raisedBy = 0 }, i }) => ({
      name: remark ? `${name} (${remark})` : name,
      value: y[i] - raisedBy,
      colour: pen.colour,
    }));
  const coordinate = plane.across ?? plainText(plane.x.spec.label);
  return { at: nearest.at, rows: [{ name: coordinate, value: x }, ...rows.slice(0, 12)] };
}
