import { transform, type Expr, type Operator } from './expr.ts';

/** How tightly each kind of formula binds. */
export const LEVEL = {
  conditional: 0,
  or: 1,
  and: 2,
  comparison: 3,
  sum: 4,
  product: 5,
  sign: 6,
  power: 7,
  atom: 8,
};

const OPERATOR_LEVELS: Partial<Record<Operator, number>> = {
  or: LEVEL.or,
  and: LEVEL.and,
  '+': LEVEL.sum,
  '-': LEVEL.sum,
  '*': LEVEL.product,
  '/': LEVEL.product,
  '^': LEVEL.power,
};

export function levelOf(expr: Expr): number {
  if (expr.kind === 'binary') return OPERATOR_LEVELS[expr.operator] ?? LEVEL.comparison;
  if (expr.kind === 'conditional') return LEVEL.conditional;
  return expr.kind === 'negate' || (expr.kind === 'number' && expr.value < 0) ? LEVEL.sign : LEVEL.atom;
}

/** The formula in our own spelling, with no more brackets than it takes to parse to the same tree. */
export function print(expr: Expr): string {
  return transform<string>(expr, (node, texts) => {
    if (node.kind === 'number') return String(node.value);
    if (node.kind === 'name') return node.name;
    const operand = (i: number, level: number): string =>
      levelOf(node.args[i]) < level ? `(${texts[i]})` : texts[i];
    switch (node.kind) {
      case 'negate':
        return `-${operand(0, LEVEL.power)}`;
      case 'conditional':
        return `${operand(0, LEVEL.or)} ? ${texts[1]} : ${texts[2]}`;
      case 'call':
        return `${node.name}(${texts.join(', ')})`;
      case 'derivative':
        return `(${texts[0]})_${node.by}`;
      case 'binary': {
        const level = levelOf(node);
        if (level === LEVEL.power) return `${operand(0, LEVEL.atom)}^${operand(1, LEVEL.power)}`;
        const sign = level === LEVEL.product ? node.operator : ` ${node.operator} `;
        return operand(0, level === LEVEL.comparison ? level + 1 : level) + sign + operand(1, level + 1);
      }
    }
  });
}

/** About how long `print` would be. Shared branches are printed each time, so a small tree can make a vast text. */
export function printedLength(expr: Expr): number {
  return transform<number>(expr, (node, lengths) =>
    lengths.length
      ? lengths.reduce((a, b) => a + b) + (node.kind === 'call' ? node.name.length : 0) + 5
      : print(node).length,
  );
}
