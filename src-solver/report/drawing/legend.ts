import { markers, type Pen, stroke } from './pens.ts';
import { corners, polygons, type Shape } from './shapes.ts';
import { text, textWidth, wrap } from './text.ts';
import type { Box, View } from './view.ts';

export interface LegendEntry {
  name: string;
  /** Takes the name's place where the names do not fit. */
  brief?: string;
  pen: Pen;
}

/** What stands above a pair of axes, where it can never hide the data. */
export interface Header {
  height: number;
  draw(box: Box, top: number): Shape[];
}

const ROW = 1.3;
const SAMPLE = 1.9;
const INDENT = SAMPLE + 0.45;
const GAP = 1;
export const MARGIN = 0.4;

export function titleHeader(view: View, title = ''): Header {
  const { em } = view;
  const size = 1.1;
  const rows = wrap(title, (view.width / em - 2 * MARGIN) / size, 3);
  return {
    height: rows.length ? (rows.length * ROW * size + 0.2) * em : 0,
    draw: (box, top) =>
      rows.map((row, i) => {
        const half = (textWidth(row) * size * em) / 2;
        const centre = Math.max(
          MARGIN * em + half,
          Math.min(box.x + box.width / 2, view.width - MARGIN * em - half),
        );
        return text(view, row, [centre, top + (i + 0.5) * ROW * size * em], { size });
      }),
  };
}

/** The entries in aligned columns, and at the right a note such as "t = 0.5". */
export function legendHeader(
  view: View,
  all: LegendEntry[],
  symbols: string[],
  note = '',
  share = 0.36,
): Header {
  const { em } = view;
  const room = view.width / em - 2 * MARGIN;
  const mostRows = Math.max(2, Math.floor((share * view.height) / em / ROW));
  const { entries, widths } = arrange(all, room, mostRows);
  const rows = widths.length ? Math.ceil(entries.length / widths.length) : 0;
  const width = Math.max(
    0,
    widths.reduce((sum, column) => sum + column + GAP, -GAP),
  );
  // The note's digits change in playback, which must not move the axes.
  const noteWidth = note ? textWidth(note.replace(/[−\d.]+/g, '00.000')) + GAP : 0;
  const noteRows = note && (rows === 0 || width + noteWidth > room - 1.5) ? 1 : 0;

  const draw = (box: Box, top: number): Shape[] => {
    const right = box.x + box.width;
    const needed = (width + (noteRows ? 0 : noteWidth)) * em;
    const left = Math.max(MARGIN * em, Math.min(box.x, right - needed));
    const shapes = entries.flatMap((entry, i) => {
      const column = i % widths.length;
      const x = left + widths.slice(0, column).reduce((sum, before) => sum + before + GAP, 0) * em;
      const y = top + (Math.floor(i / widths.length) + 0.5) * ROW * em;
      const style = { anchor: 0, symbols, room: (widths[column] - INDENT) * em };
      return [...sample(view, entry.pen, x, y), text(view, entry.name, [x + INDENT * em, y], style)];
    });
    const y = top + (rows + noteRows - 0.5) * ROW * em;
    if (note)
      shapes.push(
        text(view, note, [Math.max(right, left + needed), y], { anchor: 1, symbols, room: room * em }),
      );
    return shapes;
  };
  return { height: rows + noteRows ? ((rows + noteRows) * ROW + 0.4) * em : 0.4 * em, draw };
}

function arrange(
  all: LegendEntry[],
  room: number,
  mostRows: number,
): { entries: LegendEntry[]; widths: number[] } {
  const widthsOf = (entries: LegendEntry[], columns: number): number[] =>
    Array.from({ length: columns }, (_, column) =>
      Math.min(
        room,
        INDENT +
          Math.max(...entries.filter((_, i) => i % columns === column).map(({ name }) => textWidth(name))),
      ),
    );
  const brief = all.map((entry) => ({ ...entry, name: entry.brief ?? entry.name }));
  const cut = all.map((_, k) => [
    ...brief.slice(0, all.length - k - 1),
    { name: `and ${k + 1} more`, pen: { colour: 'none', width: 0 } },
  ]);
  for (const entries of all.length > 0 ? [all, brief, ...cut] : []) {
    for (let rows = 1; rows <= mostRows; rows++) {
      const widths = widthsOf(entries, Math.ceil(entries.length / rows));
      if (widths.reduce((sum, width) => sum + width + GAP, 0) <= room + GAP) return { entries, widths };
    }
  }
  return { entries: [], widths: [] };
}

function sample(view: View, pen: Pen, x: number, y: number): Shape[] {
  const { em } = view;
  const width = SAMPLE * em;
  const level = pen.fill ? y - 0.3 * em : y;
  const shapes: Shape[] = [];
  if (pen.fill)
    shapes.push(polygons([corners({ x, y: level, width, height: 0.65 * em })], { fill: pen.fill }));
  if (pen.width) shapes.push(stroke(view, pen, [[x, level, x + width, level]]));
  if (pen.marker !== undefined) shapes.push(markers(view, pen, [[x + width / 2, level]]));
  return shapes;
}
