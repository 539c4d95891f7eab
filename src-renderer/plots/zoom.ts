// What handling a plot does to its settings.
import type { Interval } from '../../src-solver/numerics/interval.ts';
import { isPlanar } from '../../src-solver/report/data/frames.ts';
import type { Scale } from '../../src-solver/report/drawing/scale.ts';
import type { Plane } from '../../src-solver/report/drawing/view.ts';
import type { ChartFigure, PlotFigure } from '../../src-solver/report/figure.ts';
import { figureSetting, withFigureSetting } from '../../src-solver/report/override.ts';
import type { CurveSettings, FigureSettings, RangeSetting } from '../../src-solver/report/settings.ts';

export type SingleFigure = PlotFigure | ChartFigure;

/** The part of each axis that is to be seen, in shares of its present length. An axis left out stays as it is. */
export type Window = Partial<Record<'x' | 'y', Interval>>;

/** ECharts has no keys. */
const KEYS: Record<string, Window> = {
  '+': { x: [0.2, 0.8], y: [0.2, 0.8] },
  '=': { x: [0.2, 0.8], y: [0.2, 0.8] },
  '-': { x: [-1 / 3, 4 / 3], y: [-1 / 3, 4 / 3] },
  ArrowLeft: { x: [-0.2, 0.8] },
  ArrowRight: { x: [0.2, 1.2] },
  ArrowDown: { y: [-0.2, 0.8] },
  ArrowUp: { y: [0.2, 1.2] },
};

/** The upright axis of curves follows what is seen of them, until it is given a range of its own. */
export function movesY({ up, y }: Plane): boolean {
  return up !== undefined || y.spec.fixed !== undefined;
}

export function windowForKey(plane: Plane, key: string): Window | undefined {
  if (!Object.hasOwn(KEYS, key)) return undefined;
  const { x, y } = KEYS[key];
  return { x, y: movesY(plane) || !x ? y : undefined };
}

/** Below this share of its numbers' size, a range cannot be told from a point. */
const NARROWEST = 1e-11;

/** The range of a window on an axis, in round numbers. A coordinate stays in its domain, and all of that is no range. */
export function rangeFor({ spec, share, value, range }: Scale, [from, to]: Interval): RangeSetting {
  const isBounded = !spec.padded;
  const [first, last] = isBounded ? spec.extent.map(share) : [-Infinity, Infinity];
  if (to - from >= last - first - 1e-9) return undefined;
  const shift = Math.max(0, first - from) - Math.max(0, to - last);
  const ends = [value(from + shift), value(to + shift)];
  const length = ends[1] - ends[0];
  if (!(length > NARROWEST * Math.max(...ends.map(Math.abs)) && length < 1e300)) return range;
  const grain = 10 ** Math.floor(Math.log10(length / 2000));
  const rounded = (end: number): number =>
    Number(
      spec.log
        ? end.toPrecision(4 + Math.max(0, Math.ceil(Math.log10(ends[1] / length))))
        : (Math.round(end / grain) * grain).toPrecision(14),
    );
  return [rounded(ends[0]), rounded(ends[1])];
}

/** The keys of one range: the profile and the contour share the coordinate that the profile runs along. */
function keysOf(figure: SingleFigure, axis: 'x' | 'y'): string[] {
  const own = `${figure.kind}.${axis}Range`;
  if (figure.kind === 'chart') return [own];
  const along = isPlanar(figure.runs[0].result) ? figure.settings.profile.along : 'x';
  const shared = ['profile.xRange', `contour.${along}Range`];
  return shared.includes(own) ? shared : [own];
}

function withRange(settings: FigureSettings, keys: string[], range: RangeSetting): FigureSettings {
  return keys.reduce((all, key) => withFigureSetting(all, key, range), settings);
}

export function zoomed(
  settings: FigureSettings,
  figure: SingleFigure,
  plane: Plane,
  window: Window,
): FigureSettings {
  return (['x', 'y'] as const).reduce((all, axis) => {
    const shares = window[axis];
    return shares && plane[axis].spec.settable
      ? withRange(all, keysOf(figure, axis), rangeFor(plane[axis], shares))
      : all;
  }, settings);
}

export function isZoomed(settings: FigureSettings, { kind }: SingleFigure): boolean {
  return kind !== 'surface' && Boolean(settings[kind].xRange ?? settings[kind].yRange);
}

export function unzoomed(settings: FigureSettings, figure: SingleFigure): FigureSettings {
  return withRange(settings, [...keysOf(figure, 'x'), ...keysOf(figure, 'y')], undefined);
}

/** The settings with those of one curve changed. What is `undefined` goes back to its default. */
export function withCurve(
  settings: FigureSettings,
  kind: string,
  name: string,
  changes: CurveSettings,
): FigureSettings {
  const key = `${kind}.curves`;
  const curves = new Map(
    Object.entries((figureSetting(settings, key) ?? {}) as Record<string, CurveSettings>),
  );
  const own = Object.entries({ ...curves.get(name), ...changes }).filter(([, value]) => value !== undefined);
  if (own.length > 0) curves.set(name, Object.fromEntries(own));
  else curves.delete(name);
  return withFigureSetting(settings, key, curves.size > 0 ? Object.fromEntries(curves) : undefined);
}
