import { tickStep, ticks } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import type { Point } from '../../src-solver/grid/grid.ts';
import { brief } from '../../src-solver/problem/spelling.ts';
import { sizeOf, type Box } from '../../src-solver/region/plane.ts';

/** About how many steps of the pointer or the arrow keys there are across what a plane holds. */
const STEPS = 60;
const PIXELS_PER_TICK = 64;

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A part of the x–y plane laid over a picture, at one scale in both directions. */
export interface Plane {
  size: Point;
  /** The length of a pixel. */
  unit: number;
  /** Points that the user places have multiples of this for their coordinates. */
  step: number;
  place(point: Point): Point;
  locate(pixel: Point): Point;
  ticks: { label: string; line: string; at: Point; anchor: 'start' | 'middle' }[];
}

/** `margin` is the room around the box, in pixels. */
export function planeFor(box: Box, size: Point, margin: number): Plane {
  const [[x0, x1], [y0, y1], [width, height]] = [box.x, box.y, size];
  const unit = Math.max((x1 - x0) / (width - 3 * margin), (y1 - y0) / (height - 2 * margin)) || 1 / height;
  const around = (centre: number, pixels: number): Point => [
    centre - (unit * pixels) / 2,
    centre + (unit * pixels) / 2,
  ];
  const x = scaleLinear(around((x0 + x1) / 2, width), [0, width]);
  const y = scaleLinear(around((y0 + y1) / 2, height), [height, 0]);
  // The grid is square.
  const spacing = tickStep(0, unit * PIXELS_PER_TICK, 1);
  const lines = (from: number, to: number): number[] => ticks(from, to, (to - from) / spacing);
  const within = (pixel: number, most: number): number => Math.min(most, Math.max(0, pixel));
  return {
    size,
    unit,
    step: tickStep(0, sizeOf(box) || 1, STEPS),
    place: (point) => [x(point[0]), y(point[1])],
    locate: (pixel) => [x.invert(within(pixel[0], width)), y.invert(within(pixel[1], height))],
    ticks: [
      ...lines(x.invert(26), x.invert(width - 12)).map((value): Plane['ticks'][0] => ({
        label: brief(value),
        line: `M${x(value)},0V${height - 15}`,
        at: [x(value), height - 4],
        anchor: 'middle',
      })),
      ...lines(y.invert(height - 18), y.invert(14)).map((value): Plane['ticks'][0] => ({
        label: brief(value),
        line: `M0,${y(value)}H${width}`,
        at: [4, y(value) - 3],
        anchor: 'start',
      })),
    ],
  };
}

/** Without the rounding that sums and products leave in a short decimal. */
export function tidied(value: number): number {
  return Number(value.toPrecision(12)) + 0;
}

export function snapped(value: number, { step }: Plane): number {
  return tidied(Math.round(value / step) * step);
}

export function snappedPoint([x, y]: Point, plane: Plane): Point {
  return [snapped(x, plane), snapped(y, plane)];
}

/** The place of the pointer, for an event of the picture or of something in it. */
export function pointerAt(event: MouseEvent, plane: Plane): Point {
  const picture = (event.currentTarget as Element).closest('svg')!;
  const pixel = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM()!.inverse());
  return plane.locate([pixel.x, pixel.y]);
}

/** Where an arrow key takes a point. Shift makes the stride longer. */
export function afterArrow(event: KeyboardEvent, [x, y]: Point, plane: Plane): Point | undefined {
  const arrow = ARROWS[event.key];
  const stride = plane.step * (event.shiftKey ? 5 : 1);
  return (
    arrow && [
      arrow[0] ? snapped(x + stride * arrow[0], plane) : x,
      arrow[1] ? snapped(y + stride * arrow[1], plane) : y,
    ]
  );
}

/** The `d` of an SVG path. */
export function pathOf(paths: Point[][], plane: Plane, isClosed = false): string {
  return paths
    .filter((points) => points.length > 0)
    .map((points) => `M${points.map(plane.place).join('L')}${isClosed ? 'Z' : ''}`)
    .join('');
}
