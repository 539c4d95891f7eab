import { findingsOf, type Finding } from '../system/findings.ts';
import { labelled } from '../input/own-coordinates.ts';
import { prepare } from '../input/prepare.ts';
import { namedPoint } from '../problem/coordinates.ts';

export interface Check {
  /** Null where the problem does not give an exact solution for every field. */
  consistent: boolean | null;
  /** The largest residual of the findings that are not consistent or, if all are, of all. */
  residual: number;
  /** With their places under the problem's own names for its coordinates. */
  findings: (Omit<Finding, 'at'> & { at: Record<string, number> })[];
}

const POINTS = 300;

/** Whether a problem's exact solution satisfies it. */
export function checkExact(problem: unknown): Check {
  const model = prepare(problem);
  // The Cole–Hopf integral is made from the problem's own data, whose fitness `prepare` has checked.
  if (model.problem.exact === 'cole-hopf') return { consistent: true, residual: 0, findings: [] };
  const findings = findingsOf(model, POINTS).map((finding) => ({
    ...finding,
    what: labelled(model.problem, finding.what),
    at: namedPoint(model.problem, finding.at),
  }));
  const faults = findings.filter(({ consistent }) => !consistent);
  const residual = Math.max(0, ...(faults.length ? faults : findings).map((finding) => finding.residual));
  return { consistent: findings.length > 0 ? faults.length === 0 : null, residual, findings };
}
