import { expect, test } from 'vitest';
import { READERS, textOf } from '../../src-renderer/problem/formula-text.ts';
import { withValue } from '../../src-renderer/problem/paths.ts';
import { problemText } from '../../src-renderer/problem/problem-text.ts';
import { rangeAround, SLIDER_STEPS, toPosition, toValue } from '../../src-renderer/problem/slider-range.ts';
import { examples } from '../../src-solver/examples.ts';

test.each([
  '(0, 0), (1, 0), (0.5, sqrt(3)/2)',
  '[[0, 0], [1, 0], [0.5, sqrt(3)/2]]',
  '(0,0) (1,0); (0.5,sqrt(3)/2),',
  '0, 0; 1, 0; 0.5, sqrt(3)/2',
  '[0 0; 1 0; 0.5 sqrt(3)/2]',
  '0\t0\r\n1\t0\r\n0.5\tsqrt(3)/2\r\n',
])('corners are read from %j', (text) => {
  expect(textOf(READERS.points(text))).toBe('(0, 0), (1, 0), (0.5, sqrt(3)/2)');
});

test('only a plain number becomes a number, and it reads back the same', () => {
  expect(['1e-4', ' .5', '0x10', '0,5', '', '1e999'].map(READERS.formula)).toEqual([
    1e-4,
    0.5,
    '0x10',
    '0,5',
    '',
    '1e999',
  ]);
  expect(['40', '40x20', '40, 20'].map(READERS.counts)).toEqual([40, [40, 20], [40, 20]]);
  for (const value of [0.1 + 0.2, Math.PI * 1e-7, 123456789])
    expect(READERS.formula(textOf(value))).toBe(value);
});

test('taking out a value leaves nothing empty behind', () => {
  const problem = { boundary: { left: ['u = 0'] }, domain: {} };
  expect(withValue(problem, ['boundary', 'left', 0], undefined)).toEqual({ domain: {} });
  expect(withValue(problem, ['domain', 'x', 1], 2).domain).toEqual({ x: ['', 2] });
});

test('a slider holds its value, and rises with its position', () => {
  for (const [value, given] of [[0], [0.6], [-3e-5], [7e8], [5, { min: 1e-3, max: 1, logarithmic: true }]]) {
    const range = rangeAround(value, given);
    const values = Array.from({ length: SLIDER_STEPS + 1 }, (_, position) => toValue(range, position));
    expect(values).toEqual(values.toSorted((a, b) => a - b));
    expect(Math.abs(values[toPosition(range, value)] - value)).toBeLessThanOrEqual(0.02 * Math.abs(value));
  }
});

test('the JSON view holds each example whole', () => {
  for (const { problem } of examples) expect(JSON.parse(problemText(problem))).toEqual(problem);
});
