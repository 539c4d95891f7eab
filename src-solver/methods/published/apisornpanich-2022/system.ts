// The linear system of a line step, for the change δ of the discharge and the numbers σ and r:
//
//     A(δ + τ force + θτ gs·e) + τ(flux + αe + βδ) + r = 0,    e = σw − θτDδ,    q + δ = 0 at both ends.
import {
  chebyshevPoints,
  differentiationMatrices,
  integrationMatrix,
  interpolationMatrix,
} from '../../../numerics/chebyshev.ts';
import type { Algebra } from '../../../numerics/algebra.ts';
import { matrix, multiply, FixedMatrix, type Matrix } from '../../../numerics/dense.ts';
import { RealFft } from '../../../numerics/fft.ts';
import type { Interval } from '../../../numerics/interval.ts';
import { Kernel } from '../../../numerics/kernel.ts';
import code from './generated/system.ts';

export type LineTerms = Record<'tau' | 'theta', number> &
  Record<'gs' | 'alpha' | 'beta' | 'flux' | 'force' | 'q', Float64Array>;

/** The Chebyshev zeros between two walls. */
export interface WalledLine {
  interval: Interval;
  n: number;
  /** Whether it has so many nodes that transforms beat matrices. */
  long: boolean;
  x: Float64Array;
  w: Float64Array;
  /** Values → the values at the two walls. */
  ends: Matrix;
  derivative: { apply(values: Float64Array, out: Float64Array): void };
}

const LONG = 180;

export function lineOf(interval: Interval, n: number): WalledLine {
  const sines = Float64Array.from({ length: n }, (_, k) => Math.sin((Math.PI * (k + 0.5)) / n));
  const long = n >= LONG;
  return {
    interval,
    n,
    long,
    x: chebyshevPoints('zeros', n, interval),
    w: sines.map((sine, k) => (-1) ** k / sine),
    ends: interpolationMatrix('zeros', n, interval, interval),
    derivative: long
      ? transformDerivative(interval, sines)
      : new FixedMatrix(differentiationMatrices('zeros', n, interval, 1)[0]),
  };
}

/** With x = −cos φ, the values and their mirror image are periodic in φ, and are differentiated by an FFT. */
function transformDerivative([a, b]: Interval, sines: Float64Array): WalledLine['derivative'] {
  const n = sines.length;
  const [fft, mirrored, spectrum] = [
    new RealFft(2 * n),
    new Float64Array(2 * n),
    new Float64Array(2 * n + 2),
  ];
  const scales = sines.map((sine) => 2 / ((b - a) * sine));
  return {
    apply(values, out) {
      for (let k = 0; k < n; k++) mirrored[k] = mirrored[2 * n - 1 - k] = values[k] - values[0];
      fft.forward(mirrored, spectrum);
      for (let m = 0; m < n; m++) {
        const re = spectrum[2 * m];
        spectrum[2 * m] = -m * spectrum[2 * m + 1];
        spectrum[2 * m + 1] = m * re;
      }
      fft.inverse(spectrum.fill(0, 2 * n), mirrored);
      for (let k = 0; k < n; k++) out[k] = scales[k] * mirrored[k];
    },
  };
}

/** The functions of system.as.ts. */
interface LineKernel extends Pick<Algebra, 'factor' | 'solve'> {
  addScaledRows(n: number, stride: number, out: number, rows: number, scales: number): void;
}

const kernel = new Kernel<LineKernel>(code);

/** Solves the system by LU. Its matrices have a border for σ, r and the walls, and lie in a kernel's memory. */
export class DenseSystem {
  private readonly integrate: FixedMatrix;
  private readonly derivative: Matrix;
  private readonly exports: LineKernel;
  /** A row's length in memory: even, and no power of two, at which rows would evict each other from the cache. */
  private readonly stride: number;
  private readonly memory: Record<'a' | 'd' | 'e' | 'system' | 'right' | 'scales' | 'pivots', Float64Array>;
  /** E = A diag(gs) D, which a level bed lacks, and m = A(gs·w) for each line's bed. */
  private readonly beds = new Map<Float64Array, { e?: Float64Array; m: Float64Array }>();

  constructor(private readonly line: WalledLine) {
    const { interval, n, ends } = line;
    this.integrate = new FixedMatrix(integrationMatrix('zeros', n, interval));
    [this.derivative] = differentiationMatrices('zeros', n, interval, 1);
    const stride = (this.stride = 4 * Math.ceil(n / 4) + 2);
    const size = (n + 2) * stride;
    const { exports, heap } = kernel.instantiate(4 * size + 3 * stride);
    const [a, d, e, system] = [0, 1, 2, 3].map((k) => heap.subarray(k * size, (k + 1) * size));
    const [right, scales, pivots] = [0, 1, 2].map((k) =>
      heap.subarray(4 * size + k * stride).subarray(0, n + 2),
    );
    this.exports = exports;
    this.memory = { a, d, e, system, right, scales, pivots };
    a.set(this.padded(this.integrate.matrix));
    a.set(this.padded(ends), n * stride);
    for (let i = 0; i < n; i++) a[i * stride + n + 1] = 1;
    d.set(this.padded(this.derivative));
  }

  /** Writes δ to `change`, and returns σ. */
  solve({ tau, theta, gs, alpha, beta, flux, force, q }: LineTerms, change: Float64Array): number {
    const { exports, stride } = this;
    const { a, d, e, system, right, scales, pivots } = this.memory;
    const { n, w, ends } = this.line;
    const bed = this.bedOf(gs);
    this.integrate.apply(force, change);
    system.set(a);
    right[n] = right[n + 1] = 0;
    for (let i = 0; i < n; i++) {
      scales[i] = -theta * tau * tau * alpha[i];
      system[i * stride + i] += tau * beta[i];
      system[i * stride + n] = tau * (alpha[i] * w[i] + theta * bed.m[i]);
      right[i] = -tau * (change[i] + flux[i]);
      right[n] -= ends.data[i] * q[i];
      right[n + 1] -= ends.data[n + i] * q[i];
    }
    const at = system.byteOffset;
    exports.addScaledRows(n, 8 * stride, at, d.byteOffset, scales.byteOffset);
    if (bed.e) {
      e.set(bed.e);
      exports.addScaledRows(n, 8 * stride, at, e.byteOffset, scales.fill(-((theta * tau) ** 2)).byteOffset);
    }
    if (exports.factor(n + 2, at, 8 * stride, pivots.byteOffset))
      exports.solve(n + 2, at, 8 * stride, pivots.byteOffset, right.byteOffset);
    else right.fill(NaN);
    for (let i = 0; i < n; i++) change[i] = right[i];
    return right[n];
  }

  private bedOf(gs: Float64Array): { e?: Float64Array; m: Float64Array } {
    const known = this.beds.get(gs);
    if (known) return known;
    const { n, w } = this.line;
    const scaled = matrix(n, n, (i, j) => gs[i] * this.derivative.data[i * n + j]);
    const bed = {
      e: gs.some(Boolean) ? this.padded(multiply(this.integrate.matrix, scaled)) : undefined,
      m: this.integrate.apply(gs.map((value, i) => value * w[i])),
    };
    this.beds.set(gs, bed);
    return bed;
  }

  private padded({ rows, columns, data }: Matrix): Float64Array {
    return matrix(rows, this.stride, (i, j) => (j < columns ? data[i * columns + j] : 0)).data;
  }
}
