// Adaptive passes with ever tighter local tolerances and higher degrees, until two agree.
import { brief } from '../../../problem/spelling.ts';
import type { Analysis } from '../analysis/analysis.ts';
import { breaksIn, detailOf, distinct } from '../analysis/features.ts';
import { termsIn } from '../analysis/system.ts';
import type { Attempt } from '../budget.ts';
import { compare, scaleOf } from '../comparison.ts';
import type { ImplicitPass, ImplicitPasses } from '../implicit/passes.ts';
import { credited, type Outcome } from '../verdict.ts';
import { PieceBasis } from './basis.ts';
import { Mesher } from './mesh.ts';
import { PieceSpace } from './space.ts';

const [LOOSEST, TIGHTEST] = [3e-4, 2e-14];
/** Passes whose tolerances differ this much have errors that differ by at least `GAIN`. */
const [RATIO, GAIN] = [30, 3];

export class PieceSearch {
  private readonly ends: number[];

  constructor(
    private readonly analysis: Analysis,
    private readonly passes: ImplicitPasses,
    private readonly tolerance: number,
  ) {
    const { model, initial, residuals } = analysis.system;
    const [from, to] = model.x;
    const inner = [...breaksIn([...initial, ...residuals], 'x', model.x), ...detailOf(model, residuals, 'x')];
    this.ends = [from, ...distinct(inner.length ? inner : [(from + to) / 2], model.x), to];
  }

  search(): Outcome {
    const { budget, schedule } = this.passes;
    const target = Math.max(TIGHTEST, Math.min(this.tolerance / 2, LOOSEST / RATIO));
    let level = target * RATIO > LOOSEST / 100 ? target * RATIO : LOOSEST;
    let last = this.adaptive(level, budget.total * (schedule.rough && !this.analysis.diffusive ? 0.1 : 0.5));
    if (last.breakdown) {
      if (['front', 'work'].includes(last.breakdown) && this.canBeFiltered) return this.filtered();
      // A second pass shows whether the failure is the solution's own, and how far the frames can be trusted.
      const second = this.adaptive(
        (level /= RATIO),
        Math.min(4 * last.work + budget.total / 50, budget.left / 2),
      );
      if (second.breakdown) return this.failed(last, second);
      last = second;
    }
    const attempts: Attempt[] = [];
    let outcome: Outcome | undefined;
    for (;;) {
      // Expensive problems go down by single rungs, so that a pass beyond reach leaves a good one behind.
      const leap =
        last.work < budget.total / 100 && !(schedule.rough && !this.analysis.diffusive) ? RATIO ** 3 : RATIO;
      const next = Math.max(
        TIGHTEST,
        level > 4 * RATIO * target ? Math.max(RATIO * target, level / leap) : Math.min(target, level / RATIO),
      );
      const current = this.adaptive(next, Math.min(budget.left, Math.max(40 * last.work, budget.total / 5)));
      if (current.breakdown === 'blow-up') return this.failed(last, current);
      if (current.breakdown) break;
      outcome = this.outcome(current, last, level / next > 0.9 * RATIO ? GAIN : 1);
      attempts.push({ work: current.work, estimate: outcome.estimate });
      const goal = this.tolerance * scaleOf(current.pass);
      if (outcome.estimate <= goal) return outcome;
      [last, level] = [current, next];
      if (level === TIGHTEST)
        return {
          ...outcome,
          cause: outcome.cause ?? (outcome.estimate < 1e-10 * scaleOf(last.pass) ? 'rounding' : undefined),
        };
      if (1.3 * last.work > budget.left || budget.hopeless(attempts, goal, outcome.cause === 'rough')) break;
    }
    if (outcome) return outcome;
    const looser = this.adaptive(10 * level, 2 * last.work);
    return looser.breakdown ? this.filtered() : this.outcome(last, looser, 1);
  }

  /** Whether rough data stay rough without forming shocks, whose speed only a conservative scheme gets right. */
  private get canBeFiltered(): boolean {
    const { system, closures, diffusive } = this.analysis;
    const steepens = system.slopes.some(
      ({ row, term, expr }) =>
        closures[0].upwind.includes(row) && term.x && termsIn([expr], system.fields).length > 0,
    );
    return (
      this.passes.schedule.rough && !diffusive && !(steepens && closures[0].orders.every((order) => !order))
    );
  }

  /** Passes with a limit on how fine they may be, for waves that carry a jump or spread it at unbounded speed. */
  private filtered(): Outcome {
    const { budget, schedule } = this.passes;
    const march = (pieces: number): ImplicitPass =>
      this.adaptive(1e-5, budget.total / 3, { share: 1 / pieces, step: schedule.span / (8 * pieces) });
    let [pieces, last] = [32, march(16)];
    for (let outcome: Outcome | undefined; ; pieces *= 2) {
      const current = march(pieces);
      if (current.breakdown) return outcome ?? this.failed(last, current);
      outcome = { ...this.outcome(current, last, 1), cause: 'rough' };
      if (current.work > budget.total / 25 || pieces >= 512) return outcome;
      last = current;
    }
  }

  private adaptive(level: number, allowance: number, floor?: { share: number; step: number }): ImplicitPass {
    const { analysis, passes } = this;
    const { system, closures } = analysis;
    // The blocks of many fields are costly to factor, which favours more pieces of lower degree.
    const perDigit = system.fields.length > 2 ? 0.9 : 1.4;
    const n = 2 * Math.round((5 + Math.max(...closures[0].orders) - perDigit * Math.log10(level)) / 2);
    const [from, to] = system.model.x;
    const width = Math.max(
      (floor?.share ?? 1e-10) * 0.999 * (to - from),
      1e-12 * Math.max(Math.abs(from), Math.abs(to)),
    );
    const mesher = new Mesher(new PieceBasis(n), {
      width,
      count: Math.ceil(1e6 / (n * system.fields.length) ** 2),
    });
    const { pieces, y } = mesher.start(system, this.ends, Math.max(level / 30, 5e-15));
    const space = new PieceSpace(analysis, mesher, pieces, passes.budget);
    const label = floor ? `at most ${1 / floor.share} pieces` : `local tolerance ${brief(level, 1)}`;
    return passes.march({ space, y }, { local: level, shortestStep: floor?.step }, allowance, label);
  }

  private outcome(fine: ImplicitPass, coarse: ImplicitPass, gain: number): Outcome {
    const rough = this.passes.schedule.rough && !this.analysis.diffusive;

    return {
      ...credited(fine.pass, compare(fine.pass, coarse.pass), rough ? 1 : gain),
      chosen: { scheme: 'legendre-radau', nodes: fine.nodes },
      cause: rough ? 'rough' : undefined,
    };
  }

  /** The finer pass, unless it only ran out of work before it came as far. */
  private failed(coarse: ImplicitPass, fine: ImplicitPass): Outcome {
    const short =
      ['work', 'front'].includes(fine.breakdown ?? '') &&
      fine.pass.snapshots.length < coarse.pass.snapshots.length;
    return short || (fine.breakdown === 'work' && coarse.breakdown)
      ? this.outcome(coarse, fine, 1)
      : this.outcome(fine, coarse, 1);
  }
}
