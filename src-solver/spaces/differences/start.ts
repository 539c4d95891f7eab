// The initial data on the nodes. Samples would misplace a jump by up to a spacing, and that error would never fade.
// So what their interpolant misses of the data is given to the nodes around it, with all its low moments.
import { curvesOf } from '../../formula/breaks.ts';
import { compile } from '../../formula/compile.ts';
import type { Axis, TensorGrid } from '../../grid/grid.ts';
import { alongX } from '../../grid/interpolate.ts';
import { coordinates, product } from '../../grid/nodes.ts';
import { axisWeights } from '../../grid/quadrature.ts';
import { interpolationStencil, type Stencil } from '../../grid/stencil.ts';
import { gaussLegendre } from '../../numerics/gauss.ts';
import { bisect, cutAt, lengthOf, linspace, within } from '../../numerics/interval.ts';
import { spread } from '../../numerics/lists.ts';
import { addMultiple } from '../../numerics/vectors.ts';
import type { State } from '../../run/run.ts';
import { copyState } from '../../run/storage.ts';
import { initialFeatures } from '../../system/features.ts';
import { initialOn } from '../../system/initial.ts';
import type { System } from '../../system/system.ts';
import type { DifferenceSpace } from './space.ts';

/** It integrates the interpolant exactly. */
const GAUSS = gaussLegendre(6);
/** The least count of parts along a direction for a jump along a curve, which no cut can follow. */
const PARTS_FOR_CURVES = 160;
const ROWS_FOR_TANGENTS = 64;

interface Quadrature {
  from: number;
  points: Float64Array;
  weights: number[];
  /** The interpolant at each point. */
  stencils: Stencil[];
}

function quadratureOn(axis: Axis, breaks: number[], isCurved: boolean): Quadrature {
  const { nodes, interval } = axis;
  const between = (ends: number[]): number[] =>
    [...new Set(ends)].filter((x) => x > interval[0] && x < interval[1]);
  const pieces = isCurved ? Math.ceil(PARTS_FOR_CURVES / nodes.length) : 1;
  const cells = cutAt(
    interval,
    between([...nodes, ...breaks]).sort((a, b) => a - b),
  );
  const parts = cells.flatMap((cell) => cutAt(cell, [...linspace(cell, pieces + 1).subarray(1, -1)]));
  const points = parts.flatMap((part) => [...GAUSS.nodes].map((node) => within(part, node)));
  return {
    from: interval[0],
    points: Float64Array.from(points),
    weights: parts.flatMap((part) => [...GAUSS.weights].map((weight) => weight * lengthOf(part))),
    stencils: points.map((point) => interpolationStencil(axis, point)),
  };
}

/**
 * Each point of a row stands for a stretch as long as its weight. Where a jump crosses such a stretch, the point's data
 * become the mean of the two sides. `sideAt` tells the sides of the curves apart.
 */
function followCurves(
  data: Float64Array[],
  { points, weights, from }: Quadrature,
  sideAt: (x: number) => number,
): void {
  let border = from;
  let side = sideAt(points[0]);
  for (let p = 0; p + 1 < points.length; p++) {
    border += weights[p];
    const before = side;
    side = sideAt(points[p + 1]);
    if (side === before) continue;
    const [jump] = bisect((x) => sideAt(x) === before, points[p], points[p + 1]);
    const crossed = jump < border ? p : p + 1;
    for (const values of data)
      values[crossed] += ((values[p] - values[p + 1]) * (jump - border)) / weights[crossed];
  }
}

/** The heights at which the count of curves that a row crosses changes. The integral along a row is singular there. */
function tangentsOf(
  xs: Float64Array,
  ys: Float64Array,
  sideAt: (y: number) => (x: number) => number,
): number[] {
  const crossingsAt = (y: number): number =>
    xs.map(sideAt(y)).reduce((count, side, p, all) => count + Number(p > 0 && side !== all[p - 1]), 0);
  const heights = spread([...ys], ROWS_FOR_TANGENTS);
  const counts = heights.map(crossingsAt);
  return heights.flatMap((y, q) =>
    q && counts[q] !== counts[q - 1]
      ? bisect((at) => crossingsAt(at) !== counts[q], heights[q - 1], y)[0]
      : [],
  );
}

export interface FirstValues {
  values: Float64Array[];
  /** The first frame, which has the data themselves. */
  shown: State;
}

/** The `rough` fields get the moments of their data, and the others their samples. */
export function startOn(space: DifferenceSpace, rough: number[]): FirstValues {
  const { system, grid, vectors } = space;
  const values = initialOn(system, coordinates(grid));
  values.forEach((samples, field) => space.part(vectors[0], field).set(samples));
  const shown = copyState(space.state(system.model.t?.[0] ?? 0, vectors[0], vectors[1]));
  if (rough.length) addMoments(system, grid, values, rough);
  return { values, shown };
}

function addMoments(system: System, grid: TensorGrid, samples: Float64Array[], fields: number[]): void {
  const axes = [grid.x, grid.y as Axis];
  const curves = curvesOf(system.initial).map((branch) => compile(branch, ['x', 'y']));
  const features = initialFeatures(system.model);
  const sideAt = (y: number) => (x: number) => curves.reduce((key, side) => 2 * key + side(x, y), 0);
  const x = quadratureOn(axes[0], features.x.breaks, curves.length > 0);
  const tangents = curves.length ? tangentsOf(x.points, quadratureOn(axes[1], [], false).points, sideAt) : [];
  const y = quadratureOn(axes[1], [...features.y.breaks, ...tangents], curves.length > 0);
  const [nx, ny] = axes.map(({ nodes }) => nodes.length);
  const [massX, massY] = axes.map(axisWeights);
  const width = x.points.length;
  const rows = fields.map((f) => alongX(x.stencils, nx, samples[f]));
  const missed = fields.map(() => new Float64Array(width * ny));
  y.stencils.forEach(({ first, weights }, q) => {
    const data = initialOn(system, product(x.points, y.points.subarray(q, q + 1)));
    if (curves.length) followCurves(data, x, sideAt(y.points[q]));
    const rowOf = (table: Float64Array, k: number): Float64Array =>
      table.subarray(((first + k) % ny) * width, (((first + k) % ny) + 1) * width);
    fields.forEach((f, e) => {
      weights.forEach((weight, k) => addMultiple(data[f], -weight, rowOf(rows[e], k)));
      weights.forEach((weight, k) => addMultiple(rowOf(missed[e], k), weight * y.weights[q], data[f]));
    });
  });
  fields.forEach((f, e) => {
    for (let j = 0; j < ny; j++) {
      x.stencils.forEach(({ first, weights }, p) => {
        const amount = (x.weights[p] * missed[e][j * width + p]) / massY[j];
        for (let k = 0; amount && k < weights.length; k++)
          samples[f][j * nx + ((first + k) % nx)] += (weights[k] * amount) / massX[(first + k) % nx];
      });
    }
  });
}
