// The map from the reference triangle to an element, at the points of a rule.
import type { Segment } from '../../region/mesh/segment.ts';
import type { Element } from './elements.ts';
import type { ElementRule } from './reference.ts';

/** A point's numbers in a metric: ∂ξ/∂x, ∂η/∂x, ∂ξ/∂y, ∂η/∂y, and the element of area or of length. */
export const METRIC = 5;

/** d(ξ, η) along each side. */
const TANGENTS = [
  [1, 0],
  [-1, 1],
  [0, -1],
];

export interface Geometry {
  /** For each point, or once if it is the same at all. */
  metric: Float64Array;
  /** x and y at the points and, on a side, the outward normal. */
  place(): Float64Array[];
}

/** A coordinate less the origin's, and its derivatives by ξ and η. */
function mapped(modes: Float64Array, rule: ElementRule): Float64Array {
  if (modes.length > 3) return rule.evaluate(modes);
  // The second and third modes are ξ and η.
  const { count, points } = rule;
  const values = new Float64Array(3 * count).fill(modes[1], count).fill(modes[2], 2 * count);
  for (let q = 0; q < count; q++) values[q] = modes[1] * points.xi[q] + modes[2] * points.eta[q];
  return values;
}

function invert(
  xXi: number,
  xEta: number,
  yXi: number,
  yEta: number,
  metric: Float64Array,
  at: number,
): void {
  const area = xXi * yEta - xEta * yXi;
  metric[at] = yEta / area;
  metric[at + 1] = -yXi / area;
  metric[at + 2] = -xEta / area;
  metric[at + 3] = xXi / area;
  metric[at + 4] = area;
}

function metricOf([x, y]: Float64Array[], count: number): Float64Array {
  const metric = new Float64Array(METRIC * count);
  for (let q = 0; q < count; q++)
    invert(x[count + q], x[2 * count + q], y[count + q], y[2 * count + q], metric, METRIC * q);
  return metric;
}

export function areaGeometry({ origin, x, y }: Element, rule: ElementRule): Geometry {
  const { count } = rule;
  const maps = (): Float64Array[] => [mapped(x, rule), mapped(y, rule)];
  const place = (): Float64Array[] =>
    maps().map((map, axis) => {
      for (let q = 0; q < count; q++) map[q] += origin[axis];
      return map.subarray(0, count);
    });
  if (x.length > 3) return { metric: metricOf(maps(), count), place };
  const metric = new Float64Array(METRIC);
  invert(x[1], x[2], y[1], y[2], metric, 0);
  return { metric, place };
}

/** The points are put on the boundary itself, at `shares` of its segment, as a condition may single that out. */
export function sideGeometry(
  element: Element,
  rule: ElementRule,
  side: number,
  segment: Segment,
  shares: Float64Array,
): Geometry {
  const { count } = rule;
  const maps = [mapped(element.x, rule), mapped(element.y, rule)];
  const metric = metricOf(maps, count);
  const [dXi, dEta] = TANGENTS[side];
  const place = [0, 1, 2, 3].map(() => new Float64Array(count));
  segment.samples(shares).forEach((point, q) => {
    const [dx, dy] = maps.map((map) => dXi * map[count + q] + dEta * map[2 * count + q]);
    const speed = Math.hypot(dx, dy);
    metric[METRIC * q + 4] = speed;
    [...point, dy / speed, -dx / speed].forEach((value, k) => (place[k][q] = value));
  });
  return { metric, place: () => place };
}
