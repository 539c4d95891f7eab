import { spacingIn } from '../formula/breaks.ts';
import { interpret } from '../formula/interpret.ts';
import { chebyshevLobattoAxis } from '../grid/axes.ts';
import type { Grid } from '../grid/grid.ts';
import { coordinates, tensorGrid } from '../grid/nodes.ts';
import { transfer } from '../run/compare.ts';
import type { State } from '../run/run.ts';
import { extrasOf } from '../system/extras.ts';
import { initialFeatures } from '../system/features.ts';
import { initialOn } from '../system/initial.ts';
import type { System } from '../system/system.ts';
import type { ImplicitSpace } from './space.ts';

/** The state that the time loop sees, from the nodal values of any field of the system or of its rate. */
export function stateOf(
  system: System,
  grid: Grid,
  nodal: (field: number, rate: boolean) => Float64Array,
): State {
  const withOffset = (field: number): Float64Array => {
    const offset = system.offsets[field];
    return offset ? nodal(field, false).map((value) => value + offset) : nodal(field, false);
  };
  const extras = extrasOf(system).map(
    ({ name, field, rate }) => [name, rate ? nodal(field, true) : withOffset(field)] as const,
  );
  const values = system.model.fields.map((_, field) => withOffset(field));
  return { grid, values, ...(extras.length > 0 && { extras: Object.fromEntries(extras) }) };
}

/** The state at the start of a run: the data as they are given, and what only the first step can tell. */
export function firstState(space: ImplicitSpace, y: Float64Array, rate: () => Float64Array): State {
  const { system } = space;
  const grid = gridForData(system, space.grid);
  const toGrid = transfer(space.grid, grid);
  const given = initialOn(system, coordinates(grid));
  return stateOf(system, grid, (field, isRate) => {
    if (isRate) return toGrid(space.nodal(rate(), field));
    return system.algebraic.includes(field) ? toGrid(space.nodal(y, field)) : given[field];
  });
}

/** Pieces share their end nodes, so each jump of the initial data gets a thin piece of its own in the first frame. */
function gridForData({ model, initial }: System, grid: Grid): Grid {
  if (grid.kind !== 'tensor' || grid.y || grid.x.kind !== 'chebyshev-lobatto') return grid;
  const { nodes, breaks } = grid.x;
  const half = 20 * spacingIn(model.x);
  const curves = initial.map((expr) => interpret(expr, ['x']));
  // Across a jump the rise stays as the distance grows.
  const jumpsAt = (x: number): boolean =>
    curves.some(
      (at) => Math.abs(at(x + half) - at(x - half)) > 0.9 * Math.abs(at(x + 2 * half) - at(x - 2 * half)),
    );
  const jumps = new Set(initialFeatures(model).x.breaks.filter(jumpsAt));
  const ends = breaks.flatMap((node, k) => {
    const x = nodes[node];
    const hasRoom = Math.min(x - nodes[breaks[k - 1]], nodes[breaks[k + 1]] - x) > 4 * half;
    return jumps.has(x) && hasRoom ? [x - half, x + half] : [x];
  });
  return ends.length > breaks.length
    ? tensorGrid(
        chebyshevLobattoAxis(
          ends,
          ends.slice(1).map(() => breaks[1] + 1),
        ),
      )
    : grid;
}
