import { type Cell, type Table, cellText, flatHeader, isNumberCell, spread } from './table.ts';

/** One header row and the data, in numbers that read back to the same double. No caption, marks or notes. */
export function tableToCsv(table: Table): string {
  const header = flatHeader(table);
  return [header, ...table.rows.map(spread)]
    .map((row) => `${header.map((_, column) => field(row[column] ?? '')).join(',')}\n`)
    .join('');
}

function field(cell: Cell): string {
  if (isNumberCell(cell)) return Number.isFinite(cell.value) ? String(cell.value) : '';
  const text = defuse(cellText(cell));
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A spreadsheet takes a cell that starts with = + - or @ for a formula. An apostrophe keeps it text. */
function defuse(text: string): string {
  return /^\s*[=+\-@]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
}
