import { latexLabel, latexText } from './table-latex-text.ts';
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
/** LaTeX holds back only so many floats, so the page is cleared after this many. */
const MOST_WAITING_FLOATS = 12;
/** More notes might not fit on the table's page, so they follow it as text. */
const MOST_NOTES_IN_A_FLOAT = 8;

/**
 * A `table` environment with booktabs rules, scaled down if it is too wide. A long table continues in further ones,
 * under the same number and header. Unlike `longtable`, these also work in two columns, and can be scaled.
 */
export function tableToLatex(table: Table): string {
  const count = Math.max(1, Math.ceil(table.rows.length / ROWS_ON_A_PAGE));
  const rowsInEach = Math.ceil(table.rows.length / count);
  const all = table.notes ?? [];
  const areInside = all.length <= MOST_NOTES_IN_A_FLOAT;
  const parts = Array.from({ length: count }, (_, k) => [
    ...(k > 0 && k % MOST_WAITING_FLOATS === 0 ? ['\\clearpage'] : []),
    '\\begin{table}[htbp]',
    '  \\centering',
    ...caption(table, k > 0),
    ...tabular(table, k * rowsInEach, (k + 1) * rowsInEach),
    ...notes(k === count - 1 && areInside ? all : []),
    '\\end{table}',
  ]);
  const after = areInside ? [] : all.map((text) => `{\\footnotesize\\noindent ${latexText(text)}\\par}`);
  return ['% Needs \\usepackage{booktabs,graphicx}', ...parts.flat(), ...after, ''].join('\n');
}

function caption({ caption: plain, typesetCaption, label }: Table, continues: boolean): string[] {
  const text = typesetCaption === undefined ? latexText(plain ?? '') : latexLabel(typesetCaption);
  if (!text) return [];
  if (continues) return ['  \\tablename~\\thetable{} (continued)\\par', '  \\smallskip'];
  const key = label?.replace(/[^\w:.-]+/g, '-');
  return [`  \\caption{${text}}`, ...(key ? [`  \\label{${key}}`] : []), '  \\smallskip'];
}

function tabular(table: Table, from: number, to: number): string[] {
  const body = table.rows
    .slice(from, to)
    .flatMap((row, k) => [
      ...(k > 0 && table.groups?.includes(from + k) ? ['\\addlinespace'] : []),
      line(row),
    ]);
  const header = table.header.flatMap((row) => [line(row), ...spanRules(row)]);
  const lines = [
    '\\toprule',
    ...header,
    ...(header.length > 0 ? ['\\midrule'] : []),
    ...body,
    '\\bottomrule',
  ];
  return [
    '  \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%',
    `  \\begin{tabular}{${columnTypes(table)}}`,
    ...lines.map((text) => `    ${text}`),
    '  \\end{tabular}}',
  ];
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
  if (!isNumberCell(cell)) return cell.typeset ? latexLabel(cell.typeset) : latexText(cell.text);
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
