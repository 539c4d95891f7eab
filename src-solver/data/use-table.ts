// A table beside a solution: as markers for the plots, and as errors.
import { exactSolution } from '../exact/exact.ts';
import { interpret } from '../formula/interpret.ts';
import { pointSampler } from '../grid/interpolate.ts';
import { prepare } from '../input/prepare.ts';
import { InputError } from '../numerics/errors.ts';
import { bracketOf } from '../numerics/interval.ts';
import { lagrangeWeights } from '../numerics/lagrange.ts';
import { coordinatesIn } from '../problem/coordinates.ts';
import type { Model } from '../problem/model.ts';
import type { Problem } from '../problem/problem.ts';
import { brief } from '../problem/spelling.ts';
import { contains } from '../region/region.ts';
import { FREE_SURFACE, seriesOf } from '../report/data/quantity.ts';
import type { DataPoints } from '../report/figure.ts';
import type { GaugeRecord } from '../run/gauges.ts';
import type { Frame, Norms, Result } from '../run/result.ts';
import { samplesAt, samplesOf, timesOf, type Sample } from './samples.ts';
import type { DataTable } from './table.ts';
import { wantedToCompare } from './wanted.ts';

/** The key of the error that asks where a record was taken. */
export const PLACE_KEY = 'place';
/** A table with more times is a history, and landing on each would shorten the run's steps. */
const MOST_LANDINGS = 20;
/** Times and positions that differ by less than this share of the domain's are the same. */
const ROUNDING = 1e-7;

/** A table as markers: of a record in time one set for each field, and of profiles on a line one for each field and time. */
export function tablePoints(
  table: DataTable,
  fields: string[],
  name: string,
  problem: Problem,
): DataPoints[] {
  const { samples, isRecord } = samplesOf(table, wantedToCompare(problem, fields));
  if (isRecord)
    return Object.keys(samples[0].values).map((field) => recordPoints(samples, field, name, problem));
  if (wantedToCompare(problem, fields).planar) return [];
  const byTime = new Map<number | undefined, Sample[]>();
  for (const sample of samples) {
    if (!byTime.has(sample.t)) byTime.set(sample.t, []);
    byTime.get(sample.t)?.push(sample);
  }
  return [...byTime].flatMap(([t, group]) =>
    Object.keys(group[0].values).map((field) => ({
      name,
      field,
      t,
      x: group.map(({ x }) => x),
      values: group.map(({ values }) => values[field]),
      ...(group[0].errors?.[field] !== undefined && { errors: group.map(({ errors }) => errors![field]) }),
    })),
  );
}

function recordPoints(samples: Sample[], field: string, name: string, problem: Problem): DataPoints {
  const [{ x, y, errors }] = samples;
  const hasY = coordinatesIn(problem).length === 2 && !Number.isNaN(y);
  return {
    name,
    field,
    record: Number.isNaN(x) ? {} : { x, ...(hasY && { y }) },
    x: samples.map(({ t = NaN }) => t),
    values: samples.map(({ values }) => values[field]),
    ...(errors?.[field] !== undefined && { errors: samples.map((sample) => sample.errors![field]) }),
  };
}

export interface TableErrors {
  /** For a record, its last time within the run. */
  t: number;
  errors: Record<string, Norms>;
  /** How many rows were measured, and how many lie outside the domain. */
  points: number;
  outside: number;
  /** How many of the rows within the domain lack a value, if any do. */
  missing?: number;
  /** Where a record in time was taken. */
  record?: { x: number; y?: number };
}

/** The true values at samples that share the time t. */
type Truth = (xs: Float64Array, ys: Float64Array | undefined, t: number) => Record<string, Float64Array>;

/**
 * How far a table lies from a result, at the table's own points and its time nearest to `time` (the end by default).
 * A record is measured at all its times, by cubic interpolation between the samples of a gauge at its place, or else
 * between the frames.
 */
export function tableErrors(
  table: DataTable,
  result: Result,
  time = result.frames.at(-1)?.t ?? 0,
): TableErrors {
  const { frames } = result;
  const model = prepare(result.problem);
  const times = frames.map(({ t }) => t);
  const slack = ROUNDING * (times[times.length - 1] - times[0]);
  const { isRecord } = samplesOf(table, wantedToCompare(model.problem, model.fields));
  const atRecord = new Map<Frame, Record<string, Float64Array>>();
  return measure(table, model, time, (xs, ys, t) => {
    const frame = frames.find((candidate) => Math.abs(candidate.t - t) <= slack);
    if (frame) return valuesAt(frame, xs, ys);
    const gauge = isRecord && result.gauges?.find(({ x, y }) => x === xs[0] && y === ys?.[0]);
    if (gauge && t <= gauge.t[gauge.t.length - 1]) return gaugeValuesAt(gauge, t);
    if (!isRecord || t > times[times.length - 1]) {
      throw new InputError(
        'output.times',
        `The data are at t = ${brief(t)}, where the run has no frame. Add that time to output.times.`,
      );
    }
    const first = Math.max(0, Math.min(bracketOf(times, t) - 1, times.length - 4));
    const weights = lagrangeWeights(times.slice(first, first + 4), t);
    const near = frames.slice(first, first + 4).map((each) => {
      if (!atRecord.has(each)) atRecord.set(each, valuesAt(each, xs, ys));
      return atRecord.get(each) ?? {};
    });
    const blend = (name: string): Float64Array =>
      xs.map(() => near.reduce((sum, values, k) => sum + weights[k] * values[name][0], 0));
    return Object.fromEntries(Object.keys(near[0]).map((name) => [name, blend(name)]));
  });
}

function gaugeValuesAt({ t: times, values }: GaugeRecord, t: number): Record<string, Float64Array> {
  const first = Math.max(0, Math.min(bracketOf(times, t) - 1, times.length - 4));
  const weights = lagrangeWeights([...times.subarray(first, first + 4)], t);
  const blend = (series: Float64Array): Float64Array =>
    Float64Array.of(series.subarray(first, first + 4).reduce((sum, value, k) => sum + weights[k] * value, 0));
  const blended = Object.fromEntries(Object.entries(values).map(([name, series]) => [name, blend(series)]));
  return blended.h && blended.z ? { [FREE_SURFACE]: seriesOf(blended, FREE_SURFACE), ...blended } : blended;
}

function valuesAt(
  frame: Frame,
  xs: Float64Array,
  ys: Float64Array | undefined,
): Record<string, Float64Array> {
  const sample = pointSampler(frame.grid, xs, ys);
  const values = Object.fromEntries(
    Object.entries(frame.values).map(([name, nodal]) => [name, sample(nodal)]),
  );
  const { h, z } = values;
  return h && z ? { [FREE_SURFACE]: h.map((depth, i) => depth + z[i]), ...values } : values;
}

/** The same against the problem's exact solution, at the end. */
export function tableErrorsFromExact(table: DataTable, model: Model): TableErrors {
  const exact = exactSolution(model, interpret);
  return measure(table, model, model.t?.[1] ?? 0, (xs, ys, t) => exact?.at(xs, ys, t) ?? {});
}

/** The table's times that the run passes through, in order. One that misses an end by rounding is that end. */
export function timesWithin(table: DataTable, model: Model): number[] {
  const [start, end] = model.t ?? [0, 0];
  const times = timesOf(samplesOf(table, wantedToCompare(model.problem, model.fields)).samples);
  if (times.length === 0) return [end];
  const within = times
    .map((t) => [start, end].find((limit) => Math.abs(t - limit) <= ROUNDING * (end - start)) ?? t)
    .filter((t) => t >= start && t <= end);
  if (within.length > 0) return within;
  const span = model.t ? `the run goes from t = ${brief(start)} to ${brief(end)}` : 'the problem is steady';
  throw new InputError('', `The data begin at t = ${brief(times[0])}, but ${span}.`);
}

/** Finds what would keep a table from being measured, and makes the run land on its times. */
export function landingOn(problem: Problem, table: DataTable): Problem {
  const model = prepare(problem);
  const times = timesWithin(table, model);
  measure(table, model, times[times.length - 1], () => ({}));
  const known = [...(model.t ?? [0]), ...model.output.times];
  const added = (times.length > MOST_LANDINGS ? times.slice(-1) : times).filter((t) => !known.includes(t));
  if (added.length === 0) return problem;
  return { ...problem, output: { ...problem.output, times: [...(problem.output?.times ?? []), ...added] } };
}

/** A record that does not say where it was taken belongs to the problem's one gauge, or else its one probe. */
function placeOfRecord({ x, y }: Sample, model: Model): { x: number; y?: number } {
  if (!Number.isNaN(x) && !Number.isNaN(y)) return { x, ...(model.y && { y }) };
  const places = model.gauges.length > 0 ? model.gauges : model.probes;
  const [first] = places;
  if (first && places.every((probe) => probe.x === first.x && probe.y === first.y))
    return { x: first.x, ...(model.y && { y: first.y }) };
  throw new InputError(PLACE_KEY, 'This is a record in time. Say where it was taken.');
}

function measure(table: DataTable, model: Model, time: number, truthAt: Truth): TableErrors {
  const { samples: all, isRecord } = samplesOf(table, wantedToCompare(model.problem, model.fields));
  const record = isRecord ? placeOfRecord(all[0], model) : undefined;
  const chosen = samplesAt(all, time);
  const samples = record ? all.map((sample) => ({ ...sample, ...record })) : chosen.samples;
  const isWithin = (value: number, [from, to]: number[]): boolean =>
    value >= from - ROUNDING * (to - from) && value <= to + ROUNDING * (to - from);
  const inDomain = model.y ? contains(model) : (x: number): boolean => isWithin(x, model.x);
  const along = (sample: Sample): number => (record ? (sample.t ?? 0) : sample.x);
  const inside = samples
    .filter(({ x, y, t = 0 }) => inDomain(x, y) && (!record || isWithin(t, model.t ?? [0, 0])))
    .sort((a, b) => along(a) - along(b));
  if (inside.length === 0) throw new InputError('', 'No point of the table lies within the domain.');

  const t = record ? along(inside[inside.length - 1]) : chosen.t;
  const names = Object.keys(inside[0].values);
  const empty = names.find((name) => inside.every(({ values }) => Number.isNaN(values[name])));
  if (empty)
    throw new InputError(
      '',
      `The column for ${empty} holds no number${model.t ? ` at t = ${brief(t)}` : ''}.`,
    );

  const truths = (record ? inside.map((sample) => [sample]) : [inside]).map((group) =>
    truthAt(
      new Float64Array(group.map(({ x }) => x)),
      model.y && new Float64Array(group.map(({ y }) => y)),
      group[0].t ?? t,
    ),
  );
  const errors = names
    .filter((name) => truths[0][name])
    .map((name) => {
      const truth = record ? truths.map((each) => each[name][0]) : truths[0][name];
      const differences = inside.map(({ values }, i) => values[name] - truth[i]);
      return [name, scatteredNorms(differences, model.y && !record ? undefined : inside.map(along))];
    });
  const missing = inside.filter(({ values }) => Object.values(values).some(Number.isNaN)).length;
  return {
    t,
    errors: Object.fromEntries(errors),
    points: inside.length,
    outside: samples.length - inside.length,
    ...(missing > 0 && { missing }),
    ...(record && { record }),
  };
}

/** On a line `l2` is by the trapezoid rule. Scattered points in the plane have no quadrature, and so no `l2`. */
function scatteredNorms(errors: number[], xs?: number[]): Norms {
  const given = errors
    .map((error, i) => ({ size: Math.abs(error), x: xs?.[i] ?? NaN }))
    .filter(({ size }) => !Number.isNaN(size));
  const sum = (term: (size: number, i: number) => number): number =>
    given.reduce((total, { size }, i) => total + term(size, i), 0);
  const width = (i: number): number =>
    (given[Math.min(i + 1, given.length - 1)].x - given[Math.max(i - 1, 0)].x) / 2;
  if (given.length === 0) return { max: NaN, l2: NaN, rms: NaN, mean: NaN };
  return {
    max: given.reduce((most, { size }) => Math.max(most, size), 0),
    l2: Math.sqrt(sum((size, i) => size * size * width(i))),
    rms: Math.sqrt(sum((size) => size * size) / given.length),
    mean: sum((size) => size) / given.length,
  };
}
