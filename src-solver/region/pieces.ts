// A border as a chain of short pieces, and the places along them at which a condition changes.
import { encloser } from '../formula/bounds.ts';
import type { Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import type { Point } from '../grid/grid.ts';
import { bisect, halve, type Interval } from '../numerics/interval.ts';
import type { ClosedBorder } from './border.ts';
import type { Implicit } from './implicit.ts';
import { along, boxOf, distance, grainOf, tidy } from './plane.ts';

/** From one point of a loop to the next. */
export interface BorderPiece {
  from: Point;
  to: Point;
  /** What lies on its left, if it is curved. */
  shape?: Implicit;
}

/** A traced curve leaves its chord by less than this share of the chord's length. */
const SAG = 0.03;
/** The most parts of a piece that are searched at once. Only a condition that is on its edge throughout has more. */
const MOST_OPEN = { straight: 512, curved: 8 };

/** A piece is judged at this share of its length, where no formula is likely to be special. */
export const OFF_CENTRE = 0.4871;

export function piecesOf({ points, shapes }: ClosedBorder): BorderPiece[] {
  return points.map((from, k) => ({ from, to: points[(k + 1) % points.length], shape: shapes[k] }));
}

/** The point over a share of the chord. */
export function pointOn({ from, to, shape }: BorderPiece, share: number): Point {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  const onChord = along(from, to, share);
  return shape?.snap(onChord, from, to, distance(from, to) / 2) ?? onChord;
}

/**
 * Finds the shares of a piece at which a condition changes. It halves wherever the bounds leave the condition open,
 * so it misses no stretch that is longer than `finest`.
 */
export function changeFinder(condition: Expr, finest: number): (piece: BorderPiece) => number[] {
  const enclose = encloser(condition);
  const evaluate = interpret(condition, ['x', 'y']);
  return (piece) => {
    const length = distance(piece.from, piece.to);
    const holds = (share: number): boolean => Boolean(evaluate(...pointOn(piece, share)));
    const isOpen = (shares: Interval): boolean => {
      const { x, y } = boxOf(shares.map((share) => pointOn(piece, share)));
      const room = piece.shape ? SAG * length * (shares[1] - shares[0]) : 0;
      return enclose([x[0] - room, x[1] + room], [y[0] - room, y[1] + room]) === undefined;
    };
    const most = MOST_OPEN[piece.shape ? 'curved' : 'straight'];
    let open = [[0, 1] as Interval].filter(isOpen);
    for (let width = length; width > finest && open.length > 0 && open.length < most; width /= 2)
      open = open.flatMap(halve).filter(isOpen);
    return open.flatMap(([low, high]) => {
      const before = holds(low);
      return before === holds(high) ? [] : bisect((share) => holds(share) === before, low, high)[1];
    });
  };
}

/** Cuts a piece at some shares of it, but leaves no part that is shorter than `shortest`. */
export function cutPiece(piece: BorderPiece, shares: number[], shortest: number): BorderPiece[] {
  const { from, to, shape } = piece;
  const rounding = 16 * grainOf(boxOf([from, to]));
  const points = [from];
  for (const share of shares.toSorted((a, b) => a - b)) {
    const point = tidy(pointOn(piece, share), rounding);
    if (Math.min(distance(point, points[points.length - 1]), distance(point, to)) > shortest)
      points.push(point);
  }
  return points.map((start, k) => ({ from: start, to: points[k + 1] ?? to, shape }));
}
