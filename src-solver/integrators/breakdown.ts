// Decides when a pass with adaptive steps cannot go on, and names the cause that the evidence shows.
import { SolveFailure } from '../numerics/errors.ts';
import { brief } from '../problem/spelling.ts';
import { Budget } from '../run/budget.ts';
import type { ImplicitSpace } from '../spaces/space.ts';
import { analyse } from '../system/analysis.ts';
import { FLUX_FORM } from '../system/laws.ts';
import { steepeningFields } from '../system/roughness.ts';
import { Schedule } from './schedule.ts';

export const SHOCK_ADVICE = `How fast a shock moves depends on which quantities are conserved, and only equations in flux form say that. ${FLUX_FORM} Then auto follows the shock, and so does finite-volume. Or add some diffusion.`;

/** Steps below this share of the time so far are collapsing. */
const COLLAPSING = 1e-6;
/** A field that grows by this factor while the steps collapse blows up. Even u_t = exp(u) doubles. */
const GROWTH = 1.5;
/** Without diffusion, a front that has steepened to this share of the interval is a shock. */
const SHOCK_WIDTH = 1e-7;

/** Explicit steps of size h have used up the work. */
export function outOfWork(time: number, h: number): SolveFailure {
  return new SolveFailure(
    `The limit on work was reached near t = ${brief(time, 4)}, with steps of ${brief(h, 2)}. Raise method.effort, or shorten the time span.`,
    'work',
  );
}

export class Breakdown {
  /** The sizes of the fields when the steps were last of ordinary length. */
  private calm?: number[];
  private readonly steepens: boolean;

  constructor(
    private readonly schedule: Schedule,
    private readonly budget: Budget,
    { system, narrowest }: ImplicitSpace,
  ) {
    this.steepens =
      steepeningFields(analyse(system.model)).length > 0 && (narrowest?.share ?? 1) > SHOCK_WIDTH;
  }

  /** Throws before an attempt at a step of size h, if it is not worth making. */
  check(time: number, h: number, sizes: number[], space: ImplicitSpace): void {
    const { schedule, calm = sizes } = this;
    if (h > COLLAPSING * (time - schedule.start) || schedule.jumpsAt(time)) this.calm = sizes;
    const isStuck = h < 10 * schedule.resolutionAt(time);
    const isOutOfWork = this.budget.isOutAt((time - schedule.start) / schedule.span);
    const { x = NaN, share = 1 } = this.steepens || isStuck || isOutOfWork ? (space.narrowest ?? {}) : {};
    if (!isStuck && !isOutOfWork && share > SHOCK_WIDTH) return;

    const near = `near t = ${brief(time, 4)}`;
    const grown = space.system.model.fields.findIndex((_, f) => sizes[f] > GROWTH * calm[f]);
    if (grown >= 0 && this.calm !== sizes) {
      const reached = brief(sizes[grown], 2);
      throw new SolveFailure(
        `The solution blows up ${near}: its values have reached ${reached} and grow ever faster.`,
        'blow-up',
      );
    }
    if (this.steepens && share <= SHOCK_WIDTH)
      throw new SolveFailure(`A shock forms ${near}, at x = ${brief(x, 4)}. ${SHOCK_ADVICE}`, 'shock');
    if (!isStuck) {
      const front = share <= SHOCK_WIDTH ? ` and a very thin layer at x = ${brief(x, 4)}` : '';
      throw new SolveFailure(
        `The limit on work was reached ${near}, with steps of ${brief(h, 2)}${front}. Raise method.effort, shorten the time span, or smooth the data.`,
        'work',
      );
    }
    throw new SolveFailure(
      `The equations become singular ${near}: no step, however short, can be solved. Look for a division by zero, a root or logarithm of a negative number, or conditions that do not determine the solution.`,
      'singular',
    );
  }
}
