// Bounds on the eigenvalues of a system of laws, as formulas. Real eigenvalues of a matrix of order m lie within
// √(m − 1) standard deviations of their mean, and both follow from traces (Wolkowicz and Styan, 1980, "Bounds for
// eigenvalues using traces"). That is exact for one or two fields, and 15 % too wide for the equations of a gas.
import { add, call, divide, multiply, num, power, subtract, ZERO } from '../formula/build.ts';
import type { Expr } from '../formula/expr.ts';
import { leftDivided, partialsOf } from '../formula/solve.ts';
import type { Law } from './laws.ts';

/** The eigenvalues lie within `radius` of `centre`. */
export interface EigenvalueBounds {
  centre: Expr;
  /** Not a number where they are not real. */
  radius: Expr;
  /** A bound on their size, real or not. */
  size: Expr;
}

/** Rounding makes the variance of equal eigenvalues negative by up to this share of its terms. */
const ROUNDING = 1e-12;

function boundsOf(a: Expr[][]): EigenvalueBounds {
  const m = a.length;
  const sum = (terms: Expr[]): Expr => terms.reduce(add, ZERO);
  const centre = divide(sum(a.map((row, i) => row[i])), num(m));
  if (m === 1) return { centre, radius: ZERO, size: call('abs', centre) };
  const onDiagonal = sum(a.map((row, i) => power(subtract(row[i], centre), num(2))));
  const offDiagonal = sum(a.flatMap((row, i) => row.slice(0, i).map((entry, j) => multiply(entry, a[j][i]))));
  const spread = add(multiply(num(1 + ROUNDING), onDiagonal), multiply(num(2), offDiagonal));
  const squared = multiply(num((m - 1) / m), spread);
  return {
    centre,
    radius: call('sqrt', squared),
    size: add(call('abs', centre), call('sqrt', call('abs', squared))),
  };
}

/** M⁻¹ ∂f/∂`names`, where M is the derivative of the densities by the fields. */
function perDensity(laws: Law[], fields: string[], exprs: Expr[], names = fields): Expr[][] {
  const densities = laws.map(({ density }) => density);
  return leftDivided(partialsOf(densities, fields), partialsOf(exprs, names));
}

/** The speeds of the waves along a direction. */
export function waveSpeeds(laws: Law[], fields: string[], d: number): EigenvalueBounds {
  const fluxes = laws.map(({ flux }) => flux[d]);
  return boundsOf(perDensity(laws, fields, fluxes));
}

/** The diffusivities along a direction. */
export function diffusivities(laws: Law[], fields: string[], d: number): EigenvalueBounds {
  const against = laws.map(({ diffusive }) => subtract(ZERO, diffusive[d]));
  const gradients = fields.map((field) => `${field}_${'xy'[d]}`);
  return boundsOf(perDensity(laws, fields, against, gradients));
}

/** The rates at which the sources change the fields. */
export function reactionRates(laws: Law[], fields: string[]): EigenvalueBounds {
  const sources = laws.map(({ source }) => source);
  return boundsOf(perDensity(laws, fields, sources));
}

/** The derivative of the fluxes along a direction by the densities. */
export function fluxJacobian(laws: Law[], fields: string[], d: number): Expr[][] {
  const transposed = (a: Expr[][]): Expr[][] => a.map((_, i) => a.map((row) => row[i]));
  const [mass, slopes] = [laws.map(({ density }) => density), laws.map(({ flux }) => flux[d])].map((exprs) =>
    transposed(partialsOf(exprs, fields)),
  );
  return transposed(leftDivided(mass, slopes));
}
