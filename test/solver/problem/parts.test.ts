import { describe, expect, it } from 'vitest';
import { prepare } from '../../../src-solver/input/prepare.ts';
import { methodChoices } from '../../../src-solver/methods/index.ts';
import { partChanges, partFinder } from '../../../src-solver/problem/conditions.ts';
import { applySetting } from '../../../src-solver/problem/override.ts';
import { checkExact } from '../../../src-solver/studies/check.ts';
import { makeExact } from '../../../src-solver/studies/make-exact.ts';

// prettier-ignore
const L = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]];
const ROUND = { inside: '(x - 0.5)^2 + (y - 0.5)^2 <= 0.25^2' };
// prettier-ignore
const SQUARE = { polygon: [[1.2, 0.2], [1.2, 0.6], [1.6, 0.6], [1.6, 0.2]] };
const PLATE = { region: { polygon: L, holes: [ROUND, SQUARE] } };
const BOX = { x: [0, 10], y: [0, 10] };

const part = (place, conditions = ['u = 1']) => ({ ...place, conditions });
const heat = (domain, boundary, rest = {}) => ({
  version: 1 as const,
  equation: 'custom',
  equations: ['u_t = u_xx + u_yy'],
  domain: { ...domain, t: [0, 1] },
  initial: { u: 0 },
  boundary: Array.isArray(boundary) ? { all: boundary } : boundary,
  ...rest,
});
const keysAt = (problem, points, side = 'left' as const) => {
  const find = partFinder(prepare(problem), side);
  return points.map(([x, y]) => find(x, y).key.replace('boundary.', ''));
};

describe('the parts of a boundary', () => {
  it('counts edges as the corners were written, whichever way they run', () => {
    const all = [part({ edges: [1] }), 'u_n = 0'];
    // prettier-ignore
    const points = [[1, 0], [0.5, 2], [0, 1]];
    expect(keysAt(heat({ region: { polygon: L } }, all), points)).toEqual(['all[0]', 'all', 'all']);
    const clockwise = { region: { polygon: L.toReversed() } };
    expect(keysAt(heat(clockwise, all), points)).toEqual(['all', 'all[0]', 'all']);
  });

  it('picks out holes, their edges and pieces of them, and lets the first part win', () => {
    const all = [
      part({ hole: 1, where: 'x < 0.5' }),
      part({ hole: 1 }),
      part({ hole: 2, edges: [2] }),
      part({ edges: [2] }),
      'u_n = 0',
    ];
    // prettier-ignore
    const points = [[0.25, 0.5], [0.7, 0.65], [1.4, 0.6], [1.4, 0.2], [2, 0.5], [0, 0.5]];
    expect(keysAt(heat(PLATE, all), points)).toEqual(['all[0]', 'all[1]', 'all[2]', 'all', 'all[3]', 'all']);
    const changes = partChanges(prepare(heat(PLATE, all))).map(String);
    expect(changes.sort()).toEqual(['0.5,0.25', '0.5,0.75', '1.2,0.6', '1.6,0.6', '2,0', '2,1']);
  });

  it('finds a narrow part of a side exactly, and leaves the rest to "all"', () => {
    const { boundary } = prepare(heat(BOX, { left: [part({ where: '4 < y < 4.0001' })], all: ['u_n = 0'] }));
    // prettier-ignore
    expect(boundary.left?.parts?.map(({ stretches }) => stretches)).toEqual([
      [[[0, 4.0001], [0, 4]]],
      [[[0, 10], [0, 4.0001]], [[0, 4], [0, 0]]],
    ]);
    expect(boundary.right?.kind).toBe('conditions');
  });

  it('gives a side that one part covers no parts', () => {
    const { boundary } = prepare(heat(BOX, [part({ where: 'x == 10' }), 'u_n = 0']));
    expect(Object.values(boundary).map(({ kind, key }) => `${kind} ${key}`)).toEqual(
      ['', '[0]', '', ''].map((index) => `conditions boundary.all${index}`),
    );
  });

  it('takes a comparison that is tied along a curve as it is written', () => {
    const ring = { x: [-2, 2], y: [-2, 2], region: { inside: '1 <= x^2 + y^2 <= 4' } };
    const { left } = prepare(heat(ring, [part({ where: 'x^2 + y^2 <= 1' }), 'u = 0'])).boundary;
    expect(left?.parts?.map(({ stretches }) => stretches.length)).toEqual([1, 1]);
  });

  it('keeps the names of the sides of a rectangle with holes', () => {
    const problem = heat({ ...BOX, region: { holes: [ROUND] } }, { top: ['u = 1'], all: ['u = 0'] });
    // prettier-ignore
    expect(keysAt(problem, [[5, 10], [10, 5], [0.75, 0.5]])).toEqual(['top', 'all', 'all']);
  });

  it('reads parts in other coordinates, other letter cases and with complex values', () => {
    const left = [{ WHERE: 'z < 1', Conditions: 'u = i*z' }, 'u_r = 0'];
    const problem = heat(
      { r: [1, 2], z: [0, 3] },
      { left, all: ['u = 0'] },
      { equations: ['u_t = u_rr + u_zz'] },
    );
    expect(prepare(problem).complex).toEqual(['u']);
    // prettier-ignore
    expect(keysAt(problem, [[1, 0.5], [1, 2]])).toEqual(['left[0]', 'left']);
  });

  it('can be changed by a setting', () => {
    const problem = applySetting(heat(PLATE, [part({ edges: [1] }), 'u = 0']), 'boundary.all[0].edges=[2]');
    expect(keysAt(problem, [[2, 0.5]])).toEqual(['all[0]']);
  });

  // prettier-ignore
  it.each([
    [PLATE, [part({ edges: [7] }), 'u = 0'], /all\[0\]\.edges\[0\]: There is no edge 7: the polygon has 6/],
    [PLATE, [part({ edges: [0] }), 'u = 0'], /all\[0\]\.edges\[0\]: .*counted from 1/],
    [PLATE, [part({ hole: 3 }), 'u = 0'], /all\[0\]\.hole: There is no hole 3/],
    [PLATE, [part({ hole: 1, edges: [1] }), 'u = 0'], /all\[0\]\.edges: Only a polygon/],
    [PLATE, [part({ edges: [1, 2, 3, 4, 5, 6] }), part({ hole: 1 })], /all: Hole 2 has no condition\./],
    [PLATE, [part({ edges: [1] }), part({ edges: [1] }), 'u = 0'], /all\[1\]: These conditions hold nowhere/],
    [PLATE, [part({}), 'u = 0'], /all\[0\]: Say on which part/],
    [PLATE, [{ hole: 1 }, 'u = 0'], /all\[0\]\.conditions: Give a list/],
    [PLATE, [part({ hole: 1 }, ['w = 1']), 'u = 0'], /all\[0\]\.conditions\[0\]: "w" is not defined/],
    [PLATE, [part({ edge: [1] }), 'u = 0'], /all\[0\]\.edge: .*"edges"/],
    [BOX, [part({ edges: [1] }), 'u = 0'], /all\[0\]\.edges: .*Name the side/],
    [BOX, [part({ where: 'x - 1' }), 'u = 0'], /all\[0\]\.where: Write a condition/],
    [BOX, [part({ where: 't < 1' }), 'u = 0'], /all\[0\]\.where: This may depend only on x and y/],
    [BOX, { left: [part({ where: 'y < 4' }), part({ where: 'y > 6' })] }, /left: The left side has no condition from \(0, 6\) to \(0, 4\)/],
    [BOX, { left: [part({ where: 'y < 4' })], all: 'periodic' }, /left: Only a whole side can be periodic/],
    [BOX, { left: [part({ where: 'y < 4' }, ['u = sqrt(y - 3)'])], all: ['u = 0'] }, /conditions\[0\]: This is not finite/],
  ])('refuses case %#', (domain, boundary, message) => {
    expect(() => prepare(heat(domain, boundary))).toThrow(message);
  });

  it('is refused by the methods that would ignore it', () => {
    const boundary = { left: [part({ where: 'y < 4' })], all: ['u = 0'] };
    const poisson = { version: 1, equation: 'poisson', domain: BOX, boundary };
    for (const [problem, takers] of [
      [poisson, []],
      [heat(BOX, boundary), ['finite-volume']],
      [heat(PLATE, ['u = 0']), []],
      [
        {
          version: 1,
          equation: 'custom',
          equations: ['u_xx + u_yy = 1'],
          domain: { region: PLATE.region },
          boundary: { all: ['u = 0'] },
        },
        [],
      ],
    ]) {
      const others = methodChoices(prepare(problem)).filter(({ name }) => name !== 'auto');
      expect(
        others.filter(({ refusal }) => !refusal?.message.includes('auto')).map(({ name }) => name),
      ).toEqual(takers);
    }
  });
});

describe('an exact solution on parts', () => {
  const exact = { initial: undefined, exact: { u: 'x^2 + 2*t' } };
  const failing = (problem) =>
    checkExact(problem).findings.flatMap(({ key, consistent }) => (consistent ? [] : key));

  it('is held against each condition on its own part only', () => {
    const all = (value) => [
      part({ edges: [2] }, ['u_n = 4']),
      part({ edges: [6] }, [`u = ${value}`]),
      'exact',
    ];
    expect(failing(heat(PLATE, all('2*t'), exact))).toEqual([]);
    expect(failing(heat(PLATE, all('0'), exact))).toEqual(['boundary.all[1].conditions[0]']);
  });

  it('gets new right sides in the same parts', () => {
    const boundary = { right: [part({ where: 'y < 4' }, ['u_n = 0'])], all: ['u = 0'] };
    const made = makeExact(heat(BOX, boundary, exact));
    expect(made.boundary).toMatchObject({
      right: [{ where: 'y < 4', conditions: ['u_n = 2*x'] }, 'u = x^2 + 2*t'],
    });
    expect(failing(made)).toEqual([]);
  });
});
