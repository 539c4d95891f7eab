import { divide, multiply, negate, substitute, ZERO } from '../../formula/build.ts';
import { differentiate } from '../../formula/differentiate.ts';
import { isZero, namesIn, type Expr } from '../../formula/expr.ts';
import { InputError } from '../../numerics/errors.ts';
import type { Boundary, Model } from '../../problem/model.ts';
import type { Side } from '../../region/kinds.ts';
import { STATE } from '../../system/water-sources.ts';
import { depthAndVelocities, inWaterNames, waterOf, type Water } from '../../system/water.ts';

/** What one side of a shallow-water problem gives, as formulas in x, y and t. Velocities are signed along their axis. */
export interface SideData {
  key: string;
  kind: 'periodic' | 'wall' | 'open' | 'exact' | 'depth' | 'discharge' | 'velocity' | 'inflow';
  /** `exact`: h, the normal velocity, the tangential one. `inflow`: h, the discharge. Else the one that `kind` names. */
  formulas: Expr[];
}

export function sideData(model: Model, side: Side): SideData {
  const water = waterOf(model) as Water;
  const { key, kind, conditions } = model.boundary[side] as Boundary;
  const [normal, tangential] = side === 'left' || side === 'right' ? ['u', 'v'] : ['v', 'u'];
  const [depthName, flowName] = ['h', normal].map((own) => water.fields[STATE.indexOf(own)]);
  const dischargeName = water.hasDischarges ? flowName : `${depthName}*${flowName}`;
  const choices = `"wall", "open", ["${depthName} = …"], ["${dischargeName} = …"], or both of these conditions`;
  if (kind === 'none') throw new InputError(key, `The ${side} side needs ${choices}.`);
  if (kind === 'exact') {
    const missing = model.fields.find((field) => !model.exact?.[field]);
    if (missing) throw new InputError(key, `"exact" needs an exact solution for ${missing}.`);
    const exact = depthAndVelocities(water, model.exact ?? {});
    return { key, kind, formulas: ['h', normal, tangential].map((own) => exact[STATE.indexOf(own)] ?? ZERO) };
  }
  if (kind !== 'conditions') return { key, kind, formulas: [] };

  const given: Partial<Record<'depth' | 'flow', Expr>> = {};
  let flow: 'discharge' | 'velocity' = 'discharge';
  for (const condition of conditions) {
    const [depth, velocity, discharge] = [['h'], [normal], ['h', normal]].map((names) =>
      productValue(inWaterNames(water, condition.residual), names),
    );
    const [role, value] = depth ? (['depth', depth] as const) : (['flow', velocity ?? discharge] as const);
    if (!value) throw new InputError(condition.key, `On the ${side} side, shallow water takes ${choices}.`);
    if (given[role])
      throw new InputError(condition.key, `The ${role} on the ${side} side is given twice. Remove one.`);
    given[role] = value;
    if (velocity) flow = 'velocity';
  }
  if (given.depth && given.flow) {
    const discharge = flow === 'velocity' ? multiply(given.depth, given.flow) : given.flow;
    return { key, kind: 'inflow', formulas: [given.depth, discharge] };
  }
  if (given.depth) return { key, kind: 'depth', formulas: [given.depth] };
  if (given.flow) return { key, kind: flow, formulas: [given.flow] };
  throw new InputError(key, `The ${side} side needs ${choices}.`);
}

/** The value that a condition gives to the product of these names, if it says nothing else. */
function productValue(residual: Expr, names: string[]): Expr | undefined {
  const known = (expr: Expr): boolean => [...namesIn(expr)].every((name) => ['x', 'y', 't'].includes(name));
  const factor = names.reduce((expr, name) => differentiate(expr, name), residual);
  const rests = names.map((name) => substitute(residual, { [name]: ZERO }));
  return !isZero(factor) && known(factor) && rests.every(known)
    ? divide(negate(rests[0]), factor)
    : undefined;
}
