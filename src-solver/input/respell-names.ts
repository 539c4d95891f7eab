// The user's own names are case-sensitive, so `A` may be a constant of theirs beside the equation's `a`. A name in
// another case is taken for the equation's only where it can mean nothing else.
import { equations } from '../equations/index.ts';
import { GREEK } from '../formula/dialects.ts';
import { plainText } from '../formula/plain-text.ts';
import { InputError } from '../numerics/errors.ts';
import { isRecord } from '../problem/override.ts';
import { sameWord, slips } from '../problem/spelling.ts';

const spellGreek = (text: string, before = ''): string =>
  text.replace(/[^\0-\x7f]/g, (letter) => (GREEK[letter] ? before + GREEK[letter] : letter));

/** Renames keys of `parameters`, `initial` and `exact` in place. */
export function respellNames(problem: Record<string, unknown>): void {
  const equation = equations.find(({ name }) => name === problem.equation);
  if (!equation) return;
  for (const section of ['initial', 'exact'])
    rename(problem, section, (key) => sameWord(key, equation.fields) ?? key);

  const given = Object.keys(isRecord(problem.parameters) ? problem.parameters : {}).map((key) =>
    spellGreek(plainText(key)),
  );
  const missing = Object.keys(equation.parameters).filter((name) => !given.includes(name));
  const used = wordsInFormulas(problem);
  rename(problem, 'parameters', (key) => {
    if (used.has(key) || Object.hasOwn(equation.parameters, key)) return key;
    const meant = sameWord(key, missing);
    const near = key.length > 2 && missing.find((name) => slips(key, name) === 1);
    if (meant || !near) return meant ?? key;
    throw new InputError(`parameters.${key}`, `Nothing uses "${key}". Did you mean "${near}"?`);
  });
}

function rename(problem: Record<string, unknown>, section: string, to: (key: string) => string): void {
  const record = problem[section];
  if (!isRecord(record)) return;
  const entries = Object.entries(record).map(([key, value]): [string, unknown] => [
    to(spellGreek(plainText(key))),
    value,
  ]);
  const seen = new Set<string>();
  for (const [key] of entries) {
    if (seen.has(key))
      throw new InputError(
        `${section}.${key}`,
        `"${key}" is given twice, in two spellings. Keep one of them.`,
      );
    seen.add(key);
  }
  problem[section] = Object.fromEntries(entries);
}

function wordsInFormulas(problem: Record<string, unknown>): Set<string> {
  const texts = (value: unknown, depth: number): string[] => {
    if (typeof value === 'string') return [value];
    return typeof value === 'object' && value && depth > 0
      ? Object.values(value).flatMap((item) => texts(item, depth - 1))
      : [];
  };
  const formulas = texts({ ...problem, title: '', about: '', data: '', equation: '' }, 7).join(' ');
  const names = spellGreek(formulas.normalize('NFKC'), ' ').match(/[A-Za-z]\w*/g) ?? [];
  return new Set(names.flatMap((name) => [name, name.replace(/_[xyt]+$/, '')]));
}
