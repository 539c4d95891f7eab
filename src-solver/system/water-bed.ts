// The bed of typed shallow-water equations, which hold only its slope.
import { add, multiply, name, negate, num, substitute, subtract, ZERO } from '../formula/build.ts';
import { differentiate } from '../formula/differentiate.ts';
import { dependsOn, dependsOnlyOn, type Expr } from '../formula/expr.ts';
import { cancels } from '../formula/identity.ts';
import type { Bracket } from '../problem/bracketed.ts';
import { isPeriodic } from '../problem/conditions.ts';
import { hasStep } from '../problem/jumps.ts';
import type { Model } from '../problem/model.ts';
import { largestValue } from '../problem/survey.ts';
import { areAlike, areClose, ratioOf } from './monomials.ts';
import { directionsOf } from './system.ts';

export const AXES = ['x', 'y'] as const;

/** Takes a term from each residual, and gives them as multiples of g h: for the mass, and the momentum along each axis. */
type InWeights = (terms: Expr[]) => number[];

/** The formula that has these slopes, and the steps of which the equations take a derivative. */
export function bedOf(model: Model, slopes: Expr[], inWeights: InWeights): Expr | undefined {
  const [named] = Object.keys(model.equation.expressions ?? {});
  if (named) return model.expressions[named];
  const axes = directionsOf(model);
  const { residuals, brackets } = model.bracketed();
  const steps = brackets.filter(({ content, by }) => hasStep(model, content, by));
  const fits = (bed: Expr): boolean =>
    axes.every(
      (axis) =>
        !hasSeam(model, bed, axis) && hasStep(model, bed, axis) === steps.some(({ by }) => by === axis),
    );
  if (steps.length > 0) {
    const bed = steppedBed(model, steps, (step) =>
      inWeights(residuals.map((own) => differentiate(own, step.name))),
    );
    return bed && hasSlopes(bed, slopes) && fits(bed) ? bed : undefined;
  }
  const candidates = [
    ...Object.values(model.expressions),
    ...Object.values(model.parameters),
    ...brackets.map(({ content }) => withoutFields(model, content)),
  ].filter((expr) => dependsOnlyOn(expr, 'x', 'y', 't'));
  const plane = axes.map((axis, k) => multiply(slopes[k], name(axis))).reduce(add);
  const isPlane = slopes.every((slope) => !dependsOn(slope, 'x', 'y'));
  return [...candidates.flatMap((expr) => withSlopes(expr, slopes) ?? []), ...(isPlane ? [plane] : [])].find(
    fits,
  );
}

/** A step has no slope to show how it counts. Each derivative of one must be the term g h z_x, or g h z_y, of one bed. */
function steppedBed(
  model: Model,
  steps: Bracket[],
  weightsOf: (step: Bracket) => number[],
): Expr | undefined {
  const beds = steps.map((step) => {
    const data = withoutFields(model, step.content);
    const rest = subtract(step.content, data);
    const isSeparate = cancels(
      subtract(rest, substitute(rest, { x: name('elsewhere'), y: name('elsewhere') })),
    );
    const weights = weightsOf(step);
    const own = ['t', ...AXES].indexOf(step.by);
    const isAlone =
      own > 0 && weights.every((weight, k) => (k === own ? Math.abs(weight) > 0 : weight === 0));
    return isSeparate && isAlone ? scaled(weights[own], data) : undefined;
  });
  const [bed] = beds;
  const isOnce = new Set(steps.map(({ by }) => by)).size === steps.length;
  return bed && isOnce && beds.every((other) => other && areAlike(other, bed)) ? bed : undefined;
}

function withoutFields({ fields }: Model, expr: Expr): Expr {
  return substitute(expr, Object.fromEntries(fields.map((field) => [field, ZERO])));
}

function scaled(factor: number, expr: Expr): Expr {
  return multiply(num(areClose(Math.abs(factor), 1) ? Math.sign(factor) : factor), expr);
}

function hasSlopes(bed: Expr, slopes: Expr[]): boolean {
  return slopes.every((slope, k) => areAlike(differentiate(bed, AXES[k]), slope));
}

/** The multiple of a formula that has these slopes. */
function withSlopes(expr: Expr, slopes: Expr[]): Expr | undefined {
  const own = slopes.map((_, k) => differentiate(expr, AXES[k]));
  const ratio = own.map((slope, k) => ratioOf(slopes[k], slope)).find(Boolean);
  const isAlike = ratio && own.every((slope, k) => areAlike(scaled(ratio, slope), slopes[k]));
  return isAlike ? scaled(ratio, expr) : undefined;
}

/** Whether the bed has a step where the two ends of a periodic direction meet. */
export function hasSeam(model: Model, bed: Expr, axis: 'x' | 'y'): boolean {
  if (!isPeriodic(model, axis)) return false;
  const [first, last] = (model[axis] ?? []).map((place) => substitute(bed, { [axis]: num(place) }));
  return largestValue(model, add(last, negate(first))) > 1e-8 * largestValue(model, bed);
}
