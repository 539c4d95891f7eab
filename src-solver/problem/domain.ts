import type { Point } from '../grid/grid.ts';
import { InputError } from '../numerics/errors.ts';
import type { Interval } from '../numerics/interval.ts';
import type { Region, RegionShape } from '../region/kinds.ts';
import { cornersOf } from '../region/plane.ts';
import { checkPolygon } from '../region/polygon.ts';
import { checkRegion, contains } from '../region/region.ts';
import type { Equation } from './equation.ts';
import { gaugeName } from './gauge-name.ts';
import { LIMITS } from './limits.ts';
import type { Gauge, Model, Probe } from './model.ts';
import type { Formula, Problem, RegionInput, ShapeInput } from './problem.ts';
import type { Scope } from './scope.ts';
import { brief, describePoint } from './spelling.ts';

type Domain = Pick<Model, 'x' | 'y' | 't' | 'region'>;

export function readDomain({ domain }: Problem, equation: Equation, scope: Scope): Domain {
  const interval = (variable: 'x' | 'y' | 't'): Interval | undefined => {
    const [key, ends] = [`domain.${variable}`, domain[variable]];
    const needed = scope.vocabulary.variables.includes(variable);
    if (ends && !needed)
      throw new InputError(key, `The equation ${equation.name} has no ${variable}. Remove this key.`);
    if (!ends && needed && (variable === 't' || !domain.region))
      throw new InputError(key, `Give the interval of ${variable}, as in [0, 1].`);
    return ends && readInterval(ends, key, scope);
  };
  if (domain.region && !equation.steady && equation.dimension !== 'any') {
    throw new InputError(
      'domain.region',
      'Only typed equations and the equation poisson take a region. Give the intervals instead, or type the equations out.',
    );
  }
  const [x, y, t] = [interval('x'), interval('y'), interval('t')];
  if (!domain.region) return { x: x as Interval, y, t };
  return { ...checkRegion(readRegion(domain.region, scope, x, y), x, y), t };
}

function readInterval(ends: [Formula, Formula], key: string, scope: Scope): Interval {
  const [from, to] = ends.map((end, i) => scope.number(end, `${key}[${i}]`));
  if (!(to > from))
    throw new InputError(
      key,
      `The interval from ${brief(from)} to ${brief(to)} is empty. Put the smaller end first.`,
    );
  const size = Math.max(Math.abs(from), Math.abs(to));
  if (size > 1e30 || to - from < Math.max(1e-10 * size, 1e-30)) {
    throw new InputError(
      key,
      'This interval is too long, or too short for its distance from 0, to compute on. Shift or rescale it.',
    );
  }
  return [from, to];
}

function readRegion(region: RegionInput, scope: Scope, x?: Interval, y?: Interval): Region {
  const holes = (region.holes ?? []).map((hole, i) => readShape(hole, `domain.region.holes[${i}]`, scope));
  if ('inside' in region || 'polar' in region || 'polygon' in region)
    return { ...readShape(region, 'domain.region', scope), holes };
  if (!x || !y) {
    const reason = 'Give the rectangle that the holes are cut out of, or give the region a "polygon".';
    throw new InputError(x ? 'domain.y' : 'domain.x', reason);
  }
  const corners = cornersOf({ x, y });
  return { kind: 'polygon', key: 'domain.region', corners, written: corners, holes };
}

export function readShape(shape: ShapeInput, at: string, scope: Scope): RegionShape {
  if ('inside' in shape) {
    const key = `${at}.inside`;
    return { kind: 'inside', key, test: scope.formula(shape.inside, key, ['x', 'y']) };
  }
  if ('polar' in shape) {
    const key = `${at}.polar`;
    return { kind: 'polar', key, radius: scope.formula(shape.polar, key, ['theta']) };
  }
  const key = `${at}.polygon`;
  const written = shape.polygon.map(
    (corner, i) => corner.map((part, k) => scope.number(part, `${key}[${i}][${k}]`)) as Point,
  );
  return { kind: 'polygon', key, corners: checkPolygon(written, key), written };
}

/** A point that misses an end by rounding is moved onto it. */
function within(input: Formula, [from, to]: Interval, key: string, scope: Scope): number {
  const value = scope.number(input, key);
  const slack = 1e-12 * (to - from);
  if (value < from - slack || value > to + slack) {
    throw new InputError(
      key,
      `${brief(value)} lies outside the domain. Choose a value from ${brief(from)} to ${brief(to)}.`,
    );
  }
  return value < from + slack ? from : value > to - slack ? to : value;
}

/** Reads a point of the domain. `what` is its kind, for messages. */
function pointReader(
  domain: Domain,
  scope: Scope,
  what: string,
): (input: Partial<Record<keyof Probe, Formula>>, key: string) => Probe {
  const inRegion = domain.region && contains(domain);
  return (input, pointKey) => {
    const point: Probe = { x: 0 };
    for (const variable of ['x', 'y', 't'] as const) {
      const [key, interval] = [`${pointKey}.${variable}`, domain[variable]];
      const given = input[variable] ?? (variable === 't' ? interval?.[1] : undefined);
      if (given === undefined && interval) throw new InputError(key, `Give the ${what}'s ${variable}.`);
      if (given !== undefined && !interval)
        throw new InputError(key, `This problem has no ${variable}. Remove it from the ${what}.`);
      if (given !== undefined && interval) point[variable] = within(given, interval, key, scope);
    }
    if (inRegion && !inRegion(point.x, point.y ?? 0))
      throw new InputError(
        pointKey,
        `The point ${describePoint({ ...point })} lies outside the region. Move it inside.`,
      );
    return point;
  };
}

/** A probe without a time is read at the end. */
export function readProbes({ probes = [] }: Problem, domain: Domain, scope: Scope): Probe[] {
  const read = pointReader(domain, scope, 'probe');
  return probes.map((input, i) => read(input, `probes[${i}]`));
}

export function readGauges({ gauges = [], output }: Problem, domain: Domain, scope: Scope): Gauge[] {
  if (gauges.length === 0) return [];
  if (!domain.t) throw new InputError('gauges', 'A steady problem has no time series. Use probes instead.');
  const most = Math.floor(LIMITS.gaugeSamples / gauges.length);
  if ((output?.samples ?? 0) > most)
    throw new InputError('output.samples', `These gauges can keep at most ${most} samples each. Give fewer.`);
  const read = pointReader({ ...domain, t: undefined }, scope, 'gauge');
  const found: Gauge[] = [];
  for (const [i, input] of gauges.entries()) {
    const name = input.name?.trim() || gaugeName([...gauges, ...found]);
    if (found.some((other) => other.name === name))
      throw new InputError(`gauges[${i}].name`, `Another gauge is called ${name}. Give each its own name.`);
    found.push({ name, ...read(input, `gauges[${i}]`) });
  }
  return found;
}

export function readOutput(
  { output = {} }: Problem,
  { t }: Domain,
  probes: Probe[],
  scope: Scope,
): Model['output'] {
  if (!t && output.times?.length)
    throw new InputError('output.times', 'A steady problem has no times. Remove this key.');
  const times = t ? (output.times ?? []).map((time, i) => within(time, t, `output.times[${i}]`, scope)) : [];
  if (new Set([...times, ...probes.map((probe) => probe.t)]).size > LIMITS.frames) {
    throw new InputError(
      'probes',
      `Probes and output times may name ${LIMITS.frames} different times, as each keeps a frame.`,
    );
  }
  return { frames: output.frames, times };
}
