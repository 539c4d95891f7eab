// Cuts holes out of an outline.
import { conditional, ONE, ZERO } from '../formula/build.ts';
import { InputError } from '../numerics/errors.ts';
import type { Border, Loop } from './border.ts';
import { Implicit } from './implicit.ts';
import { insideOrOn, outsideOrOn, slackIn } from './membership.ts';

export interface Hole {
  key: string;
  /** As if the hole were a region. */
  border: Border;
}

export function cutOut(outline: Border, holes: Hole[]): Border {
  const slack = slackIn(outline.box);
  const isOut = outsideOrOn(outline, slack);
  for (const { key, border } of holes) {
    const others = holes.filter((other) => other.key !== key).map((other) => insideOrOn(other.border, slack));
    const points = border.loops.flatMap((loop) => loop.points);
    if (points.some((point) => [isOut, ...others].some((test) => test(...point))))
      throw new InputError(key, 'This hole must lie within the region, and apart from the other holes.');
  }
  return {
    ...outline,
    loops: [...outline.loops, ...holes.flatMap(({ border }) => border.loops.map(reversed))],
  };
}

/** The same loop with its other side on the left. */
function reversed({ points, corners, shapes: [shape] }: Loop): Loop {
  const outside = shape && new Implicit(conditional(shape.condition, ZERO, ONE), shape.box);
  return {
    points: points.toReversed(),
    corners: corners.map((k) => points.length - 1 - k).reverse(),
    shapes: points.map(() => outside),
  };
}
