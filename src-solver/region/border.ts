import { num, substitute } from '../formula/build.ts';
import type { Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { parse } from '../formula/parse.ts';
import type { Point } from '../grid/grid.ts';
import { InputError } from '../numerics/errors.ts';
import type { Interval } from '../numerics/interval.ts';
import { circleOf, pointsAround, type Circle } from './circle.ts';
import { BoundaryCurve, type BorderLoop } from './curve.ts';
import { cutOut } from './holes.ts';
import { Implicit } from './implicit.ts';
import type { Region, RegionShape } from './kinds.ts';
import { boxOf, cornersOf, showPoint, sizeOf, type Box } from './plane.ts';
import { Tracer } from './trace.ts';

/** A rectangle, or a region within it. */
export interface RegionInBox {
  x: Interval;
  y?: Interval;
  region?: Region;
}

export interface ClosedBorder extends BorderLoop {
  /** For the piece from each point to the next: what lies on its left, or nothing if it is straight. It changes only at corners. */
  shapes: (Implicit | undefined)[];
}

export interface Border {
  loops: ClosedBorder[];
  /** The smallest box that holds it. */
  box: Box;
}

const POLAR_SAMPLES = 2048;
/** A multiple of 4, so that the points reach the circle's box. */
const CIRCLE_POINTS = 256;
const shapeBorders = new WeakMap<RegionShape, Border>();
const regionBorders = new WeakMap<Region, Border>();

export function borderOf(domain: RegionInBox): Border {
  const { region } = domain;
  const box = givenBox(domain);
  if (!region) return straightBorder(cornersOf(box));
  const outline = shapeBorder(region, box);
  if (region.holes.length === 0) return outline;
  const border =
    regionBorders.get(region) ??
    cutOut(
      outline,
      region.holes.map((hole) => ({ key: hole.key, border: holeBorder(hole, outline) })),
    );
  regionBorders.set(region, border);
  return border;
}

/** The border of an outline or a hole alone. An `inside` is looked for within the box. */
export function shapeBorder(shape: RegionShape, box: Box): Border {
  if (shape.kind === 'polygon') return straightBorder(shape.corners);
  const border =
    shapeBorders.get(shape) ??
    (shape.kind === 'polar'
      ? polarBorder(shape.radius, shape.key)
      : implicitBorder(shape.test, box, shape.key));
  shapeBorders.set(shape, border);
  return border;
}

/** The border of a hole, as if it were a region of its own. */
export function holeBorder(hole: RegionShape, outline: Border): Border {
  const box = surrounding(outline.box);
  if (hole.kind === 'inside' && !shapeBorders.has(hole)) {
    // Most holes are round, and a plate may have dozens, so they are not traced.
    const circle = circleOf(hole.test);
    if (circle) shapeBorders.set(hole, roundBorder(circle, hole.test, box));
  }
  return shapeBorder(hole, box);
}

function roundBorder(circle: Circle, test: Expr, around: Box): Border {
  const points = pointsAround(circle, CIRCLE_POINTS);
  const shape = new Implicit(test, surrounding(boxOf([...points, ...cornersOf(around)])));
  return { loops: [{ points, corners: [], shapes: points.map(() => shape) }], box: boxOf(points) };
}

export function givenBox({ x, y = [0, 0] }: RegionInBox): Box {
  return { x, y };
}

function straightBorder(points: Point[]): Border {
  const loop = { points, corners: [...points.keys()], shapes: points.map(() => undefined) };
  return { loops: [loop], box: boxOf(points) };
}

function curvedBorder(shape: Implicit, rough: Point[][]): Border {
  const curve = new BoundaryCurve(shape);
  const loops = rough
    .map((points) => curve.refine(points))
    .map((loop) => ({ ...loop, shapes: loop.points.map(() => shape) }));
  const [left, right, bottom, top] = [0, 1, 2, 3].map((side) => {
    const sign = side % 2 ? 1 : -1;
    return sign * Math.max(...loops.map((loop) => curve.summit(loop, (point) => sign * point[side >> 1])));
  });
  return { loops, box: { x: [left, right], y: [bottom, top] } };
}

export function polarCondition(radius: Expr): Expr {
  return substitute(parse('sqrt(x^2 + y^2) <= r'), { r: withoutTheta(radius) });
}

/** Writes the polar angle, from 0 to 2π, in x and y. */
export function withoutTheta(expr: Expr): Expr {
  const theta = substitute(parse('mod(atan2(y, x), turn)'), { turn: num(2 * Math.PI) });
  return substitute(expr, { theta });
}

/** A box with room around the given one. */
export function surrounding(box: Box): Box {
  const room = sizeOf(box) / 4;
  return { x: [box.x[0] - room, box.x[1] + room], y: [box.y[0] - room, box.y[1] + room] };
}

/** The radius may touch 0 at single angles, as a cardioid's does. */
function polarBorder(radius: Expr, key: string): Border {
  const r = interpret(radius, ['theta']);
  const rough: Point[] = [];
  for (let k = 0; k <= 2 * POLAR_SAMPLES; k++) {
    const theta = (Math.PI * k) / POLAR_SAMPLES;
    const value = r(theta);
    const touches = Math.abs(value) < 1e-14 && r(theta + (k < POLAR_SAMPLES ? 1e-3 : -1e-3)) > 0;
    if (!(value > 0 && value < 1e100) && !touches) {
      throw new InputError(
        key,
        `The radius must be positive and finite for theta from 0 to 2π, but is ${Number(value.toPrecision(4))} ` +
          `at theta = ${Number(theta.toPrecision(4))}. Describe a region that does not surround the origin with "inside".`,
      );
    }
    if (k % 2 === 1) rough.push([value * Math.cos(theta), value * Math.sin(theta)]);
  }
  const box = boxOf(rough);
  const radii = Float64Array.from(rough, (point) => Math.hypot(...point)).sort();
  if (sizeOf(box) > 100 * radii[0.875 * POLAR_SAMPLES]) {
    throw new InputError(key, 'The radius must be finite, but it runs off towards infinity.');
  }
  return curvedBorder(new Implicit(polarCondition(radius), surrounding(box)), [rough]);
}

function implicitBorder(condition: Expr, box: Box, key: string): Border {
  const [[left, right], [bottom, top]] = [box.x, box.y];
  const shape = new Implicit(condition, box);
  const { loops: rough, lost } = new Tracer(shape).trace();
  if (lost) {
    throw new InputError(
      key,
      `Near ${showPoint(lost)} the region has a strip or a gap that is too thin to trace. ` +
        'Widen it, bring domain.x and domain.y closer to the region, or give the region as a polygon.',
    );
  }
  if (rough.length === 0 && key.includes('holes')) {
    throw new InputError(
      key,
      'This hole cuts nothing out: its condition holds on no area of the region. Move it into the region, or remove it.',
    );
  }
  if (rough.length === 0) {
    throw new InputError(
      key,
      `The region is empty: the condition holds on no area with x in [${left}, ${right}] and y in [${bottom}, ${top}]. ` +
        'Write an inequality such as x^2 + y^2 <= 1, and let domain.x and domain.y cover the region.',
    );
  }
  return curvedBorder(shape, rough);
}
