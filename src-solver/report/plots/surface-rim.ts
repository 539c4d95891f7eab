// A line along the edge of a region's surface. Without it, a hole or a notch that is seen at a slant is hard to read.
import type { Point } from '../../grid/grid.ts';
import { bracketOf } from '../../numerics/interval.ts';
import { clamp, type Raster } from '../drawing/view.ts';
import type { Skin, Vertices } from './surface-raster.ts';

/** The share of its brightness that a pixel under the line keeps. */
const SHADE = 0.3;
/** How far behind the surface the line may lie and still be seen, in the units of the box. */
const DEPTH_BIAS = 0.02;

/** Darkens the pixels of a skin that lie within `reach` pixels of its rim, where nothing hides that. */
export function shadeRim(
  { xs, ys, rim = [] }: Skin,
  { column, row, depth }: Vertices,
  { width, height, pixels }: Raster,
  depths: Float32Array,
  reach: number,
): void {
  const cover = new Map<number, number>();
  const dab = (x: number, y: number): void => {
    const [i, j] = [clamp(bracketOf(xs, x), 0, xs.length - 2), clamp(bracketOf(ys, y), 0, ys.length - 2)];
    const [s, t] = [(x - xs[i]) / (xs[i + 1] - xs[i]), (y - ys[j]) / (ys[j + 1] - ys[j])];
    if (Math.max(Math.abs(s - 0.5), Math.abs(t - 0.5)) > 0.51) return;
    const [k, above] = [j * xs.length + i, (j + 1) * xs.length + i];
    const [across, down, away] = [column, row, depth].map(
      (at) => (1 - t) * (at[k] + s * (at[k + 1] - at[k])) + t * (at[above] + s * (at[above + 1] - at[above])),
    );
    for (let v = Math.max(0, Math.ceil(down - reach)); v <= Math.min(height - 1, down + reach); v++)
      for (let u = Math.max(0, Math.ceil(across - reach)); u <= Math.min(width - 1, across + reach); u++) {
        const pixel = v * width + u;
        if (!(Math.abs(depths[pixel] - away) < DEPTH_BIAS)) continue;
        const share = Math.min(1, reach - Math.hypot(u - across, v - down));
        cover.set(pixel, Math.max(share, cover.get(pixel) ?? 0));
      }
  };
  for (const loop of rim)
    loop.forEach((from, k) => walk(from, loop[(k + 1) % loop.length], 1 / (width + height), dab));
  for (const [pixel, share] of cover)
    pixels[pixel] = dimmed(pixels[pixel], Math.round(256 * (1 - share * (1 - SHADE))));
}

/** Visits the points of a line, as far as it lies over the floor, at most `stride` apart. */
function walk(from: Point, to: Point, stride: number, visit: (x: number, y: number) => void): void {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  let [first, last] = [0, 1];
  for (const [start, rise] of [
    [from[0], dx],
    [from[1], dy],
  ]) {
    if (rise === 0) continue;
    const ends = [(-stride - start) / rise, (1 + stride - start) / rise];
    [first, last] = [Math.max(first, Math.min(...ends)), Math.min(last, Math.max(...ends))];
  }
  const step = stride / Math.hypot(dx, dy);
  for (let share = first; share < last; share += step) visit(from[0] + share * dx, from[1] + share * dy);
}

/** A colour at `shade` 256ths of its brightness. Red and blue take one multiplication, and green another. */
export function dimmed(colour: number, shade: number): number {
  return (
    0xff000000 |
    ((Math.imul(colour & 0xff00ff, shade) >>> 8) & 0xff00ff) |
    ((Math.imul(colour & 0xff00, shade) >>> 8) & 0xff00)
  );
}
