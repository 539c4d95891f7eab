import type { Interval } from '../../numerics/interval.ts';
import { axisNames } from '../../problem/coordinates.ts';
import type { Frame, Result } from '../../run/result.ts';
import { type Domain, domainOf, modelOf, regionTest } from '../data/domain.ts';
import { union, within } from '../data/extent.ts';
import { frameAt } from '../data/frames.ts';
import { axisLabel, extentOverRun, type Quantity, quantityOf } from '../data/quantity.ts';
import { type Sheet, sheetOf } from '../data/sheet.ts';
import { bandsFor } from '../drawing/colour-bar.ts';
import { isDark, paler, palette } from '../drawing/colours.ts';
import { rangeOf } from '../drawing/scale.ts';
import { clipped, corners, picture, polygons } from '../drawing/shapes.ts';
import type { Subplot } from '../drawing/subplot.ts';
import {
  clamp,
  fromPixel,
  hairline,
  type Look,
  type Pixel,
  type Plane,
  type Raster,
  type Reading,
  type Rectangle,
  type Size,
  toPixel,
  type View,
} from '../drawing/view.ts';
import type { PlotFigure } from '../figure.ts';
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
import { contourLines, type InkAt, shoreline } from './contour-lines.ts';
import {
  arrows,
  hasMovingNodes,
  hasVelocity,
  INK,
  meshLines,
  PALE,
  pathOn,
  topSpeed,
} from './contour-overlays.ts';
import { paintSheet } from './contour-raster.ts';
import { gaugeDots, gaugeLines } from './gauge-marks.ts';
import { messagePlot } from './line-plot.ts';

/** The x–t plane of a run in 1D, or the x–y plane at one time. */
export function contourPlot(figure: PlotFigure, look: Look): Subplot {
  const { settings } = figure;
  const own = settings.contour;
  const { result } = figure.runs[0];
  const domain = domainOf(result);
  const frame = frameAt(result, figure.time);
  const x = { label: axisLabel(result, 'x'), extent: around(domain.x, domain) };
  if (!frame || (!domain.y && result.frames.length < 2)) return messagePlot(own, x, whyEmpty(result));

  const quantity = quantityOf(result, own);
  const sheet = sheetOf(result, quantity, frame, finenessFor(look), own);
  const extent = colourExtent(
    quantity,
    domain.y ? extentShown(figure, look, quantity, frame, sheet) : sheet.extent,
  );
  const showsMesh = own.mesh ?? hasMovingNodes(result);
  const fullMap = colourMapFor(settings, look, quantity);
  const map = showsMesh ? paler(fullMap) : fullMap;
  // Every level of a phase would run along its jump from π to −π.
  const levels = quantity.isPhase ? 0 : settings.levels;
  const showsLines = (own.lines || own.labels) && !showsMesh && levels > 0;
  const showsArrows = own.arrows && hasVelocity(result) && !quantity.isError;
  const speed = showsArrows
    ? topSpeed(result, frame, within(domain.x, own.xRange), within(domain.y!, own.yRange))
    : undefined;
  const gauges = own.gauges ? (modelOf(result)?.gauges ?? []) : [];

  const paint: Subplot['paint'] = (view, plane, self) => {
    const bands = bandsFor(self.colours!, levels);
    const ground = paintSheet(view, plane, sheet, bands, palette(map, bands.count));
    const inkAt = inkOn(ground, plane, domain);
    const taken: Rectangle[] = [];
    const marks = domain.y
      ? gaugeDots(view, plane, gauges, taken)
      : gaugeLines(view, plane, gauges, taken, inkAt);
    const field = [
      picture(view, ground, plane.box),
      ...(showsLines
        ? contourLines(view, plane, sheet, bands, own.labels ? { inkAt, taken } : undefined)
        : []),
      ...shoreline(view, plane, sheet),
      ...(showsMesh ? meshLines(view, plane, result, frame) : []),
      ...(self.arrows ? arrows(view, plane, result, frame, self.arrows.speed, inkAt) : []),
    ];
    const loops = domain.outline?.map((loop) => pathOn(plane, loop));
    const edged = loops
      ? [clipped(field, loops), polygons(loops, { stroke: view.theme.text, lineWidth: 1.3 * hairline(view) })]
      : field;
    return {
      under: [clipped(edged, [corners(plane.box)])],
      over: marks,
      read: (pointer) => readField(result, domain, quantity, frame, plane, pointer),
    };
  };
  const names = axisNames(result.problem);
  const up = domain.y ? 'y' : 't';
  return {
    x: chosenAxis(own, 'x', x),
    y: chosenAxis(own, 'y', { label: axisLabel(result, up), extent: around(domain[up]!, domain) }),
    across: names.x,
    up: up === 't' ? up : names.y,
    note: own.note && domain.y && domain.t ? placeLabel('t', frame.t, domain.t) : undefined,
    colours: {
      label: own.zLabel ?? quantity.label,
      extent,
      fixed: colourRange(quantity, own.zRange),
      map,
      levels,
    },
    arrows: speed === undefined ? undefined : { speed, unit: own.arrowUnit },
    fit: domain.y && toScale,
    paint,
  };
}

function inkOn({ width, height, pixels }: Raster, plane: Plane, domain: Domain): InkAt {
  const { box } = plane;
  const isInside = regionTest(domain);
  return (pixel) => {
    const place = fromPixel(plane, pixel);
    if (!place || !isInside(...place)) return undefined;
    const column = Math.floor(((pixel[0] - box.x) / box.width) * width);
    const row = Math.floor(((pixel[1] - box.y) / box.height) * height);
    return isDark(pixels[row * width + column]) ? PALE : INK;
  };
}

/** A region stands clear of the frame. */
function around([from, to]: Interval, { outline }: Domain): Interval {
  const margin = outline ? 0.025 * (to - from) : 0;
  return [from - margin, to + margin];
}

/** In playback the colours keep their meaning, unless the solution has become too flat to be seen in them. */
function extentShown(
  { runs, settings }: PlotFigure,
  look: Look,
  quantity: Quantity,
  frame: Frame,
  { extent }: Sheet,
): Interval {
  if (!fitsWholeRun(settings, look)) return extent;
  const whole = extentOverRun(quantity, runs[0].result, frame.t);
  const isFlat = extent[1] - extent[0] < 0.5 * (whole[1] - whole[0]);
  return settings.fit === 'auto' && isFlat ? extent : union([whole, extent]);
}

/** The width of the x–y plane over its height: true to scale, unless it would be a sliver. */
export function aspectOf(x: Interval, y: Interval): number {
  return clamp((x[1] - x[0]) / (y[1] - y[0]), 1 / 3, 4);
}

function toScale(_: View, room: Size, { x, y }: Subplot): Size {
  const aspect = aspectOf(rangeOf(x), rangeOf(y));
  const height = Math.min(room.height, room.width / aspect);
  return { width: height * aspect, height };
}

/** The method's own value under the pointer; in the x–t plane, at the nearest stored time. */
function readField(
  result: Result,
  domain: Domain,
  quantity: Quantity,
  shown: Frame,
  plane: Plane,
  pointer: Pixel,
): Reading | undefined {
  const place = fromPixel(plane, pointer);
  if (!place) return undefined;
  const frame = domain.y ? shown : frameAt(result, place[1])!;
  const [x, up] = [place[0], domain.y ? place[1] : frame.t];
  const shares = [domain.x, domain.y ?? domain.t!].map(
    ([from, to], axis) => (place[axis] - from) / (to - from),
  );

  if (shares.some((share) => share < 0 || share > 1) || !regionTest(domain)(x, up)) return undefined;
  return { at: toPixel(plane, x, up), rows: readingRows(result, quantity, frame, x, domain.y && up) };
}
