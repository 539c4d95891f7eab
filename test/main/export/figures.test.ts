import { expect, test } from 'vitest';
import { exportFiles, renderFigure, unprintable } from '../../../src-main/services/export/index.ts';
import { drawSvg, fileView } from '../../../src-main/services/export/svg.ts';
import { PLOT_KINDS } from '../../../src-solver/report/settings.ts';
import { figureOf, onBeach, onLake, onLine, onPlane } from '../../solver/report/results.ts';
import { flawsOf, labelsOf } from './labels.ts';

const TITLE = '=1+1 <b>&ν 50% ../x {a|b} $&';
const wave = onLine((x, t) => Math.sin(3 * x - t), { exact: (x, t) => Math.sin(3 * x - t) + 1e-9 * x });
const render = async (figure, format) => Buffer.from(await renderFigure(figure, format));
/** The layout does not depend on the image, so a coarse one serves. */
const layout = async (figure) =>
  (await drawSvg(figure, { ...fileView(figure, 'none'), pixelRatio: 0.05, coarse: true })).svg;

const RESULTS = {
  'a wave': wave,
  'a beach': onBeach(),
  'a region': onPlane((x, y) => x * y, { region: { inside: '(x - 2)^2 + 4*(y + 0.5)^2 <= 0.9' } }),
  'a lake': onLake((x) => x - 1, 1),
  zero: onLine(() => 0),
  'a constant with rounding errors': onLine((x, t) => 4 + 1e-15 * Math.sin(50 * x * t)),
  'a ripple on a large value': onPlane((x, y) => -1234.5 + 1e-7 * x * y),
  'huge values': onLine((x, t) => 3e307 * Math.sin(x * t)),
  'tiny values': onLine((x, t) => 1e-250 * x * t),
  'a blow-up': {
    ...onLine((x, t) => (t > 2.9 ? (x > 3 ? NaN : Infinity) : 10 ** (20 * t) * x)),
    status: 'failed',
  },
  'one frame': { ...onLine((x) => x, { frames: 1 }), status: 'running' },
  'no frames': { ...wave, frames: [], status: 'failed' },
  'a damaged problem': { ...wave, problem: { ...wave.problem, initial: { u: '(' } } },
};

test.each(Object.entries(RESULTS))('at 85 mm nothing overlaps or is cut off: %s', async (_, result) => {
  for (const kind of PLOT_KINDS) expect(flawsOf(await layout(figureOf(kind, result))), kind).toEqual([]);
});

test('the labels of a surface stay apart from every side', async () => {
  for (const elevation of [0, 12, 45, 90])
    for (let azimuth = -180; azimuth < 180; azimuth += 30) {
      const figure = figureOf('surface', RESULTS['a beach'], {
        surface: { azimuth, elevation, xLabel: 'distance (m)' },
      });
      expect(flawsOf(await layout(figure)), `${azimuth}°, ${elevation}°`).toEqual([]);
    }
});

test('the labels of contour lines keep clear of the names of gauges', async () => {
  const ramp = onPlane((x) => x);
  const gauges = [1.2, 1.6, 2, 2.4].flatMap((x) =>
    [-0.8, -0.5, -0.2].map((y) => ({ name: `G${x}${y}`, x, y })),
  );
  const gauged = { ...ramp, problem: { ...ramp.problem, gauges } };
  const [plain, labelled] = await Promise.all(
    [false, true].map((labels) => layout(figureOf('contour', gauged, { contour: { labels } }))),
  );
  expect(labelsOf(labelled).length).toBeGreaterThan(labelsOf(plain).length);
  expect(flawsOf(labelled)).toEqual([]);
});

test("the user's text stays text, and long text stays on the page", async () => {
  const long = 'A long title about the breaking of waves on a beach '.repeat(3);
  for (const kind of PLOT_KINDS) {
    const svg = await layout(figureOf(kind, wave, { [kind]: { title: TITLE, xLabel: 'a\u0001b' } }));
    expect(labelsOf(svg).map(({ text }) => text)).toEqual(expect.arrayContaining([TITLE, 'a b']));
    expect(svg).not.toContain('<b>');
    const runs = Array.from({ length: 12 }, (_, k) => ({ name: `${k} ${long}`, result: wave }));
    expect(
      flawsOf(
        await layout(figureOf(kind, wave, { [kind]: { title: long, xLabel: long, yLabel: long } }, { runs })),
      ),
      kind,
    ).toEqual([]);
  }
});

test('mathematics is set between dollar signs, and what is not valid stays text and links nothing', async () => {
  const textsOf = async (title) => labelsOf(await layout(figureOf('profile', wave, { profile: { title } })));
  const [eta, index] = (await textsOf('$\\eta_7$')).slice(-2);
  expect([eta.text, index.text]).toEqual(['η', '7']);
  expect(index.corners[0][0]).toBeGreaterThan(eta.corners[0][0]);
  expect(index.corners[2][1]).toBeGreaterThan(eta.corners[2][1]);
  const plain = [
    '$\\frac{1$',
    '$\\href{a.html}{b}$',
    '$\\require{html}$',
    '$\\rule{1em}{99em}$',
    '$5 or $10',
  ];
  for (const title of plain) expect((await textsOf(title)).at(-1).text).toBe(title);
  expect((await textsOf('\\$a\\$')).at(-1).text).toBe('$a$');
});

test('a PDF embeds the chosen face, and characters that no font has are named', async () => {
  for (const [font, name] of Object.entries({ serif: 'CMUSerif', times: 'Tinos', helvetica: 'Arimo' }))
    expect((await render(figureOf('profile', wave, { font }), 'pdf')).toString('latin1')).toContain(name);
  expect(await unprintable({ text: 'ν ≈ ∞', font: 'serif' })).toBeUndefined();
  expect(await unprintable({ text: 'a \u{18B01}', font: 'sans' })).toContain(
    'characters \u{18B01} (U+18B01),',
  );
});

test('panels are lettered, share their numbers and one colour bar, and the page is cropped', async () => {
  const lake = RESULTS['a lake'];
  const parts = [0, 1, 0, 1].map((time) => ({ plot: 'contour', time }));
  const svg = await layout(figureOf('panels', lake, { width: 175, panels: { parts, columns: 2 } }));
  const count = (text) => labelsOf(svg).filter((label) => label.text === text).length;
  expect(['(a)', '(d)', 'x', 'y', 'z'].map(count)).toEqual([1, 1, 2, 2, 1]);
  expect(flawsOf(svg)).toEqual([]);
  const mixed = { width: 175, panels: { parts: PLOT_KINDS.map((plot) => ({ plot })) } };
  expect(flawsOf(await layout(figureOf('panels', wave, mixed)))).toEqual([]);
  const widthOf = async (crop) =>
    /width="([\d.]+)mm"/.exec(await layout(figureOf('contour', lake, { width: 175, height: 40, crop })))[1];
  expect(await widthOf(undefined)).toBe('175');
  expect(Number(await widthOf(true))).toBeLessThan(85);
});

test('a great many imported points are thinned, and a stray one is kept', async () => {
  const x = Float64Array.from({ length: 2e5 }, (_, i) => 2 + (3 * i) / 2e5);
  const values = x.map((at, i) => (i === 77_777 ? 9 : Math.sin(3 * at - 3) + 0.1 * Math.sin(i * i)));
  const svg = await layout(figureOf('profile', wave, {}, { time: 3, data: [{ name: 'lab', x, values }] }));
  expect(svg.length).toBeLessThan(2e5);
  const heights = [.../<path d="([^"]*)"[^>]*fill-opacity="0.55"/.exec(svg)[1].matchAll(/M\S+ ([\d.]+)/g)];
  expect(heights.filter(([, y]) => y < 200)).toHaveLength(1);
});

test('a study has typeset powers of ten and labelled slopes, and in black and white no colour', async () => {
  const x = [0.1, 0.05, 0.025, 0.0125];
  const series = [2, 4].map((order) => ({ name: `order ${order}`, x, y: x.map((step) => step ** order) }));
  const chart = { x: { label: 'dt', log: true }, y: { label: 'error', log: true }, series, slopes: [2, 4] };
  const svg = await layout({ ...figureOf('chart', wave, { style: 'black-and-white' }), chart });
  expect(labelsOf(svg).map(({ text }) => text)).toEqual(
    expect.arrayContaining(['10⁻⁴', 'slope 2', 'slope 4', 'order 2']),
  );
  expect(flawsOf(svg)).toEqual([]);
  expect(svg).toContain('stroke-dasharray');
  expect(svg.match(/"#\w{6}"/g).filter((colour) => !/#(..)\1\1/.test(colour))).toEqual([]);
});

test('a PDF has the size asked for, embeds its font, and keeps even 400 × 400 noise under 2 MB', async () => {
  const noise = onPlane((x, y) => (Math.sin(12989.8 * x + 78233.1 * y * x) * 43758.5) % 1, {
    nodes: [400, 400],
  });
  for (const kind of ['contour', 'surface']) {
    const pdf = await render(
      figureOf(kind, noise, { width: 127, height: 101.6, levels: 0, [kind]: { title: 'ν α' } }),
      'pdf',
    );
    expect(pdf.length).toBeLessThan(2e6);
    expect(pdf.toString('latin1')).toMatch(/MediaBox \[0 0 360 288\]/);
    expect(pdf.toString('latin1')).toMatch(/FontFile2/);
    expect(pdf.toString('latin1')).not.toMatch(/Helvetica/);
  }
});

test('a PNG has the pixels and the resolution asked for', async () => {
  const png = await render(figureOf('contour', wave, { width: 101.6, height: 76.2, dpi: 127 }), 'png');
  expect([png.readUInt32BE(16), png.readUInt32BE(20), png.readUInt32BE(png.indexOf('pHYs') + 4)]).toEqual([
    508, 381, 5000,
  ]);
  await expect(render(figureOf('profile', wave, { width: 400, dpi: 1200 }), 'png')).rejects.toThrow(
    'Lower the resolution',
  );
});

test('a GIF has a picture for each frame, and an SVG is the same every time', async () => {
  const figure = figureOf(
    'profile',
    onLine((x, t) => x * t, { frames: 4 }),
    { dpi: 50 },
  );
  const progress = [];
  const gif = Buffer.from(await renderFigure(figure, 'gif', (fraction) => progress.push(fraction)));
  expect(gif.toString('latin1', 0, 6)).toBe('GIF89a');
  expect(gif.toString('latin1').split('\x21\xf9\x04')).toHaveLength(1 + 4);
  expect(progress).toEqual([0.25, 0.5, 0.75, 1]);
  expect(String(await render(figure, 'svg'))).toBe(String(await render(figure, 'svg')));
});

test('a large CSV comes in pieces, with progress', async () => {
  const [file] = exportFiles({
    type: 'csv',
    table: 'solution',
    result: onPlane(Math.hypot, { nodes: [200, 200] }),
  });
  const [progress, pieces] = [[], []];
  for await (const piece of file.content((fraction) => progress.push(fraction))) pieces.push(piece);
  expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(1e6);
  expect(String(Buffer.concat(pieces)).split('\n')).toHaveLength(200 * 200 + 2);
  expect(progress.length).toBeGreaterThan(3);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
});
