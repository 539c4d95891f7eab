import type { Interval } from '../../src-solver/numerics/interval.ts';
import { axisNames, coordinatesIn, hasOwnCoordinates } from '../../src-solver/problem/coordinates.ts';
import type { Model } from '../../src-solver/problem/model.ts';
import { withKey } from '../../src-solver/problem/override.ts';
import { EDGE_SIDES } from '../../src-solver/problem/parts.ts';
import type { Formula, Problem, RegionInput } from '../../src-solver/problem/problem.ts';
import { carriedOver, joinedSide, sidesIn, splitSide, type Conditions } from './boundaries.ts';
import type { READERS } from './formula-text.ts';

export type Shape = 'interval' | 'rectangle' | 'polygon' | 'inside' | 'polar';

interface ShapeForm {
  label: string;
  axes: ('x' | 'y')[];
  region?: { label: string; holds: keyof typeof READERS; hint?: string };
}

export const SHAPES: Record<Shape, ShapeForm> = {
  interval: { label: 'Interval', axes: ['x'] },
  rectangle: { label: 'Rectangle', axes: ['x', 'y'] },
  polygon: {
    label: 'Polygon',
    axes: [],
    region: {
      label: 'Corners',
      holds: 'points',
    },
  },
  inside: {
    label: 'Where a condition holds',
    axes: ['x', 'y'],
    region: {
      label: 'Condition for the inside',
      holds: 'text',
      hint: 'The region is looked for within these intervals:',
    },
  },
  polar: {
    label: 'Inside a polar curve',
    axes: [],
    region: { label: 'Radius', holds: 'formula', hint: 'The radius, as a formula in theta.' },
  },
};

export function shapeOf({ domain }: Pick<Problem, 'domain'>, planar: boolean): Shape {
  const region = (['polygon', 'inside', 'polar'] as const).find((name) =>
    Object.hasOwn(domain?.region ?? {}, name),
  );
  return region ?? (planar ? 'rectangle' : 'interval');
}

const tidy = (value: number): number => Number(value.toPrecision(4));

const isOutlined = ({ domain }: Problem): boolean => shapeOf({ domain }, true) !== 'rectangle';

/**
 * The problem on a domain of another shape, with a boundary that suits it. The shape is that of `earlier`, the problem
 * as it last was with this kind, or else one of about the same extent. From one outline to another the holes stay.
 */
export function reshaped(
  problem: Problem,
  shape: Shape,
  model: Model | undefined,
  fields: string[],
  earlier?: Problem,
): Problem {
  const isUsable =
    earlier && String(Object.values(axisNames(earlier))) === String(Object.values(axisNames(problem)));
  const { domain, boundary } = isUsable ? earlier : fresh(problem, shape, model, fields);
  const changed = withKey({ ...problem, domain, boundary }, 'domain.t', problem.domain.t);
  if (!problem.domain.region || !isOutlined(changed)) return changed;

  const { parts, rest } = splitSide(sidesIn(asRegion(problem, fields).boundary).all);
  const onOutline = splitSide(sidesIn(boundary).all).parts.filter(({ hole }) => !hole);
  return {
    ...withKey(changed, 'domain.region.holes', problem.domain.region.holes),
    boundary: { all: joinedSide([...onOutline, ...parts.filter(({ hole }) => hole)], rest) },
  };
}

function fresh(problem: Problem, shape: Shape, model: Model | undefined, fields: string[]): Problem {
  if (shape === 'polygon' && !isOutlined(problem) && coordinatesIn(problem).length === 2)
    return asRegion(problem, fields);
  const [x, y] = [model?.x ?? [0, 1], model?.y ?? model?.x ?? [0, 1]].map(
    (ends) => ends.map(tidy) as Interval,
  );
  const names = axisNames(problem);
  const region = regionIn(shape, x, y, names);
  const axes = hasOwnCoordinates(problem) && region ? ['x', 'y'] : SHAPES[shape].axes;
  const [first, second] = [problem.domain[names.x], problem.domain[names.y]];
  const domain = {
    ...(axes.includes('x') && { [names.x]: first ?? x }),
    ...(axes.includes('y') && { [names.y]: second ?? first ?? y }),
    ...(region && { region }),
  };
  if (region) return { ...problem, domain, boundary: { all: usualOf(problem, fields) } };
  if (typeof problem.boundary !== 'object') return { ...problem, domain };
  const sides = Object.entries(problem.boundary)
    .filter(([side]) => shape !== 'interval' || (side !== 'bottom' && side !== 'top'))
    .map(([side, input]) => [side, splitSide(input).rest]);
  return { ...problem, domain, boundary: Object.fromEntries(sides.filter(([, input]) => input)) };
}

/** The conditions that carry over to all of a new outline. */
function usualOf({ boundary }: Problem, fields: string[]): Conditions {
  return carriedOver(boundary) ?? fields.map((field) => `${field} = 0`);
}

/** A problem on a rectangle as one on a polygon, whose edges have the sides' conditions. Any other stays as it is. */
export function asRegion(problem: Problem, fields: string[]): Problem {
  if (isOutlined(problem)) return problem;
  const names = axisNames(problem);
  const { [names.x]: x = [0, 1], [names.y]: y = x, t, region } = problem.domain;
  const polygon = [0, 1, 1, 0].map((i, k): [Formula, Formula] => [x[i], y[k >> 1]]);
  // Other names than x and y are known only by their intervals.
  const domain = {
    ...(hasOwnCoordinates(problem) && { [names.x]: x, [names.y]: y }),
    ...(t && { t }),
    region: { polygon, ...region },
  };

  const given = sidesIn(problem.boundary);
  const rest = usualOf(problem, fields);
  const common = splitSide(given.all).parts;
  const onSides = EDGE_SIDES.flatMap((side, k) => {
    const { parts, rest: own } = splitSide(given[side]);
    const differs = own && own !== 'periodic' && (String(own) !== String(rest) || common.length > 0);
    return [...parts, ...(differs ? [{ conditions: own }] : [])].map((part) => ({ edges: [k + 1], ...part }));
  });
  return { ...problem, domain, boundary: { all: joinedSide([...onSides, ...common], rest) } };
}

function regionIn(
  shape: Shape,
  [x0, x1]: Interval,
  [y0, y1]: Interval,
  names: Record<'x' | 'y', string>,
): RegionInput | undefined {
  const scaled = (name: string, from: number, to: number): string => {
    const [centre, half] = [tidy((from + to) / 2), tidy((to - from) / 2)];
    const shifted = centre === 0 ? name : `(${name} ${centre > 0 ? '-' : '+'} ${Math.abs(centre)})`;
    return half === 1 ? `${shifted}^2` : `(${shifted}/${half})^2`;
  };
  if (shape === 'polygon')
    return {
      polygon: [
        [x0, y0],
        [x1, y0],
        [x1, y1],
        [x0, y1],
      ],
    };
  if (shape === 'inside') return { inside: `${scaled(names.x, x0, x1)} + ${scaled(names.y, y0, y1)} <= 1` };
  return shape === 'polar' ? { polar: '1 + 0.2*cos(3*theta)' } : undefined;
}
