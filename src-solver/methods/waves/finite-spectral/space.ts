import { linspace, localAxis, periodicAxis, uniformAxis } from '../../../grid/axes.ts';
import type { TensorGrid } from '../../../grid/grid.ts';
import { tensorGrid } from '../../../grid/nodes.ts';
import { integrate } from '../../../grid/quadrature.ts';
import { isPeriodic } from '../../../problem/conditions.ts';
import type { Model } from '../../../problem/model.ts';
import { Source, termsOf, type Terms } from '../shared/terms.ts';
import { EndConditions } from './boundary.ts';
import { Filter } from './filter.ts';
import { firstOf, Stencils, weigh } from './stencils.ts';

/** On a ring, an array repeats this many values from the far end on each side. */
const GHOSTS = 4;

/** The discretisation in x: the mesh, the rate of change on it, the boundary conditions and the filter. */
export class Space {
  /** The length of an array of values. */
  readonly size: number;
  readonly stencils: Stencils;
  readonly terms: Terms;
  grid!: TensorGrid;
  /** The smallest spacing so far. */
  finest = Infinity;
  private readonly ghosts: number;
  private readonly ends: EndConditions[];
  private readonly filter?: Filter;
  private readonly source: Source;
  /** The weights of nu u_xx − mu u_xxx. */
  private readonly linear: Float64Array;

  constructor(model: Model, n: number) {
    const periodic = isPeriodic(model, 'x');
    this.ghosts = periodic ? GHOSTS : 0;
    this.size = n + 2 * this.ghosts;
    this.terms = termsOf(model);
    this.stencils = new Stencils(this.size);
    this.ends = periodic
      ? []
      : (['left', 'right'] as const).map((end) => new EndConditions(model, end, n, this.stencils));
    this.filter = this.terms.mu === 0 ? undefined : new Filter(this.size);
    this.source = new Source(model, n);
    this.linear = new Float64Array(7 * this.size);
    this.grid = tensorGrid((periodic ? periodicAxis : uniformAxis)(model.x, n, 7));
    const { nodes } = this.grid.x;
    this.build(
      periodic ? linspace([0, ((model.x[1] - model.x[0]) * (this.size - 1)) / n], this.size) : nodes,
    );
  }

  moveTo(nodes: Float64Array): void {
    this.grid = tensorGrid(localAxis(nodes, 7));
    this.build(nodes);
  }

  /** The part of an array that lies on the grid. */
  onGrid(u: Float64Array): Float64Array {
    return u.subarray(this.ghosts, this.size - this.ghosts);
  }

  /** F(u) = −a u u_x + nu u_xx − mu u_xxx + f. */
  rate(u: Float64Array, t: number, out: Float64Array): void {
    const { size, ghosts, linear } = this;
    const { a } = this.terms;
    const slope = this.stencils.derivatives[0];
    const f = this.source.at(this.grid.x.nodes, t);
    for (let i = ghosts; i < size - ghosts; i++) {
      const first = firstOf(i, size);
      out[i] = f[i - ghosts] + weigh(linear, 7 * i, u, first) - a * u[i] * weigh(slope, 7 * i, u, first);
    }
  }

  impose(u: Float64Array, t: number): void {
    const { size, ghosts } = this;
    for (let k = 0; k < ghosts; k++) {
      u[k] = u[size - 2 * ghosts + k];
      u[size - ghosts + k] = u[ghosts + k];
    }
    for (const end of this.ends) end.impose(u, t);
  }

  finish(u: Float64Array, t: number): void {
    this.impose(u, t);
    if (!this.filter) return;
    this.filter.apply(u);
    this.impose(u, t);
  }

  /** The share of ∫u² that one pass of the filter removes. */
  filterLoss(u: Float64Array): number {
    const filtered = u.slice();
    this.filter?.apply(filtered);
    const energy = (v: Float64Array): number =>
      integrate(
        this.grid,
        this.onGrid(v).map((value) => value * value),
      );
    return 1 - energy(filtered) / energy(u) || 0;
  }

  private build(x: Float64Array): void {
    const { nu, mu } = this.terms;
    const [, second, third] = this.stencils.derivatives;
    this.stencils.build(x);
    this.filter?.build(x, this.stencils);
    for (let k = 0; k < second.length; k++) this.linear[k] = nu * second[k] - mu * third[k];
    for (let i = 1; i < x.length; i++) this.finest = Math.min(this.finest, x[i] - x[i - 1]);
    for (const end of this.ends) end.forget();
  }
}
