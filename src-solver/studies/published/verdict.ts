import type { Reading } from './measures.ts';
import type { Printed } from './printed.ts';

export const VERDICTS = ['agrees', 'better', 'differs'] as const;
export type Verdict = (typeof VERDICTS)[number];
export type Tally = Record<Verdict, number>;

export interface Judgement {
  /** NaN if the run failed. */
  computed: number;
  verdict: Verdict;
  /** Every `differs` has one. So has a `better`, where we know why. */
  reason?: string;
}

export const RULE =
  'An entry agrees if our value is off the printed one by less than a unit in its last digit, or by less ' +
  'than 1% of the printed error. Otherwise it is better if our error is the smaller one, and differs if ' +
  'not. The error of a solution or an invariant is its distance from the exact value. For an order or a ' +
  'count the 1% is of the number itself, and neither is ever better.';

const SHARE = 0.01;
export const UNKNOWN_CAUSE = 'Cause unknown.';

/** The one rule. `reason` is the table's explanation for this cell, and has no say in the verdict. */
export function judge(printed: Printed, reading: Reading, reason?: string): Judgement {
  if ('failure' in reading) {
    // The solver's advice, after its first sentence, is of no use for a table whose settings are given.
    const failure = `Our run failed. ${reading.failure.replace(/(?<=\.) .*/s, '')}`;
    return { computed: NaN, verdict: 'differs', reason: reason ? `${failure} ${reason}` : failure };
  }
  const { value: computed, ideal, exact } = reading;
  const printedError = Math.abs(printed.value - (exact ? computed : (ideal ?? 0)));
  if (Math.abs(computed - printed.value) < Math.max(printed.resolution, SHARE * printedError))
    return { computed, verdict: 'agrees' };
  if (ideal !== undefined && Math.abs(computed - ideal) < printedError)
    return { computed, verdict: 'better', reason };
  return { computed, verdict: 'differs', reason: reason ?? UNKNOWN_CAUSE };
}

export function tally(judgements: (Judgement | undefined)[]): Tally {
  const counts = { agrees: 0, better: 0, differs: 0 };
  for (const judgement of judgements) if (judgement) counts[judgement.verdict]++;
  return counts;
}

/** `40 agree, 2 better, 1 differs`. */
export function tallyText({ agrees, better, differs }: Tally): string {
  return `${agrees} ${agrees === 1 ? 'agrees' : 'agree'}, ${better} better, ${differs} ${differs === 1 ? 'differs' : 'differ'}`;
}
