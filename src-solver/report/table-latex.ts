import { latexText } from './table-latex-text.ts';
import {
  type Cell,
  type NumberCell,
  type Table,
  cellMark,
  cellSpan,
  isNumberCell,
  numberParts,
  numericColumns,
  spread,
} from './table.ts';

const ROWS_ON_A_PAGE = 30;

/** A `table` environment with booktabs rules. One that is too wide or too tall for the page is scaled down. */
export function tableToLatex(table: Table): string {
  const tall = table.rows.length > ROWS_ON_A_PAGE;
  const body = table.rows.flatMap((row, index) => [
    ...(index > 0 && table.groups?.includes(index) ? ['\\addlinespace'] : []),
    line(row),
  ]);
  const header = table.header.flatMap((row) => [line(row), ...spanRules(row)]);
  const tabular = [
    '\\toprule',
    ...header,
    ...(header.length > 0 ? ['\\midrule'] : []),
    ...body,
    '\\bottomrule',
  ];
  return [
    '% Needs \\usepackage{booktabs,graphicx}',
    '\\begin{table}[htbp]',
    '  \\centering',
    ...(table.caption ? [`  \\caption{${latexText(table.caption)}}`, '  \\smallskip'] : []),
    ...(tall
      ? ['  \\resizebox*{!}{\\ifdim\\totalheight>.75\\textheight.75\\textheight\\else\\totalheight\\fi}{%']
      : []),
    '  \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%',
    `  \\begin{tabular}{${columnTypes(table)}}`,
    ...tabular.map((text) => `    ${text}`),
    `  \\end{tabular}}${tall ? '}' : ''}`,
    ...notes(table.notes ?? []),
    '\\end{table}',
    '',
  ].join('\n');
}

/** A column with marks gets a wider gap after it, for them to hang in. */
function columnTypes(table: Table): string {
  const rows = table.rows.map(spread);
  const gap = (column: number): string =>
    rows.some((row) => cellMark(row[column] ?? '')) ? '@{\\qquad}' : '';
  return numericColumns(table)
    .map((numeric, column) => (numeric ? 'r' : 'l') + gap(column))
    .join('');
}

function line(row: Cell[]): string {
  const cells = row.map((cell) =>
    cellSpan(cell) > 1 ? `\\multicolumn{${cellSpan(cell)}}{c}{${content(cell)}}` : content(cell),
  );
  return `${cells.join(' & ')} \\\\`;
}

/** A short rule under each heading that spans columns. */
function spanRules(row: Cell[]): string[] {
  let column = 0;
  const rules = row.map((cell) => {
    const first = column + 1;
    column += cellSpan(cell);
    return column > first && content(cell) ? `\\cmidrule(lr){${first}-${column}}` : '';
  });
  return rules.some(Boolean) ? [rules.join('')] : [];
}

function content(cell: Cell): string {
  if (typeof cell === 'string') return latexText(cell);
  if (!isNumberCell(cell)) return cell.tex ? `$${cell.tex}$` : latexText(cell.text);
  // The mark hangs in the gap between the columns, so that the digits stay in line.
  const mark = cellMark(cell);
  return number(cell) + (mark && `\\rlap{\\,\\textsuperscript{${latexText(mark)}}}`);
}

function number(cell: NumberCell): string {
  if (!Number.isFinite(cell.value)) return '--';
  const { mantissa, exponent } = numberParts(cell);
  if (!exponent) return `$${mantissa}$`;
  return mantissa === '1' ? `$10^{${exponent}}$` : `$${mantissa} \\times 10^{${exponent}}$`;
}

function notes(texts: string[]): string[] {
  if (texts.length === 0) return [];
  return [
    '  \\par\\smallskip',
    '  \\begin{minipage}{\\linewidth}\\footnotesize',
    ...texts.map((text) => `    ${latexText(text)}\\par`),
    '  \\end{minipage}',
  ];
}
