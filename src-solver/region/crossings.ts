// The points at which the borders of two shapes meet.
import { num, substitute } from '../formula/build.ts';
import type { Expr } from '../formula/expr.ts';
import { parse } from '../formula/parse.ts';
import type { Point } from '../grid/grid.ts';
import type { Border } from './border.ts';
import type { Implicit } from './implicit.ts';
import { changeFinder, piecesOf, pointOn, type BorderPiece } from './pieces.ts';
import { along, cross, distance, distanceToSegment, leftOf, type Box } from './plane.ts';

/** A line that enters a circle by d cuts a chord of √(8rd). With d a rounding of the region, that is below this many d. */
const GRAZE = 1e5;

export interface Meeting {
  crossings: Point[];
  /** A place where a straight edge is tangent to the curve. */
  grazing?: Point;
}

/** `near` is the distance within which two points count as one. */
export function meetingOf(one: Border, other: Border, near: number): Meeting {
  if (areApart(one.box, other.box, near)) return { crossings: [] };
  const [walked, met] = one.loops[0].shapes[0] ? [other, one] : [one, other];
  const pieces = walked.loops.flatMap(piecesOf);
  const [curve] = met.loops[0].shapes;
  if (!curve) {
    const edges = piecesOf(met.loops[0]);
    return { crossings: pieces.flatMap((piece) => edges.flatMap((edge) => ofEdges(piece, edge, near))) };
  }
  const find = changeFinder(withinBox(curve), near);
  const crossingsOn = (piece: BorderPiece): Point[] => find(piece).map((share) => pointOn(piece, share));
  // A tangent has two more crossings when it is moved one way than when it is moved the other.
  const grazings = pieces.flatMap(({ from, to, shape }) => {
    if (shape) return [];
    const [left, right] = [near, -near].map((step) =>
      crossingsOn({ from: leftOf(from, from, to, step), to: leftOf(to, from, to, step) }),
    );
    const [more, fewer] = left.length > right.length ? [left, right] : [right, left];
    const isTangent = more.length === 2 && fewer.length === 0 && distance(more[0], more[1]) < GRAZE * near;
    return isTangent ? [along(more[0], more[1], 0.5)] : [];
  });
  return { crossings: pieces.flatMap(crossingsOn), grazing: grazings[0] };
}

function areApart(a: Box, b: Box, near: number): boolean {
  return (['x', 'y'] as const).some(
    (axis) => a[axis][0] > b[axis][1] + near || b[axis][0] > a[axis][1] + near,
  );
}

function withinBox({ condition, box: { x, y } }: Implicit): Expr {
  const [a, b, c, d] = [...x, ...y].map(num);
  return substitute(parse('p and a <= x <= b and c <= y <= d'), { p: condition, a, b, c, d });
}

/** Edges that overlap meet at the ends of their overlap. */
function ofEdges(one: BorderPiece, other: BorderPiece, near: number): Point[] {
  const endsOn = ({ from, to }: BorderPiece, edge: BorderPiece): Point[] =>
    [from, to].filter((end) => distanceToSegment(end, edge.from, edge.to) <= near);
  const ends = [...endsOn(one, other), ...endsOn(other, one)];
  if (ends.length > 0) return ends;
  const [p, q] = [one.from, one.to].map((end) => cross(other.from, other.to, end));
  const [r, s] = [other.from, other.to].map((end) => cross(one.from, one.to, end));
  return p * q < 0 && r * s < 0 ? [along(one.from, one.to, p / (p - q))] : [];
}
