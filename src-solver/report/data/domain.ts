import type { Point } from '../../grid/grid.ts';
import { prepare } from '../../input/prepare.ts';
import { InputError } from '../../numerics/errors.ts';
import type { Interval } from '../../numerics/interval.ts';
import type { Model } from '../../problem/model.ts';
import { outline } from '../../region/region.ts';
import type { Result } from '../../run/result.ts';
import { extentOf } from './extent.ts';
import { isPlanar, isSteady } from './frames.ts';
import { remember } from './memo.ts';

export interface Domain {
  x: Interval;
  y?: Interval;
  t?: Interval;
  /** The loops around a region and its holes. */
  outline?: Point[][];
}

/** Absent if the stored problem is no longer valid, as in a damaged project. Its frames can still be drawn. */
export function modelOf({ problem }: Pick<Result, 'problem'>): Model | undefined {
  return remember(problem, 'model', () => {
    try {
      return prepare(problem);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  });
}

/** The whole of the problem's domain while frames arrive, so that axes stand still; afterwards the time reached. */
export function domainOf(result: Result): Domain {
  const model = modelOf(result);
  const reached = extentOf(result.frames.map((frame) => frame.t));
  const t = isSteady(result)
    ? undefined
    : result.status === 'running' || !(reached[0] < reached[1])
      ? (model?.t ?? reached)
      : reached;
  if (model?.region) return { ...remember(model, 'region', () => regionOf(model)), t };
  if (model) return { x: model.x, y: model.y, t };
  const grid = result.frames[0]?.grid;
  if (!grid) return { x: [0, 1], y: isPlanar(result) ? [0, 1] : undefined, t };
  return grid.kind === 'tensor'
    ? { x: grid.x.interval, y: grid.y?.interval, t }
    : { x: extentOf(grid.x), y: extentOf(grid.y), t };
}

function regionOf(model: Model): Domain {
  const loops = outline(model);
  // A traced curve falls just short of its extremes, which would cost the axis its end ticks.
  const along = (axis: number): Interval => {
    const [from, to] = extentOf(loops.flat().map((point) => point[axis]));
    const step = 10 ** Math.floor(Math.log10((to - from) / 500));
    return [Math.floor(from / step + 1e-6) * step, Math.ceil(to / step - 1e-6) * step];
  };
  return { x: along(0), y: along(1), outline: loops };
}

const MASK_SIZE = 2048;

/** 1 for the cells inside the region, of MASK_SIZE² over its box, with x running fastest. */
function maskOf({ x, y = x, outline: loops }: Domain): Uint8Array | undefined {
  return (
    loops &&
    remember(loops, 'mask', () => {
      const crossings = Array.from({ length: MASK_SIZE }, (): number[] => []);
      for (const loop of loops) {
        const points = loop.map(([px, py]) => [
          (MASK_SIZE * (px - x[0])) / (x[1] - x[0]),
          (MASK_SIZE * (py - y[0])) / (y[1] - y[0]),
        ]);
        points.forEach(([x0, y0], k) => {
          const [x1, y1] = points[(k + 1) % points.length];
          for (let row = Math.round(Math.min(y0, y1)); row < Math.round(Math.max(y0, y1)); row++)
            crossings[row]?.push(Math.round(x0 + ((x1 - x0) * (row + 0.5 - y0)) / (y1 - y0)));
        });
      }
      const mask = new Uint8Array(MASK_SIZE ** 2);
      crossings.forEach((columns, row) => {
        columns.sort((a, b) => a - b);
        for (let k = 0; k < columns.length; k += 2)
          mask.fill(1, row * MASK_SIZE + columns[k], row * MASK_SIZE + columns[k + 1]);
      });
      return mask;
    })
  );
}

/** Whether the mask holds the point at these shares of its box. */
function inMask(mask: Uint8Array, across: number, up: number): boolean {
  const last = MASK_SIZE - 1e-3;
  return mask[((up * last) | 0) * MASK_SIZE + ((across * last) | 0)] === 1;
}

/** A test of whether a point lies in the region, to the mask's fineness. Without a region, all do. */
export function regionTest(domain: Domain): (x: number, y: number) => boolean {
  const mask = maskOf(domain);
  if (!mask) return () => true;
  const [[left, right], [bottom, top]] = [domain.x, domain.y ?? domain.x];
  return (x, y) =>
    x >= left &&
    x <= right &&
    y >= bottom &&
    y <= top &&
    inMask(mask, (x - left) / (right - left), (y - bottom) / (top - bottom));
}
