// On which side of one outline or one hole a point lies.
import type { Border } from './border.ts';
import { grainOf, sizeOf, type Box, type Test } from './plane.ts';
import { polygonTest } from './polygon.ts';

/** A point that is this near to a boundary lies on it. */
export function slackIn(box: Box): number {
  return 1e-9 * sizeOf(box) + 16 * grainOf(box);
}

export function insideOrOn({ loops: [{ points, shapes }] }: Border, slack: number): Test {
  return shapes[0] ? widened(shapes[0].test, slack) : polygonTest(points, slack);
}

export function outsideOrOn(border: Border, slack: number): Test {
  const isInside = insideOrOn(border, 0);
  return widened((x, y) => !isInside(x, y), slack);
}

function widened(test: Test, slack: number): Test {
  if (slack === 0) return test;
  const steps = [-slack, slack];
  return (x, y) =>
    test(x, y) ||
    steps.some((d) => test(x + d, y) || test(x, y + d) || test(x + d, y + d) || test(x + d, y - d));
}
