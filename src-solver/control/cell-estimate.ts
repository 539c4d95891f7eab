// The error of a finite-volume run, from it and two runs on cells twice and four times as wide.
import type { Grid, TensorGrid } from '../grid/grid.ts';
import { valueAt } from '../grid/interpolate.ts';
import { nodeCount, perObject } from '../grid/nodes.ts';
import { largestOf } from '../numerics/vectors.ts';
import type { Model } from '../problem/model.ts';
import { brief } from '../problem/spelling.ts';
import { difference, largest, transfer } from '../run/compare.ts';
import type { FieldAccuracy } from '../run/result.ts';
import type { Snapshot } from '../run/run.ts';
import { FILM, waterOf } from '../system/water.ts';
import type { Estimate } from './route.ts';

/** The state at the start, followed by those at the probe times, the output times and the end. */
type Checkpoints = Snapshot[];

/** Limiters flatten extrema, so the largest error falls more slowly than with the second order. */
const [LOWEST_ORDER, HIGHEST_ORDER] = [0.5, 1.5];
/** The general scheme shows at least the first of these in smooth flow, and is credited with the second at the most. */
const HIGH_ORDERS = [2.5, 3.5];
const SAFETY = 1.5;
/** On cells four times as narrow, the rise over a few cells falls to a quarter, but at a jump it stays. */
const JUMP_REMAINS = 0.55;
const JUMP_CELLS = 3;
const ROUNDING = 1e-13;

export interface CellEstimate extends Estimate {
  /** Whether the solution moves, and has neither a jump nor a shore. */
  isSmooth: boolean;
  isOfHighOrder: boolean;
}

/** The runs come with the finest first. */
export function cellEstimate(model: Model, runs: Checkpoints[]): CellEstimate {
  const water = waterOf(model);
  const depth = model.fields.indexOf(water?.fields[0] ?? '');
  // Where some land is dry, hu and hv stand in for u and v, which mean little in a film.
  const shore = water !== undefined && runs[0].slice(1).some(({ values }) => hasFilm(values[depth]));
  const [fine, middle, coarse] = runs.map((states) =>
    shore && !water.hasDischarges ? states.map((state) => withDischarges(state, depth)) : states,
  );
  const size = Math.max(...fine.map(largest));
  const still = [coarse, middle, fine].every(([first, ...later]) =>
    later.every((state) => difference(state, first) <= ROUNDING * size),
  );
  const changes = (a: Checkpoints, b: Checkpoints): Change[] =>
    model.fields.map((_, field) => {
      // A state that never moves is exact at the cells. Only the interpolation to the probes is left.
      const { max, mean } = still ? { max: 0, mean: 0 } : changeOf(a, b, field);
      return { max: Math.max(max, changeAtProbes(model, a, b, field)), mean };
    });
  const [before, last] = [changes(middle, coarse), changes(fine, middle)];
  const jumps =
    !still &&
    fine.some(
      (state, k) =>
        k > 0 &&
        last.some(({ max }, field) => hasJump(state, coarse[k], field, Math.max(max, ROUNDING * size))),
    );
  const norm = jumps ? 'mean' : 'max';
  const orderOf = (field: number, by: keyof Change): number =>
    Math.log2(before[field][by] / last[field][by]) || 0;
  // The largest error at a kink is erratic, and may seem to fall fast. The mean error does not.
  const highOrders = last.map((_, field) =>
    Math.min(HIGH_ORDERS[1], orderOf(field, 'max'), orderOf(field, 'mean')),
  );
  const isHigh = highOrders.map((order) => !jumps && order >= HIGH_ORDERS[0] && isInterpolatedFinely(middle));
  const errors = last.map((change, field) => {
    const low = Math.max(LOWEST_ORDER, Math.min(jumps ? 1 : HIGHEST_ORDER, orderOf(field, norm)));
    const order = isHigh[field] ? highOrders[field] : low;
    return (SAFETY * change[norm]) / (2 ** order - 1) || Number.EPSILON * largestOf(fine[0].values[field]);
  });
  const jump = water ? 'a bore, a step in the bed' : 'a shock, a contact';
  const nearJump = brief(2 * Math.max(...last.map(({ max }) => max)), 1);
  const remarks = [
    jumps &&
      `The solution jumps (${jump} or a front too steep for the cells), so the estimate is of the mean error over the cells. Within a few cells of the jump, values can be off by ${nearJump} or more.`,
    shore &&
      !still &&
      'As some land is dry, the estimate covers the depth and the discharge, but not the velocity in thin water.',
  ];
  return {
    errors,
    norm,
    history: [],
    remarks: remarks.filter((remark) => remark !== false),
    isSmooth: !jumps && !shore && !still,
    isOfHighOrder: isHigh.some(Boolean),
  };
}

function pointsOf({ grid }: Snapshot): number {
  return grid.kind === 'tensor' && grid.x.kind === 'local' ? grid.x.points : 2;
}

function isInterpolatedFinely(run: Checkpoints): boolean {
  return run.slice(1).every((state) => pointsOf(state) > 2);
}

type Change = Record<FieldAccuracy['norm'], number>;

function changeOf(fine: Checkpoints, coarse: Checkpoints, field: number): Change {
  const transferFrom = perObject((grid: Grid) => transfer(grid, fine[0].grid));
  const change = { max: 0, mean: 0 };
  for (let k = 1; k < fine.length; k++) {
    const toFine = transferFrom(coarse[k].grid);
    const own = fine[k].values[field];
    const gaps = toFine(coarse[k].values[field]).map((value, i) => Math.abs(value - own[i]));
    change.max = Math.max(change.max, largestOf(gaps));
    change.mean = Math.max(change.mean, gaps.reduce((sum, gap) => sum + gap) / gaps.length);
  }
  return change;
}

function changeAtProbes({ probes }: Model, fine: Checkpoints, coarse: Checkpoints, field: number): number {
  const gaps = probes.map(({ x, y, t = Infinity }) => {
    const k = fine.findIndex((state) => state.t >= t);
    const [a, b] = [fine, coarse].map((outcome) => outcome.at(k) as Snapshot);
    return valueAt(a.grid, a.values[field], x, y) - valueAt(b.grid, b.values[field], x, y);
  });
  return gaps.reduce((most, gap) => Math.max(most, Math.abs(gap)), 0);
}

function hasFilm(h: Float64Array): boolean {
  const deepest = largestOf(h);
  return h.some((depth) => depth <= FILM * deepest);
}

function withDischarges({ values, ...rest }: Snapshot, depth: number): Snapshot {
  const h = values[depth];
  return { ...rest, values: values.map((own) => (own === h ? h : own.map((value, i) => value * h[i]))) };
}

/** A jump far smaller than the largest `change` between the runs does not spoil the largest error. */
function hasJump(fine: Snapshot, coarse: Snapshot, field: number, change: number): boolean {
  const rise = largestRise(fine, field);
  return rise > change && rise > JUMP_REMAINS * largestRise(coarse, field);
}

/** The largest difference between cells that lie JUMP_CELLS apart, along x or y. */
function largestRise({ grid, values }: Snapshot, field: number): number {
  const [w, nx, size] = [values[field], (grid as TensorGrid).x.nodes.length, nodeCount(grid)];
  let rise = 0;
  for (let k = 0; k < size; k++) {
    if ((k % nx) + JUMP_CELLS < nx) rise = Math.max(rise, Math.abs(w[k + JUMP_CELLS] - w[k]));
    if (k + JUMP_CELLS * nx < size) rise = Math.max(rise, Math.abs(w[k + JUMP_CELLS * nx] - w[k]));
  }
  return rise;
}
