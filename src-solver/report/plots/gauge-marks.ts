// Where the gauges stand, on a profile or a contour.
import type { Gauge } from '../../problem/model.ts';
import { markers } from '../drawing/pens.ts';
import { corners, lines, polygons, type Shape } from '../drawing/shapes.ts';
import type { Subplot } from '../drawing/subplot.ts';
import { text, textWidth } from '../drawing/text.ts';
import {
  type Rectangle,
  fromPixel,
  hairline,
  type Pixel,
  type Plane,
  toPixel,
  type View,
} from '../drawing/view.ts';
import { literal } from '../text/markup.ts';
import type { InkAt } from './contour-lines.ts';

const SIZE = 0.85;
/** A name that stood lower would be too far from its mark. */
const MOST_ROWS = 3;

/**
 * A name stands on a patch of the page at the right of its mark, or at the left where it would leave the axes. It
 * moves down until it is clear of the patches that are `taken`, and adds its own to them.
 */
function nameAt(view: View, { box }: Plane, name: string, [x, y]: Pixel, taken: Rectangle[]): Shape[] {
  const { em } = view;
  const label = literal(name);
  const width = (textWidth(view, label) * SIZE + 0.3) * em;
  const gap = 0.35 * em;
  const left = x + gap + width > box.x + box.width ? x - gap - width : x + gap;
  const patch = { x: left, y: y - 0.5 * em, width, height: em };
  const overlaps = (other: Rectangle): boolean =>
    other.x < left + width && left < other.x + other.width && Math.abs(other.y - patch.y) < em;
  for (let row = 1; row < MOST_ROWS && taken.some(overlaps); row++) patch.y += 1.05 * em;
  taken.push(patch);
  return [
    polygons([corners(patch)], { fill: view.theme.background, fillOpacity: 0.8 }),
    text(view, label, [left + width / 2, patch.y + 0.5 * em], { size: SIZE }),
  ];
}

/** In the x–y plane a gauge is a dot. The patches of the names are added to `taken`. */
export function gaugeDots(view: View, plane: Plane, gauges: Gauge[], taken: Rectangle[]): Shape[] {
  return gauges.flatMap(({ name, x, y = 0 }) => {
    const place = toPixel(plane, x, y);
    if (!fromPixel(plane, place)) return [];
    const dot = markers(view, { colour: view.theme.text, width: 0, marker: 0 }, [place]);
    const height = Math.max(place[1] - 0.5 * view.em, plane.box.y + 0.6 * view.em);
    return [dot, ...nameAt(view, plane, name, [place[0], height], taken)];
  });
}

/** Along one coordinate a gauge is a dotted line, under a small triangle at the top. */
export function gaugeLines(
  view: View,
  plane: Plane,
  gauges: Gauge[],
  taken: Rectangle[] = [],
  inkAt?: InkAt,
): Shape[] {
  const { em } = view;
  const { box } = plane;
  return gauges.flatMap(({ name, x: at }) => {
    const share = plane.x.share(at);
    if (!(share >= 0 && share <= 1)) return [];
    const x = box.x + share * box.width;
    const colour = inkAt?.([x, box.y + 0.3 * em]) ?? view.theme.axis;
    return [
      lines([[x, box.y, x, box.y + box.height]], {
        stroke: colour,
        lineWidth: hairline(view),
        lineDash: [0.1 * em, 0.25 * em],
      }),
      polygons([[x - 0.28 * em, box.y, x + 0.28 * em, box.y, x, box.y + 0.5 * em]], { fill: colour }),
      ...nameAt(view, plane, name, [x, box.y + 0.75 * em], taken),
    ];
  });
}

/** A plot of curves with these gauges marked, whose `x` is their place along its axis. */
export function withGaugeLines(subplot: Subplot, gauges: Gauge[]): Subplot {
  return {
    ...subplot,
    paint(view, plane, self) {
      const painted = subplot.paint(view, plane, self);
      return { ...painted, between: [...gaugeLines(view, plane, gauges), ...(painted.between ?? [])] };
    },
    ink(view, plane) {
      const tops = gauges.map(({ x }) => toPixel(plane, x, 0)[0]);
      const names = tops.flatMap((x) =>
        [-1.5, 0, 1.5].map((ems): Pixel => [x + ems * view.em, plane.box.y + view.em]),
      );
      return [...(subplot.ink?.(view, plane) ?? []), ...names];
    },
  };
}
