import type { Shape } from './shapes.ts';
import type { Pixel, View } from './view.ts';

export const FONT_FAMILY = 'DejaVu Sans, Verdana, sans-serif';

/** DejaVu Sans from the space to the tilde, in hundredths of an em. With these the layout needs no canvas. */
const ADVANCES = [
  32, 40, 46, 84, 64, 95, 78, 27, 39, 39, 50, 84, 32, 36, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34,
  34, 84, 84, 84, 53, 100, 68, 69, 70, 77, 63, 58, 77, 75, 29, 29, 66, 56, 86, 75, 79, 60, 79, 69, 63, 61, 73,
  68, 99, 69, 61, 69, 39, 34, 39, 84, 50, 50, 61, 63, 55, 63, 62, 35, 63, 63, 28, 28, 58, 28, 97, 63, 61, 63,
  63, 41, 52, 39, 63, 59, 82, 59, 59, 52, 64, 34, 64, 84,
];

function advance(character: string): number {
  const code = character.charCodeAt(0);
  if (code < 127) return ADVANCES[code - 32] ?? 32;
  if ('⁰¹²³⁴⁵⁶⁷⁸⁹'.includes(character)) return 40;
  if (character === '⁻') return 53;
  if ('−×'.includes(character)) return 84;
  return code < 0x2000 ? 68 : 100;
}

/** In ems. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += advance(character);
  return width / 100;
}

/** One line, without the characters that XML cannot hold. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' ');
}

export function shorten(text: string, ems: number): string {
  if (textWidth(text) <= ems + 1e-9) return text;
  const characters = [...text];
  while (characters.length > 1 && textWidth(characters.join('')) + 1 > ems) characters.pop();
  return `${characters.join('').trimEnd()}…`;
}

export function wrap(text: string, ems: number, mostLines: number): string[] {
  const rows: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const last = rows.length - 1;
    if (last >= 0 && (rows.length === mostLines || textWidth(`${rows[last]} ${word}`) <= ems))
      rows[last] += ` ${word}`;
    else rows.push(word);
  }
  return rows.map((row) => shorten(row, ems));
}

export interface TextStyle {
  /** 0 starts the text at its place, 0.5 centres it there, and 1 ends it there. */
  anchor?: number;
  /** Radians, counter-clockwise. */
  angle?: number;
  size?: number;
  /** The text shrinks, and at last is shortened, to keep within this length. */
  room?: number;
  /** The words that are set in italics, as mathematics. */
  symbols?: string[];
}

/** The text is never read as markup. */
export function text(view: View, content: string, [x, y]: Pixel, style: TextStyle = {}): Shape {
  const { anchor = 0.5, angle = 0, size = 1, room = Infinity, symbols = [] } = style;
  const fontSize = view.em * Math.max(0.7, Math.min(size, room / view.em / textWidth(content)));
  const line = shorten(printable(content), room / fontSize);
  const element = (words: string, offset: number, align: string): Shape => ({
    type: 'text',
    x: x + offset * Math.cos(angle),
    y: y - offset * Math.sin(angle),
    rotation: angle,
    style: {
      text: words,
      align,
      verticalAlign: 'middle',
      fill: view.theme.text,
      fontSize,
      fontFamily: FONT_FAMILY,
      fontStyle: symbols.includes(words) ? 'italic' : 'normal',
    },
  });

  const runs = splitAtSymbols(line, symbols);
  if (runs.length <= 1) return element(line, 0, ['left', 'center', 'right'][2 * anchor]);
  let offset = -anchor * textWidth(line) * fontSize;
  const children = runs.map((run) => {
    const indent = textWidth(run.slice(0, run.length - run.trimStart().length)) * fontSize;
    const shape = element(run.trim(), offset + indent, 'left');
    offset += textWidth(run) * fontSize;
    return shape;
  });
  return { type: 'group', children };
}

function splitAtSymbols(line: string, symbols: string[]): string[] {
  const runs: string[] = [];
  let afterSymbol = true;
  for (const word of line.split(/([\p{L}\p{N}_'’]+)/u).filter(Boolean)) {
    const isSymbol = symbols.includes(word);
    if (isSymbol || afterSymbol) runs.push(word);
    else runs[runs.length - 1] += word;
    afterSymbol = isSymbol;
  }
  return runs;
}

/** The angle of an upright axis's label: it reads upwards, unless it is a single letter. */
export function uprightAngle(label: string): number {
  return [...label].length > 1 ? Math.PI / 2 : 0;
}
