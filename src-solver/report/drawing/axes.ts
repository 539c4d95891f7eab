import type { EChartsOption, SeriesOption, XAXisComponentOption } from 'echarts';
import { MARGIN } from './legend.ts';
import { type Scale, widestLabel } from './scale.ts';
import { corners, layer, lines, polygons, type Shape } from './shapes.ts';
import { FONT_FAMILY, text, textWidth, uprightAngle } from './text.ts';
import { hairline, type Plane, type View } from './view.ts';

/** In ems: a tick's length, the way from the axis to its numbers, and the room below an x axis. */
export const TICK = 0.35;
export const NUMBER_GAP = 0.6;
export const BELOW = NUMBER_GAP + 2.4 + MARGIN;

/** The room that an upright axis takes with its numbers and its label, in ems. */
export function beside(scale: Scale): number {
  return NUMBER_GAP + widestLabel(scale.ticks) + 1.55 + MARGIN;
}

/** How far the last number of an x axis of this length reaches past its end, in ems. */
export function overhang(scale: Scale, ems: number): number {
  const last = scale.ticks.at(-1);
  return Math.max(0, last ? textWidth(last.label) / 2 - (1 - last.share) * ems : 0) + MARGIN;
}

export interface Scene {
  planes: Plane[];
  symbols: string[];
  /** Lines across the planes at the ticks. */
  ruled?: boolean;
  /** What lies under the axes, the series on them, and what lies over both. */
  under?: Shape[];
  series?: SeriesOption[];
  over?: Shape[];
}

/** Planes are stacked and share the x axis, whose numbers only the last one shows. */
export function toOption(
  view: View,
  { planes, symbols, ruled = false, under = [], series = [], over = [] }: Scene,
): EChartsOption {
  const isLast = (i: number): boolean => i === planes.length - 1;
  const trimmings = planes.flatMap((plane, i) => trim(view, plane, symbols, isLast(i), planes));
  return {
    animation: false,
    progressive: 0,
    backgroundColor: view.theme.background,
    grid: planes.map(({ box }) => ({
      left: box.x,
      top: box.y,
      width: box.width,
      height: box.height,
      outerBoundsMode: 'none',
    })),
    xAxis: planes.map((plane, i) => axis(view, plane.x, i, ruled, isLast(i))),
    yAxis: planes.map((plane, i) => axis(view, plane.y, i, ruled, true)) as EChartsOption['yAxis'],
    series: [layer(under, 1), ...series, layer([...trimmings, ...over], 5)],
  };
}

function axis(
  view: View,
  scale: Scale,
  gridIndex: number,
  ruled: boolean,
  numbered: boolean,
): XAXisComponentOption {
  const { em, theme } = view;
  const customValues = scale.ticks.map((tick) => tick.share);
  const width = hairline(view);
  return {
    type: 'value',
    gridIndex,
    min: 0,
    max: 1,
    z: 2,
    silent: true,
    axisLine: { show: false, onZero: false },
    axisTick: { show: true, customValues, length: TICK * em, lineStyle: { color: theme.axis, width } },
    splitLine: { show: ruled, lineStyle: { color: theme.grid, width } },
    axisLabel: {
      show: numbered,
      customValues,
      formatter: (share: number) =>
        scale.ticks.find((tick) => Math.abs(tick.share - share) < 1e-6)?.label ?? '',
      showMinLabel: true,
      showMaxLabel: true,
      margin: NUMBER_GAP * em,
      color: theme.text,
      fontSize: em,
      fontFamily: FONT_FAMILY,
    },
  };
}

/** The frame, the minor ticks and the axes' labels. */
function trim(
  view: View,
  { box, x, y }: Plane,
  symbols: string[],
  numbered: boolean,
  planes: Plane[],
): Shape[] {
  const { em } = view;
  const paint = { stroke: view.theme.axis, lineWidth: hairline(view) };
  const bottom = box.y + box.height;
  const short = 0.55 * TICK * em;
  const minor = [
    ...x.minorTicks.map((share) => box.x + share * box.width).map((at) => [at, bottom, at, bottom + short]),
    ...y.minorTicks.map((share) => bottom - share * box.height).map((at) => [box.x, at, box.x - short, at]),
  ];
  const left = box.x - (Math.max(...planes.map((plane) => beside(plane.y))) - MARGIN - 0.6) * em;
  const shapes = [
    polygons([corners(box)], paint),
    lines(minor, { ...paint, lineWidth: 0.8 * paint.lineWidth }),
    text(view, y.label, [left, box.y + box.height / 2], {
      angle: uprightAngle(y.label),
      symbols,
      room: box.height + 1.5 * em,
    }),
  ];
  if (y.broken !== undefined) {
    const slash = (offset: number): number[] => [
      box.x - 0.3 * em,
      offset + 0.12 * em,
      box.x + 0.3 * em,
      offset - 0.12 * em,
    ];
    shapes.push(
      lines(
        [-0.12, 0.12].map((ems) => slash(bottom - y.broken! * box.height + ems * em)),
        paint,
      ),
    );
  }
  const below = bottom + (BELOW - MARGIN - 0.6) * em;
  if (numbered)
    shapes.push(text(view, x.label, [box.x + box.width / 2, below], { symbols, room: box.width + em }));
  return shapes;
}
