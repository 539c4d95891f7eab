import type * as z from 'zod/mini';
import { equations } from '../equations/index.ts';
import { InputError } from '../numerics/errors.ts';
import { isRecord } from '../problem/override.ts';
import type { Problem, RegionInput } from '../problem/problem.ts';
import { problemSchema } from '../problem/schema.ts';
import { keyOf, suggest } from '../problem/spelling.ts';
import { validateInXY } from './own-coordinates.ts';
import { respell } from './respell.ts';

/** Checks a problem's shape, and returns a copy with its keys and words in our spelling. */
export function validateProblem(input: unknown): Problem {
  return validateInXY(input, checkShape);
}

function checkShape(input: unknown): Problem {
  const spelled = respell(input);
  if (isRecord(spelled) && typeof spelled.version === 'number' && spelled.version > 1) {
    throw new InputError(
      'version',
      `This problem has format version ${spelled.version}, from a newer Undular. Update Undular to open it.`,
    );
  }
  const checked = problemSchema.safeParse(spelled);
  if (!checked.success) throw toInputError(checked.error.issues[0], []);

  const problem = spelled as Problem;
  const names = equations.map(({ name }) => name);
  if (!names.includes(problem.equation)) {
    throw new InputError(
      'equation',
      `There is no equation "${problem.equation}". ${suggest(problem.equation, names)}`,
    );
  }
  if (problem.domain.region) checkShapes(problem.domain.region);
  return problem;
}

function checkShapes({ holes, ...outline }: RegionInput): void {
  const reason = 'Give exactly one of "inside", "polygon" and "polar".';
  const count = Object.keys(outline).length;
  if (count > 1 || (count === 0 && !holes)) throw new InputError('domain.region', reason);
  const faulty = (holes ?? []).findIndex((hole) => Object.keys(hole).length !== 1);
  if (faulty >= 0) throw new InputError(`domain.region.holes[${faulty}]`, reason);
}

/** Of a union's failures, one that lies deeper than the union shows which form the user meant. */
function toInputError(issue: z.core.$ZodIssue, above: PropertyKey[]): InputError {
  const path = [...above, ...issue.path];
  const deeper = issue.code === 'invalid_union' && issue.errors.flat().find((inner) => inner.path.length > 0);
  return deeper ? toInputError(deeper, path) : new InputError(keyOf(path), issue.message);
}
