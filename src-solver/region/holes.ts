// Cuts holes out of an outline. A hole may cross the outline, as a notch, or another hole. So every loop is cut where
// it meets another, the pieces that have the region on their left are kept, and those are joined end to end.
import { conditional, ONE, ZERO } from '../formula/build.ts';
import type { Point } from '../grid/grid.ts';
import { InputError } from '../numerics/errors.ts';
import type { Border, ClosedBorder } from './border.ts';
import { meetingOf } from './crossings.ts';
import { Implicit } from './implicit.ts';
import { insideOrOn, slackIn } from './membership.ts';
import { cutPiece, OFF_CENTRE, piecesOf, pointOn, type BorderPiece } from './pieces.ts';
import { distance, distanceToSegment, dot, leftOf, showPoint, sizeOf, type Test } from './plane.ts';

export interface Hole {
  key: string;
  /** As if the hole were a region. */
  border: Border;
}

/** The outline or a hole. */
interface Operand extends Hole {
  /** With the region on their left. */
  loops: ClosedBorder[];
  /** Whether this one alone would leave a point in the region. */
  keeps: Test;
  crossings: Point[];
}

/** Successive pieces of one loop. */
interface Arc {
  key: string;
  pieces: BorderPiece[];
}

export function cutOut(outline: Border, holes: Hole[]): Border {
  const near = 8 * slackIn(outline.box);
  const size = sizeOf(outline.box);
  const operands = [{ key: 'domain.region', border: outline }, ...holes].map(operandOf);
  for (const [k, hole] of operands.entries()) {
    for (const earlier of operands.slice(0, k)) {
      const { crossings, grazing } = meetingOf(earlier.border, hole.border, near);
      const isLeft = (point: Point): boolean =>
        operands.every((other) => other === hole || other === earlier || other.keeps(...point));
      if (grazing && isLeft(grazing)) throw touching(hole.key, grazing, size);
      for (const operand of [earlier, hole]) operand.crossings.push(...crossings);
    }
  }
  const arcs = operands.map((operand) => keptArcs(operand, operands, near));
  if (arcs.flat().length === 0)
    throw new InputError(
      holes.length > 1 ? 'domain.region.holes' : holes[0].key,
      'Nothing is left of the region. A hole is the part that is cut out, as in x^2 + y^2 < 0.1.',
    );
  const idle = holes.find((_, k) => arcs[k + 1].length === 0);
  if (idle)
    throw new InputError(
      idle.key,
      'This hole cuts nothing out: it lies outside the region, or within another hole. Move it, or remove it.',
    );
  const corners = new Set(operands.flatMap(({ loops }) => loops.flatMap(cornerPoints)));
  return { box: outline.box, loops: joined(arcs.flat(), near, size).map((ring) => loopOf(ring, corners)) };
}

function operandOf({ key, border }: Hole, index: number): Operand {
  const isInside = insideOrOn(border, 0);
  return index === 0
    ? { key, border, loops: border.loops, keeps: isInside, crossings: [] }
    : { key, border, loops: border.loops.map(reversed), keeps: (x, y) => !isInside(x, y), crossings: [] };
}

function cornerPoints({ points, corners }: ClosedBorder): Point[] {
  return corners.map((k) => points[k]);
}

/** The same loop with its other side on the left. */
function reversed({ points, corners, shapes: [shape] }: ClosedBorder): ClosedBorder {
  const outside = shape && new Implicit(conditional(shape.condition, ZERO, ONE), shape.box);
  return {
    points: points.toReversed(),
    corners: corners.map((k) => points.length - 1 - k).reverse(),
    shapes: points.map(() => outside),
  };
}

/** Of two loops that run together, the earlier one keeps the piece. */
function keptArcs(operand: Operand, operands: Operand[], near: number): Arc[] {
  const earlier = operands.slice(0, operands.indexOf(operand));
  const others = operands.filter((other) => other !== operand);
  const isKept = (piece: BorderPiece): boolean => {
    const middle = pointOn(piece, OFF_CENTRE);
    const [left, right] = [near, -near].map((step) => leftOf(middle, piece.from, piece.to, step / 2));
    return others.every(({ keeps }) => keeps(...left)) && earlier.every(({ keeps }) => keeps(...right));
  };
  const { key, crossings } = operand;
  const isCrossing = (point: Point): boolean => crossings.some((other) => distance(point, other) <= 2 * near);
  return cutLoops(operand, near).flatMap((pieces) => {
    const starts = [...pieces.keys()].filter((k) => isCrossing(pieces[k].from));
    const twice = [...pieces, ...pieces];
    const runs = starts.map((start, k) => twice.slice(start, starts[k + 1] ?? starts[0] + pieces.length));
    return (runs.length > 0 ? runs : [pieces])
      .filter((run) => isKept(run[run.length >> 1]))
      .map((run) => ({ key, pieces: run }));
  });
}

/** Each loop's pieces, cut at the crossings that are nearest to them. */
function cutLoops({ loops, crossings }: Operand, near: number): BorderPiece[][] {
  const chains = loops.map(piecesOf);
  const shares = new Map<BorderPiece, number[]>();
  for (const point of crossings) {
    const gap = ({ from, to }: BorderPiece): number => distanceToSegment(point, from, to);
    const piece = chains.flat().reduce((a, b) => (gap(b) < gap(a) ? b : a));
    const share = dot(piece.from, piece.to, point) / dot(piece.from, piece.to, piece.to);
    shares.set(piece, [...(shares.get(piece) ?? []), Math.min(1, Math.max(0, share))]);
  }
  return chains.map((chain) => chain.flatMap((piece) => cutPiece(piece, shares.get(piece) ?? [], near)));
}

/** Where two arcs go on from one point, or none does, shapes touch without crossing. */
function joined(arcs: Arc[], near: number, size: number): Arc[][] {
  const left = new Set(arcs);
  const rings: Arc[][] = [];
  for (const first of left) {
    const ring: Arc[] = [];
    for (let arc = first; left.delete(arc);) {
      ring.push(arc);
      const end = arc.pieces[arc.pieces.length - 1].to;
      const next = arcs.filter(({ pieces }) => distance(pieces[0].from, end) <= 4 * near);
      if (next.length !== 1) {
        const hole = [arc, ...next].findLast(({ key }) => key.includes('holes'));
        throw touching(hole?.key ?? 'domain.region.holes', end, size);
      }
      [arc] = next;
    }
    rings.push(ring);
  }
  return rings;
}

function loopOf(ring: Arc[], corners: Set<Point>): ClosedBorder {
  const pieces = ring.flatMap((arc) => arc.pieces);
  const joints = new Set(ring.length > 1 ? ring.map((arc) => arc.pieces[0]) : []);
  return {
    points: pieces.map(({ from }) => from),
    corners: [...pieces.keys()].filter((k) => joints.has(pieces[k]) || corners.has(pieces[k].from)),
    shapes: pieces.map(({ shape }) => shape),
  };
}

function touching(key: string, point: Point, size: number): InputError {
  return new InputError(
    key,
    `This hole just touches the outline or another hole at ${showPoint(point, size)}, which leaves no width there. Move it away, or let it cut across.`,
  );
}
