import { expect, test } from 'vitest';
import { findExample } from '../../../src-solver/examples.ts';
import { solve } from '../../../src-solver/index.ts';
import { defaultFigureSettings } from '../../../src-solver/report/settings.ts';
import { tableToLatex } from '../../../src-solver/report/table-latex.ts';
import { cellText } from '../../../src-solver/report/table.ts';
import { observedOrders } from '../../../src-solver/studies/orders.ts';
import { planRows, readMethods, readVariation } from '../../../src-solver/studies/rows.ts';
import { runStudy } from '../../../src-solver/studies/run-study.ts';
import { studyFigures } from '../../../src-solver/studies/study-figures.ts';
import { studyTable } from '../../../src-solver/studies/study-table.ts';

const solver = async (problem) => solve(problem);
const view = { norms: ['max'], quantities: [] };
const varied = (kind, problem, ...settings) => ({ kind, problem, vary: settings.map(readVariation) });

const wave = {
  equation: 'burgers',
  parameters: { nu: 0.2 },
  domain: { x: [1, 2], t: [1, 1.5] },
  initial: { u: 'sin(pi*x)' },
  boundary: { all: ['u = 0'] },
  method: { name: 'barycentric', nodes: 31, dt: 0.01 },
  probes: [{ x: 1.5 }],
};

test("nodes and step refined together give Guo, Wu and Hu's orders", async () => {
  const study = await runStudy(
    varied(
      'convergence',
      findExample('guo-soliton').problem,
      'method.nodes=76,151,301',
      'method.dt=3.2,0.4,0.05',
    ),
    solver,
  );
  const [none, first, second] = observedOrders(study);
  expect([none, first.u.max, second.u.l2]).toEqual([
    undefined,
    expect.closeTo(5.664, 2),
    expect.closeTo(6, 1),
  ]);
});

test('without an exact solution the errors are those against Cole–Hopf', async () => {
  const [measured, known] = await Promise.all(
    [wave, { ...wave, exact: 'cole-hopf' }].map((problem) =>
      runStudy(varied('convergence', problem, 'method.dt=0.05,1/40,0.0125'), solver),
    ),
  );
  expect(measured.reference.estimatedError).toBeLessThan(1e-8);
  measured.rows.forEach((row, i) => expect(row.errors.u.max).toBeCloseTo(known.rows[i].errors.u.max, 7));
  expect(studyFigures(measured, view, defaultFigureSettings())[0].figure.chart.slopes).toEqual([2]);
});

test("a row near the reference's own error is marked", async () => {
  const study = await runStudy(
    varied('convergence', { ...wave, method: { name: 'auto' } }, 'method.tolerance=1e-2,1e-11'),
    solver,
  );
  expect(study.rows.map(({ nearReference }) => nearReference)).toEqual([false, true]);
  expect(studyTable(study, view).notes.join()).toContain('Within ten times');
});

test('a failed run is a marked row, and the others go on', async () => {
  const study = await runStudy(
    varied('sweep', wave, 'parameters.nu=0.1,-1,0.3', 'method.nodes=21,31'),
    solver,
  );
  expect(study.rows.map(({ status }) => status)).toEqual([
    'done',
    'failed',
    'done',
    'done',
    'failed',
    'done',
  ]);
  const table = studyTable(study, view);
  expect(table.rows[1].map(cellText).at(-1)).toBe('failed (1)');
  const { series } = studyFigures(study, view, defaultFigureSettings())[1].figure.chart;
  expect(series[1].y[2]).toBe(solve({ ...wave, parameters: { nu: 0.3 } }).probes[0].u);
});

test('a comparison measures methods and an imported result alike', async () => {
  const { problem } = findExample('fu-1');
  const rows = [-2, 0, 1, 3].map((x) => [x, Math.exp(-1) * Math.sin(x) + (x === 1 ? 1e-3 : 0)]);
  const imported = [{ name: 'mine', table: { columns: ['X', 'U'], rows }, seconds: 2 }];
  const study = await runStudy(
    {
      kind: 'comparison',
      problem,
      methods: readMethods('auto, barycentric, dt=0.05, barycentric, dt=0.025'),
      imported,
    },
    solver,
  );
  expect(study.rows.map(({ label }) => label)).toEqual([
    'auto',
    'barycentric, dt = 0.05',
    'barycentric, dt = 0.025',
    'mine',
  ]);
  expect(study.rows[0].errors.u.max).toBeLessThan(1e-8);
  expect(study.rows[3].errors.u.max).toBeCloseTo(1e-3, 12);
});

test('a stop ends the study', async () => {
  const stopped = () => Promise.reject(new DOMException('Stopped', 'AbortError'));
  await expect(runStudy(varied('sweep', wave, 'parameters.nu=0.1:0.1:0.5'), stopped)).rejects.toThrow(
    'Stopped',
  );
});

test.each([
  [['parameters.Nu=1,2'], 'Did you mean "nu"'],
  [['method.cfl=0.1,0.2'], 'has no option cfl'],
  [['method.dt=0.1,0.2', 'method.nodes=9'], 'give as many'],
  [['methd.dt=1'], '"method"'],
])('the plan %j is refused', (settings, advice) => {
  expect(() => planRows(varied('convergence', wave, ...settings))).toThrow(advice);
});

test('several methods converge in one table and one chart, each with its own orders', async () => {
  const plan = varied(
    'convergence',
    { ...wave, domain: { x: [0, 1], t: [0, 1] }, probes: [], exact: 'cole-hopf' },
    'method.dt=1/50,1/100,1/200',
  );
  const study = await runStudy(
    { ...plan, methods: readMethods('barycentric, fim-chebyshev, nodes=24') },
    solver,
  );
  const orders = observedOrders(study).map((row) => row?.u.max);
  const [second, first] = [expect.closeTo(2, 1), expect.closeTo(1, 1)];
  expect(orders).toEqual([undefined, second, second, undefined, first, first]);
  const { chart } = studyFigures(study, view, defaultFigureSettings())[0].figure;
  expect(chart.slopes).toEqual([2, 1]);
  expect(chart.series.map(({ name }) => name)).toContain('fim-chebyshev, u, max');
  const table = studyTable(study, { ...view, table: { digits: 3 } });
  expect(table.typesetCaption).toContain('at $t = 1$');
  expect(cellText(table.rows[1][2])).toMatch(/^\d\.\d\de-0\d$/);
});

test("a sweep's headings are typeset in LaTeX, and plain elsewhere", async () => {
  const study = await runStudy(varied('sweep', findExample('fu-1').problem, 'method.dt=0.1,0.05'), solver);
  const table = studyTable(study, { ...view, quantities: ['errors.u.max', 'invariants.mass_v.final'] });
  expect(table.header[0].map(cellText)).toEqual(['dt', 'max error of u', 'final mass_v']);
  expect(tableToLatex(table)).toContain(String.raw`$\Delta t$ & $\|e_{u}\|_{\infty}$ & final $v$-mass`);
});

test('a sweep finds a crest between the nodes, and when it was highest', async () => {
  // u = e^(−ν(t − 1))·cos(x − c·t) solves this.
  const problem = {
    equation: 'custom',
    equations: ['u_t + c*u_x = nu*u_xx'],
    parameters: { c: 1, nu: 0.5 },
    domain: { x: [-1, '2*pi - 1'], t: [1, 2] },
    initial: { u: 'cos(x - c)' },
    boundary: 'periodic',
  };
  const { rows } = await runStudy(varied('sweep', problem, 'parameters.c=0.37'), solver);
  expect(rows[0].extremes).toMatchObject({
    'final.u.max': expect.closeTo(Math.exp(-0.5), 7),
    'final.u.max.x': expect.closeTo(0.74, 4),
    'final.u.min.x': expect.closeTo(0.74 + Math.PI, 4),
    'overall.u.max': expect.closeTo(1, 7),
    'overall.u.max.t': 1,
  });
});

test("the run-up in Thacker's bowl is the exact one, to a cell's rise", async () => {
  // Over z = x², the surface is a plane that tilts to and fro, and the shore on the right goes from x = 1 to 1.2.
  const problem = {
    equation: 'shallow-water',
    parameters: { g: 0.5, z: 'x^2', shift: 0.2 },
    domain: { x: [-1.5, 1.5], t: [0, 2] },
    initial: { h: 'max(0, 1 - x^2)', u: 'shift' },
    boundary: { all: 'wall' },
    method: { name: 'finite-volume', nodes: 600 },
  };
  const { rows } = await runStudy(varied('sweep', problem, 'parameters.shift=0,0.2'), solver);
  expect(rows[0].extremes.runUp).toBeCloseTo(0, 10);
  expect(Math.abs(rows[1].extremes.runUp - (1.2 ** 2 - 1))).toBeLessThan(0.015);
});

test('a comparison plots the difference of each method from the first', async () => {
  const methods = readMethods('barycentric, nodes=21, dt=0.01, barycentric, nodes=21, dt=0.1');
  const study = await runStudy(
    { kind: 'comparison', problem: findExample('fu-1').problem, methods, imported: [] },
    solver,
  );
  const { chart } = studyFigures(study, view, defaultFigureSettings()).find(
    ({ name }) => name === 'differences',
  ).figure;
  const [fine, coarse] = study.rows.map(({ errors }) => errors.u.max);
  expect(Math.max(...chart.series[0].y) / (coarse - fine)).toBeCloseTo(1, 1);
});
