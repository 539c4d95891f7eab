import { num, substitute, ZERO } from '../formula/build.ts';
import { constantOf, dependsOn, isZero, type Expr } from '../formula/expr.ts';
import { InputError } from '../numerics/errors.ts';
import { constant } from '../problem/coefficients.ts';
import { boundariesOf, isPeriodic } from '../problem/conditions.ts';
import type { Equation, Invariant, Parameter } from '../problem/equation.ts';
import type { Model } from '../problem/model.ts';
import { brief, describePoint } from '../problem/spelling.ts';
import { initialKey, largestValue, requireFinite, survey } from '../problem/survey.ts';
import { invariant } from './shared.ts';

function parameters(...variables: string[]): Record<string, Parameter> {
  return {
    g: { description: 'Gravity', default: 9.81, slider: { min: 1, max: 20 } },
    z: { description: 'Height of the bed', default: 0, variables: [...variables, 't'] },
    manning: {
      description: "Manning's coefficient",
      default: 0,
      variables: [...variables, 'h'],
      slider: { min: 0, max: 0.1 },
    },
  };
}

const RAIN = 'Rain, as depth per unit time';
const DARCY = 'Darcy–Weisbach friction factor';
const DRAG = 'Linear friction, per unit time';

export const shallowWater: Equation = {
  name: 'shallow-water',
  title: 'Shallow water',
  fields: ['h', 'u'],
  dimension: 1,
  equations: ['h_t + (h*u)_x = 0', '(h*u)_t + (h*u^2 + g*h^2/2)_x = -g*h*z_x - g*manning^2*u*abs(u)/h^(1/3)'],
  parameters: parameters('x'),
  forcing: {
    rain: { description: RAIN, terms: ['rain', '0'] },
    darcy: { description: DARCY, terms: ['0', '-darcy*u*abs(u)/8'] },
    drag: { description: DRAG, terms: ['0', '-drag*h*u'] },
  },
  expressions: { z: 'z' },
  starter: 'stoker-dam-break',
  invariants,
  check,
};

export const shallowWater2d: Equation = {
  name: 'shallow-water-2d',
  title: 'Shallow water in two dimensions',
  fields: ['h', 'u', 'v'],
  dimension: 2,
  equations: [
    'h_t + (h*u)_x + (h*v)_y = 0',
    '(h*u)_t + (h*u^2 + g*h^2/2)_x + (h*u*v)_y = -g*h*z_x - g*manning^2*u*sqrt(u^2 + v^2)/h^(1/3)',
    '(h*v)_t + (h*u*v)_x + (h*v^2 + g*h^2/2)_y = -g*h*z_y - g*manning^2*v*sqrt(u^2 + v^2)/h^(1/3)',
  ],
  parameters: parameters('x', 'y'),
  forcing: {
    rain: { description: RAIN, terms: ['rain', '0', '0'] },
    coriolis: { description: 'Coriolis parameter', terms: ['0', 'coriolis*h*v', '-coriolis*h*u'] },
    darcy: { description: DARCY, terms: ['0', '-darcy*u*sqrt(u^2 + v^2)/8', '-darcy*v*sqrt(u^2 + v^2)/8'] },
    drag: { description: DRAG, terms: ['0', '-drag*h*u', '-drag*h*v'] },
  },
  expressions: { z: 'z' },
  starter: 'radial-dam-break',
  invariants,
  check,
};

function invariants(model: Model): Invariant[] {
  const { forcing, parameters } = model;
  const flow =
    !boundariesOf(model).every(({ kind }) => kind === 'wall' || kind === 'periodic') &&
    'it can cross the boundary';
  const rain = Boolean(forcing.rain) && 'the rain changes it';
  const friction =
    Boolean(!isZero(parameters.manning) || forcing.darcy || forcing.drag) && 'friction takes it away';
  const momentum = (name: string, integrand: string, direction: 'x' | 'y'): Invariant =>
    invariant(
      model,
      name,
      integrand,
      flow,
      friction,
      Boolean(forcing.coriolis) && 'the Coriolis force turns it',
      dependsOn(parameters.z, direction) && 'the bed pushes on the water',
      !isPeriodic(model, direction) && 'the walls push on the water',
    );
  const kinetic = model.y ? 'h*(u^2 + v^2)/2' : 'h*u^2/2';
  const work = dependsOn(parameters.z, 't') && 'the moving bed does work on the water';
  const energy = invariant(model, 'energy', `${kinetic} + g*h*(h/2 + z)`, flow, friction, rain, work);
  return [
    invariant(model, 'mass', 'h', flow, rain),
    ...(model.y
      ? [momentum('momentum_x', 'h*u', 'x'), momentum('momentum_y', 'h*v', 'y')]
      : [momentum('momentum', 'h*u', 'x')]),
    energy.conserved ? { ...energy, reason: 'in smooth flow; a bore dissipates it' } : energy,
  ];
}

function check(model: Model): void {
  if (constant(model, 'g') <= 0) throw new InputError('parameters.g', 'Gravity must be above 0.');
  const fault = survey(model, model.initial.h).find(({ value }) => value < 0);
  if (fault) {
    throw new InputError(
      initialKey(model, 'h'),
      `The depth is negative at ${describePoint(fault.point)}, where h = ${brief(fault.value)}. Write max(0, …) for dry land.`,
    );
  }
  const depth = num(largestValue(model, model.initial.h) || 1);
  const manning = substitute(model.parameters.manning, { h: depth });
  requireFinite(model, manning, 'parameters.manning');
  requireFriction(model, 'parameters', 'manning', manning);
  for (const name of ['darcy', 'drag']) requireFriction(model, 'forcing', name, model.forcing[name] ?? ZERO);
}

function requireFriction(model: Model, section: string, name: string, coefficient: Expr): void {
  const fault = survey(model, coefficient).find(({ value }) => value < 0);
  if (!fault) return;
  const place = constantOf(coefficient) === undefined ? `, as it is at ${describePoint(fault.point)}` : '';
  throw new InputError(`${section}.${name}`, `Friction cannot be negative${place}. Give ${name} ≥ 0.`);
}
