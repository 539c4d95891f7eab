import { describe, expect, it } from 'vitest';
import { asRegion, reshaped } from '../../src-renderer/problem/shapes.ts';
import { withoutExact } from '../../src-renderer/problem/without-exact.ts';
import { drawingOf } from '../../src-renderer/region/drawing.ts';
import {
  circleInput,
  withEdgeSplit,
  withHoleAt,
  withoutCorner,
  withoutHole,
  withOutline,
} from '../../src-renderer/region/edits.ts';
import { withConditions } from '../../src-renderer/region/rims.ts';
import { prepare } from '../../src-solver/input/prepare.ts';
import { partFinder } from '../../src-solver/problem/conditions.ts';
import { writtenPart } from '../../src-solver/problem/parts.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';

const [HOT, WARM, INSULATED] = ['u = 2', 'u = 1', 'u_n = 0'];
// prettier-ignore
const PLATE: Problem = {
  version: 1,
  equation: 'custom',
  equations: ['u_t = u_xx + u_yy'],
  domain: {
    t: [0, 1],
    region: {
      polygon: [[0, 0], [4, 0], [4, 4], [0, 4]],
      holes: [{ inside: 'hypot(x - 1, y - 1) < 0.5' }, { polygon: [[2, 2], [3, 2], [3, 3]] }],
    },
  },
  initial: { u: 0 },
  boundary: { all: [{ edges: [2, 4], conditions: [HOT] }, { hole: 2, conditions: [WARM] }, INSULATED] },
};

/** What the solver finds at some points of the boundary, given as x, y, x, y and so on. */
function conditionsAt(problem, ...numbers) {
  const find = partFinder(prepare(problem), 'left');
  const keys = numbers.flatMap((x, k) => (k % 2 ? [] : find(x, numbers[k + 1]).key));
  return keys.map((key) => String(writtenPart(problem, key).conditions));
}
const give = (problem, rims, text) => withConditions(problem, drawingOf(problem), rims, [text]);

describe('conditions stay on their edges and holes', () => {
  it('when a corner is added and removed', () => {
    const split = withEdgeSplit(PLATE, 0, 2, [5, 2]);
    expect(conditionsAt(split, 4.5, 1, 4.5, 3, 2, 4, 0, 2)).toEqual([HOT, HOT, INSULATED, HOT]);
    expect(withoutCorner(split, 0, 2)).toEqual(PLATE);
    const bare = withoutCorner(withoutHole(withoutHole(PLATE, 2), 1), 0, 0);
    expect(conditionsAt(bare, 3.5, 0.5, 4, 2, 2, 4)).toEqual([HOT, HOT, INSULATED]);
  });

  it('when a hole is moved or removed', () => {
    const moved = withHoleAt(PLATE, 2, drawingOf(PLATE)[2], [2.1, 2.2]);
    expect(conditionsAt(moved, 3.1, 3)).toEqual([WARM]);
    expect(conditionsAt(withoutHole(PLATE, 1), 3, 2.5)).toEqual([WARM]);
    expect(withoutHole(PLATE, 2).boundary).toEqual({
      all: [{ edges: [2, 4], conditions: [HOT] }, INSULATED],
    });
  });

  it('when one edge of a part gets another condition, and then its old one', () => {
    const rim = { shape: 2, edge: 1 };
    const changed = give(PLATE, [rim], HOT);
    expect(conditionsAt(changed, 2.5, 2, 3, 2.5)).toEqual([HOT, WARM]);
    expect(give(changed, [rim], WARM)).toEqual(PLATE);
  });

  it('and in their place in the list, when they are retyped', () => {
    const changed = give(
      PLATE,
      [2, 4].map((edge) => ({ shape: 0, edge })),
      'u = 3',
    );
    expect(changed.boundary).toMatchObject({
      all: [{ edges: [2, 4], conditions: ['u = 3'] }, { hole: 2 }, INSULATED],
    });
  });

  it('when a curved outline gets a condition', () => {
    const disc = { ...PLATE, domain: { t: [0, 1], region: { polar: 2, holes: [{ polar: 1 }] } } };
    const changed = give({ ...disc, boundary: { all: [INSULATED] } }, [{ shape: 0 }], HOT);
    expect(conditionsAt(changed, 2, 0, 1, 0)).toEqual([HOT, INSULATED]);
  });

  it('when a new outline leaves a hole outside', () => {
    // prettier-ignore
    const changed = withOutline(PLATE, drawingOf(PLATE), [[1.8, 0], [4, 0], [4, 4], [1.8, 4]]);
    expect(changed.boundary).toEqual({ all: [{ hole: 1, conditions: [WARM] }, INSULATED] });
  });

  it('when a rectangle in other coordinates becomes a polygon', () => {
    const problem = {
      ...PLATE,
      equations: ['u_t = u_rr + u_zz'],
      domain: { r: [1, 2], z: [0, 3], t: [0, 1] },
      boundary: { left: [{ where: 'z < 1', conditions: [WARM] }], top: [HOT], all: [INSULATED] },
    } as Problem;
    const polygon = asRegion(problem, ['u']);
    expect(conditionsAt(polygon, 1, 0.5, 1, 2, 1.5, 3)).toEqual([WARM, INSULATED, HOT]);
    expect(circleInput(polygon, { centre: [1.5, 0], radius: 0.1 })).toEqual({
      inside: '(r - 1.5)^2 + z^2 <= 0.1^2',
    });
  });

  it('when the kind of shape is changed and changed back', () => {
    const curved = reshaped(PLATE, 'inside', prepare(PLATE), ['u']);
    expect(conditionsAt(curved, 4, 2, 3, 2.5)).toEqual([INSULATED, WARM]);
    for (const other of [curved, reshaped(PLATE, 'rectangle', prepare(PLATE), ['u'])])
      expect(reshaped(other, 'polygon', prepare(other), ['u'], PLATE)).toEqual(PLATE);
  });

  it('when the exact solution that a part takes is removed', () => {
    const all = [{ hole: 1, conditions: 'exact' }, INSULATED];
    const problem = { ...PLATE, exact: { u: 'x' }, boundary: { all } } as Problem;
    expect(conditionsAt(withoutExact(problem, prepare(problem)), 1.5, 1, 0, 1)).toEqual(['u = x', INSULATED]);
  });
});
