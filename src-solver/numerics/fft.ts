// Discrete Fourier transforms with NumPy's conventions: X_k = Σ x_j exp(−2πijk/n), and the inverse divides by n.
// Complex arrays are interleaved (re, im). Any length will do; those with only small prime factors are fast.
import { Arena, Resident } from './arena.ts';
import code from './generated/fft.ts';
import { Kernel } from './kernel.ts';

type Transform = (n: number, table: number, x: number, work: number) => void;
type Transforms = Record<
  'forward' | 'inverse' | 'forwardReal' | 'inverseReal' | 'toCoefficients' | 'toValues',
  Transform
>;

const arena = new Arena(new Kernel<Transforms>(code));

/** The table that fft.as.ts describes, with `extra` entries `turn`/n apart, and two arrays of `size` numbers. */
function plan(n: number, size: number, extra = 0, turn = 0): Resident<Transforms> {
  const count = n + extra;
  const table = new Float64Array(4 * count);
  for (let k = 0; k < count; k++) {
    const angle = (k < n ? 2 * Math.PI * (2 * k > n ? k - n : k) : turn * (k - n)) / n;
    table[4 * k] = table[4 * k + 1] = Math.cos(angle);
    table[4 * k + 2] = Math.sin(angle);
    table[4 * k + 3] = -table[4 * k + 2];
  }
  return new Resident(arena, table, [size, size]);
}

function run(
  resident: Resident<Transforms>,
  transform: Transform,
  n: number,
  input: Float64Array,
): Float64Array {
  const { copy, work } = resident;
  work[0].set(input);
  transform(n, copy.byteOffset, work[0].byteOffset, work[1].byteOffset);
  return work[0];
}

/** Transforms n complex numbers in place. */
export class Fft {
  private readonly plan: Resident<Transforms>;

  constructor(readonly n: number) {
    this.plan = plan(n, 2 * n);
  }

  forward(data: Float64Array): void {
    data.set(run(this.plan, this.plan.load().forward, this.n, data));
  }

  inverse(data: Float64Array): void {
    data.set(run(this.plan, this.plan.load().inverse, this.n, data));
  }
}

/** Transforms an even number n of real values to and from their n/2 + 1 complex coefficients (n + 2 numbers). */
export class RealFft {
  private readonly plan: Resident<Transforms>;
  private work?: Float64Array;
  private values!: Float64Array;

  constructor(readonly n: number) {
    if (n % 2) throw new RangeError(`A real FFT needs an even length, not ${n}.`);
    this.plan = plan(n / 2, n + 2, Math.floor(n / 4) + 1, Math.PI);
  }

  forward(values: Float64Array, spectrum: Float64Array): void {
    spectrum.set(run(this.plan, this.plan.load().forwardReal, this.n / 2, values));
  }

  inverse(spectrum: Float64Array, values: Float64Array): void {
    const work = run(this.plan, this.plan.load().inverseReal, this.n / 2, spectrum);
    if (work !== this.work) [this.work, this.values] = [work, work.subarray(0, this.n)];
    values.set(this.values);
  }
}

/** Between values at the n ascending zeros of T_n and Chebyshev coefficients, in place, for two interleaved series. */
export class ChebyshevPairTransform {
  private readonly plan: Resident<Transforms>;

  constructor(readonly n: number) {
    this.plan = plan(n, 2 * n, n, Math.PI / 2);
  }

  toCoefficients(pairs: Float64Array): void {
    pairs.set(run(this.plan, this.plan.load().toCoefficients, this.n, pairs));
  }

  toValues(pairs: Float64Array): void {
    pairs.set(run(this.plan, this.plan.load().toValues, this.n, pairs));
  }
}
