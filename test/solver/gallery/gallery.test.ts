import { describe, expect, test } from 'vitest';
import { examples } from '../../../src-solver/examples.ts';
import { equations } from '../../../src-solver/equations/index.ts';
import { solve } from '../../../src-solver/index.ts';
import { findPaper } from '../../../src-solver/papers.ts';

// Each pin is an upper bound on an error or a drift, or a value at a probe.
const pins = Object.assign(
  {},
  ...Object.values(import.meta.glob('./*.pins.json', { eager: true, import: 'default' })),
);

const worst = (result, norm) => Math.max(...Object.values(result.errors).map((norms) => norms[norm]));

describe('the gallery', () => {
  test('has a pin for each example, and a starter for each equation', () => {
    const names = examples.map(({ name }) => name);
    expect(Object.keys(pins).sort()).toEqual(names.toSorted());
    for (const { starter } of equations) expect(names).toContain(starter);
  });

  test.each(examples)('$name', ({ name, problem }) => {
    expect(problem.title).toBeTruthy();
    expect(problem.about.watch).toBeTruthy();
    if (problem.about.paper) expect(findPaper(problem.about.paper)).toBeDefined();

    const { warnings = 0, ...pin } = pins[name];
    expect(Object.keys(pin).length).toBeGreaterThan(0);
    const result = solve(problem, { frameErrors: false });
    expect(result.message).toBeUndefined();
    expect(result.warnings).toHaveLength(warnings);
    for (const [key, bound] of Object.entries(pin)) CHECKS[key](result, bound);
  });
});

const CHECKS = {
  maxError: (result, bound) => expect(worst(result, 'max')).toBeLessThanOrEqual(bound),
  meanError: (result, bound) => expect(worst(result, 'mean')).toBeLessThanOrEqual(bound),
  estimatedError: (result, bound) => expect(result.estimatedError).toBeLessThanOrEqual(bound),
  drift(result, bounds) {
    for (const [name, bound] of Object.entries(bounds))
      expect(result.invariants[name].drift).toBeLessThanOrEqual(bound);
  },
  probes(result, probes) {
    probes.forEach(({ within, ...values }, i) => {
      for (const [field, value] of Object.entries(values))
        expect(Math.abs(result.probes[i][field] - value)).toBeLessThanOrEqual(within);
    });
  },
};
