import { tableToCsv } from './table-csv.ts';
import { tableToLatex } from './table-latex.ts';
import { tableToMarkdown } from './table-markdown.ts';
import type { Table } from './table.ts';

/** The files that a table can become, by their extension. */
export const tableFormats = {
  csv: { label: 'CSV', write: tableToCsv },
  md: { label: 'Markdown', write: tableToMarkdown },
  tex: { label: 'LaTeX', write: tableToLatex },
} satisfies Record<string, { label: string; write(table: Table): string }>;

export type TableFormat = keyof typeof tableFormats;

/** The format that the user means by its extension or its label, in any letter case. */
export function findTableFormat(name: string): TableFormat | undefined {
  const wanted = name.trim().toLowerCase();
  return (Object.keys(tableFormats) as TableFormat[]).find(
    (format) => format === wanted || tableFormats[format].label.toLowerCase() === wanted,
  );
}
