// The help on equations and methods, made from what they say of themselves.
import { closest } from 'fastest-levenshtein';
import type { Equation } from '../../src-solver/problem/equation.ts';
import { equations } from '../../src-solver/equations/index.ts';
import { methods } from '../../src-solver/methods/index.ts';
import type { Method, Option } from '../../src-solver/methods/method.ts';
import { InputError } from '../../src-solver/numerics/errors.ts';
import { listOf } from '../../src-solver/problem/spelling.ts';
import type { Outcome } from './outcome.ts';
import { table } from './table.ts';

const methodNames = [...new Set(methods.map(({ name }) => name))];

const REGION = [
  '  domain.region',
  'optional',
  'A polygon, inside or polar, with holes, in the place of a rectangle',
];

export default async function describe(wanted?: string): Promise<Outcome> {
  if (wanted === undefined) return { json: { equations, methods }, text: overview() };
  const isWanted = ({ name }: { name: string }): boolean => name === wanted.toLowerCase();
  const json = { equations: equations.filter(isWanted), methods: methods.filter(isWanted) };
  const texts = [...json.equations.map(describeEquation), ...json.methods.map(describeMethod)];
  if (texts.length > 0) return { json, text: texts.join('\n\n') };
  const nearest = closest(wanted, [...equations.map(({ name }) => name), ...methodNames]);
  throw new InputError('', `There is no equation or method called "${wanted}". The nearest is ${nearest}.`);
}

export function overview(): string {
  const equationsOf = (name: string): Set<string> =>
    new Set(methods.filter((method) => method.name === name).flatMap((method) => method.equations));
  const forMethod = (name: string): string =>
    equationsOf(name).size === equations.length ? 'every equation' : [...equationsOf(name)].join(', ');
  return table([
    ['Equations:'],
    ...equations.map(({ name, title }) => [`  ${name}`, title]),
    ['\nMethods:'],
    ...methodNames.map((name) => [`  ${name}`, forMethod(name)]),
    ['\n"undular describe NAME" gives the parameters of an equation, or the options of a method.'],
  ]);
}

function describeEquation({
  name,
  title,
  dimension,
  equations,
  parameters,
  forcing = {},
  starter,
  steady,
}: Equation): string {
  const able = methods.filter((method) => method.equations.includes(name)).map((method) => method.name);
  return table([
    [`${name}: ${title}`],
    ...equations.map((equation) => [`  ${equation}`]),
    ...Object.entries(parameters).map(([key, parameter]) => [
      `  parameters.${key}${parameter.variables ? `(${parameter.variables.join(', ')})` : ''}`,
      parameter.default === undefined ? 'required' : `default ${parameter.default}`,
      parameter.description,
    ]),
    ...Object.entries(forcing).map(([key, { description, terms }]) => [
      `  forcing.${key}(${dimension === 2 ? 'x, y' : 'x'}, t)`,
      'default 0',
      `${description}: adds ${listOf(terms.filter((term) => term !== '0'))}`,
    ]),
    ...(steady || dimension === 'any' ? [REGION] : []),
    [`Methods: ${[...new Set(able)].join(', ')}`],
    [`A problem to start from: undular examples ${starter}`],
  ]);
}

function describeMethod({ name, equations, summary, options }: Method): string {
  const rows = Object.entries<Option>(options).map(([key, option]) => {
    return [`  method.${key}`, valuesOf(option), option.description];
  });
  return table([[`${name}, for ${equations.join(', ')}`], [summary], ...rows]);
}

function valuesOf(option: Option): string {
  if (option.kind === 'choice') return option.choices.join(' | ');
  if (option.max !== undefined) return `${option.min ?? 0} to ${option.max}`;
  return option.min === undefined ? 'above 0' : `from ${option.min}`;
}
