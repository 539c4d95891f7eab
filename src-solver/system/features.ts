// Where a problem's data jump, have a kink or a narrow pulse. Every route lays its grid and its steps out from this.
import { bounder } from '../formula/bounds.ts';
import { breaksOf, distinct, knotsOf, MOST_BREAKS, spacingIn } from '../formula/breaks.ts';
import { num, substitute } from '../formula/build.ts';
import type { Variable } from '../formula/derivatives.ts';
import { childrenOf, dependsOn, dependsOnlyOn, type Expr } from '../formula/expr.ts';
import { withArguments } from '../formula/nonlocal.ts';
import { gradedTowards, pulsesOf } from '../formula/pulses.ts';
import { perObject } from '../grid/nodes.ts';
import { cutAt, lengthOf, within, type Interval } from '../numerics/interval.ts';
import { rangeOf } from '../numerics/vectors.ts';
import {
  directionAcross,
  inwardSign,
  partsOn,
  residualsOf,
  sidesOf,
  withNormal,
} from '../problem/conditions.ts';
import type { Model } from '../problem/model.ts';
import { brief } from '../problem/spelling.ts';

export interface Features {
  breaks: number[];
  pulses: Interval[];
}

const VARIABLES = ['x', 'y', 't'] as const;
/** More knots than this are taken for the samples of a smooth curve. In time, each knot costs only a step. */
const MOST_KNOTS = { x: 48, y: 48, t: 10_000 };

/** The conditions of each side, with its coordinate written in. A region's boundary stands for all four sides. */
export const boundaryFormulas = perObject((model: Model): Expr[] =>
  sidesOf(model).flatMap((side) => {
    const across = directionAcross(side);
    const place = num(model[across]?.[Number(inwardSign(side) < 0)] ?? 0);
    return partsOn(model, side)
      .flatMap((part) => residualsOf(model, part))
      .map((residual) => withNormal(residual, model.fields, side))
      .map((residual) => (model.region ? residual : substitute(residual, { [across]: place })));
  }),
);

/** The equation's coefficients are among them, as a step in the bed is in no formula for its slope. */
function sourceFormulas(model: Model): Expr[] {
  const coefficients = Object.keys(model.equation.expressions ?? {}).map((name) => model.expressions[name]);
  return withArguments([...model.residuals, ...coefficients, ...boundaryFormulas(model)]);
}

export function featuresIn(model: Model, exprs: Expr[]): Record<Variable, Features> {
  const breaksAlong = (variable: Variable): number[] => {
    const interval = model[variable];
    if (!interval) return [];
    const knots = knotsOf(exprs, variable, interval);
    return distinct(
      [...breaksOf(exprs, variable, interval), ...(knots.length <= MOST_KNOTS[variable] ? knots : [])],
      interval,
    );
  };
  const breaks = new Map(VARIABLES.map((variable) => [variable, breaksAlong(variable)]));
  const along = (variable: Variable): Features => ({
    breaks: breaks.get(variable) ?? [],
    pulses: model[variable] ? pulsesOf(exprs, variable, model, breaks) : [],
  });
  return { x: along('x'), y: along('y'), t: along('t') };
}

export const initialFeatures = perObject((model: Model) => featuresIn(model, Object.values(model.initial)));

/** Those of the coefficients, the sources and the boundary data. */
export const sourceFeatures = perObject((model: Model) => featuresIn(model, sourceFormulas(model)));

/** The interval of a variable, cut at the breaks of the sources and graded towards their pulses. */
export function sourceParts(model: Model, variable: Variable): Interval[] {
  const { breaks, pulses } = sourceFeatures(model)[variable];
  return cutAt(model[variable] ?? [0, 0], breaks).flatMap((part) => gradedTowards(part, pulses));
}

/** The narrowest pulse of the data along a variable, or else the whole interval. */
export const narrowestFeature = (model: Model, variable: Variable): Interval =>
  narrowestFeatures(model)[VARIABLES.indexOf(variable)];

const narrowestFeatures = perObject((model: Model) =>
  VARIABLES.map((variable) => {
    const interval = model[variable] ?? [0, 0];
    const data = dataIn([...Object.values(model.initial), ...sourceFormulas(model)]);
    const features = [initialFeatures(model)[variable], sourceFeatures(model)[variable]];
    const breaks = distinct(
      features.flatMap((own) => own.breaks),
      interval,
    );
    if (breaks.length > MOST_BREAKS / 3) return [breaks[0], breaks[0] + spacingIn(interval)] as Interval;
    const byWidth = (a: Interval, b: Interval): number => lengthOf(a) - lengthOf(b);
    // The middle of abs(x − c) < w is a break at which nothing changes.
    const edges = breaks.filter((point) => data.some((expr) => changesAt(model, expr, variable, point)));
    const box = cutAt(interval, edges)
      .slice(1, -1)
      .sort(byWidth)
      .find((part) => data.some((expr) => standsOut(model, expr, variable, part)));
    return [box ?? interval, ...features.flatMap(({ pulses }) => pulses)].sort(byWidth)[0];
  }),
);

/** Bounds on a formula at one value of a variable, over the whole range of the others. */
function boundsAt(model: Model, expr: Expr, variable: Variable, point: number): Interval {
  const box = VARIABLES.map((name): Interval =>
    name === variable ? [point, point] : (model[name] ?? [0, 0]),
  );
  return bounderOf(expr)(...box);
}

const bounderOf = perObject((expr: Expr) => bounder(expr, [...VARIABLES]));

function changesAt(model: Model, expr: Expr, variable: Variable, point: number): boolean {
  const near = spacingIn(model[variable] ?? [0, 0]);
  const [before, after] = [-near, 2 * near].map((step) => boundsAt(model, expr, variable, point + step));
  return before[0] !== after[0] || before[1] !== after[1];
}

/** Whether a formula rises above, or falls below, what it is on both sides of a stretch between two breaks. */
function standsOut(model: Model, expr: Expr, variable: Variable, part: Interval): boolean {
  if (!dependsOn(expr, variable)) return false;
  const [before, inside, after] = [-1, 0.5, 2].map((fraction) =>
    boundsAt(model, expr, variable, within(part, fraction)),
  );
  const noticeable = 1e-3 * lengthOf(rangeOf([...before, ...inside, ...after]));
  return [0, 1].some((end) => {
    const [low, high] = rangeOf([before[end], after[end]]);
    return inside[end] < low - noticeable || inside[end] > high + noticeable;
  });
}

/** A sentence on the first feature of the data that is narrower than the given width along its variable. */
export function featureBelow(model: Model, widths: Partial<Record<Variable, number>>): string | undefined {
  const variable = VARIABLES.find(
    (name) => model[name] && lengthOf(narrowestFeature(model, name)) < (widths[name] ?? 0),
  );
  if (!variable) return undefined;
  const feature = narrowestFeature(model, variable);
  const place = `${variable} = ${brief(within(feature, 0.5))}`;
  if (lengthOf(feature) <= 2 * spacingIn(model[variable] ?? [0, 0]))
    return `From ${place} on, the data have features that are too many or too narrow to follow, so the result may be far off. Replace them by their average, or solve on a smaller domain.`;
  return `The data have a feature at ${place} that is too narrow for the ${variable === 't' ? 'steps' : 'grid'} (about ${brief(lengthOf(feature), 1)} wide), so the result may be far off. Widen it, or solve on a smaller domain around it.`;
}

/** The largest parts of some formulas that name no field: their coefficients and sources. */
export function dataIn(exprs: Expr[]): Expr[] {
  const seen = new Set<Expr>();
  const search = (node: Expr): Expr[] => {
    if (seen.has(node)) return [];
    seen.add(node);
    return dependsOnlyOn(node, 'x', 'y', 't') ? [node] : childrenOf(node).flatMap(search);
  };
  return exprs.flatMap(search);
}
