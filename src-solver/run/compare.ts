import type { Axis, Grid, TensorGrid } from '../grid/grid.ts';
import { pointSampler, resampler, type Sampler } from '../grid/interpolate.ts';
import { coordinates, perObject } from '../grid/nodes.ts';
import { interpolationStencil } from '../grid/stencil.ts';
import { matrix, multiply, transpose, type Matrix } from '../numerics/dense.ts';
import { largestOf } from '../numerics/vectors.ts';
import type { State } from './run.ts';

/** Interpolates from one grid to the nodes of another. */
export function transfer(from: Grid, to: Grid): Sampler {
  if (from === to) return (values) => values;
  if (isSpectralPlane(from) && to.kind === 'tensor' && to.y) return byMatrices(from, to.x.nodes, to.y.nodes);
  if (to.kind === 'tensor') return resampler(extrapolating(from), to.x.nodes, to.y?.nodes);
  const { x, y } = coordinates(to);
  return pointSampler(from, x, y);
}

/** Cells hold their value beyond the outer centres, which a comparison would take for an error of first order. */
function extrapolating(grid: Grid): Grid {
  if (grid.kind !== 'tensor') return grid;
  const opened = (axis: Axis): Axis => (axis.kind === 'local' ? { ...axis, cells: false } : axis);
  return { ...grid, x: opened(grid.x), y: grid.y && opened(grid.y) };
}

function isSpectralPlane(grid: Grid): grid is Required<TensorGrid> {
  return grid.kind === 'tensor' && grid.x.kind !== 'local' && grid.y !== undefined && grid.y.kind !== 'local';
}

/** Every node has a share in every value, so two matrix products are many times faster than the stencils. */
function byMatrices({ x, y }: Required<TensorGrid>, xs: Float64Array, ys: Float64Array): Sampler {
  const [alongX, alongY] = [transpose(interpolation(x)(xs)), interpolation(y)(ys)];
  return (data) =>
    multiply(alongY, multiply({ rows: y.nodes.length, columns: x.nodes.length, data }, alongX)).data;
}

const interpolation = perObject((axis: Axis) =>
  perObject((points: Float64Array): Matrix => {
    const result = matrix(points.length, axis.nodes.length);
    points.forEach((point, i) => {
      const { first, weights } = interpolationStencil(axis, point);
      weights.forEach(
        (weight, k) => (result.data[i * result.columns + ((first + k) % result.columns)] += weight),
      );
    });
    return result;
  }),
);

/** The largest difference in each field, at the nodes of `a`. */
export function differences(a: State, b: State): number[] {
  const toA = transfer(b.grid, a.grid);
  return a.values.map((own, field) =>
    largest({ grid: a.grid, values: [toA(b.values[field]).map((value, k) => value - own[k])] }),
  );
}

/** The largest difference in any field. It is NaN if either state is not finite. */
export function difference(a: State, b: State): number {
  return Math.max(...differences(a, b));
}

/** The largest absolute value of any field, or NaN. */
export function largest({ grid, values }: State): number {
  const inside = grid.kind === 'tensor' ? grid.inside : undefined;
  return Math.max(0, ...values.map((own) => largestOf(inside ? own.filter((_, k) => inside[k]) : own)));
}
