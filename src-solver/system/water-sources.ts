// The terms without derivatives in a momentum equation of shallow water, told apart by how they vary with h, u and v.
import { add, multiply, name, num, power, ZERO } from '../formula/build.ts';
import { dependsOn, dependsOnlyOn, namesIn, visit, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { areClose, monomials, productOf, type Monomial } from './monomials.ts';

export const STATE = ['h', 'u', 'v'];

/** With w the velocity of the equation and w′ the other: (hw)_t + … = −h slope + h turning w′ − h drag w − friction. */
export interface MomentumSources {
  slope: Expr;
  turning: Expr;
  drag: Expr;
  /** The friction is (darcy/8 + roughness/h^(1/3)) |u| w. */
  darcy: Expr;
  roughness: Expr;
}

export type WaterFunction = (h: number, u: number, v: number) => number;

/** Values of h, u and v. A term with a tiny coefficient shows at the very small or the very large ones. */
const SAMPLES = [
  [1.3, 0.7, -1.9],
  [0.6, -2.3, 0.4],
  [1.7e-16, -0.9e-12, -1.1e-12],
  [2.9e16, 1.2e12, 0.8e12],
  [0.8e-16, 1.4e12, -0.5e12],
  [1.1e16, -0.3e-12, 1.6e-12],
];
const ALGEBRAIC = ['abs', 'sign', 'sqrt', 'cbrt', 'hypot'];

/** A formula in h, u and v as a function. It is NaN unless the formula is algebraic, so that samples show its form. */
export function formOf(expr: Expr): WaterFunction {
  let isPlain = [...namesIn(expr)].every((used) => STATE.includes(used));
  visit(expr, (node) => {
    if (node.kind === 'conditional') isPlain = false;
    if (node.kind === 'binary' && !'+-*/^'.includes(node.operator)) isPlain = false;
    if (node.kind === 'call' && (node.native || !ALGEBRAIC.includes(node.name))) isPlain = false;
  });
  return isPlain ? interpret(expr, STATE) : () => NaN;
}

export function agree(a: WaterFunction, b: WaterFunction): boolean {
  return SAMPLES.every(([h, u, v]) => areClose(a(h, u, v), b(h, u, v)));
}

/** Sorts the terms that stand on the left of the equation for u (`axis` 0) or v. Nothing, if one is of another kind. */
export function momentumSources(terms: Expr, axis: number, isPlanar: boolean): MomentumSources | undefined {
  const own: WaterFunction = (_, u, v) => (axis ? v : u);
  const forms: Record<string, WaterFunction> = {
    slope: () => 1,
    drag: own,
    friction: (h, u, v) => own(h, u, v) * Math.hypot(u, isPlanar ? v : 0),
    turning: (_, u, v) => (axis ? u : v),
  };
  const sources = { slope: ZERO, turning: ZERO, drag: ZERO, darcy: ZERO, roughness: ZERO };
  for (const term of monomials(terms, STATE)) {
    const found = Object.entries(forms).flatMap(([kind, form]) => {
      const match = matchOf(term, form);
      return match ? [{ kind, ...match }] : [];
    });
    if (found.length === 0) return undefined;
    const [{ kind, coefficient, exponent }] = found;
    const include = (source: keyof MomentumSources, factor: number, usual: number): void => {
      const excess = areClose(exponent, usual) ? 0 : exponent - usual;
      const part = multiply(multiply(num(factor), coefficient), power(name('h'), num(excess)));
      sources[source] = add(sources[source], part);
    };
    if (kind === 'slope' || kind === 'drag') include(kind, 1, 1);
    else if (kind === 'turning') include(kind, -1, 1);
    else if (exponent === 0 && !dependsOn(coefficient, 'h')) include('darcy', 8, 0);
    else include('roughness', 1, -1 / 3);
  }
  return dependsOn(sources.slope, 'h') || dependsOn(sources.turning, 'h') ? undefined : sources;
}

/** The term as coefficient · h^exponent · form, where the coefficient holds no velocity. */
function matchOf(
  { constant, factors }: Monomial,
  form: WaterFunction,
): { coefficient: Expr; exponent: number } | undefined {
  const isOfForm = ({ expr }: Monomial['factors'][number]): boolean =>
    dependsOn(expr, 'u', 'v') ||
    (dependsOnlyOn(expr, 'h') && exponentOf(formOf(expr), () => 1) !== undefined);
  const shape = formOf(productOf(factors.filter(isOfForm)));
  const exponent = exponentOf(shape, form);
  if (exponent === undefined) return undefined;
  const scale = constant * (shape(1, 1, 1) / form(1, 1, 1));
  return {
    coefficient: multiply(num(scale), productOf(factors.filter((factor) => !isOfForm(factor)))),
    exponent,
  };
}

/** The p for which `shape` is a multiple of h^p · form. */
function exponentOf(shape: WaterFunction, form: WaterFunction): number | undefined {
  const [unit, far] = [1, 2 ** 48].map((h) => shape(h, 1, 1) / form(h, 1, 1));
  const measured = Math.log2(far / unit) / 48;
  const exponent = Math.abs(measured - Math.round(measured)) < 1e-14 ? Math.round(measured) + 0 : measured;
  return agree(shape, (h, u, v) => unit * h ** exponent * form(h, u, v)) ? exponent : undefined;
}
