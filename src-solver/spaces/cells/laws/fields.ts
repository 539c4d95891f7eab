// The fields at the centres of the cells, from the means of the densities.
import { name, subtract } from '../../../formula/build.ts';
import { rootsOf } from '../../../formula/solve.ts';
import { indices } from '../../../numerics/lists.ts';
import type { FluxShape } from '../../../system/flux-shape.ts';
import type { Coefficients } from './coefficients.ts';
import { NO_NOISE, TO_VALUES, type Lattice } from './lattice.ts';
import { CellFormulas, CellRoots, type NamedArrays } from './formulas.ts';

/** From this share of a field's variation on, a jump at a face is looked into for faster waves. */
const LARGE_JUMP = 0.02;
const NEWTON_COST = 100;
/** The share of a positive field's least value that may count as noise. */
const NEAR_VACUUM = 0.1;
const ROUNDING = 1e-10;
/** A field may pass a bound of its flux by this share of its variation before the state counts as unsound. */
const TRESPASS = 0.02;
/**
 * The limiter's parameter. Steeper slopes can hold up a jump that a flux with an inflection should split (Kurganov,
 * Petrova and Popov, 2007, "Adaptive semidiscrete central-upwind schemes for nonconvex hyperbolic conservation laws").
 */
const THETA = { convex: 1.7, other: 1 };

export class CellFields {
  readonly values: Float64Array[];
  readonly byName: NamedArrays;
  readonly theta: number;
  /** The work at one cell. */
  readonly cost: number = 0;
  /** By field: the square of a difference that is too small to count as rough, and 1 over a large jump. */
  noise: number[] = [];
  perLargeJump: number[] = [];
  private variations: number[] = [];
  private densityNoise: number[] = [];
  private readonly densities: Float64Array[];
  private readonly invert?: (t: number) => boolean;

  constructor(
    private readonly lattice: Lattice,
    coefficients: Coefficients,
    readonly names: string[],
    private readonly shape: FluxShape,
  ) {
    const { laws } = coefficients;
    const isPlain = laws.map(({ density }, f) => density.kind === 'name' && density.name === names[f]);
    this.densities = names.map(() => lattice.array());
    this.values = names.map((_, f) => (isPlain[f] ? this.densities[f] : lattice.array()));
    this.byName = Object.fromEntries(names.map((field, f) => [field, this.values[f]]));
    this.theta = shape.isConvex ? THETA.convex : THETA.other;
    const others = indices(names.length).filter((f) => !isPlain[f]);
    if (others.length === 0) return;
    const unknowns = others.map((f) => names[f]);
    const roots = rootsOf(
      others.map((f) => subtract(laws[f].density, name(`density ${f}`))),
      unknowns,
    );
    const arrays = { ...coefficients.atCells(), ...this.byName };
    for (const f of others) arrays[`density ${f}`] = this.densities[f];
    if (roots.isExact) {
      const [formulas, out] = [new CellFormulas(roots.values, arrays), others.map((f) => this.values[f])];
      this.invert = (t) => (formulas.fill(out, t), true);
    } else {
      const newton = new CellRoots(roots, unknowns, arrays);
      const cells = Int32Array.from({ length: lattice.cells.length * lattice.cells.count }, (_, k) =>
        lattice.indexOf(k),
      );
      this.cost = NEWTON_COST * others.length;
      this.invert = (t) => {
        const guesses = this.values.map((values) => values.slice());
        if (newton.solveAt(cells, t)) return true;
        for (const f of others) this.values[f].set(guesses[f]);
        return false;
      };
    }
  }

  /** Returns false if the densities are those of no fields. Without `atCentres`, a mean is taken for a value. */
  update(t: number, means: Float64Array[], atCentres = true): boolean {
    const { lattice, densities, values } = this;
    means.forEach((own, k) => {
      if (atCentres) lattice.convert(densities[k], own, TO_VALUES, this.densityNoise[k]);
      else densities[k].set(own);
    });
    if (this.invert && !this.invert(t)) return false;
    return values.every((own, f) => this.confine(own, f, true));
  }

  /** Sets the scales from a state. Returns false if it is unsound. */
  measure(t: number, means: Float64Array[]): boolean {
    const { lattice, values } = this;
    if (!this.update(t, means, false)) return false;
    const ranges = values.map((own) => lattice.rangeOf(own));
    // Near a vacuum the speeds are quotients of tiny values, so no difference that is large for those may be let pass.
    const least = ranges.map(([low, high]) => (low > 0 && values.length > 1 ? low / high : 1));
    const most = NEAR_VACUUM * Math.min(...least);
    this.densityNoise = means.map((own) => lattice.noiseOf(own, lattice.cells, most));
    this.noise = values.map((own, f) =>
      own === this.densities[f] ? this.densityNoise[f] : lattice.noiseOf(own, lattice.cells, most),
    );
    this.variations = ranges.map(([low, high]) => high - low + ROUNDING * Math.max(-low, high));
    this.perLargeJump = this.variations.map((variation) => 1 / (LARGE_JUMP * variation + NO_NOISE));
    return true;
  }

  /** Keeps a field's values where its flux is defined. With `isChecked`, returns false if they are far outside. */
  confine(array: Float64Array, f: number, isChecked = false): boolean {
    const [low, high] = this.shape.ranges[f];
    if (low === -Infinity && high === Infinity) return true;
    const [least, most] = isChecked ? this.lattice.rangeOf(array) : [low, high];
    for (let k = 0; k < array.length; k++)
      array[k] = array[k] < low ? low : array[k] > high ? high : array[k];
    return (
      Math.max(low - least, most - high, 0) <=
        TRESPASS * Math.max(this.variations[f] ?? Infinity, most - least) || !isChecked
    );
  }
}
