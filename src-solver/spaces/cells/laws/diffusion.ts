// The diffusive fluxes through the faces across one direction, from differences of fourth order.
import { add, divide, multiply, name, num, substitute } from '../../../formula/build.ts';
import { dependsOn, type Expr } from '../../../formula/expr.ts';
import { parseRule } from '../../../formula/parse.ts';
import { diffusivities } from '../../../system/speeds.ts';
import type { Coefficients } from './coefficients.ts';
import { NO_NOISE, type Lattice } from './lattice.ts';
import { onSide, MARKS, CellFormulas, type NamedArrays } from './formulas.ts';

/** The slope between b and c of four values in a row. Beside a jump the part of higher order is cut off. */
const ACROSS = '(c - b - max(-limit, min(limit, (d - a - 3*(c - b))/24)))/width';
const LIMIT = 'min(abs(b - a), abs(d - c))/4';
/** The slope in the middle of five values in a row. */
const ALONG = '(8*(c - b) - (d - a))/(12*width)';
/** Two materials in series. */
const HARMONIC_MEAN = 'a*b > 0 ? 2*a*b/(a + b) : 0';

export class Diffusion {
  /** The fields and their slopes across the faces, by name. The sides overwrite them on their own faces. */
  readonly atFaces: NamedArrays = {};
  private readonly slopes: CellFormulas;
  private readonly fluxes: CellFormulas;
  private readonly largest: Float64Array;
  /** The values that are differentiated along the faces. */
  private readonly alongside: Float64Array[];

  /** `arrays` has the fields on both sides of the faces, and the coefficients. `out` has the other fluxes. */
  constructor(
    private readonly lattice: Lattice,
    { laws, jumping }: Coefficients,
    values: NamedArrays,
    arrays: NamedArrays,
    private readonly out: Float64Array[],
    private readonly d: number,
  ) {
    const fields = Object.keys(values);
    const [across, along] = d === 0 ? 'xy' : 'yx';
    const inputs = { ...arrays };
    const difference = (
      rule: string,
      field: string,
      source: Float64Array,
      direction: number,
      shifts: number[],
    ): Expr => {
      const row = shifts.map((shift, k) => {
        inputs[`${field} ${direction} ${shift}`] = lattice.shifted(source, direction, shift);
        return ['abcd'[k], name(`${field} ${direction} ${shift}`)];
      });
      const formula = substitute(parseRule(rule), {
        limit: parseRule(LIMIT),
        width: num(lattice.widths[direction]),
      });
      return substitute(formula, Object.fromEntries(row));
    };
    const formulas = fields.flatMap((field) => {
      this.atFaces[field] = lattice.array();
      this.atFaces[`${field}_${across}`] = lattice.plainArray();
      const mean = divide(add(name(field + MARKS[0]), name(field + MARKS[1])), num(2));
      return [mean, difference(ACROSS, field, values[field], d, [-2, -1, 0, 1])];
    });
    this.slopes = new CellFormulas(formulas, inputs);

    const own = laws.map(({ diffusive }) => diffusive[d]);
    const crossed = fields.filter((field) => own.some((flux) => dependsOn(flux, `${field}_${along}`)));
    this.alongside = crossed.map((field) => this.atFaces[field]);
    const tangents = Object.fromEntries(
      crossed.map((field) => [
        `${field}_${along}`,
        difference(ALONG, field, this.atFaces[field], 1 - d, [-2, -1, 1, 2]),
      ]),
    );
    const onSides = (expr: Expr): Expr[] =>
      MARKS.map((mark) => onSide(substitute(expr, tangents), jumping, mark));
    const totals = own.map((flux, k) => {
      const [a, b] = onSides(flux);
      inputs[`flux ${k}`] = out[k];
      return add(
        name(`flux ${k}`),
        dependsOn(flux, ...jumping) ? substitute(parseRule(HARMONIC_MEAN), { a, b }) : a,
      );
    });
    const diffusivity = multiply(num(0.5), onSides(diffusivities(laws, fields, d).size).reduce(add));
    this.largest = lattice.plainArray();
    this.fluxes = new CellFormulas([...totals, diffusivity], { ...inputs, ...this.atFaces });
  }

  /** Takes the fields and their slopes to the faces. */
  differentiate(t: number): void {
    this.slopes.fill(Object.values(this.atFaces), t);
  }

  /** Adds the fluxes, and returns the largest diffusivity. */
  addFluxes(t: number): number {
    const { lattice, d } = this;
    for (const values of this.alongside) lattice.extend(values, 1 - d, NO_NOISE, lattice.counts[d] + 1);
    this.fluxes.fill([...this.out, this.largest], t);
    return lattice.rangeOf(this.largest, lattice.faces(d))[1];
  }
}
