// A gradient on the boundary as its parts across and along it. The part across has a name, so that a condition can be
// solved for it.
import { add, multiply, name, substitute, subtract } from '../formula/build.ts';
import { derivativeName } from '../formula/derivatives.ts';
import { namesIn, type Expr } from '../formula/expr.ts';
import { termsIn, type System, type Term } from './system.ts';
import { gradientsIn } from './weak-form.ts';

/** The names of the outward normal's components. */
export const NORMAL = ['n_x', 'n_y'];
export const [N_X, N_Y] = NORMAL.map(name);

/** A field, or one of its rates. */
export type FieldOrRate = Pick<Term, 'field' | 't' | 'operator'>;

/** The name of a quantity's derivative across the boundary. */
export function across(system: System, { field, t, operator }: FieldOrRate): string {
  return `∂n ${derivativeName(system.fields[field], { t, operator })}`;
}

function gradientOf(system: System, { field, t, operator }: FieldOrRate): string[] {
  return [{ x: 1 }, { y: 1 }].map((by) => derivativeName(system.fields[field], { ...by, t, operator }));
}

/** Writes each gradient as its part across the boundary, which gets a name, and its part along it. */
export function turned(system: System, expr: Expr): Expr {
  const parts = gradientsIn([expr], system.fields).map((term) => {
    const [byX, byY] = gradientOf(system, term).map(name);
    const normal = name(across(system, term));
    const tangential = subtract(multiply(N_X, byY), multiply(N_Y, byX));
    return term.x
      ? [term.name, subtract(multiply(normal, N_X), multiply(tangential, N_Y))]
      : [term.name, add(multiply(normal, N_Y), multiply(tangential, N_X))];
  });
  return substitute(expr, Object.fromEntries(parts));
}

/** A derivative across the boundary that no condition gives is the solution's own. */
export function unturned(system: System, expr: Expr): Expr {
  const outward = quantitiesIn(system, expr).map((quantity) => {
    const [byX, byY] = gradientOf(system, quantity).map(name);
    return [across(system, quantity), add(multiply(N_X, byX), multiply(N_Y, byY))];
  });
  return substitute(expr, Object.fromEntries(outward));
}

/** Those whose derivative across the boundary a formula names. */
export function quantitiesIn(system: System, expr: Expr): FieldOrRate[] {
  const named = [...namesIn(expr)]
    .filter((text) => text.startsWith('∂n '))
    .map((text) => name(text.slice(3)));
  return termsIn(named, system.fields);
}
