import { SolveFailure } from '../numerics/errors.ts';
import { bracketOf, type Interval } from '../numerics/interval.ts';
import { LIMITS } from '../problem/limits.ts';
import { brief } from '../problem/spelling.ts';
import { largest } from '../run/compare.ts';
import type { State, Stepper } from '../run/run.ts';
import { equalStep } from '../run/steps.ts';
import type { CellScheme } from '../spaces/cells/scheme.ts';

/** How far the waves may speed up within a step before it is taken again. */
const SLACK = 1.1;
/** With no wave to go by, as on dry land, this many steps cover the span, so that a late inflow is not missed. */
const BLIND_STEPS = 1000;

/** Values that have grown by this factor when the steps collapse have blown up. */
const BLOWN_UP = 1e4;

/** Takes steps at the Courant number `cfl`, by the wave speeds of the step before. */
export class CourantStepper implements Stepper {
  time: number;
  private rate: number;
  private readonly span: number;
  private readonly ordinarySize: number;

  constructor(
    private readonly scheme: CellScheme,
    [start, end]: Interval,
    private readonly cfl: number,
    /** Times that no step may pass over, as the data change fast there. Ascending. */
    private readonly cuts: number[],
  ) {
    this.time = start;
    this.span = end - start;
    this.rate = scheme.attempt(start, 0);
    this.ordinarySize = largest(scheme.state());
  }

  step(landing: number): void {
    const { scheme, cfl, time, span, cuts } = this;
    const cut = cuts[bracketOf(cuts, time + 1e-12 * span) + 1];
    const stop = cut < landing - 1e-12 * span ? cut : landing;
    let wanted = Math.min(scheme.longestStep, this.rate > 0 ? cfl / this.rate : span / BLIND_STEPS);
    for (;;) {
      if (!(wanted > span / (1000 * LIMITS.steps) && time + wanted > time)) {
        throw this.collapse();
      }
      const { size, next } = equalStep(time, stop, wanted);
      this.rate = scheme.attempt(time, size);
      if (size * this.rate <= SLACK * cfl) {
        this.time = next;
        return scheme.accept();
      }
      // The speeds of a step that is far too long mean nothing, so it is cut by a tenth at the most.
      wanted = this.rate > 0 ? Math.max(cfl / this.rate, size / 10) : size / 2;
    }
  }

  private collapse(): SolveFailure {
    const near = `near t = ${brief(this.time, 4)}`;
    const size = largest(this.scheme.state());
    if (size > BLOWN_UP * this.ordinarySize)
      return new SolveFailure(
        `The solution blows up ${near}: its values have reached ${brief(size, 2)} and grow ever faster.`,
        'blow-up',
      );
    return new SolveFailure(
      Number.isNaN(this.rate)
        ? `The solution leaves the states in which its waves have real speeds ${near}. A depth, a density or a pressure may have fallen to 0.`
        : `The waves are too fast to follow ${near}: the time step has collapsed. A flux may divide by a field that has fallen to 0.`,
    );
  }

  state(): State {
    return this.scheme.state();
  }
}
