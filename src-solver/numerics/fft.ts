// Discrete Fourier transforms with NumPy's conventions: X_k = Σ x_j exp(−2πijk/n), and the inverse divides by n.
// Complex arrays are interleaved (re, im). Any length will do; those with only small prime factors are fast.
import { Arena, Resident } from './arena.ts';
import code from './generated/fft.ts';
import { Kernel } from './kernel.ts';

type Transform = (n: number, table: number, x: number, work: number) => void;
type Transforms = Record<'forward' | 'inverse' | 'forwardReal' | 'inverseReal', Transform>;

const arena = new Arena(new Kernel<Transforms>(code));

/** The table that fft.as.ts describes, with `extra` entries at the angles k · turn/n. */
function tableOf(n: number, extra = 0, turn = 0): Float64Array {
  const table = new Float64Array(4 * (n + extra));
  for (let k = 0; k < n + extra; k++) {
    const angle = (k < n ? 2 * Math.PI * (2 * k > n ? k - n : k) : turn * (k - n)) / n;
    table[4 * k] = table[4 * k + 1] = Math.cos(angle);
    table[4 * k + 2] = Math.sin(angle);
    table[4 * k + 3] = -table[4 * k + 2];
  }
  return table;
}

/** For kernels that call `toCoefficients` and `toValues` of fft.as.ts. */
export function chebyshevTable(n: number): Float64Array {
  return tableOf(n, n, Math.PI / 2);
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
    this.plan = new Resident(arena, tableOf(n), [2 * n, 2 * n]);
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
    this.plan = new Resident(arena, tableOf(n / 2, Math.floor(n / 4) + 1, Math.PI), [n + 2, n + 2]);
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
