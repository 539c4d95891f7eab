import { add, multiply, name, negate, num, substitute, subtract } from '../formula/build.ts';
import type { Expr } from '../formula/expr.ts';
import { cancels } from '../formula/identity.ts';
import type { Model } from '../problem/model.ts';
import { lawsOf } from './laws.ts';
import type { Direction } from './system.ts';

/**
 * The field that vanishes at a wall of a system of laws. It is the only one whose change of sign turns a solution into
 * its mirror image, as that of the velocity across the wall does in a gas.
 */
export function stoppedField(model: Model, across: Direction): string | undefined {
  const laws = lawsOf(model);
  if (!laws || laws.length === 1) return undefined;
  const d = across === 'x' ? 0 : 1;
  const odd = model.fields.filter((field) => {
    const mirrored = (expr: Expr): Expr => substitute(expr, { [field]: negate(name(field)) });
    return laws.every(({ density, flux }) =>
      [1, -1].some(
        (sign) =>
          cancels(subtract(mirrored(density), multiply(num(sign), density))) &&
          cancels(add(mirrored(flux[d]), multiply(num(sign), flux[d]))),
      ),
    );
  });
  return odd.length === 1 ? odd[0] : undefined;
}
