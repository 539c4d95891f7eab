import { multiply, Operator, transpose, type Matrix } from './dense.ts';
import { hessenberg, hessenbergSolver, type ComplexVector } from './hessenberg.ts';
import { schur, type Schur } from './schur.ts';

/** Overwrites the right side `y` of row i with its solution, and returns what the rows above see of it. */
export type RowSolver = (i: number, y: ComplexVector) => ComplexVector;

/**
 * Solves A·(X Pᵀ) + X Qᵀ = R for the real X, where A = W* S W (Bartels and Stewart 1972). With Y = W X, row i reads
 * (S_ii P + Q) y_i = (W R)_i − Σ_{j>i} S_ij P y_j. `solveRow` solves it and returns P y_i.
 */
export function substituteRows({ w, s }: Schur, right: Matrix, solveRow: RowSolver): Matrix {
  const { rows, columns } = right;
  const [re, im] = [multiply(w.re, right), multiply(w.im, right)];
  for (let j = rows - 1; j >= 0; j--) {
    const [from, to] = [j * columns, (j + 1) * columns];
    const z = solveRow(j, { re: re.data.subarray(from, to), im: im.data.subarray(from, to) });
    for (let i = 0; i < j; i++) {
      subtractMultiple(re.data, im.data, i * columns, s.re.data[i * rows + j], s.im.data[i * rows + j], z);
    }
  }
  const x = multiply(transpose(w.re), re);
  const rest = multiply(transpose(w.im), im).data;
  for (let i = 0; i < rest.length; i++) x.data[i] += rest[i];
  return x;
}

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
  const form = schur(a);
  const { q, h } = hessenberg(b);
  const [solveShifted, product] = [hessenbergSolver(h), new Operator(h)];
  const z = { re: new Float64Array(b.rows), im: new Float64Array(b.rows) };
  const solveRow: RowSolver = (i, y) => {
    const diagonal = i * (a.rows + 1);
    solveShifted(form.s.re.data[diagonal], form.s.im.data[diagonal], y);
    product.apply(y.re, z.re);
    product.apply(y.im, z.im);
    return z;
  };
  return (right) => multiply(substituteRows(form, multiply(right, q), solveRow), transpose(q));
}
