import { algebra, type Algebra } from './algebra.ts';
import { Resident } from './arena.ts';

/** The LU factors of a real matrix (one part) or a complex one (two parts), followed by the row swaps. */
export class Factors {
  private readonly resident: Resident<Algebra>;
  /** A row's length in memory. Rows a power of two apart would evict each other from the cache. */
  private readonly stride: number;
  private readonly imaginary: number;
  private readonly pivots: number;

  constructor(
    private readonly n: number,
    parts: 1 | 2,
  ) {
    this.stride = n % 32 === 0 ? n + 4 : n + (n % 2);
    const size = n * this.stride;
    this.imaginary = 8 * size * (parts - 1);
    this.pivots = 8 * size * parts;
    this.resident = new Resident(algebra, new Float64Array(parts * size + n), [n, n]);
  }

  factor(...parts: Float64Array[]): boolean {
    const { n, stride, resident } = this;
    const kernel = resident.load();
    parts.forEach((part, k) => {
      if (stride === n) resident.copy.set(part, k * n * n);
      else
        for (let i = 0; i < n; i++) resident.copy.set(part.subarray(i * n, i * n + n), (k * n + i) * stride);
    });
    const a = resident.copy.byteOffset;
    const regular = kernel.factor(n, a, 8 * stride, this.imaginary, a + this.pivots);
    resident.data.set(resident.copy);
    return regular !== 0;
  }

  solve(re: Float64Array, im?: Float64Array): void {
    const kernel = this.resident.load();
    const { copy, work } = this.resident;
    work[0].set(re);
    if (im) work[1].set(im);
    const a = copy.byteOffset;
    const b = work[0].byteOffset;
    kernel.solve(this.n, a, 8 * this.stride, this.imaginary, a + this.pivots, b, work[1].byteOffset - b);
    re.set(work[0]);
    im?.set(work[1]);
  }
}
