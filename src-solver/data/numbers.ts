// Numbers as spreadsheets and programs write them.
export type DecimalSign = '.' | ',';

const GROUPS = {
  '.': /^[+-]?[1-9]\d{0,2}(?:[, ']\d{3})+(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[. ']\d{3})+(?:,\d*)?$/,
};
const PLAIN = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const MISSING = /^(?:|nan|na|n\/a|#n\/a|null|none|-+)$/i;

function tidy(cell: string): string {
  return (
    cell
      .replace(/[−–]/g, '-')
      .replace(/[\u00a0\u2009\u202f]/g, ' ')
      .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
      .replace(/’/g, "'")
      .trim()
      .replace(/^'|^="(.*)"$/, '$1')
      .replace(/(?<=[\d.,])(?:[dq]|\*\^)(?=[+-]?\d+$)/i, 'e')
      // Fortran drops the letter before an exponent of three digits.
      .replace(/(?<=\d\.\d+)(?=[+-]\d{3}$)/, 'e')
  );
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell.trim());
}

/** The cell's value if the decimal sign is `decimal`, or NaN. */
export function readNumber(cell: string, decimal: DecimalSign): number {
  // Most cells are plain, and a table may have millions of them.
  const isPlain = cell.length <= 400 && PLAIN.test(cell);
  if (isPlain && decimal === '.') return finite(cell);
  let text = cell.length > 400 ? '' : isPlain ? cell : tidy(cell);
  const other = decimal === '.' ? ',' : '.';
  if (GROUPS[decimal].test(text)) text = text.replace(/[ ']/g, '').replaceAll(other, '');
  if (text.includes(other)) return NaN;
  text = text.replace(',', '.');
  return PLAIN.test(text) ? finite(text) : NaN;
}

function finite(text: string): number {
  const value = Number(text);
  return Number.isFinite(value) ? value : NaN;
}

export function isNumeric(cell: string): boolean {
  return !Number.isNaN(readNumber(cell, '.')) || !Number.isNaN(readNumber(cell, ','));
}
