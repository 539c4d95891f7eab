import { wordsOf } from '../text/markup.ts';
import { mapOutline, type Outline, writeOutline } from '../text/outline.ts';
import { setLine } from '../text/set-line.ts';
import type { Letters, SetLine } from '../text/typeface.ts';
import type { Shape } from './shapes.ts';
import type { Pixel, View } from './view.ts';

/** A line's place is this many ems above its baseline, which is half the height of a digit. */
const CENTRE = 0.35;
/** Text that lacks room shrinks to this size before it is shortened. */
const SMALLEST = 0.7;
/** ECharts writes a path with one decimal, so outlines are given this many times too large, and scaled down. */
const OUTLINE_SCALE = 10;

function lineOf({ typeface, symbols }: View, label: string): SetLine {
  return setLine(typeface, label, symbols);
}

/** In ems. */
export function textWidth(view: View, label: string): number {
  return lineOf(view, label).width;
}

export function widest(view: View, labels: string[]): number {
  return Math.max(0, ...labels.map((label) => textWidth(view, label)));
}

/** How many ems more than a line of text the tallest of these labels takes, as one with a fraction does. */
export function extraHeight(view: View, labels: string[]): number {
  const reaches = labels.map((label) => {
    const { height, depth } = lineOf(view, label);
    return Math.max(height - CENTRE, depth + CENTRE);
  });
  return Math.max(0, 2 * Math.max(...reaches) - 1.3);
}

function shorten(view: View, label: string, ems: number): string {
  if (textWidth(view, label) <= ems + 1e-9) return label;
  const pieces = label.includes('$') ? wordsOf(label).map((word) => `${word} `) : [...label];
  const cut = (count: number): string => `${pieces.slice(0, count).join('').trimEnd()}…`;
  let count = 1;
  while (count < pieces.length && textWidth(view, cut(count + 1)) <= ems) count++;
  return pieces.length > 1 ? cut(count) : label;
}

export function wrap(view: View, label: string, ems: number, mostLines: number): string[] {
  const rows: string[] = [];
  for (const word of wordsOf(label)) {
    const last = rows.length - 1;
    if (last >= 0 && (rows.length === mostLines || textWidth(view, `${rows[last]} ${word}`) <= ems))
      rows[last] += ` ${word}`;
    else rows.push(word);
  }
  return rows.map((row) => shorten(view, row, ems));
}

export interface TextStyle {
  /** 0 starts the text at its place, 0.5 centres it there, and 1 ends it there. */
  anchor?: number;
  /** Radians, counter-clockwise. */
  angle?: number;
  size?: number;
  /** The text shrinks, and at last is shortened, to keep within this length. */
  room?: number;
  colour?: string;
}

export function text(view: View, label: string, [x, y]: Pixel, style: TextStyle = {}): Shape {
  const { anchor = 0.5, angle = 0, size = 1, room = Infinity, colour = view.theme.text } = style;
  const { typeface } = view;
  const ems = room / view.em;
  const line = lineOf(view, shorten(view, label, ems / SMALLEST));
  const fontSize = view.em * Math.min(size, Math.max(0.1, ems / line.width));
  const place = (along: number, up: number): Pixel => {
    const dx = (along - anchor * line.width) * fontSize;
    const dy = (up - CENTRE) * fontSize;
    return [x + dx * Math.cos(angle) - dy * Math.sin(angle), y - dx * Math.sin(angle) - dy * Math.cos(angle)];
  };
  const filled = (outline: Outline): Shape => {
    const enlarged = mapOutline(
      outline,
      (along, up) => place(along, up).map((at) => at * OUTLINE_SCALE) as Pixel,
    );
    const scale = 1 / OUTLINE_SCALE;
    const shape = { pathData: writeOutline(enlarged) };
    return { type: 'path', shape, scaleX: scale, scaleY: scale, style: { fill: colour } };
  };
  // Text that is in one piece keeps its alignment where a program that opens the SVG takes another font.
  const isWhole = line.letters.length === 1 && line.outlines.length === 0 && line.letters[0].size === 1;
  const written = ({ text: words, italic, x: start, y: rise, size: scale }: Letters): Shape => {
    const outline = typeface.outline?.(words, italic);
    if (outline)
      return filled(mapOutline(outline, (along, up) => [start + scale * along, rise + scale * up]));
    const [left, middle] = place(isWhole ? anchor * line.width : start, rise + scale * typeface.middle);
    const font = {
      fontSize: scale * fontSize,
      fontFamily: typeface.family,
      fontStyle: italic ? 'italic' : 'normal',
    };
    const align = isWhole ? ['left', 'center', 'right'][2 * anchor] : 'left';
    return {
      type: 'text',
      x: left,
      y: middle,
      rotation: angle,
      style: { text: words, align, verticalAlign: 'middle', fill: colour, ...font },
    };
  };
  const signs = line.outlines.filter((outline) => outline.length > 0);
  const children = [...line.letters.map(written), ...signs.map(filled)];
  return children.length === 1 ? children[0] : { type: 'group', children };
}

/** The angle of an upright axis's label: it reads upwards, unless it is a single letter. */
export function uprightAngle(view: View, label: string): number {
  return textWidth(view, label) > 0.9 && [...label].length > 1 ? Math.PI / 2 : 0;
}
