// The Cole–Hopf solution of Burgers' equation, as a mean of the initial data φ with positive weights:
//
//   u(x, t) = ∫ φ(s) e^E(s) ds / ∫ e^E(s) ds,    E(s) = −[∫^s φ + (x − s)²/(2τ)] / (2 nu),    τ = t − t0.
//
// Unlike the usual Fourier series it loses no digits at small viscosity. φ is extended to the line periodically or,
// for zero ends, oddly about both.
import type { Evaluator, Translator } from '../formula/compile.ts';
import { differentiate } from '../formula/differentiate.ts';
import { isZero } from '../formula/expr.ts';
import { bracketOf } from '../grid/stencil.ts';
import { gaussLegendre } from '../numerics/gauss.ts';
import { constant } from '../problem/coefficients.ts';
import { boundaryValue, isPeriodic, sidesOf } from '../problem/conditions.ts';
import { InputError } from '../problem/errors.ts';
import type { Model } from '../problem/model.ts';
import { largestValue } from '../problem/survey.ts';
import { breaksOf } from './breaks.ts';

const RULE = gaussLegendre(10);
/** Weights below e^(−CUT) of the largest are lost in rounding. */
const CUT = 40;
const MOST_PANELS = 1 << 16;

export function checkColeHopf(model: Model): void {
  const refuse = (need: string): never => {
    throw new InputError('exact', `"cole-hopf" needs ${need}. Give a formula instead, or remove it.`);
  };
  if (model.equation.name !== 'burgers') refuse('the equation burgers');
  if (constant(model, 'nu') === 0 || !isZero(model.parameters.f)) refuse('nu > 0 and f = 0');
  const zeroEnds = sidesOf(model).every((side) => {
    const value = boundaryValue(model, side, 'u');
    return value && isZero(value);
  });
  if (!zeroEnds && !isPeriodic(model)) refuse('a periodic boundary, or u = 0 at both ends');
}

/** Gauss points over one period of the extended data, with φ and its integral at each. */
interface Table {
  places: Float64Array;
  weights: Float64Array;
  phi: Float64Array;
  integrals: Float64Array;
  /** ∫ φ over the period. */
  total: number;
}

export function coleHopf(
  model: Model,
  translate: Translator,
): (xs: ArrayLike<number>, t: number) => Float64Array {
  const [a, b] = model.x;
  const [nu, t0, periodic] = [constant(model, 'nu'), model.t?.[0] ?? 0, isPeriodic(model)];
  const initial = translate(model.initial.u, ['x']);
  const phi: Evaluator = (s) => (s <= b ? initial(s) : -initial(2 * b - s));
  const period = (periodic ? 1 : 2) * (b - a);
  const kinks = breaksOf(model.initial.u, 'x', model.x);
  const ends = [
    a,
    ...kinks,
    b,
    ...(periodic ? [] : [...kinks.map((at) => 2 * b - at).reverse(), a + period]),
  ];
  const steepest = largestValue(model, differentiate(model.initial.u, 'x'));
  const height = largestValue(model, model.initial.u);
  const tables = new Map<number, Table>();

  return (xs, t) => {
    const tau = t - t0;
    // Panels resolve both the weight's peak and φ. Their number is a power of two, so that times share tables.
    const width = Math.min(
      Math.sqrt((2 * nu) / (1 / tau + steepest)),
      (b - a) / 16,
      height / steepest || Infinity,
    );
    const panels = 2 ** Math.ceil(Math.log2(period / width));
    if (!(tau > 0)) return Float64Array.from(xs, (x) => initial(x));
    if (panels > MOST_PANELS) return new Float64Array(xs.length).fill(NaN);
    const table = tables.get(panels) ?? tabulate(phi, ends, period / panels);
    tables.set(panels, table);
    const speed = table.phi.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const reach = speed * tau + Math.sqrt((speed * tau) ** 2 + 4 * CUT * nu * tau);
    return Float64Array.from(xs, (x) => weightedMean(table, period, x, reach, tau, nu));
  };
}

function tabulate(phi: Evaluator, ends: number[], width: number): Table {
  const rows: number[][] = [];
  const integral = (from: number, length: number): number =>
    length * RULE.weights.reduce((sum, weight, k) => sum + weight * phi(from + length * RULE.nodes[k]), 0);
  let total = 0;
  for (let piece = 1; piece < ends.length; piece++) {
    const count = Math.ceil((ends[piece] - ends[piece - 1]) / width);
    const length = (ends[piece] - ends[piece - 1]) / count;
    for (let panel = 0; panel < count; panel++) {
      const from = ends[piece - 1] + panel * length;
      RULE.nodes.forEach((node, k) => {
        const place = from + length * node;
        rows.push([place, length * RULE.weights[k], phi(place), total + integral(from, length * node)]);
      });
      total += integral(from, length);
    }
  }
  const column = (k: number): Float64Array => Float64Array.from(rows, (row) => row[k]);
  return { places: column(0), weights: column(1), phi: column(2), integrals: column(3), total };
}

/** The largest E is subtracted before exponentiating, so that nothing overflows. */
function weightedMean(
  { places, weights, phi, integrals, total }: Table,
  period: number,
  x: number,
  reach: number,
  tau: number,
  nu: number,
): number {
  const n = places.length;
  const indexOf = (s: number): number => {
    const lap = Math.floor((s - places[0]) / period);
    return lap * n + bracketOf(places, s - lap * period);
  };
  const exponent = (index: number): number => {
    const lap = Math.floor(index / n);
    const k = index - lap * n;
    return -(integrals[k] + lap * total + (x - places[k] - lap * period) ** 2 / (2 * tau)) / (2 * nu);
  };
  const [first, last, stride] = [indexOf(x - reach), indexOf(x + reach), RULE.nodes.length];
  // One point a panel finds the peak closely enough, and shows which panels count.
  let top = -Infinity;
  for (let index = first; index <= last; index += stride) top = Math.max(top, exponent(index));
  let [above, below] = [0, 0];
  for (let start = first; start <= last; start += stride) {
    if (exponent(start) < top - 1.5 * CUT) continue;
    for (let index = start; index < start + stride; index++) {
      const k = index - Math.floor(index / n) * n;
      const weight = weights[k] * Math.exp(exponent(index) - top);
      above += weight * phi[k];
      below += weight;
    }
  }
  return above / below;
}
