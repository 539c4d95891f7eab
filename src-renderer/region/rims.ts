// Which conditions hold on which edges and holes of a region, as changes to the list under `boundary.all`.
import type { PartInput, Problem } from '../../src-solver/problem/problem.ts';
import { joinedSide, sidesIn, splitSide, type Conditions } from '../problem/boundaries.ts';
import type { Drawing } from './drawing.ts';

/** An edge of a polygon or, without `edge`, all of a curve. `shape` is 0 for the outline; edges count from 1. */
export interface Rim {
  shape: number;
  edge?: number;
}

export function rimsOf(drawing: Drawing, shape: number): Rim[] {
  return drawing[shape]?.corners?.map((_, k) => ({ shape, edge: k + 1 })) ?? [{ shape }];
}

export function isSameRim(a: Rim, b: Rim): boolean {
  return a.shape === b.shape && a.edge === b.edge;
}

export function textOfConditions(conditions: Conditions | undefined): string {
  return [conditions ?? []].flat().join('; ');
}

function isOn({ hole = 0, edges }: PartInput, shape: number): boolean {
  return hole === shape && (hole > 0 || edges !== undefined);
}

/** Parts with a `where` are passed over, as they need not cover a rim. */
function partOn(parts: PartInput[], { shape, edge }: Rim): PartInput | undefined {
  return parts.find(
    (part) => part.where === undefined && isOn(part, shape) && (part.edges?.includes(edge ?? 0) ?? true),
  );
}

export function conditionsOn({ boundary }: Problem, rim: Rim): Conditions | undefined {
  const { parts, rest } = splitSide(sidesIn(boundary).all);
  return partOn(parts, rim)?.conditions ?? rest;
}

export function withParts(problem: Problem, change: (parts: PartInput[]) => PartInput[]): Problem {
  const { parts, rest } = splitSide(sidesIn(problem.boundary).all);
  const kept = change(parts).filter(({ edges }) => edges?.length !== 0);
  return { ...problem, boundary: { all: joinedSide(kept, rest) } };
}

export function withRest(problem: Problem, rest: Conditions): Problem {
  return { ...problem, boundary: { all: joinedSide(splitSide(sidesIn(problem.boundary).all).parts, rest) } };
}

/** Gives some rims new conditions, and leaves all others as they are. */
export function withConditions(
  problem: Problem,
  drawing: Drawing,
  rims: Rim[],
  conditions: Conditions,
): Problem {
  const { rest } = splitSide(sidesIn(problem.boundary).all);
  if (rims.some(({ shape, edge }) => shape === 0 && !edge)) {
    // A curved outline has no number, so its conditions are those of the rest. The holes must then state theirs.
    const holes = drawing.flatMap((_, shape) => (shape > 0 ? rimsOf(drawing, shape) : []));
    return holes.reduce(
      (changed, rim) => {
        const own = rims.some((other) => isSameRim(other, rim)) ? conditions : conditionsOn(problem, rim);
        return own ? withConditions(changed, drawing, [rim], own) : changed;
      },
      withRest(problem, conditions),
    );
  }
  const isRest = textOfConditions(conditions) === textOfConditions(rest);
  return withParts(problem, (parts) => {
    const freed = rims.reduce((changed, rim) => without(changed, rim, drawing), parts);
    if (isRest) return freed;
    const changed = rims.reduce((grown, rim) => including(grown, rim, conditions, drawing), freed);
    // A part that is only retyped keeps its place in the list, and so its colour.
    const place =
      freed.length < parts.length ? parts.findIndex((part) => !freed.includes(part)) : freed.length;
    return changed.slice(0, freed.length).toSpliced(place, 0, ...changed.slice(freed.length));
  });
}

function without(parts: PartInput[], rim: Rim, drawing: Drawing): PartInput[] {
  return parts.flatMap((part) => {
    if (!partOn([part], rim)) return part;
    const all = part.edges ?? rimsOf(drawing, rim.shape).flatMap(({ edge }) => edge ?? []);
    const edges = all.filter((edge) => edge !== rim.edge);
    return edges.length > 0 ? placed(rim.shape, edges, part.conditions, drawing) : [];
  });
}

/** Edges of one shape that have the same conditions share a part. */
function including(
  parts: PartInput[],
  { shape, edge }: Rim,
  conditions: Conditions,
  drawing: Drawing,
): PartInput[] {
  const text = textOfConditions(conditions);
  const alike = parts.findIndex(
    (part) => part.where === undefined && isOn(part, shape) && textOfConditions(part.conditions) === text,
  );
  const edges = [...(parts[alike]?.edges ?? []), ...(edge ? [edge] : [])].sort((a, b) => a - b);
  const part = placed(shape, edges, conditions, drawing);
  return alike < 0 ? [...parts, part] : parts.with(alike, part);
}

function placed(shape: number, edges: number[], conditions: Conditions, drawing: Drawing): PartInput {
  if (shape === 0) return { edges, conditions };
  const isWhole = edges.length === (drawing[shape].corners?.length ?? 0);
  return { hole: shape, ...(!isWhole && { edges }), conditions };
}

/** `successors` gives the edges that take over from an edge of that shape. */
export function withEdgesRenumbered(
  problem: Problem,
  shape: number,
  successors: (edge: number) => number[],
): Problem {
  return withParts(problem, (parts) =>
    parts.map((part) =>
      part.edges && isOn(part, shape) ? { ...part, edges: part.edges.flatMap(successors) } : part,
    ),
  );
}

/** Words for a part's place, such as "Edges 1, 2 of hole 1". They are empty for a part that has only a `where`. */
export function placeOf({ edges, hole }: Omit<PartInput, 'conditions'>): string {
  if (!edges) return hole ? `Hole ${hole}` : '';
  return `${edges.length > 1 ? 'Edges' : 'Edge'} ${edges.join(', ')}${hole ? ` of hole ${hole}` : ''}`;
}

export function nameOf({ shape, edge }: Rim): string {
  return placeOf({ hole: shape, edges: edge ? [edge] : undefined }) || 'Outline';
}
