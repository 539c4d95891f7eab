import { spansOf } from './text/markup.ts';

/** Plain text as LaTeX that prints the same characters under pdfLaTeX, with no package. */
export function latexText(text: string): string {
  return (
    text
      .normalize('NFC')
      .replace(/[\p{Cc}\s]+/gu, ' ')
      .replace(SPECIAL, translate)
      // These pairs are ligatures, and a bracket or a star after \\ would be read as its argument.
      .replace(/([-!?'`,])(?=[-'`,])/g, '$1{}')
      .replace(/^ ?[[*]/, '{$&}')
  );
}

const SUPERSCRIPTS = { from: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ', to: '0123456789+-n' };
const SUBSCRIPTS = { from: '₀₁₂₃₄₅₆₇₈₉₊₋ₓₜₙᵢ', to: '0123456789+-xtni' };
const SPECIAL = new RegExp(`[${SUPERSCRIPTS.from}]+|[${SUBSCRIPTS.from}]+|[^A-Za-z0-9 ]`, 'gu');

const TEXT: Record<string, string> = {
  ...Object.fromEntries([...'#$%&_{}'].map((sign) => [sign, `\\${sign}`])),
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '"': '\\texttt{"}',
  '–': '\\textendash{}',
  '—': '\\textemdash{}',
  '…': '\\ldots{}',
};

const COMMANDS = `
  α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa λ lambda
  μ mu µ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega
  Γ Gamma Δ Delta ∆ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega
  × times · cdot ± pm ∓ mp ≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∼ sim ∝ propto ≪ ll ≫ gg ∞ infty ∂ partial ∇ nabla
  ∫ int ∑ Sigma √ surd ∈ in → to ← leftarrow ↔ leftrightarrow ⇒ Rightarrow ‖ Vert † dagger ‡ ddagger ℓ ell
  ⌈ lceil ⌉ rceil ⌊ lfloor ⌋ rfloor ⟨ langle ⟩ rangle ✓ surd`;

const MATH: Record<string, string> = {
  ...Object.fromEntries([...COMMANDS.matchAll(/(\S) (\w+)/gu)].map(([, sign, name]) => [sign, `\\${name}`])),
  ...Object.fromEntries([...'ΑΒΕΖΗΙΚΜΝΟΡΤΧο'].map((sign, i) => [sign, `\\mathrm{${'ABEZHIKMNOPTXo'[i]}}`])),
  ...{ '−': '-', '<': '<', '>': '>', '|': '|', '′': "'" },
};

/** The commands that a caption's mathematics may hold. None of them reads or writes anything. */
const SAFE_COMMANDS = new Set([
  ...[...COMMANDS.matchAll(/\S (\w+)/gu)].map(([, name]) => name),
  ...`frac sqrt sum prod lim max min sup inf sin cos tan sinh cosh tanh exp log ln le ge ne left right big Big quad
    mathrm mathbf mathit mathcal mathsf textrm text mathbb operatorname tfrac dfrac hat bar tilde dot ddot vec overline
    widehat widetilde ldots cdots dots prime circ mid lVert rVert lvert rvert rightarrow subset varrho simeq hbar`.split(
    /\s+/,
  ),
]);

function isSafe(tex: string): boolean {
  const bare = tex.replace(/\\([A-Za-z]+|[,;!| {}%])/g, (command, name: string) =>
    /[A-Za-z]/.test(name) && !SAFE_COMMANDS.has(name) ? command : ' ',
  );
  let depth = 0;
  const isBalanced = [...bare].every((sign) => (depth += { '{': 1, '}': -1 }[sign] ?? 0) >= 0) && depth === 0;
  // Two carets spell any character by its code.
  return isBalanced && !/[\\%#&]|\^\^|[^ -~]/.test(bare);
}

/** Text with mathematics between dollar signs. Mathematics with a command that is not known to be harmless stays text. */
export function latexLabel(label: string): string {
  return spansOf(label)
    .map(({ text, isMathematics }) => {
      if (!isMathematics) return latexText(text);
      const tex = text.replace(/[^ -~]/gu, (sign) => (sign in MATH ? `${MATH[sign]} ` : sign));
      return isSafe(tex) ? `$${tex}$` : latexText(`$${text}$`);
    })
    .join('');
}

function translate(signs: string): string {
  if (SUPERSCRIPTS.from.includes(signs[0])) return `$^{${respell(signs, SUPERSCRIPTS)}}$`;
  if (SUBSCRIPTS.from.includes(signs[0])) return `$_{${respell(signs, SUBSCRIPTS)}}$`;
  return TEXT[signs] ?? (signs in MATH ? `$${MATH[signs]}$` : signs);
}

function respell(signs: string, { from, to }: { from: string; to: string }): string {
  return [...signs].map((sign) => to[from.indexOf(sign)]).join('');
}
