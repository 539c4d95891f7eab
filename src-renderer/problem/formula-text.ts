import { splitList } from '../../src-solver/problem/override.ts';
import type { Formula } from '../../src-solver/problem/problem.ts';
import { brief } from '../../src-solver/problem/spelling.ts';

/** How the text of each kind of field becomes a value of the problem. */
export const READERS = {
  text: (text: string) => text,
  formula,
  list,
  /** `40`, `40, 20` or `40 × 20`. */
  counts(text: string): Formula | Formula[] {
    const counts = list(text.replace(/(?<=\d)\s*[x×]\s*(?=\d)/, ','));
    return counts.length > 1 ? counts : formula(text);
  },
  /** `(0, 0), (1, 0)`, `[[0, 0], [1, 0]]`, or a point to a line. */
  points(text: string): Formula[][] {
    const items = splitList(
      text
        .trim()
        .replace(/^\[(\s*[[(].*)\]$/s, '$1')
        .replace(/([)\]])[\s;]+(?=[[(])/g, '$1,'),
    ).filter(Boolean);
    if (items.every((item) => /^[[(].*,.*[)\]]$/s.test(item)))
      return items.map((item) => list(item.slice(1, -1)));
    const lines = text
      .trim()
      .replace(/^\[(.*)\]$/s, '$1')
      .split(/[;\n]/)
      .filter((line) => line.trim());
    return lines.map((line) => list(line.includes(',') ? line : line.trim().replace(/\s+/, ',')));
  },
};

/** A plain number goes into the problem as a number, and all else as it was typed. */
function formula(text: string): Formula {
  const plain = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) && Number.isFinite(Number(text));
  return plain ? Number(text) : text;
}

function list(text: string): Formula[] {
  return splitList(
    text
      .trim()
      .replace(/^\[(.*)\]$/s, '$1')
      .replaceAll(';', ','),
  )
    .filter(Boolean)
    .map(formula);
}

export function textOf(value: unknown): string {
  if (Array.isArray(value))
    return value.map((item) => (Array.isArray(item) ? `(${textOf(item)})` : textOf(item))).join(', ');
  return typeof value === 'number' ? brief(value, 17) : String(value ?? '');
}
