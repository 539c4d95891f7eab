// ECharts's grids, with value and log axes, draw the frames, the ticks and the curves. The numbers and labels are
// ours: its own text cannot hold mathematics, nor become outlines in a file.
import type { GridComponentOption, XAXisComponentOption } from 'echarts';
import { type Scale, widestLabel } from './scale.ts';
import { lines, type Shape } from './shapes.ts';
import { MARGIN } from './subplot.ts';
import { extraHeight, text, textWidth, uprightAngle } from './text.ts';
import { type Rectangle, clamp, hairline, type Plane, type View } from './view.ts';

/** In ems: a tick's length, and the way from the axis to its numbers. */
export const TICK = 0.35;
export const NUMBER_GAP = 0.6;
const LABEL_ROW = 1.4;

function labelRoom(view: View, label: string): number {
  return label ? LABEL_ROW + extraHeight(view, [label]) : 0;
}

/** The room that an x axis takes with its numbers and its label, in ems. */
export function below(view: View, scale: Scale): number {
  return NUMBER_GAP + 1 + labelRoom(view, scale.label) + MARGIN;
}

/** The same for an upright axis. */
export function beside(view: View, scale: Scale): number {
  return NUMBER_GAP + widestLabel(view, scale.ticks) + 0.15 + labelRoom(view, scale.label) + MARGIN;
}

/** How far the first and the last number of an x axis of this length reach past its ends, in ems. */
export function overhangs(view: View, { ticks }: Scale, ems: number): [left: number, right: number] {
  const past = (distance: (share: number) => number): number =>
    Math.max(0, ...ticks.map(({ label, share }) => textWidth(view, label) / 2 - distance(share) * ems));
  return [past((share) => share), past((share) => 1 - share)];
}

export function gridOption(view: View, { x, y, width, height }: Rectangle): GridComponentOption {
  const frame = { show: true, z: 6, borderColor: view.theme.axis, borderWidth: hairline(view) };
  return { left: x, top: y, width, height, outerBoundsMode: 'none', backgroundColor: 'none', ...frame };
}

export function axisOption(view: View, scale: Scale, gridIndex: number, ruled = false): XAXisComponentOption {
  const { em, theme } = view;
  const customValues = scale.ticks.map(({ share }) => scale.plottedAt(clamp(share, 0, 1)));
  const width = hairline(view);
  return {
    type: scale.spec.log ? 'log' : 'value',
    gridIndex,
    min: scale.plottedAt(0),
    max: scale.plottedAt(1),
    z: 2,
    silent: true,
    axisLine: { show: false, onZero: false },
    axisTick: { show: true, customValues, length: TICK * em, lineStyle: { color: theme.axis, width } },
    splitLine: { show: ruled, lineStyle: { color: theme.grid, width } },
    axisLabel: { show: false },
  };
}

/** The mark of a broken axis, and the minor ticks: ECharts would put those between its own ticks, and not ours. */
export function minorMarks(view: View, { box, x, y }: Plane): Shape[] {
  const { em } = view;
  const paint = { stroke: view.theme.axis, lineWidth: hairline(view) };
  const bottom = box.y + box.height;
  const short = 0.55 * TICK * em;
  const minor = [
    ...x.minorTicks.map((share) => box.x + share * box.width).map((at) => [at, bottom, at, bottom + short]),
    ...y.minorTicks.map((share) => bottom - share * box.height).map((at) => [box.x, at, box.x - short, at]),
  ];
  const shapes = [lines(minor, { ...paint, lineWidth: 0.8 * paint.lineWidth })];
  if (y.broken === undefined) return shapes;
  const middle = bottom - y.broken * box.height;
  const slash = (at: number): number[] => [
    box.x - 0.3 * em,
    at + 0.12 * em,
    box.x + 0.3 * em,
    at - 0.12 * em,
  ];
  return [...shapes, lines([slash(middle - 0.12 * em), slash(middle + 0.12 * em)], paint)];
}

export function xNumbers(view: View, { box, x }: Plane): Shape[] {
  const { em } = view;
  const bottom = box.y + box.height;
  const numbers = x.ticks.map(({ share, label }) =>
    text(view, label, [box.x + share * box.width, bottom + (NUMBER_GAP + 0.5) * em]),
  );
  const middle = bottom + (NUMBER_GAP + 1.1 + labelRoom(view, x.label) / 2) * em;
  return [...numbers, text(view, x.label, [box.x + box.width / 2, middle], { room: box.width + em })];
}

/** The labels of a column of axes stand in line, at the `edge` of the room that they take. */
export function yNumbers(view: View, { box, y }: Plane, edge: number): Shape[] {
  const numbers = y.ticks.map(({ share, label }) =>
    text(view, label, [box.x - NUMBER_GAP * view.em, box.y + (1 - share) * box.height], { anchor: 1 }),
  );
  return [...numbers, uprightLabel(view, y.label, box, edge, 1)];
}

/** `inwards` is 1 for a label at the left of its box, and −1 for one at the right. */
export function uprightLabel(
  view: View,
  label: string,
  box: Rectangle,
  edge: number,
  inwards: number,
): Shape {
  const inset = (MARGIN + labelRoom(view, label) / 2 - 0.1) * view.em;
  return text(view, label, [edge + inwards * inset, box.y + box.height / 2], {
    angle: uprightAngle(view, label),
    room: box.height + 1.5 * view.em,
  });
}
