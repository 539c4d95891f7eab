// The outline and the holes, each read by itself, so that a faulty region can be seen and mended.
import { findEquation } from '../../src-solver/equations/index.ts';
import type { Point } from '../../src-solver/grid/grid.ts';
import { inXY } from '../../src-solver/input/own-coordinates.ts';
import type { Interval } from '../../src-solver/numerics/interval.ts';
import { readShape } from '../../src-solver/problem/domain.ts';
import type { Formula, Problem, ShapeInput } from '../../src-solver/problem/problem.ts';
import { Scope } from '../../src-solver/problem/scope.ts';
import { vocabularyOf } from '../../src-solver/problem/vocabulary.ts';
import { shapeBorder, surrounding } from '../../src-solver/region/border.ts';
import { circleOf, pointsAround, type Circle } from '../../src-solver/region/circle.ts';
import { boxOf, type Box } from '../../src-solver/region/plane.ts';
import { attempt } from '../problem/attempt.ts';

const CIRCLE_POINTS = 96;

export interface DrawnShape {
  /** Empty while the shape's text has a mistake. */
  loops: Point[][];
  /** Of a polygon, in the order written. */
  corners?: Point[];
  /** Of a round hole. */
  circle?: Circle;
}

/** The outline, and then the holes, so that hole k has the index k. */
export type Drawing = DrawnShape[];

export function shapesIn({ domain }: Problem): ShapeInput[] {
  const { holes = [], ...outline } = domain.region ?? {};
  return [outline as ShapeInput, ...holes];
}

/** Throws if the problem's names cannot be read. */
export function drawingOf(written: Problem): Drawing {
  const problem = inXY(written);
  const scope = new Scope(vocabularyOf(problem, findEquation(problem.equation)!));
  const numbers = (pair: Formula[] = []): Interval => [scope.number(pair[0], ''), scope.number(pair[1], '')];
  const draw = (input: ShapeInput, box: () => Box, isHole: boolean): DrawnShape => {
    if ('polygon' in input) {
      const corners = input.polygon.map(numbers);
      return { loops: [corners], corners };
    }
    const shape = readShape(input, 'domain', scope);
    const circle = isHole && shape.kind === 'inside' ? circleOf(shape.test) : undefined;
    if (circle) return { loops: [pointsAround(circle, CIRCLE_POINTS)], circle };
    const { loops } = shapeBorder(shape, shape.kind === 'inside' ? box() : boxOf([[0, 0]]));
    return { loops: loops.map(({ points }) => points) };
  };
  const [first, ...holes] = shapesIn(problem);
  const given = (): Box => ({ x: numbers(problem.domain.x), y: numbers(problem.domain.y) });
  const outline = draw(first, given, false);
  const around = (): Box => surrounding(boxOf(outline.loops.flat()));
  return [outline, ...holes.map((hole) => attempt(() => draw(hole, around, true)) ?? { loops: [] })];
}

/** What a picture of the drawing must hold. Holes that can be moved count too. */
export function extentOf(drawing: Drawing): Box {
  const points = drawing
    .filter(({ corners, circle }, k) => k === 0 || corners || circle)
    .flatMap(({ loops }) => loops.flat());
  return points.length > 1 ? boxOf(points) : { x: [0, 1], y: [0, 1] };
}
