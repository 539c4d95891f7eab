// How MATLAB, Python, Mathematica, LaTeX and typeset papers spell what our formulas say.
import { FUNCTIONS } from './functions.ts';

export const GREEK: Record<string, string> = {
  α: 'alpha',
  β: 'beta',
  γ: 'gamma',
  δ: 'delta',
  ε: 'epsilon',
  ϵ: 'epsilon',
  ζ: 'zeta',
  η: 'eta',
  θ: 'theta',
  ϑ: 'theta',
  κ: 'kappa',
  λ: 'lambda',
  μ: 'mu',
  µ: 'mu',
  ν: 'nu',
  ξ: 'xi',
  π: 'pi',
  ρ: 'rho',
  σ: 'sigma',
  τ: 'tau',
  φ: 'phi',
  ϕ: 'phi',
  χ: 'chi',
  ψ: 'psi',
  ω: 'omega',
  Γ: 'Gamma',
  Δ: 'Delta',
  Θ: 'Theta',
  Λ: 'Lambda',
  Σ: 'Sigma',
  Φ: 'Phi',
  Ψ: 'Psi',
  Ω: 'Omega',
};

export const SYMBOLS: Record<string, string> = {
  '**': '^',
  '.^': '^',
  '.*': '*',
  './': '/',
  '·': '*',
  '⋅': '*',
  '∙': '*',
  '×': '*',
  '∗': '*',
  '÷': '/',
  '⁄': '/',
  '∕': '/',
  ˆ: '^',
  '≤': '<=',
  '⩽': '<=',
  '≥': '>=',
  '⩾': '>=',
  '≠': '!=',
  '~=': '!=',
  '&&': 'and',
  '&': 'and',
  '∧': 'and',
  '||': 'or',
  '∨': 'or',
  '\\cdot': '*',
  '\\times': '*',
  '\\le': '<=',
  '\\leq': '<=',
  '\\ge': '>=',
  '\\geq': '>=',
  '\\ne': '!=',
  '\\neq': '!=',
  '\\lt': '<',
  '\\gt': '>',
  '\\dfrac': '\\frac',
  '\\tfrac': '\\frac',
  '\\sqrt': '√',
};

/** What to say about a character or a LaTeX command that formulas do not have. */
export const ADVICE: Record<string, string> = {
  '|': 'Write abs(x) for |x|, and "or" between two conditions.',
  '%': 'Write mod(a, b) for a remainder, and 0.05 for 5 %.',
  '!': 'Write gamma(n + 1) for n!, and "not" before a condition.',
  "'": 'Write u_x or u_t for a derivative.',
  '′': 'Write u_x or u_t for a derivative.',
  '∂': 'Write u_x or u_t for a derivative.',
  '\\partial': 'Write u_x or u_t for a derivative.',
  '∇': 'Write u_xx + u_yy for the Laplacian.',
  '\\nabla': 'Write u_xx + u_yy for the Laplacian.',
  '@': 'Leave out "@(x)": the formula alone is enough.',
  '∞': 'All numbers and intervals must be finite.',
  '\\infty': 'All numbers and intervals must be finite.',
  _: 'Write u_x for the derivative of a field, and (D*u_x)_x for that of a bracket.',
};

const FUNCTION_SPELLINGS = new Map([
  ...[...FUNCTIONS.keys(), 'caputo'].map((known): [string, string] => [known.toLowerCase(), known]),
  ...Object.entries({
    ln: 'log',
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    arctan2: 'atan2',
    arcsinh: 'asinh',
    arccosh: 'acosh',
    arctanh: 'atanh',
    fabs: 'abs',
    absolute: 'abs',
    sgn: 'sign',
    minimum: 'min',
    maximum: 'max',
    ceiling: 'ceil',
    heavisidetheta: 'heaviside',
    mittaglefflere: 'mittagLeffler',
    pow: 'power',
    power: 'power',
    where: 'if',
    if: 'if',
  }),
]);

/** Our name for a function, in whatever letter case or dialect it is written. `power` and `if` become operators. */
export function functionName(written: string): string | undefined {
  return FUNCTION_SPELLINGS.get(written.toLowerCase());
}

/**
 * Rewrites what has one meaning wherever it stands: dashes, mathematical italics, full-width forms, subscripts,
 * module prefixes and LaTeX's decoration. Superscripts are left for the tokeniser, which reads them as powers.
 */
export function plainText(text: string): string {
  return text
    .replace(/[\u200b-\u200d\u2061\ufeff$]/g, '')
    .replace(/\u2062/g, ' ')
    .replace(/[−–—‐‑]/g, '-')
    .replace(/(\d?)([¼½¾⅓⅔⅛])/g, (all, whole: string, part: string) =>
      whole ? all : `(${part.normalize('NFKC')})`,
    )
    .replace(/[ₓₜ]+/g, (letters) => `_${letters}`)
    .replace(/[\u2080-\u209c\u210e\u212f\uff01-\uff5e\u{1d400}-\u{1d7ff}]/gu, (letter) =>
      letter.normalize('NFKC'),
    )
    .replace(/\bMath\.(PI|E)\b/g, (_, constant: string) => constant.toLowerCase())
    .replace(/\b(?:np|numpy|math|Math|sp|sympy|scipy|special)\.(?=[A-Za-z])/g, '')
    .replace(/\\\[([A-Z])(\w+)\]/g, (_, first: string, rest: string) => `\\${first.toLowerCase()}${rest} `)
    .replace(/\\(?:operatorname|mathrm|mathit|text|rm)\s*\{\s*([A-Za-z]+)\s*\}/g, ' $1 ')
    .replace(/\\(?:left|right|[bB]igg?[lr]?|displaystyle|q?quad)(?![A-Za-z])|\\[,;:! ]/g, ' ')
    .replace(/\\([{}])/g, '$1')
    .replace(/\\var(epsilon|phi|theta)/g, '\\$1')
    .replace(/_\{\s*(\w+)\s*\}/g, '_$1 ')
    .replace(/(\d)\{,\}(\d)/g, '$1.$2')
    .replace(/([\d.])\*\^(?=[+-]?\d)/g, '$1e')
    .trim()
    .replace(/;$/, '');
}
