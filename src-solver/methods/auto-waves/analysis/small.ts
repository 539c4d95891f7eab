// Algebra of matrices as small as the number of fields. The window checks problems with it, so it uses no kernels.
import { LuDecomposition, Matrix as Table } from 'ml-matrix';
import { matrix, type Matrix } from '../../../numerics/dense.ts';
import { schur } from '../../../numerics/schur.ts';

export function tableOf({ rows, columns, data }: Matrix): Table {
  return Table.from1DArray(rows, columns, data);
}

export function matrixOf(table: Table): Matrix {
  return matrix(table.rows, table.columns, (i, j) => table.get(i, j));
}

export function isFinite({ data }: Matrix): boolean {
  return data.every(Number.isFinite);
}

/** A⁻¹ B. It is not finite if A is singular. */
export function leftDivide(a: Matrix, b: Matrix): Matrix {
  if (a.rows < 2) return { ...b, data: b.data.map((value) => value / a.data[0]) };
  const factors = new LuDecomposition(tableOf(a));
  return factors.isSingular() ? matrix(b.rows, b.columns, () => NaN) : matrixOf(factors.solve(tableOf(b)));
}

/** They are NaN if the matrix is not finite. */
export function eigenvaluesOf(a: Matrix): { re: number; im: number }[] {
  const n = a.rows;
  const each = (value: (at: number) => [number, number]): { re: number; im: number }[] =>
    Array.from({ length: n }, (_, k) => value(k * (n + 1))).map(([re, im]) => ({ re, im }));
  if (!isFinite(a)) return each(() => [NaN, NaN]);
  if (n < 2) return each((at) => [a.data[at], 0]);
  const { re, im } = schur(balanced(a)).s;
  return each((at) => [re.data[at], im.data[at]]);
}

/** A matrix with the same eigenvalues, whose rows and columns are alike in size (Osborne, 1960). */
function balanced(a: Matrix): Matrix {
  const [n, data] = [a.rows, a.data.slice()];
  for (let sweep = 0; sweep < 8; sweep++) {
    for (let i = 0; i < n; i++) {
      let [row, column] = [0, 0];
      for (let j = 0; j < n; j++) {
        if (j !== i) [row, column] = [row + Math.abs(data[i * n + j]), column + Math.abs(data[j * n + i])];
      }
      const factor = row && column ? Math.sqrt(row / column) : 0;
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        // With an empty row or column, the diagonal entry is an eigenvalue whatever the others are.
        data[i * n + j] = factor && data[i * n + j] / factor;
        data[j * n + i] *= factor;
      }
    }
  }
  return { ...a, data };
}
