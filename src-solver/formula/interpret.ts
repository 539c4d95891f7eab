import type { Evaluator } from './compile.ts';
import { constantOf, type Expr } from './expr.ts';
import { OPERATIONS } from './functions.ts';
import { toProgram, type Instruction } from './program.ts';

/** Evaluates a formula without generating code, as the window must. It is a few times slower than `compile`. */
export function interpret(expr: Expr, inputs: readonly string[]): Evaluator {
  const { instructions, outputs } = toProgram([expr], inputs);
  const registers = new Float64Array(instructions.length);
  const steps = instructions.map((instruction) => stepFor(instruction, registers));
  return (...values) => {
    for (let i = 0; i < steps.length; i++) registers[i] = steps[i](values);
    return registers[outputs[0]];
  };
}

function stepFor(
  { node, operands, input, callee }: Instruction,
  r: Float64Array,
): (inputs: number[]) => number {
  const [a, b, c] = operands;
  if (input !== undefined) return (inputs) => inputs[input];
  if (callee) return operands.length === 1 ? () => callee(r[a]) : () => callee(...operands.map((i) => r[i]));
  if (node.kind === 'negate') return () => -r[a];
  if (node.kind === 'conditional') return () => (r[a] ? r[b] : r[c]);
  if (node.kind === 'binary') {
    const operate = OPERATIONS[node.operator];
    return () => operate(r[a], r[b]);
  }
  const value = constantOf(node) ?? NaN;
  return () => value;
}
