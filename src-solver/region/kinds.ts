import type { Expr } from '../formula/expr.ts';
import type { Point } from '../grid/grid.ts';

/** An outline or a hole. `key` is where the problem states it. */
export type RegionShape = { key: string } & (
  | /** The `corners` run counter-clockwise, without repeats or crossings. The edges are counted along `written`. */
    { kind: 'polygon'; corners: Point[]; written: Point[] }
    /** A condition in x and y. */
  | { kind: 'inside'; test: Expr }
  /** A formula in theta. */
  | { kind: 'polar'; radius: Expr }
);

export type Region = RegionShape & { holes: RegionShape[] };

export type Side = 'left' | 'right' | 'bottom' | 'top';
