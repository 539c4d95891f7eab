import { branchesOf, breaksOf } from '../../formula/breaks.ts';
import { num, rebuild, substitute, subtract, ZERO } from '../../formula/build.ts';
import { compile } from '../../formula/compile.ts';
import { constantOf, dependsOn, dependsOnlyOn, isZero, type Expr } from '../../formula/expr.ts';
import { parse } from '../../formula/parse.ts';
import { print } from '../../formula/print.ts';
import { scattered, within, type Interval } from '../../numerics/interval.ts';
import { isPeriodic, partChanges, partsOn } from '../../problem/conditions.ts';
import { surrounding } from '../../region/border.ts';
import { Implicit } from '../../region/implicit.ts';
import type { Side } from '../../region/kinds.ts';
import { cutBoundary, cutBoundaryAt } from '../../region/mesh/cut.ts';
import { closeInOn, cutAtTangents, cutInside, markJunctions } from '../../region/mesh/follow.ts';
import type { Mesh } from '../../region/mesh/mesh.ts';
import { improveShapes } from '../../region/mesh/refine.ts';
import { triangulate } from '../../region/mesh/triangulate.ts';
import type { Box } from '../../region/plane.ts';
import { invasionWidth } from '../../system/invasion.ts';
import type { RegionProblem } from './problem.ts';
import { exposeOnBoundary, exposeSpikes, smoothPulses } from './spikes.ts';

/** The longest side of the first mesh, as a share of the region's box. */
const LONGEST = 0.4;
/**
 * A front that runs into an unstable state is led by its tail, where the field is too small for any estimate to ask for
 * a finer mesh. So no side is longer than this many widths of the front, unless that is below a share of the box.
 */
const [IN_FRONTS, SHORTEST] = [5.5, 0.03];
/** More straight lines than this are not followed one by one. */
const MOST_LINES = 100;
/** The times at which a source that changes is searched for spikes. */
const LOOKS_IN_TIME = 12;

/** The conditions in x and y at whose change a formula may jump or have a kink. */
function branchesInPlane(expr: Expr, withComparisons = true): Expr[] {
  return branchesOf(expr, withComparisons)
    .flatMap(byFactors)
    .filter((branch) => dependsOnlyOn(branch, 'x', 'y'));
}

/** The sign of a product changes along lines that cross, as x·y > 0 does, so each factor is followed by itself. */
function byFactors(branch: Expr): Expr[] {
  if (branch.kind !== 'binary' || !branch.args.some(isZero)) return [branch];
  const factorsOf = (expr: Expr): Expr[] => {
    if (expr.kind === 'negate') return factorsOf(expr.args[0]);
    return expr.kind === 'binary' && expr.operator === '*' ? expr.args.flatMap(factorsOf) : [expr];
  };
  const factors = branch.args.flatMap(factorsOf).filter((factor) => constantOf(factor) === undefined);
  return factors.length > 1 ? factors.map((factor) => rebuild(branch, [factor, ZERO])) : [branch];
}

/** A condition in one variable changes along straight lines, which are found however close together they lie. */
function asStraightLines(branch: Expr, box: Box): Expr[] {
  const variable = (['x', 'y'] as const).find((own) => dependsOnlyOn(branch, own));
  const breaks = variable && breaksOf(branch, variable, box[variable]);
  if (!breaks || breaks.length > MOST_LINES) return [branch];
  return breaks.map((place) => substitute(parse(`${variable} < place`), { place: num(place) }));
}

/** A coarse mesh that sees the problem's data, and follows their jumps. */
export function firstMesh(
  problem: RegionProblem,
  followsJumps = true,
): { mesh: Mesh; followsJumps: boolean } {
  const { border, conditions, formulas, size, system } = problem;
  const { model } = system;
  const mesh = triangulate(border);
  if (!model.region) joinPeriodicSides(mesh, problem);
  const longest = Math.min(
    LONGEST * size,
    Math.max(SHORTEST * size, IN_FRONTS * (invasionWidth(problem.analysis) ?? size)),
  );
  improveShapes(mesh, longest);

  const cutWhere = (changes: Expr[], applies: (side: Side) => boolean): void => {
    for (const holds of changes.map((change) => compile(change, ['x', 'y']))) {
      cutBoundary(
        mesh,
        (x, y) => holds(x, y) !== 0,
        ({ side }) => side !== undefined && applies(side),
      );
    }
  };
  // Where an arc runs into a straight side, the curvature jumps without a corner.
  for (const shape of model.region ? [model.region, ...model.region.holes] : [])
    if (shape.kind === 'inside') cutWhere(branchesInPlane(shape.test, false), () => true);
  for (const point of partChanges(model)) cutBoundaryAt(mesh, point);
  for (const [part, stated] of conditions.stated) {
    const changes = stated.flatMap(({ residual }) => branchesInPlane(residual));
    cutWhere(changes, (side) => partsOn(model, side).includes(part));
  }
  const times = model.t ? scattered(LOOKS_IN_TIME).map((share) => within(model.t as Interval, share)) : [];
  const frozen = (terms: Expr[]): Expr[] =>
    [...new Set(terms)]
      .filter((term) => dependsOn(term, 'x', 'y'))
      .flatMap((term) => (dependsOn(term, 't') ? times.map((t) => substitute(term, { t: num(t) })) : term));
  for (const formula of frozen([...problem.data, ...problem.pulses])) exposeSpikes(mesh, formula);
  for (const [part, stated] of conditions.stated) {
    for (const formula of frozen(smoothPulses(stated.map(({ residual }) => residual))))
      exposeOnBoundary(mesh, formula, (side) => partsOn(model, side).includes(part));
  }
  const lines = new Map(
    formulas
      .flatMap((formula) => branchesInPlane(formula))
      .flatMap((line) => asStraightLines(line, border.box))
      .map((line) => [print(line), line]),
  );
  const shapeOf = (line: Expr): Implicit => new Implicit(line, surrounding(border.box));
  if (!followsJumps) {
    // Without the cuts, refinement closes in on the jumps, more slowly.
    for (const line of lines.values()) closeInOn(mesh, shapeOf(line));
    return { mesh, followsJumps };
  }
  for (const line of lines.values()) {
    if (line.kind === 'binary') cutAtTangents(mesh, compile(subtract(...line.args), ['x', 'y']));
    if (!cutInside(mesh, shapeOf(line))) return firstMesh(problem, false);
  }
  markJunctions(mesh);
  improveShapes(mesh, longest);
  return mesh.isUpright ? { mesh, followsJumps } : firstMesh(problem, false);
}

function joinPeriodicSides(mesh: Mesh, { system: { model } }: RegionProblem): void {
  for (const [direction, ...sides] of [
    ['x', 'left', 'right'],
    ['y', 'bottom', 'top'],
  ] as const) {
    const [one, other] = sides.map((side) => mesh.segments.find((segment) => segment?.side === side));
    if (!one || !other || !isPeriodic(model, direction)) continue;
    [one.partner, other.partner] = [other, one];
    mesh.corners.clear();
  }
}
