import type { Axis, Grid, TensorGrid } from './grid.ts';

export function tensorGrid(x: Axis, y?: Axis): TensorGrid {
  return { kind: 'tensor', x, ...(y && { y }) };
}

export function nodeCount(grid: Grid): number {
  return grid.kind === 'triangles' ? grid.x.length : grid.x.nodes.length * (grid.y?.nodes.length ?? 1);
}

export interface Points {
  x: Float64Array;
  y?: Float64Array;
}

/** All pairs of xs and ys, with x running fastest. */
export function product(xs: Float64Array, ys?: Float64Array): Points {
  if (!ys) return { x: xs };
  const [x, y] = [new Float64Array(xs.length * ys.length), new Float64Array(xs.length * ys.length)];
  ys.forEach((value, j) => {
    x.set(xs, j * xs.length);
    y.fill(value, j * xs.length, (j + 1) * xs.length);
  });
  return { x, y };
}

/** Where each node lies. */
export const coordinates = perObject((grid: Grid): Points =>
  grid.kind === 'triangles' ? { x: grid.x, y: grid.y } : product(grid.x.nodes, grid.y?.nodes),
);

/** Remembers what was computed from a grid or an axis for as long as that lives. */
export function perObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}
