import type { Interval } from '../../numerics/interval.ts';
import { beside, NUMBER_GAP, TICK, uprightLabel } from './axes.ts';
import type { ColourMap } from './colours.ts';
import { makeScale, upwards, rangeOf, roundSteps, type AxisSpec, type Scale } from './scale.ts';
import { corners, lines, polygons, type Shape } from './shapes.ts';
import { text } from './text.ts';
import { hairline, type Rectangle, type View } from './view.ts';

/** Equal bands of colour over a range. */
export interface Bands {
  range: Interval;
  count: number;
  /** The width of a band, where that is a round number. */
  step?: number;
  /**
   * What is added to values before they are sorted into bands. A flat stretch that lies on a round level, such as
   * still water, would otherwise be speckled by its rounding errors.
   */
  nudge: number;
}

/** What the colours of a contour or a surface mean. */
export interface Colours extends Pick<AxisSpec, 'label' | 'extent' | 'fixed'> {
  map: ColourMap;
  levels: number;
  /** The colour bar is left out. */
  unlabelled?: boolean;
}

const SMOOTH = 256;

/** About `levels` bands that end at round numbers, or a smooth ramp for 0. */
export function bandsFor(spec: Omit<AxisSpec, 'label'>, levels: number): Bands {
  const [from, to] = rangeOf(spec);
  if (levels === 0) return { range: [from, to], count: SMOOTH, nudge: 0 };
  const step = roundSteps((to - from) / (1.45 * levels), [1, 2, 2.5, 5]).next().value;
  const first = spec.fixed?.[0] ?? Math.floor(from / step + 0.05) * step;
  const last = spec.fixed?.[1] ?? Math.ceil(to / step - 0.05) * step;
  const steps = (last - first) / step;
  const isRound =
    [steps, first / step].every((count) => Math.abs(count - Math.round(count)) < 1e-3) && steps > 0.5;
  if (!isRound) return { range: [from, to], count: levels, nudge: (0.004 * (to - from)) / levels };
  return { range: [first, last], count: Math.round(steps), step, nudge: 0.004 * step };
}

/** The values at which one band gives way to the next. */
export function levelsOf({ range: [from, to], count, nudge }: Bands): number[] {
  return Array.from({ length: count - 1 }, (_, k) => from + ((to - from) * (k + 1)) / count - nudge);
}

const GAP = 0.8;
const WIDTH = 0.9;

export function colourScale(colours: Colours, ems: number): Scale {
  const { range, step } = bandsFor(colours, colours.levels);
  return makeScale({ label: colours.label, extent: range, grain: step }, upwards(ems));
}

/** In ems, from the plot's right edge. */
export function colourBarRoom(view: View, scale: Scale): number {
  return GAP + WIDTH + beside(view, scale);
}

export function colourBar(view: View, plot: Rectangle, scale: Scale, colours: Colours): Shape[] {
  const { map, levels } = colours;
  const { count } = bandsFor(colours, levels);
  const { em } = view;
  const bar = { ...plot, x: plot.x + plot.width + GAP * em, width: WIDTH * em };
  const right = bar.x + bar.width;
  const paint = { stroke: view.theme.axis, lineWidth: hairline(view) };
  const heightAt = (share: number): number => bar.y + (1 - share) * bar.height;
  const colorStops = Array.from({ length: 33 }, (_, k) => ({ offset: k / 32, color: map(k / 32) }));
  // Each band reaches to the top, under the later ones, so that no seam shows between them.
  const fills =
    count === SMOOTH
      ? [polygons([corners(bar)], { fill: { type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops } })]
      : Array.from({ length: count }, (_, k) =>
          polygons([corners({ ...bar, height: bar.height * (1 - k / count) })], {
            fill: map((k + 0.5) / count),
          }),
        );
  return [
    ...fills,
    polygons([corners(bar)], paint),
    lines(
      scale.ticks.map(({ share }) => [right, heightAt(share), right + TICK * em, heightAt(share)]),
      paint,
    ),
    ...scale.ticks.map(({ share, label }) =>
      text(view, label, [right + NUMBER_GAP * em, heightAt(share)], { anchor: 0 }),
    ),
    uprightLabel(view, scale.label, bar, right + beside(view, scale) * em, -1),
  ];
}
