// The flux F·n through an edge, from the derivatives across it that the conditions give.
import { add, multiply, name, num, substitute, subtract, ZERO } from '../formula/build.ts';
import { differentiate, totalDerivative } from '../formula/differentiate.ts';
import { isZero, type Expr } from '../formula/expr.ts';
import { InputError } from '../numerics/errors.ts';
import { borderOf } from '../region/border.ts';
import { grainOf } from '../region/plane.ts';
import { across, N_X, N_Y, quantitiesIn, turned, unturned, type FieldOrRate } from './normal-derivatives.ts';
import { inVelocities, ownerOf, termsIn, type System, type Term } from './system.ts';
import { areWrittenAlike, gradientsIn } from './weak-form.ts';

/** A condition that has been solved for a name. */
export interface SolvedCondition {
  key: string;
  unknown: string;
  field: number;
  formula: Expr;
}

/** F·n, with the derivatives across the boundary that the conditions give. */
export function outflow(system: System, typed: Expr[], slopes: SolvedCondition[]): Expr {
  // A coefficient may jump along the boundary itself, or be 0/0 there, so it is read just inside.
  const inset = num(64 * grainOf(borderOf(system.model).box));
  const inside = {
    x: subtract(name('x'), multiply(inset, N_X)),
    y: subtract(name('y'), multiply(inset, N_Y)),
  };
  const flux = typed.map((expr) => substitute(expr, inside));
  const outward =
    isotropic(system, flux) ?? turned(system, add(multiply(flux[0], N_X), multiply(flux[1], N_Y)));
  const given = quantitiesIn(system, outward).flatMap((quantity) => {
    const formula = slopeOf(system, quantity, slopes);
    return formula ? [[across(system, quantity), formula]] : [];
  });
  return unturned(system, substitute(outward, Object.fromEntries(given)));
}

/** F·n for a flux such as k∇u. In that form it is seen to be 0 on an insulated edge, which then takes no work. */
function isotropic(system: System, flux: Expr[]): Expr | undefined {
  const { fields } = system;
  const terms = flux.map((expr) => gradientsIn([expr], fields));
  if (terms[0].some(({ y }) => y) || terms[1].some(({ x }) => x)) return undefined;
  const weights = flux.map((expr, d) => terms[d].map((term) => differentiate(expr, term.name)));
  const [outward, atRest] = [(term: Term) => name(across(system, term)), () => ZERO].map((replace) =>
    flux.map((expr, d) =>
      substitute(expr, Object.fromEntries(terms[d].map((term) => [term.name, replace(term)]))),
    ),
  );
  const isLinear = gradientsIn(weights.flat(), fields).length === 0 && atRest.every(isZero);
  return isLinear && areWrittenAlike(outward) ? outward[0] : undefined;
}

/** A condition on u_n gives that of u's rate, too. */
function slopeOf(system: System, quantity: FieldOrRate, slopes: SolvedCondition[]): Expr | undefined {
  const own = slopes.find(({ unknown }) => unknown === across(system, quantity));
  if (own) return own.formula;
  const owner = ownerOf(system, quantity.field);
  if (!quantity.t && owner === quantity.field) return undefined;
  const still = { field: quantity.t ? quantity.field : owner, t: 0, operator: 0 };
  const slope = slopeOf(system, still, slopes);
  if (!slope) return undefined;
  const rate = inVelocities(totalDerivative(unturned(system, slope), 't', system.fields), system);
  if (isZero(rate) || (!quantity.operator && termsIn([rate], system.fields).every(({ t }) => t < 2)))
    return rate;
  throw new InputError(
    slopes[0].key,
    'The equation takes a derivative in time of the flux, which this condition does not give. Give the field itself here, or a flux that does not change.',
  );
}
