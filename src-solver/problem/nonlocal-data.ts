// Nonlocal terms of formulas that are known, such as initial data or an exact solution. They become functions of x, y
// and t. The window evaluates these too, so they call no kernel.
import { breaksOf } from '../formula/breaks.ts';
import { callNative, name, num, substitute } from '../formula/build.ts';
import { differentiate } from '../formula/differentiate.ts';
import { dependsOn, isGivenBy, type Expr, type FourierSymbol, type Native } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { applyNonlocal, replaceNonlocals } from '../formula/nonlocal.ts';
import { gradedTowards, pulsesOf } from '../formula/pulses.ts';
import { fourierSeries, sumOfWaves } from '../numerics/fourier-series.ts';
import { gaussLegendre } from '../numerics/gauss.ts';
import { cutAt, halve, lengthOf, within, type Interval } from '../numerics/interval.ts';

export interface DataExtent {
  x: Interval;
  y?: Interval;
}

const GAUSS = gaussLegendre(12);
/** The panels of a quadrature are halved until its value changes by no more than this share, or so many times. */
const [SETTLED, MOST_HALVINGS] = [1e-13, { line: 8, plane: 4 }];

/** A term whose argument holds other names than x, y and t stays as it is. */
export function ofKnownData(expr: Expr, extent: DataExtent): Expr {
  return replaceNonlocals(expr, ({ operator, argument }) => {
    if (!isGivenBy(argument)) return applyNonlocal(operator, argument);
    if (operator.kind === 'value')
      return substitute(argument, { x: num(operator.x), y: num(operator.y ?? 0) });
    const time = dependsOn(argument, 't') ? ['t'] : [];
    if (operator.kind === 'integral')
      return callNative('integral′', integralOf(argument, extent), time.map(name));
    const variables = [...(extent.y ? ['x', 'y'] : ['x']), ...time];
    return callNative(
      'multiplier′',
      multiplied(argument, operator.symbol, extent, variables),
      variables.map(name),
    );
  });
}

/** A function of t that remembers its last value, as it is asked for at many places in a row. */
function perTime<T>(work: (t: number) => T): (t?: number) => T {
  let last: { t: number; value: T } | undefined;
  return (t = 0) => (last?.t === t ? last : (last = { t, value: work(t) })).value;
}

function integralOf(argument: Expr, extent: DataExtent): Native {
  return {
    evaluate: perTime((t) => quadrature(substitute(argument, { t: num(t) }), extent)),
    derivative: () => integralOf(differentiate(argument, 't'), extent),
  };
}

/** Gauss's rule on panels that end at the formula's breaks and close in on its pulses. */
function quadrature(expr: Expr, extent: DataExtent): number {
  const f = interpret(expr, ['x', 'y']);
  let panels = (['x', 'y'] as const).map((variable) => {
    const interval = extent[variable];
    if (!interval) return undefined;
    const pulses = pulsesOf([expr], variable, extent, new Map());
    return cutAt(interval, breaksOf(expr, variable, interval)).flatMap((part) => gradedTowards(part, pulses));
  });
  let previous = NaN;
  for (let halvings = 0; ; halvings++) {
    const [xs, ys] = panels.map((parts) => parts?.flatMap(gaussPoints) ?? [{ at: 0, weight: 1 }]);
    let sum = 0;
    let size = 0;
    for (const y of ys) {
      for (const x of xs) {
        const term = x.weight * y.weight * f(x.at, y.at);
        sum += term;
        size += Math.abs(term);
      }
    }
    if (Math.abs(sum - previous) <= SETTLED * size || halvings === MOST_HALVINGS[extent.y ? 'plane' : 'line'])
      return sum;
    previous = sum;
    panels = panels.map((parts) => parts?.flatMap(halve));
  }
}

export function gaussPoints(panel: Interval): { at: number; weight: number }[] {
  return Array.from(GAUSS.nodes, (node, k) => ({
    at: within(panel, node),
    weight: GAUSS.weights[k] * lengthOf(panel),
  }));
}

function multiplied(argument: Expr, symbol: FourierSymbol, extent: DataExtent, variables: string[]): Native {
  const f = interpret(argument, ['x', 'y', 't']);
  const sumAt = perTime((t) =>
    sumOfWaves(
      fourierSeries((x, y) => f(x, y, t), extent.x, extent.y).map((wave) => {
        const { re, im } = symbol(wave.kx, wave.ky);
        return { ...wave, re: re * wave.re - im * wave.im, im: re * wave.im + im * wave.re };
      }),
    ),
  );
  return {
    evaluate(x, ...rest) {
      const [y, t] = extent.y ? rest : [0, rest[0]];
      return sumAt(t)(x - extent.x[0], y - (extent.y?.[0] ?? 0));
    },
    derivative: (k) => multiplied(differentiate(argument, variables[k]), symbol, extent, variables),
  };
}
