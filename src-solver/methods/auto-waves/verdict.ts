// Tells the run how accurate the result is, and why it is no better.
import { compileLoop } from '../../formula/compile.ts';
import { constantOf } from '../../formula/expr.ts';
import { derivative } from '../../grid/derivative.ts';
import { coordinates } from '../../grid/nodes.ts';
import { brief, describePoint } from '../../problem/spelling.ts';
import type { Conclusion, Pass, Run, Snapshot } from '../method.ts';
import { ILL_POSED, illPosedPoint } from './analysis/growth.ts';
import { indices, termsIn, type System } from './analysis/system.ts';
import { isWhole, roundingOf, scaleOf, spread, type Comparison } from './comparison.ts';

export interface Outcome {
  pass: Pass;
  estimate: number;
  /** The estimate at some times. */
  history: Comparison['history'];
  chosen?: Conclusion['chosen'];
  /** What the search knows of why it could do no better. */
  cause?: keyof typeof CAUSES;
}

const CAUSES = {
  rough:
    'The data are rough: they have a jump or a kink, do not join smoothly across a periodic side, or disagree with the boundary conditions. That slows convergence; smooth data would do better.',
  corners:
    'The solution is not smooth enough, as happens at a corner where the data of two sides and the equation do not fit together, or it has a layer too thin for the finest grid.',
  unresolved: 'The solution has detail too fine for the finest grid that the limit on work allows.',
  work: 'A finer pass would exceed the limit on work. Shorten the time span, or ask for a looser tolerance.',
  rounding: 'Rounding errors allow no more. Ask for a looser tolerance.',
};

/** The outcome of a pass whose error is taken to be `gain` times below its difference from a coarser one. */
export function credited(pass: Pass, { difference, history }: Comparison, gain: number, least = 0): Outcome {
  return {
    pass,
    estimate: Math.max(difference / gain, least, roundingOf(pass)),
    history: history.map((entry) => ({ ...entry, difference: entry.difference / gain })),
  };
}

export function deliver(system: System, outcome: Outcome, tolerance: number, run: Run): void {
  const { chosen, history } = outcome;
  const pass = whileWellPosed(system, outcome.pass);
  if (pass.failure) {
    // Close to a singularity the error is large whatever the method, so the last tenth is left out.
    const [first, last] = [pass.snapshots[0]?.t, pass.snapshots.at(-1)?.t ?? NaN];
    const trusted = history.filter(({ t }) => t <= first + 0.9 * (last - first));
    const error = Math.max(
      0,
      ...trusted.map(({ difference }) => difference),
      trusted.length ? roundingOf(pass) : 0,
    );
    const accuracy = trusted.length
      ? ` Up to t = ${brief(trusted[trusted.length - 1].t, 4)} the estimated error is ${brief(error, 2)}.`
      : '';
    const estimatedError = Math.max(
      error,
      ...history.filter(({ t }) => t <= last).map(({ difference }) => difference),
    );
    run.conclude({
      pass: { ...pass, failure: pass.failure + accuracy },
      chosen,
      estimatedError: history.length ? estimatedError : scaleOf(pass),
    });
    return;
  }
  const goal = tolerance * scaleOf(pass);
  const shortfall =
    outcome.estimate <= goal
      ? undefined
      : `The tolerance ${brief(tolerance)} was not met: the estimated error is ${brief(outcome.estimate, 2)}. ${causeOf(outcome, goal)}`;
  run.conclude({ pass, chosen, estimatedError: outcome.estimate, shortfall });
}

function causeOf({ pass, estimate, history, cause }: Outcome, goal: number): string {
  const early = history[Math.floor(history.length / 8)]?.difference ?? estimate;
  const middle = history[history.length >> 1]?.difference ?? estimate;
  const until = (level: number): string => {
    const count = history.findIndex(({ difference }) => difference > level);
    return count > 0
      ? ` The error is below ${brief(level, 2)} up to t = ${brief(history[count - 1].t, 4)}.`
      : '';
  };
  const amplified = estimate > 1e4 * Math.max(early, roundingOf(pass) / 100);
  // Sensitivity shows as steady growth, or as errors as large as the solution.
  if (amplified && (estimate > 0.01 * scaleOf(pass) || (!cause && middle > 10 * early))) {
    const advice = until(goal) + (estimate > 1e-2 && goal < 1e-3 ? until(1e-3) : '');
    return `Small errors grow exponentially: the solution is chaotic or unstable, and no method can follow it point by point for long.${advice}`;
  }
  return CAUSES[estimate < 300 * roundingOf(pass) ? 'rounding' : (cause ?? 'work')] + until(goal);
}

/** The pass up to the first frame at which the equations are ill-posed, as when a diffusivity turns negative. */
function whileWellPosed(system: System, pass: Pass): Pass {
  const { slopes, model } = system;
  const scalar = system.fields.length === 1;
  if (
    slopes.every(
      ({ term, expr }) => constantOf(expr) !== undefined || term.x + term.y + 2 * term.t < (scalar ? 2 : 1),
    )
  )
    return pass;
  const exprs = slopes.map(({ expr }) => expr);
  const terms = termsIn(exprs, system.fields);
  const loop = compileLoop(exprs, [...terms.map(({ name }) => name), 'x', 'y'], ['t']);
  const faultIn = ({ grid, values, t }: Snapshot): string | undefined => {
    const { x, y } = coordinates(grid);
    const inputs = terms.map((term) => {
      let array = (!term.t && values[term.field]) || new Float64Array(x.length);
      for (let k = 0; k < term.x + term.y; k++) array = derivative(grid, array, k < term.x ? 'x' : 'y');
      return array;
    });
    const outputs = exprs.map(() => new Float64Array(x.length));
    loop(outputs, [...inputs, x, y ?? x], [t]);
    const nodes = spread(indices(x.length), scalar ? 200 : 11);
    const node =
      nodes[
        illPosedPoint(
          system,
          nodes.map((k) => outputs.map((output) => output[k])),
        )
      ];
    return node === undefined ? undefined : describePoint({ x: x[node], y: y?.[node], t });
  };
  const frames = pass.snapshots.slice(1).filter(isWhole);
  const late = spread(frames, model.y ? 4 : 8).find(faultIn);
  if (!late) return pass;
  const first = frames.find(faultIn) ?? late;
  const before = ({ t }: Snapshot): boolean => t < first.t;
  return {
    ...pass,
    snapshots: pass.snapshots.filter(before),
    landings: pass.landings.filter(before),
    failure: `The problem becomes ill-posed at ${faultIn(first)}: ${ILL_POSED}`,
  };
}
