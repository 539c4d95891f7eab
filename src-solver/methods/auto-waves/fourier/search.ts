// Passes with more nodes and shorter steps, until two agree. The steps follow the fourth-order law, and the nodes
// the decay of the spectrum.
import { nodeCount } from '../../../grid/nodes.ts';
import type { Pass, Run } from '../../method.ts';
import { detailOf } from '../analysis/features.ts';
import type { System } from '../analysis/system.ts';
import type { Attempt, Budget } from '../budget.ts';
import { compare, roundingOf, scaleOf } from '../comparison.ts';
import type { Outcome } from '../verdict.ts';
import { fourierGrid, spectralDistance } from './modes.ts';
import { dataEnvelopes, goodSize, sizeFor, tailAt, tailOf } from './resolution.ts';
import { Semilinear } from './semilinear.ts';
import type { Split } from './split.ts';
import { FourierStepper, partsOf } from './stepper.ts';

interface Plan {
  sizes: number[];
  refinement: number;
}

interface Finished extends Plan, Attempt {
  pass: Pass;
  envelopes: Float64Array[];
  tail: number;
  difference: number;
  /** By how much its steps are shorter than those of the pass before. */
  ratio: number;
}

/** The least ratio of steps between two passes, and the most that the finer is then credited with having gained. */
const [LEAST_RATIO, MOST_GAIN] = [1.75, 8];
const MOST_FAILURES = 16;

export class FourierSearch {
  private readonly finished: Finished[] = [];
  private readonly data: ReturnType<typeof dataEnvelopes>;
  private readonly mostNodes: number;
  /** Whether the spectrum of the data decays like a power only. */
  private readonly rough: boolean;

  constructor(
    private readonly system: System,
    private readonly split: Split,
    private readonly tolerance: number,
    private readonly budget: Budget,
    /** Whether pieces of polynomials would do better on jumps and thin fronts. */
    private readonly frontsGoElsewhere: boolean,
  ) {
    this.data = dataEnvelopes(system);
    this.mostNodes = system.model.y ? 512 : 32768;
    const slow = (envelope: Float64Array): boolean =>
      tailOf(envelope, 0.5) > Math.max(1e-4 * tolerance, 1e-14) * tailOf(envelope, 0) &&
      tailOf(envelope, 0.5) > tailOf(envelope, 0.25) / 20;
    this.rough = [...this.data.initial, ...this.data.sources].some(slow);
  }

  /** Nothing, if the problem turns out to need the implicit solver. */
  search(run: Run): Outcome | undefined {
    const { system, budget, finished } = this;
    if (this.rough && this.frontsGoElsewhere) return undefined;
    const pulses = detailOf(system.model, system.residuals, 't');
    let plan: Plan = { sizes: this.firstSizes(), refinement: 1 };
    let outcome: Outcome | undefined;
    let failedAt: number | undefined;
    for (let failures = 0; failures < MOST_FAILURES;) {
      const grid = fourierGrid(system.model, plan.sizes);
      const problem = new Semilinear(system, this.split, grid);
      if (!problem.regular) return undefined;
      const fussy = Math.max(...plan.sizes) < this.mostNodes / (system.model.y ? 4 : 8);
      const stepper = new FourierStepper(
        problem,
        partsOf(system.model, grid, pulses),
        plan.refinement,
        budget,
        fussy,
      );
      if (stepper.cost > (finished.length ? budget.left : budget.left - budget.total / 2)) break;
      const before = budget.spent;
      const pass = run.march(stepper, `${plan.sizes.join(' × ')} Fourier nodes`);
      if (pass.failure) {
        // Where shorter steps fail at the same time, the nodes are at fault.
        const elapsed = stepper.time - pass.snapshots[0].t;
        const same = failedAt !== undefined && elapsed < 1.2 * failedAt && pass.steps > 16;
        plan = same
          ? { ...plan, sizes: this.doubled(plan.sizes, stepper.envelopes) }
          : { ...plan, refinement: 2 * plan.refinement };
        failedAt = same ? undefined : elapsed;
        failures++;
      } else {
        failedAt = undefined;
        outcome = this.record(plan, pass, stepper.envelopes, budget.spent - before) ?? outcome;
        const goal = this.tolerance * scaleOf(pass);
        if (
          outcome &&
          (outcome.estimate <= Math.max(goal, 2 * roundingOf(pass)) ||
            budget.hopeless(finished.slice(1), goal))
        )
          break;
        plan = this.next(goal);
      }
      if (this.frontsGoElsewhere && plan.sizes[0] > 1024 && hasThinFronts(pass)) return undefined;
    }
    return outcome;
  }

  private firstSizes(): number[] {
    const most = this.system.model.y ? 64 : 256;
    return this.data.initial.map((initial, d) => {
      const needs = [sizeFor(initial, 1e-4 * tailOf(initial, 0)), sizeFor(this.data.sources[d], 1e-4)];
      return Math.min(this.rough ? most : 32 * most, this.mostNodes / 2, Math.max(32, ...needs));
    });
  }

  private doubled(sizes: number[], envelopes: Float64Array[]): number[] {
    const worst = Math.max(...envelopes.map((envelope) => tailOf(envelope)));
    return sizes.map((n, d) => (tailOf(envelopes[d]) < worst / 100 ? n : Math.min(this.mostNodes, 2 * n)));
  }

  private record(plan: Plan, pass: Pass, envelopes: Float64Array[], work: number): Outcome | undefined {
    const last = this.finished.at(-1);
    const missed = this.data.initial.map((initial, d) =>
      this.rough ? 0 : tailAt(initial, plan.sizes[d] / 0.8),
    );
    const tail = Math.max(...envelopes.map((envelope) => tailOf(envelope)), ...missed);
    const own = { ...plan, pass, envelopes, tail, work, ratio: plan.refinement / (last?.refinement ?? 1) };
    if (!last) {
      this.finished.push({ ...own, difference: NaN, estimate: Infinity });
      return undefined;
    }
    const { difference, history } = compare(pass, last.pass, spectralDistance);
    // The finer pass is credited with the gain that the passes before it have shown, if the nodes kept pace.
    const shown = (last.difference / difference) ** (Math.log(own.ratio) / Math.log(last.ratio)) - 1;
    const keptPace = !this.rough && (tail < last.tail / MOST_GAIN || tail < 1e-3 * difference);
    const gain = keptPace ? Math.max(1, Math.min(MOST_GAIN, Number.isNaN(shown) ? 3 : shown)) : 1;
    const estimate = Math.max(difference / gain, tail, roundingOf(pass));
    this.finished.push({ ...own, difference, estimate });
    const nodes = this.system.model.y ? plan.sizes : nodeCount(pass.snapshots[0].grid);
    const unresolved = tail > 1e-3 * estimate && tail > this.tolerance;
    return {
      pass,
      estimate,
      history: history.map((entry) => ({ ...entry, difference: entry.difference / gain })),
      chosen: { scheme: 'fourier-etdrk4', nodes },
      cause: this.rough ? 'rough' : unresolved ? 'unresolved' : undefined,
    };
  }

  private next(goal: number): Plan {
    const last = this.finished[this.finished.length - 1];
    const error = last.difference / (last.ratio ** 4 - 1);
    // The last pass but one aims a little below what the last needs of it.
    const wanted = (error / (0.6 * MOST_GAIN * goal)) ** 0.25;
    const final = error < 0.9 * MOST_GAIN * goal;
    const ratio =
      this.rough || !(wanted > LEAST_RATIO)
        ? LEAST_RATIO
        : Math.min(wanted, wanted > 6 ? Math.min(4, Math.sqrt(wanted)) : 6);
    const expected = Number.isNaN(error) ? 1e3 * goal : Math.max(goal, error / ratio ** 4);
    const sizes = last.sizes.map((n, d) => {
      const envelope = last.envelopes[d];
      const level = Math.max(expected / 30, 1e-15 * tailOf(envelope, 0));
      const forData = this.rough ? 2 * n : sizeFor(this.data.initial[d], level);
      const check = final && tailOf(envelope) > Math.max(1e-3 * goal, 1e-15) ? n + 1 : n;
      return Math.min(
        this.mostNodes,
        goodSize(Math.max(check, forData, Math.min(2 * n, sizeFor(envelope, level)))),
      );
    });
    return { sizes, refinement: Math.ceil(last.refinement * ratio) };
  }
}

/** Whether, in some late frame, most of the variation lies in a small part of the interval. */
function hasThinFronts({ snapshots }: Pass): boolean {
  return [snapshots.length >> 1, snapshots.length - 1].some((k) =>
    snapshots[k].values.some((values) => {
      const rises = values.map((value, i) => Math.abs(value - values[(i + 1) % values.length]));
      const steepest = Math.max(...rises);
      return steepest > 0 && rises.filter((rise) => rise > steepest / 5).length < values.length / 20;
    }),
  );
}
