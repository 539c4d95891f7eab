// Draws legends. ECharts's own cannot hold mathematics, and its size is not known before the axes are placed. In the
// window it lies unseen over these entries, and selects the curves.
import { LEGEND_CORNERS, type LegendPlace } from '../settings.ts';
import { markers, type Pen, stroke } from './pens.ts';
import { corners, lines, polygons, type Shape } from './shapes.ts';
import { extraHeight, text, widest } from './text.ts';
import { type Rectangle, hairline, type LegendSpot, type Pixel, type Size, type View } from './view.ts';

export interface LegendEntry {
  /** By which the settings know the curve. */
  name: string;
  /** What is printed, if not the name. */
  label?: string;
  /** Follows the label on screen, where there is room. */
  remark?: string;
  pen: Pen;
  hidden?: boolean;
  hasErrorBars?: boolean;
  /** How many markers its curve has, which sets their size. */
  markerCount?: number;
}

export interface DrawnLegend {
  shapes: Shape[];
  spots: LegendSpot[];
}

/** Entries in aligned columns. */
export interface Legend extends Size {
  draw(left: number, top: number): DrawnLegend;
}

/** In ems. */
export const ROW = 1.3;
const SAMPLE = 1.9;
const INDENT = SAMPLE + 0.45;
const GAP = 1;
const PADDING = 0.3;
const INSET = 0.35;

const labelOf = (entry: LegendEntry): string => entry.label ?? entry.name;

function legendOf(view: View, entries: LegendEntry[], columns: number, room = Infinity): Legend {
  const { em } = view;
  const labels = entries.map(labelOf);
  const widths = Array.from({ length: columns }, (_, column) => {
    const own = labels.filter((_, i) => i % columns === column);
    return Math.min(room, (INDENT + widest(view, own)) * em);
  });
  const row = (ROW + extraHeight(view, labels)) * em;
  const startOf = (column: number): number =>
    widths.slice(0, column).reduce((sum, width) => sum + width + GAP * em, 0);
  const draw = (left: number, top: number): DrawnLegend => {
    const spots = entries.map(({ name, hidden }, i) => {
      const column = i % columns;
      const y = top + Math.floor(i / columns) * row;
      return { name, hidden, box: { x: left + startOf(column), y, width: widths[column], height: row } };
    });
    const shapes = entries.flatMap((entry, i) => drawEntry(view, entry, spots[i].box));
    return { shapes, spots: spots.filter(({ name }) => name) };
  };
  return { width: startOf(columns) - GAP * em, height: Math.ceil(entries.length / columns) * row, draw };
}

/** The flattest legend that fits the room. If none does, the remarks go, and then the last entries. */
export function legendWithin(view: View, all: LegendEntry[], room: Size): Legend | undefined {
  const mostRows = Math.max(2, Math.floor(room.height / view.em / ROW));
  const remarked = all.map((entry) =>
    entry.remark && view.medium === 'screen'
      ? { ...entry, label: `${labelOf(entry)} (${entry.remark})` }
      : entry,
  );
  const cut = all.map((_, k) => [
    ...all.slice(0, all.length - k - 1),
    { name: '', label: `and ${k + 1} more`, pen: { colour: 'none', width: 0 } },
  ]);
  for (const entries of all.length > 0 ? [remarked, all, ...cut] : [])
    for (let rows = 1; rows <= mostRows; rows++) {
      const legend = legendOf(view, entries, Math.ceil(entries.length / rows), room.width);
      if (legend.width <= room.width + 1e-6) return legend;
    }
  return undefined;
}

/** As shares of the spare room, from the left and from the top: the corners, and then the middles of the sides. */
const SPOTS: Pixel[] = [
  [1, 0],
  [0, 0],
  [0, 1],
  [1, 1],
  [0.5, 0],
  [0.5, 1],
  [1, 0.5],
  [0, 0.5],
];

/**
 * A legend within the axes, where it hides the least ink. With the place `auto` it must hide none, and there may be
 * no such spot.
 */
export function legendInside(
  view: View,
  entries: LegendEntry[],
  place: LegendPlace,
  axes: Rectangle,
  ink: Pixel[],
): DrawnLegend | undefined {
  const [padding, inset] = [PADDING * view.em, INSET * view.em];
  const corner = LEGEND_CORNERS.findIndex((each) => each === place);
  const room = axes.width - 2 * (inset + padding);
  const candidates = [...new Set([1, 2, 3, entries.length])]
    .filter((columns) => columns <= entries.length)
    .map((columns) => legendOf(view, entries, columns, place === 'auto' ? Infinity : room))
    .flatMap((legend) => {
      const size = { width: legend.width + 2 * padding, height: legend.height + padding };
      const spare = [axes.width - size.width - 2 * inset, axes.height - size.height - 2 * inset];
      if (Math.min(...spare) < -1e-6) return [];
      return (corner < 0 ? SPOTS : [SPOTS[corner]]).map(([across, down]) => {
        const box = { ...size, x: axes.x + inset + across * spare[0], y: axes.y + inset + down * spare[1] };
        return { legend, box, covered: ink.filter((point) => isNear(box, point, padding)).length };
      });
    });
  const [best] = corner < 0 ? candidates.toSorted((a, b) => a.covered - b.covered) : candidates;
  if (!best || (place === 'auto' && best.covered > 0)) return undefined;
  const { shapes, spots } = best.legend.draw(best.box.x + padding, best.box.y + padding / 2);
  const backing = polygons([corners(best.box)], { fill: view.theme.background, fillOpacity: 0.88 });
  return { shapes: [backing, ...shapes], spots };
}

function isNear({ x, y, width, height }: Rectangle, [px, py]: Pixel, margin: number): boolean {
  return px > x - margin && px < x + width + margin && py > y - margin && py < y + height + margin;
}

function drawEntry(view: View, entry: LegendEntry, { x, y: top, width: room, height }: Rectangle): Shape[] {
  const { em, theme } = view;
  const pen = entry.hidden ? { ...entry.pen, colour: theme.grid, fill: undefined } : entry.pen;
  const y = top + height / 2;
  const width = SAMPLE * em;
  const level = pen.fill ? y - 0.3 * em : y;
  const middle = x + width / 2;
  const shapes: Shape[] = [];
  if (pen.fill)
    shapes.push(polygons([corners({ x, y: level, width, height: 0.65 * em })], { fill: pen.fill }));
  if (pen.width) shapes.push(stroke(view, pen, [[x, level, x + width, level]]));
  if (entry.hasErrorBars)
    shapes.push(
      lines([[middle, y - 0.5 * em, middle, y + 0.5 * em]], {
        stroke: pen.colour,
        lineWidth: hairline(view),
      }),
    );
  if (pen.marker !== undefined) shapes.push(markers(view, pen, [[middle, level]], entry.markerCount));
  const style = { anchor: 0, room: room - INDENT * em, colour: entry.hidden ? theme.axis : undefined };
  shapes.push(text(view, labelOf(entry), [x + INDENT * em, y], style));
  if (entry.hidden)
    shapes.push(
      lines(
        [[x + INDENT * em, y, Math.min(x + room, x + (INDENT + widest(view, [labelOf(entry)])) * em), y]],
        { stroke: theme.axis, lineWidth: hairline(view) },
      ),
    );
  return shapes;
}
