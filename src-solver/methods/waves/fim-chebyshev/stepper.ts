// Duangpan (2019), chapter 3. With the old level w and the Chebyshev integration matrix A, the new level u solves
//
//   A²(u − w)/dt + N(u) − nu (θ u + (1 − θ) w) − A² f = d1 x + d2,
//   N(u) = A(w u) − A²(w_x u)  (advective)    or    N(u) = A(w u)/2  (flux),
//
// and the boundary values fix d1 and d2. All but N is banded in coefficients, so a step lags N and sweeps, at two
// fast transforms each. Long steps, for which the sweeps stall, are solved as the dense system.
import { chebyshevZerosAxis } from '../../../grid/axes.ts';
import type { TensorGrid } from '../../../grid/grid.ts';
import { tensorGrid } from '../../../grid/nodes.ts';
import { ChebyshevPairTransform } from '../../../numerics/fft.ts';
import type { Model } from '../../../problem/model.ts';
import { initialValues } from '../../../run/sample.ts';
import type { State } from '../../method.ts';
import { EqualSteps } from '../shared/equal-steps.ts';
import { accept, converges } from '../shared/fixed-point.ts';
import { Source, type EndValues } from '../shared/terms.ts';
import { DenseStep } from './dense-step.ts';
import { Helmholtz, integrationWeights } from './helmholtz.ts';
import type { Scheme, Step } from './scheme.ts';

const PATIENCE = { tolerance: 1e-12, sweeps: 60, ratio: 0.7 };

export class IntegratedBurgers extends EqualSteps {
  private readonly grid: TensorGrid;
  private readonly source: Source;
  private readonly transform: ChebyshevPairTransform;
  private readonly weights: Float64Array;
  private readonly old: Step;
  private helmholtz!: Helmholtz;
  private dense?: DenseStep;
  /** The iterate and the next one at the nodes, and the coefficients of its change from w. */
  private readonly u: Float64Array;
  private readonly swept: Float64Array;
  private readonly change: Float64Array;
  /** Two interleaved series on their way through a transform, and a single integral. */
  private readonly pairs: Float64Array;
  private readonly integral: Float64Array;
  /** The first and second backward differences in time, from which a step is predicted. */
  private readonly first: Float64Array;
  private readonly second: Float64Array;

  constructor(
    model: Model,
    private readonly scheme: Scheme,
    private readonly ends: EndValues,
    dt: number,
  ) {
    super(model, dt);
    const { count, interval } = scheme;
    const vector = (): Float64Array => new Float64Array(count);
    this.grid = tensorGrid(chebyshevZerosAxis(interval, count));
    this.source = new Source(model, count);
    this.transform = new ChebyshevPairTransform(count);
    this.weights = integrationWeights(count, interval[1] - interval[0]);
    this.old = { dt, w: vector(), slope: vector(), coefficients: vector(), f: vector(), left: 0, right: 0 };
    [this.u, this.swept, this.change] = [vector(), vector(), vector()];
    this.pairs = new Float64Array(2 * count);
    this.integral = new Float64Array(count + 1);
    [this.first, this.second] = [vector(), vector()];

    initialValues(model, this.grid)[0].forEach((value, k) => (this.pairs[2 * k] = this.old.w[k] = value));
    this.transform.toCoefficients(this.pairs);
    this.change.forEach((_, n) => (this.change[n] = this.pairs[2 * n]));
    this.evaluate();
    this.commit();
  }

  state(): State {
    return { grid: this.grid, values: [this.old.w] };
  }

  protected override prepare(): void {
    const { count, interval, nu, theta } = this.scheme;
    this.old.dt = this.dt;
    this.helmholtz = new Helmholtz(count, interval[1] - interval[0], this.dt, theta * nu);
  }

  protected advance(next: number): void {
    this.gatherData(next);
    if (!converges(this, PATIENCE)) this.solveDensely();
    this.commit();
  }

  private gatherData(next: number): void {
    const { old, source } = this;
    const { theta } = this.scheme;
    old.left = this.ends.left(next);
    old.right = this.ends.right(next);
    if (theta < 1) old.f.set(source.at(this.grid.x.nodes, this.time));
    const f = source.at(this.grid.x.nodes, next);
    for (let k = 0; k < f.length; k++) old.f[k] = theta * f[k] + (1 - theta) * old.f[k];
  }

  /** Solves (B²/dt − θ nu)(u − w) = B² f − N(u) + nu w. Working with the change keeps short steps accurate. */
  sweep(): number {
    const { u, pairs, integral, weights, change } = this;
    const { w, slope, f, coefficients } = this.old;
    const { count, nu, flux } = this.scheme;
    for (let k = 0; k < count; k++) {
      pairs[2 * k] = (flux ? 0.5 : 1) * w[k] * u[k];
      pairs[2 * k + 1] = flux ? f[k] : f[k] + slope[k] * u[k];
    }
    this.transform.toCoefficients(pairs);
    pairs[1] *= 2;
    for (let n = 1; n < count; n++) {
      integral[n] = weights[n] * (pairs[2 * n - 1] - (n + 1 < count ? pairs[2 * n + 3] : 0)) - pairs[2 * n];
    }
    let left = coefficients[0] - coefficients[1];
    let right = coefficients[0] + coefficients[1];
    for (let n = 2; n < count; n++) {
      change[n] = weights[n] * (integral[n - 1] - integral[n + 1]) + nu * coefficients[n];
      left += n & 1 ? -coefficients[n] : coefficients[n];
      right += coefficients[n];
    }
    this.helmholtz.solve(change, this.old.left - left, this.old.right - right);
    return this.evaluate();
  }

  private solveDensely(): void {
    this.dense ??= new DenseStep(this.scheme);
    const solution = this.dense.solve(this.old);
    if (!solution) throw this.unsolvedStep();
    solution.forEach((value, n) => (this.change[n] = value - this.old.coefficients[n]));
    this.evaluate();
  }

  /** Takes w + change to the nodes, and leaves its slope there in `pairs`. Returns how far u has moved. */
  private evaluate(): number {
    const { pairs, change, swept } = this;
    const { coefficients } = this.old;
    const { count, interval } = this.scheme;
    const scale = 4 / (interval[1] - interval[0]);
    for (let n = count - 1, here = 0, above = 0; n >= 0; n--) {
      const c = coefficients[n] + change[n];
      const below = above + scale * n * c;
      pairs[2 * n] = c;
      pairs[2 * n + 1] = above = here;
      here = below;
    }
    pairs[1] /= 2;
    this.transform.toValues(pairs);
    for (let k = 0; k < count; k++) swept[k] = pairs[2 * k];
    return accept(this.u, swept);
  }

  /** Makes u the old level, and extrapolates it by a cubic: with short steps, one sweep then suffices. */
  private commit(): void {
    const { u, pairs, change, first, second } = this;
    const { w, slope, coefficients } = this.old;
    for (let k = 0; k < u.length; k++) {
      const rise = u[k] - w[k];
      const bend = rise - first[k];
      const twist = bend - second[k];
      first[k] = rise;
      second[k] = bend;
      w[k] = u[k];
      u[k] += rise + bend + twist;
      slope[k] = pairs[2 * k + 1];
      coefficients[k] += change[k];
    }
  }
}
