// The parts of a side: where each holds, and how they share the side between them.
import { branchesOf } from '../formula/breaks.ts';
import { callNative, conditional, name, ONE, ZERO } from '../formula/build.ts';
import type { Expr, Native } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import type { Point } from '../grid/grid.ts';
import { InputError } from '../numerics/errors.ts';
import { borderOf, givenBox, withoutTheta } from '../region/border.ts';
import type { Side } from '../region/kinds.ts';
import { slackIn } from '../region/membership.ts';
import { edgeTest, holeFinder } from '../region/nearest.ts';
import { changeFinder, cutPiece, OFF_CENTRE, piecesOf, pointOn, type BorderPiece } from '../region/pieces.ts';
import { grainOf, showPoint, sizeOf, type Test } from '../region/plane.ts';
import { isSmooth } from '../region/region.ts';
import type { Boundary } from './model.ts';
import type { Extent } from './places.ts';
import type { BoundaryWord, PartInput, Problem, SideInput } from './problem.ts';
import { BOUNDARY_WORDS } from './schema.ts';
import type { Scope } from './scope.ts';
import { settledOnBoundary } from './settled.ts';
import { sameWord } from './spelling.ts';

/** The sides in the order of a rectangle's edges. */
export const EDGE_SIDES: Side[] = ['bottom', 'right', 'top', 'left'];

/** Conditions with the place at which they hold, unless an earlier claim holds there. */
export interface Claim extends Boundary {
  where: Expr;
}

/** All the conditions that a side's list spells out, in its parts too. */
export function writtenConditions(side: SideInput | undefined): string[] {
  if (!Array.isArray(side)) return [];
  return side.flatMap((item) => (typeof item === 'string' ? item : writtenConditions(item.conditions)));
}

/** What the problem states at the key of a side or a part. A side's is its word or its plain conditions. */
export function writtenPart({ boundary }: Problem, key: string): PartInput {
  const [, side, index] = /^boundary\.(\w+)(?:\[(\d+)\])?$/.exec(key) ?? [];
  const input = typeof boundary === 'object' ? boundary[side as Side] : boundary;
  if (!Array.isArray(input)) return { conditions: input ?? [] };
  if (index) return input[Number(index)] as PartInput;
  const plain = input.filter((item) => typeof item === 'string');
  return { conditions: (plain.length < input.length && wordIn(plain)) || plain };
}

/** Beside parts, a word may stand for the rest of the side. */
export function wordIn(plain: string[]): BoundaryWord | undefined {
  return plain.length === 1 ? (sameWord(plain[0], BOUNDARY_WORDS) as BoundaryWord | undefined) : undefined;
}

/** The condition in x and y that picks a part out. */
export function readPlace(
  part: Omit<PartInput, 'conditions'>,
  key: string,
  scope: Scope,
  extent: Extent,
): Expr {
  const { where, edges, hole } = part;
  if (where === undefined && !edges && !hole)
    throw new InputError(key, 'Say on which part these conditions hold, with "where", "edges" or "hole".');
  const place = where === undefined ? ONE : readWhere(where, `${key}.where`, scope, extent);
  if (!edges && !hole) return place;
  return conditional(asFormula(rimTest(part, key, extent), key), place, ZERO);
}

function readWhere(text: string, key: string, scope: Scope, extent: Extent): Expr {
  const angle = scope.vocabulary.variables.filter((variable) => variable === 'theta');
  const where = withoutTheta(scope.formula(text, key, ['x', 'y', ...angle]));
  if (isSmooth(where) && where.kind !== 'number')
    throw new InputError(key, 'Write a condition, such as x < 0.');
  return extent.y ? settledOnBoundary(where, extent) : where;
}

function rimTest({ edges, hole = 0 }: Omit<PartInput, 'conditions'>, key: string, extent: Extent): Test {
  const { region } = extent;
  const count = region?.holes.length ?? 0;
  if (hole > count) {
    const holes = count === 0 ? 'the domain has no "holes"' : `the region has ${count}`;
    throw new InputError(`${key}.hole`, `There is no hole ${hole}: ${holes}.`);
  }
  const shape = hole ? region?.holes[hole - 1] : region;
  if (!region || (edges && shape?.kind !== 'polygon')) {
    const advice = region ? 'Pick a part of a curve with "where".' : 'Name the side, such as "left".';
    throw new InputError(`${key}.edges`, `Only a polygon has numbered edges. ${advice}`);
  }
  const holeAt = holeFinder({ ...extent, region });
  if (!edges || shape?.kind !== 'polygon') return (x, y) => holeAt(x, y) === hole;
  const { written } = shape;
  const stray = edges.findIndex((edge) => edge > written.length);
  if (stray >= 0) {
    throw new InputError(
      `${key}.edges[${stray}]`,
      `There is no edge ${edges[stray]}: the polygon has ${written.length}. Edge 1 runs from its first corner to the second.`,
    );
  }
  const fromZero = edges.map((edge) => edge - 1);
  const isOnEdges = edgeTest(written, fromZero, 16 * grainOf(givenBox(extent)));
  return (x, y) => holeAt(x, y) === hole && isOnEdges(x, y);
}

function asFormula(test: Test, label: string): Expr {
  const flat: Native = { evaluate: () => 0, derivative: () => flat };
  const native: Native = {
    evaluate: (x, y) => Number(test(x, y)),
    derivative: () => flat,
    bounds: () => [0, 1],
  };
  return callNative(`on′${label.replace(/\W+/g, '′')}`, native, [name('x'), name('y')]);
}

/** A path along which one claim applies, or none. */
interface Stretch {
  claim?: Claim;
  points: Point[];
}

/**
 * Shares a side, or without one a region's whole boundary, among the claims. Those that apply somewhere are added
 * to `used`. If just one does, the side is of its kind and has no parts.
 */
export function shareOut(
  claims: Claim[],
  key: string,
  extent: Extent,
  used: Set<string>,
  side?: Side,
): Boundary {
  const stretches = stretchesOf(claims, extent, side);
  const applying = claims.filter((claim) => stretches.some((stretch) => stretch.claim === claim));
  for (const claim of applying) used.add(claim.key);
  const bare = stretches.find(({ claim }) => !claim);
  if (bare && applying.length > 0) throw uncovered(bare.points, key, extent, side);
  if (applying.length < 2) {
    const [{ key: own = key, kind = 'none', conditions = [] } = {}] = applying;
    return { key: own, kind, conditions };
  }
  const parts = applying.map((claim, k) => ({
    ...claim,
    // So a single point between two parts, such as x = 0 between x < 0 and x > 0, has a condition too.
    where: k === applying.length - 1 ? ONE : claim.where,
    stretches: stretches.filter((stretch) => stretch.claim === claim).map(({ points }) => points),
  }));
  return { key, kind: 'parts', conditions: [], parts };
}

function stretchesOf(claims: Claim[], extent: Extent, side?: Side): Stretch[] {
  const tests = claims.map(({ where }) => interpret(where, ['x', 'y']));
  const claimAt = (point: Point): Claim | undefined => claims.find((_, k) => tests[k](...point));
  if (!extent.y) return [{ claim: claimAt([extent.x[side === 'left' ? 0 : 1], 0]), points: [] }];

  const { loops, box } = borderOf(extent);
  const shortest = 8 * slackIn(box);
  const finders = claims
    .flatMap(({ where }) => branchesOf(where))
    .map((branch) => changeFinder(branch, shortest));
  const cut = (piece: BorderPiece): BorderPiece[] =>
    cutPiece(
      piece,
      finders.flatMap((find) => find(piece)),
      shortest,
    );
  const chains = side ? [[piecesOf(loops[0])[EDGE_SIDES.indexOf(side)]]] : loops.map(piecesOf);
  return chains.flatMap((chain) => {
    const stretches: Stretch[] = [];
    for (const piece of chain.flatMap(cut)) {
      const claim = claimAt(pointOn(piece, OFF_CENTRE));
      const last = stretches.at(-1);
      if (last && last.claim === claim)
        last.points = side ? [last.points[0], piece.to] : [...last.points, piece.to];
      else stretches.push({ claim, points: [piece.from, piece.to] });
    }
    const [first, last] = [stretches[0], stretches[stretches.length - 1]];
    if (side || first === last || first.claim !== last.claim) return stretches;
    last.points.push(...first.points.slice(1));
    return stretches.slice(1);
  });
}

function uncovered(points: Point[], key: string, extent: Extent, side?: Side): InputError {
  const size = sizeOf(givenBox(extent));
  const [from, to] = [points[0], points[points.length - 1]].map((point) => showPoint(point, size));
  const { region } = extent;
  const hole = region ? holeFinder({ ...extent, region })(...points[points.length >> 1]) : 0;
  const whole = side
    ? `The ${side} side`
    : hole
      ? `Hole ${hole}`
      : region?.holes.length
        ? 'The outline'
        : 'The boundary';
  return new InputError(
    key,
    `${whole} has no condition${from === to ? '' : ` from ${from} to ${to}`}. ` +
      'Give that part one, or add a plain condition to the list, which then holds on all the rest.',
  );
}
