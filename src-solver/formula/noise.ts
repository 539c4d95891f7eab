// A smooth random function: a finite Fourier series with independent normal coefficients (Filip, Javeed and Trefethen,
// 2019, "Smooth random functions, random ODEs, and Gaussian processes"). The window evaluates it, so it uses no kernel.
import { lengthOf, type Interval } from '../numerics/interval.ts';
import { normalAt } from '../numerics/random.ts';
import { addMultiple, dot, rangeOf } from '../numerics/vectors.ts';
import type { Native } from './expr.ts';

/** Along a periodic axis the series has cosines and sines. Between walls it has cosines, so no flux crosses them. */
export interface NoiseAxis {
  interval: Interval;
  isPeriodic: boolean;
}

/** The functions of one variable in the series: 1, then √2 cos(k s) and perhaps √2 sin(k s) for each wavenumber k. */
interface Basis {
  size: number;
  wavenumber(index: number): number;
  /** The derivative of the given order of each function. The next call overwrites the array. */
  at(position: number, order: number): Float64Array;
}

/** A wave of just the given length is kept, however its wavenumber is rounded. */
const SLACK = 1 + 1e-9;
/** A normal number exceeds this many standard deviations with a chance of 1e-15. */
const PEAK = 8;

const CONSTANT: Basis = { size: 1, wavenumber: () => 0, at: () => Float64Array.of(1) };

/**
 * A function of x, or of x and y, with all the wavelengths from `length` upwards. Over the box its mean is 0 and its
 * variance 1. There is none if no such wave fits in.
 */
export function noise(seed: number, length: number, axes: NoiseAxis[]): Native | undefined {
  const highest = (SLACK * 2 * Math.PI) / length;
  const [alongX, alongY = CONSTANT] = axes.map((axis) => basisOf(axis, highest));
  if (alongX.size * alongY.size === 1) return undefined;
  const coefficients = new Float64Array(alongX.size * alongY.size).map((_, index) => {
    const [i, j] = [index % alongX.size, Math.floor(index / alongX.size)];
    const isKept = index > 0 && alongX.wavenumber(i) ** 2 + alongY.wavenumber(j) ** 2 <= highest ** 2;
    return isKept ? normalAt(seed, i, j) : 0;
  });
  // The basis is orthonormal, so the variance is the sum of the squares.
  const deviation = Math.sqrt(dot(coefficients, coefficients));
  const scaled = coefficients.map((coefficient) => coefficient / deviation);

  const made = new Map<string, Native>();
  const ofOrders = (orders: number[]): Native => {
    const evaluate = seriesOf(scaled, alongX, alongY, orders);
    return {
      evaluate,
      bounds: boundsOf(evaluate, highest, PEAK * highest ** (orders[0] + orders[1])),
      derivative(axis) {
        const higher = orders.with(axis, orders[axis] + 1);
        const native = made.get(higher.join()) ?? ofOrders(higher);
        made.set(higher.join(), native);
        return native;
      },
    };
  };
  return ofOrders([0, 0]);
}

function basisOf({ interval, isPeriodic }: NoiseAxis, highest: number): Basis {
  const perWave = isPeriodic ? 2 : 1;
  const first = (perWave * Math.PI) / lengthOf(interval);
  const waves = Math.floor(highest / first);
  const values = new Float64Array(1 + perWave * waves);
  return {
    size: values.length,
    wavenumber: (index) => first * Math.ceil(index / perWave),
    at(position, order) {
      const angle = first * (position - interval[0]);
      const stepCos = Math.cos(angle);
      const stepSin = Math.sin(angle);
      // Each derivative advances the phase by a quarter turn, and each wave by the first one's angle.
      let cos = Math.SQRT2 * Math.cos((order * Math.PI) / 2);
      let sin = Math.SQRT2 * Math.sin((order * Math.PI) / 2);
      values[0] = order ? 0 : 1;
      for (let wave = 1; wave <= waves; wave++) {
        const turned = cos * stepCos - sin * stepSin;
        sin = sin * stepCos + cos * stepSin;
        cos = turned;
        let factor = 1;
        for (let n = 0; n < order; n++) factor *= wave * first;
        values[perWave * (wave - 1) + 1] = factor * cos;
        if (isPeriodic) values[2 * wave] = factor * sin;
      }
      return values;
    },
  };
}

/** Points mostly come along a line of a grid. The sum across that line is kept, which leaves a single sum for each. */
function seriesOf(
  coefficients: Float64Array,
  alongX: Basis,
  alongY: Basis,
  [byX, byY]: number[],
): Native['evaluate'] {
  const rows = Array.from({ length: alongY.size }, (_, j) =>
    coefficients.subarray(j * alongX.size, (j + 1) * alongX.size),
  );
  const row = { y: NaN, sums: new Float64Array(alongX.size) };
  const column = { x: NaN, sums: new Float64Array(alongY.size) };
  let lastX = NaN;
  return (x, y = 0) => {
    const isAlongY = y !== row.y && x === lastX;
    lastX = x;
    if (isAlongY) {
      if (x !== column.x) {
        const weights = alongX.at(x, byX);
        rows.forEach((own, j) => (column.sums[j] = dot(own, weights)));
        column.x = x;
      }
      return dot(column.sums, alongY.at(y, byY));
    }
    if (y !== row.y) {
      row.sums.fill(0);
      alongY.at(y, byY).forEach((weight, j) => addMultiple(row.sums, weight, rows[j]));
      row.y = y;
    }
    return dot(row.sums, alongX.at(x, byX));
  };
}

/**
 * Over a box with sides h, a function departs from the interpolant of its corners by Σ h²/8 times its second
 * derivative, and by Bernstein's inequality that is at most the square of the highest wavenumber times its peak.
 */
function boundsOf(evaluate: Native['evaluate'], highest: number, peak: number): Native['bounds'] {
  const ends = ([from, to]: Interval): number[] => (from === to ? [from] : [from, to]);
  return (x, y = [0, 0]) => {
    const margin = (peak * highest ** 2 * (lengthOf(x) ** 2 + lengthOf(y) ** 2)) / 8;
    if (!(margin < peak)) return [-peak, peak];
    const [low, high] = rangeOf(ends(y).flatMap((atY) => ends(x).map((atX) => evaluate(atX, atY))));
    return [low - margin, high + margin];
  };
}
