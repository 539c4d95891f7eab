// Continuous finite elements of one degree on a mesh of curved triangles, for any number of fields.
import type { TriangleGrid } from '../../grid/grid.ts';
import type { InputError } from '../../numerics/errors.ts';
import type { FrontalMemory } from '../../numerics/frontal-lu.ts';
import { notFinite } from '../../problem/survey.ts';
import type { Budget } from '../../run/budget.ts';
import type { System } from '../../system/system.ts';
import { equationKey } from '../../system/weak-form.ts';
import type { ImplicitSpace, Shift } from '../space.ts';
import { Assembly, type Linearisation } from './assembly.ts';
import type { Constraints } from './constraints.ts';
import type { ElementSpace } from './elements.ts';
import { KeptBlocks } from './kept-blocks.ts';
import { ElementMatrices } from './matrices.ts';
import { Prescribed } from './prescribed.ts';
import type { Forms, RegionProblem } from './problem.ts';

/** What the spaces of several degrees on one mesh share. */
export interface MeshSetting {
  problem: RegionProblem;
  constraints: Constraints;
  /** The nodes at which all of them give their values. */
  grid: TriangleGrid;
  /** The sizes of the fields. */
  scales: number[];
  /** Only the space that was factored last can solve. */
  memory: FrontalMemory;
  budget: Budget;
}

export class TriangleSpace implements ImplicitSpace {
  readonly system: System;
  readonly size: number;
  readonly group = 1;
  readonly direct = true;
  readonly isExact: boolean;
  readonly grid: TriangleGrid;
  readonly assembly: Assembly;
  readonly prescribed: Prescribed;
  private readonly matrices: ElementMatrices;
  private kept?: KeptBlocks;
  private blocksOf: Linearisation = () => {};

  constructor(
    readonly elements: ElementSpace,
    readonly setting: MeshSetting,
    private readonly forms: Forms = setting.problem.forms,
  ) {
    const { constraints, grid, budget } = setting;
    this.system = forms.system;
    this.size = this.system.fields.length * elements.size;
    this.grid = grid;
    const edges = [...constraints.conditions].map(
      ([half, condition]) => [half, forms.on(condition)] as const,
    );
    this.assembly = new Assembly(elements, budget, forms.area, new Map(edges));
    this.isExact =
      Boolean(this.system.model.t) &&
      setting.problem.isLinear &&
      this.assembly.couplings('varying').length === 0;
    this.prescribed = new Prescribed(elements, constraints, this.system.offsets);
    this.matrices = new ElementMatrices(elements, this.prescribed, forms.velocities, setting);
  }

  residual(t: number, y: Float64Array, rates: Float64Array[], out: Float64Array): void {
    this.assembly.residual({ t, vectors: [y, ...rates] }, out);
    for (const [u, v] of this.forms.velocities) {
      const [row, rate, velocity] = [this.part(out, u), this.part(rates[0], u), this.part(y, v)];
      for (let k = 0; k < row.length; k++) row[k] = rate[k] - velocity[k];
      for (let k = 0; k < this.elements.topology.vertexCount; k++) row[k] -= this.system.offsets[v];
    }
    this.prescribed.impose(t, y, out);
  }

  linearise(t: number, y: Float64Array, rates: Float64Array[]): void {
    const instant = { t, vectors: [y, ...rates] };
    // Without steps in time there is one shift, and each block is made when the factors need it.
    if (this.system.model.t && rates.length > 0) this.kept ??= new KeptBlocks(this.elements, this.assembly);
    this.blocksOf = this.kept?.linearise(instant) ?? this.assembly.linearise(instant, 'all');
  }

  factor(shifts: Shift[][]): boolean {
    return this.matrices.factor(this.blocksOf, shifts);
  }

  solve(k: number, re: Float64Array, im: Float64Array): void {
    this.matrices.solve(k, re, im);
  }

  nodal(y: Float64Array, field: number): Float64Array {
    return this.elements.nodal(this.part(y, field), this.grid);
  }

  project(sample: (xs: Float64Array, ys: Float64Array) => Float64Array[]): Float64Array {
    const [x, y] = this.elements.latticePoints();
    const samples = Array.from(x, (_, k) => sample(x.subarray(k, k + 1), y.subarray(k, k + 1)));
    return this.interpolate(samples[0].map((_, field) => x.map((_, k) => samples[k][field][0])));
  }

  /** The coefficients of fields with the given values at the elements' `latticePoints`. */
  interpolate(fields: Float64Array[]): Float64Array {
    const vector = new Float64Array(this.size);
    fields.forEach((values, field) => this.part(vector, field).set(this.elements.interpolate(values)));
    return vector;
  }

  part(vector: Float64Array, field: number): Float64Array {
    return vector.subarray(field * this.elements.size, (field + 1) * this.elements.size);
  }

  /** The error for an equation or a condition that is not finite at a state at rest, with where that is. */
  fault(t: number, y: Float64Array): { error: InputError; point: { x: number; y: number } } | undefined {
    const rates = [0, ...this.system.model.caputoOrders].map(() => new Float64Array(this.size));
    const fault = this.assembly.fault({ t, vectors: [y, ...rates] });
    if (!fault) return undefined;
    const condition = [...this.setting.constraints.conditions.values()].find(
      (own) => this.forms.on(own) === fault.form,
    );
    const point = { x: fault.point[0], y: fault.point[1] };
    return { error: notFinite(condition?.key ?? equationKey(this.system, fault.row), point), point };
  }
}
