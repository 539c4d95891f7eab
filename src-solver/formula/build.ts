// Constructors that simplify as they build: they fold constants, and drop zero terms and unit factors.
import { constantOf, isZero, transform, type Expr, type Native, type Operator } from './expr.ts';
import { FUNCTIONS, OPERATIONS } from './functions.ts';

export function num(value: number): Expr {
  return { kind: 'number', value };
}

export const ZERO = num(0);
export const ONE = num(1);

export function name(text: string): Expr {
  return { kind: 'name', name: text };
}

function fold(operator: Operator, a: Expr, b: Expr): Expr {
  if (a.kind === 'number' && b.kind === 'number') return num(OPERATIONS[operator](a.value, b.value));
  return { kind: 'binary', operator, args: [a, b] };
}

/** −a, if a is written with a leading minus. */
function withoutMinus(a: Expr): Expr | undefined {
  if (a.kind === 'negate') return a.args[0];
  return a.kind === 'number' && a.value < 0 ? num(-a.value) : undefined;
}

export function negate(a: Expr): Expr {
  if (a.kind === 'number') return num(0 - a.value);
  return withoutMinus(a) ?? { kind: 'negate', args: [a] };
}

export function add(a: Expr, b: Expr): Expr {
  if (isZero(a)) return b;
  if (isZero(b)) return a;
  const opposite = withoutMinus(b);
  return opposite ? fold('-', a, opposite) : fold('+', a, b);
}

export function subtract(a: Expr, b: Expr): Expr {
  return add(a, negate(b));
}

export function multiply(a: Expr, b: Expr): Expr {
  if (a.kind === 'number' && b.kind === 'number') return fold('*', a, b);
  if (isZero(a) || isZero(b)) return ZERO;
  if (b.kind === 'number') return multiply(b, a);
  if (constantOf(a) === 1) return b;
  const [plainA, plainB] = [withoutMinus(a), withoutMinus(b)];
  if (plainA) return negate(multiply(plainA, b));
  if (plainB) return negate(multiply(a, plainB));
  if (a.kind === 'number' && b.kind === 'binary' && b.operator === '*' && b.args[0].kind === 'number') {
    return multiply(num(a.value * b.args[0].value), b.args[1]);
  }
  return fold('*', a, b);
}

export function divide(a: Expr, b: Expr): Expr {
  if (constantOf(b) === 1 || (isZero(a) && b.kind !== 'number')) return a;
  return a.kind === 'negate' ? negate(divide(a.args[0], b)) : fold('/', a, b);
}

export function power(a: Expr, b: Expr): Expr {
  if (isZero(b)) return ONE;
  return constantOf(b) === 1 ? a : fold('^', a, b);
}

export function conditional(test: Expr, then: Expr, otherwise: Expr): Expr {
  if (test.kind === 'number') return test.value ? then : otherwise;
  if (then.kind === 'number' && then.value === constantOf(otherwise)) return then;
  return { kind: 'conditional', args: [test, then, otherwise] };
}

export function call(functionName: string, ...args: Expr[]): Expr {
  return callNative(functionName, undefined, args);
}

export function callNative(functionName: string, native: Native | undefined, args: readonly Expr[]): Expr {
  const values = args.flatMap((arg) => constantOf(arg) ?? []);
  const known = native ?? FUNCTIONS.get(functionName);
  if (known && values.length === args.length) return num(known.evaluate(...values));
  return { kind: 'call', name: functionName, args, ...(native && { native }) };
}

const ARITHMETIC: Partial<Record<Operator, (a: Expr, b: Expr) => Expr>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '^': power,
};

/** The same operation as `node` on other arguments. */
export function rebuild(node: Expr, args: Expr[]): Expr {
  const [a, b, c] = args;
  switch (node.kind) {
    case 'number':
    case 'name':
      return node;
    case 'negate':
      return negate(a);
    case 'binary':
      return ARITHMETIC[node.operator]?.(a, b) ?? fold(node.operator, a, b);
    case 'conditional':
      return conditional(a, b, c);
    case 'call':
      return callNative(node.name, node.native, args);
    case 'derivative':
      return { ...node, args: [a] };
  }
}

export function substitute(expr: Expr, replacements: Record<string, Expr>): Expr {
  return transform<Expr>(expr, (node, args) =>
    node.kind === 'name' && Object.hasOwn(replacements, node.name)
      ? replacements[node.name]
      : rebuild(node, args),
  );
}
