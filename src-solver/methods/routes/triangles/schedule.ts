// On a mesh every change of the step costs a factorisation, so the many short steps after a jump are the larger part
// of a run. Where every field diffuses they are not needed: an L-stable step errs only in the modes that are too fast
// for it, and those have died out before the solution is first looked at.
import { Schedule } from '../../../integrators/schedule.ts';
import type { RegionProblem } from '../../../spaces/triangles/problem.ts';
import { termsIn } from '../../../system/system.ts';
import { gradientsIn } from '../../../system/weak-form.ts';

/**
 * The first step is `share`·tolerance^`power` of the time to the first look. In a linear problem nothing of its error
 * is left by then. A reaction acts on the wrong layer while it lasts, which leaves the square of that share.
 */
const FIRST_STEP = { linear: { share: 0.1, power: 0.12 }, reacting: { share: 0.3, power: 0.5 } };

export class DiffusionSchedule extends Schedule {
  private readonly rule?: { share: number; power: number };

  constructor({ system, rows, analysis, isLinear }: RegionProblem, roughStart: boolean) {
    super(system, roughStart);
    const { fields } = system;
    const allDiffuse = analysis.diffusive && rows.every(({ flux }) => gradientsIn(flux, fields).length > 0);
    const leading = system.jacobian.filter(({ term }) => term.x + term.y + term.t > 0);
    const isSemilinear = leading.every(({ expr }) => termsIn([expr], fields).length === 0);
    if (!allDiffuse || !isSemilinear || this.hasMemory || this.hasSingularSource) return;
    this.rule = FIRST_STEP[isLinear ? 'linear' : 'reacting'];
  }

  override firstStep(time: number, tolerance: number): number {
    const { share = 0, power = 0 } = this.rule ?? {};
    return Math.max(super.firstStep(time, tolerance), share * tolerance ** power * this.firstLook(time));
  }
}
