import type { Point } from '../grid/grid.ts';
import type { Interval } from '../numerics/interval.ts';
import { rangeOf } from '../numerics/vectors.ts';

export interface Box {
  x: Interval;
  y: Interval;
}

export type Test = (x: number, y: number) => boolean;

export function distance(a: Point, b: Point): number {
  return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
}

export function along(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** A point moved by a distance to the left of the direction from a to b. */
export function leftOf(point: Point, a: Point, b: Point, step: number): Point {
  const share = step / distance(a, b);
  return [point[0] - share * (b[1] - a[1]), point[1] + share * (b[0] - a[0])];
}

/** (b − a) × (c − a): twice the triangle's area, positive if it runs counter-clockwise. */
export function cross(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** (b − a) · (c − a). */
export function dot(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1]);
}

/** The angle at a, counter-clockwise from b to c, between −π and π. */
export function angle(a: Point, b: Point, c: Point): number {
  return Math.atan2(cross(a, b, c), dot(a, b, c));
}

/** By how much the path a, b, c turns at b, whichever way. */
export function turn(a: Point, b: Point, c: Point): number {
  return Math.PI - Math.abs(angle(b, a, c));
}

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const share = dot(a, b, point) / dot(a, b, b);
  return distance(point, along(a, b, Math.max(0, Math.min(1, share))));
}

/** Positive for a counter-clockwise loop. */
export function signedArea(loop: Point[]): number {
  return loop.reduce((sum, point, k) => sum + cross(loop[0], point, loop[(k + 1) % loop.length]), 0) / 2;
}

export function boxOf(points: Point[]): Box {
  return { x: rangeOf(points.map(([x]) => x)), y: rangeOf(points.map(([, y]) => y)) };
}

/** Counter-clockwise from the bottom left. */
export function cornersOf({ x, y }: Box): Point[] {
  return [0, 1, 1, 0].map((i, k) => [x[i], y[k >> 1]]);
}

/** The longer side. */
export function sizeOf({ x, y }: Box): number {
  return Math.max(x[1] - x[0], y[1] - y[0]);
}

/** About the spacing of floating-point numbers in the box. */
export function grainOf(box: Box): number {
  return Number.EPSILON * Math.max(sizeOf(box), ...box.x.map(Math.abs), ...box.y.map(Math.abs));
}

/** Takes the rounding off a coordinate that is a short decimal, so that a condition such as y > 0 reads as meant. */
export function tidy(point: Point, rounding: number): Point {
  const round = (value: number): number => {
    const short = Math.round(value * 1e6) / 1e6 + 0;
    return Math.abs(value - short) <= rounding ? short : value;
  };
  return [round(point[0]), round(point[1])];
}

/** For messages. What is rounding error beside `size` shows as 0. */
export function showPoint(point: Point, size = 0): string {
  const [x, y] = point.map((value) => (Math.abs(value) < 1e-7 * size ? 0 : Number(value.toPrecision(6))));
  return `(${x}, ${y})`;
}
