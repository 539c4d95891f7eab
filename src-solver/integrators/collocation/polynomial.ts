import { matrix, multiply, type Matrix } from '../../numerics/dense.ts';
import { addMultiple, combineRows, mapRows } from '../../numerics/vectors.ts';
import type { State } from '../../run/run.ts';
import type { ImplicitSpace, Remeshing } from '../../spaces/space.ts';
import { firstState, stateOf } from '../../spaces/state.ts';
import { incrementWeights, type Tableau } from './tableau.ts';

/** The solution within one step from t to t + h: it is y at t, and y plus row i of `increments` at node i. */
export class StepPolynomial {
  constructor(
    readonly tableau: Tableau,
    readonly t: number,
    readonly h: number,
    readonly y: Float64Array,
    readonly increments: Matrix,
  ) {}

  /** The value at a fraction θ of the step. */
  valueAt(theta: number): Float64Array {
    const value = combineRows(incrementWeights(this.tableau.nodes, theta, 0), this.increments);
    addMultiple(value, 1, this.y);
    return value;
  }

  rateAt(theta: number): Float64Array {
    const weights = incrementWeights(this.tableau.nodes, theta, 1);
    return combineRows(
      weights.map((weight) => weight / this.h),
      this.increments,
    );
  }

  stateAt(space: ImplicitSpace, time: number): State {
    const theta = (time - this.t) / this.h;
    const y = this.valueAt(theta);
    return stateOf(space.system, space.grid, (field, isRate) =>
      space.nodal(isRate ? this.rateAt(theta) : y, field),
    );
  }

  initialState(space: ImplicitSpace): State {
    return firstState(space, this.y, () => this.rateAt(0));
  }

  /** Its guess at the increments of the next step, of size h. */
  continued(h: number): Matrix {
    const { nodes } = this.tableau;
    const end = incrementWeights(nodes, 1, 0);
    const rows = nodes.map((node) => incrementWeights(nodes, 1 + (node * h) / this.h, 0));
    return multiply(
      matrix(nodes.length, nodes.length, (i, j) => rows[i][j] - end[j]),
      this.increments,
    );
  }

  carried(carry: Remeshing['carry']): StepPolynomial {
    return new StepPolynomial(this.tableau, this.t, this.h, carry(this.y), mapRows(this.increments, carry));
  }
}
