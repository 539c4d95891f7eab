// The two fractional equations on one time panel of length h, by collocation at its Radau nodes. J and I₁ are the
// panel's matrices of the fractional and the ordinary integral, and a matrix such as U has a row for each time node.
import { inverse, matrix, multiply, type Matrix } from '../../../numerics/dense.ts';
import { constant } from '../../../problem/coefficients.ts';
import type { Model } from '../../../problem/model.ts';
import { coefficientsAt } from '../coefficients.ts';
import { largestOf, plus, row } from '../matrices.ts';
import { endConditions } from './conditions.ts';
import { rampedInitial } from './initial-jumps.ts';
import { Memory } from './memory.ts';
import type { PanelRule } from './panel-rule.ts';
import { PanelSystem } from './panel-system.ts';
import type { Pieces } from './pieces.ts';

export interface PanelEquation {
  initial: Float64Array;
  system: PanelSystem;
  memory: Memory;
  /** Whether an error made at the time t has shrunk by t/t′ at a later t′, or stays. */
  forgets: boolean;
  /** U from the values u at the panel's start, and what the memory is to keep. Undefined if the panel is too long. */
  solve(h: number, times: Float64Array, u: Float64Array, f: Matrix): { u: Matrix; kept: Matrix } | undefined;
}

const MOST_SWEEPS = 30;

/** With u = ψ + J^α v and K = ψ + memory: v = J⁻¹(U − K)/h^α, and v + κ U_x − ν U_xx = f. */
export function diffusionPanels(model: Model, pieces: Pieces, rule: PanelRule): PanelEquation {
  const alpha = constant(model, 'alpha');
  const initial = rampedInitial(model, pieces);
  const coefficients = coefficientsAt(model, pieces.inner);
  const derivative = inverse(rule.integral(alpha));
  const system = new PanelSystem(pieces, derivative, coefficients, endConditions(model));
  const memory = new Memory(rule, alpha, initial.length);
  const [psi, zero] = [repeated(initial, rule.n), matrix(rule.n, initial.length)];

  const solve: PanelEquation['solve'] = (h, times, guess, f) => {
    const k = h ** -alpha;
    const known = plus(psi, 1, memory.recall(h));
    const u = system.factor(k)
      ? system.solve(plus(f, k, multiply(derivative, known)), times, row(zero, 0), guess)
      : undefined;
    return u && { u, kept: plus(zero, k, multiply(derivative, plus(u, -1, known))) };
  };
  return { initial, system, memory, forgets: true, solve };
}

/**
 * With V = u_t, the equation reads J^(1−α) V − V_xx = f − (1 + u) u_x. For W = U − u = h I₁ V that is
 * h^(1−α) I₁ J I₁⁻¹ W − W_xx = h I₁ (f − memory − (1 + U) U_x), and the last term is iterated on.
 */
export function bbmbPanels(model: Model, pieces: Pieces, rule: PanelRule, tolerance: number): PanelEquation {
  const order = 1 - constant(model, 'alpha');
  const ends = endConditions(model);
  const initial = rampedInitial(model, pieces);
  if (ends.length === 0) initial[initial.length - 1] = initial[0];
  const integral = rule.integral(1);
  const derivative = inverse(integral);
  const time = multiply(multiply(integral, rule.integral(order)), derivative);
  const system = new PanelSystem(pieces, time, [initial.map(() => 0), initial.map(() => 1)], ends);
  const memory = new Memory(rule, order, initial.length);
  const zero = matrix(rule.n, initial.length);

  const solve: PanelEquation['solve'] = (h, times, before, f) => {
    if (!system.factor(h ** order)) return undefined;
    const [start, forcing] = [repeated(before, rule.n), plus(f, -1, memory.recall(h))];
    const scale = Math.max(1, largestOf(before));
    for (let sweep = 0, u = start, earlier = Infinity; sweep < MOST_SWEEPS; sweep++) {
      const right = pieces.slopes(u);
      for (let i = 0; i < u.data.length; i++)
        right.data[i] = h * (forcing.data[i] - (1 + u.data[i]) * right.data[i]);
      const w = system.solve(multiply(integral, right), times, before, row(u, rule.n - 1));
      if (!w) return undefined;
      const next = plus(start, 1, w);
      const change = largestOf(plus(next, -1, u).data) / Math.max(scale, largestOf(next.data));
      // Below the tolerance, a change that no longer falls is rounding.
      if (change <= 1e-3 * tolerance || (change <= tolerance && change >= earlier)) {
        return { u: next, kept: plus(zero, 1 / h, multiply(derivative, w)) };
      }
      [u, earlier] = [next, change];
    }
    return undefined;
  };
  return { initial, system, memory, forgets: false, solve };
}

function repeated(values: Float64Array, rows: number): Matrix {
  return matrix(rows, values.length, (_, j) => values[j]);
}
