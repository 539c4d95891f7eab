import { extent } from 'd3-array';
import { interpolateViridis } from 'd3-scale-chromatic';
import { substitute } from '../../src-solver/formula/build.ts';
import { isZero, type Expr } from '../../src-solver/formula/expr.ts';
import { interpret } from '../../src-solver/formula/interpret.ts';
import { parse } from '../../src-solver/formula/parse.ts';
import type { Interval } from '../../src-solver/numerics/interval.ts';
import { typedName } from '../../src-solver/problem/complex-names.ts';
import type { Model } from '../../src-solver/problem/model.ts';
import { brief } from '../../src-solver/problem/spelling.ts';
import { contains } from '../../src-solver/region/region.ts';

const CURVE_POINTS = 400;
const IMAGE_PIXELS = 56;

/** A formula at a glance: on an interval a path in the unit square, and on a rectangle an image. */
export interface Sketch {
  name: string;
  range: string;
  curve?: string;
  image?: string;
}

export function sketchInitial(model: Model): Sketch[] {
  const names = new Set(Object.keys(model.initial).map((name) => typedName(model, name)));
  return [...names].flatMap((name) => {
    if (model.initial[name]) return sketch(name, model.initial[name], model);
    const [re, im] = Object.keys(model.initial)
      .filter((part) => typedName(model, part) === name)
      .map((part) => model.initial[part]);
    const modulus = sketch(`|${name}|`, substitute(parse('sqrt(a^2 + b^2)'), { a: re, b: im }), model);
    return isZero(im) ? sketch(name, re, model) : [modulus, sketch(`Re ${name}`, re, model)];
  });
}

function sketch(name: string, expr: Expr, model: Model): Sketch {
  const { x, y } = model;
  const formula = interpret(expr, ['x', 'y']);
  const isInside = model.region && contains(model);
  const evaluate = (x: number, y: number): number => (!isInside || isInside(x, y) ? formula(x, y) : NaN);
  const pixels = (own: Interval, other: Interval): number =>
    Math.round(IMAGE_PIXELS * Math.min(1, Math.max(0.25, (own[1] - own[0]) / (other[1] - other[0]))));
  const [columns, rows] = y ? [pixels(x, y), pixels(y, x)] : [CURVE_POINTS, 1];
  const along = ([from, to]: Interval, index: number, count: number): number =>
    from + ((to - from) * index) / (count - 1);
  const values = Array.from({ length: columns * rows }, (_, k) =>
    evaluate(along(x, k % columns, columns), y ? along(y, rows - 1 - Math.floor(k / columns), rows) : 0),
  );
  const [low = 0, high = 0] = extent(values.filter(Number.isFinite));
  const shares = values.map((value) => (high > low ? (value - low) / (high - low) : 0.5));
  const end = (value: number): string => brief(Math.abs(value) < 1e-4 * (high - low) ? 0 : value, 3);
  const range = end(low) === end(high) ? `${name} = ${end(low)}` : `${name} from ${end(low)} to ${end(high)}`;
  if (y) return { name, range, image: paint(shares, columns) };
  const points = shares.flatMap((share, i) =>
    Number.isFinite(share) ? `${(i / (columns - 1)).toFixed(4)},${(1 - share).toFixed(3)}` : [],
  );
  return { name, range, curve: points.length > 0 ? `M${points.join('L')}` : undefined };
}

function paint(shares: number[], columns: number): string {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: columns,
    height: shares.length / columns,
  });
  const image = new ImageData(canvas.width, canvas.height);
  const colours = new DataView(image.data.buffer);
  shares.forEach(
    (share, k) =>
      Number.isFinite(share) &&
      colours.setUint32(4 * k, parseInt(`${interpolateViridis(share).slice(1)}ff`, 16)),
  );
  canvas.getContext('2d', { willReadFrequently: true })!.putImageData(image, 0, 0);
  return canvas.toDataURL();
}
