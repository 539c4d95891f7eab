import type { Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { InputError } from '../problem/errors.ts';
import type { Model, Point } from '../problem/model.ts';
import { Curve, type Loop } from './curve.ts';
import { encloser } from './enclose.ts';
import { boxOf, grainOf, showPoint, sizeOf, type Box, type Test } from './plane.ts';
import { Tracer, type Implicit } from './trace.ts';

export type Domain = Pick<Model, 'region' | 'x' | 'y'>;

/** A region's boundary. Without a `curve`, it is straight between the points. */
export interface Border {
  loops: Loop[];
  curve?: Curve;
  /** The smallest box that holds it. */
  box: Box;
}

const POLAR_SAMPLES = 2048;
const borders = new WeakMap<object, Border>();

export function borderOf(domain: Domain): Border {
  const { region } = domain;
  const box = givenBox(domain);
  if (!region) return straightBorder([0, 1, 1, 0].map((i, k) => [box.x[i], box.y[k >> 1]]));
  if (region.kind === 'polygon') return straightBorder(region.corners);
  const border =
    borders.get(region) ??
    (region.kind === 'polar' ? polarBorder(region.radius) : implicitBorder(region.test, box));
  borders.set(region, border);
  return border;
}

export function givenBox({ x, y = [0, 0] }: Domain): Box {
  return { x, y };
}

function straightBorder(points: Point[]): Border {
  return { loops: [{ points, corners: [...points.keys()] }], box: boxOf(points) };
}

function curvedBorder(test: Test, rough: Point[][], grain: number): Border {
  const curve = new Curve(test, grain);
  const loops = rough.map((points) => curve.refine(points));
  const [left, right, bottom, top] = [0, 1, 2, 3].map((side) => {
    const sign = side % 2 ? 1 : -1;
    return sign * Math.max(...loops.map((loop) => curve.summit(loop, (point) => sign * point[side >> 1])));
  });
  return { loops, curve, box: { x: [left, right], y: [bottom, top] } };
}

export function polarTest(radius: Expr): Test {
  const r = interpret(radius, ['theta']);
  return (x, y) => {
    const theta = Math.atan2(y, x);
    return Math.sqrt(x * x + y * y) <= r(theta < 0 ? theta + 2 * Math.PI : theta);
  };
}

/** The radius may touch 0 at single angles, as a cardioid's does. */
function polarBorder(radius: Expr): Border {
  const r = interpret(radius, ['theta']);
  const rough: Point[] = [];
  for (let k = 0; k <= 2 * POLAR_SAMPLES; k++) {
    const theta = (Math.PI * k) / POLAR_SAMPLES;
    const value = r(theta);
    const touches = Math.abs(value) < 1e-14 && r(theta + (k < POLAR_SAMPLES ? 1e-3 : -1e-3)) > 0;
    if (!(value > 0 && value < 1e100) && !touches) {
      throw new InputError(
        'domain.region.polar',
        `The radius must be positive and finite for theta from 0 to 2π, but is ${Number(value.toPrecision(4))} ` +
          `at theta = ${Number(theta.toPrecision(4))}. Describe a region that does not surround the origin with "inside".`,
      );
    }
    if (k % 2 === 1) rough.push([value * Math.cos(theta), value * Math.sin(theta)]);
  }
  const box = boxOf(rough);
  const radii = Float64Array.from(rough, (point) => Math.hypot(...point)).sort();
  if (sizeOf(box) > 100 * radii[0.875 * POLAR_SAMPLES]) {
    throw new InputError(
      'domain.region.polar',
      'The radius must be finite, but it runs off towards infinity.',
    );
  }
  return curvedBorder(polarTest(radius), [rough], grainOf(box));
}

export function implicitTest(condition: Expr, { x: [left, right], y: [bottom, top] }: Box): Test {
  const holds = interpret(condition, ['x', 'y']);
  return (x, y) => x >= left && x <= right && y >= bottom && y <= top && Boolean(holds(x, y));
}

function implicitBorder(condition: Expr, box: Box): Border {
  const enclose = encloser(condition);
  const [[left, right], [bottom, top]] = [box.x, box.y];
  const shape: Implicit = {
    test: implicitTest(condition, box),
    enclose(x, y) {
      if (x[1] < left || x[0] > right || y[1] < bottom || y[0] > top) return false;
      if (x[0] >= left && x[1] <= right && y[0] >= bottom && y[1] <= top) return enclose(x, y);
      const within = enclose(
        [Math.max(x[0], left), Math.min(x[1], right)],
        [Math.max(y[0], bottom), Math.min(y[1], top)],
      );
      return within === false ? false : undefined;
    },
  };
  const tracer = new Tracer(shape, box);
  const rough = tracer.loops();
  const lost = tracer.lostStrip();
  if (lost) {
    throw new InputError(
      'domain.region.inside',
      `Near ${showPoint(lost)} the region has a strip or a gap that is too thin to trace. ` +
        'Widen it, bring domain.x and domain.y closer to the region, or give the region as a polygon.',
    );
  }
  if (rough.length === 0) {
    throw new InputError(
      'domain.region.inside',
      `The region is empty: the condition holds on no area with x in [${left}, ${right}] and y in [${bottom}, ${top}]. ` +
        'Write an inequality such as x^2 + y^2 <= 1, and let domain.x and domain.y cover the region.',
    );
  }
  return curvedBorder(shape.test, rough, grainOf(box));
}
