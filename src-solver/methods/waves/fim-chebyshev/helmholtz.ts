// The linear part of a step, in Chebyshev coefficients. Integration is the tridiagonal map
//
//   (Bc)_n = q (γ c_{n−1} − c_{n+1}) / n,    q = length/4, γ = 2 for n = 1 and otherwise 1,
//
// and the two constants of integration absorb rows 0 and 1. What remains of (B²/dt − diffusion) c = g couples only
// every second coefficient, so the even and the odd ones each solve a tridiagonal system with one end condition.

/** The weights q/n of B. */
export function integrationWeights(count: number, length: number): Float64Array {
  return Float64Array.from({ length: count }, (_, n) => (n ? length / (4 * n) : 0));
}

export class Helmholtz {
  /** Row n, once those above it are eliminated: c_n = alpha_n c_{n−2} + g_n / p_n − carry_n β_{n+2}. */
  private readonly alpha: Float64Array;
  private readonly inversePivot: Float64Array;
  private readonly carry: Float64Array;
  /** The even and the odd solution for g = 0, each scaled to 1 at the right end. */
  private readonly free: Float64Array;

  constructor(count: number, length: number, dt: number, diffusion: number) {
    const [alpha, inversePivot, carry, free] = Array.from({ length: 4 }, () => new Float64Array(count));
    const scale = (length / 4) ** 2 / dt;
    for (let n = count - 1; n >= 2; n--) {
      const lo = scale / (n * (n - 1));
      const hi = n === count - 1 ? 0 : scale / (n * (n + 1));
      inversePivot[n] = 1 / (-lo - hi - diffusion + hi * (alpha[n + 2] ?? 0));
      alpha[n] = -(n === 2 ? 2 : 1) * lo * inversePivot[n];
      carry[n] = hi * inversePivot[n];
    }
    const sums = [0, 0];
    for (let n = 0; n < count; n++) sums[n % 2] += free[n] = n < 2 ? 1 : alpha[n] * free[n - 2];
    [this.alpha, this.inversePivot, this.carry] = [alpha, inversePivot, carry];
    this.free = free.map((value, n) => value / sums[n % 2]);
  }

  /** Replaces g by the coefficients of the solution with these values at the ends. */
  solve(g: Float64Array, left: number, right: number): void {
    this.solveParity(g, 0, (right + left) / 2);
    this.solveParity(g, 1, (right - left) / 2);
  }

  private solveParity(g: Float64Array, parity: number, total: number): void {
    const { alpha, inversePivot, carry, free } = this;
    const top = g.length - 1 - ((g.length - 1 - parity) & 1);
    for (let n = top, beta = 0; n >= 2; n -= 2) g[n] = beta = g[n] * inversePivot[n] - carry[n] * beta;
    g[parity] = 0;
    for (let n = parity + 2, c = 0; n <= top; n += 2) total -= g[n] = c = alpha[n] * c + g[n];
    for (let n = parity; n <= top; n += 2) g[n] += total * free[n];
  }
}
