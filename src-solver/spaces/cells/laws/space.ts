// Finite volumes for any system of laws: the rate of each density's mean over a cell is the balance of the fluxes
// through its faces, and the source. Where the flow is smooth, every part is of at least fourth order.
import { subtract } from '../../../formula/build.ts';
import { dependsOn, isZero } from '../../../formula/expr.ts';
import { cancels } from '../../../formula/identity.ts';
import { cellAxis } from '../../../grid/axes.ts';
import type { TensorGrid } from '../../../grid/grid.ts';
import { tensorGrid } from '../../../grid/nodes.ts';
import { integrate } from '../../../grid/quadrature.ts';
import { lengthOf, type Interval } from '../../../numerics/interval.ts';
import { isPeriodic } from '../../../problem/conditions.ts';
import type { Model } from '../../../problem/model.ts';
import { SIDES } from '../../../problem/schema.ts';
import type { Side } from '../../../region/kinds.ts';
import type { State } from '../../../run/run.ts';
import { fluxShapeOf } from '../../../system/flux-shape.ts';
import { lawSides } from '../../../system/law-sides.ts';
import type { Law } from '../../../system/laws.ts';
import { reactionRates } from '../../../system/speeds.ts';
import type { ExplicitCells, Rates } from '../scheme.ts';
import { Coefficients } from './coefficients.ts';
import { Faces } from './faces.ts';
import { CellFields } from './fields.ts';
import { initialMeans } from './initial-means.ts';
import { Lattice, TO_MEANS } from './lattice.ts';
import { CellFormulas } from './formulas.ts';

/** A smooth state is interpolated through this many centres. */
const SMOOTH_POINTS = 6;
/** A fourth difference of this share of a density's variation shows a jump. A wave of twenty cells has a quarter of it. */
const ROUGH = 0.02;
const DRIVEN = 0.1;
const ROUNDING = 1e-11;
/** For each field: the integrator's vectors, the cells' arrays, and the faces' for each direction. */
const ARRAYS = { vectors: 6, cells: 4, faces: 5 };

/** The sides and the calls cost as much as this many more cells. */
const OVERHEAD = 100;

export class LawSpace implements ExplicitCells {
  readonly cells: number;
  readonly cost: number;
  readonly isAutonomous: boolean;
  readonly isForced: boolean;
  private readonly lattice: Lattice;
  private readonly smoothGrid: TensorGrid;
  private readonly coefficients: Coefficients;
  private readonly fields: CellFields;
  private readonly faces: Faces[];
  /** The laws that have a source, and those sources at the centres with the rate of the fastest reaction after them. */
  private readonly sourced: number[];
  private readonly sources: CellFormulas;
  private readonly atCentres: Float64Array[];
  private readonly sourceMeans: Float64Array;
  private sourceNoise: number[] = [];
  /** The invariants that are the integral of a density, with its index. */
  private readonly totals: [string, number][];

  constructor(
    private readonly model: Model,
    private readonly laws: Law[],
    grid: TensorGrid,
    expectsSmooth: boolean,
  ) {
    const { fields } = model;
    const arrays = ARRAYS.vectors + ARRAYS.cells + ARRAYS.faces * (grid.y ? 2 : 1);
    const lattice = (this.lattice = new Lattice(grid, arrays * fields.length, expectsSmooth));
    const coefficients = (this.coefficients = new Coefficients(model, laws, lattice));
    const [nx, ny] = lattice.counts;
    this.cells = Math.max(...lattice.counts);
    this.smoothGrid = tensorGrid(
      cellAxis(model.x, nx, SMOOTH_POINTS, isPeriodic(model, 'x')),
      model.y && cellAxis(model.y, ny, SMOOTH_POINTS, isPeriodic(model, 'y')),
    );
    this.fields = new CellFields(lattice, coefficients, fields, fluxShapeOf(model, laws));
    const sides = SIDES.slice(0, 2 * lattice.counts.length).map((side) => lawSides(model, laws, side));
    this.faces = lattice.counts.map(
      (_, d) => new Faces(lattice, coefficients, this.fields, sides.slice(2 * d, 2 * d + 2), d),
    );

    this.sourced = laws.flatMap(({ source }, k) => (isZero(source) ? [] : [k]));
    const formulas = [
      ...this.sourced.map((k) => coefficients.laws[k].source),
      reactionRates(coefficients.laws, fields).size,
    ];
    this.sources = new CellFormulas(formulas, { ...coefficients.atCells(), ...this.fields.byName });
    this.atCentres = [...this.sourced.map(() => lattice.array()), lattice.plainArray()];
    this.sourceMeans = lattice.array();
    const conditions = sides.flat().flatMap((side) => [...side.conditions.values()]);
    const parts = laws.flatMap(({ density, flux, diffusive, source }) => [
      density,
      ...flux,
      ...diffusive,
      source,
    ]);
    const perCell = this.faces.reduce((sum, { cost }) => sum + cost, this.fields.cost + this.sources.cost);
    this.cost = perCell * (lattice.size + OVERHEAD);
    this.isAutonomous = ![...parts, ...conditions].some((expr) => dependsOn(expr, 't'));
    this.isForced = !this.isAutonomous || this.sourced.length > 0;
    this.totals = model.invariants.flatMap(({ name, integrand }): [string, number][] => {
      const k = laws.findIndex(({ density }) => cancels(subtract(density, integrand)));
      return k < 0 ? [] : [[name, k]];
    });
  }

  vector(): Float64Array {
    return this.lattice.array(this.laws.length * this.lattice.size);
  }

  initial(): Float64Array {
    const { lattice } = this;
    const y = this.vector();
    initialMeans(this.model, this.laws, lattice.grid).forEach(({ means, values }, f) => {
      lattice.unpack(means, this.byLaw(y)[f]);
      lattice.unpack(values, this.fields.values[f]);
    });
    return y;
  }

  begin(t: number, y: Float64Array, out: Float64Array): Rates | undefined {
    this.coefficients.load(t);
    this.sourceNoise = [];
    for (const own of this.faces) own.noise = [];
    const rates = this.fields.measure(t, this.byLaw(y)) ? this.rates(t, y, out, 0) : undefined;
    if (rates) for (const { sides, speed } of this.faces) for (const side of sides) side.countWaves(t, speed);
    return rates;
  }

  rates(t: number, y: Float64Array, out: Float64Array, lag: number): Rates | undefined {
    const { lattice, faces } = this;
    this.coefficients.load(t);
    if (!this.fields.update(t, this.byLaw(y)) || !faces.every((own) => own.update(t, lag))) return undefined;
    const changes = this.byLaw(out);
    changes.forEach((change, k) => this.balance(change, k));
    const sum = (term: (own: Faces, width: number) => number): number =>
      faces.reduce((total, own, d) => total + term(own, lattice.widths[d]), 0);
    return {
      waves: sum(({ speed }, width) => speed / width),
      diffusion: sum(({ diffusivity }, width) => (2 * diffusivity) / width ** 2),
      reaction: this.sourced.length > 0 ? this.addSources(t, changes) : 0,
    };
  }

  relax(): void {
    this.lattice.trust.fill(1);
  }

  /** A state with a jump is given by its means, which do not overshoot, and a smooth one by its values at the centres. */
  state(t: number, y: Float64Array): State {
    const { lattice, fields } = this;
    const means = this.byLaw(y);
    this.coefficients.load(t);
    const isRough = means.some((own, k) => this.hasJump(own, k));
    fields.update(t, means, !isRough);
    const totals = this.totals.map(([name, k]) => [name, integrate(lattice.grid, lattice.packed(means[k]))]);
    return {
      grid: isRough ? lattice.grid : this.smoothGrid,
      values: fields.values.map((values) => lattice.packed(values)),
      invariants: Object.fromEntries(totals),
    };
  }

  /** The sides through which a wave has entered that no condition was given for, and that are not open. */
  underdetermined(): Side[] {
    const parts = this.faces.flatMap(({ sides }) => sides).filter((own) => own.isUnderdetermined);
    return [...new Set(parts.flatMap(({ side }) => (side.isOpen ? [] : [side.name])))];
  }

  /** A density is also measured by what its flux could make of it, as one that should be 0 holds nothing but errors. */
  private hasJump(means: Float64Array, law: number): boolean {
    const { lattice, faces } = this;
    const own = lattice.rangeOf(means);
    const driven = faces
      .filter(({ speed }) => speed > 0)
      .map(
        ({ fluxes, speed, block }) =>
          lattice.rangeOf(fluxes[law], block).map((flux) => flux / speed) as Interval,
      );
    const variation = Math.max(lengthOf(own), ...driven.map((range) => DRIVEN * lengthOf(range)));
    const size = Math.max(...[own, ...driven].flat().map(Math.abs));
    return lattice.roughnessOf(means) > ROUGH * variation + ROUNDING * size;
  }

  private byLaw(vector: Float64Array): Float64Array[] {
    const { size } = this.lattice;
    return this.laws.map((_, k) => vector.subarray(k * size, (k + 1) * size));
  }

  private balance(change: Float64Array, law: number): void {
    const { cells, pitch, widths } = this.lattice;
    const [across, up] = this.faces.map(({ fluxes }) => fluxes[law]);
    const [perX, perY] = widths.map((width) => 1 / width);
    for (let j = 0; j < cells.count; j++) {
      const first = cells.start + j * pitch;
      const end = first + cells.length;
      if (!up) for (let k = first; k < end; k++) change[k] = perX * (across[k] - across[k + 1]);
      else
        for (let k = first; k < end; k++)
          change[k] = perX * (across[k] - across[k + 1]) + perY * (up[k] - up[k + pitch]);
    }
  }

  /** Returns the rate of the fastest reaction. */
  private addSources(t: number, changes: Float64Array[]): number {
    const { lattice, atCentres, sourceMeans } = this;
    const { cells, pitch } = lattice;
    this.sources.fill(atCentres, t);
    this.sourced.forEach((law, n) => {
      const change = changes[law];
      lattice.convert(
        sourceMeans,
        atCentres[n],
        TO_MEANS,
        (this.sourceNoise[n] ??= lattice.noiseOf(atCentres[n])),
      );
      for (const cell of this.coefficients.averaged) sourceMeans[cell] = atCentres[n][cell];
      for (let j = 0; j < cells.count; j++) {
        for (let k = cells.start + j * pitch, end = k + cells.length; k < end; k++)
          change[k] += sourceMeans[k];
      }
    });
    // A friction such as √|u| has no finite rate at rest, and needs none.
    const [, fastest] = lattice.rangeOf(atCentres[this.sourced.length]);
    return fastest < Infinity ? fastest : 0;
  }
}
