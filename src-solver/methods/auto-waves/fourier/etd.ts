// The fourth-order exponential Runge–Kutta scheme of Krogstad (2005), Generalized integrating factor methods for
// stiff PDEs. With z = hL, φ_k at z, ψ_k at z/2, and n_i = h W n at the stages:
//   A = e^{z/2} v + ψ1 n1/2          B = A + ψ2 (n2 − n1)          C = e^z v + φ1 n1 + 2 φ2 (n3 − n1)
//   v ← e^z v + (φ1 − 3φ2 + 4φ3) n1 + (2φ2 − 4φ3)(n2 + n3) + (4φ3 − φ2) n4
import { phiFunctions } from '../../../numerics/small-complex.ts';
import type { Budget } from '../budget.ts';
import { addApplied, combination, mapModes, product, type ModeMatrix } from './mode-matrix.ts';
import type { Semilinear } from './semilinear.ts';

type Weights = { h: number } & Record<
  'half' | 'whole' | 'a1' | 'b2' | 'c1' | 'c3' | 'v1' | 'v23' | 'v4',
  ModeMatrix
>;

const STEP_SIZES_KEPT = 3;

export class Etd {
  private readonly known: Weights[] = [];
  private readonly stage: Float64Array[];
  private readonly n: Float64Array[][];

  constructor(
    private readonly problem: Semilinear,
    private readonly budget: Budget,
  ) {
    this.stage = problem.spectra();
    this.n = [0, 1, 2].map(() => problem.spectra(problem.split.forced.length));
  }

  /** The work of one step. */
  get cost(): number {
    const { cost, modes, linear, weights, system } = this.problem;
    return 4 * cost + modes.count * 1.5 * (2 * linear.length + 7 * weights.length + 4 * system.fields.length);
  }

  /** out ← the solution a time h after v. */
  advance(v: Float64Array[], t: number, h: number, out: Float64Array[]): void {
    const { problem, stage } = this;
    const [n1, n2, n3] = this.n;
    const w = this.weightsFor(h);
    problem.remainders(v, t, n1);
    for (const spectrum of stage) spectrum.fill(0);
    addApplied(stage, w.half, v);
    addApplied(stage, w.a1, n1);
    problem.remainders(stage, t + h / 2, n2);
    combine(n3, n2, -1, n1);
    addApplied(stage, w.b2, n3);
    problem.remainders(stage, t + h / 2, n3);
    for (const spectrum of out) spectrum.fill(0);
    addApplied(out, w.whole, v);
    stage.forEach((spectrum, field) => spectrum.set(out[field]));
    addApplied(stage, w.c1, n1);
    addApplied(stage, w.c3, n3);
    combine(n2, n2, 1, n3);
    problem.remainders(stage, t + h, n3);
    addApplied(out, w.v1, n1);
    addApplied(out, w.v23, n2);
    addApplied(out, w.v4, n3);
    this.budget.spend(this.cost);
  }

  private weightsFor(h: number): Weights {
    for (const weights of this.known) if (Math.abs(weights.h - h) <= 1e-12 * h) return weights;
    const { linear, weights, system, modes } = this.problem;
    const shape: [number, number] = [system.fields.length, 2 * modes.count];
    const [[half, psi1, psi2], [whole, phi1, phi2, phi3]] = [h / 2, h].map((step) =>
      mapModes(combination([step, linear]), shape, 4, phiFunctions),
    );
    const weigh = (...parts: [number, ModeMatrix][]): ModeMatrix =>
      product(combination([h, combination(...parts)]), weights);
    const made: Weights = {
      h,
      half,
      whole,
      a1: weigh([0.5, psi1]),
      b2: weigh([1, psi2]),
      c1: weigh([1, phi1], [-2, phi2]),
      c3: weigh([2, phi2]),
      v1: weigh([1, phi1], [-3, phi2], [4, phi3]),
      v23: weigh([2, phi2], [-4, phi3]),
      v4: weigh([-1, phi2], [4, phi3]),
    };
    // The first size is the usual one, and stays.
    this.known.splice(1, this.known.length < STEP_SIZES_KEPT ? 0 : 1);
    this.known.push(made);
    this.budget.spend(modes.count * 600 * (whole.length ** 2 / system.fields.length));
    return made;
  }
}

/** out ← a + factor·b. */
function combine(out: Float64Array[], a: Float64Array[], factor: number, b: Float64Array[]): void {
  for (let f = 0; f < out.length; f++) {
    const [sum, first, second] = [out[f], a[f], b[f]];
    for (let k = 0; k < sum.length; k++) sum[k] = first[k] + factor * second[k];
  }
}
