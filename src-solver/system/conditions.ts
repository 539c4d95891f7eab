// The conditions of one side, each given to a field. A wrong number of them is refused here.
import { name, subtract, ZERO } from '../formula/build.ts';
import { derivativeName } from '../formula/derivatives.ts';
import { differentiate } from '../formula/differentiate.ts';
import type { Expr } from '../formula/expr.ts';
import { bestAssignment } from '../numerics/assignment.ts';
import { InputError } from '../numerics/errors.ts';
import { scattered, within } from '../numerics/interval.ts';
import { indices } from '../numerics/lists.ts';
import { partFormula, realFieldsOf, typedName } from '../problem/complex-names.ts';
import { inwardSign } from '../problem/conditions.ts';
import { LIMITS } from '../problem/limits.ts';
import type { Boundary } from '../problem/model.ts';
import type { Side } from '../region/kinds.ts';
import { inSpace, interiorPlaces, onInitialData, type Place } from './frozen.ts';
import { checkIndependent, checkInflow } from './inflow.ts';
import { FLUX_FORM, lawsOf } from './laws.ts';
import { inVelocities, ownerOf, termsIn, type Direction, type System } from './system.ts';
import { stoppedField } from './walls.ts';

export interface SideCondition {
  field: number;
  residual: Expr;
  /** Where the user stated it. A condition that follows from another has none. */
  key?: string;
}

export interface Needs {
  side: Side;
  direction: Direction;
  /** How many conditions each field takes here, apart from the first-order fields. */
  counts: number[];
  orders: number[];
  table: number[][];
  upwind: number[];
  followers: Map<number, number>;
}

/** Points of a side at a few times, the first time first. */
export function sidePlaces({ model }: System, side: Side): Place[] {
  const { x, y, t = [0, 0] } = model;
  const end = inwardSign(side) > 0 ? 0 : 1;
  const along = y ? scattered(7) : [0];
  return [0, ...scattered(7)].flatMap((when) =>
    along.map((a) => ({
      ...(side === 'left' || side === 'right'
        ? { x: x[end], y: y ? within(y, a) : 0 }
        : { x: within(x, a), y: y?.[end] ?? 0 }),
      t: within(t, when),
    })),
  );
}

export function plural(count: number): string {
  return count ? `${count} condition${count > 1 ? 's' : ''}` : 'no condition';
}

/** `samples` holds the values of the Jacobian's entries at the `places`. */
export function sideConditions(
  system: System,
  needs: Needs,
  places: Place[],
  samples: number[][],
): { strong: SideCondition[]; weak: SideCondition[] } {
  const boundary = boundaryOf(system, needs);
  const slots = needs.counts.flatMap((count, field) => indices(count).map((order) => ({ field, order })));
  if (boundary.kind === 'exact') {
    const exact = (field: number, order: number): SideCondition =>
      fromExact(system, boundary, needs, field, order);
    return {
      strong: slots.map(({ field, order }) => exact(field, order)),
      weak: needs.upwind.map((f) => exact(f, 0)),
    };
  }
  if (boundary.kind !== 'conditions' && boundary.kind !== 'none') {
    const steepens = system.jacobian.some(
      ({ term, expr }) => term.x + term.y === 1 && termsIn([expr], system.fields).length > 0,
    );
    const mayBeLaws = steepens && !lawsOf(system.model) && needs.orders.every((order) => order <= 2);
    const remedy = mayBeLaws
      ? `These equations are not in that form, so they do not say how fast a shock moves. ${FLUX_FORM} Or state`
      : 'State';
    throw new InputError(
      boundary.key,
      `"${boundary.kind}" is for conservation laws in flux form, under the methods auto and finite-volume. ${remedy} conditions here, such as ["${typedName(system.model, system.fields[0])}_${needs.direction} = 0"].`,
    );
  }
  const given = stated(system, boundary, needs.direction);
  const size = given.length + slots.length;
  const weights = indices(size).map((c) =>
    indices(size).map((s) => (given[c] && slots[s] ? affinity(system, given[c], slots[s].field, needs) : 0)),
  );
  const slotOf = bestAssignment(weights).map((s, c) => (weights[c][s] > 0 ? s : -1));
  const strong = given.flatMap((one, c) =>
    slotOf[c] < 0 ? [] : [{ ...one, field: slots[slotOf[c]].field }],
  );
  const weak = given.filter((_, c) => slotOf[c] < 0);
  const refuse = (field: number, key = boundary.key): never => {
    const has = system.fields.map((_, f) => [...strong, ...weak].filter((one) => one.field === f).length);
    throw new InputError(key, wrongCount(system, needs, field, has));
  };
  slots.forEach(({ field }, s) => {
    if (slotOf.includes(s)) return;
    if (!degenerate(system, needs, field, samples)) refuse(field);
    // Where the diffusion vanishes, the equation itself holds up to the side.
    strong.push({ field, residual: system.residuals[needs.followers.get(field) ?? field] });
  });
  for (const { field } of weak) if (!needs.upwind.includes(field)) refuse(field);
  checkIndependent(system, [...strong, ...weak], needs.side, places[0]);
  checkInflow(system, needs, weak, boundary.key, places, samples);
  return { strong, weak };
}

/** The side, with a wall as the condition that it stands for. */
function boundaryOf({ model }: System, { side, direction }: Needs): Boundary {
  const boundary = model.boundary[side] ?? { key: 'boundary', kind: 'none', conditions: [] };
  const stopped = boundary.kind === 'wall' && stoppedField(model, direction);
  const { key } = boundary;
  return stopped ? { key, kind: 'conditions', conditions: [{ key, residual: name(stopped) }] } : boundary;
}

/** The user's conditions, each at first with the field that it differentiates most. */
export function stated(system: System, { conditions }: Boundary, direction: Direction): SideCondition[] {
  return conditions.map(({ key, residual: written }) => {
    const residual = inVelocities(written, system);
    const terms = termsIn([residual], system.fields).sort((a, b) => b[direction] - a[direction]);
    if (terms.some(({ t }) => t > 1)) {
      throw new InputError(key, 'A condition cannot be of higher order in time than its equation.');
    }
    const excessive = terms.find(({ x, y }) => x + y > LIMITS.derivativeOrder);
    if (excessive) {
      throw new InputError(
        key,
        `This has the derivative ${excessive.name}, but conditions may have derivatives up to order ${LIMITS.derivativeOrder}.`,
      );
    }
    const { field } = terms[0];
    const owner = [...system.velocities].find(([, v]) => v === field && v >= system.model.fields.length);
    return { key, residual, field: owner?.[0] ?? field };
  });
}

/** How well a condition serves as one of a field's: 0 if it cannot. */
function affinity({ fields }: System, condition: SideCondition, field: number, needs: Needs): number {
  const { table, orders, followers } = needs;
  const named = termsIn([condition.residual], fields).map((term) => term.field);
  if (condition.field === field) return 1.3;
  if (named.includes(field) || named.includes(followers.get(field) ?? -1)) return 1.2;
  // Fields that drive each other through their highest derivatives share their conditions.
  const tied = (f: number): boolean =>
    orders[f] > 0 && table[field][f] >= orders[f] && table[f][field] >= orders[field];
  return named.some(tied) ? 1.1 : 0;
}

function wrongCount(
  { fields, model }: System,
  { side, direction, counts, orders }: Needs,
  field: number,
  given: number[],
): string {
  const [has, order] = [given[field], orders[field]];
  const typed = typedName(model, fields[field]);
  // One part of a complex field is named only if it has other conditions than the other part.
  const isWhole = realFieldsOf(model, typed).every((part) => given[fields.indexOf(part)] === has);
  const u = isWhole ? typed : partFormula(model, fields[field]);
  const count = `${u} needs ${plural(counts[field])} on the ${side} side, and has ${has || 'none'}`;
  if (!order)
    return `${count}: its values there follow from the equations. Remove ${has > 1 ? 'them' : 'it'}.`;
  const share =
    !model.t && !model.y
      ? `${order} at the two ends together`
      : order % 2
        ? `${counts[field]} here and ${order - counts[field]} on the opposite side`
        : `${order / 2} on each side`;
  const examples = indices(counts[field]).map((k) => `"${derivativeName(u, { [direction]: k })} = 0"`);
  const advice =
    has < counts[field] ? `For example: [${examples.join(', ')}].` : `Remove ${has - counts[field]}.`;
  return `${count}. The equations are of order ${order} in ${u} along ${direction}, which takes ${share}. ${advice}`;
}

/** Whether a second-order field's leading coefficient vanishes on the side, though not within the domain. */
function degenerate(
  system: System,
  { direction, orders }: Needs,
  field: number,
  samples: number[][],
): boolean {
  const s = system.jacobian.findIndex(({ term }) => term.field === field && term[direction] === 2);
  if (orders[field] !== 2 || s < 0 || termsIn([system.jacobian[s].expr], system.fields).length) return false;
  const inside = interiorPlaces(system).flatMap(onInitialData(system, [system.jacobian[s].expr]));
  const scale = Math.max(...inside.map(Math.abs));
  return scale > 0 && samples.every((values) => Math.abs(values[s]) <= 1e-14 * scale);
}

function fromExact(
  system: System,
  { key }: Boundary,
  needs: Needs,
  field: number,
  order: number,
): SideCondition {
  const { model, fields } = system;
  const moved = ownerOf(system, field);
  const solution = model.exact?.[fields[field]] ?? differentiate(model.exact?.[fields[moved]] ?? ZERO, 't');
  const orders = { x: 0, y: 0, [needs.direction]: order };
  return {
    key,
    field,
    residual: subtract(name(derivativeName(fields[field], orders)), inSpace(solution, orders)),
  };
}
