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

function translate(signs: string): string {
  if (SUPERSCRIPTS.from.includes(signs[0])) return `$^{${respell(signs, SUPERSCRIPTS)}}$`;
  if (SUBSCRIPTS.from.includes(signs[0])) return `$_{${respell(signs, SUBSCRIPTS)}}$`;
  return TEXT[signs] ?? (signs in MATH ? `$${MATH[signs]}$` : signs);
}

function respell(signs: string, { from, to }: { from: string; to: string }): string {
  return [...signs].map((sign) => to[from.indexOf(sign)]).join('');
}
