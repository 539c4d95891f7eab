import type { Rule } from './gauss.ts';

/**
 * The n-point Gauss rule on [0, 1] for the weight (1 − s)^p, p ≥ −1, with weights that sum to 1. Its nodes are the
 * eigenvalues of the Jacobi matrix, and its weights the squares of the eigenvectors' first entries (Golub and Welsch 1969).
 */
export function gaussJacobi(n: number, p: number): Rule {
  const diagonal = new Float64Array(n);
  const beside = new Float64Array(n);
  diagonal[0] = -p / (p + 2);
  for (let k = 1; k < n; k++) {
    const m = 2 * k + p;
    diagonal[k] = (-p * p) / (m * (m + 2));
    // For k = 1 a factor √(1 + p) is cancelled, so that p = −1 gives the point mass at s = 1.
    const ratio = k === 1 ? Math.sqrt((1 + p) / (3 + p)) : (k + p) / Math.sqrt(m * m - 1);
    beside[k - 1] = (2 * k * ratio) / m;
  }
  const firsts = diagonalise(diagonal, beside);
  const order = Array.from(diagonal.keys()).sort((i, j) => diagonal[i] - diagonal[j]);
  return {
    nodes: Float64Array.from(order, (i) => (diagonal[i] + 1) / 2),
    weights: Float64Array.from(order, (i) => firsts[i] ** 2),
  };
}

/** The n-point Radau rule on [0, 1] whose last node is 1. It is exact up to the degree 2n − 2. */
export function gaussRadau(n: number): Rule {
  const inner = gaussJacobi(n - 1, 1);
  const weights = inner.weights.map((weight, i) => weight / (2 * (1 - inner.nodes[i])));
  return { nodes: Float64Array.of(...inner.nodes, 1), weights: Float64Array.of(...weights, 1 / (n * n)) };
}

/** The implicit QL algorithm for a symmetric tridiagonal matrix: leaves the eigenvalues in d. */
function diagonalise(d: Float64Array, e: Float64Array): Float64Array {
  const firsts = new Float64Array(d.length);
  firsts[0] = 1;
  for (let top = 0; top < d.length;) {
    let end = top;
    // The matrix has norm 1, so this test is relative.
    while (Math.abs(e[end]) > Number.EPSILON / 4) end++;
    if (end === top) top++;
    else chaseBulge(d, e, firsts, top, end);
  }
  return firsts;
}

function chaseBulge(d: Float64Array, e: Float64Array, firsts: Float64Array, top: number, end: number): void {
  const half = (d[top + 1] - d[top]) / (2 * e[top]);
  let g = d[end] - d[top] + e[top] / (half + (half < 0 ? -1 : 1) * Math.hypot(half, 1));
  let [sin, cos, moved] = [1, 1, 0];
  for (let i = end - 1; i >= top; i--) {
    const bulge = sin * e[i];
    const kept = cos * e[i];
    e[i + 1] = Math.sqrt(bulge * bulge + g * g);
    sin = bulge / e[i + 1];
    cos = g / e[i + 1];
    const lower = d[i + 1] - moved;
    const r = (d[i] - lower) * sin + 2 * cos * kept;
    moved = sin * r;
    d[i + 1] = lower + moved;
    g = cos * r - kept;
    const next = firsts[i + 1];
    firsts[i + 1] = sin * firsts[i] + cos * next;
    firsts[i] = cos * firsts[i] - sin * next;
  }
  d[top] -= moved;
  e[top] = g;
  e[end] = 0;
}
