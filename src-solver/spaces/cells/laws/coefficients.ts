// The parts of the laws that depend on the place, worked out once for the cells and the faces. One that jumps is
// constant in each cell, so that the two sides of a face may differ in it. Any other has one value at a face.
import { name, rebuild } from '../../../formula/build.ts';
import { compileLoop, type Loop } from '../../../formula/compile.ts';
import { dependsOn, transform, type Expr } from '../../../formula/expr.ts';
import { within } from '../../../numerics/interval.ts';
import { hasJump } from '../../../problem/jumps.ts';
import type { Model } from '../../../problem/model.ts';
import { dataIn } from '../../../system/features.ts';
import type { Law } from '../../../system/laws.ts';
import { directionsOf } from '../../../system/system.ts';
import { CellAverages, cellsOf } from '../averages.ts';
import { Flanks } from './flanks.ts';
import type { Lattice } from './lattice.ts';
import { MARKS, type NamedArrays } from './formulas.ts';

/** The faces on the sides are moved in by this share of a cell, as a factor such as 1/r may have no value on them. */
const INSET = 1e-9;

interface Coefficient {
  name: string;
  varies: boolean;
  atCells: Float64Array;
  /** By direction. Absent if it jumps, or if only the sources hold it. */
  atFaces?: Float64Array[];
  load(t: number): void;
}

export class Coefficients {
  /** The laws, with a name for each coefficient. */
  readonly laws: Law[];
  /** The names of those that jump. */
  readonly jumping: string[] = [];
  /** By direction, the x and y of the faces. */
  private readonly places: NamedArrays[];
  /** The cells in which a coefficient is already a mean, as it has a jump or a pulse there. */
  readonly averaged: number[] = [];
  private readonly all: Coefficient[];
  private time = NaN;

  constructor(
    model: Model,
    laws: Law[],
    private readonly lattice: Lattice,
  ) {
    const atFaces = laws.flatMap(({ density, flux, diffusive }) => [density, ...flux, ...diffusive]);
    const data = dataIn([...atFaces, ...laws.map(({ source }) => source)]).filter((expr) =>
      dependsOn(expr, 'x', 'y'),
    );
    const inFluxes = dataIn(atFaces);
    const named = (expr: Expr): Expr =>
      transform<Expr>(expr, (node, args) =>
        data.includes(node) ? name(`#${data.indexOf(node)}`) : rebuild(node, args),
      );
    this.laws = laws.map(({ density, flux, diffusive, source }) => ({
      density: named(density),
      flux: flux.map(named),
      diffusive: diffusive.map(named),
      source: named(source),
    }));
    this.places = lattice.counts.map((_, d) => facePlaces(lattice, d));
    const averages = data.length > 0 ? new CellAverages(model, data, cellsOf(lattice.grid)) : undefined;
    averages?.reduce(averages.points.x, ({ cell }) => this.averaged.push(lattice.indexOf(cell)));
    this.all = data.map((expr, k) => {
      const isInFlux = inFluxes.includes(expr);
      const jumps = isInFlux && hasJump(model, expr, ...directionsOf(model));
      if (jumps) this.jumping.push(`#${k}`);
      const loop = isInFlux && !jumps ? compileLoop([expr], ['x', 'y'], ['t']) : undefined;
      const key = model.problem.equations ? 'equations' : 'parameters';
      return this.coefficient(`#${k}`, expr, averages as CellAverages, key, loop);
    });
    for (const one of this.all) one.load(model.t?.[0] ?? 0);
    const fixed = this.all
      .filter((one) => this.jumping.includes(one.name) && !one.varies)
      .map(({ atCells }) => atCells);
    if (fixed.length > 0) lattice.flanks = lattice.counts.map((_, d) => new Flanks(lattice, d, fixed));
  }

  load(t: number): void {
    if (t === this.time) return;
    this.time = t;
    for (const one of this.all) if (one.varies) one.load(t);
  }

  atCells(): NamedArrays {
    return Object.fromEntries(this.all.map((one) => [one.name, one.atCells]));
  }

  /** Those that jump are named with the marks of the two sides. */
  atFaces(d: number): NamedArrays {
    const entries = this.all.flatMap(({ name: own, atCells, atFaces }) =>
      atFaces
        ? [[own, atFaces[d]]]
        : MARKS.map((mark, k) => [own + mark, this.lattice.shifted(atCells, d, k - 1)]),
    );
    return { ...this.places[d], ...Object.fromEntries(entries) };
  }

  private coefficient(
    own: string,
    expr: Expr,
    averages: CellAverages,
    key: string,
    loop?: Loop,
  ): Coefficient {
    const { lattice, places } = this;
    const evaluate = averages.evaluator(expr, key);
    const atCells = lattice.plainArray();
    const atFaces = loop && places.map(() => new Float64Array(lattice.size));
    const load = (t: number): void => {
      lattice.unpack(averages.means(evaluate(t)), atCells);
      places.forEach(({ x, y }, d) => {
        lattice.repeat(atCells, d);
        if (atFaces) loop([atFaces[d]], [x, y], [t]);
      });
    };
    return { name: own, varies: dependsOn(expr, 't'), atCells, atFaces, load };
  }
}

function facePlaces({ grid, counts, cells, pitch, size }: Lattice, d: number): NamedArrays {
  const [x, y] = [grid.x, grid.y].map((axis, k) =>
    new Float64Array(size).map((_, index) => {
      if (!axis) return 0;
      const cell =
        k === 0
          ? (index % pitch) - (cells.start % pitch)
          : Math.floor(index / pitch) - Math.floor(cells.start / pitch);
      const place = Math.max(INSET, Math.min(counts[k] - INSET, k === d ? cell : cell + 0.5));
      return within(axis.interval, place / counts[k]);
    }),
  );
  return { x, y };
}
