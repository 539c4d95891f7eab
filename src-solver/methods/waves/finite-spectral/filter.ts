// The filter that damps the sawtooth of the third derivative. u*_i is the value at node i of the quintic that fits
// u and u_x at both neighbours, and u_x and u_xx at the node. With p = x_{i+1} − x_i, m = x_i − x_{i−1}, s = p + m:
//
//   (3m² − 4mp + 3p²) u*_i = [m⁴(3m + 5p) u_{i+1} + p⁴(3p + 5m) u_{i−1}]/s³ + [m p⁴ u_x,i−1 − p m⁴ u_x,i+1]/s²
//                            + 2mp(p − m) u_x,i − m²p² u_xx,i / 2
//
// The filtered value is (u + u*)/2. It is linear in u, so it is one stencil of nine nodes.
import { firstOf, weigh, type Stencils } from './stencils.ts';

const WIDTH = 9;

function startOf(i: number, n: number): number {
  return i < 4 ? 0 : i + 4 >= n ? n - WIDTH : i - 4;
}

export class Filter {
  private readonly weights: Float64Array;
  private readonly before: Float64Array;

  constructor(private readonly n: number) {
    this.weights = new Float64Array(WIDTH * n);
    this.before = new Float64Array(n);
  }

  build(x: Float64Array, { derivatives: [slope, curvature] }: Stencils): void {
    const { n, weights } = this;
    weights.fill(0);
    for (let i = 1; i < n - 1; i++) {
      const p = x[i + 1] - x[i];
      const m = x[i] - x[i - 1];
      const scale = 0.5 / (3 * m * m - 4 * m * p + 3 * p * p);
      const ahead = (scale * m * m * m * m) / ((p + m) * (p + m));
      const behind = (scale * p * p * p * p) / ((p + m) * (p + m));
      const row = WIDTH * i - startOf(i, n);
      weights[row + i] = 0.5;
      weights[row + i + 1] = (ahead * (3 * m + 5 * p)) / (p + m);
      weights[row + i - 1] = (behind * (3 * p + 5 * m)) / (p + m);
      this.add(row, slope, i - 1, m * behind);
      this.add(row, slope, i + 1, -p * ahead);
      this.add(row, slope, i, 2 * scale * m * p * (p - m));
      this.add(row, curvature, i, -0.5 * scale * m * m * p * p);
    }
  }

  private add(row: number, derivative: Float64Array, node: number, factor: number): void {
    const first = row + firstOf(node, this.n);
    for (let j = 0; j < 7; j++) this.weights[first + j] += factor * derivative[7 * node + j];
  }

  apply(u: Float64Array): void {
    const { n, weights, before } = this;
    before.set(u);
    for (let i = 1, row = WIDTH; i < n - 1; i++, row += WIDTH) {
      const k = startOf(i, n);
      u[i] =
        weigh(weights, row, before, k) +
        (weights[row + 7] * before[k + 7] + weights[row + 8] * before[k + 8]);
    }
  }
}
