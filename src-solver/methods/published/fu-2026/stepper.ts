// Fu, Gao, Hu and Weng (2026): collocation at the Chebyshev–Lobatto points, and the implicit midpoint rule. With
// U = (u_old + u_new)/2 for each field p, the interior rows are
//
//   (I − (dt nu/2) D²) U_p = u_old − (dt/2)(Σ_q speed_pq · D U_q − f),
//
// where each speed is linear in the fields, and the end rows hold the boundary values. A sweep lags the whole
// sum, so the constant matrix is inverted once. Where that fails, a sweep lags only the speeds, as in the paper.
import { chebyshevLobattoAxis } from '../../../grid/axes.ts';
import { tensorGrid } from '../../../grid/nodes.ts';
import { differentiationMatrices } from '../../../numerics/chebyshev.ts';
import { inverse, matrix, FixedMatrix, type Matrix } from '../../../numerics/dense.ts';
import { Lu } from '../../../numerics/lu.ts';
import type { Model } from '../../../problem/model.ts';
import { accept, converges, passMidpoint } from '../shared/fixed-point.ts';
import type { NodesAndStep } from '../shared/options.ts';
import type { EndValues } from '../shared/terms.ts';
import { factorsOf, Fields, MidpointSteps } from './midpoint.ts';

const FAST = { tolerance: 1e-13, sweeps: 50, ratio: 1 };
const DENSE = { tolerance: 1e-13, sweeps: 200, ratio: 100 };

/** A term factor · (field `by`) · (field `of`)_x in the equation of field `row`. */
type Product = [row: number, factor: number, by: number, of: number];

function productsOf(model: Model): Product[] {
  return factorsOf(model)
    .flatMap(([own, shared], p): Product[] => [
      [p, own, p, p],
      [p, shared, 0, 1],
      [p, shared, 1, 0],
    ])
    .filter(([, factor]) => factor !== 0);
}

export class Collocation extends MidpointSteps {
  private readonly products: Product[];
  private readonly first: FixedMatrix;
  private readonly second: Matrix;
  private readonly slope: Fields;
  private linear!: Matrix;
  private linearInverse!: FixedMatrix;
  private dense?: { system: Matrix; lu: Lu };

  constructor(model: Model, { nodes: [n], dt }: NodesAndStep, ends: EndValues[]) {
    super(model, tensorGrid(chebyshevLobattoAxis(model.x, [n])), dt, ends);
    this.products = productsOf(model);
    const [first, second] = differentiationMatrices('lobatto', n, model.x, 2);
    this.first = new FixedMatrix(first);
    this.second = second;
    this.slope = new Fields(ends.length, n);
  }

  protected override prepare(): void {
    const { n, dt, nu, second } = this;
    this.linear = matrix(
      n,
      n,
      (i, j) => Number(i === j) - (i % (n - 1) ? ((dt * nu) / 2) * second.data[i * n + j] : 0),
    );
    this.linearInverse = new FixedMatrix(inverse(this.linear));
  }

  protected advance(next: number): void {
    this.load(next);
    const u = this.u.all;
    const middle = this.middle.all;
    if (!converges(this, FAST)) {
      middle.set(u);
      if (!converges({ sweep: () => this.sweepDensely() }, DENSE)) throw this.unsolvedStep();
    }
    passMidpoint(u, middle);
  }

  sweep(): number {
    const { n, middle, slope, right } = this;
    middle.each.forEach((values, q) => this.first.apply(values, slope.each[q]));
    right.all.set(this.known.all);
    for (const [row, factor, by, of] of this.products) {
      const out = right.each[row];
      const speed = middle.each[by];
      const derivative = slope.each[of];
      const scale = (factor * this.dt) / 2;
      for (let i = 1; i < n - 1; i++) out[i] -= scale * speed[i] * derivative[i];
    }
    for (const values of right.each) this.linearInverse.apply(values, values);
    return accept(middle.all, right.all);
  }

  private sweepDensely(): number {
    const { n, middle, right, linear } = this;
    const size = middle.all.length;
    const { system, lu } = (this.dense ??= { system: matrix(size, size), lu: new Lu(size) });
    system.data.fill(0);
    for (let k = 0; k < size; k++) {
      const i = k % n;
      system.data.set(linear.data.subarray(i * n, i * n + n), k * size + k - i);
    }
    const d = this.first.matrix.data;
    for (const [row, factor, by, of] of this.products) {
      for (let i = 1; i < n - 1; i++) {
        const speed = ((factor * this.dt) / 2) * middle.each[by][i];
        for (let j = 0, k = (row * n + i) * size + of * n; j < n; j++, k++)
          system.data[k] += speed * d[i * n + j];
      }
    }
    if (!lu.factor(system)) return NaN;
    right.all.set(this.known.all);
    lu.solve(right.all);
    return accept(middle.all, right.all);
  }
}
