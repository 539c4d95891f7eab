// The rain, the Coriolis parameter and the coefficients of friction in each cell, at the middle of the step.
import { compileLoop } from '../../formula/compile.ts';
import { dependsOn, isZero, type Expr } from '../../formula/expr.ts';
import type { TensorGrid } from '../../grid/grid.ts';
import { InputError } from '../../numerics/errors.ts';
import { gaussLegendre } from '../../numerics/gauss.ts';
import type { Interval } from '../../numerics/interval.ts';
import type { Model } from '../../problem/model.ts';
import { describePoint } from '../../problem/spelling.ts';
import { notFinite } from '../../problem/survey.ts';
import type { Water } from '../../system/water.ts';
import { CellAverages, cellsOf } from './averages.ts';

/** The arrays of a row of forces, in the order of forces.as.ts. */
const FORCES = ['rain', 'coriolis', 'drag', 'darcy', 'roughness'] as const;
type Force = (typeof FORCES)[number];

/** The rain is integrated over a step to fourth order, so that the volume is not the larger error. */
const GAUSS = gaussLegendre(2);

/** A force's means over the cells along the directions in which it varies. They are overwritten by the next call. */
type Sampler = (t: number) => Float64Array;

export class Forces {
  /** Bit k says whether force k acts. */
  readonly present: number;
  /** From one row of forces to the next, in arrays. One row serves for all unless a force varies along y. */
  readonly rowStride: number;
  readonly arrays: number;
  readonly variesInTime: boolean;
  readonly followsDepth: boolean;
  /** The depths at the middle of the step, for the forces that depend on them. */
  readonly depths: Float64Array;
  private readonly nx: number;
  private readonly rows: number;
  private readonly terms: { force: Force; varies: boolean; isUniformInX: boolean; sample: Sampler }[];
  private isLoaded = false;

  constructor(
    private readonly model: Model,
    water: Water,
    private readonly grid: TensorGrid,
  ) {
    const acting = FORCES.filter((force) => !isZero(water[force]));
    const anyDependsOn = (...names: string[]): boolean =>
      acting.some((force) => dependsOn(water[force], ...names));
    this.present = acting.reduce((bits, force) => bits | (1 << FORCES.indexOf(force)), 0);
    this.variesInTime = anyDependsOn('t');
    this.followsDepth = anyDependsOn('h');
    this.nx = grid.x.nodes.length;
    this.rows = anyDependsOn('y', 'h') ? (grid.y?.nodes.length ?? 1) : 1;
    this.rowStride = this.rows > 1 ? FORCES.length : 0;
    this.arrays = this.rows * FORCES.length;
    this.depths = new Float64Array(this.followsDepth ? this.nx * this.rows : 0);
    this.terms = acting.map((force) => ({
      force,
      varies: dependsOn(water[force], 't', 'h'),
      isUniformInX: !dependsOn(water[force], 'x', 'h'),
      sample: this.samplerOf(force, water[force]),
    }));
  }

  /** Writes the forces of the step from t to t + tau into `room`, whose arrays are `pitch` apart. */
  load(t: number, tau: number, room: Float64Array, pitch: number): void {
    const { nx } = this;
    for (const { force, varies, isUniformInX, sample } of this.terms) {
      if (this.isLoaded && !varies) continue;
      const values = force === 'rain' && varies ? meanOver(sample, t, tau) : sample(t + tau / 2);
      const width = isUniformInX ? 1 : nx;
      for (let j = 0; j < this.rows; j++) {
        const from = (j * width) % values.length;
        const to = (j * FORCES.length + FORCES.indexOf(force)) * pitch;
        if (isUniformInX) room.fill(values[from], to, to + nx);
        else room.set(values.subarray(from, from + nx), to);
      }
    }
    this.isLoaded = true;
  }

  /** Which array of the room holds the Coriolis parameter of row j. */
  coriolisArray(j: number): number {
    return j * this.rowStride + FORCES.indexOf('coriolis');
  }

  private samplerOf(force: Force, formula: Expr): Sampler {
    const { model } = this;
    const key = model.problem.equations
      ? 'equations'
      : force === 'roughness'
        ? 'parameters.manning'
        : `forcing.${force}`;
    const cells = cellsOf(this.grid).map((line, k) =>
      dependsOn(formula, 'xy'[k], 'h') ? line : line.slice(0, 1),
    );
    const averages = new CellAverages(model, [formula], cells as [Interval[], Interval[]]);
    const { x, y } = averages.points;
    const loop = compileLoop([formula], ['x', 'y', 'h'], ['t']);
    const values = new Float64Array(x.length);
    const followsDepth = dependsOn(formula, 'h');
    const depths = new Float64Array(followsDepth ? x.length : 0);
    const least = force === 'rain' || force === 'coriolis' ? -Number.MAX_VALUE : 0;
    return (t) => {
      if (followsDepth) averages.spread(this.depths, depths);
      loop([values], [x, y, followsDepth ? depths : x], [t]);
      for (let p = 0; p < values.length; p++) {
        if (values[p] >= least && values[p] < Infinity) continue;
        const point = { x: x[p], y: model.y && y[p], t };
        if (!Number.isFinite(values[p])) throw notFinite(key, point);
        throw new InputError(key, `Friction cannot be negative, but it is at ${describePoint(point)}.`);
      }
      return averages.meansInPlace(values);
    };
  }
}

function meanOver(sample: Sampler, t: number, tau: number): Float64Array {
  const mean = sample(t + GAUSS.nodes[0] * tau).slice();
  const later = sample(t + GAUSS.nodes[1] * tau);
  for (let k = 0; k < mean.length; k++) mean[k] = (mean[k] + later[k]) / 2;
  return mean;
}
