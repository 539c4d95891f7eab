import { num, substitute, subtract } from '../formula/build.ts';
import type { Model } from '../problem/model.ts';
import { brief } from '../problem/spelling.ts';
import { largestValue } from '../problem/survey.ts';
import type { Frame } from './result.ts';

/** Reasons to doubt the errors that are measured against `exact`. */
export function exactWarnings(model: Model, frames: Frame[]): string[] {
  const { exact = {}, initial, t } = model;
  if (frames.length === 0 || (model.problem.exact !== 'cole-hopf' && Object.keys(exact).length === 0))
    return [];
  if (!frames[frames.length - 1].errors)
    return ['The exact solution is not finite at every node at the end, so no errors are given.'];
  return Object.keys(exact).flatMap((field) => {
    if (!t || !initial[field]) return [];
    const gap = largestValue(model, subtract(substitute(exact[field], { t: num(t[0]) }), initial[field]));
    if (!(gap > 1e-3 * largestValue(model, initial[field]) && gap > 1e-12)) return [];
    return `exact.${field} differs from initial.${field} by ${brief(gap, 2)} at the first time, so the errors are not the method's alone.`;
  });
}
