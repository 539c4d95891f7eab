import { multiply, name, negate, num, substitute, subtract } from '../formula/build.ts';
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
  // The flux across the wall has the other parity than its density, and that along the wall the same.
  const mirrors = (field: string, directions: number[]): boolean => {
    const has = (parity: number, expr: Expr): boolean =>
      cancels(subtract(substitute(expr, { [field]: negate(name(field)) }), multiply(num(parity), expr)));
    return laws.every(({ density, flux }) =>
      [1, -1].some(
        (parity) => has(parity, density) && directions.every((k) => has(k === d ? -parity : parity, flux[k])),
      ),
    );
  };
  const candidates = model.fields.filter((field) => mirrors(field, [d]));
  // In sound, only the flux along the wall tells the velocity from the pressure.
  const odd =
    candidates.length > 1 && model.y ? candidates.filter((field) => mirrors(field, [0, 1])) : candidates;
  return odd.length === 1 ? odd[0] : undefined;
}
