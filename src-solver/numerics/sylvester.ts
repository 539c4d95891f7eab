import { multiply, FixedMatrix, transpose, type Matrix } from './dense.ts';
import { hessenberg, hessenbergSolver, type ComplexVector } from './hessenberg.ts';
import { schur } from './schur.ts';
import { plus, row } from './vectors.ts';

// prettier-ignore
function subtractMultiple(re: Float64Array, im: Float64Array, at: number, sRe: number, sIm: number, z: ComplexVector): void {
  const { re: zRe, im: zIm } = z;
  for (let k = 0; k < zRe.length; k++) {
    re[at + k] -= sRe * zRe[k] - sIm * zIm[k];
    im[at + k] -= sRe * zIm[k] + sIm * zRe[k];
  }
}

/**
 * Returns a function that solves X + A X Bᵀ = R, in O(m³ + n³) for an m × n matrix X (Golub, Nash and Van Loan 1979).
 * The smaller of A and B is brought to Schur form and the larger to Hessenberg form. Neither is diagonalised,
 * which would lose all accuracy for an integration matrix.
 */
export function sylvesterSolver(a: Matrix, b: Matrix): (right: Matrix) => Matrix {
  if (a.rows > b.rows) {
    const solveTransposed = sylvesterSolver(b, a);
    return (right) => transpose(solveTransposed(transpose(right)));
  }
  const { w, s } = schur(a);
  const { q, h } = hessenberg(b);
  const [solveShifted, product] = [hessenbergSolver(h), new FixedMatrix(h)];
  const [m, n] = [a.rows, b.rows];
  const z = { re: new Float64Array(n), im: new Float64Array(n) };
  // With A = W* S W, B = Q H Qᵀ and Y = W X Q, row i reads (I + S_ii H) y_i = (W R Q)_i − Σ_{j>i} S_ij H y_j.
  return (right) => {
    const turned = multiply(right, q);
    const [re, im] = [multiply(w.re, turned), multiply(w.im, turned)];
    for (let j = m - 1; j >= 0; j--) {
      const y = { re: row(re, j), im: row(im, j) };
      solveShifted(s.re.data[j * (m + 1)], s.im.data[j * (m + 1)], y);
      product.apply(y.re, z.re);
      product.apply(y.im, z.im);
      for (let i = 0; i < j; i++)
        subtractMultiple(re.data, im.data, i * n, s.re.data[i * m + j], s.im.data[i * m + j], z);
    }
    return multiply(plus(multiply(transpose(w.re), re), 1, multiply(transpose(w.im), im)), transpose(q));
  };
}
