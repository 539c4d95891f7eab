import type { Pixel } from '../drawing/view.ts';

export type Vector = [x: number, y: number, z: number];

/**
 * A parallel projection of the box [0, 1]³, whose sides have the lengths `sides`. A point's place on the page, and
 * its distance from the eye, are the sums of its coordinates times these vectors.
 */
export interface Camera {
  sides: Vector;
  origin: Pixel;
  right: Vector;
  down: Vector;
  away: Vector;
  /** The direction towards the lamp, which stands above the viewer's left shoulder. */
  light: Vector;
}

/** `scale` holds the page's units for a unit of length, across and down. */
export function makeCamera(
  azimuth: number,
  elevation: number,
  sides: Vector,
  scale: Pixel,
  origin: Pixel,
): Camera {
  const [turn, tilt] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  const right: Vector = [Math.cos(turn), Math.sin(turn), 0];
  const up: Vector = [-Math.sin(turn) * Math.sin(tilt), Math.cos(turn) * Math.sin(tilt), Math.cos(tilt)];
  const away: Vector = [-Math.sin(turn) * Math.cos(tilt), Math.cos(turn) * Math.cos(tilt), -Math.sin(tilt)];
  const sized = (direction: Vector, factor: number): Vector =>
    direction.map((part, k) => part * sides[k] * factor) as Vector;
  return {
    sides,
    origin,
    right: sized(right, scale[0]),
    down: sized(up, -scale[1]),
    away: sized(away, 1),
    light: right.map((_, k) => -0.42 * right[k] + 0.62 * up[k] - 0.66 * away[k]) as Vector,
  };
}

export function project({ origin, right, down }: Camera, [x, y, z]: Vector): Pixel {
  return [
    origin[0] + x * right[0] + y * right[1] + z * right[2],
    origin[1] + x * down[0] + y * down[1] + z * down[2],
  ];
}

export const BOX_CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((k): Vector => [k & 1, (k >> 1) & 1, k >> 2]);
