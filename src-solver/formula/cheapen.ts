// Rewrites formulas so that a flux and its derivatives share their costly operations. Only the rounding changes.
import { call, divide, multiply, num, ONE, power, rebuild } from './build.ts';
import { constantOf, transform, type Expr } from './expr.ts';

/** Quotients become products with a reciprocal, and u^(5/3) and u^(2/3) multiples of one fractional power. */
export function cheapened(exprs: Expr[]): Expr[] {
  const done = new Map<Expr, Expr>();
  return exprs.map((expr) => transform<Expr>(expr, rewrite, done));
}

function rewrite(node: Expr, args: Expr[]): Expr {
  const [a, b] = args;
  if (node.kind !== 'binary') return rebuild(node, args);
  if (node.operator === '/') return multiply(a, divide(ONE, b));
  const exponent = node.operator === '^' ? constantOf(b) : undefined;
  if (exponent === undefined || !Number.isFinite(exponent)) return rebuild(node, args);
  const whole = Math.floor(exponent);
  const fraction = Number((exponent - whole).toFixed(15));
  const root =
    fraction === 0
      ? ONE
      : fraction === 0.5
        ? call('sqrt', a)
        : call('exp', multiply(num(fraction), call('log', a)));
  return multiply(power(whole < 0 ? divide(ONE, a) : a, num(Math.abs(whole))), root);
}
