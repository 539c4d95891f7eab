/** The depths a little later, along the line through the last two steps. Friction that depends on them needs it for second order. */
export class DepthTrend {
  private readonly depths: Float64Array;
  private readonly rates: Float64Array;

  constructor(
    initial: Float64Array,
    private readonly dry: number,
  ) {
    this.depths = initial.slice();
    this.rates = new Float64Array(initial.length);
  }

  advance(next: Float64Array, tau: number): void {
    const { depths, rates } = this;
    for (let k = 0; k < next.length; k++) rates[k] = (next[k] - depths[k]) / tau;
    depths.set(next);
  }

  /** At a bore or a shore the line is no guide, so no depth is more than halved or doubled. */
  extrapolate(ahead: number, out: Float64Array): void {
    const { depths, rates, dry } = this;
    for (let k = 0; k < out.length; k++) {
      const h = depths[k];
      out[k] = Math.max(dry, h / 2, Math.min(2 * h, h + ahead * rates[k]));
    }
  }
}
