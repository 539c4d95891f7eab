// Steady and fifth-order problems with values from other sources.
import { expect, test } from 'vitest';
import { solve } from '../../../src-solver/solve.ts';
import cases from './steady-cases.json';
import { expectValues } from './support.ts';

test.each(cases)('$name', (one) => {
  const result = solve(one.problem);
  expect(result.warnings).toEqual([]);
  expectValues(result, one);
});
