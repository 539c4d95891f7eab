// Changes to a region's shapes, after which every condition is still on its own edge or hole.
import type { Point } from '../../src-solver/grid/grid.ts';
import { axisNames } from '../../src-solver/problem/coordinates.ts';
import type { Formula, Problem, ShapeInput } from '../../src-solver/problem/problem.ts';
import type { Circle } from '../../src-solver/region/circle.ts';
import { polygonTest } from '../../src-solver/region/polygon.ts';
import { shapesIn, type Drawing, type DrawnShape } from './drawing.ts';
import { tidied } from './plane.ts';
import { withEdgesRenumbered, withParts } from './rims.ts';

type Corner = [Formula, Formula];

function withShapes(problem: Problem, [outline, ...holes]: ShapeInput[]): Problem {
  const region = { ...outline, ...(holes.length > 0 && { holes }) };
  return { ...problem, domain: { ...problem.domain, region } };
}

/** A `shape` beyond the last adds a hole. */
export function withShape(problem: Problem, shape: number, input: ShapeInput): Problem {
  return withShapes(problem, shapesIn(problem).toSpliced(shape, 1, input));
}

export function circleInput(problem: Problem, { centre, radius }: Circle): ShapeInput {
  const squares = Object.values(axisNames(problem)).map((name, k) => {
    const offset = tidied(centre[k]);
    return offset === 0 ? `${name}^2` : `(${name} ${offset > 0 ? '-' : '+'} ${Math.abs(offset)})^2`;
  });
  return { inside: `${squares.join(' + ')} <= ${tidied(radius)}^2` };
}

/** As written, so that the corners that stay keep their formulas. */
function cornersIn(problem: Problem, shape: number): Corner[] {
  const input = shapesIn(problem)[shape];
  return 'polygon' in input ? input.polygon : [];
}

export function withCornerAt(problem: Problem, shape: number, corner: number, point: Corner): Problem {
  return withShape(problem, shape, { polygon: cornersIn(problem, shape).with(corner, point) });
}

/** Both halves of the edge keep its conditions. */
export function withEdgeSplit(problem: Problem, shape: number, split: number, point: Point): Problem {
  const polygon = cornersIn(problem, shape).toSpliced(split, 0, point);
  return withEdgesRenumbered(withShape(problem, shape, { polygon }), shape, (edge) =>
    edge === split ? [edge, edge + 1] : [edge > split ? edge + 1 : edge],
  );
}

/** The edge that ended at the corner goes on to the next, with its conditions. */
export function withoutCorner(problem: Problem, shape: number, corner: number): Problem {
  const polygon = cornersIn(problem, shape).toSpliced(corner, 1);
  const gone = corner + 1;
  return withEdgesRenumbered(withShape(problem, shape, { polygon }), shape, (edge) =>
    edge === gone ? [] : [edge > gone ? edge - 1 : edge],
  );
}

export function withoutHole(problem: Problem, gone: number): Problem {
  const bare = withShapes(problem, shapesIn(problem).toSpliced(gone, 1));
  return withParts(bare, (parts) =>
    parts
      .filter(({ hole }) => hole !== gone)
      .map((part) => (part.hole && part.hole > gone ? { ...part, hole: part.hole - 1 } : part)),
  );
}

/** The point by which a hole is moved. A hole that is neither round nor a polygon has none. */
export function anchorOf({ circle, corners }: DrawnShape): Point | undefined {
  return circle?.centre ?? corners?.[0];
}

export function withHoleAt(problem: Problem, shape: number, drawn: DrawnShape, anchor: Point): Problem {
  const { circle, corners = [] } = drawn;
  if (circle) return withShape(problem, shape, circleInput(problem, { ...circle, centre: anchor }));
  const moved = (corner: Point): Point =>
    corner.map((part, k) => tidied(tidied(part - corners[0][k]) + anchor[k])) as Point;
  return withShape(problem, shape, { polygon: corners.map(moved) });
}

/** The old edges' conditions go, and so do the holes that the new outline leaves outside. */
export function withOutline(problem: Problem, drawing: Drawing, polygon: Point[]): Problem {
  const isInside = polygonTest(polygon, 0);
  const outlined = withEdgesRenumbered(withShape(problem, 0, { polygon }), 0, () => []);
  return drawing.reduceRight(
    (changed, { loops }, shape) =>
      shape === 0 || loops.flat().some((point) => isInside(...point)) ? changed : withoutHole(changed, shape),
    outlined,
  );
}
