// The study that a problem invites, so that one click runs something sensible.
import { constantOf } from '../formula/expr.ts';
import { chooseMethod, methodChoices } from '../methods/index.ts';
import type { Model } from '../problem/model.ts';
import type { OptionInput, Problem } from '../problem/problem.ts';
import type { Variation } from './study.ts';

const rounded = (value: number): number => Number(value.toPrecision(10));

/** A variation for each option that refines the method, the most usual first. */
export function suggestRefinements(model: Model): Variation[] {
  const { method, options } = chooseMethod(model);
  const { dt, nodes, timeNodes, cfl } = options;
  const variations: [string, OptionInput[] | false][] = [
    ['dt', typeof dt === 'number' && steps(dt, (model.t?.[1] ?? 0) - (model.t?.[0] ?? 0))],
    [
      'nodes',
      Array.isArray(nodes) && coarsenings(nodes, 4).map((counts) => (counts.length > 1 ? counts : counts[0])),
    ],
    ['timeNodes', typeof timeNodes === 'number' && coarsenings([timeNodes], 4).flat()],
    ['cfl', typeof cfl === 'number' && [1, 2, 4, 8].map((divisor) => rounded(cfl / divisor))],
    ['tolerance', method.name === 'auto' && [1e-2, 1e-4, 1e-6, 1e-8]],
  ];
  return variations.flatMap(([option, values]) =>
    values && values.length > 1 ? { key: `method.${option}`, values } : [],
  );
}

/** A short run is refined from its step, and a long one coarsened towards it. Papers write 1/20, 1/40, … */
function steps(dt: number, span: number): OptionInput[] {
  const factors = span / dt <= 700 ? [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16] : [8, 4, 2, 1];
  const values = factors.map((factor) => rounded(dt * factor));
  const asFractions =
    dt >= 0.01 && values.every((value) => value < 1 && Number.isInteger(rounded(1 / value)));
  return asFractions ? values.map((value) => `1/${rounded(1 / value)}`) : values;
}

/** Odd counts stay odd, as they are a number of intervals plus one. Few nodes are thinned more gently. */
function coarsenings(counts: number[], rows: number): number[][] {
  const ratio = Math.min(...counts) >= 64 ? 2 : 1.3;
  const shrunk = (count: number, row: number): number =>
    Math.round((count - (count % 2)) / ratio ** row) + (count % 2);
  return Array.from({ length: rows }, (_, row) =>
    counts.map((count) => shrunk(count, rows - 1 - row)),
  ).filter((row) => Math.min(...row) >= 4);
}

/** A variation for each constant parameter and forcing, those that are not zero first. */
export function suggestSweeps(model: Model): Variation[] {
  const constants = Object.entries(model.parameters).flatMap(([name, expr]) => {
    const [value, described] = [constantOf(expr), model.equation.parameters[name]];
    return value === undefined || (described && !described.slider)
      ? []
      : { key: `parameters.${name}`, value, slider: described?.slider };
  });
  // A forcing that names a parameter is varied through that.
  const forcing = Object.entries(model.problem.forcing ?? {}).flatMap(([name, value]) =>
    Number(value) ? { key: `forcing.${name}`, value: Number(value), slider: undefined } : [],
  );
  return [...constants, ...forcing]
    .toSorted((a, b) => Number(a.value === 0) - Number(b.value === 0))
    .map(({ key, value, slider }) => {
      const spread = slider && !slider.logarithmic && (value === 0 || (slider.min > 0 && slider.max <= 1));
      const around = slider?.logarithmic ? [0.5, 1, 2, 4, 8] : [0.5, 0.75, 1, 1.25, 1.5];
      const values =
        spread || value === 0
          ? [0.2, 0.4, 0.6, 0.8, 1].map((share) => share * (slider?.max ?? 1))
          : around.map((factor) => factor * value);
      return { key, values: values.map((each) => Number(each.toPrecision(6))) };
    });
}

/** Every method that fits: the problem's own with its options, the others with their defaults. */
export function suggestMethods(model: Model): NonNullable<Problem['method']>[] {
  const own = { name: 'auto', ...model.problem.method };
  return methodChoices(model).flatMap(({ name, refusal }) =>
    refusal ? [] : name === own.name ? own : { name },
  );
}
