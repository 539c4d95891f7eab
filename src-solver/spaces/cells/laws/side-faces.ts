// The faces of one side, or of a part of it. The state beyond them is the state inside, changed so that it meets the
// conditions. The flux between the two then lets in the waves that enter, and no others.
import { add, multiply, name, num, substitute, ZERO } from '../../../formula/build.ts';
import { type Expr } from '../../../formula/expr.ts';
import { rootsOf } from '../../../formula/solve.ts';
import { SolveFailure } from '../../../numerics/errors.ts';
import { brief } from '../../../problem/spelling.ts';
import type { LawSide } from '../../../system/law-sides.ts';
import { waveSpeeds } from '../../../system/speeds.ts';
import type { Coefficients } from './coefficients.ts';
import { lagging } from './lag.ts';
import type { Lattice } from './lattice.ts';
import { onSide, MARKS, CellFormulas, CellRoots, type NamedArrays } from './formulas.ts';

/** The inward slope on a side, times a cell's width, from the value there and those of three cells. */
const SLOPE = { side: -184 / 60, cells: [225 / 60, -50 / 60, 9 / 60] };
/** A wave that is slower than this share of the fastest one counts as standing. */
const ENTERING = 1e-3;

/** Where a side is, and which of its faces a part has. */
export interface SidePlace {
  d: number;
  /** 0 for the lower side. */
  end: number;
  /** The faces' indices in the arrays, and their positions along the side. */
  faces: number[];
  positions: number[];
}

export class SideFaces {
  /** Whether more waves have entered than there are conditions for. */
  isUnderdetermined = false;
  private readonly fields: string[];
  private readonly inside: Float64Array[];
  private readonly beyond: Float64Array[];
  private readonly roots: CellRoots;
  private readonly slopes: CellFormulas;
  private readonly speeds: CellFormulas;
  private readonly fluxes: CellFormulas;

  /** `values` has the fields at the cells, and `arrays` the fields and the coefficients at the faces. */
  constructor(
    private readonly lattice: Lattice,
    readonly side: LawSide,
    private readonly place: SidePlace,
    { laws, jumping }: Coefficients,
    values: NamedArrays,
    arrays: NamedArrays,
  ) {
    const { d, end } = place;
    const fields = (this.fields = Object.keys(values));
    const inwards = 1 - 2 * end;
    this.inside = fields.map((field) => arrays[field + MARKS[1 - end]]);
    this.beyond = fields.map((field) => arrays[field + MARKS[end]]);
    const inputs = { ...arrays, ...Object.fromEntries(fields.map((field, f) => [field, this.beyond[f]])) };
    const slopes = fields.map((field): Expr => {
      if (!side.conditions.has(field)) return ZERO;
      const terms = SLOPE.cells.map((weight, k) => {
        inputs[`${field} ${k}`] = lattice.shifted(values[field], d, inwards * k - end);
        return multiply(num(weight), name(`${field} ${k}`));
      });
      return multiply(
        num(inwards / lattice.widths[d]),
        terms.reduce(add, multiply(num(SLOPE.side), name(field))),
      );
    });
    const bySlope = Object.fromEntries(fields.map((field, f) => [`${field}_${'xy'[d]}`, slopes[f]]));
    const residuals = [...side.conditions.values()].map((residual) => substitute(lagging(residual), bySlope));
    const unknowns = [...side.conditions.keys()];
    this.roots = new CellRoots(rootsOf(residuals, unknowns), unknowns, inputs, ['lag']);
    this.slopes = new CellFormulas(slopes, inputs);
    const { centre, radius } = waveSpeeds(laws, fields, d);
    const speeds = [multiply(num(inwards), centre), radius].map((speed) =>
      onSide(speed, jumping, MARKS[end]),
    );
    this.speeds = new CellFormulas(speeds, inputs);
    this.fluxes = new CellFormulas([...side.fluxes.values()].map(lagging), inputs, ['lag']);
  }

  /** Sets the state beyond the faces, and for a diffusive law the fields and their slopes on them. */
  fillBeyond(t: number, lag: number, onFaces?: NamedArrays): void {
    const { side, fields, beyond } = this;
    const { faces, d } = this.place;
    this.copyInside();
    if (!this.roots.solveAt(faces, t, [lag])) {
      // Where the flux is given, the state beyond only helps to bound the speeds.
      if (side.fluxes.size < side.conditions.size && this.isSoundInside())
        throw new SolveFailure(
          `No values meet the conditions of ${side.key} near t = ${brief(t, 4)}. Look for a division by zero, or solve each condition for one field.`,
        );
      this.copyInside();
    }
    if (!onFaces) return;
    const slopes = this.slopes.at(faces, t);
    fields.forEach((field, f) => {
      const [values, across] = [onFaces[field], onFaces[`${field}_${'xy'[d]}`]];
      faces.forEach((face, k) => {
        values[face] = beyond[f][face];
        across[face] = slopes[f][k];
      });
    });
  }

  imposeFluxes(t: number, lag: number, out: Float64Array[]): void {
    const { faces } = this.place;
    if (this.side.fluxes.size === 0) return;
    const given = this.fluxes.at(faces, t, [lag]);
    [...this.side.fluxes.keys()].forEach((law, n) =>
      faces.forEach((face, k) => (out[law][face] = given[n][k])),
    );
  }

  /** A wave that enters without a condition would feed on its own extrapolation, so the cells beyond are then level. */
  countWaves(t: number, fastest: number): void {
    const { d, end, faces, positions } = this.place;
    const m = this.fields.length;
    const follows = this.lattice.follows[d][end];
    const [centres, radii] = this.speeds.at(faces, t);
    positions.forEach((position, k) => {
      const [centre, radius] = [centres[k], radii[k]];
      const standing = ENTERING * fastest;
      const entering =
        centre - radius > standing ? m : centre > standing ? m - 1 : Number(centre + radius > standing);
      const isClosed = this.side.conditions.size >= entering;
      follows[position] = Number(isClosed);
      this.isUnderdetermined ||= !isClosed;
    });
    // The faces along the other direction have one line more, which on a periodic side is the first again.
    follows[follows.length - 1] = follows[this.lattice.periodic[1 - d] ? 0 : follows.length - 2];
  }

  private copyInside(): void {
    const { inside, beyond } = this;
    for (let f = 0; f < inside.length; f++) {
      for (const face of this.place.faces) beyond[f][face] = inside[f][face];
    }
  }

  private isSoundInside(): boolean {
    return this.inside.every((values) => this.place.faces.every((face) => Number.isFinite(values[face])));
  }
}
