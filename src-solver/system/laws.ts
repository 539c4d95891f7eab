// Equations in flux form: density_t + (flux)_x + (flux)_y = source. The brackets are taken as the user wrote them,
// because it is they that decide how fast a shock moves. Equations that are equal for smooth solutions differ there.
import { add, divide, multiply, name, negate, num, substitute, subtract, ZERO } from '../formula/build.ts';
import { derivativeName, readDerivative, type Variable } from '../formula/derivatives.ts';
import { differentiate } from '../formula/differentiate.ts';
import { dependsOn, isGivenBy, isZero, namesIn, type Expr } from '../formula/expr.ts';
import { isLinear } from '../formula/linearity.ts';
import { perObject } from '../grid/nodes.ts';
import { bestAssignment } from '../numerics/assignment.ts';
import { rangeOf } from '../numerics/vectors.ts';
import { expandBrackets, type Bracket } from '../problem/bracketed.ts';
import { sidesOf } from '../problem/conditions.ts';
import { hasJump } from '../problem/jumps.ts';
import type { Model } from '../problem/model.ts';
import { survey } from '../problem/survey.ts';
import { ratioOf } from './monomials.ts';
import { directionsOf } from './system.ts';

/** Its formulas are in the fields, x, y and t. Those of `diffusive` hold the fields' first derivatives too. */
export interface Law {
  density: Expr;
  /** By direction. */
  flux: Expr[];
  /** The further flux, which vanishes with the gradients. */
  diffusive: Expr[];
  source: Expr;
}

/** The term weight·(content)_by. */
type Weighted = Bracket & { weight: Expr };

/** A formula as its brackets and the rest. */
interface Sum {
  brackets: Weighted[];
  rest: Expr;
}

/** A weight below this share of its usual size counts as vanishing, and no equation is divided by it. */
const VANISHING = 1e-6;

export const FLUX_FORM =
  'Write every derivative as that of a bracket, with no field before it: (u^2/2)_x for u*u_x, and (h*u)_t + (h*u^2)_x for h*(u_t + u*u_x).';

/** For each field, the law whose density holds it. Nothing, unless all the equations are in flux form. */
export const lawsOf = perObject((model: Model): Law[] | undefined => {
  if (!isLocalEvolution(model)) return undefined;
  const { residuals, brackets } = model.bracketed();
  const laws = residuals.map((residual) => lawOf(model, residual, brackets));
  if (!laws.every((law) => law !== undefined)) return undefined;
  const weights = model.fields.map((field, f) =>
    laws.map(({ density }, k) => (dependsOn(density, field) ? 1 + Number(f === k) / 100 : -100)),
  );
  const chosen = bestAssignment(weights);
  return chosen.every((k, f) => weights[f][k] > 0) ? chosen.map((k) => laws[k]) : undefined;
});

/** Whether the equations are laws by which something is carried along, and not only diffused. */
export function hasTransport(model: Model): boolean {
  return lawsOf(model)?.some(({ flux }) => !flux.every(isZero)) ?? false;
}

export function isDiffusive(laws: Law[]): boolean {
  return laws.some(({ diffusive }) => !diffusive.every(isZero));
}

/** Whether the equations are real, local, of first order in time and of second order at most in space. */
function isLocalEvolution({ t, region, complex, residuals, fields }: Model): boolean {
  if (!t || region || complex.length > 0) return false;
  return [...namesIn(...residuals)].every((used) => {
    const orders = readDerivative(used, fields);
    if (!orders) return ['x', 'y', 't'].includes(used);
    return !orders.operator && orders.x + orders.y + 2 * orders.t <= 2;
  });
}

function lawOf(model: Model, residual: Expr, typed: Bracket[]): Law | undefined {
  const sum = sumOf(model, residual, typed);
  const gathered = sum && gather(model, dividedThrough(model, sum));
  if (!gathered) return undefined;
  const { fields } = model;
  const directions = directionsOf(model);
  const gradients = fields.flatMap((field) => directions.map((by) => `${field}_${by}`));
  const { contents, rest } = gathered;
  const whole = directions.map((by) => contents[by]);
  if (!isGivenBy(contents.t, fields) || !whole.every((flux) => isGivenBy(flux, [...fields, ...gradients])))
    return undefined;
  const level = Object.fromEntries(gradients.map((gradient) => [gradient, ZERO]));
  const flux = whole.map((expr) => substitute(expr, level));
  const diffusive = whole.map((expr, d) =>
    isLinear(expr, gradients)
      ? gradients.map((by) => multiply(differentiate(expr, by), name(by))).reduce(add)
      : subtract(expr, flux[d]),
  );
  return { density: contents.t, flux, diffusive, source: negate(rest) };
}

/** Nothing, if a field stands before a derivative, as in u·u_x. A bare u_x counts as the bracket (u)_x. */
function sumOf(model: Model, expr: Expr, typed: Bracket[] = []): Sum | undefined {
  const { fields } = model;
  const isSmoothData = ({ content, by }: Bracket): boolean =>
    !holdsField(content) && !hasJump(model, content, by);
  const written = expandBrackets(expr, typed.filter(isSmoothData), fields);
  const found = [...namesIn(written)].flatMap((used): Bracket[] => {
    const orders = readDerivative(used, fields);
    const by = (['t', 'y', 'x'] as const).find((variable) => orders?.[variable]);
    if (!orders || !by) return typed.filter((bracket) => bracket.name === used);
    return [
      { name: used, by, content: name(derivativeName(orders.field, { ...orders, [by]: orders[by] - 1 })) },
    ];
  });
  const brackets = found.map((bracket) => ({ ...bracket, weight: differentiate(written, bracket.name) }));
  if (brackets.some(({ weight }) => isZero(weight) || holdsField(weight))) return undefined;
  return { brackets, rest: substitute(written, Object.fromEntries(found.map((one) => [one.name, ZERO]))) };
}

function holdsField(expr: Expr): boolean {
  return !isGivenBy(expr);
}

/** p_t + K(x)·u_x = 0 is the law (p/K)_t + u_x = 0, even where K jumps. So is a balance with 1/r before its flux. */
function dividedThrough(model: Model, sum: Sum): Sum {
  const weights = sum.brackets.filter(({ by }) => by !== 't').map(({ weight }) => weight);
  const [common] = weights;
  if (!common || !dependsOn(common, 'x', 'y') || dependsOn(common, 't')) return sum;
  const ratios = weights.map((weight) => ratioOf(weight, common));
  const inside = survey(model, common, undefined, 32).map(({ value }) => value);
  const onSides = sidesOf(model).flatMap((side) => survey(model, common, side, 8).map(({ value }) => value));
  const [least] = rangeOf([...inside, ...onSides].map((value) => value / inside[0]));
  if (!ratios.every(Boolean) || !(least > VANISHING)) return sum;
  const brackets = sum.brackets.map((bracket) => {
    const value = ratios[weights.indexOf(bracket.weight)] as number;
    const weight = bracket.by === 't' ? divide(bracket.weight, common) : num(value);
    return { ...bracket, weight };
  });
  return { brackets, rest: divide(sum.rest, common) };
}

/** Takes each weight into its bracket by w·F′ = (wF)′ − w′F, which a weight that jumps does not allow. */
function gather(model: Model, sum: Sum): { contents: Record<Variable, Expr>; rest: Expr } | undefined {
  const contents = { x: ZERO, y: ZERO, t: ZERO };
  const waiting = [...sum.brackets];
  let { rest } = sum;
  for (const { weight, by, content } of waiting) {
    const remainder = sumOf(model, negate(multiply(differentiate(weight, by), content)));
    if (!remainder || hasJump(model, weight, by)) return undefined;
    contents[by] = add(contents[by], multiply(weight, content));
    waiting.push(...remainder.brackets);
    rest = add(rest, remainder.rest);
  }
  return { contents, rest };
}
