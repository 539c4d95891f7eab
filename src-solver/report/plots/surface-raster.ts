import type { Point } from '../../grid/grid.ts';
import type { Rectangle, Raster } from '../drawing/view.ts';
import type { Camera } from './surface-camera.ts';
import { dimmed, shadeRim } from './surface-rim.ts';

/** A surface over a lattice, in the coordinates of the box [0, 1]³. What lies outside the box is cut away. */
export interface Skin {
  xs: Float64Array;
  ys: Float64Array;
  heights: Float64Array;
  /** The colours from the lowest height of `tinted` to the highest. */
  colours: Uint32Array;
  tinted: [number, number];
  /** The skin is there only where this is positive. */
  presence?: Float64Array;
  /** On a region: whether it holds this point of the floor. */
  covers?: (x: number, y: number) => boolean;
  /** On a region: its loops on the floor. */
  rim?: Point[][];
}

export interface Rendering extends Raster {
  /** For each pixel, a point of the first skin that is seen there, or −1. */
  seen: Int32Array;
}

const AMBIENT = 0.56;
/** Of the line along a region's edge, in the units of the page. */
const RIM_WIDTH = 0.9;

// Math.min and Math.max, without their slow care for NaN and −0.
const least = (a: number, b: number): number => (a < b ? a : b);
const most = (a: number, b: number): number => (a > b ? a : b);

/** Draws lit triangles with a depth buffer, into an image that covers `box`. */
export function renderSkins(skins: Skin[], camera: Camera, box: Rectangle, pixelRatio: number): Rendering {
  const [width, height] = [box.width, box.height].map((length) =>
    Math.max(1, Math.round(length * pixelRatio)),
  );
  const size = width * height;
  const target = { width, height, pixels: new Uint32Array(size), seen: new Int32Array(size).fill(-1) };
  const depths = new Float32Array(size).fill(Infinity);
  skins.forEach((skin, index) => {
    const projected = vertices(skin, camera, box, width / box.width, height / box.height);
    const triangle = painter(skin, projected, target, depths, index === 0);
    const nx = skin.xs.length;
    const z = skin.heights;
    for (let j = 0; j < skin.ys.length - 1; j++)
      for (let k = j * nx; k < (j + 1) * nx - 1; k++) {
        // The diagonal that follows a ridge, not the one that cuts across it.
        if (Math.abs(z[k] - z[k + nx + 1]) <= Math.abs(z[k + 1] - z[k + nx])) {
          triangle(k, k + 1, k + nx + 1);
          triangle(k, k + nx + 1, k + nx);
        } else {
          triangle(k, k + 1, k + nx);
          triangle(k + 1, k + nx + 1, k + nx);
        }
      }
    shadeRim(skin, projected, target, depths, 0.5 + RIM_WIDTH * pixelRatio);
  });
  return target;
}

export interface Vertices {
  column: Float64Array;
  row: Float64Array;
  depth: Float64Array;
  brightness: Float64Array;
}

function vertices(
  { xs, ys, heights }: Skin,
  camera: Camera,
  box: Rectangle,
  scaleX: number,
  scaleY: number,
): Vertices {
  const { origin, right, down, away, light, sides } = camera;
  const [nx, ny] = [xs.length, ys.length];
  const [column, row, depth, brightness] = [0, 0, 0, 0].map(() => new Float64Array(nx * ny));
  for (let j = 0, k = 0; j < ny; j++) {
    const below = j > 0 ? 1 : 0;
    const above = j < ny - 1 ? 1 : 0;
    const perY = sides[2] / (sides[1] * (ys[j + above] - ys[j - below]));
    for (let i = 0; i < nx; i++, k++) {
      const x = xs[i];
      const y = ys[j];
      const z = heights[k];
      column[k] = (origin[0] + x * right[0] + y * right[1] - box.x) * scaleX - 0.5;
      row[k] = (origin[1] + x * down[0] + y * down[1] + z * down[2] - box.y) * scaleY - 0.5;
      depth[k] = x * away[0] + y * away[1] + z * away[2];

      const before = i > 0 ? 1 : 0;
      const after = i < nx - 1 ? 1 : 0;
      const slopeX =
        ((heights[k + after] - heights[k - before]) * sides[2]) /
          (sides[0] * (xs[i + after] - xs[i - before])) || 0;
      const slopeY = (heights[k + above * nx] - heights[k - below * nx]) * perY || 0;
      const facing =
        (light[2] - slopeX * light[0] - slopeY * light[1]) / Math.sqrt(1 + slopeX * slopeX + slopeY * slopeY);
      const lit = 0.5 + 0.5 * facing;
      brightness[k] = 256 * Math.min(1, AMBIENT + 0.52 * lit * lit);
    }
  }
  return { column, row, depth, brightness };
}

/** A function that fills the triangle of three points of the lattice. */
function painter(
  skin: Skin,
  { column, row, depth, brightness }: Vertices,
  target: Rendering,
  depths: Float32Array,
  isRead: boolean,
): (a: number, b: number, c: number) => void {
  const { xs, ys, heights, colours, tinted, presence, covers } = skin;
  const { width, height, pixels, seen } = target;
  const nx = xs.length;
  const last = colours.length - 1;
  const perHeight = colours.length / (tinted[1] - tinted[0]);
  const lowest = tinted[0];
  const isCut =
    covers !== undefined || [xs, ys].some((shares) => shares[0] < -1e-9 || shares.at(-1)! > 1 + 1e-9);

  const isOutside = (a: number, b: number, c: number, wa: number, wb: number, wc: number): boolean => {
    const x = wa * xs[a % nx] + wb * xs[b % nx] + wc * xs[c % nx];
    const y = wa * ys[(a / nx) | 0] + wb * ys[(b / nx) | 0] + wc * ys[(c / nx) | 0];
    return x < 0 || x > 1 || y < 0 || y > 1 || (covers !== undefined && !covers(x, y));
  };

  return (a, b, c) => {
    const top = Math.ceil(most(0, least(row[a], least(row[b], row[c]))));
    const bottom = least(height - 1, most(row[a], most(row[b], row[c])));
    if (!(top <= bottom)) return;
    const left = Math.ceil(most(0, least(column[a], least(column[b], column[c]))));
    const right = least(width - 1, most(column[a], most(column[b], column[c])));
    if (!(left <= right) || Number.isNaN(heights[a] + heights[b] + heights[c])) return;
    const bx = column[b] - column[a];
    const by = row[b] - row[a];
    const cx = column[c] - column[a];
    const cy = row[c] - row[a];
    const perArea = 1 / (bx * cy - by * cx);
    // The corners' weights are linear along a row, which gives the stretch of it where none is negative.
    const slopeB = cy * perArea;
    const slopeC = -by * perArea;
    const slopeA = -slopeB - slopeC;

    for (let y = top | 0; y <= bottom; y++) {
      const dy = y - row[a];
      const startB = -dy * cx * perArea;
      const startC = dy * bx * perArea;
      const startA = 1 - startB - startC;
      const from = most(
        firstPlace(startA, slopeA),
        most(firstPlace(startB, slopeB), firstPlace(startC, slopeC)),
      );
      const to = -most(
        firstPlace(startA, -slopeA),
        most(firstPlace(startB, -slopeB), firstPlace(startC, -slopeC)),
      );
      const end = least(right, column[a] + to + 1e-6);
      const start = Math.ceil(most(left, column[a] + from - 1e-6));
      if (!(start <= end)) continue;
      for (let x = start | 0; x <= end; x++) {
        const dx = x - column[a];
        const wb = startB + slopeB * dx;
        const wc = startC + slopeC * dx;
        const wa = 1 - wb - wc;
        const pixel = y * width + x;
        const distance = wa * depth[a] + wb * depth[b] + wc * depth[c];
        if (distance >= depths[pixel]) continue;
        const z = wa * heights[a] + wb * heights[b] + wc * heights[c];
        if (!(z >= -0.01 && z <= 1.01)) continue;
        if (presence !== undefined && wa * presence[a] + wb * presence[b] + wc * presence[c] <= 0) continue;
        if (isCut && isOutside(a, b, c, wa, wb, wc)) continue;

        // Still water lies on the border of two colours, and its rounding errors would speckle it.
        const index = (z - lowest) * perHeight + 0.01;
        const colour = colours[index <= 0 ? 0 : index >= last ? last : index | 0];
        const shade = (wa * brightness[a] + wb * brightness[b] + wc * brightness[c]) | 0;
        pixels[pixel] = dimmed(colour, shade);
        depths[pixel] = distance;
        seen[pixel] = isRead ? a : -1;
      }
    }
  };
}

/** The least dx from which start + slope·dx is not negative, where the slope makes that a lower bound. */
function firstPlace(start: number, slope: number): number {
  return slope > 0 ? -start / slope : -Infinity;
}
