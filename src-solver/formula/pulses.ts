// Narrow features of smooth data. A method that only samples a formula can miss one in every pass alike, so they are
// found beforehand, by halving an interval wherever the formula's bounds exceed what its samples show.
import {
  cutAt,
  halve,
  lengthOf,
  linspace,
  scattered,
  widen,
  within,
  type Interval,
} from '../numerics/interval.ts';
import { indices, spread } from '../numerics/lists.ts';
import { bounder } from './bounds.ts';
import { branchesOf, spacingIn } from './breaks.ts';
import type { Variable } from './derivatives.ts';
import { constantOf, dependsOn, dependsOnlyOn, namesIn, type Expr } from './expr.ts';
import { FUNCTIONS } from './functions.ts';
import { toProgram } from './program.ts';

/** The range of each variable that a problem has. */
export type Ranges = Partial<Record<Variable, Interval>>;

/** Bounds along one variable, with the others held. */
type Line = (part: Interval) => Interval;

interface Survey {
  part: Interval;
  sampled: Interval;
  /** The most by which a sample departs from the chord of its neighbours. */
  bend: number;
  isMonotone: boolean;
}

const SAMPLES = 16;
/** The share of a term's range that counts as a feature. A Gaussian of width w bends that much in a part of 6w. */
const VISIBLE = 1 / 8;
/** The most parts that are followed at once. */
const MOST_PARTS = 20_000;
/** No single pole or pulse bends so many parts of one size. */
const CROWD = 32;
/** Lines of each kind through a term in several variables. */
const LINES = 3;
/** Within this share of the interval around a pole or a 0/0, what looks like a pulse is that singularity. */
const NEAR_POLE = 1e-4;
/** Bounds this wide are those of a division by 0, or by the 1e-300 that stands for it in the slope of hypot. */
const UNBOUNDED = 1e200;

/**
 * The terms in x, y and t that can hold a pulse. Each is judged on its own range, so that a small pulse on a large
 * background is found. Sums, products and sines make no narrow features, and the branches in one variable are breaks.
 */
export function pulseTerms(exprs: Expr[]): Expr[] {
  const canPeak = (node: Expr): boolean => {
    if (node.kind === 'call' && node.native?.bounds) return false;
    if (node.kind === 'call') return !['sin', 'cos'].includes(node.name) && !FUNCTIONS.get(node.name)?.branch;
    if (node.kind !== 'binary') return false;
    const constant = constantOf(node.args[1]);
    if (node.operator === '/') return constant === undefined;
    return node.operator === '^' && !(constant !== undefined && constant > 0 && constant <= 8);
  };
  const nodes = toProgram(exprs, [...namesIn(...exprs)]).instructions.map(({ node }) => node);
  const branches = exprs.flatMap((expr) => branchesOf(expr)).filter((branch) => namesIn(branch).size > 1);
  return [...nodes.filter(canPeak), ...branches].filter((term) => dependsOnlyOn(term, 'x', 'y', 't'));
}

/** Intervals of a variable in which the formulas vary so fast that it takes about ten samples to follow them. */
export function pulsesOf(
  exprs: Expr[],
  variable: Variable,
  ranges: Ranges,
  breaks: Map<Variable, number[]>,
): Interval[] {
  const names = entriesOf(ranges).map(([name]) => name);
  return pulseTerms(exprs)
    .filter((term) => dependsOn(term, variable))
    .flatMap((term) => {
      const bound = bounder(term, names);
      const isCondition = branchesOf(term).includes(term);
      const along = (by: Variable, held: Ranges): Interval[] => {
        const box = names.map((name) => held[name] as Interval);
        const line: Line = (part) => {
          box[names.indexOf(by)] = part;
          return bound(...box);
        };
        return scan(line, ranges[by] as Interval, breaks.get(by) ?? [], isCondition);
      };
      // With the other variables left free, the bounds show a pulse that is narrow in all of them. One that moves
      // shows only on lines, which are laid through those pulses, after the breaks, and across the range.
      const others = entriesOf(ranges).filter(([name]) => name !== variable && dependsOn(term, name));
      const crossings = others.map(([name, range]) => [
        ...spread(along(name, ranges), LINES).map((pulse) => within(pulse, 0.5)),
        ...spread([range[0], ...(breaks.get(name) ?? [])], LINES),
        ...scattered(LINES).map((fraction) => within(range, fraction)),
      ]);
      const lines = indices(Math.max(0, ...crossings.map(({ length }) => length))).map((k) => {
        const held = others.map(([name], o) => [name, Array(2).fill(crossings[o][k % crossings[o].length])]);
        return { ...ranges, ...Object.fromEntries(held) };
      });
      return [ranges, ...lines].flatMap((held) => along(variable, held));
    });
}

function entriesOf(ranges: Ranges): [Variable, Interval][] {
  return (['x', 'y', 't'] as const).flatMap((name) =>
    ranges[name] ? [[name, ranges[name]] as [Variable, Interval]] : [],
  );
}

/** A condition bends at every scale, so for one of those only the parts in which it first shows are kept. */
function scan(line: Line, interval: Interval, breaks: number[], isCondition: boolean): Interval[] {
  const gap = spacingIn(interval);
  const range: Interval = [Infinity, -Infinity];
  const poles: number[] = [];
  const candidates: { survey: Survey; halves: Survey[] }[] = [];
  const isFinest = ({ part }: Survey): boolean => lengthOf(part) < 4 * gap;
  // A term that is constant but for rounding has no features.
  const visible = (): number => VISIBLE * lengthOf(range) + 1e-12 * Math.max(-range[0], range[1]);
  const bends = ({ bend }: Survey): boolean => bend > visible();

  let level = cutAt(interval, breaks).map(([from, to]) =>
    survey(line, [from + gap / 4, to - gap / 4], range),
  );
  for (let depth = 0; level.length && level.length < MOST_PARTS; depth++) {
    const least = visible();
    level = level
      .filter(({ bend }) => bend < Infinity)
      .flatMap((own) => {
        const [low, high] = line(own.part);
        const hides = Math.max(own.sampled[0] - low, high - own.sampled[1]) > least;
        const isSteepest = lengthOf(own.part) < 64 * gap && bends(own) && own.isMonotone;
        if (isSteepest || (isFinest(own) && high - low > UNBOUNDED)) poles.push(own.part[0]);
        const halves =
          !isFinest(own) && (hides || (bends(own) && !isCondition))
            ? halve(own.part).map((half) => survey(line, half, range))
            : [];
        if (bends(own) && (depth || !isCondition)) candidates.push({ survey: own, halves });
        return halves;
      });
  }
  const isNearPole = (part: Interval): boolean =>
    poles.some(
      (pole) => Math.abs(within(part, 0.5) - pole) < lengthOf(part) + NEAR_POLE * lengthOf(interval),
    );
  // Pulses too many to follow are reported as one that is too narrow for any method.
  const crowded = level
    .filter(bends)
    .slice(CROWD, CROWD + 1)
    .map(({ part: [from] }): Interval => [from, from + gap]);
  return candidates
    .filter(({ survey, halves }) => bends(survey) && !halves.some(bends) && !isNearPole(survey.part))
    .map(({ survey }) => survey.part)
    .concat(crowded);
}

/** Samples a part, and widens the range by what it sees. */
function survey(line: Line, part: Interval, range: Interval): Survey {
  const samples: Interval[] = [];
  linspace(part, SAMPLES + 1).forEach((at) => samples.push(line([at, at])));
  const sampled: Interval = [Infinity, -Infinity];
  let bend = 0;
  for (let i = 0; i <= SAMPLES; i++) {
    for (let end = 0; end < 2; end++) {
      const value = samples[i][end];
      widen(sampled, value);
      if (i % SAMPLES)
        bend = Math.max(bend, Math.abs(value - (samples[i - 1][end] + samples[i + 1][end]) / 2));
    }
  }
  if (bend < Infinity) for (const value of sampled) widen(range, value);
  const ends = [...samples[0], ...samples[SAMPLES]];
  return { part, sampled, bend, isMonotone: sampled.every((value) => ends.includes(value)) };
}

/**
 * The pulses for which a part is too wide: it must be no wider than half a pulse where it meets one, and may grow
 * with its distance from it, so that the tails are seen too.
 */
export function pulsesMissedBy(part: Interval, pulses: Interval[]): Interval[] {
  return pulses.filter((pulse) => {
    const distance = Math.max(pulse[0] - part[1], part[0] - pulse[1]);
    return distance < lengthOf(pulse) && lengthOf(part) > 0.51 * lengthOf(pulse) + 2 * Math.max(0, distance);
  });
}

/** A part, halved until none of its pieces misses a pulse. */
export function gradedTowards(part: Interval, pulses: Interval[]): Interval[] {
  const missed = pulsesMissedBy(part, pulses);
  return missed.length ? halve(part).flatMap((half) => gradedTowards(half, missed)) : [part];
}
