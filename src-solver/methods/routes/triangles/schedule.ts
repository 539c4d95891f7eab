// On a mesh every change of the step costs a factorisation, so the many short steps after a jump are the larger part
// of a run. Where every field diffuses they are not needed: an L-stable step errs only in the modes that are too fast
// for it, and those have died out before the solution is first looked at.
import { Schedule } from '../../../integrators/schedule.ts';
import type { RegionProblem } from '../../../spaces/triangles/problem.ts';
import { termsIn } from '../../../system/system.ts';
import { gradientsIn } from '../../../system/weak-form.ts';

/**
 * After a jump the first step is `share`·tolerance^`power` of the time to the first look. In a linear problem nothing of its error
 * is left by then. A reaction acts on the wrong layer while it lasts, which leaves the square of that share.
 */
const FIRST_STEP = { linear: { share: 0.1, power: 0.12 }, reacting: { share: 0.3, power: 0.5 } };

type Rule = typeof FIRST_STEP.linear;

export class DiffusionSchedule extends Schedule {
  private readonly afterJump?: Rule;
  private readonly atStart?: Rule;

  constructor({ system, rows, analysis, isLinear }: RegionProblem, roughStart: boolean) {
    // Smooth data are off by the mesh's own error, whose decay is not worth following either.
    super(system, roughStart || analysis.diffusive);
    if (!analysis.diffusive || this.hasMemory || this.hasSingularSource) return;
    const { fields, jacobian } = system;
    const allDiffuse = rows.every(({ flux }) => gradientsIn(flux, fields).length > 0);
    const leading = jacobian.filter(({ term }) => term.x + term.y > 1 || term.t > 0);
    const isSemilinear = leading.every(({ expr }) => termsIn([expr], fields).length === 0);
    if (allDiffuse && isSemilinear) this.afterJump = FIRST_STEP[isLinear ? 'linear' : 'reacting'];
    this.atStart = roughStart ? this.afterJump : FIRST_STEP.linear;
  }

  override firstStep(time: number, tolerance: number): number {
    const { share = 0, power = 0 } = (time === this.start ? this.atStart : this.afterJump) ?? {};
    return Math.max(super.firstStep(time, tolerance), share * tolerance ** power * this.firstLook(time));
  }
}
