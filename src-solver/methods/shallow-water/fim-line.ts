// One implicit step along a line between two walls (Apisornpanich 2022). With q = hu, the bed slope s and the
// integration matrix A, the new values h⁺ and q⁺ solve
//
//     A(h⁺ − h) + τ(θq⁺ + (1 − θ)q) + r₁ = 0,    q⁺ = 0 at both ends,
//     A(q⁺ − q) + τ(αh⁺ + βq⁺ + γ) + τgA s(θh⁺ + (1 − θ)h) + r₂ = 0,
//
// where αh⁺ + βq⁺ + γ is the linearised momentum flux. The first equation gives h⁺ = h* − θτDq⁺ + σw, with
// h* = h − (1 − θ)τDq and w a multiple of T_M′. That leaves M + 2 unknowns: q⁺, σ and r₂.
import type { Interval } from '../../grid/grid.ts';
import { differentiationMatrices, integrationMatrix, interpolationMatrix } from '../../numerics/chebyshev.ts';
import { matrix, multiply, Operator, type Matrix } from '../../numerics/dense.ts';
import { Lu } from '../../numerics/lu.ts';

/** `printed` is the thesis's flux gh·h⁺/2 + u·q⁺. Direction by direction that is unstable over a bump. */
export type Linearisation = 'printed' | 'jacobian' | 'midpoint';

/** The bed along one line: gs, E = gA diag(s) D and m = gA(s w). A flat bed has no E. */
export interface Bed {
  gs: Float64Array;
  e?: Float64Array;
  m: Float64Array;
}

export class FimLine {
  private readonly a: Operator;
  private readonly d: Operator;
  private readonly w: Float64Array;
  private readonly theta: number;
  private readonly system: Matrix;
  private readonly lu: Lu;
  private readonly right: Float64Array;
  private readonly newQ: Float64Array;
  private readonly newH: Float64Array;
  private readonly work: Float64Array;

  constructor(
    interval: Interval,
    readonly n: number,
    private readonly g: number,
    private readonly linearisation: Linearisation,
  ) {
    this.a = new Operator(integrationMatrix('zeros', n, interval));
    this.d = new Operator(differentiationMatrices('zeros', n, interval, 1)[0]);
    this.w = Float64Array.from({ length: n }, (_, k) => (-1) ** k / Math.sin((Math.PI * (k + 0.5)) / n));
    this.theta = linearisation === 'midpoint' ? 0.5 : 1;
    const ends = interpolationMatrix('zeros', n, interval, interval).data;
    this.system = matrix(n + 2, n + 2, (i, j) =>
      i < n ? Number(j === n + 1) : j < n ? ends[(i - n) * n + j] : 0,
    );
    this.lu = new Lu(n + 2);
    this.right = new Float64Array(n + 2);
    this.newQ = this.right.subarray(0, n);
    this.newH = new Float64Array(n);
    this.work = new Float64Array(n);
  }

  /** The slope is taken as −(H²/2)_x/H from the depth H of still water, which the scheme then keeps still. */
  bed(stillDepth: Float64Array): Bed {
    const { n, a, d, g } = this;
    const pressure = stillDepth.map((depth) => (g * (depth * depth - stillDepth[0] ** 2)) / 2);
    const gs = d.apply(pressure).map((slope, i) => -slope / stillDepth[i]);
    const sloped = (i: number, j: number): number => gs[i] * d.matrix.data[i * n + j];
    const e = gs.some(Boolean) ? multiply(a.matrix, matrix(n, n, sloped)).data : undefined;
    return { gs, e, m: a.apply(gs.map((value, i) => value * this.w[i])) };
  }

  /** Advances h and q in place, and carries the discharge p across the line along with them. */
  step(tau: number, bed: Bed, h: Float64Array, q: Float64Array, p?: Float64Array): void {
    const { n, theta, right, newH, newQ, work } = this;
    this.d.apply(q, work);
    for (let i = 0; i < n; i++) {
      newH[i] = h[i] - (1 - theta) * tau * work[i];
      work[i] = q[i] - tau * bed.gs[i] * (theta * newH[i] + (1 - theta) * h[i]);
    }
    this.a.apply(work, newQ);
    right.fill(0, n);
    for (let i = 0; i < n; i++) this.assembleRow(i, tau, bed, h[i], q[i] / h[i]);
    if (this.lu.factor(this.system)) this.lu.solve(right);
    else right.fill(NaN);
    this.d.apply(newQ, work);
    for (let i = 0; i < n; i++) newH[i] += right[n] * this.w[i] - theta * tau * work[i];
    if (p) this.carry(tau, h, q, p);
    h.set(newH);
    q.set(newQ);
  }

  private assembleRow(i: number, tau: number, { e, m }: Bed, h: number, u: number): void {
    const { n, g, theta, linearisation } = this;
    const alpha = linearisation === 'printed' ? (g * h) / 2 : theta * (g * h - u * u);
    const beta = linearisation === 'jacobian' ? 2 * u : u;
    const gamma =
      linearisation === 'printed' ? 0 : linearisation === 'jacobian' ? (-g * h * h) / 2 : (h * u * u) / 2;
    const a = this.a.matrix.data;
    const d = this.d.matrix.data;
    const system = this.system.data;
    const ofD = theta * tau * tau * alpha;
    const ofE = theta * theta * tau * tau;
    const row = i * (n + 2);
    for (let at = row, k = i * n; at < row + n; at++, k++) system[at] = a[k] - ofD * d[k];
    if (e) for (let at = row, k = i * n; at < row + n; at++, k++) system[at] -= ofE * e[k];
    system[row + i] += tau * beta;
    system[row + n] = tau * (alpha * this.w[i] + theta * m[i]);
    this.right[i] -= tau * (alpha * this.newH[i] + gamma);
  }

  /** p_t + (u p)_x = 0, explicitly: by Euler's step, or by the midpoint rule. */
  private carry(tau: number, h: Float64Array, q: Float64Array, p: Float64Array): void {
    const { n, d, newH, newQ, work } = this;
    if (this.linearisation === 'midpoint') {
      for (let i = 0; i < n; i++) work[i] = (p[i] * q[i]) / h[i];
      d.apply(work, work);
      for (let i = 0; i < n; i++)
        work[i] = ((p[i] - (tau / 2) * work[i]) * (q[i] + newQ[i])) / (h[i] + newH[i]);
    } else {
      for (let i = 0; i < n; i++) work[i] = (p[i] * newQ[i]) / h[i];
    }
    d.apply(work, work);
    for (let i = 0; i < n; i++) p[i] -= tau * work[i];
  }
}
