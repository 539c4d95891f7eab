// A bracket such as (D*u_x)_x is expanded by the product rule, which misses the point mass where D jumps. What that
// mass enforces is that the bracket's content is continuous. So at such a point the content takes the place of its
// highest derivative among the quantities that are joined: the flux D u_x, or a beam's moment and shear.
import { differentiate, totalDerivative } from '../formula/differentiate.ts';
import type { Expr } from '../formula/expr.ts';
import { print } from '../formula/print.ts';
import { InputError } from '../numerics/errors.ts';
import { jumpsOf, type Jump } from '../problem/jumps.ts';
import type { Model } from '../problem/model.ts';
import { brief } from '../problem/spelling.ts';
import { systemOf, termsIn, type Term } from './system.ts';

/** At x, `flux` is continuous, and the given derivative of the field is not. */
export interface Interface {
  x: number;
  field: number;
  derivative: number;
  flux: Expr;
  /** The size of that derivative's coefficient in the flux. */
  size: number;
}

type Bracket = Model['brackets'][number];

export function interfacesOf(model: Model, orders: number[]): Interface[] {
  const found = new Map<string, Interface>();
  for (const bracket of model.brackets) {
    const { key, by, content } = bracket;
    const jumps = [by, ...termsIn([content], model.fields).map(({ name }) => name)].flatMap((variable) =>
      jumpsOf(model, content, variable),
    );
    for (const jump of jumps) {
      const one = interfaceAt(model, orders, bracket, jump);
      const place = `${jump.point} ${one?.field} ${one?.derivative}`;
      const other = found.get(place);
      if (!one || (other && other.flux !== content && !areInProportion(other.flux, content, jump))) {
        throw new InputError(
          key,
          `This takes the derivative of a bracket that jumps at ${jump.variable} = ${brief(jump.point)}. A jump is handled on an interval or, up to the second order, in the plane, in a bracket that holds the whole flux, as in (D*u_x - c*u)_x or (B*u_xx)_xx. Smooth it, for example with tanh.`,
        );
      }
      found.set(place, other ?? one);
    }
  }
  return [...found.values()];
}

function interfaceAt(model: Model, orders: number[], bracket: Bracket, jump: Jump): Interface | undefined {
  const leading = leadingTerm(model, bracket);
  if (!leading || jump.variable !== 'x' || model.y) return undefined;
  const { field, x: derivative, name } = leading;
  const isJoined =
    derivative === orders[field] - 1 || (derivative < orders[field] && isNested(model, bracket));
  const [before, after] = jump.around(differentiate(bracket.content, name));
  if (!isJoined || !derivative || !(after / before > 0 && after / before < Infinity)) return undefined;
  const size = Math.max(Math.abs(before), Math.abs(after));
  return { x: jump.point, field, derivative, flux: bracket.content, size };
}

/** The highest derivative in a bracket. Of several fields', it is that of the field whose equation this is. */
function leadingTerm(model: Model, { key, content }: Bracket): Term | undefined {
  const terms = termsIn([content], model.fields).filter(({ t }) => !t);
  const highest = terms.filter(({ x }) => x === Math.max(...terms.map((term) => term.x)));
  if (highest.length < 2) return highest[0];
  const { origins } = systemOf(model);
  return highest.find(({ field }) => model.equationKeys[origins[field]] === key);
}

/** Whether the bracket's derivative stands in another bracket, as the moment's does in the shear. */
function isNested({ brackets, fields }: Model, { key, content }: Bracket): boolean {
  const derivative = print(totalDerivative(content, 'x', fields));
  return brackets.some((outer) => outer.key === key && print(outer.content).includes(derivative));
}

/** Whether two fluxes jump in the same ratio, so that one is continuous if the other is. */
function areInProportion(first: Expr, second: Expr, { around }: Jump): boolean {
  const [[a, b], [c, d]] = [around(first), around(second)];
  return Math.abs((a * d) / (b * c) - 1) < 1e-9;
}
