import type { Interval } from '../../numerics/interval.ts';
import type { Frame, Result } from '../../run/result.ts';
import { mainFields } from '../data/complex.ts';
import { domainOf, modelOf } from '../data/domain.ts';
import { evenly, spread } from '../data/extent.ts';
import { frameAt, isPlanar } from '../data/frames.ts';
import { isWater, quantityOf, type Quantity } from '../data/quantity.ts';
import { profileOf, type CurvePoints, type Slice } from '../data/slice.ts';
import type { PlotFigure } from '../figure.ts';
import { placeLabel } from './common.ts';
import { literal } from '../text/markup.ts';

/** One run's quantity at one time, and its place among the times, the runs and the quantities. */
export interface Trace {
  result: Result;
  frame: Frame;
  quantity: Quantity;
  points: CurvePoints;
  name: string;
  label: string;
  indices: number[];
}

/** The profiles of a waterfall whose times are not chosen. */
const WATERFALL = 11;

/** The chosen times. With none: the start, the end, and between them the times that the problem names, or the middle. */
export function framesShown({ runs, time, settings }: PlotFigure): Frame[] {
  const { result } = runs[0];
  const span: Interval = [result.frames[0].t, result.frames.at(-1)!.t];
  const usual = (): number[] => {
    const model = modelOf(result);
    if (runs.length > 1 || isPlanar(result) || isWater(result)) return [span[1]];
    const probed = new Set(model?.probes.flatMap((probe) => probe.t ?? []));
    const named = model?.output.times.length ? model.output.times : [...probed];
    if (named.some((t) => t > span[0] && t < span[1]))
      return spread(
        [...new Set([...span, ...named])].sort((a, b) => a - b),
        6,
      );
    return [...evenly(span, mainFields(result).length > 1 ? 2 : 3)];
  };
  const { times: chosen, waterfall } = settings.profile;
  const unchosen = (): number[] =>
    waterfall ? [...evenly(span, WATERFALL)] : time === undefined ? usual() : [time];
  const times = chosen.length > 0 ? chosen : unchosen();
  return [...new Set(times.map((t) => frameAt(result, t)!))].sort((a, b) => a.t - b.t);
}

export function tracesOf(
  { runs, settings }: PlotFigure,
  frames: Frame[],
  quantities: Quantity[],
  slice: Slice,
): Trace[] {
  const first = runs[0].result;
  const span = domainOf(first).t ?? [0, 1];
  return runs.flatMap(({ name: runName, result }, r) =>
    frames.flatMap(({ t }, f) =>
      quantities.flatMap((wanted, q) => {
        const frame = frameAt(result, t);

        const quantity = quantityOf(result, {
          field: wanted.field,
          quantity: wanted.isError ? 'error' : 'solution',
        });
        if (!frame || quantity.key !== wanted.key || isPlanar(result) !== isPlanar(first)) return [];
        const time = placeLabel('t', frame.t, span);
        // A waterfall writes the times beside the curves.
        const isTimed =
          !settings.profile.waterfall && (frames.length > 1 || time !== placeLabel('t', t, span));
        const named = (run: string, what: string): string =>
          [runs.length > 1 && run, quantities.length > 1 && what, isTimed && time]
            .filter(Boolean)
            .join(', ') || what;
        return {
          result,
          frame,
          quantity,
          points: profileOf(result, frame, quantity, slice),
          name: named(runName, quantity.name),
          label: named(literal(runName), quantity.label),
          indices: [f, r, q],
        };
      }),
    ),
  );
}
