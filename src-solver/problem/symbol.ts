// The symbol that the user gives to multiplier(…), as a function of the wavenumbers.
import { partsOf } from '../formula/complex.ts';
import { dependsOn, namesIn, type Expr, type FourierSymbol } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { InputError } from '../numerics/errors.ts';
import { lengthOf } from '../numerics/interval.ts';
import type { DataExtent } from './nonlocal-data.ts';
import { brief } from './spelling.ts';

export const WAVENUMBERS = ['k', 'kx', 'ky'];
/** A limit is approached from these distances, as shares of the first wavenumber. */
const [NEAR, NEARER] = [1e-4, 5e-5];

/**
 * The operator as A + iB, where A and B take real functions to real ones. There is no B if the symbol at −k is the
 * conjugate of that at k. `free` are the names that the problem leaves to the wavenumbers.
 */
export function symbolsOf(
  expr: Expr,
  extent: DataExtent,
  key: string,
  free: string[],
): [A: FourierSymbol, B?: FourierSymbol] {
  const parts = partsOf(expr);
  const [re, im] = [parts.re, parts.im].map((part) => evaluatorOf(part, extent, key));
  if (!dependsOn(expr, ...WAVENUMBERS) && !free.includes('k'))
    throw new InputError(key, 'k is a name of your own here, so it cannot be the wavenumber. Rename it.');
  const keepsReal = [1, 2, 7, 40].every((n) => {
    const [kx, ky] = [n * firstWavenumber(extent), extent.y ? 2 * firstWavenumber(extent) : 0];
    const gap = Math.hypot(re(kx, ky) - re(-kx, -ky), im(kx, ky) + im(-kx, -ky));
    return gap <= 1e-9 * Math.hypot(re(kx, ky), im(kx, ky));
  });
  if (keepsReal) return [(kx, ky) => ({ re: re(kx, ky), im: kx || ky ? im(kx, ky) : 0 })];
  return [
    (kx, ky) => ({ re: (re(kx, ky) + re(-kx, -ky)) / 2, im: (im(kx, ky) - im(-kx, -ky)) / 2 }),
    (kx, ky) => ({ re: (im(kx, ky) + im(-kx, -ky)) / 2, im: (re(-kx, -ky) - re(kx, ky)) / 2 }),
  ];
}

function firstWavenumber({ x, y }: DataExtent): number {
  return (2 * Math.PI) / Math.max(lengthOf(x), y ? lengthOf(y) : 0);
}

function evaluatorOf(expr: Expr, extent: DataExtent, key: string): (kx: number, ky: number) => number {
  const allowed = WAVENUMBERS.filter((name) => extent.y || name !== 'ky');
  const stray = [...namesIn(expr)].find((name) => !allowed.includes(name));
  if (stray)
    throw new InputError(key, `The symbol of a multiplier may depend only on k, but it depends on ${stray}.`);
  const evaluate = interpret(expr, WAVENUMBERS);
  const plain = (kx: number, ky: number): number => evaluate(extent.y ? Math.hypot(kx, ky) : kx, kx, ky);
  const first = firstWavenumber(extent);
  return (kx, ky) => {
    const value = plain(kx, ky);
    if (Number.isFinite(value)) return value;
    const limit = limitOf((step) => plain(kx + step * first, ky + (extent.y ? 0.7 * step * first : 0)));
    if (limit !== undefined) return limit;
    // The inverse of a derivative leaves the mean out.
    if (!kx && !ky) return 0;
    const place = extent.y ? `(kx, ky) = (${brief(kx)}, ${brief(ky)})` : `k = ${brief(kx)}`;
    const advice = kx < 0 ? ' A wavenumber has a sign: write abs(k) for its size.' : '';
    throw new InputError(key, `The symbol of this multiplier is not finite at ${place}.${advice}`);
  };
}

/** The limit of f at 0, by Richardson's rule for an error in step², if the values near it agree. */
function limitOf(f: (step: number) => number): number | undefined {
  const [near, nearer] = [f(NEAR), f(NEARER)];
  if (Math.abs(near - nearer) <= 1e-3 * Math.abs(near)) return (4 * nearer - near) / 3;
  return Math.abs(nearer) < Math.abs(near) ? 0 : undefined;
}
