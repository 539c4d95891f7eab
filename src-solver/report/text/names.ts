import { GREEK_NAMES } from '../../formula/dialects.ts';
import { nameTex } from '../../formula/tex.ts';
import { literal } from './markup.ts';

/** A name of the problem as TeX, if it is a symbol and not a word: `nu`, `u_x`, `c1`, `dt`. */
export function symbolTex(name: string): string | undefined {
  if (/^d[txy]$/.test(name)) return `\\Delta ${name[1]}`;
  const [, stem] = /^([A-Za-z]+)\d*(_[A-Za-z\d]{1,4})?$/.exec(name) ?? [];
  return stem?.length === 1 || GREEK_NAMES.has(stem) ? nameTex(name) : undefined;
}

/** A name of the problem as a label for print: `eta` is η, `u_x` has its subscript, `momentum_x` is x-momentum. */
export function nameLabel(name: string): string {
  // A single letter is set in italics as one of the figure's symbols, without MathJax.
  return labelOf(name, (letter) => letter);
}

/** The same for LaTeX, where a single letter needs dollar signs too. */
export function typesetName(name: string): string {
  return labelOf(name, (letter) => `$${letter}$`);
}

function labelOf(name: string, setLetter: (letter: string) => string): string {
  if (!/^\w+$/.test(name)) return literal(name);
  if (name.length === 1) return setLetter(name);
  const tex = symbolTex(name);
  if (tex) return `$${tex}$`;
  return name
    .replace(/^(\w+)_([A-Za-z])$/, (_, word: string, letter: string) => `${setLetter(letter)}-${word}`)
    .replaceAll('_', ' ');
}
