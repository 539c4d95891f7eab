import { barycentricWeights } from '../numerics/chebyshev.ts';
import { bracketOf } from '../numerics/interval.ts';
import { chebyshevLobattoAxis } from './axes.ts';
import type { Axis, Grid } from './grid.ts';
import { product } from './nodes.ts';
import { applyStencil, interpolationStencil, type Stencil } from './stencil.ts';
import { triangleSampler } from './triangles.ts';

export type Sampler = (values: Float64Array) => Float64Array;

/** Between two nodes a spectral interpolant has at most half a wave, which this many points follow to rounding. */
const POINTS_PER_GAP = 17;

/** The grid's own interpolant at one point. */
export function valueAt(grid: Grid, values: Float64Array, x: number, y = 0): number {
  return resampler(grid, [x], [y])(values)[0];
}

/** The same, but NaN outside the domain, where an interpolant means nothing. A periodic direction repeats. */
export function valueWithin(grid: Grid, values: Float64Array, x: number, y = 0): number {
  if (grid.kind === 'triangles') return valueAt(grid, values, x, y);
  const atX = onAxis(grid.x, x);
  const atY = grid.y ? onAxis(grid.y, y) : 0;
  return Number.isNaN(atX + atY) ? NaN : valueAt(grid, values, atX, atY);
}

function onAxis(axis: Axis, at: number): number {
  const [from, to] = axis.interval;
  const length = to - from;
  const rounding = 1e-12 * Math.max(length, Math.abs(from), Math.abs(to));
  if (at >= from - rounding && at <= to + rounding) return at;
  const periodic = axis.kind === 'fourier' || (axis.kind === 'local' && axis.periodic);
  return periodic ? at - length * Math.floor((at - from) / length) : NaN;
}

/** The grid's own interpolant at all pairs of xs and ys, with x running fastest. It is NaN outside a mesh. */
export function resampler(grid: Grid, xs: ArrayLike<number>, ys: ArrayLike<number> = [0]): Sampler {
  if (grid.kind === 'triangles') {
    const { x, y = x } = product(Float64Array.from(xs), Float64Array.from(ys));
    return triangleSampler(grid, x, y);
  }
  const nx = grid.x.nodes.length;
  const [columns, rows] = [stencilsAt(grid.x, xs), grid.y && stencilsAt(grid.y, ys)];
  const ny = grid.y?.nodes.length ?? 1;
  return (values) => {
    const lines = alongX(columns, nx, values);
    return rows ? alongY(rows, ny, lines) : lines;
  };
}

/** The interpolant at scattered points. */
export function pointSampler(grid: Grid, xs: Float64Array, ys: Float64Array = xs): Sampler {
  if (grid.kind === 'triangles') return triangleSampler(grid, xs, ys);
  if (grid.y) return (values) => xs.map((x, k) => valueAt(grid, values, x, ys[k]));
  const { x: axis } = grid;
  const isCrowd = axis.kind !== 'local' && xs.length > 4 * POINTS_PER_GAP * axis.nodes.length;
  return isCrowd ? crowdSampler(axis, xs) : (values) => alongAxis(axis, values, xs);
}

/** Each point of a spectral axis costs a sum over all its nodes, so a crowd of them is read from short pieces. */
function crowdSampler(axis: Axis, xs: Float64Array): Sampler {
  const ends = [...new Set([axis.interval[0], ...axis.nodes, axis.interval[1]])];
  const pieces = chebyshevLobattoAxis(ends, new Array<number>(ends.length - 1).fill(POINTS_PER_GAP));
  const weights = barycentricWeights('lobatto', POINTS_PER_GAP);
  return (values) => {
    const onPieces = alongAxis(axis, values, pieces.nodes);
    // The barycentric formula, without a stencil for each point.
    return xs.map((x) => {
      const first = Math.max(0, Math.min(bracketOf(ends, x), ends.length - 2)) * (POINTS_PER_GAP - 1);
      let sum = 0;
      let total = 0;
      for (let k = 0; k < POINTS_PER_GAP; k++) {
        const term = weights[k] / (x - pieces.nodes[first + k]);
        if (Math.abs(term) > 1e200) return onPieces[first + k];
        sum += term * onPieces[first + k];
        total += term;
      }
      return sum / total;
    });
  };
}

function alongAxis(axis: Axis, values: Float64Array, xs: Float64Array): Float64Array {
  return xs.map((x) => applyStencil(interpolationStencil(axis, x), axis.nodes.length, values, 0, 1));
}

function stencilsAt(axis: Axis, points: ArrayLike<number>): Stencil[] {
  return Array.from(points, (point) => interpolationStencil(axis, point));
}

/** Applies the stencils to each row of nx values. */
export function alongX(stencils: Stencil[], nx: number, values: Float64Array): Float64Array {
  const out = new Float64Array((values.length / nx) * stencils.length);
  for (let offset = 0, k = 0; offset < values.length; offset += nx) {
    for (const stencil of stencils) out[k++] = applyStencil(stencil, nx, values, offset, 1);
  }
  return out;
}

/** Applies the stencils to each column of ny values. */
export function alongY(stencils: Stencil[], ny: number, values: Float64Array): Float64Array {
  const width = values.length / ny;
  const out = new Float64Array(width * stencils.length);
  stencils.forEach(({ first, weights }, j) => {
    for (let k = 0; k < weights.length; k++) {
      const [weight, from, to] = [weights[k], ((first + k) % ny) * width, j * width];
      for (let i = 0; i < width; i++) out[to + i] += weight * values[from + i];
    }
  });
  return out;
}
