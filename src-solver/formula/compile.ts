// Formulas become JavaScript here. The code is made from the tree alone: its identifiers are numbered registers,
// so no text of the user's ever reaches it. The window's content security policy forbids this; it uses interpret.ts.
import { constantOf, type Expr } from './expr.ts';
import { toProgram, type Instruction, type Program } from './program.ts';

export type Evaluator = (...inputs: number[]) => number;

/** `compile` or `interpret`. */
export type Translator = (expr: Expr, inputs: readonly string[]) => Evaluator;

/** Writes each formula's values at all points into its array of `out`. */
export type Loop = (out: Float64Array[], arrays: Float64Array[], scalars: number[]) => void;

export function compile(expr: Expr, inputs: readonly string[]): Evaluator {
  const program = toProgram([expr], inputs);
  const lines = program.instructions.map((_, i) => statement(program, i, (input) => `p${input}`));
  const parameters = inputs.map((_, input) => `p${input}`);
  return link(program, `(${parameters.join()}) => { ${lines.join('')} return r${program.outputs[0]}; }`);
}

/** One loop over the points for several formulas. What depends on the scalars alone is computed before it. */
export function compileLoop(
  exprs: readonly Expr[],
  arrayNames: readonly string[],
  scalarNames: readonly string[],
): Loop {
  const program = toProgram(exprs, [...arrayNames, ...scalarNames]);
  const arrays = arrayNames.length;
  const read = (input: number): string => (input < arrays ? `a${input}[i]` : `scalars[${input - arrays}]`);
  const before = [
    ...arrayNames.map((_, k) => `const a${k} = arrays[${k}];`),
    ...exprs.map((_, k) => `const o${k} = out[${k}];`),
  ];
  const within: string[] = [];
  const varies: boolean[] = [];
  program.instructions.forEach(({ input, operands }, i) => {
    varies[i] = input === undefined ? operands.some((operand) => varies[operand]) : input < arrays;
    (varies[i] ? within : before).push(statement(program, i, read));
  });
  within.push(...program.outputs.map((register, k) => `o${k}[i] = r${register};`));
  const loop = `for (let i = 0, n = out.length && o0.length; i < n; i++) { ${within.join('')} }`;
  return link(program, `(out, arrays, scalars) => { ${before.join('')} ${loop} }`);
}

function link<T>({ instructions }: Program, source: string): T {
  const calls = instructions.flatMap(({ callee }, i) => (callee ? [{ callee, identifier: `f${i}` }] : []));
  const make = new Function(...calls.map(({ identifier }) => identifier), `'use strict'; return ${source};`);
  return make(...calls.map(({ callee }) => callee)) as T;
}

function statement(program: Program, index: number, read: (input: number) => string): string {
  const { input } = program.instructions[index];
  return `const r${index} = ${input === undefined ? operation(program.instructions[index], index) : read(input)};\n`;
}

function operation({ node, operands }: Instruction, index: number): string {
  const registers = operands.map((operand) => `r${operand}`);
  const [a, b, c] = registers;
  if (node.kind === 'negate') return `-${a}`;
  if (node.kind === 'conditional') return `${a} ? ${b} : ${c}`;
  if (node.kind === 'call') return `f${index}(${registers.join()})`;
  if (node.kind !== 'binary') return String(Number(constantOf(node)));
  switch (node.operator) {
    case '^': {
      const exponent = constantOf(node.args[1]) ?? NaN;
      const small = Number.isInteger(exponent) && exponent >= 1 && exponent <= 8;
      return small ? Array<string>(exponent).fill(a).join(' * ') : `${a} ** ${b}`;
    }
    case '+':
    case '-':
    case '*':
    case '/':
      return `${a} ${node.operator} ${b}`;
    default:
      return `${a} ${TESTS[node.operator]} ${b} ? 1 : 0`;
  }
}

const TESTS = { '<': '<', '<=': '<=', '>': '>', '>=': '>=', '==': '===', '!=': '!==', and: '&&', or: '||' };
