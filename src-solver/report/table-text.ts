import { type Cell, type Table, cellMark, cellSpan, cellText, numericColumns } from './table.ts';

const GAP = 2;

/** The table in aligned columns, for a terminal. The caption and the notes are wrapped at `lineWidth`. */
export function tableToText(table: Table, lineWidth = 100): string {
  const numeric = numericColumns(table);
  const all = [...table.header, ...table.rows].map(place);
  const markWidths = numeric.map((_, column) =>
    Math.max(0, ...all.flat().map((cell) => (cell.column === column ? width(cell.mark) : 0))),
  );
  for (const cell of all.flat()) {
    if (cell.span === 1) cell.text += cell.mark + spaces(markWidths[cell.column] - width(cell.mark));
  }
  const widths = columnWidths(all.flat(), numeric.length);
  const lines = all.map((row) =>
    row
      .map((cell) => {
        const room = spanWidth(widths, cell) - width(cell.text);
        const before = cell.span > 1 ? Math.floor(room / 2) : numeric[cell.column] ? room : 0;
        return spaces(before) + cell.text + spaces(room - before);
      })
      .join(spaces(GAP))
      .trimEnd(),
  );
  const rule = '─'.repeat(Math.max(0, spanWidth(widths, { column: 0, span: widths.length })));
  const body = lines
    .slice(table.header.length)
    .flatMap((line, row) => (row > 0 && table.groups?.includes(row) ? ['', line] : [line]));
  return [
    ...wrap(table.caption ?? '', lineWidth, ''),
    ...(table.header.length > 0 ? [rule, ...lines.slice(0, table.header.length)] : []),
    rule,
    ...body,
    rule,
    ...(table.notes ?? []).flatMap((note) => wrap(note, lineWidth, '  ')),
    '',
  ].join('\n');
}

interface Placed {
  text: string;
  mark: string;
  column: number;
  span: number;
}

function place(row: Cell[]): Placed[] {
  let next = 0;
  return row.map((cell) => {
    const [column, span, mark] = [next, cellSpan(cell), cellMark(cell)];
    next += span;
    return { text: oneLine(cellText(cell)), mark: mark && ` ${mark}`, column, span };
  });
}

/** A heading that is wider than the columns under it widens the first of them. */
function columnWidths(cells: Placed[], count: number): number[] {
  const widths = Array<number>(count).fill(0);
  for (const cell of cells.toSorted((a, b) => a.span - b.span)) {
    widths[cell.column] += Math.max(0, width(cell.text) - spanWidth(widths, cell));
  }
  return widths;
}

function spanWidth(widths: number[], { column, span }: Pick<Placed, 'column' | 'span'>): number {
  return widths.slice(column, column + span).reduce((sum, each) => sum + each + GAP, -GAP);
}

function wrap(text: string, lineWidth: number, indent: string): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text).split(' ').filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && width(lines[last]) + 1 + width(word) <= lineWidth) lines[last] += ` ${word}`;
    else lines.push(last < 0 ? word : indent + word);
  }
  return lines;
}

/** Control characters would break the columns, or command the terminal. */
function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

/** Accents take no room in a terminal, and East Asian characters take two places. */
function width(text: string): number {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu)?.length ?? 0;
  return [...text.replace(/\p{M}/gu, '')].length + wide;
}

function spaces(count: number): string {
  return ' '.repeat(count);
}
