import { expect } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';

export const UNIT = [0, 1];
export const CIRCLE = [0, '2*pi'];
export const EXACT = { all: 'exact' };

export const all = (...conditions) => ({ all: conditions });
export const ends = (left, right) => ({ left, right });

const span = (t) => (Array.isArray(t) ? t : [0, t]);

export function typed(equations, x, t, boundary, rest = {}) {
  return {
    version: 1,
    equation: 'custom',
    equations: [equations].flat(),
    domain: { x, t: span(t) },
    boundary,
    ...rest,
  };
}

export function named(equation, parameters, x, t, boundary, rest = {}) {
  return { version: 1, equation, parameters, domain: { x, t: span(t) }, boundary, ...rest };
}

export const plane = (problem, y) => ({ ...problem, domain: { ...problem.domain, y } });

export const exact = (u, v) => ({ exact: { u, ...(v && { v }) } });
export const initial = (u, rest = {}) => ({ initial: { u, ...rest } });

export const withTolerance = (problem, tolerance) => ({ ...problem, method: { name: 'auto', tolerance } });

/** Less work than usual, where a test's bound is met long before the search ends. */
export const withEffort = (problem, effort) =>
  (problem.method?.name ?? 'auto') === 'auto'
    ? { ...problem, method: { ...problem.method, effort } }
    : problem;

/** Holds a result's probes to a case's independent values. */
export function expectValues({ status, probes }, { expect: values, tolerance, source }) {
  expect(status).toBe('done');
  values.forEach((wanted, k) => {
    for (const [field, value] of Object.entries(wanted))
      expect(Math.abs(probes[k][field] - value), source).toBeLessThanOrEqual(tolerance);
  });
}

export const frameError = ({ errors }) => Math.max(...Object.values(errors).map(({ max }) => max));

/** The `InputError` that a problem is refused with. */
export function refusal(problem) {
  try {
    solve(problem);
  } catch (error) {
    if (error.name === 'InputError') return error;
    throw error;
  }
  throw new Error('The problem was not refused.');
}
