// The tables of one degree on the reference triangle.
import {
  latticePoints,
  latticeSize,
  triangleRule,
  type ReferencePoints,
} from '../../grid/triangle-lattice.ts';
import { chebyshevPoints } from '../../numerics/chebyshev.ts';
import { inverse, matrix, FixedMatrix, type Matrix } from '../../numerics/dense.ts';
import { gaussLegendre } from '../../numerics/gauss.ts';
import { tabulate } from './modes.ts';

/** A quadrature rule, with the modes at its points. */
export class ElementRule {
  readonly count: number;
  /** Three blocks with a row for each point: the modes' values, their derivatives by ξ, and those by η. */
  readonly table: Matrix;
  /** The same, times the weights. */
  readonly weighted: Matrix;
  private operator?: FixedMatrix;

  constructor(
    degree: number,
    readonly points: ReferencePoints,
    readonly weights: ArrayLike<number>,
  ) {
    const count = (this.count = weights.length);
    const { rows, columns, data } = (this.table = tabulate(degree, points));
    this.weighted = matrix(rows, columns, (i, k) => weights[i % count] * data[i * columns + k]);
  }

  /** Coefficients → the three blocks of values. */
  evaluate(modes: Float64Array): Float64Array {
    return (this.operator ??= new FixedMatrix(this.table)).apply(modes);
  }
}

export function rowBlock({ data, columns }: Matrix, from: number, count: number): Matrix {
  return { rows: count, columns, data: data.subarray(from * columns, (from + count) * columns) };
}

function onSide(side: number, shares: ArrayLike<number>): ReferencePoints {
  return {
    xi: Array.from(shares, (s) => [s, 1 - s, 0][side]),
    eta: Array.from(shares, (s) => [0, s, 1 - s][side]),
  };
}

export class Reference {
  private static readonly made = new Map<number, Reference>();

  /** The number of modes. */
  readonly size: number;
  readonly area: ElementRule;
  /** Where along a side a function is sampled, and the map from what it exceeds its chord by there to the modes. */
  readonly shares: Float64Array;
  readonly fit: Matrix;
  /** Where along a side its quadrature has its points. */
  readonly sideShares: Float64Array;
  private readonly sides: ElementRule[] = [];
  private readonly lattices = new Map<number, FixedMatrix>();
  private interpolation?: FixedMatrix;
  private doubled?: ElementRule;

  static of(degree: number): Reference {
    if (!this.made.has(degree)) this.made.set(degree, new Reference(degree));
    return this.made.get(degree) as Reference;
  }

  private constructor(readonly degree: number) {
    const n = (this.size = latticeSize(degree));
    const rule = triangleRule(degree + 2);
    this.area = new ElementRule(degree, rule, rule.weights);
    this.sideShares = gaussLegendre(degree + 2).nodes;
    this.shares = chebyshevPoints('lobatto', degree + 1, [0, 1]).slice(1, degree);
    const { data } = tabulate(degree, onSide(0, this.shares), 1);
    this.fit = inverse(matrix(degree - 1, degree - 1, (point, k) => data[point * n + 3 + k]));
  }

  /** Where the modes of a side start. */
  sideModes(side: number): number {
    return 3 + side * (this.degree - 1);
  }

  side(side: number): ElementRule {
    if (!this.sides[side]) {
      const { nodes, weights } = gaussLegendre(this.degree + 2);
      this.sides[side] = new ElementRule(this.degree, onSide(side, nodes), weights);
    }
    return this.sides[side];
  }

  /** Coefficients → the values on the lattice of some degree. */
  toLattice(degree = this.degree): FixedMatrix {
    if (!this.lattices.has(degree)) {
      this.lattices.set(degree, new FixedMatrix(tabulate(this.degree, latticePoints(degree), 1)));
    }
    return this.lattices.get(degree) as FixedMatrix;
  }

  /** A rule with twice the points each way, against which `area` is checked. */
  get finerArea(): ElementRule {
    if (this.doubled) return this.doubled;
    const rule = triangleRule(2 * (this.degree + 2));
    return (this.doubled = new ElementRule(this.degree, rule, rule.weights));
  }

  get fromLattice(): FixedMatrix {
    return (this.interpolation ??= new FixedMatrix(inverse(this.toLattice().matrix)));
  }
}
