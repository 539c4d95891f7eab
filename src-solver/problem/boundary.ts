import { conditional, negate, ONE, substitute, subtract, ZERO } from '../formula/build.ts';
import { partsOf } from '../formula/complex.ts';
import { differentiate } from '../formula/differentiate.ts';
import { constantOf, dependsOn, isZero, namesIn, type Expr } from '../formula/expr.ts';
import { InputError } from '../numerics/errors.ts';
import type { Side } from '../region/kinds.ts';
import { typedFields } from './complex-names.ts';
import { withNormal } from './conditions.ts';
import type { Boundary, Condition, Model } from './model.ts';
import { EDGE_SIDES, readPlace, shareOut, wordIn, type Claim } from './parts.ts';
import { statementsIn, type Extent, type Statement } from './places.ts';
import type { BoundaryWord, PartInput, Problem, SideInput } from './problem.ts';
import { SIDES } from './schema.ts';
import type { Scope } from './scope.ts';

const OPPOSITE: Record<Side, Side> = { left: 'right', right: 'left', bottom: 'top', top: 'bottom' };

interface Context {
  problem: Problem;
  scope: Scope;
  extent: Extent;
}

/** A claim whose conditions may each name a side of their own. */
type Written = Omit<Claim, 'conditions'> & { conditions: (Condition & { side?: Side })[] };

export function readBoundary(problem: Problem, scope: Scope, extent: Extent): Model['boundary'] {
  const context = { problem, scope, extent };
  const sides = SIDES.slice(0, scope.vocabulary.variables.includes('y') ? 4 : 2);
  const given = problem.boundary === 'periodic' ? { all: problem.boundary } : (problem.boundary ?? {});
  const { region } = extent;
  // A rectangle with holes keeps the names of its sides.
  const hasSides = !region || Object.keys(problem.domain.region ?? {}).join() === 'holes';
  const stray = SIDES.find((side) => given[side] && !(hasSides && sides.includes(side)));
  if (stray) {
    const advice = region
      ? 'A region has one boundary. Give its conditions under "all", where "edges", "hole" or "where" can pick out a part.'
      : 'An interval has only a left and a right end.';
    throw new InputError(`boundary.${stray}`, advice);
  }
  const allKey = problem.boundary === 'periodic' ? 'boundary' : 'boundary.all';
  const all = given.all ? readSide(given.all, allKey, context) : [];
  const own = sides.map((side) =>
    given[side] ? readSide(given[side], `boundary.${side}`, context, side) : [],
  );

  const used = new Set<string>();
  const whole = region && onRegion(own, all, context, used);
  const boundary = Object.fromEntries(
    sides.map((side, k) => {
      const key = given[side] || !given.all ? `boundary.${side}` : allKey;
      return [side, whole ?? onSide([...own[k], ...all], key, side, context, used)];
    }),
  );
  const idle = [...own.flat(), ...all].find(({ key }) => key.endsWith(']') && !used.has(key));
  if (idle) {
    throw new InputError(
      idle.key,
      'These conditions hold nowhere: their part has no length on the boundary, or earlier parts cover it. Change the part, or remove it.',
    );
  }
  const alone = sides.find(
    (side) => boundary[side].kind !== 'periodic' && boundary[OPPOSITE[side]].kind === 'periodic',
  );
  if (alone)
    throw new InputError(
      `boundary.${alone}`,
      `The ${OPPOSITE[alone]} side is periodic, so this one must be "periodic" too.`,
    );
  return boundary;
}

/** The parts of a side's list, and after them its plain conditions. `side` is absent for `all`. */
function readSide(input: SideInput, key: string, context: Context, side?: Side): Written[] {
  if (typeof input === 'string') return [readWord(input, key, context)];
  const items = input.map((item, i) => ({ item, key: `${key}[${i}]` }));
  const parts = items.flatMap(({ item, key }) =>
    typeof item === 'string' ? [] : readPart(item, key, context, side),
  );
  const plain = items.flatMap(({ item, key }) => (typeof item === 'string' ? { text: item, key } : []));
  if (parts.length > 0 && plain.length === 0) return parts;
  const word = parts.length > 0 && wordIn(plain.map(({ text }) => text));
  return [...parts, word ? readWord(word, key, context) : readConditions(plain, key, context, side)];
}

function readPart(part: PartInput, key: string, context: Context, side?: Side): Written {
  const { conditions } = part;
  const where = readPlace(part, key, context.scope, context.extent);
  if (conditions.length === 0)
    throw new InputError(`${key}.conditions`, 'Give this part a condition, such as "u = 0".');
  if (typeof conditions === 'string') return { ...readWord(conditions, key, context), where };
  const texts = conditions.map((text, i) => ({ text, key: `${key}.conditions[${i}]` }));
  return { ...readConditions(texts, key, context, side), where };
}

function readWord(kind: BoundaryWord, key: string, { problem, extent }: Context): Written {
  if (kind === 'exact' && (problem.exact === undefined || problem.exact === 'cole-hopf')) {
    throw new InputError(
      key,
      '"exact" takes its values from a formula for the exact solution. Give one, or state a condition such as "u = 0".',
    );
  }
  if (kind === 'periodic' && extent.region)
    throw new InputError(key, 'A region cannot be periodic. Give a condition such as "u = 0".');
  return { key, kind, conditions: [], where: ONE };
}

function readConditions(
  texts: { text: string; key: string }[],
  listKey: string,
  { scope, extent }: Context,
  side?: Side,
): Written {
  const conditions = texts.flatMap(({ text, key }) =>
    statementsIn(text, key, scope, extent).flatMap((statement) => {
      if (side && statement.side && statement.side !== side) {
        throw new InputError(
          key,
          `This holds on the ${statement.side} side, but it is given for the ${side} side. Move it there.`,
        );
      }
      return readCondition(statement, key, scope).map((condition) => ({
        ...condition,
        ...(statement.side && { side: statement.side }),
      }));
    }),
  );
  return { key: listKey, kind: conditions.length ? 'conditions' : 'none', conditions, where: ONE };
}

/** `own` holds what is given for each of `SIDES`. */
function onRegion(own: Written[][], all: Written[], { scope, extent }: Context, used: Set<string>): Boundary {
  const onEdges = own.flatMap((claims, k) =>
    claims.map((claim) => {
      const edge = readPlace({ edges: [EDGE_SIDES.indexOf(SIDES[k]) + 1] }, claim.key, scope, extent);
      return { ...claim, where: conditional(edge, claim.where, ZERO) };
    }),
  );
  return combined([...onEdges, ...all], 'boundary.all', extent, used);
}

/** The conditions that do not name another side, with this one's outward derivative written out. */
function onSide(
  written: Written[],
  key: string,
  side: Side,
  { scope, extent }: Context,
  used: Set<string>,
): Boundary {
  const claims = written.map((claim): Claim => {
    const conditions = claim.conditions
      .filter((condition) => (condition.side ?? side) === side)
      .map((condition) =>
        conditionOf(withNormal(condition.residual, scope.vocabulary.fields, side), condition.key, scope),
      );
    return {
      ...claim,
      kind: claim.kind === 'conditions' && !conditions.length ? 'none' : claim.kind,
      conditions,
    };
  });
  return combined(claims, key, extent, used, side);
}

function combined(claims: Claim[], key: string, extent: Extent, used: Set<string>, side?: Side): Boundary {
  const [first] = claims;
  if (!first) return { key, kind: 'none', conditions: [] };
  if (first.where === ONE) {
    used.add(first.key);
    return { key: first.key, kind: first.kind, conditions: first.conditions };
  }
  const stated = claims.filter(({ kind }) => kind !== 'none');
  const boundary = shareOut(stated, key, extent, used, side);
  const periodic = boundary.parts?.find(({ kind }) => kind === 'periodic');
  if (periodic)
    throw new InputError(
      periodic.key.endsWith(']') ? periodic.key : key,
      'Only a whole side can be periodic. Give each of its parts a condition.',
    );
  return boundary;
}

/** A complex condition is two real ones. */
function readCondition(statement: Statement, key: string, scope: Scope): Condition[] {
  const { fields } = scope.vocabulary;
  const allowed = ['x', 'y', 't', 'fields', 'complex', ...fields.map((field) => `${field}_n`)];
  const left = scope.writeOut(statement.left, key, allowed);
  const right = scope.writeOut(statement.right, key, allowed);
  const { re, im } = partsOf(subtract(left, right));
  const parts = isZero(im) ? [re] : isZero(re) ? [im] : [re, im];
  return parts.map((part) => conditionOf(part, key, scope));
}

function conditionOf(residual: Expr, key: string, scope: Scope): Condition {
  const { variables } = scope.vocabulary;
  const [field] = typedFields(scope.vocabulary);
  const unknowns = [...namesIn(residual)].filter((name) => !variables.includes(name));
  if (unknowns.length === 0)
    throw new InputError(key, `This condition names no field. Write one such as "${field} = 0".`);
  return { key, residual, linear: linearForm(residual, unknowns) };
}

function linearForm(residual: Expr, unknowns: string[]): Condition['linear'] {
  const coefficients = Object.fromEntries(unknowns.map((name) => [name, differentiate(residual, name)]));
  // A step such as sign(u) has the derivative 0 and is not linear.
  const linear = Object.values(coefficients).every(
    (slope) => !dependsOn(slope, ...unknowns) && constantOf(slope) !== 0,
  );
  if (!linear) return undefined;
  return {
    coefficients,
    value: negate(substitute(residual, Object.fromEntries(unknowns.map((name) => [name, ZERO])))),
  };
}
