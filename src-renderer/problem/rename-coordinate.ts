import { GREEK } from '../../src-solver/formula/dialects.ts';
import { prepare } from '../../src-solver/input/prepare.ts';
import { InputError } from '../../src-solver/numerics/errors.ts';
import { COORDINATE_RULE, coordinatesIn, isCoordinate } from '../../src-solver/problem/coordinates.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';
import { definedNames, renameCoordinates } from '../../src-solver/problem/rename-coordinates.ts';

/** The problem with one coordinate renamed throughout. Throws an `InputError` if the name cannot serve. */
export function withCoordinateRenamed(
  problem: Problem,
  fields: string[],
  old: string,
  typed: string,
): Problem {
  const name = GREEK[typed] ?? typed.replace(/^\\/, '');
  const before = coordinatesIn(problem);
  const after = before.map((coordinate) => (coordinate === old ? name : coordinate));
  const refusal = (reason: string): InputError => new InputError('', reason);
  if (name === 'X' || name === 'Y' || name === 'T')
    throw refusal(`In a problem file ${name} stands for ${name.toLowerCase()}. Choose another letter.`);
  if (!isCoordinate(name)) throw refusal(COORDINATE_RULE);
  if (
    new Set(after).size < after.length ||
    [...fields, ...definedNames(problem), ...Object.keys(problem.expressions ?? {})].includes(name)
  )
    throw refusal(`The name ${name} is taken. Choose another.`);
  if (String(after) === 'y,x')
    throw refusal('With these two letters, x is the first coordinate and y the second.');
  const names = new Map(before.map((coordinate, k) => [coordinate, after[k]]));
  return renameCoordinates(withIntervals(problem), names);
}

/** A region may stand without intervals, but only the keys of those can hold the coordinates' names. */
function withIntervals(problem: Problem): Problem {
  const { domain } = problem;
  if (coordinatesIn(problem).every((name) => domain[name] !== undefined)) return problem;
  const box = prepare(problem);
  const { x = box.x, y = box.y, ...rest } = domain;
  return { ...problem, domain: { x, y, ...rest } };
}
