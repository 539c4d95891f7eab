import type { Result } from '../../src-solver/run/result.ts';
import { duration, magnitude } from '../format.ts';

export interface Merit {
  label: string;
  value: string;
  explanation: string;
}

/** The few numbers that say how far a result can be trusted. */
export function figuresOfMerit(result: Result): Merit[] {
  const merits = [
    {
      label: result.method.name,
      value: duration(result.seconds),
      explanation: 'The method, and the time that it took',
    },
  ];
  const errors = Object.entries(result.errors ?? {});
  if (errors.length > 0) {
    const explanation = 'The largest difference from the exact solution at the nodes, in the last frame';
    const byField = errors.map(
      ([field, { max }]) => magnitude(max) + (errors.length > 1 ? ` (${field})` : ''),
    );
    merits.push({
      label: 'max error',
      value: byField.slice(0, 3).join(', ') + (errors.length > 3 ? ' …' : ''),
      explanation,
    });
  }
  if (result.estimatedError !== undefined) {
    const explanation = 'The method’s own estimate of its largest error';
    merits.push({ label: 'estimated error', value: magnitude(result.estimatedError), explanation });
  }
  const conserved = Object.entries(result.invariants).filter(([, { conserved }]) => conserved);
  const always = conserved.filter(([, { reason }]) => !reason);
  for (const [name, { drift, reason = '' }] of (always.length > 0 ? always : conserved).slice(0, 2)) {
    const explanation = `The largest change of the ${name}, which the true solution keeps constant ${reason}`;
    merits.push({ label: `${name} drift`, value: magnitude(drift), explanation });
  }
  return merits;
}
