import { SVGRenderer } from 'echarts/renderers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chebyshevLobattoAxis } from '../../../src-solver/grid/axes.ts';
import { tensorGrid } from '../../../src-solver/grid/nodes.ts';
import { quantityOf } from '../../../src-solver/report/data/quantity.ts';
import { sheetOf } from '../../../src-solver/report/data/sheet.ts';
import { bandsFor } from '../../../src-solver/report/drawing/colour-bar.ts';
import { colourMaps, toWord } from '../../../src-solver/report/drawing/colours.ts';
import { isolines } from '../../../src-solver/report/drawing/isolines.ts';
import { makeScale, upwards } from '../../../src-solver/report/drawing/scale.ts';
import { LIGHT, toPixel } from '../../../src-solver/report/drawing/view.ts';
import { init, use } from '../../../src-solver/report/echarts.ts';
import { figureSettingsSchema } from '../../../src-solver/report/settings.ts';
import { drawn, figureOf, onBeach, onLake, onLine, onPlane } from './results.ts';

const read = (drawing, pixel) =>
  Object.fromEntries(drawing.read(pixel)?.rows.map(({ name, value }) => [name, value]) ?? []);
const readAt = (drawing, across, up) => read(drawing, toPixel(drawing.planes[0], across, up));

function colourAt({ planes: [{ x, y }], raster }, across, up) {
  return raster.pixels[
    Math.floor((1 - y.share(up)) * raster.height) * raster.width + Math.floor(x.share(across) * raster.width)
  ];
}

/** The number that a reader takes from typeset text. */
function valueOf(text) {
  const plain = text
    .replace('−', '-')
    .replace(
      /(^|×)10([⁻⁰¹²³⁴-⁹]+)/,
      (_, times, power) => `${times ? '' : 1}e${power.normalize('NFKC').replace('−', '-')}`,
    );
  return Number(plain);
}

test('every tick stands where its label, with the offset and the power in the axis label, says', () => {
  const size = fc.integer({ min: -200, max: 200 }).map((power) => 10 ** power);
  const unit = fc.double({ min: -9, max: 9, noNaN: true });
  fc.assert(
    fc.property(
      size,
      unit,
      fc.double({ min: -11, max: 1, noNaN: true }),
      fc.integer({ min: 4, max: 40 }),
      (scale, start, narrowness, ems) => {
        const from = start * scale;
        const axis = makeScale(
          { label: 'u', extent: [from, from + 10 ** narrowness * scale], padded: true },
          upwards(ems),
        );
        const [, sign, offset = '0', power = '1'] = /^u(?: ([−+]) (\S+))?(?: \(×(\S+)\))?$/.exec(axis.label);
        expect(axis.ticks.length).toBeGreaterThanOrEqual(2);
        for (const { share, label } of axis.ticks) {
          expect(label).toMatch(/^−?\d{1,6}(\.\d{1,7})?$/);
          expect(
            axis.share(valueOf(label) * valueOf(power) + (sign === '+' ? -1 : 1) * valueOf(offset)),
          ).toBeCloseTo(share, 2);
        }
      },
    ),
    { numRuns: 300, seed: 1 },
  );
});

test('a log axis has true, typeset ticks over any range', () => {
  fc.assert(
    fc.property(
      fc.double({ min: -200, max: 100, noNaN: true }),
      fc.double({ min: -3, max: 2.3, noNaN: true }),
      (from, logSpan) => {
        const axis = makeScale(
          { label: '', extent: [10 ** from, 10 ** (from + 10 ** logSpan)], log: true, zero: from < 0 },
          upwards(12),
        );
        expect(axis.ticks.filter(({ label }) => label !== '0').length).toBeGreaterThanOrEqual(2);
        for (const { share, label } of axis.ticks) {
          expect(label).not.toMatch(/e|0000000/);
          expect(axis.share(valueOf(label))).toBeCloseTo(share, 6);
        }
      },
    ),
    { numRuns: 200, seed: 1 },
  );
});

test.each([
  [[-3, 7, 2], false, true],
  [[4, 4 + 3e-11, 4 + 1e-10], false, false],
  [[1e-250, 3e-250, 2e-250], false, false],
  [[2e-10, 9e-10, 3e-10], true, true],
  [[1e-300, 1e300, 5], true, true],
])("ECharts's axes put %j where our numbers and markers stand", async (values, log, isPlain) => {
  const series = [{ name: 'u', x: [1, 2, 3], y: values }];
  const chart = { x: { label: 'x' }, y: { label: 'u', log }, series };
  const { option, planes, width, height } = await drawn({
    kind: 'chart',
    chart,
    settings: figureSettingsSchema.parse({}),
  });
  use([SVGRenderer]);
  const shown = init(null, null, { renderer: 'svg', ssr: true, width, height });
  shown.setOption(option);
  const { data } = option.series.find(({ type }) => type === 'line');
  const pixels = data.map((point) => shown.convertToPixel({ gridIndex: 0 }, point));
  shown.dispose();
  expect(pixels).toEqual(
    values.map((value, i) => toPixel(planes[0], i + 1, value).map((at) => expect.closeTo(at, 1))),
  );
  expect(option.yAxis[0].type).toBe(log ? 'log' : 'value');
  if (isPlain) expect(data.map(([, y]) => y)).toEqual(values);
});

test('the isoline of a bowl is one closed circle', () => {
  const places = Float64Array.from({ length: 41 }, (_, i) => i / 20 - 1);
  const values = Float64Array.from(
    { length: 41 * 41 },
    (_, k) => places[k % 41] ** 2 + places[Math.floor(k / 41)] ** 2,
  );
  const [circle, ...others] = isolines(places, places, values, [0.4]);
  expect(others).toEqual([]);
  expect(circle.slice(0, 2)).toEqual(circle.slice(-2));
  for (let i = 0; i < circle.length; i += 2)
    expect(Math.hypot(circle[i], circle[i + 1])).toBeCloseTo(Math.sqrt(0.4), 2);
});

test('a profile reads the solution at each chosen time, and the error where that is asked for', async () => {
  const result = onLine((x, t) => x * x * t, { exact: (x, t) => x * x * t - 1e-6 * x });
  const times = readAt(await drawn(figureOf('profile', result, { profile: { times: [3, 1.01] } })), 3.25, 20);
  expect(times).toEqual({
    x: 3.25,
    't = 1': expect.closeTo(3.25 ** 2, 10),
    't = 3': expect.closeTo(3 * 3.25 ** 2, 10),
  });
  const error = readAt(
    await drawn(figureOf('profile', result, { profile: { quantity: 'error' } }, { time: 2 })),
    4,
    4e-6,
  );
  expect(error['error in u']).toBeCloseTo(4e-6, 12);
});

test('a curve can be hidden and restyled, and measured points take the colour of theirs', async () => {
  const data = [{ name: 'lab', t: 1, x: [3.5], values: [3.5] }];
  const curves = { 't = 1': { colour: '#123456' }, 't = 3': { hidden: true } };
  const figure = figureOf(
    'profile',
    onLine((x, t) => x * t),
    { profile: { times: [1, 3], curves } },
    { data },
  );
  const drawing = await drawn(figure);
  expect(drawing.planes[0].y.range[1]).toBeCloseTo(5.15, 10);
  expect(drawing.legend.map(({ name, hidden }) => [name, hidden])).toEqual([
    ['t = 1', false],
    ['t = 3', true],
    ['lab', false],
  ]);
  const { rows } = drawing.read(toPixel(drawing.planes[0], 3.5, 3.5));
  expect(rows.slice(1).map(({ name, colour }) => [name, colour])).toEqual([
    ['t = 1', '#123456'],
    ['lab', '#123456'],
  ]);
});

test('a waterfall raises its curves, and still reads their own values', async () => {
  const drawing = await drawn(
    figureOf(
      'profile',
      onLine((x, t) => x * t),
      { profile: { waterfall: true, times: [1, 3] } },
    ),
  );
  expect(drawing.planes[0].y.spec.extent).toEqual([expect.closeTo(2), expect.closeTo(15 + 5)]);
  const { rows } = drawing.read(toPixel(drawing.planes[0], 3.5, 15));
  expect(rows.map(({ value }) => value)).toEqual([3.5, expect.closeTo(3.5), expect.closeTo(10.5)]);
});

test('a slice follows either axis, and breaks off outside the region', async () => {
  const result = onPlane((x, y) => x + 10 * y, {
    region: {
      polygon: [
        [1, -1],
        [3, -1],
        [1, 0],
      ],
    },
  });
  expect(
    readAt(await drawn(figureOf('profile', result, { profile: { along: 'y', at: 1.5 } })), -0.5, -3.5).u,
  ).toBeCloseTo(-3.5, 10);
  const beyond = readAt(await drawn(figureOf('profile', result, { profile: { at: -0.5 } })), 2.8, -3.5);
  expect(beyond.x).toBeCloseTo(2, 2);
  expect(beyond.u).toBeCloseTo(beyond.x - 5, 10);
});

test('a contour has the colour of its colour bar at each place, also when the grid changes between frames', async () => {
  const u = (x, t) => x + 2 * t;
  const drawing = await drawn(figureOf('contour', onLine(u, { nodes: (frame) => 11 + 3 * frame })));
  const { range, count, step } = bandsFor({ extent: [4, 11] }, 12);
  for (const [x, t] of [
    [2.2, 1.02],
    [4.75, 1.25],
    [2.35, 2.7],
    [4.8, 2.98],
  ]) {
    expect(colourAt(drawing, x, t)).toBe(
      toWord(colourMaps.viridis((Math.floor((u(x, t) - range[0]) / step) + 0.5) / count)),
    );
  }
  expect(readAt(drawing, 3.3, 2.05)).toEqual({ x: expect.closeTo(3.3), t: 2, u: expect.closeTo(7.3, 10) });
});

test('rounding errors on a level do not speckle a contour', async () => {
  const { raster } = await drawn(
    figureOf(
      'contour',
      onPlane((x, y) => (x < 2 ? 1 + 1e-13 * Math.sin(99 * x * y) : 1 + 2 * y + 1)),
    ),
  );
  const leftPart = raster.pixels.filter((_, k) => k % raster.width < 0.4 * raster.width);
  expect(new Set(leftPart).size).toBe(1);
});

test('dry land is drawn as land, and the water ends at the shore', async () => {
  const contour = await drawn(figureOf('contour', onBeach()));
  expect(colourAt(contour, 1.05, 0.5)).toBe(toWord(LIGHT.land));
  expect(colourAt(contour, 0.95, 0.5)).not.toBe(toWord(LIGHT.land));
  const profile = await drawn(figureOf('profile', onBeach()));
  expect(readAt(profile, 0.5, 1)).toEqual({ x: 0.5, 'h + z': expect.closeTo(1), bed: expect.closeTo(0.5) });
  expect(readAt(profile, 1.5, 1.5)).toEqual({ x: 1.5, bed: expect.closeTo(1.5) });
});

test('a lake at rest is level up to a round shore, whatever the cells', async () => {
  const bed = (x, y) => Math.max(0, 0.625 - 1.25 * Math.hypot(x - 2.03, y + 0.5));
  const result = onLake(bed, 0.32);
  const surface = quantityOf(result, { quantity: 'solution' });
  const { xs, ys, values, wetness } = sheetOf(result, surface, result.frames[0], { x: 0, t: 0, plane: 200 });
  const wet = values.filter((_, k) => wetness[k] > 0);
  expect(Math.max(...wet) - Math.min(...wet)).toBeLessThan(1e-14);
  const [shore] = isolines(xs, ys, wetness, [0]);
  for (let i = 0; i < shore.length; i += 2)
    expect(Math.hypot(shore[i] - 2.03, shore[i + 1] + 0.5)).toBeCloseTo(0.244, 2);
  const profile = await drawn(figureOf('profile', result));
  expect(readAt(profile, 1.785, 0.32)['h + z']).toBeCloseTo(0.32, 14);
});

test('a surface seen from above covers its region, with x to the right and y upwards', async () => {
  const result = onPlane((x, y) => x * y, {
    region: {
      polygon: [
        [1, -1],
        [3, -1],
        [1, 0],
      ],
    },
  });
  const drawing = await drawn(figureOf('surface', result, { surface: { azimuth: 0, elevation: 90 } }));
  const { pixels, width, height } = drawing.raster;
  expect(pixels.filter(Boolean).length / pixels.length).toBeCloseTo(0.5, 1.8);
  expect([pixels[(height - 5) * width + 5] !== 0, pixels[5 * width + width - 5] !== 0]).toEqual([
    true,
    false,
  ]);
  const { x, y, u } = read(drawing, [180, 190]);
  expect(u).toBeCloseTo(x * y, 10);
});

test('a near ridge hides what lies behind it', async () => {
  const ridge = onPlane((_, y) => (Math.abs(y + 0.8) < 0.11 ? 1 : 0));
  const seen = async (azimuth) =>
    read(await drawn(figureOf('surface', ridge, { surface: { azimuth, elevation: 5 } })), [260, 150]).y;
  expect(await seen(0)).toBeLessThan(-0.9);
  expect(await seen(180)).toBeGreaterThan(-0.7);
});

test('drift is the distance from the first value, and an exact zero has its own place on the axis', async () => {
  const drawing = await drawn(
    figureOf(
      'invariants',
      onLine((_, t) => (t < 2.1 ? 4 : 4 + 2 ** -30)),
    ),
  );
  expect(readAt(drawing, 3, 1e-9).mass).toBe(2 ** -30);
  expect(readAt(drawing, 1.6, 0).mass).toBe(0);
  expect(drawing.planes[0].y.ticks[0]).toEqual({ label: '0', share: drawing.planes[0].y.share(0) });
});

test('a boundary layer on pieces of very different widths keeps its range', () => {
  const result = onLine(() => 0, { frames: 2 });
  const grid = tensorGrid(chebyshevLobattoAxis([2, 2.000001, 2.001, 5], [20, 20, 20]));
  for (const frame of result.frames)
    Object.assign(frame, { grid, values: { u: grid.x.nodes.map((x) => Math.min(1, 1000 * (x - 2))) } });
  const frame = result.frames[0];
  const { extent } = sheetOf(result, quantityOf(result, { quantity: 'solution' }), frame, {
    x: 601,
    t: 2,
    plane: 0,
  });
  expect(extent).toEqual([expect.closeTo(0, 6), expect.closeTo(1, 6)]);
});

test('a chosen range is sampled finely, and sets the range of the values', async () => {
  const result = onLine((x, t) => x ** 3 * t);
  const profile = await drawn(
    figureOf('profile', result, { profile: { xRange: [3.01, 3.011] } }, { time: 1 }),
  );
  expect(readAt(profile, 3.0105, 3.0105 ** 3).u).toBeCloseTo(3.0105 ** 3, 9);
  const [from, to] = profile.planes[0].y.range;
  expect(to - from).toBeCloseTo(1.1 * (3.011 ** 3 - 3.01 ** 3), 6);
  const contour = await drawn(
    figureOf('contour', result, { contour: { xRange: [3.01, 3.011], yRange: [1, 1.2] } }),
  );
  expect(new Set(contour.raster.pixels).size).toBeGreaterThan(8);
});
