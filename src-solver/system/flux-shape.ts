// What the fluxes of some laws look like as functions of the fields, near the problem's data.
import { add, call } from '../formula/build.ts';
import { differentiate } from '../formula/differentiate.ts';
import { type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { bisect, lengthOf, linspace, within, type Interval } from '../numerics/interval.ts';
import { rangeOf } from '../numerics/vectors.ts';
import { boundaryValue, sidesOf } from '../problem/conditions.ts';
import type { Model } from '../problem/model.ts';
import { survey } from '../problem/survey.ts';
import type { Law } from './laws.ts';
import { waveSpeeds } from './speeds.ts';
import { directionsOf } from './system.ts';

export interface FluxShape {
  /** Whether a scalar flux surely has no inflection. A system's waves are taken to be of that kind. */
  isConvex: boolean;
  /** By field: the values for which the laws are defined, as u^(5/3) is from 0 on. */
  ranges: Interval[];
}

/** A scalar flux is looked at for this many times the data's variation on either side of them. */
const REACH = 10;
const SAMPLES = 201;

export function fluxShapeOf(model: Model, laws: Law[]): FluxShape {
  const { fields } = model;
  const ranges = fields.map((field) => dataRange(model, field));
  const speeds = directionsOf(model).map((_, d) => waveSpeeds(laws, fields, d).centre);
  const parts = laws.flatMap(({ density, flux, source }) => [density, ...flux, source]);
  const whole = [...parts, ...speeds].map((expr) => call('abs', expr)).reduce(add);
  /** A formula as a function of one field, at a point of the domain and with the other fields amid their data. */
  const along = (expr: Expr, f: number): ((value: number) => number) => {
    const evaluate = interpret(expr, [...fields, 'x', 'y', 't']);
    const state = ranges.map((range) => within(range, 0.6));
    const place = [model.x, model.y, model.t].map((interval) => within(interval ?? [0, 0], 0.382));
    return (value) => evaluate(...state.with(f, value), ...place);
  };
  if (fields.length > 1) {
    const stopsAtZero = (f: number): boolean =>
      ranges[f][0] >= 0 &&
      Number.isFinite(along(whole, f)(0)) &&
      Number.isNaN(along(whole, f)(-1e-9 * (ranges[f][1] || 1)));
    return { isConvex: true, ranges: fields.map((_, f) => [stopsAtZero(f) ? 0 : -Infinity, Infinity]) };
  }
  const [data] = ranges;
  const reach = REACH * (lengthOf(data) || Math.abs(data[0]) || 1);
  const wholeAt = along(whole, 0);
  const isDefined = (value: number): boolean => !Number.isNaN(wholeAt(value));
  const middle = within(data, 0.5);
  const low = isDefined(data[0] - reach)
    ? -Infinity
    : bisect((value) => !isDefined(value), data[0] - reach, middle)[1];
  const high = isDefined(data[1] + reach) ? Infinity : bisect(isDefined, middle, data[1] + reach)[0];
  const values = linspace([Math.max(low, data[0] - reach), Math.min(high, data[1] + reach)], SAMPLES);
  const isConvex = speeds.every((speed) => {
    const curvature = along(differentiate(speed, fields[0]), 0);
    const [least, most] = rangeOf(
      [...values, ...linspace(data, SAMPLES)].map(curvature).filter(Number.isFinite),
    );
    return least >= 0 || most <= 0;
  });
  return { isConvex, ranges: [isDefined(middle) ? [low, high] : [-Infinity, Infinity]] };
}

/** The values that a field has at the start, and on the sides. */
function dataRange(model: Model, field: string): Interval {
  const onSides = sidesOf(model).flatMap((side) => {
    const value = boundaryValue(model, side, field);
    return value ? survey(model, value, side, 32) : [];
  });
  return rangeOf([...survey(model, model.initial[field]), ...onSides].map(({ value }) => value));
}
