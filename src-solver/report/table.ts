/** A table as plain data. The window, the terminal and every export format show this one model. */
export interface Table {
  caption?: string;
  /** For LaTeX: the caption with mathematics between dollar signs, and the name by which the text refers to the table. */
  typesetCaption?: string;
  label?: string;
  /** One or more rows. A cell with a `span` heads several columns. */
  header: TextCell[][];
  rows: Cell[][];
  /** The indices of the rows that begin a new group, and get a rule above them. */
  groups?: number[];
  notes?: string[];
}

export type Cell = TextCell | NumberCell;

/** Text is never read as markup. For LaTeX, `typeset` is the same text with mathematics between dollar signs. */
export type TextCell = string | { text: string; typeset?: string; span?: number };

export interface NumberCell {
  value: number;
  /** `general`, the default, drops trailing zeros and takes an exponent only where it needs one. */
  format?: 'scientific' | 'fixed' | 'general';
  /** Decimals for `fixed`, and significant digits otherwise. */
  digits?: number;
  /** A footnote's sign, such as `a` or `†`. */
  mark?: string;
}

export function isNumberCell(cell: Cell): cell is NumberCell {
  return typeof cell === 'object' && 'value' in cell;
}

/** The digits and the power of ten of a finite number, as the cell's format rounds it. */
export function numberParts(cell: NumberCell): { mantissa: string; exponent?: number } {
  const { value, format = 'general', digits = { scientific: 4, fixed: 2, general: 6 }[format] } = cell;
  const [mantissa, exponent] = writeNumber(value, format, digits).split('e');
  return {
    mantissa: Number(mantissa) === 0 ? mantissa.replace('-', '') : mantissa,
    exponent: exponent === undefined ? undefined : Number(exponent),
  };
}

function writeNumber(value: number, format: NumberCell['format'], digits: number): string {
  if (format === 'fixed') return value.toFixed(digits);
  if (value === 0) return '0';
  if (format === 'scientific') return value.toExponential(digits - 1);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7 ? rounded.toExponential() : String(rounded);
}

/** A cell as plain text, without its mark. A number that is not finite becomes a dash. */
export function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  if (!isNumberCell(cell)) return cell.text;
  if (!Number.isFinite(cell.value)) return '–';
  const { mantissa, exponent } = numberParts(cell);
  if (exponent === undefined) return mantissa;
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

export function cellMark(cell: Cell): string {
  return (isNumberCell(cell) && cell.mark) || '';
}

export function cellSpan(cell: Cell): number {
  return (typeof cell === 'object' && 'span' in cell && cell.span) || 1;
}

/** One cell for each column: a cell that spans several is followed by empty ones. */
export function spread(row: Cell[]): Cell[] {
  return row.flatMap((cell) => [cell, ...Array<Cell>(cellSpan(cell) - 1).fill('')]);
}

/** For each column, whether it holds numbers, and so is set flush right. */
export function numericColumns(table: Table): boolean[] {
  const rows = [...table.header, ...table.rows].map(spread);
  const count = Math.max(0, ...rows.map((row) => row.length));
  return Array.from({ length: count }, (_, column) => rows.some((row) => isNumberCell(row[column] ?? '')));
}

/** The header as one row, for the formats that have no spans: each column's headings, from the top down. */
export function flatHeader(table: Table): string[] {
  const rows = table.header.map((row) =>
    row.flatMap((cell) => Array<string>(cellSpan(cell)).fill(cellText(cell))),
  );
  return numericColumns(table).map((_, column) =>
    rows
      .map((row) => row[column])
      .filter(Boolean)
      .join(' '),
  );
}
