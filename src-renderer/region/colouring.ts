// One colour for each different condition, and the paths that are drawn in it.
import { group } from 'd3-array';
import type { Point } from '../../src-solver/grid/grid.ts';
import { partsOn, sidesOf } from '../../src-solver/problem/conditions.ts';
import type { Boundary, BoundaryPart, Model } from '../../src-solver/problem/model.ts';
import { EDGE_SIDES, writtenPart } from '../../src-solver/problem/parts.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';
import { outline } from '../../src-solver/region/region.ts';
import { sidesIn, splitSide, type Conditions } from '../problem/boundaries.ts';
import type { Drawing } from './drawing.ts';
import { conditionsOn, placeOf, rimsOf, textOfConditions, type Rim } from './rims.ts';

/** As many as tokens.css has. */
const COLOURS = 7;

export interface KeyEntry {
  conditions: Conditions;
  text: string;
  colour: string;
  /** Where it holds, in words. */
  places: string[];
}

export interface Stroke {
  colour: string;
  paths: Point[][];
}

/** The conditions for the rest come first, so that their colour stays. */
export function keyOfColours({ boundary }: Problem): KeyEntry[] {
  const { all, ...named } = sidesIn(boundary);
  const uses = Object.entries({ all, ...named }).flatMap(([side, input]) => {
    const { parts, rest } = splitSide(input);
    const name = side === 'all' ? '' : side;
    return [
      ...(rest ? [{ conditions: rest, place: name || 'all the rest' }] : []),
      ...parts.map((part) => ({
        conditions: part.conditions,
        place: [name, placeOf(part).toLowerCase(), part.where && `where ${part.where}`]
          .filter(Boolean)
          .join(' '),
      })),
    ];
  });
  const groups = group(uses, ({ conditions }) => textOfConditions(conditions));
  return [...groups].map(([text, alike], k) => ({
    conditions: alike[0].conditions,
    text,
    colour: `var(--condition-${k === 0 ? 0 : 1 + ((k - 1) % (COLOURS - 1))})`,
    places: alike.map(({ place }) => place),
  }));
}

export function colourOf(key: KeyEntry[], conditions: Conditions | undefined): string {
  return key.find(({ text }) => text === textOfConditions(conditions))?.colour ?? 'var(--line-strong)';
}

export function pathsOfRim(drawing: Drawing, { shape, edge }: Rim): Point[][] {
  const { loops, corners } = drawing[shape];
  if (corners && edge) return [[corners[edge - 1], corners[edge % corners.length]]];
  return loops.map((loop) => [...loop, loop[0]]);
}

/** The boundary as the solver will see it. */
export function strokesOfModel(model: Model, key: KeyEntry[]): Stroke[] {
  const loops = outline(model).map((loop) => [...loop, loop[0]]);
  return sidesOf(model)
    .slice(0, model.region ? 1 : undefined)
    .flatMap((side) => {
      const first = EDGE_SIDES.indexOf(side);
      const whole = model.region ? loops : [loops[0].slice(first, first + 2)];
      return partsOn(model, side).map((part: Boundary | BoundaryPart) => ({
        colour: colourOf(key, writtenPart(model.problem, part.key).conditions),
        paths: 'stretches' in part ? part.stretches : whole,
      }));
    });
}

/** The boundary as far as it can be told while the problem has a mistake. */
export function strokesOfDrawing(problem: Problem, drawing: Drawing, key: KeyEntry[]): Stroke[] {
  return drawing
    .flatMap((_, shape) => rimsOf(drawing, shape))
    .map((rim) => ({ colour: colourOf(key, conditionsOn(problem, rim)), paths: pathsOfRim(drawing, rim) }));
}
