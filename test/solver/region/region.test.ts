import { describe, expect, it } from 'vitest';
import { prepare } from '../../../src-solver/input/prepare.ts';
import { solve, summarize } from '../../../src-solver/index.ts';
import { borderOf } from '../../../src-solver/region/border.ts';
import { signedArea } from '../../../src-solver/region/plane.ts';
import { contains, outline } from '../../../src-solver/region/region.ts';
import { DISC, inside, L_SHAPE, poisson, polygon } from '../poisson-problems.ts';

const polar = (radius) => ({ region: { polar: radius } });
const model = (domain) => prepare(poisson(domain));

describe('regions', () => {
  it.each([
    ['a clockwise polygon', polygon(L_SHAPE.toReversed()), 3, [6]],
    ['a ring', inside('x^2 + y^2 <= 1 and x^2 + y^2 >= 0.25'), 0.75 * Math.PI, [0, 0]],
    ['a pinhole', inside('(x - 0.3)^2 + y^2 >= 1e-8'), 4, [4, 0]],
    ['a thin slot', inside('abs(y) > 1e-3 or x < 0'), 3.998, [8]],
    ['a faint kink', inside('y < 0.01*abs(x)'), 2.01, [5]],
    ['four cusps', inside('abs(x)^(2/3) + abs(y)^(2/3) <= 1'), 0.375 * Math.PI, [4]],
    ['a cardioid', polar('1 + cos(theta)'), 1.5 * Math.PI, [1]],
  ])('finds the area and the corners of %s', (_, domain, area, corners) => {
    const prepared = model(domain);
    expect(outline(prepared).reduce((sum, loop) => sum + signedArea(loop), 0)).toBeCloseTo(area, 2);
    expect(borderOf(prepared).loops.map((loop) => loop.corners.length)).toEqual(corners);
  });

  it('finds the box of a polar curve to rounding', () => {
    const { x, y } = model(polar('1 + cos(theta)'));
    [-0.25, 2, -0.75 * Math.sqrt(3)].forEach((end, k) => expect([...x, ...y][k]).toBeCloseTo(end, 12));
  });

  it('counts the boundary as inside', () => {
    const [inDisc, inL] = [contains(model(DISC)), contains(model(polygon(L_SHAPE)))];
    expect([inDisc(0.6, 0.8 + 1e-12), inDisc(0.6, 0.8001)]).toEqual([true, false]);
    expect([inL(0, 0.5), inL(1, 0), inL(1e-6, 0.5)]).toEqual([true, true, false]);
  });

  // prettier-ignore
  it.each([
    [polygon([[0, 0], [1, 1], [1, 0], [0, 1]]), /region.polygon.*crosses itself/],
    [polygon([[0, 0], [1, 1], [2, 2]]), /region.polygon.*no area/],
    [inside('x^2 + y^2 < 0'), /region.inside.*empty/],
    [inside('x^2 + y^2 - 1'), /region.inside.*Write a condition/],
    [inside('x < 0 or y != 0'), /region.inside.*no area/],
    [polar('cos(theta)'), /region.polar.*positive and finite/],
    [polar('1/abs(cos(theta))'), /region.polar.*finite/],
  ])('refuses %j', (domain, message) => {
    expect(() => model(domain)).toThrow(message);
  });
});

describe('holes', () => {
  // prettier-ignore
  const square = (x, y, side) => ({ polygon: [[x, y], [x + side, y], [x + side, y + side], [x, y + side]] });
  const round = (x, y, r) => ({ inside: `(x - ${x})^2 + (y - ${y})^2 <= ${r}^2` });
  const plate = (...holes) => ({ region: { ...square(0, 0, 4), holes } });
  const disc = (...holes) => ({ region: { polar: 2, holes } });
  const lens = (2 * Math.PI) / 3 - Math.sqrt(3) / 2;

  it.each([
    ['a round and a square hole', plate(round(1, 1, 0.5), square(2, 2, 1)), 15 - Math.PI / 4, [4, 0, 4]],
    ['a quarter of a hole at a corner', plate(round(0, 0, 1)), 16 - Math.PI / 4, [5]],
    ['a notch that is flush with two edges', plate(square(3, 3, 1)), 15, [6]],
    ['a notch that reaches beyond an edge', plate(square(3.5, 1, 1)), 15.5, [8]],
    [
      'two round holes that overlap',
      plate(round(1.5, 2, 1), round(2.5, 2, 1)),
      16 - 2 * Math.PI + lens,
      [4, 2],
    ],
    ['two square holes side by side', plate(square(1, 1, 1), square(2, 1, 1)), 14, [4, 6]],
    ['a strip that parts the region', plate({ inside: '1 < x < 2' }), 12, [4, 4]],
    ['a disc with a square hole', disc(square(0, 0, 1)), 4 * Math.PI - 1, [0, 4]],
    ['a disc without a quarter', disc(square(0, 0, 3)), 3 * Math.PI, [3]],
  ])('finds the area and the corners of %s, and solves there', (_, domain, area, corners) => {
    const problem = { ...poisson(domain), boundary: { all: 'exact' }, exact: { u: 'exp(x/2)*sin(y/2)' } };
    const { loops } = borderOf(prepare(problem));
    expect(loops.reduce((sum, loop) => sum + signedArea(loop.points), 0) / area).toBeCloseTo(1, 3);
    expect(loops.map((loop) => loop.corners.length)).toEqual(corners);
    const result = solve({ ...problem, parameters: {}, method: { tolerance: 1e-4 } });
    expect(summarize(result).errors?.u.max).toBeLessThan(1e-4);
  });

  it('keeps straight edges straight, and counts the rim of a hole as inside', () => {
    const prepared = model(plate(round(0, 0, 1), round(2, 2, 0.5)));
    const [{ points, shapes }] = borderOf(prepared).loops;
    expect(
      points
        .filter((_, k) => !shapes[k])
        .map(String)
        .sort(),
    ).toEqual(['0,4', '1,0', '4,0', '4,4']);
    const inPlate = contains(prepared);
    expect([inPlate(2.3, 2.4), inPlate(2.3, 2.399), inPlate(0.5, 0.5)]).toEqual([true, false, false]);
  });

  // prettier-ignore
  it.each([
    [plate(round(1, 1, 0.5), round(9, 9, 1)), /holes\[1\].inside.*cuts nothing out/],
    [plate(square(4, 0, 1)), /holes\[0\].polygon.*cuts nothing out/],
    [plate(round(2, 2, 1), square(2, 2, 0.5)), /holes\[1\].polygon.*within another hole/],
    [plate(round(2, 2, 9)), /holes\[0\].inside.*Nothing is left/],
    [plate(round(1, 2, 1)), /holes\[0\].inside.*touches .* at \(0, 2\)/],
    [plate(square(1, 1, 1), square(2, 2, 1)), /holes\[1\].polygon.*touches .* at \(2, 2\)/],
    [plate({ polygon: [[1, 1], [2, 2], [2, 1], [1, 2]] }), /holes\[0\].polygon.*crosses itself/],
    [plate({ inside: 'x - 1' }), /holes\[0\].inside.*Write a condition/],
    [plate({}), /holes\[0\]: Give exactly one/],
  ])('refuses case %#', (domain, message) => {
    expect(() => model(domain)).toThrow(message);
  });
});
