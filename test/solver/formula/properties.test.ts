import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { compile, compileLoop } from '../../../src-solver/formula/compile.ts';
import { differentiate, totalDerivative } from '../../../src-solver/formula/differentiate.ts';
import { FUNCTIONS, OPERATIONS } from '../../../src-solver/formula/functions.ts';
import { interpret } from '../../../src-solver/formula/interpret.ts';
import { parse } from '../../../src-solver/formula/parse.ts';
import { print } from '../../../src-solver/formula/print.ts';
import { toTex } from '../../../src-solver/formula/tex.ts';
import { FormulaError } from '../../../src-solver/formula/tokens.ts';

const seeded = { seed: 20, numRuns: 400 };

function trees(operators, functions, leaves, conditionals) {
  const node = (fields) => fc.record(fields, { noNullPrototype: true });
  return fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        leaves.map((value) => ({ kind: 'number', value })),
        fc.constantFrom('x', 't').map((name) => ({ kind: 'name', name })),
      ),
      node({ kind: fc.constant('negate'), args: fc.tuple(tie('tree')) }),
      {
        weight: 3,
        arbitrary: node({
          kind: fc.constant('binary'),
          operator: fc.constantFrom(...operators),
          args: fc.tuple(tie('tree'), tie('tree')),
        }),
      },
      node({ kind: fc.constant('call'), name: fc.constantFrom(...functions), args: fc.tuple(tie('tree')) }),
      ...(conditionals
        ? [node({ kind: fc.constant('conditional'), args: fc.tuple(tie('tree'), tie('tree'), tie('tree')) })]
        : []),
    ),
  })).tree;
}

const anyTree = trees(
  Object.keys(OPERATIONS),
  ['sin', 'abs', 'sqrt'],
  fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }),
  true,
);
const smoothTree = trees(
  ['+', '-', '*'],
  ['sin', 'cos', 'tanh', 'atan', 'erf', 'sech'],
  fc.constantFrom(0, 0.5, 1, 2),
  false,
);

const slopeOf = (f, x, h = 1e-3) => (8 * (f(x + h) - f(x - h)) - (f(x + 2 * h) - f(x - 2 * h))) / (12 * h);

test('a formula printed and parsed again is the same tree, and can be typeset', () => {
  fc.assert(
    fc.property(anyTree, (tree) => {
      expect(parse(print(tree))).toEqual(tree);
      katex.renderToString(toTex(tree), { throwOnError: true });
    }),
    seeded,
  );
});

test('compiled, looped and interpreted formulas agree', () => {
  fc.assert(
    fc.property(smoothTree, (tree) => {
      const out = new Float64Array(2);
      compileLoop([tree], ['x'], ['t'])([out], [Float64Array.of(0.1, 0.7)], [1.3]);
      const expected = interpret(tree, ['x', 't'])(0.7, 1.3);
      expect([compile(tree, ['x', 't'])(0.7, 1.3), out[1]]).toEqual([expected, expected]);
    }),
    seeded,
  );
});

test('symbolic derivatives match numerical ones', () => {
  fc.assert(
    fc.property(smoothTree, (tree) => {
      const f = interpret(tree, ['x', 't']);
      expect(interpret(differentiate(tree, 'x'), ['x', 't'])(0.7, 1.3)).toBeCloseTo(
        slopeOf((x) => f(x, 1.3), 0.7),
        7,
      );
    }),
    seeded,
  );
});

test.each(
  [...FUNCTIONS]
    .flatMap(([name, { partials }]) =>
      partials.length === 1
        ? [`${name}(${name === 'acosh' ? '2*x' : 'x'})`]
        : [`${name}(x, 0.45)`, `${name}(0.8, x)`],
    )
    .concat('x^x', 'x/(1 + x^2)', 'x > 0 ? x^3 : 1'),
)('the derivative of %s', (formula) => {
  const tree = parse(formula);
  expect(compile(differentiate(tree, 'x'), ['x'])(0.7)).toBeCloseTo(slopeOf(interpret(tree, ['x']), 0.7), 7);
});

test('a total derivative goes through the fields', () => {
  expect(print(totalDerivative(parse('x*u_t + v^2'), 'x', ['u', 'v']))).toBe('u_t + x*u_xt + 2*v*v_x');
});

test('any text is parsed or clearly refused', () => {
  const pieces = fc.constantFrom(
    ...'x 2 0.5 e ( ) [ ] { } ^ * / - , ? : < = _ _x ² π √ \\frac \\ sin sech max if else not . ½'.split(' '),
    ' ',
  );
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces })), (text) => {
      try {
        expect(print(parse(text))).not.toBe('');
      } catch (error) {
        expect(error).toBeInstanceOf(FormulaError);
      }
    }),
    { seed: 21, numRuns: 5000 },
  );
});
