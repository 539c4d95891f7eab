// Linear diffusion or subdiffusion whose data are constant between their breaks in time, in a few long steps. Each takes one real
// factorisation, where Radau's steps over the same time take dozens of complex ones.
import { branchesOf } from '../../formula/breaks.ts';
import { differentiate } from '../../formula/differentiate.ts';
import { constantOf, dependsOn, dependsOnlyOn, isZero } from '../../formula/expr.ts';
import { indices } from '../../numerics/lists.ts';
import { largestOf } from '../../numerics/vectors.ts';
import type { Budget } from '../../run/budget.ts';
import type { State, Stepper } from '../../run/run.ts';
import type { Discrete, ImplicitSpace } from '../../spaces/space.ts';
import { firstState, stateOf } from '../../spaces/state.ts';
import { boundaryFormulas } from '../../system/features.ts';
import { caputoOrders, termsIn, type System } from '../../system/system.ts';
import { outOfWork } from '../breakdown.ts';
import type { LocalTolerance } from '../radau.ts';
import type { Schedule } from '../schedule.ts';
import { Expansion, notExpandable } from './expansion.ts';

/** The first step after a break is this multiple of the time to the first look. */
const FIRST_REACH = 4;
/** A later step is this multiple of the time since the break. */
const REACH = 16;
/** A step is lengthened by up to this factor to end at a break. */
const STRETCH = 1.5;
/** σ times the step. */
const SHIFT = 40;
/** The expansion must hold at the step's end, and at this many earlier times, each half as far in. */
const HALVINGS = 6;
/** The dimensions that are compared differ by this share, and by at least `LEAST_GROWTH`. */
const [GROWTH, LEAST_GROWTH] = [0.15, 4];
const MOST_VECTORS = 150;
/** Factors that lose less than this share of the field serve at any tolerance. */
const USUAL_ROUNDING = 1e-11;

/** The order of the only derivative in time, if there is one field and that order is fixed. */
function orderOf(system: System): number | undefined {
  const [order, other] = caputoOrders(system);
  const terms = termsIn([...system.residuals, ...boundaryFormulas(system.model)], system.fields);
  if (system.fields.length > 1 || other) return undefined;
  if (!order) return 1;
  return terms.some(({ t, operator }) => t && !operator) ? undefined : constantOf(order);
}

/** Whether the data change only by jumps at fixed instants. With memory they may not even jump, as no step can start afresh. */
export function suitsLanczos(system: System): boolean {
  const formulas = [...system.residuals, ...boundaryFormulas(system.model)];
  const order = orderOf(system);
  if (order !== 1) return order !== undefined && !formulas.some((expr) => dependsOn(expr, 't'));
  const branches = formulas.flatMap((expr) => branchesOf(expr));
  return (
    formulas.every((expr) => isZero(differentiate(expr, 't'))) &&
    branches.every((branch) => !dependsOn(branch, 't') || dependsOnlyOn(branch, 't'))
  );
}

interface Step {
  start: number;
  end: number;
  expansion: Expansion;
}

export class LanczosStepper implements Stepper {
  time: number;
  private readonly space: ImplicitSpace;
  private readonly order: number;
  private readonly initial: State;
  private y: Float64Array;
  private size: number;
  private lastBreak: number;
  private last: Step;

  /** The space must be exact. It throws a failure of the cause `unsuited` if M or J turns out not to be symmetric. */
  constructor(
    { space, y }: Discrete,
    private readonly schedule: Schedule,
    private readonly tolerance: LocalTolerance,
    private readonly budget: Budget,
  ) {
    this.space = space;
    this.order = orderOf(space.system) as number;
    this.y = y;
    this.time = this.lastBreak = schedule.start;
    this.size = Math.max(tolerance.scales[0], largestOf(y));
    space.linearise(
      this.time,
      y,
      [0, ...caputoOrders(space.system)].map(() => new Float64Array(space.size)),
    );
    // The first step is worked out ahead, as its expansion gives the rate at the start.
    const { expansion } = (this.last = this.advance());
    this.initial = firstState(space, y, () => expansion.rateAt(schedule.resolutionAt(schedule.start)));
  }

  step(): void {
    const { time, schedule, budget, last } = this;
    if (time === last.end) {
      if (budget.isOutAt((time - schedule.start) / schedule.span)) throw outOfWork(time, time - last.start);
      this.last = this.advance();
    }
    this.time = this.last.end;
  }

  state(): State {
    return this.stateAt(this.time);
  }

  stateAt(time: number): State {
    const { space } = this;
    const { start, expansion } = this.last;
    if (time === this.schedule.start) return this.initial;
    return stateOf(space.system, space.grid, (field, isRate) =>
      space.nodal(isRate ? expansion.rateAt(time - start) : expansion.valueAt(time - start), field),
    );
  }

  private advance(): Step {
    const { schedule, order, time: start } = this;
    const stop = schedule.breakAfter(start);
    const elapsed = start - this.lastBreak;
    const look = schedule.firstLook(this.lastBreak);
    const reach = elapsed > 0 ? REACH * elapsed : FIRST_REACH * look;
    const end = start + STRETCH * reach < stop && !schedule.hasMemory ? start + reach : stop;
    const h = end - start;
    // A step with memory covers the whole span, so its shift lies between those for the first look and for the end.
    const shift = (SHIFT / Math.sqrt(h * Math.min(h, STRETCH * reach))) ** order;
    const expansion = new Expansion(this.space, start + h / 2, this.y, order, shift, this.budget);
    const halvings = HALVINGS + Math.max(0, Math.floor(Math.log2(h / reach)));
    const times = indices(halvings + 1).map((k) => h / 2 ** k);
    // As with Radau's steps, an error soon after a jump may be larger, since it fades before the first look.
    const slack = times.map((own) => Math.max(1, look / (elapsed + own)));
    this.converge(expansion, times, slack);
    // Over a very long time, σM + J of an insulated body is nearly singular. Radau's steps iterate such errors away.
    if (expansion.rounding > Math.max(this.tolerance.level, USUAL_ROUNDING) * this.size)
      throw notExpandable();
    this.y = expansion.valueAt(h);
    if (end === stop) this.lastBreak = end;
    return { start, end, expansion };
  }

  /** Adds vectors until they change the solution at each of the times by less than its `slack` times what is allowed. */
  private converge(expansion: Expansion, times: number[], slack: number[]): void {
    let earlier: Float64Array[] = times.map(() => new Float64Array(0));
    while (!expansion.isComplete) {
      const { dimension } = expansion;
      if (dimension >= MOST_VECTORS) throw notExpandable();
      expansion.grow(dimension + Math.max(LEAST_GROWTH, Math.ceil(GROWTH * dimension)));
      const later = times.map((own) => expansion.weightsAt(own));
      this.size = Math.max(this.size, largestOf(expansion.valueAt(times[0])));
      const allowed = this.tolerance.level * this.size;
      if (dimension > 0 && later.every((own, k) => expansion.change(earlier[k], own) <= slack[k] * allowed))
        return;
      earlier = later;
    }
  }
}
