import type { Interval } from '../../numerics/interval.ts';
import type { RangeSetting } from '../settings.ts';
import { powerOfTen, scientific, typeset, withMinus } from './numbers.ts';
import { widest } from './text.ts';
import { clamp, type View } from './view.ts';

export interface Tick {
  share: number;
  label: string;
}

/**
 * The range and the ticks of an axis, with places on it as shares of its length. ECharts is told the ticks, because
 * its own do not print rightly: from 2e-10 to 9e-10 a log axis has none but the ends, and from 3e-21 to 0.004 it has
 * 1e-20 and 1e-10 beside both ends.
 */
export interface Scale {
  spec: AxisSpec;
  label: string;
  range: Interval;
  ticks: Tick[];
  minorTicks: number[];
  /** Where the axis is marked as broken. */
  broken?: number;
  share(value: number): number;
  value(share: number): number;
  /**
   * What ECharts's axis holds for a value, and at a share. That is the value itself, but for the offset and the power
   * of ten in the label: its value axis throws near 1e-250. On a log axis, a small number stands in for zero.
   */
  plotted(value: number): number;
  plottedAt(share: number): number;
}

export interface AxisSpec {
  label: string;
  /** The data's least and largest value; [Infinity, −Infinity] without data. */
  extent: Interval;
  /** Leave a margin around the data. */
  padded?: boolean;
  fixed?: RangeSetting;
  /** The plot's settings hold this axis's range, so it can be zoomed. */
  settable?: boolean;
  log?: boolean;
  /** A log axis gets a place of its own for zero, below all else. */
  zero?: boolean;
  /** Ticks stand at multiples of this only. */
  grain?: number;
}

/** Whether ticks this far apart (as a share of the axis) leave room for their labels. */
export type Fits = (spacing: number, ticks: Tick[]) => boolean;

export const across =
  (view: View, ems: number): Fits =>
  (spacing, ticks) => {
    // On a narrow axis the numbers stand closer, or there would be too few.
    const least = clamp(ems / 7, 1.9, 3.2);
    return spacing * ems >= Math.max(least, widestLabel(view, ticks) + 0.375 * least);
  };
export const upwards =
  (ems: number): Fits =>
  (spacing) =>
    spacing * ems >= 1.9;

export function makeScale(spec: AxisSpec, fits: Fits): Scale {
  if (!spec.log) return linearScale(spec, fits);
  return spec.zero
    ? withZero(logScale(spec, (spacing, ticks) => fits((1 - GAP) * spacing, ticks)))
    : logScale(spec, fits);
}

/** As shares of the axis: the place of zero, and where the logarithmic part begins. */
const [ZERO, GAP] = [0.06, 0.22];
/** The powers of ten that a log axis stays within, so that its ends are doubles, also with the gap for zero. */
const POWERS = { least: -307, leastAboveZero: -170, most: 307 };

function withZero(scale: Scale): Scale {
  const raise = (share: number): number => GAP + (1 - GAP) * share;
  const plottedAt = (share: number): number => scale.value((share - GAP) / (1 - GAP));
  return {
    ...scale,
    ticks: [
      { share: ZERO, label: '0' },
      ...scale.ticks.map(({ share, label }) => ({ share: raise(share), label })),
    ],
    minorTicks: scale.minorTicks.map(raise),
    broken: (ZERO + GAP) / 2,
    share: (value) => (value === 0 ? ZERO : raise(scale.share(value))),
    value: (share) => (share < GAP ? 0 : plottedAt(share)),
    plotted: (value) => (value === 0 ? plottedAt(ZERO) : value),
    plottedAt,
  };
}

export function widestLabel(view: View, ticks: Tick[]): number {
  return widest(
    view,
    ticks.map((tick) => tick.label),
  );
}

/** A range that can be drawn: a constant, or no data at all, gets some room around it. */
export function rangeOf({ extent, padded, fixed }: Omit<AxisSpec, 'label'>): Interval {
  let [from, to] =
    extent[0] <= extent[1] ? extent.map((end) => Math.max(-1e307, Math.min(1e307, end))) : [0, 1];
  const size = Math.max(Math.abs(from), Math.abs(to));
  const constant = to - from <= Math.max(1e-12 * size, 1e-300);
  const margin = constant ? (size > 1e-290 ? 0.1 * size : 1) : padded ? 0.05 * (to - from) : 0;
  [from, to] = [fixed?.[0] ?? from - margin, fixed?.[1] ?? to + margin];
  if (to - from > 1e-14 * Math.abs(to)) return [from, to];
  return typeof fixed?.[0] === 'number'
    ? [from, from + (Math.abs(from) || 1)]
    : [to - (Math.abs(to) || 1), to];
}

/** 1, 2, 5, 10, 20 …, from the first that is at least `least`. */
export function* roundSteps(least: number, mantissas = [1, 2, 5]): Generator<number, never> {
  for (let exponent = Math.floor(Math.log10(least)); ; exponent++)
    for (const mantissa of mantissas) {
      const step = Number(`${mantissa}e${exponent}`);
      if (!(step < least * (1 - 1e-9))) yield step;
    }
}

function multiples([from, to]: Interval, step: number): number[] {
  const first = Math.ceil(from / step - 1e-6);
  return Array.from({ length: Math.floor(to / step + 1e-6) - first + 1 }, (_, i) => (first + i) * step);
}

function linearScale(spec: AxisSpec, fits: Fits): Scale {
  const [from, to] = rangeOf(spec);
  const span = to - from;
  // Digits and a power of ten that all the ticks would share go into the label: "u − 4 (×10⁻⁹)".
  const coarse = 10 ** Math.ceil(Math.log10(span));
  const offset = Math.abs(from) > 1e4 * span ? Math.round((from + span / 2) / coarse) * coarse : 0;
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(from - offset), Math.abs(to - offset))));
  const exponent = magnitude < -2 || magnitude > 4 ? magnitude : 0;
  const unit = 10 ** exponent;
  const shown: Interval = [(from - offset) / unit, (to - offset) / unit];
  const length = shown[1] - shown[0];
  const grain = (spec.grain ?? 0) / unit;

  let ticks: Tick[] = [];
  for (const step of roundSteps(length / 9, grain && spec.grain !== 1 ? [1, 2, 4, 5] : undefined)) {
    if (step > length) break;
    if (grain && Math.abs(step / grain - Math.round(step / grain)) > 1e-6) continue;
    const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    const candidate = multiples(shown, step).map((value) => ({
      share: Math.max(0, Math.min(1, (value - shown[0]) / length)),
      label: withMinus(value.toFixed(decimals)),
    }));
    if (candidate.length < 2 && ticks.length > 0) break;
    ticks = candidate;
    if (fits(step / length, ticks)) break;
  }
  const shift = offset ? ` ${offset > 0 ? '−' : '+'} ${typeset(Math.abs(offset), 14)}` : '';
  return {
    spec,
    label: `${spec.label}${shift}${exponent ? ` (×${powerOfTen(exponent)})` : ''}`,
    range: [from, to],
    ticks,
    minorTicks: [],
    share: (value) => (value - from) / span,
    value: (share) => from + share * span,
    plotted: (value) => (value - offset) / unit,
    plottedAt: (share) => (1 - share) * shown[0] + share * shown[1],
  };
}

function logScale(spec: AxisSpec, fits: Fits): Scale {
  const [least, most] = spec.extent[0] <= spec.extent[1] ? spec.extent.map(Math.log10) : [-16, 0];
  const margin = most - least < 0.01 ? 1 : 0.06 * (most - least);
  const logOf = (end?: number | null): number | null => (end && end > 0 ? Math.log10(end) : null);
  const powers = rangeOf({
    extent: [least - margin, most + margin],
    fixed: [logOf(spec.fixed?.[0]), logOf(spec.fixed?.[1])],
  });
  const from = clamp(powers[0], spec.zero ? POWERS.leastAboveZero : POWERS.least, POWERS.most - 1);
  const to = powers[1] > from ? Math.min(powers[1], POWERS.most) : from + 1;
  const span = to - from;
  const valueAt = (place: number): number => 10 ** (from + place * span);
  const share = (value: number): number => (Math.log10(value) - from) / span;
  const within = (mantissas: number[]): number[] =>
    multiples([from - 1, to], 1)
      .flatMap((exponent) => mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)))
      .filter((value) => Math.abs(share(value) - 0.5) <= 0.5 + 1e-9);
  const labelled = (values: number[]): Tick[] =>
    values.map((value) => ({
      share: share(value),
      label: values[0] < 1e-3 ? scientific(value) : typeset(value),
    }));

  // Over a short range there are too few powers of ten to read the axis by.
  const linear =
    span < 0.7 ? multiples([10 ** from, 10 ** to], roundSteps((10 ** to - 10 ** from) / 4).next().value) : [];
  const candidates =
    multiples([from, to], 1).length < (to < 4 && from > -3 ? 3 : 2)
      ? [labelled(linear), labelled(within([1, 2, 5])), labelled(within([1, 3]))]
      : [];
  for (const stride of [1, 2, 3, 4, 5, 10, 20, 50, 100, 200])
    candidates.push(
      multiples([from, to], stride).map((power) => ({
        share: (power - from) / span,
        label: powerOfTen(power),
      })),
    );
  const usable = candidates.filter((ticks) => ticks.length >= 2);
  const roomy = (ticks: Tick[]): boolean =>
    ticks.length <= 9 && ticks.slice(1).every((tick, i) => fits(tick.share - ticks[i].share, ticks));
  return {
    spec,
    label: spec.label,
    range: [10 ** from, 10 ** to],
    ticks: usable.find(roomy) ?? usable.at(-1) ?? [],
    minorTicks: (fits(1 / span, []) ? within([1, 2, 3, 4, 5, 6, 7, 8, 9]) : span < 25 ? within([1]) : []).map(
      share,
    ),
    share,
    value: valueAt,
    plotted: (value) => value,
    plottedAt: valueAt,
  };
}
