// The coefficients that the conditions give. Each takes the place of an equation, as y − g = 0, so that Newton's method
// may start from any guess.
import { dependsOn } from '../../formula/expr.ts';
import { apply } from '../../numerics/dense.ts';
import { next, triangleOf } from '../../region/mesh/mesh.ts';
import type { Segment } from '../../region/mesh/segment.ts';
import type { GivenValue } from '../../system/edge-conditions.ts';
import { finiteValue, limitAt, type Constraints } from './constraints.ts';
import type { Element, ElementSpace } from './elements.ts';

interface Edge {
  given: GivenValue;
  segment: Segment;
  /** The places in the lists of its two vertices, and of its first mode. */
  ends: number[];
  first: number;
}

export class Prescribed {
  /** The equations that are replaced, and the coefficient that each then gives. */
  readonly rows: number[] = [];
  readonly columns: number[] = [];
  /** For each floating part, the vertex that is held at 0. The force that this takes is the part's net source. */
  readonly pins: number[];
  /** The place of a replaced equation in the lists. */
  readonly places = new Map<number, number>();
  private readonly edges: Edge[] = [];
  private readonly varies: boolean;
  private fixed?: Float64Array;

  constructor(
    private readonly space: ElementSpace,
    { conditions, floating }: Constraints,
    private readonly offsets: number[],
  ) {
    const { mesh, elements, reference, size, degree } = space;
    for (const [half, { values }] of conditions) {
      const { unknowns } = elements[triangleOf(half)];
      for (const given of values) {
        const place = (k: number): number =>
          this.list(given.row * size + unknowns[k], given.field * size + unknowns[k]);
        const ends = [place(half % 3), place(next(half) % 3)];
        const first = this.rows.length;
        for (let k = 0; k < degree - 1; k++) place(reference.sideModes(half % 3) + k);
        this.edges.push({ given, segment: mesh.segments[half] as Segment, ends, first });
      }
    }
    const extent = ({ x, y }: Element): number => x[1] * y[2] - x[2] * y[1];
    this.pins = floating.map(({ field, triangles }) => {
      const largest = triangles.map((e) => elements[e]).reduce((a, b) => (extent(b) > extent(a) ? b : a));
      const unknown = field * size + largest.unknowns[0];
      this.list(unknown, unknown);
      return unknown;
    });
    this.varies = [...new Set(this.edges.map(({ given }) => given))].some(({ value }) =>
      dependsOn(value, 't'),
    );
  }

  /** Writes y − g into the replaced rows. */
  impose(t: number, y: Float64Array, out: Float64Array): void {
    const { rows, columns } = this;
    const values = this.varies ? this.at(t) : (this.fixed ??= this.at(t));
    for (let k = 0; k < rows.length; k++) out[rows[k]] = y[columns[k]] - values[k];
  }

  /** The coefficients that interpolate the given values. At a vertex they are the mean of the limits along its edges. */
  private at(t: number): Float64Array {
    const { shares, fit } = this.space.reference;
    const values = new Float64Array(this.rows.length);
    const counts = new Uint8Array(this.rows.length);
    for (const { given, segment, ends } of this.edges) {
      ends.forEach((place, end) => {
        const limit = limitAt(given, segment, end, t) - this.offsets[given.field];
        values[place] += (limit - values[place]) / ++counts[place];
      });
    }
    const excess = new Float64Array(shares.length);
    for (const { given, segment, ends, first } of this.edges) {
      const [start, end] = [values[ends[0]], values[ends[1]]];
      segment.samples(shares).forEach((point, k) => {
        excess[k] =
          finiteValue(given, point, t) - this.offsets[given.field] - start - shares[k] * (end - start);
      });
      apply(fit, excess, values.subarray(first, first + shares.length));
    }
    return values;
  }

  private list(row: number, column: number): number {
    if (!this.places.has(row)) {
      this.places.set(row, this.rows.push(row) - 1);
      this.columns.push(column);
    }
    return this.places.get(row) as number;
  }
}
