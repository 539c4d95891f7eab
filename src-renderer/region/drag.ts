import type { Point } from '../../src-solver/grid/grid.ts';
import { pointerAt, type Plane } from './plane.ts';

/** A pointer that has moved by fewer pixels than this is clicking, not dragging. */
const LEAST_DRAG = 3;

/**
 * Follows a pointer from its press to its release. `move` gets the place to which it has carried `grabbed`.
 * `plane` is that of the press, so a view that follows the drawing should stand still meanwhile.
 */
export function drag(press: PointerEvent, plane: Plane, grabbed: Point, move: (point: Point) => void): void {
  const handle = press.currentTarget as SVGElement;
  const start = pointerAt(press, plane);
  const ended = new AbortController();
  let hasBegun = false;
  const follow = (event: PointerEvent): void => {
    hasBegun ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= LEAST_DRAG;
    const [x, y] = pointerAt(event, plane);
    if (hasBegun) move([grabbed[0] + x - start[0], grabbed[1] + y - start[1]]);
  };
  handle.setPointerCapture(press.pointerId);
  handle.addEventListener('pointermove', follow, { signal: ended.signal });
  handle.addEventListener('lostpointercapture', () => ended.abort(), { signal: ended.signal });
}
