// Puts a claimed exact solution into the equations and the conditions, with symbolic derivatives.
import { breaksOf } from '../formula/breaks.ts';
import { add, call, multiply, name, num, substitute, subtract, ZERO } from '../formula/build.ts';
import { childrenOf, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { print } from '../formula/print.ts';
import { perObject } from '../grid/nodes.ts';
import { typedName } from '../problem/complex-names.ts';
import { directionAcross, partsOn, sidesOf, withNormal } from '../problem/conditions.ts';
import type { Boundary, BoundaryPart, Model } from '../problem/model.ts';
import { largestValue, survey, type Sighting } from '../problem/survey.ts';
import type { Side } from '../region/kinds.ts';
import { boxOf } from '../region/plane.ts';
import { outline } from '../region/region.ts';
import { boundaryPoints } from '../exact/boundary-points.ts';
import { onExact } from '../exact/insert-exact.ts';
import { lawsOf } from './laws.ts';
import { admitsShocks } from './shocks.ts';
import { waterOf } from './water.ts';

export interface Finding {
  /** The part of the problem that was tested. */
  key: string;
  what: string;
  /** The largest absolute residual, and where it is. */
  residual: number;
  at: Sighting['point'];
  consistent: boolean;
}

/** An equation must hold to this share of its largest term. */
const EQUATION_TOLERANCE = 1e-7;
/** A condition is held less strictly, so that a soliton's far tail may stand for zero. */
const CONDITION_TOLERANCE = 1e-5;

type Exact = Record<string, Expr>;

/** Each test of the exact solution, the equations' at `count` points. There are none unless every field has a formula. */
export function findingsOf(model: Model, count: number): Finding[] {
  const { exact } = model;
  if (!exact || model.fields.some((field) => !exact[field])) return [];
  const tests = [inEquations, acrossJumps, atTheStart, onTheBoundary];
  const findings = tests.flatMap((test) => test(model, exact, count));
  return model.complex.length > 0 ? worseOfParts(findings) : findings;
}

/** The two parts of a complex statement make one finding. */
function worseOfParts(findings: Finding[]): Finding[] {
  const kept = new Map<string, Finding>();
  for (const own of findings) {
    const statement = `${own.key} ${own.what}`;
    const other = kept.get(statement) ?? own;
    const isWorse = own.consistent === other.consistent ? own.residual > other.residual : other.consistent;
    kept.set(statement, isWorse ? own : other);
  }
  return [...kept.values()];
}

function finding(key: string, what: string, sightings: Sighting[], allowed: number): Finding[] {
  // 0/0 is passed over: friction is undefined on dry land.
  const defined = sightings.filter(({ value }) => !Number.isNaN(value));
  if (sightings.length === 0) return [];
  const { value, point } = defined.reduce(
    (a, b) => (Math.abs(b.value) > Math.abs(a.value) ? b : a),
    defined[0] ?? sightings[0],
  );
  return [{ key, what, residual: Math.abs(value), at: point, consistent: Math.abs(value) <= allowed }];
}

/** The sum of the sizes of a formula's terms: what its value is small or large against. */
function magnitude(expr: Expr): Expr {
  const isSum =
    expr.kind === 'negate' || (expr.kind === 'binary' && (expr.operator === '+' || expr.operator === '-'));
  if (isSum) return childrenOf(expr).map(magnitude).reduce(add);
  return expr.kind === 'binary' && expr.operator === '*'
    ? expr.args.map(magnitude).reduce(multiply)
    : call('abs', expr);
}

function inEquations(model: Model, exact: Exact, count: number): Finding[] {
  const keys = [...new Set(model.equationKeys)];
  return keys.flatMap((key, i) => {
    // A complex equation is judged by its modulus, as one of its parts may be all rounding.
    const parts = model.residuals.filter((_, k) => model.equationKeys[k] === key);
    const residual = parts.length > 1 ? call('hypot', ...parts) : parts[0];
    const [defect, size] = [residual, parts.map(magnitude).reduce(add)].map((expr) =>
      survey(model, onExact(model, expr, exact), undefined, count),
    );
    const largest = Math.max(0, ...size.map(({ value }) => value).filter(Number.isFinite));
    const what = keys.length > 1 ? `equation ${i + 1}` : 'the equation';
    return finding(model.problem.equations ? key : 'equation', what, defect, EQUATION_TOLERANCE * largest);
  });
}

/** Derivatives do not see a jump. A shock must move at the Rankine–Hugoniot speed, and other equations have none. */
function acrossJumps(model: Model, exact: Exact): Finding[] {
  if (!model.t || model.y) return [];
  const [[start, end], gap] = [model.t, 1e-12 * (model.x[1] - model.x[0])];
  const laws = admitsShocks(model) ? (lawsOf(model) ?? []) : [];
  const jumpsAt = (t: number): number[] =>
    Object.values(exact).flatMap((expr) => breaksOf(substitute(expr, { t: num(t) }), 'x', model.x));
  const jumps = [0.137, 0.462, 0.918].flatMap((share) => {
    const [t, dt] = [start + share * (end - start), 1e-5 * (end - start)];
    const neighbours = [jumpsAt(t - dt), jumpsAt(t + dt)];
    return jumpsAt(t).map((x) => {
      const [earlier, later] = neighbours.map((places) =>
        places.reduce((a, b) => (Math.abs(b - x) < Math.abs(a - x) ? b : a), Infinity),
      );
      return { x, t, speed: (later - earlier) / (2 * dt) };
    });
  });
  const continuous = model.problem.equations || laws.length > 0 ? [] : model.fields;
  const tested = [
    ...laws.map(({ density, flux }) => ({
      law: [density, flux[0]],
      what: `the jump condition for ${print(density)}`,
    })),
    ...continuous.map((field) => ({ law: [ZERO, name(field)], what: `the continuity of ${field}` })),
  ];
  return tested.flatMap(({ law, what }) => {
    const [density, flux] = law.map((expr) => onExact(model, expr, exact));
    const [ofDensity, ofFlux] = [density, flux].map((expr) => interpret(expr, ['x', 't']));
    const sightings = jumps.map(({ x, t, speed }) => ({
      point: { x, t },
      value:
        ofFlux(x + gap, t) - ofFlux(x - gap, t) - speed * (ofDensity(x + gap, t) - ofDensity(x - gap, t)),
    }));
    return finding('exact', what, sightings, CONDITION_TOLERANCE * largestValue(model, flux));
  });
}

const fieldSizes = perObject((model: Model) =>
  Object.values(model.exact ?? {}).map((expr) => largestValue(model, expr)),
);

function conditionAllowance(model: Model, exact: Exact, residual: Expr): number {
  const sizes = [
    largestValue(model, onExact(model, magnitude(residual), exact), undefined, 32),
    ...fieldSizes(model),
  ];
  return CONDITION_TOLERANCE * Math.max(...sizes.filter(Number.isFinite));
}

function atTheStart(model: Model, exact: Exact): Finding[] {
  return Object.keys(model.t ? model.initial : {}).flatMap((field) => {
    const typed = typedName(model, field);
    if (model.problem.initial?.[typed] === undefined) return [];
    const residual = subtract(name(field), model.initial[field]);
    const defect = substitute(onExact(model, residual, exact), { t: num(model.t?.[0] ?? 0) });
    return finding(
      `initial.${typed}`,
      `the initial value of ${typed}`,
      survey(model, defect),
      conditionAllowance(model, exact, residual),
    );
  });
}

function onTheBoundary(model: Model, exact: Exact): Finding[] {
  if (model.region) return onTheBorder(model, exact);
  return sidesOf(model).flatMap((side) =>
    partsOn(model, side).flatMap((part) =>
      sideResiduals(model, exact, side, part).flatMap(({ key, what, residual }) => {
        const defect = onExact(model, residual, exact);
        const sightings = extentsOf(model, side, part).flatMap((extent) => survey(extent, defect, side, 64));
        return finding(key, what, sightings, conditionAllowance(model, exact, residual));
      }),
    ),
  );
}

/** Rectangles that each have one stretch of a part as their side. */
function extentsOf(model: Model, side: Side, part: Boundary | BoundaryPart): Model[] {
  if (!('stretches' in part)) return [model];
  const along = directionAcross(side) === 'x' ? 'y' : 'x';
  return part.stretches.map((ends) => ({ ...model, [along]: boxOf(ends)[along] }));
}

function onTheBorder(model: Model, exact: Exact): Finding[] {
  const [first, last] = model.t ?? [0, 0];
  return partsOn(model, 'left').flatMap((part: Boundary | BoundaryPart) => {
    if (part.conditions.length === 0) return [];
    const paths = 'stretches' in part ? part.stretches : outline(model).map((loop) => [...loop, loop[0]]);
    const points = boundaryPoints(model, paths);
    return part.conditions.flatMap(({ key, residual }) => {
      const defect = interpret(
        onExact(model, withNormal(residual, model.fields, [name('nx'), name('ny')]), exact),
        ['x', 'y', 't', 'nx', 'ny'],
      );
      const sightings = points.map(({ point: [x, y], normal }, k) => {
        const t = first + (last - first) * ((k + 0.5) / points.length);
        return { point: { x, y, ...(model.t && { t }) }, value: defect(x, y, t, ...normal) };
      });
      return finding(
        key,
        'the boundary condition',
        sightings,
        conditionAllowance(model, exact, withNormal(residual, model.fields, [num(1), num(1)])),
      );
    });
  });
}

function sideResiduals(
  model: Model,
  exact: Exact,
  side: Side,
  { key, kind, conditions }: Boundary,
): { key: string; what: string; residual: Expr }[] {
  const across = directionAcross(side);
  const water = kind === 'wall' && waterOf(model);
  if (water) {
    const flow = name(water.fields[across === 'x' ? 1 : 2]);
    const residual = water.hasDischarges ? flow : multiply(name(water.fields[0]), flow);
    return [{ key, what: `the ${side} wall`, residual }];
  }
  if (kind === 'periodic' && (side === 'left' || side === 'bottom')) {
    const opposite = (field: string): Expr =>
      substitute(exact[field], { [across]: num(model[across]?.[1] ?? 0) });
    return model.fields.map((field) => ({
      key,
      what: `the periodicity of ${typedName(model, field)} in ${across}`,
      residual: subtract(name(field), opposite(field)),
    }));
  }
  const keys = [...new Set(conditions.map((condition) => condition.key))];
  const numbers = conditions.map(
    (condition, i) => 1 + (model.complex.length ? keys.indexOf(condition.key) : i),
  );
  return conditions.map((condition, i) => ({
    key: condition.key,
    what:
      Math.max(...numbers) > 1 ? `condition ${numbers[i]} at the ${side}` : `the condition at the ${side}`,
    residual: condition.residual,
  }));
}
