// A table as a function that a problem's formulas call.
import { tabulated, type DataInput } from '../formula/tabulated.ts';
import { inXY } from '../input/own-coordinates.ts';
import { InputError } from '../numerics/errors.ts';
import type { Interval } from '../numerics/interval.ts';
import { findEquation } from '../equations/index.ts';
import { readDomain } from '../problem/domain.ts';
import { withKey } from '../problem/override.ts';
import type { Problem } from '../problem/problem.ts';
import { Scope } from '../problem/scope.ts';
import { brief, describePoint } from '../problem/spelling.ts';
import { vocabularyOf } from '../problem/vocabulary.ts';
import { roleName } from './columns.ts';
import { samplesAt, samplesOf, timesOf } from './samples.ts';
import type { DataTable } from './table.ts';
import { isWaterProblem, wantedFor } from './wanted.ts';

type Triple = [x: number, y: number, value: number];

/** Data that span less of the domain than this are in other units, unless they are a bump on a level ground. */
const LEAST_COVER = 0.011;
/** How far a spline may leave its samples, over their range: where they rise or fall, and beside a crest between two. */
const OVERSHOOT = { onSlope: 1e-3, atCrest: 0.2 };

/** Stores a table in the problem under `name`, and sets `key`, such as `parameters.z` or `initial.u`, to it. */
export function withTable(
  problem: Problem,
  table: DataTable,
  name: string,
  key: string,
): { problem: Problem; notes: string[] } {
  const wanted = wantedFor(problem, key);
  const [quantity] = wanted.quantities;
  const { samples, isRecord } = samplesOf(table, wanted);
  // Of several times, the last is where a run that continues the data would start.
  const times = isRecord ? [] : timesOf(samples);
  const triples = (isRecord ? samples : samplesAt(samples, times.at(-1) ?? 0).samples)
    .map(({ x, y, t, values }): Triple =>
      isRecord ? [t ?? NaN, 0, values[quantity]] : [x, y, values[quantity]],
    )
    .filter(([, , value]) => !Number.isNaN(value));
  if (isRecord && !/^(parameters|forcing)/.test(key))
    throw new InputError('', 'This is a record in time, and has no positions.');
  if (triples.length < 2) throw new InputError('', `The column for ${quantity} has fewer than two numbers.`);

  const variables = isRecord ? (['t'] as const) : wanted.planar ? (['x', 'y'] as const) : (['x'] as const);
  const names = variables.map((variable) => roleName(wanted, variable));
  const data = variables.length === 2 ? onGrid(triples, names) : onLine(triples, names[0]);
  const steps = data.x.filter((x, i) => x === data.x[i - 1]);
  // A bed is usually surveyed at its corners, and a curve could dip below a depth of zero.
  const straight = isWaterProblem(problem) || steps.length > 0;
  const ringing = !straight && rings(data);
  const interpolation = straight || (ringing && data.y) ? 'linear' : ringing ? 'pchip' : 'spline';
  const stored = withKey(problem, `data.${name}`, { ...data, interpolation });
  const extent = extentOf(problem);
  return {
    problem: withKey(stored, key, `${name}(${names.join(', ')})`),
    notes: [
      ...(times.length > 1
        ? [`Of ${times.length} times the last is taken, t = ${brief(times[times.length - 1])}.`]
        : []),
      ...(steps.length > 0
        ? [
            `Two values at ${names[0]} = ${brief(steps[0])}${steps.length > 1 ? ' and elsewhere' : ''} make a step.`,
          ]
        : []),
      ...(ringing
        ? ['A spline would overshoot these data, so they are joined in a way that keeps their shape.']
        : []),
      ...variables.flatMap((variable, k) =>
        coverage(names[k], (k ? data.y : data.x) ?? [], data.values, extent[variable]),
      ),
    ],
  };
}

/** The domain, unless the problem is too far from finished to have one. */
function extentOf(problem: Problem): Partial<Record<'x' | 'y' | 't', Interval>> {
  const equation = findEquation(problem.equation);
  try {
    const inner = inXY(problem);
    return equation ? readDomain(inner, equation, new Scope(vocabularyOf(inner, equation))) : {};
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

/** Refuses data that miss the domain, and remarks on those that leave a part of it. */
function coverage(variable: string, nodes: number[], values: number[], domain?: Interval): string[] {
  if (!domain) return [];
  const first = nodes[0];
  const last = nodes[nodes.length - 1];
  const share = (Math.min(last, domain[1]) - Math.max(first, domain[0])) / (domain[1] - domain[0]);
  const spans = `The data cover ${variable} from ${brief(first)} to ${brief(last)}, and the domain goes from ${brief(domain[0])} to ${brief(domain[1])}.`;
  const isBump = values[0] === values[values.length - 1] && first > domain[0];
  if (share <= 0 || (share < LEAST_COVER && !isBump))
    throw new InputError('units', `${spans} If their units differ, multiply ${variable} by a factor.`);
  if ((domain[1] - domain[0]) / (last - first) < LEAST_COVER)
    return [`${spans} Check that their units agree.`];
  // The centres of cells stop half a cell short of the ends.
  const margin = 1.01 * Math.max(nodes[1] - first, last - nodes[nodes.length - 2]);
  const fallsShort = first - domain[0] > margin / 2 || domain[1] - last > margin / 2;
  return fallsShort ? [`${spans} Beyond the data, their last value holds.`] : [];
}

/** Two rows in succession at one position are the foot and the top of a step. */
function onLine(triples: Triple[], variable: string): DataInput {
  const inOrder = triples[0][0] > triples[triples.length - 1][0] ? triples.toReversed() : triples;
  const isOrdered = inOrder.every(([x], i) => i === 0 || x >= inOrder[i - 1][0]);
  const sorted = inOrder
    .toSorted((a, b) => a[0] - b[0])
    .filter(([x, , value], i, all) => i === 0 || x !== all[i - 1][0] || value !== all[i - 1][2]);
  const isStep = (i: number): boolean =>
    isOrdered && i > 1 && i < sorted.length - 1 && sorted[i][0] !== sorted[i - 2][0];
  const clash = sorted.find(([x], i) => i > 0 && x === sorted[i - 1][0] && !isStep(i));
  if (clash) throw twoValues({ [variable]: clash[0] });
  return { x: sorted.map(([x]) => x), values: sorted.map(([, , value]) => value) };
}

function onGrid(triples: Triple[], names: string[]): DataInput {
  const point = (x: number, y: number): Record<string, number> => ({ [names[0]]: x, [names[1]]: y });
  const [x, y] = [0, 1].map((k) => [...new Set(triples.map((triple) => triple[k]))].sort((a, b) => a - b));
  const sorted = triples.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]);
  const repeats = (i: number): boolean =>
    i > 0 && sorted[i][0] === sorted[i - 1][0] && sorted[i][1] === sorted[i - 1][1];
  const clash = sorted.find((triple, i) => repeats(i) && triple[2] !== sorted[i - 1][2]);
  if (clash) throw twoValues(point(clash[0], clash[1]));
  const distinct = sorted.filter((_, i) => !repeats(i));
  if (distinct.length === x.length * y.length) return { x, y, values: distinct.map(([, , value]) => value) };
  const nodeAt = (k: number): { x: number; y: number } => ({
    x: x[k % x.length],
    y: y[Math.floor(k / x.length)],
  });
  const gap = distinct.findIndex((triple, k) => triple[0] !== nodeAt(k).x || triple[1] !== nodeAt(k).y);
  const lacking = nodeAt(gap < 0 ? distinct.length : gap);
  throw new InputError(
    '',
    `The points do not fill a grid of ${x.length} × ${y.length}: there is no value at ${describePoint(point(lacking.x, lacking.y))}.`,
  );
}

function twoValues(point: Record<string, number>): InputError {
  return new InputError('', `The table has two values at ${describePoint(point)}. Keep one of them.`);
}

/** Whether a spline along some line of the data would swing where the data do not. */
function rings({ x, y = [], values }: DataInput): boolean {
  const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const rows = Array.from({ length: y.length || 1 }, (_, j) =>
    values.slice(j * x.length, (j + 1) * x.length),
  );
  return (
    rows.some((row) => overshoots(x, row, range)) ||
    (y.length > 0 &&
      x.some((_, i) =>
        overshoots(
          y,
          rows.map((row) => row[i]),
          range,
        ),
      ))
  );
}

function overshoots(x: number[], values: number[], range: number): boolean {
  const { evaluate } = tabulated({ x, values, interpolation: 'spline' });
  const rise = (i: number): number => Math.sign(values[i + 1] - values[i]);
  return x.slice(1).some((end, i) => {
    const mayHoldCrest = i === 0 || i === x.length - 2 || rise(i - 1) * rise(i + 1) < 0;
    const allowed = range * (mayHoldCrest ? OVERSHOOT.atCrest : OVERSHOOT.onSlope);
    const low = Math.min(values[i], values[i + 1]) - allowed;
    const high = Math.max(values[i], values[i + 1]) + allowed;
    return [0.25, 0.5, 0.75]
      .map((s) => evaluate(x[i] + s * (end - x[i])))
      .some((value) => value < low || value > high);
  });
}
