import { dependsOn } from '../../formula/expr.ts';
import type { Sampler } from '../../grid/interpolate.ts';
import type { Interval } from '../../numerics/interval.ts';
import { partNames, typedFields } from '../../problem/complex-names.ts';
import { axisNames } from '../../problem/coordinates.ts';
import type { Frame, Result } from '../../run/result.ts';
import {
  complexNames,
  mainFields,
  modulusOf,
  type Part,
  partOf,
  phaseOf,
  spellPart,
  storedAs,
} from './complex.ts';
import { modelOf } from './domain.ts';
import { extentOf, union } from './extent.ts';
import { recent, remember } from './memo.ts';
import { waterLevel } from './shore.ts';
import { nameLabel } from '../text/names.ts';

/** Something that has a value at every node of every frame. */
export interface Quantity {
  key: string;
  /** The choice of `field` that gives it. */
  field: string;
  /** For readings and settings, and as it is printed. */
  name: string;
  label: string;
  values(frame: Frame): Float64Array;
  /** It means nothing on dry land: the nodes where the depth is at most this. */
  dryBelow?: number;
  isError?: boolean;
  /** An angle, whose colours go round in a circle. */
  isPhase?: boolean;
  /** For what is not smooth enough to be interpolated itself: its values from those of what is. */
  from?(frame: Frame, sample: Sampler): Float64Array;
}

/** The choice of `field` for shallow water's free surface, h + z, and for all the fields together. */
export const FREE_SURFACE = 'surface';
export const ALL_FIELDS = 'all';

export function isWater({ problem }: Result): boolean {
  return problem.equation.startsWith('shallow-water');
}

export function hasMovingBed(result: Result): boolean {
  const bed = isWater(result) ? modelOf(result)?.expressions.z : undefined;
  return bed !== undefined && dependsOn(bed, 't');
}

/** The fields, then the expressions. */
export function storedNames(result: Result): string[] {
  const fields = typedFields(result).flatMap((field) => storedAs(result, field));
  const others = Object.keys(result.frames[0]?.values ?? {}).flatMap((name) =>
    storedAs(result, partOf(result, name)?.of ?? name),
  );
  return [...new Set([...fields, ...others])];
}

/** What can be drawn of a result, the usual choice first. */
export function fieldChoices(result: Result, quantity: 'solution' | 'error'): string[] {
  if (quantity === 'error') {
    const exact = result.frames.find((frame) => frame.exact)?.exact ?? {};
    return storedNames(result).filter((name) => name in exact);
  }
  return [...new Set([...(isWater(result) ? [FREE_SURFACE] : []), ...storedNames(result)])];
}

/** The words of labels that are set in italics. */
export function symbolsOf(result: Result): string[] {
  const names = [
    ...Object.values(axisNames(result.problem)),
    't',
    ...storedNames(result),
    ...complexNames(result),
  ];
  return names.filter((name) => name.length === 1);
}

/** A direction or the time under the problem's name for it, as it is printed. */
export function axisLabel({ problem }: Result, axis: 'x' | 'y' | 't'): string {
  return axis === 't' ? axis : nameLabel(axisNames(problem)[axis]);
}

interface Choice {
  field?: string;
  quantity: 'solution' | 'error';
}

/** Settings outlive a change of equation, so a field or an error that this result lacks gives the usual choice. */
export function quantityOf(result: Result, { field, quantity }: Choice): Quantity {
  const isError = quantity === 'error' && fieldChoices(result, 'error').length > 0;
  const choices = fieldChoices(result, isError ? 'error' : 'solution');
  const name = choices.find((choice) => choice === storedAs(result, field ?? '')[0]) ?? choices[0];
  const complex = partOf(result, name);
  if (complex) return complexQuantity(complex.of, complex.part, isError);
  if (isError)
    return {
      key: `error ${name}`,
      field: name,
      name: `error in ${name}`,
      label: `error in ${nameLabel(name)}`,
      isError,
      values: (frame) => error(frame, name),
    };
  const stored: Quantity = {
    key: name,
    field: name,
    name,
    label: nameLabel(name),
    values: (frame) => frame.values[name],
  };
  if (!isWater(result) || name === 'z') return stored;
  const dryBelow = dryDepthOf(result);
  if (name !== FREE_SURFACE) return { ...stored, dryBelow };
  return {
    ...stored,
    name: 'h + z',
    label: 'h + z',
    dryBelow,
    values: (frame) => freeSurface(frame, dryBelow),
  };
}

/** In the place of the modulus's error stands the modulus of the error, which a wrong phase cannot escape. */
function complexQuantity(of: string, part: Part, isError: boolean): Quantity {
  const names = partNames(of);
  const field = names[part];
  const spell = (name: string): string => {
    if (!isError) return spellPart(part, name);
    return part === 'abs' ? `|error in ${name}|` : `error in ${spellPart(part, name)}`;
  };
  const key = isError ? `error ${field}` : field;
  const read = (frame: Frame, name: string): Float64Array =>
    isError ? error(frame, name) : frame.values[name];
  const named = { key, field, name: spell(of), label: spell(nameLabel(of)), isError };
  if (part === 're' || part === 'im') return { ...named, values: (frame) => read(frame, field) };

  const from: Quantity['from'] = (frame, sample) => {
    const [re, im] = [names.re, names.im].map((name) => sample(read(frame, name)));
    return part === 'abs' ? modulusOf(re, im) : phaseOf(re, im, extentOf(frame.values[names.abs])[1]);
  };
  return {
    ...named,
    isPhase: part === 'arg',
    from,
    values: (frame) => derived(frame, key, () => from(frame, (values) => values)),
  };
}

/** A quantity at the points of a sampler of the frame's grid. */
export function sampled(quantity: Quantity, frame: Frame, sample: Sampler): Float64Array {
  return quantity.from ? quantity.from(frame, sample) : sample(quantity.values(frame));
}

/** The depth up to which a node counts as dry: 0.02 % of the largest depth, when there first is water. */
export function dryDepthOf({ frames }: Result): number {
  const firstWet = frames.find((frame) => extentAt(DEPTH, frame)[1] > 0);
  return 2e-4 * Math.max(0, extentAt(DEPTH, firstWet)[1]);
}

/** The water's height over the bed, less the least that counts as wet. It is negative on land, and 0 on the shore. */
export function wetnessOf(dryBelow: number): Quantity {
  const key = `wetness ${dryBelow}`;
  const values = (frame: Frame): Float64Array => {
    const bed = BED.values(frame);
    return freeSurface(frame, dryBelow).map((level, i) => level - bed[i] - dryBelow);
  };
  return { ...DEPTH, key, values: (frame) => derived(frame, key, () => values(frame)) };
}

/** What a profile shows: one quantity, or all the fields together. */
export function quantitiesOf(result: Result, choice: Choice): Quantity[] {
  const { field = '', quantity } = choice;
  const one = quantityOf(result, choice);
  const choices = fieldChoices(result, one.isError ? 'error' : 'solution');
  if (choices.includes(storedAs(result, field)[0]) || (isWater(result) && field !== ALL_FIELDS)) return [one];
  return mainFields(result)
    .filter((name) => choices.includes(name))
    .map((name) => quantityOf(result, { field: name, quantity }));
}

/** Values by name, or water's free surface h + z, which on land is the bed. */
export function seriesOf(values: Record<string, Float64Array>, name: string): Float64Array {
  if (name !== FREE_SURFACE || values[name]) return values[name];
  return values.h.map((depth, i) => depth + (values.z?.[i] ?? 0));
}

export const DEPTH: Quantity = {
  key: 'h',
  field: 'h',
  name: 'h',
  label: 'h',
  values: (frame) => frame.values.h,
};
export const BED: Quantity = {
  key: 'z',
  field: 'z',
  name: 'z',
  label: 'z',
  values: (frame) => frame.values.z ?? new Float64Array(frame.values.h.length),
};

const derived = recent(8);

function error(frame: Frame, name: string): Float64Array {
  return derived(frame, `error ${name}`, () =>
    frame.values[name].map((value, i) => value - (frame.exact?.[name]?.[i] ?? NaN)),
  );
}

function freeSurface(frame: Frame, dryBelow: number): Float64Array {
  return derived(frame, `${FREE_SURFACE} ${dryBelow}`, () => waterLevel(frame, dryBelow));
}

/** Over the nodes that are drawn: those inside the region, and wet. */
export function extentAt(quantity: Quantity, frame: Frame | undefined): Interval {
  if (!frame) return union([]);
  return remember(frame, `extent ${quantity.key} ${quantity.dryBelow}`, () => {
    const { dryBelow } = quantity;
    const inside = frame.grid.kind === 'tensor' ? frame.grid.inside : undefined;
    const counts =
      dryBelow === undefined
        ? inside && ((i: number) => inside[i] === 1)
        : (i: number) => frame.values.h[i] > dryBelow;
    return extentOf(quantity.values(frame), counts);
  });
}

/** The last frames of a run that blew up would flatten all the others, so they count only once `time` gets there. */
export function extentOverRun(quantity: Quantity, result: Result, time: number): Interval {
  const frames = result.frames.filter((frame) => result.status !== 'failed' || frame.t <= time);
  return union(frames.map((frame) => extentAt(quantity, frame)));
}
