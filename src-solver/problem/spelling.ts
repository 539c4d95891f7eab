import { distance } from 'fastest-levenshtein';

const bare = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '');

/** The known word that differs from `word` at most in letter case, spaces, hyphens and underscores. */
export function sameWord(word: string, known: readonly string[]): string | undefined {
  return known.includes(word) ? word : known.find((candidate) => bare(candidate) === bare(word));
}

/** Edit distance, in which letters in the wrong order are one slip. */
export function slips(a: string, b: string): number {
  const sorted = (word: string): string => [...bare(word)].sort().join('');
  return Math.min(distance(bare(a), bare(b)), sorted(a) === sorted(b) ? 1 : Infinity);
}

export function nearest(word: string, known: readonly string[]): string | undefined {
  const allowed = Math.min(3, Math.floor((word.length + 1) / 3));
  const close = known.filter((candidate) => slips(word, candidate) <= allowed);
  const started = known.find((candidate) => word.length > 2 && bare(candidate).startsWith(bare(word)));
  return close.sort((a, b) => slips(word, a) - slips(word, b))[0] ?? started;
}

/** A sentence that offers the nearest known word or, where none is near, all of them. */
export function suggest(word: string, known: readonly string[]): string {
  const guess = nearest(word, known);
  return guess ? `Did you mean "${guess}"?` : `Choose from ${listOf(known, 'or')}.`;
}

export function listOf(words: readonly string[], conjunction = 'and'): string {
  return words.length > 1
    ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`
    : words.join('');
}

/** A number as a message shows it. */
export function brief(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6)
    ? rounded.toExponential()
    : String(rounded);
}

/** "x = 0.5, t = 1" */
export function describePoint(point: Record<string, number | undefined>): string {
  return Object.entries(point)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${brief(value)}`))
    .join(', ');
}

/** ['boundary', 'left', 0] is `boundary.left[0]`. */
export function keyOf(path: readonly PropertyKey[]): string {
  return path
    .map((part, i) => (typeof part === 'number' ? `[${part}]` : `${i ? '.' : ''}${String(part)}`))
    .join('');
}
