import { domainOf } from '../report/data/domain.ts';
import { evenly } from '../report/data/extent.ts';
import { axisLabel, quantityOf } from '../report/data/quantity.ts';
import { samplerOf } from '../report/data/sampling.ts';
import { type CurvePoints, profileOf } from '../report/data/slice.ts';
import type { ChartSeries, LineChart, NamedResult } from '../report/figure.ts';
import { literal } from '../report/text/markup.ts';
import { nameLabel } from '../report/text/names.ts';
import type { Result } from '../run/result.ts';

const POINTS = 1201;

/** Each run less the first, at the final time: on the line, or in the plane along the middle of it. */
export function differenceChart([first, ...others]: NamedResult[]): LineChart {
  const { fields } = first.result;
  const series = fields.flatMap((field) => {
    const base = finalProfile(first.result, field);
    return others.map(({ name, result }): ChartSeries => {
      const { x, y } = finalProfile(result, field);
      const named = (run: string, what: string): string => (fields.length > 1 ? `${run}: ${what}` : run);
      const differences = Array.from(y, (value, i) => value - base.y[i]);
      return {
        name: named(name, field),
        label: named(literal(name), nameLabel(field)),
        x,
        y: differences,
        draw: 'line',
      };
    });
  });
  return {
    x: { label: axisLabel(first.result, 'x') },
    y: { label: `difference from ${literal(first.name)}` },
    series,
    namesOneSeries: true,
    skippedPens: fields.length === 1 ? 1 : 0,
  };
}

/** At the same places for every method. */
function finalProfile(result: Result, field: string): CurvePoints {
  const { x: range, y } = domainOf(result);
  const frame = result.frames.at(-1)!;
  if (!y)
    return {
      x: evenly(range, POINTS),
      y: samplerOf(frame.grid, { range, count: POINTS })(frame.values[field]),
    };
  const quantity = quantityOf(result, { field, quantity: 'solution' });
  return profileOf(result, frame, quantity, { along: 'x', range, at: (y[0] + y[1]) / 2 });
}
