import { findingsOf } from '../system/findings.ts';
import type { Model } from '../problem/model.ts';
import { brief } from '../problem/spelling.ts';
import type { Frame } from './result.ts';

/** A glance, where `undular check` takes a close look. */
const POINTS = 48;
/** Errors this small need no explanation. */
const NEGLIGIBLE = 1e-7;

/** Reasons to doubt the errors: `exact` is easily left behind when a parameter or a condition changes. */
export function exactWarnings(model: Model, last: Frame | undefined): string[] {
  if (!last || !(model.problem.exact === 'cole-hopf' || Object.keys(model.exact ?? {}).length > 0)) return [];
  if (!last.errors)
    return ['The exact solution is not finite at every node at the end, so no errors are given.'];
  const error = Math.max(...Object.values(last.errors).map(({ max }) => max));
  if (typeof model.problem.exact === 'string' || error < NEGLIGIBLE) return [];
  const fault = findingsOf(model, POINTS).find(
    ({ consistent, residual }) => !consistent && residual > error / 100 && residual < Infinity,
  );
  if (!fault) return [];
  return [
    `The exact solution misses ${fault.what} by ${brief(fault.residual, 2)}, so the errors are not the method's alone. Mend it, or remove it.`,
  ];
}
