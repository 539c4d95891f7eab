// The conditions of a weak form. Each is solved for one unknown: for a field's derivative across the boundary, which
// then goes into the flux F·n, or else for a field itself, which then takes the place of an equation there. Which of
// the two it is may change from edge to edge, as in "(x < 0 ? u : u_n) = 0".
import { divide, name, negate, substitute, ZERO } from '../formula/build.ts';
import { differentiate } from '../formula/differentiate.ts';
import { dependsOn, isZero, namesIn, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import type { Point } from '../grid/grid.ts';
import { perObject } from '../grid/nodes.ts';
import { bestAssignment } from '../numerics/assignment.ts';
import { InputError } from '../numerics/errors.ts';
import { scattered, within } from '../numerics/interval.ts';
import { indices, spread } from '../numerics/lists.ts';
import { typedFields, typedName } from '../problem/complex-names.ts';
import { partFinder, partsOn, residualsOf, sidesOf } from '../problem/conditions.ts';
import type { Boundary } from '../problem/model.ts';
import { EDGE_SIDES } from '../problem/parts.ts';
import { settledOnBoundary } from '../problem/settled.ts';
import { listOf } from '../problem/spelling.ts';
import { borderOf } from '../region/border.ts';
import type { Side } from '../region/kinds.ts';
import { OFF_CENTRE, piecesOf, pointOn } from '../region/pieces.ts';
import { distance, showPoint } from '../region/plane.ts';
import { plural } from './conditions.ts';
import { across, NORMAL, quantitiesIn, turned } from './normal-derivatives.ts';
import { outflow, type SolvedCondition } from './outflow.ts';
import { inVelocities, ownerOf, termsIn, typedNamesOf, type System } from './system.ts';
import { gradientsIn, weakFormOf, type WeakForm } from './weak-form.ts';

/** Where along the boundary a problem is checked before it has a mesh. */
const CHECKED_PIECES = 24;

/** In the place of equation `row`, the field is this formula in x, y and t. */
export interface GivenValue {
  key: string;
  row: number;
  field: number;
  value: Expr;
}

export interface EdgeCondition {
  key: string;
  values: GivenValue[];
  /** For each equation, F·n in the fields, the place, the time and the normal. */
  fluxes: Expr[];
}

/** A condition, whose derivatives in space are written as those across and along the boundary. */
interface Stated {
  key: string;
  residual: Expr;
}

/** A point of the boundary, and the outward normal there. */
type Spot = [x: number, y: number, nx: number, ny: number];

/** Throws an `InputError` for conditions that do not suit the equations. */
export const edgeConditionsOf = perObject((system: System) => new EdgeConditions(system));

export class EdgeConditions {
  /** Those of each side or part of a side. */
  readonly stated = new Map<Boundary, Stated[]>();
  private readonly form: WeakForm;
  /** The equations that take a condition. */
  private readonly rows: number[];
  private readonly finders = new Map<Side, ReturnType<typeof partFinder>>();
  private readonly kinds = new Map<Boundary, (spot: Spot) => string>();
  private readonly known = new Map<string, EdgeCondition>();
  private readonly times: number[];

  constructor(private readonly system: System) {
    const { model, fields } = system;
    const span = model.t;
    this.form = weakFormOf(system);
    this.rows = indices(fields.length).filter((row) => gradientsIn(this.form[row].flux, fields).length > 0);
    this.times = span ? scattered(7).map((share) => within(span, share)) : [0];
    for (const side of sidesOf(model)) {
      this.finders.set(side, partFinder(model, side));
      for (const part of partsOn(model, side))
        if (part.kind !== 'periodic' && !this.stated.has(part)) this.stated.set(part, this.read(part, side));
    }
    for (const loop of borderOf(model).loops) {
      spread(piecesOf(loop), CHECKED_PIECES).forEach((piece, k) =>
        this.on(EDGE_SIDES[k % 4], pointOn(piece, OFF_CENTRE), piece),
      );
    }
  }

  /** The condition at a point within an edge that has the region on its left. Nothing, on a periodic side. */
  on(side: Side, point: Point, { from, to }: { from: Point; to: Point }): EdgeCondition | undefined {
    const part = this.finders.get(side)?.(...point) as Boundary;
    const stated = this.stated.get(part);
    if (!stated) return undefined;
    const length = distance(from, to);
    const spot: Spot = [...point, (to[1] - from[1]) / length, (from[0] - to[0]) / length];
    if (!this.kinds.has(part)) this.kinds.set(part, this.kindFinder(stated));
    const label = `${[...this.stated.keys()].indexOf(part)} ${this.kinds.get(part)?.(spot)}`;
    const condition = this.known.get(label) ?? this.close(part, stated, spot);
    this.known.set(label, condition);
    return condition;
  }

  private read(part: Boundary, side: Side): Stated[] {
    const { system, rows } = this;
    const { model, fields } = system;
    const place = model.region ? 'the boundary' : `the ${side} side`;
    if (part.kind === 'wall' || part.kind === 'open')
      throw new InputError(
        part.key,
        `"${part.kind}" is for conservation laws. State conditions here, such as ${this.examples}.`,
      );
    const residuals = residualsOf(model, part);
    if (part.kind === 'exact')
      return rows.map((row) => ({ key: part.key, residual: residuals[this.subjectOf(row)] }));
    if (residuals.length !== rows.length) {
      const names = typedNamesOf(
        system,
        rows.map((row) => this.subjectOf(row)),
      );
      const needs =
        names.length > 1
          ? `${listOf(names)} need one condition each`
          : `${names[0]} needs exactly one condition`;
      const has = new Set(part.conditions.map(({ key }) => key)).size;
      const idle =
        names.length < typedFields(model).length ? ' A field without second derivatives takes none.' : '';
      const mixed =
        has > names.length && !idle ? ' To change the kind along the boundary, give parts with "where".' : '';
      throw new InputError(
        part.key,
        `${needs} on ${place}, such as ${this.examples}, but this gives ${plural(has)}.${idle}${mixed}`,
      );
    }
    return part.conditions.map(({ key, residual }) => {
      const lowered = inVelocities(residual, system);
      const stray = termsIn([lowered], fields).find(({ x, y, t }) => x + y > 1 || t > 1);
      if (stray)
        throw new InputError(
          key,
          `A condition here cannot use ${stray.name}. Write one such as ${this.examples}.`,
        );
      const outward = fields.map((field, f) => [
        `${field}_n`,
        name(across(this.system, { field: f, t: 0, operator: 0 })),
      ]);
      const settled = substitute(settledOnBoundary(lowered, model), Object.fromEntries(outward));
      return { key, residual: turned(this.system, settled) };
    });
  }

  private get examples(): string {
    const { model, fields } = this.system;
    const u = typedName(model, fields[this.subjectOf(this.rows[0])]);
    return `"${u} = 0", "${u}_n = 0" or "${u}_n + 2*${u} = 1"`;
  }

  /** The field on which an equation expects its condition: its own, or else the one whose velocity that is. */
  private subjectOf(row: number): number {
    const { fields, model } = this.system;
    const diffusing = gradientsIn(this.form[row].flux, fields).map(({ field }) => field);
    return row < model.fields.length && !diffusing.includes(ownerOf(this.system, row))
      ? row
      : ownerOf(this.system, row);
  }

  /** A formula's values at a spot at several times, where the unknowns have values that are not special. */
  private sampler(expr: Expr, level = 1): (spot: Spot) => number[] {
    const place = ['x', 'y', ...NORMAL, 't'];
    const unknowns = [...namesIn(expr)].filter((text) => !place.includes(text));
    const evaluate = interpret(expr, [...place, ...unknowns]);
    // An unknown has the same value in every formula.
    const values = unknowns.map(
      (text) => level * (0.6 + 0.3 * Math.sin([...text].reduce((sum, c) => 3 * sum + c.charCodeAt(0), 0))),
    );
    return (spot) => this.times.map((t) => evaluate(...spot, t, ...values));
  }

  /** Tells apart the places at which the conditions hold different unknowns. */
  private kindFinder(stated: Stated[]): (spot: Spot) => string {
    const weights = stated.flatMap(({ residual }) =>
      this.unknownsIn(residual).map(({ unknown }) => this.sampler(differentiate(residual, unknown))),
    );
    return (spot) => weights.map((weight) => Number(weight(spot).some(Boolean))).join('');
  }

  /** What a condition may be solved for: first the derivatives across the boundary, and then the fields. */
  private unknownsIn(residual: Expr): Pick<SolvedCondition, 'unknown' | 'field'>[] {
    const { fields } = this.system;
    return [
      ...quantitiesIn(this.system, residual).map((quantity) => ({
        unknown: across(this.system, quantity),
        field: quantity.field,
      })),
      ...fields.flatMap((unknown, field) => (dependsOn(residual, unknown) ? { unknown, field } : [])),
    ];
  }

  private close(part: Boundary, stated: Stated[], spot: Spot): EdgeCondition {
    const { fields, velocities } = this.system;
    const solved = this.solve(stated, spot);
    const isValue = ({ unknown }: SolvedCondition): boolean => fields.includes(unknown);
    const known = solved.map((one) => (isValue(one) ? this.requireKnown(one, spot) : ZERO));
    const rowOf = this.assign(solved, part.key);
    const values = solved.flatMap((one, c): GivenValue[] => {
      if (!isValue(one)) return [];
      const { key, field } = one;
      const value = known[c];
      const velocity = velocities.get(field);
      if (velocity === undefined) return [{ key, row: rowOf[c], field, value }];
      return [
        { key, row: field, field, value },
        { key, row: rowOf[c], field: velocity, value: differentiate(value, 't') },
      ];
    });
    const slopes = solved.filter((one) => !isValue(one));
    const fluxes = this.form.map(({ flux }, row) =>
      flux.every(isZero) || values.some((given) => given.row === row)
        ? ZERO
        : outflow(this.system, flux, slopes),
    );
    return { key: part.key, values, fluxes };
  }

  /** Gauss and Jordan's elimination, on formulas. */
  private solve(stated: Stated[], spot: Spot): SolvedCondition[] {
    let solved: SolvedCondition[] = [];
    for (const { key, residual: given } of stated) {
      const residual = substitute(given, Object.fromEntries(solved.map((one) => [one.unknown, one.formula])));
      const choices = this.unknownsIn(residual).map((choice) => ({
        ...choice,
        weights: this.sampler(differentiate(residual, choice.unknown))(spot),
      }));
      const chosen = choices.find(({ weights }) => weights.some(Boolean));
      const where = `At ${showPoint([spot[0], spot[1]])} this condition`;
      if (!chosen) {
        const fault =
          gradientsIn([given], this.system.fields).length > 0 && solved.length === 0
            ? 'has only the derivative along the boundary'
            : 'gives neither a field nor its derivative across the boundary';
        throw new InputError(key, `${where} ${fault}. Write one such as ${this.examples}.`);
      }
      const { unknown, field, weights } = chosen;
      const u = typedName(this.system.model, this.system.fields[ownerOf(this.system, field)]);
      if (weights.includes(0)) {
        throw new InputError(
          key,
          `${where} changes its kind in time. Keep ${u}_n in it throughout, as in "${u}_n = (t < 1 ? 1e6*(1 - ${u}) : 0)".`,
        );
      }
      const weight = differentiate(residual, unknown);
      const atZero = (expr: Expr): Expr => substitute(expr, { [unknown]: ZERO });
      if (!this.agree(weight, atZero(weight), spot))
        throw new InputError(
          key,
          `Solve this condition for ${u} or for ${u}_n, as in "${u} = 1" or "${u}_n = 1 - ${u}^4".`,
        );
      const formula = negate(divide(atZero(residual), atZero(weight)));
      solved = solved.map((one) => ({ ...one, formula: substitute(one.formula, { [unknown]: formula }) }));
      solved.push({ key, unknown, field, formula });
    }
    return solved;
  }

  /** A value that is not a number is reported later, as such. */
  private agree(first: Expr, second: Expr, spot: Spot): boolean {
    const [these, those] = [first, second].map((expr) => this.sampler(expr)(spot));
    return these.every(
      (value, k) =>
        Number.isNaN(value) || Math.abs(value - those[k]) <= 1e-9 * Math.abs(value) || value === those[k],
    );
  }

  /** A given value as a formula in x, y and t alone. */
  private requireKnown({ key, field, formula }: SolvedCondition, spot: Spot): Expr {
    const others = [...namesIn(formula)].filter((text) => !['x', 'y', 't'].includes(text));
    const value = substitute(formula, Object.fromEntries(others.map((text) => [text, ZERO])));
    if (others.length === 0 || this.agree(formula, value, spot)) return value;
    const u = typedName(this.system.model, this.system.fields[ownerOf(this.system, field)]);
    throw new InputError(
      key,
      `At ${showPoint([spot[0], spot[1]])} this condition gives neither ${u} as a formula in the place and the time, nor its derivative across the boundary. Write one such as ${this.examples}.`,
    );
  }

  /** The equation that each condition serves: one whose flux holds its field or, for a value, one that drives it. */
  private assign(solved: SolvedCondition[], key: string): number[] {
    const { rows, form, system } = this;
    const { fields, model, algebraic } = system;
    const affinity = ({ unknown, field: own }: SolvedCondition, row: number): number => {
      const field = ownerOf(this.system, own);
      const isValue = fields.includes(unknown);
      const isInFlux = gradientsIn(form[row].flux, fields).some(
        (term) => ownerOf(this.system, term.field) === field,
      );
      const isOwn = ownerOf(this.system, row) === field;
      if (isInFlux) return (isValue ? 2 : 3) + Number(isOwn) / 2;
      // Both u and u_n may be given where a second field w = ∇²u takes no condition, as on a clamped plate.
      const isDriven =
        rows.includes(own) && algebraic.includes(own) && dependsOn(form[own].source, fields[row]);
      return isValue && (isOwn || isDriven) ? 1 : -100;
    };
    const weights = solved.map((one) => rows.map((row) => affinity(one, row)));
    const chosen = bestAssignment(weights);
    const unserved = chosen.find((k, c) => weights[c][k] < 0);
    if (unserved === undefined) return chosen.map((k) => rows[k]);
    const u = typedName(model, fields[this.subjectOf(rows[unserved])]);
    throw new InputError(key, `${u} needs a condition of its own here, such as "${u} = 0" or "${u}_n = 0".`);
  }
}
