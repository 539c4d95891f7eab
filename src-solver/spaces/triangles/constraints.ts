// What the boundary conditions make of a mesh's edges.
import { compile } from '../../formula/compile.ts';
import { dependsOn, type Expr } from '../../formula/expr.ts';
import type { Point } from '../../grid/grid.ts';
import { perObject } from '../../grid/nodes.ts';
import { InputError } from '../../numerics/errors.ts';
import { scattered, within } from '../../numerics/interval.ts';
import { indices } from '../../numerics/lists.ts';
import { typedName } from '../../problem/complex-names.ts';
import { notFinite } from '../../problem/survey.ts';
import { triangleOf, type Mesh } from '../../region/mesh/mesh.ts';
import type { Segment } from '../../region/mesh/segment.ts';
import { OFF_CENTRE } from '../../region/pieces.ts';
import type { EdgeCondition, GivenValue } from '../../system/edge-conditions.ts';
import { dataScales } from '../../system/scales.ts';
import { termsIn } from '../../system/system.ts';
import { gradientsIn } from '../../system/weak-form.ts';
import type { RegionProblem } from './problem.ts';
import { classesOf, type Topology } from './topology.ts';

/** A connected part of the mesh in which nothing fixes the level of a field. */
export interface FloatingPart {
  field: number;
  triangles: number[];
}

export class Constraints {
  /** By half-edge. */
  readonly conditions = new Map<number, EdgeCondition>();
  /** The vertices at which a given value jumps. */
  readonly jumps = new Set<Point>();
  readonly floating: FloatingPart[];
  /** Whether each field has a given value in each connected part. */
  readonly isAnchored: boolean;

  constructor(
    private readonly mesh: Mesh,
    topology: Topology,
    { system, conditions, rows }: RegionProblem,
  ) {
    const { model, fields } = system;
    mesh.segments.forEach((segment, half) => {
      const condition = segment?.side && conditions.on(segment.side, middleOf(segment), segment);
      if (condition) this.conditions.set(half, condition);
    });
    const span = model.t;
    for (const t of span ? scattered(5).map((share) => within(span, share)) : [0])
      model.fields.forEach((_, field) => this.findJumps(field, t, dataScales(system)[field]));

    const parts = classesOf(mesh.size, topology.neighbours);
    const partsWith = (test: (condition: EdgeCondition) => boolean): Set<number> =>
      new Set([...this.conditions].flatMap(([half, own]) => (test(own) ? parts.of[triangleOf(half)] : [])));
    const anchored = fields.map((_, f) => partsWith(({ values }) => values.some(({ field }) => field === f)));
    this.isAnchored = anchored.every(({ size }) => size === parts.count);
    const equations = rows.flatMap(({ source, flux }) => [source, ...flux]);
    this.floating = fields.flatMap((own, field) => {
      const holds = (exprs: Expr[]): boolean => exprs.some((expr) => dependsOn(expr, own));
      // The level of a field whose equation has no source in the fields is free even where others depend on it.
      const { source, flux } = rows[field];
      const isFree =
        !holds(flux) &&
        termsIn([source], fields).length === 0 &&
        gradientsIn(flux, fields).some((term) => term.field === field);
      const terms = termsIn(isFree ? flux : equations, fields);
      if (terms.some((term) => term.field === field && (term.t || term.name === own))) return [];
      const held = partsWith(
        perObject(
          ({ fluxes, values }: EdgeCondition) => holds(fluxes) || values.some(({ row }) => row === field),
        ),
      );
      return indices(parts.count)
        .filter((part) => !anchored[field].has(part) && !held.has(part))
        .map((part) => ({ field, triangles: [...parts.of.keys()].filter((e) => parts.of[e] === part) }));
    });
    // A steady problem may be shown at any level, unless the level changes other fields.
    const loose = this.floating.find(
      ({ field }) => span || equations.some((expr) => dependsOn(expr, fields[field])),
    );
    if (loose) {
      const u = typedName(model, fields[loose.field]);
      throw new InputError(
        'boundary',
        `No condition fixes the level of ${u}. Give ${u} itself on a part of the boundary.`,
      );
    }
  }

  /** Whether a half-edge gives a field's value. */
  gives(half: number, field: number): boolean {
    return this.conditions.get(half)?.values.some((given) => given.field === field) ?? false;
  }

  /** `scale` is the size that the data give the field. A difference far below it is rounding, and no jump. */
  private findJumps(field: number, t: number, scale: number): void {
    const limits = new Map<Point, number[]>();
    for (const [half, { values }] of this.conditions) {
      const given = values.find((own) => own.field === field);
      if (!given) continue;
      const segment = this.mesh.segments[half] as Segment;
      [segment.from, segment.to].forEach((vertex, end) => {
        const limit = limitAt(given, segment, end, t);
        limits.set(vertex, [...(limits.get(vertex) ?? []), limit]);
        scale = Math.max(scale, Math.abs(limit));
      });
    }
    for (const [vertex, own] of limits)
      if (Math.max(...own) - Math.min(...own) > 1e-9 * scale) this.jumps.add(vertex);
  }
}

const middleOf = perObject((segment: Segment) => segment.at(OFF_CENTRE));
const evaluatorOf = perObject(({ value }: GivenValue) => compile(value, ['x', 'y', 't']));

export function finiteValue(given: GivenValue, [x, y]: Point, t: number): number {
  const value = evaluatorOf(given)(x, y, t);
  if (!Number.isFinite(value))
    throw notFinite(given.key, { x, y, ...(dependsOn(given.value, 't') && { t }) });
  return value;
}

/** For each end of a segment, a point near it and one sixteen times nearer. */
const approachesOf = perObject((segment: Segment) =>
  [segment.from, segment.to].map((vertex, end) => {
    const rounding = (64 * Number.EPSILON * Math.max(...vertex.map(Math.abs))) / segment.length;
    const step = Math.min(0.01, Math.max(1e-7, rounding));
    return [16 * step, step].map((share) => segment.at(end ? 1 - share : share));
  }),
);

/** The value at an end itself, unless the formula is undefined there, or has already jumped. */
export function limitAt(given: GivenValue, segment: Segment, end: number, t: number): number {
  const [x, y] = end ? segment.to : segment.from;
  const own = evaluatorOf(given)(x, y, t);
  const [near, nearer] = approachesOf(segment)[end].map((point) => finiteValue(given, point, t));
  const isContinuous = Math.abs(own - nearer) <= 4 * Math.abs(near - nearer) + 1e-12 * Math.abs(own);
  return Number.isFinite(own) && isContinuous ? own : nearer + (nearer - near) / 15;
}
