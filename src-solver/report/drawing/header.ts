// What stands above a pair of axes, where it can never hide the data.
import { type DrawnLegend, legendWithin, ROW } from './legend.ts';
import { typeset } from './numbers.ts';
import { arrow } from './pens.ts';
import { roundSteps } from './scale.ts';
import { lines, type Shape } from './shapes.ts';
import { MARGIN, type Subplot } from './subplot.ts';
import { extraHeight, text, textWidth, wrap } from './text.ts';
import { type Rectangle, clamp, hairline, type Size, type View } from './view.ts';

export interface Header {
  height: number;
  /** It ends at the top of the axes, and keeps between `left` and `right`. */
  draw(axes: Rectangle, left: number, right: number): DrawnLegend;
}

const TITLE_SIZE = 1.1;
/** In ems: the way between a legend and a note, the room for the key's arrow, and the way down to the axes. */
const GAP = 1;
const KEY = 1.9;
const CLEARANCE = 0.4;

/** The figure's title, centred over the axes as far as the page allows. */
export function titleHeader(page: View, title = '', width: number): Header {
  // In a sentence a single letter is seldom a symbol.
  const view = { ...page, symbols: [] };
  const { em } = view;
  const rows = wrap(view, title, (width / em - 2 * MARGIN) / TITLE_SIZE, 3);
  const row = (ROW + extraHeight(view, rows)) * TITLE_SIZE * em;
  const height = rows.length ? rows.length * row + 0.2 * em : 0;
  const draw: Header['draw'] = (axes, left, right) => {
    const room = right - left - 2 * MARGIN * em;
    const shapes = rows.map((words, i) => {
      const half = Math.min(room, textWidth(view, words) * TITLE_SIZE * em) / 2 + MARGIN * em;
      const centre = clamp(axes.x + axes.width / 2, left + half, right - half);
      return text(view, words, [centre, axes.y - height + (i + 0.5) * row], { size: TITLE_SIZE, room });
    });
    return { shapes, spots: [] };
  };
  return { height, draw };
}

/**
 * The legend, and under it a panel's heading, which so stands in line with its neighbours'. The note and the arrows'
 * key stand at the right of the last row that has room.
 */
export function subplotHeader(view: View, subplot: Subplot, hasLegend: boolean, room: Size): Header {
  const { em } = view;
  const { heading = '', note = '' } = subplot;
  const legend = legendWithin(view, hasLegend ? (subplot.legend?.entries ?? []) : [], room);
  const headingHeight = heading ? (ROW + extraHeight(view, [heading])) * em : 0;
  const key = keyOf(subplot);
  const keyWidth = key ? (KEY + textWidth(view, key.label)) * em : 0;
  // The note's digits change in playback, which must not move the axes.
  const steadyNote = view.animated ? note.replace(/[−\d.]+/g, '00.000') : note;
  const asideWidth = keyWidth + (note ? (textWidth(view, steadyNote) + (key ? GAP : 0)) * em : 0);
  const lastWidth = heading ? textWidth(view, heading) * em : (legend?.width ?? Infinity);
  const asideHasRow = asideWidth > 0 && lastWidth + asideWidth + 2.5 * GAP * em > room.width;
  const height = headingHeight + (legend?.height ?? 0) + (asideHasRow ? ROW * em : 0) + CLEARANCE * em;

  const draw: Header['draw'] = (axes, leftmost, rightmost) => {
    const top = axes.y - height;
    const end = axes.x + axes.width;
    const startFor = (width: number): number => Math.max(leftmost, Math.min(axes.x, end - width));
    const beside = asideHasRow || asideWidth === 0 ? 0 : asideWidth + GAP * em;
    const headingLeft = startFor(textWidth(view, heading) * em + beside);
    const legendLeft = startFor((legend?.width ?? 0) + (heading ? 0 : beside));
    const { shapes, spots } = legend?.draw(legendLeft, top) ?? { shapes: [], spots: [] };
    shapes.push(
      text(view, heading, [headingLeft, top + (legend?.height ?? 0) + headingHeight / 2], {
        anchor: 0,
        room: rightmost - headingLeft,
      }),
    );

    const taken = asideHasRow
      ? leftmost + asideWidth
      : (heading ? headingLeft : legendLeft) + lastWidth + beside;
    const right = clamp(taken, end, rightmost);
    const y = axes.y - (CLEARANCE + ROW / 2) * em;
    shapes.push(text(view, note, [right, y], { anchor: 1, room: rightmost - leftmost }));
    if (key) {
      const keyRight = right - (note ? (textWidth(view, note) + GAP) * em : 0);
      shapes.push(...drawKey(view, key.label, key.share * longestArrow(view, axes), keyRight, y));
    }
    return { shapes, spots };
  };
  return { height, draw };
}

/** The length of the longest arrow, which is also how far apart the arrows stand. */
export function longestArrow({ em }: View, { width, height }: Size): number {
  return clamp(Math.max(width, height) / 28, 1.25 * em, 1.8 * em);
}

/** A round speed, and its share of the largest. */
function keyOf({ arrows }: Subplot): { label: string; share: number } | undefined {
  if (!arrows || arrows.keyless) return undefined;
  const speed = roundSteps(0.45 * arrows.speed).next().value;
  return { label: `${typeset(speed)} ${arrows.unit ?? ''}`.trim(), share: speed / arrows.speed };
}

function drawKey(view: View, label: string, length: number, right: number, y: number): Shape[] {
  const tip = right - (textWidth(view, label) + 0.35) * view.em;
  const paint = { stroke: view.theme.text, lineWidth: 1.05 * hairline(view) };
  return [
    lines(arrow(view, [tip - length / 2, y], length / 2, 0), paint),
    text(view, label, [right, y], { anchor: 1 }),
  ];
}
