import { type Cell, type Table, cellMark, cellText, flatHeader, numericColumns, spread } from './table.ts';

/** A GitHub-flavoured table, with the caption above it and the notes below. */
export function tableToMarkdown(table: Table): string {
  const numeric = numericColumns(table);
  const rows = [flatHeader(table), ...table.rows.map(spread)].map((row) =>
    numeric.map((_, column) => content(row[column] ?? '')),
  );
  const widths = numeric.map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width, column) => (numeric[column] ? ':' : '').padStart(width, '-'));
  const lines = [rows[0], rule, ...rows.slice(1)].map((row) => {
    const cells = row.map((text, column) => text[numeric[column] ? 'padStart' : 'padEnd'](widths[column]));
    return `| ${cells.join(' | ')} |`;
  });
  const blocks = [paragraph(table.caption ?? ''), lines.join('\n'), ...(table.notes ?? []).map(paragraph)];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function content(cell: Cell): string {
  const mark = cellMark(cell);
  return escape(cellText(cell)) + (mark && `<sup>${escape(mark)}</sup>`);
}

function escape(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>|~&$]/g, '\\$&');
}

/** The start of a paragraph could also be read as a heading or a list. */
function paragraph(text: string): string {
  return escape(text.trim())
    .replace(/^[#+=-]/, '\\$&')
    .replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}
