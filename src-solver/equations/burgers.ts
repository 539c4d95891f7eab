import type { Equation } from '../problem/equation.ts';
import { dissipation, forcing, invariant, leakage, requireViscosity, source, viscosity } from './shared.ts';

export const burgers: Equation = {
  name: 'burgers',
  title: 'Burgers',
  fields: ['u'],
  dimension: 1,
  equations: ['u_t + (u^2/2)_x = nu*u_xx + f'],
  parameters: { nu: viscosity, f: source },
  starter: 'duangpan-3-1',
  maximumPrinciple: true,
  growthLimit: 100,
  invariants: (model) => [
    invariant(model, 'mass', 'u', forcing(model), leakage(model)),
    invariant(model, 'energy', 'u^2', forcing(model), dissipation(model), 'shocks dissipate it'),
  ],
  check: requireViscosity,
};
