import { branchesOf } from '../../formula/breaks.ts';
import {
  add,
  call,
  divide,
  multiply,
  name,
  negate,
  rebuild,
  substitute,
  subtract,
  ZERO,
} from '../../formula/build.ts';
import { differentiate } from '../../formula/differentiate.ts';
import { constantOf, dependsOn, isGivenBy, isZero, transform, type Expr } from '../../formula/expr.ts';
import { cancels } from '../../formula/identity.ts';
import { InputError } from '../../numerics/errors.ts';
import type { Interval } from '../../numerics/interval.ts';
import { directionAcross } from '../../problem/conditions.ts';
import type { Boundary, Model } from '../../problem/model.ts';
import type { Side } from '../../region/kinds.ts';
import { STATE } from '../../system/water-sources.ts';
import { depthAndVelocities, inWaterNames, waterOf, type Water } from '../../system/water.ts';

/** What a side of a shallow-water problem, or a part of it, gives. Velocities are signed along their axis. */
export interface SideData {
  key: string;
  kind: 'periodic' | 'wall' | 'open' | 'exact' | 'depth' | 'discharge' | 'velocity' | 'inflow' | 'relation';
  /**
   * In x, y and t. `exact`: h, the normal velocity, the tangential one. `inflow`: h, the discharge. `relation`: what
   * is to vanish, which holds h, u, v and the bed z too. Else the one that `kind` names.
   */
  formulas: Expr[];
  /** Where along the side it holds. At the end of an interval that is [0, 0]. */
  stretches: Interval[];
}

/** One entry for each part of the side. */
export function sideData(model: Model, side: Side): SideData[] {
  const boundary = model.boundary[side] as Boundary;
  const along = directionAcross(side) === 'x' ? 1 : 0;
  if (!boundary.parts)
    return [{ ...read(model, side, boundary), stretches: [(along ? model.y : model.x) ?? [0, 0]] }];
  return boundary.parts.map((part) => ({
    ...read(model, side, part),
    stretches: part.stretches.map((path): Interval => {
      const places = path.map((point) => point[along]);
      return [Math.min(...places), Math.max(...places)];
    }),
  }));
}

function read(model: Model, side: Side, { key, kind, conditions }: Boundary): Omit<SideData, 'stretches'> {
  const water = waterOf(model) as Water;
  const [normal, tangential] = directionAcross(side) === 'x' ? ['u', 'v'] : ['v', 'u'];
  const [depthName, flowName] = ['h', normal].map((own) => water.fields[STATE.indexOf(own)]);
  const dischargeName = water.hasDischarges ? flowName : `${depthName}*${flowName}`;
  const choices = `"wall", "open", ["${depthName} = …"], ["${dischargeName} = …"], both of these conditions, or any one relation of ${depthName} and ${flowName}`;
  if (kind === 'none' || kind === 'parts') throw new InputError(key, `The ${side} side needs ${choices}.`);
  if (kind === 'exact') {
    const exact = depthAndVelocities(water, model.exact ?? {});
    return { key, kind, formulas: ['h', normal, tangential].map((own) => exact[STATE.indexOf(own)] ?? ZERO) };
  }
  if (kind !== 'conditions') return { key, kind, formulas: [] };

  const refusal = (k: number): InputError =>
    new InputError(conditions[k].key, `On the ${side} side, shallow water takes ${choices}.`);
  const residuals = conditions.map(({ residual }) => inWaterNames(water, residual));
  const unfit = residuals.findIndex(
    (residual) => !isGivenBy(residual, STATE) || !dependsOn(residual, 'h', normal),
  );
  if (unfit >= 0) throw refusal(unfit);
  if (residuals.length === 1) {
    const relation = withBedNamed(withoutNegativeHeads(residuals[0]), water.bed);
    for (const [own, names] of [
      ['depth', ['h']],
      ['velocity', [normal]],
      ['discharge', ['h', normal]],
    ] as const) {
      const value = productValue(residuals[0], names);
      if (value && !(own === 'depth' && dependsOn(relation, 'z')))
        return { key, kind: own, formulas: [value] };
    }
    return { key: conditions[0].key, kind: 'relation', formulas: [relation] };
  }

  const depths = residuals.map((residual) => productValue(residual, ['h']));
  const given = depths.findIndex(Boolean);
  const flows = residuals.flatMap((_, k) => (depths[k] ? [] : k));
  const again = depths.findLastIndex(Boolean);
  if (again > given || flows.length > 1) {
    const [role, k] = again > given ? ['depth', again] : ['flow', flows[1]];
    throw new InputError(conditions[k].key, `The ${role} on the ${side} side is given twice. Remove one.`);
  }
  const [depth, flow] = [depths[given] as Expr, residuals[flows[0]]];
  const velocity = productValue(substitute(flow, { h: depth }), [normal]);
  const discharge = productValue(flow, ['h', normal]) ?? (velocity && multiply(depth, velocity));
  if (!discharge) throw refusal(flows[0]);
  return { key, kind: 'inflow', formulas: [depth, discharge] };
}

/** The value that a condition gives to the product of these names, if it says nothing else. */
function productValue(residual: Expr, names: readonly string[]): Expr | undefined {
  const factor = names.reduce((expr, name) => differentiate(expr, name), residual);
  const rests = names.map((name) => substitute(residual, { [name]: ZERO }));
  const switches = branchesOf(residual).some((branch) => !isGivenBy(branch));
  return !isZero(factor) && isGivenBy(factor) && rests.every((rest) => isGivenBy(rest)) && !switches
    ? divide(negate(rests[0]), factor)
    : undefined;
}

/** The cells' bed at a side is not quite the formula's. A level such as h + z = 1 must stand on theirs to keep a lake at rest. */
function withBedNamed(residual: Expr, bed: Expr): Expr {
  if (!dependsOn(bed, 'x', 'y')) return residual;
  return transform<Expr>(residual, (node, args) => {
    if (cancels(subtract(node, bed))) return name('z');
    return cancels(add(node, bed)) ? negate(name('z')) : rebuild(node, args);
  });
}

/** A weir's (h − crest)^1.5 stands for 0 below the crest, and so does every root of a negative formula in the depth. */
function withoutNegativeHeads(residual: Expr): Expr {
  return transform<Expr>(residual, (node, args) => {
    const isRoot =
      (node.kind === 'call' && node.name === 'sqrt') ||
      (node.kind === 'binary' && node.operator === '^' && (constantOf(args[1]) ?? 0) % 1 > 0);
    return rebuild(node, isRoot && dependsOn(args[0], 'h') ? args.with(0, call('max', ZERO, args[0])) : args);
  });
}
