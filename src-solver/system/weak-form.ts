// Equations of second order in the plane as  S − ∂F₁/∂x − ∂F₂/∂y = 0,  where the source S and the flux F hold first
// derivatives at the most. Finite elements then solve  ∫ S v + F·∇v − ∮ F·n v = 0  for all v, which keeps F·n
// continuous where a coefficient jumps.
import { branchesOf } from '../formula/breaks.ts';
import { add, divide, multiply, name, num, ONE, substitute, subtract, ZERO } from '../formula/build.ts';
import { derivativeName } from '../formula/derivatives.ts';
import { differentiate, totalDerivative } from '../formula/differentiate.ts';
import { constantOf, dependsOn, isZero, namesIn, type Expr } from '../formula/expr.ts';
import { print } from '../formula/print.ts';
import { toProgram } from '../formula/program.ts';
import { perObject } from '../grid/nodes.ts';
import { InputError } from '../numerics/errors.ts';
import { expandBrackets } from '../problem/bracketed.ts';
import { typedName } from '../problem/complex-names.ts';
import { hasParts } from '../problem/conditions.ts';
import { hasJump } from '../problem/jumps.ts';
import type { Model } from '../problem/model.ts';
import { readsFunctional } from './nonlocal.ts';
import { withinPoles } from './poles.ts';
import { inVelocities, ownerOf, termsIn, type Direction, type System, type Term } from './system.ts';

export interface WeakRow {
  source: Expr;
  /** Along x and along y. */
  flux: Expr[];
}

/** For each of a system's equations. It is that equation over `divisor`. */
export type WeakForm = (WeakRow & { divisor: Expr })[];

/** A name in an equation that stands for the divergence of `flux`. */
interface Divergence {
  name: string;
  flux: Expr[];
}

const DIRECTIONS: Direction[] = ['x', 'y'];
export const NO_FLUX = [ZERO, ZERO];

/** Whether only a mesh can follow the problem: it has a region, conditions on parts of a side, or two materials. */
export const needsMesh = perObject((model: Model): boolean => {
  if (!model.y) return false;
  if (model.region || hasParts(model)) return true;
  const diffuses = termsIn(model.residuals, model.fields).some(({ x, y }) => x + y > 1);
  return diffuses && jumpingBrackets(model).length > 0;
});

const jumpingBrackets = perObject((model: Model) =>
  model.brackets.filter(({ by, content }) => by !== 't' && jumpsInSpace(model, content)),
);

function jumpsInSpace(model: Model, expr: Expr): boolean {
  return hasJump(model, expr, ...DIRECTIONS);
}

export function gradientsIn(exprs: Expr[], fields: string[]): Term[] {
  return termsIn(exprs, fields).filter(({ x, y }) => x + y > 0);
}

/** Where the problem states one of the system's equations. */
export function equationKey({ model, origins }: System, row: number): string {
  return model.problem.equations ? (model.equationKeys[origins[row]] ?? 'equations') : 'parameters.f';
}

/** Whether some formulas are written alike. */
export function areWrittenAlike(exprs: Expr[]): boolean {
  return new Set(toProgram(exprs, [...namesIn(...exprs)]).outputs).size === 1;
}

/** Throws an `InputError` for equations that have no such form. */
export const weakFormOf = perObject((system: System): WeakForm => {
  requireSecondOrder(system);
  requireFixedJumps(system.model);
  const form = system.residuals.map((residual, row) => {
    if (system.origins[row] < 0 || system.velocities.has(row))
      return { source: residual, flux: NO_FLUX, divisor: ONE };
    const { source, flux, divisor } = split(system, row);
    const lowered = (expr: Expr): Expr => inVelocities(expr, system);
    return { source: lowered(source), flux: flux.map(lowered), divisor: lowered(divisor) };
  });
  requireDiffusion(system, form);
  return form;
});

function refusal(system: System, row: number, what: string, advice: string): InputError {
  const { model } = system;
  const place = model.region
    ? 'On a region'
    : hasParts(model)
      ? 'With conditions on parts of a side'
      : 'With a coefficient that jumps in the plane';
  return new InputError(equationKey(system, row), `${place}, ${what}. ${advice}`);
}

function plainRectangle(model: Model): string {
  if (model.region) return 'use a rectangle';
  return hasParts(model) ? 'give each side one kind of condition' : 'smooth the jump with tanh';
}

function requireSecondOrder(system: System): void {
  const { model, residuals, fields } = system;
  if (system.multipliers.length + system.functionals.length > 0) {
    const row = residuals.findIndex(
      (expr) => readsFunctional(expr) || termsIn([expr], fields).some(({ multiplier }) => multiplier),
    );
    const advice = `Leave them out, or ${plainRectangle(model)}.`;
    const { key, reason } = refusal(
      system,
      row,
      'nonlocal terms such as integral(…) cannot be solved',
      advice,
    );
    throw new InputError(row < 0 ? 'boundary' : key, reason);
  }
  residuals.forEach((residual, row) => {
    const high = termsIn([residual], fields).find(({ x, y }) => x + y > 2);
    if (!high) return;
    throw refusal(
      system,
      row,
      `equations may have derivatives up to the second in space, but this has ${typedName(model, high.name.replace('′', ''))}`,
      `Split it into equations of second order, with a field such as w = u_xx + u_yy, or ${plainRectangle(model)}.`,
    );
  });
}

/** The mesh follows a jump that stays in its place. */
function requireFixedJumps(model: Model): void {
  const { brackets } = model.bracketed();
  const outermost = new Set(brackets.map(({ by, content }) => by + print(content)));
  for (const bracket of model.brackets) {
    const { key, by, content } = bracket;
    const variables = [
      ...termsIn([content], model.fields).map((term) => term.name),
      ...(by === 't' ? [by] : []),
    ];
    const moves = (branch: Expr): boolean => dependsOn(branch, 't') && dependsOn(branch, 'x', 'y');
    const isUnfit =
      hasJump(model, content, ...variables) ||
      (jumpingBrackets(model).includes(bracket) &&
        (branchesOf(content).some(moves) || !outermost.has(by + print(content))));
    if (isUnfit) {
      throw new InputError(
        key,
        'This takes the derivative of a bracket that jumps. In the plane, a jump is handled along a fixed line or curve, in a bracket that holds the whole flux, as in (k*u_x)_x + (k*u_y)_y. Smooth any other, for example with tanh.',
      );
    }
  }
}

/** Continuous elements have no upwinding, so a field that is carried along must diffuse too. */
function requireDiffusion(system: System, form: WeakForm): void {
  const { model, fields, velocities, algebraic } = system;
  const diffuses = form.map(({ flux }) => gradientsIn(flux, fields).length > 0);
  const isCarried = ({ source, flux }: WeakRow, row: number): boolean => {
    if (diffuses[row] || velocities.has(row)) return false;
    const moved = gradientsIn([source], fields).map(({ field }) => field);
    return !flux.every(isZero) || moved.some((field) => field === row || field === ownerOf(system, row));
  };
  const row = diffuses.includes(true) ? form.findIndex(isCarried) : 0;
  if (row < 0) return;
  const [u] = typedName(model, fields[row]).split('′');
  const example = algebraic.includes(row) ? '' : `, such as 0.01*(${u}_xx + ${u}_yy)`;
  throw refusal(
    system,
    row,
    `an equation needs second derivatives in space, and that of ${u} has none`,
    `Add some diffusion${example}, or ${plainRectangle(model)}.`,
  );
}

/** With c·div G = div(c G) − ∇c·G for each divergence in the equation, unless a common c can be divided out. */
function split(system: System, row: number): WeakForm[number] {
  const { model } = system;
  const { fields } = model;
  const { residual, divergences } = divergencesIn(system, system.origins[row]);
  const names = divergences.map((one) => one.name);
  const typed = names.map((by) => differentiate(residual, by));
  const divisor = commonFactor(model, typed) ?? ONE;
  const factors =
    divisor === ONE ? typed : typed.map((factor) => num(scaled(factor).scale / scaled(divisor).scale));
  if (typed.some((factor) => dependsOn(factor, ...names)) || gradientsIn(factors, fields).length > 0) {
    throw refusal(
      system,
      row,
      'second derivatives may be multiplied by formulas in the place, the time and the fields, but not in their derivatives',
      model.problem.equations
        ? `Put the flux into brackets, as in (u_x/sqrt(1 + u_x^2 + u_y^2))_x, or ${plainRectangle(model)}.`
        : 'Use the method fim-chebyshev.',
    );
  }
  if (factors.some((factor) => jumpsInSpace(model, factor))) {
    throw refusal(
      system,
      row,
      'a coefficient that jumps must stand inside the brackets, as in (k*u_x)_x + (k*u_y)_y, or multiply all second derivatives alike',
      'Move it, or smooth it with tanh.',
    );
  }
  let source = divide(substitute(residual, Object.fromEntries(names.map((own) => [own, ZERO]))), divisor);
  let flux = NO_FLUX;
  divergences.forEach((one, k) => {
    flux = flux.map((sum, d) => subtract(sum, multiply(factors[k], one.flux[d])));
    const drift = DIRECTIONS.map((by, d) => multiply(totalDerivative(factors[k], by, fields), one.flux[d]));
    source = subtract(source, drift.reduce(add));
  });
  return { source, flux, divisor };
}

/** An equation's brackets that hold a flux or a jump, and its second derivatives outside them. */
function divergencesIn(system: System, equation: number): { residual: Expr; divergences: Divergence[] } {
  const { model } = system;
  const { fields } = model;
  const { residuals, brackets } = model.bracketed();
  const used = brackets.filter((bracket) => dependsOn(residuals[equation], bracket.name));
  const kept = used.filter(
    ({ by, content }) =>
      by !== 't' && (gradientsIn([content], fields).length > 0 || jumpsInSpace(model, content)),
  );
  const guess = Object.fromEntries(fields.map((field, f) => [field, system.initial[f]]));
  const guarded = (expr: Expr): Expr => (model.t ? expr : withinPoles(model, expr, guess));
  const others = used.filter((bracket) => !kept.includes(bracket));
  const residual = guarded(expandBrackets(residuals[equation], others, fields));
  const ofBrackets = kept.map(({ name: own, by, content }) => ({
    name: own,
    flux: DIRECTIONS.map((direction) => (direction === by ? guarded(content) : ZERO)),
  }));
  const seconds = termsIn([residual], fields).filter(({ x, y }) => x + y === 2);
  const ofTerms = seconds.map((term) => ({
    name: term.name,
    flux: DIRECTIONS.map((by) => {
      const lower = derivativeName(fields[term.field], { ...term, [by]: Math.max(0, term[by] - 1) });
      return multiply(num(term[by] / 2), name(lower));
    }),
  }));
  return { residual, divergences: [...ofBrackets, ...ofTerms] };
}

/**
 * A formula of which all the factors are multiples, if the equation is better divided by it. In time that would give
 * the rate a pole wherever the diffusion vanishes, so it is done only where the product rule does not serve.
 */
function commonFactor(model: Model, factors: Expr[]): Expr | undefined {
  const [first] = factors;
  if (!first || constantOf(first) !== undefined) return undefined;
  if (!areWrittenAlike(factors.map((factor) => scaled(factor).shape))) return undefined;
  const isNeeded = !model.t || gradientsIn([first], model.fields).length > 0 || jumpsInSpace(model, first);
  return isNeeded ? first : undefined;
}

/** A formula as a number times a shape. */
function scaled(expr: Expr): { scale: number; shape: Expr } {
  if (expr.kind === 'number') return { scale: expr.value, shape: ONE };
  if (expr.kind === 'negate') {
    const { scale, shape } = scaled(expr.args[0]);
    return { scale: -scale, shape };
  }
  if (expr.kind !== 'binary' || (expr.operator !== '*' && expr.operator !== '/'))
    return { scale: 1, shape: expr };
  const [a, b] = expr.args.map(scaled);
  return expr.operator === '*'
    ? { scale: a.scale * b.scale, shape: multiply(a.shape, b.shape) }
    : { scale: a.scale / b.scale, shape: divide(a.shape, b.shape) };
}
