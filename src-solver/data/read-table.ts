import { InputError } from '../numerics/errors.ts';
import { decodeText } from '../problem/decode.ts';
import { isEsriGrid, matrixAxes, readEsriGrid, transposed, unfoldMatrix } from './grids.ts';
import { countsRows, findHeader, firstDataLine, numberedHeader } from './header.ts';
import {
  atLine,
  FAILED_CELL,
  filledWidth,
  findDelimiter,
  isComment,
  linesOf,
  splitLine,
  uncommented,
  type Line,
  type Row,
} from './lines.ts';
import { isMissing, isNumeric, readNumber, type DecimalSign } from './numbers.ts';
import { checkRowCount, MOST_COLUMNS, numbered, type DataTable } from './table.ts';
import { isTimeLabel, withHeadingTimes, withRemarks } from './times.ts';

export interface TableOptions {
  decimal?: DecimalSign;
  delimiter?: string;
  /** A workbook's sheet, by name or number. */
  sheet?: string;
}

/** A file may have this many lines of headings and remarks beside the most rows. A longer one is refused unread. */
const SPARE_LINES = 1000;

/** Reads a table as people save it. Where only the user can say what the decimal sign is, the error's key is `decimal`. */
export function readTable(file: string | Uint8Array, options: TableOptions = {}): DataTable {
  const all = linesOf(decodeText(file, 'windows-1252'));
  checkRowCount(all.length - SPARE_LINES);
  if (isEsriGrid(all)) return readEsriGrid(all);
  const lines = all.filter((line) => !isTimeLabel(line));
  const delimiter = options.delimiter ?? findDelimiter(lines);
  const { preamble, body } = partition(lines, delimiter);
  checkRowCount(body.length);
  const decimal = options.decimal ?? findDecimalSign(body, delimiter);

  const [first, ...rest] = body;
  const axes = matrixAxes(first, rest);
  if (axes) {
    const indices = first.cells.slice(0, filledWidth(first.cells)).map((_, k) => k);
    const read = (row: Row, kept = indices): number[] => readRow(row, first.cells.length, kept, decimal);
    return unfoldMatrix(
      axes,
      read(first, indices.slice(axes.length - 1)),
      rest.map((row) => read(row)),
    );
  }
  const turned = transposed(body);
  if (turned) return readColumns(turned[0].cells, turned.slice(1), decimal);

  const numbering = preamble.every(isComment) ? numberedHeader(first, rest) : undefined;
  const rows = numbering === 'header' ? rest : body;
  const header =
    numbering === 'header' ? first.cells.map((cell) => cell && ' ') : findHeader(preamble, body, delimiter);
  const table = readColumns(header, rows, decimal);
  if (numbering) {
    const taken =
      numbering === 'header'
        ? 'the numbers of the columns, and no point'
        : 'a point. If it numbers the columns, remove it';
    table.notes = [`Line ${first.number}, "${first.text.trim()}", is taken for ${taken}.`];
  }
  const timed = withHeadingTimes(table, decimal);
  if (timed !== table) return timed;
  const inRows = new Set(rows.map(({ number }) => number));
  return withRemarks(
    table,
    rows,
    all.filter(({ number }) => !inRows.has(number)),
    decimal,
  );
}

/** The lines above the numbers, and the rows of numbers. */
function partition(lines: Line[], delimiter: string): { preamble: Row[]; body: Row[] } {
  const split = (line: Line): Row => ({
    number: line.number,
    text: line.text,
    cells: splitLine(uncommented(line), delimiter),
  });
  const first = firstDataLine(lines, split);
  if (first < 0)
    throw new InputError(
      '',
      'No line holds two or more numbers. Give a column of positions and a column of values.',
    );
  const preamble = lines.slice(0, first).map(split);
  // A header that repeats, and a closing remark without numbers, are not data.
  const repeated = new Set(preamble.map(({ text }) => text));
  const body = lines
    .slice(first)
    .filter((line) => !isComment(line) && !repeated.has(line.text))
    .map(split);
  const isRemark = ({ text }: Line): boolean => !/\d/.test(text) && !FAILED_CELL.test(text);
  while (isRemark(body[body.length - 1])) body.pop();
  return { preamble, body };
}

/** Leaves out columns of text, empty columns and row numbers. A column of NaN stays, since it may be a result. */
function readColumns(header: string[] | undefined, body: Row[], decimal: DecimalSign): DataTable {
  const width = body[0].cells.length;
  if (width > MOST_COLUMNS)
    throw atLine(
      body[0],
      `A table may have ${MOST_COLUMNS} columns. Put each quantity in a column, not in a row.`,
    );
  const holdsValues = (k: number): boolean =>
    body.some(({ cells }) => isNumeric(cells[k] ?? '') || FAILED_CELL.test(cells[k] ?? '')) ||
    body.every(({ cells }) => /^-?nan$/i.test(cells[k] ?? ''));
  const kept = body[0].cells.map((_, k) => k).filter(holdsValues);
  const unnamed = header ? /^(?:|Unnamed: 0)$/.test(header[0]) : /^\s*"1"\s*,?\s*[^"\s,]/.test(body[0].text);
  if (unnamed && kept.length > 2 && kept[0] === 0 && countsRows(body)) kept.shift();
  return {
    columns: kept.map((k, i) => header?.[k]?.trim() || numbered(i)),
    rows: body.map((row) => readRow(row, width, kept, decimal)),
  };
}

/** One cell that can be read in only one way settles it. `1,234` alone does not. */
function findDecimalSign(body: Row[], delimiter: string): DecimalSign {
  const witnesses: Partial<Record<DecimalSign | 'either', { row: Row; cell: string }>> = {};
  for (const row of body) {
    for (const cell of row.cells) {
      // Once a decimal point is certain, only a cell with a comma can say more.
      if (!cell.includes(',') && (witnesses['.'] || !cell.includes('.'))) continue;
      const [withPoint, withComma] = [readNumber(cell, '.'), readNumber(cell, ',')].map(
        (value) => !Number.isNaN(value),
      );
      if (withPoint || withComma)
        witnesses[withPoint && withComma ? 'either' : withPoint ? '.' : ','] ??= { row, cell };
    }
  }
  const { '.': point, ',': comma, either } = witnesses;
  if (point && comma) {
    throw atLine(
      comma.row,
      `"${comma.cell}" has a decimal comma, but "${point.cell}" on line ${point.row.number} has a decimal point. Use one of them throughout.`,
    );
  }
  if (!point && !comma && either && (either.cell.includes(',') || delimiter === ';')) {
    const readings = (['.', ','] as const).map((sign) => readNumber(either.cell, sign));
    throw atLine(
      either.row,
      `"${either.cell}" may mean ${readings[0]} or ${readings[1]}. Say whether the decimal sign is a point or a comma.`,
      'decimal',
    );
  }
  return comma ? ',' : '.';
}

function readRow(row: Row, width: number, kept: number[], decimal: DecimalSign): number[] {
  if (filledWidth(row.cells) > width || row.cells.length <= kept[kept.length - 1]) {
    throw atLine(row, `There are ${row.cells.length} cells here, but the first row of numbers has ${width}.`);
  }
  return kept.map((k) => {
    const value = readNumber(row.cells[k], decimal);
    if (Number.isNaN(value) && !isMissing(row.cells[k]))
      throw atLine(row, `"${row.cells[k].slice(0, 40)}" is not a number. Mend it, or leave the cell empty.`);
    return value;
  });
}
