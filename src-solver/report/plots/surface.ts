import type { Interval } from '../../numerics/interval.ts';
import { domainOf, regionTest } from '../data/domain.ts';
import { union } from '../data/extent.ts';
import { frameAt } from '../data/frames.ts';
import {
  axisLabel,
  BED,
  extentAt,
  extentOverRun,
  FREE_SURFACE,
  hasMovingBed,
  quantityOf,
} from '../data/quantity.ts';
import { type Sheet, sheetOf } from '../data/sheet.ts';
import { palette, toWord } from '../drawing/colours.ts';
import { type AxisSpec, rangeOf } from '../drawing/scale.ts';
import { picture } from '../drawing/shapes.ts';
import type { Subplot } from '../drawing/subplot.ts';
import { type Rectangle, clamp, type Look, type Pixel, type Reading, type View } from '../drawing/view.ts';
import type { PlotFigure } from '../figure.ts';
import type { FigureSettings } from '../settings.ts';
import {
  chosenAxis,
  colourExtent,
  colourMapFor,
  colourRange,
  finenessFor,
  fitsWholeRun,
  placeLabel,
  readingRows,
  whyEmpty,
} from './common.ts';
import { aspectOf } from './contour.ts';
import { messagePlot } from './line-plot.ts';
import { boundsOf, type SurfaceAxes, surfaceAxes } from './surface-axes.ts';
import { BOX_CORNERS, type Camera, makeCamera, project, type Vector } from './surface-camera.ts';
import { renderSkins, type Skin } from './surface-raster.ts';

/** A lit image under axes that are lines and text: over x and t in 1D, and over x and y at one time in 2D. */
export function surfacePlot(figure: PlotFigure, look: Look): Subplot {
  const { settings } = figure;
  const own = settings.surface;
  const { result } = figure.runs[0];
  const domain = domainOf(result);
  const frame = frameAt(result, figure.time);
  const x = { label: axisLabel(result, 'x'), extent: domain.x };
  if (!frame || (!domain.y && result.frames.length < 2)) return messagePlot(own, x, whyEmpty(result));

  const quantity = quantityOf(result, own);
  const fineness = finenessFor(look);
  const sheet = sheetOf(result, quantity, frame, fineness, own);
  const steady = domain.y && fitsWholeRun(settings, look);
  const extent = steady ? union([sheet.extent, extentOverRun(quantity, result, frame.t)]) : sheet.extent;
  const hasShore =
    quantity.key === FREE_SURFACE &&
    quantity.dryBelow !== undefined &&
    showsBed(figure, Boolean(sheet.wetness));
  const bed = hasShore ? sheetOf(result, BED, frame, fineness, own) : undefined;
  const overRun = steady && hasMovingBed(result) ? [extentOverRun(BED, result, frame.t)] : [];
  const label = own.zLabel ?? quantity.label;
  const map = colourMapFor(settings, look, quantity);

  const aim = (view: View, room: Rectangle, self: Subplot): { camera: Camera; axes: SurfaceAxes } => {
    const heights = quantity.isError ? extent : self.colours!.extent;
    const z = {
      label,
      extent: bed ? withBed(heights, union([bed.extent, ...overRun])) : heights,
      fixed: own.zRange,
      padded: true,
    };
    const aspect = domain.y ? Math.sqrt(aspectOf(rangeOf(self.x), rangeOf(self.y))) : 1.1;
    // Tall banks would hide the water between them.
    const tallness = domain.y && bed && sheet.wetness ? 0.3 : 0.6;
    return fitCamera(view, room, own, [aspect, 1 / aspect, tallness], [self.x, self.y, z], !domain.y);
  };

  const paint: Subplot['paint'] = (view, { box: room }, self) => {
    const { camera, axes } = aim(view, room, self);
    const [xScale, yScale, zScale] = axes.scales;
    const isInside = regionTest(domain);
    const tinted = rangeOf(self.colours!);
    const skinOf = ({ xs, ys, values }: Sheet, colours: Uint32Array): Skin => ({
      xs: xs.map(xScale.share),
      ys: ys.map(yScale.share),
      heights: sharesOf(values, zScale.range),
      colours,
      tinted: [zScale.share(tinted[0]), zScale.share(tinted[1])],
      covers: domain.outline && ((across, along) => isInside(xScale.value(across), yScale.value(along))),
      rim: domain.outline?.map((loop) =>
        loop.map(([across, along]) => [xScale.share(across), yScale.share(along)]),
      ),
    });
    const water = skinOf(sheet, palette(map, 256));
    const skins = bed
      ? [{ ...water, presence: sheet.wetness }, skinOf(bed, Uint32Array.of(toWord(view.theme.land)))]
      : [water];
    const box = boundsOf(BOX_CORNERS.map((corner) => project(camera, corner)));
    const rendering = renderSkins(skins, camera, box, view.pixelRatio);
    const read = ([px, py]: Pixel): Reading | undefined => {
      const column = Math.floor(((px - box.x) / box.width) * rendering.width);
      const row = Math.floor(((py - box.y) / box.height) * rendering.height);
      const k =
        column >= 0 && column < rendering.width ? (rendering.seen[row * rendering.width + column] ?? -1) : -1;
      if (k < 0) return undefined;
      const [i, j] = [k % sheet.xs.length, Math.floor(k / sheet.xs.length)];
      const rows = domain.y
        ? readingRows(result, quantity, frame, sheet.xs[i], sheet.ys[j])
        : readingRows(result, quantity, frameAt(result, sheet.ys[j])!, sheet.xs[i]);
      if (Number.isNaN(rows[2].value)) return undefined;
      return { at: project(camera, [water.xs[i], water.ys[j], water.heights[k]]), rows };
    };
    return { under: [...axes.behind, picture(view, rendering, box)], over: axes.inFront, read };
  };

  const fit: Subplot['fit'] = (view, room, self) => {
    const { bounds } = aim(view, { ...room, x: 0, y: 0 }, self).axes;
    const slack = 0.2 * view.em;
    return {
      width: Math.min(room.width, bounds.width + slack),
      height: Math.min(room.height, bounds.height + slack),
    };
  };
  const up = domain.y ? 'y' : 't';
  return {
    x: chosenAxis(own, 'x', x),
    y: chosenAxis(own, 'y', { label: axisLabel(result, up), extent: domain[up]! }),
    frameless: true,
    note: own.note && domain.y && domain.t ? placeLabel('t', frame.t, domain.t) : undefined,
    colours: {
      label,
      extent: colourExtent(quantity, extent),
      fixed: colourRange(quantity, own.zRange),
      map,
      levels: 0,
      unlabelled: !own.colourBar,
    },
    tallness: 1.35,
    // A surface that turns keeps its room, or the page would change from one picture to the next.
    fit: look.animated ? undefined : fit,
    paint,
  };
}

function sharesOf(values: Float64Array, [from, to]: Interval): Float64Array {
  const shares = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) shares[k] = (values[k] - from) / (to - from);
  return shares;
}

/** A bed that reaches far beyond the waves is cut off, so that they can be seen. */
function withBed([low, high]: Interval, bed: Interval): Interval {
  const reach = high - low > 1e-3 * (bed[1] - bed[0]) ? 2 * (high - low) : Infinity;
  return [Math.min(low, Math.max(bed[0], low - reach)), Math.max(high, Math.min(bed[1], high + reach))];
}

/** Under deep water a flat bed would only squeeze the waves. */
function showsBed({ runs }: PlotFigure, hasLand: boolean): boolean {
  const { result } = runs[0];
  const [low, high] = hasMovingBed(result) ? extentOverRun(BED, result, 0) : extentAt(BED, result.frames[0]);
  return hasLand || high > low;
}

/** The largest picture that fits the room with all its labels. Their size is fixed, so a few rounds find it. */
function fitCamera(
  view: View,
  room: Rectangle,
  { azimuth, elevation }: FigureSettings['surface'],
  sides: Vector,
  specs: AxisSpec[],
  mayStretch: boolean,
): { camera: Camera; axes: SurfaceAxes } {
  const at = (scale: Pixel, origin: Pixel): { camera: Camera; axes: SurfaceAxes } => {
    const camera = makeCamera(azimuth, elevation, sides, scale, origin);
    return { camera, axes: surfaceAxes(view, camera, specs) };
  };
  let scale: Pixel = [room.height / 2, room.height / 2];
  let { camera, axes } = at(scale, [0, 0]);
  for (let round = 0; round < 6; round++) {
    const box = boundsOf(BOX_CORNERS.map((corner) => project(camera, corner)));
    const [wide, tall] = (['width', 'height'] as const).map((side, k) =>
      Math.max(
        view.em,
        (scale[k] * (room[side] - axes.bounds[side] + box[side] - 0.1 * view.em)) / box[side],
      ),
    );
    const fitsAlready = axes.bounds.width <= room.width && axes.bounds.height <= room.height;
    if (round >= 2 && fitsAlready) break;
    scale = [Math.min(wide, tall * (mayStretch ? 1.45 : 1.15)), clamp(tall, 0, wide)];
    ({ camera, axes } = at(scale, [0, 0]));
  }
  const { bounds } = axes;
  return at(scale, [
    room.x + (room.width - bounds.width) / 2 - bounds.x,
    room.y + (room.height - bounds.height) / 2 - bounds.y,
  ]);
}
