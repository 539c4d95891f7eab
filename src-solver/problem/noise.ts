// Reads noise(seed, length).
import { callNative, name } from '../formula/build.ts';
import { constantOf, type Expr } from '../formula/expr.ts';
import { noise, type NoiseAxis } from '../formula/noise.ts';
import { InputError } from '../numerics/errors.ts';
import { lengthOf } from '../numerics/interval.ts';
import { readDomain } from './domain.ts';
import type { Equation } from './equation.ts';
import type { Problem } from './problem.ts';
import type { Scope } from './scope.ts';
import { brief } from './spelling.ts';

/** The most wavelengths that may fit along an interval, and along a side in the plane. No grid resolves more. */
const MOST_WAVES = { line: 4096, plane: 256 };

/** The axes of the domain, or of the box around a region. */
export function axesOf(problem: Problem, equation: Equation, scope: Scope): NoiseAxis[] {
  const { x, y } = readDomain(problem, equation, scope);
  const sides = problem.boundary === 'periodic' ? { all: problem.boundary } : (problem.boundary ?? {});
  return [
    { interval: x, isPeriodic: (sides.left ?? sides.all) === 'periodic' },
    ...(y ? [{ interval: y, isPeriodic: (sides.bottom ?? sides.all) === 'periodic' }] : []),
  ];
}

export function readNoise(args: Expr[], key: string, scope: Scope): Expr {
  const refusal = (reason: string): InputError => new InputError(key, reason);
  const [seed = NaN, length = NaN] = args.map(constantOf);
  if (!Number.isSafeInteger(seed))
    throw refusal('The seed of noise(seed, length) must be a whole number, such as 1.');
  if (!(length > 0 && length < Infinity))
    throw refusal('The length of noise(seed, length) must be a positive constant: the shortest wavelength.');
  if (key.startsWith('domain')) throw refusal('noise needs the domain, so it cannot define it.');
  const axes = scope.vocabulary.axes(scope);
  const longest = Math.max(...axes.map(({ interval }) => lengthOf(interval)));
  const shortest = longest / MOST_WAVES[axes.length > 1 ? 'plane' : 'line'];
  if (length < shortest)
    throw refusal(
      `This noise is too fine for any grid on this domain. Give a length above ${brief(shortest)}.`,
    );
  const native = noise(seed, length, axes);
  if (!native)
    throw refusal(
      `No wave as long as ${brief(length)} fits into the domain. Give a length below ${brief(longest)}.`,
    );
  return callNative(`noise′${seed}′${length}`, native, ['x', 'y'].slice(0, axes.length).map(name));
}
