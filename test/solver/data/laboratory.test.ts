import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { withTable } from '../../../src-solver/data/as-function.ts';
import { withChoice } from '../../../src-solver/data/choice.ts';
import { describeColumns } from '../../../src-solver/data/columns.ts';
import { readTableFile } from '../../../src-solver/data/read-file.ts';
import { readTable } from '../../../src-solver/data/read-table.ts';
import { landingOn, tableErrors } from '../../../src-solver/data/use-table.ts';
import { interpret } from '../../../src-solver/formula/interpret.ts';
import { tabulated } from '../../../src-solver/formula/tabulated.ts';
import { prepare } from '../../../src-solver/input/prepare.ts';
import { solve } from '../../../src-solver/solve.ts';

const heatOf = (field) => ({
  equation: 'custom',
  equations: [`${field}_t = ${field}_xx/pi^2`],
  domain: { x: [0, 1], t: [0, 1] },
  initial: { [field]: 'sin(pi*x)' },
  boundary: { all: [`${field} = 0`] },
  probes: [{ x: 0.5 }],
  output: { times: [0.5] },
});
const lake = {
  equation: 'shallow-water',
  parameters: { z: '0.02*x' },
  domain: { x: [0, 10], t: [0, 0.1] },
  initial: { h: '1 - z', u: 0 },
  boundary: { all: 'wall' },
  method: { name: 'finite-volume', nodes: 20 },
};
const heat = solve(heatOf('u'));
const still = solve(lake);

const XS = [0, 0.25, 0.5, 0.75, 1];
const exact = (x, t = 1) => Math.exp(-t) * Math.sin(Math.PI * x);
const u = (x, t) => exact(x, t).toFixed(6);
const rows = (line, xs = XS) => xs.map(line).join('\n');
const block = (t) => rows((x) => `${x} ${u(x, t)}`);

function expectScore(table, result, expected) {
  const measured = tableErrors(table, result);
  expect(measured).toMatchObject(expected);
  expect(Object.keys(measured.errors)).toEqual(Object.keys(expected.errors ?? { u: {} }));
  for (const { max } of Object.values(measured.errors)) expect(max).toBeLessThan(1e-6);
}

/** As numpy.save writes doubles. */
function npy(shape, values, fortran = 'False', type = '<f8') {
  const header =
    `{'descr': '${type}', 'fortran_order': ${fortran}, 'shape': (${shape}), }`.padEnd(117) + '\n';
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1');
  return Buffer.concat([start, Buffer.from(Float64Array.from(values).buffer)]);
}

describe('the solution of the heat equation, as other programs write it', () => {
  test.each([
    ['gnuplot blocks', `# t = 0\n${block(0)}\n\n\n# t = 1\n${block(1)}`, 1, 5],
    ['labels that are no comments', `x u\ntime = 0\n${block(0)}\ntime = 0.5\n${block(0.5)}`, 0.5, 5],
    ['Tecplot zones', `VARIABLES = x u\nZONE I=5 SOLUTIONTIME=0.5\n${block(0.5)}`, 0.5, 5],
    ['a step and a clock that are no time', `# dt = 0.5, CPU time: 0.5 s\n# Time: 10:30\n${block(1)}`, 1, 5],
    ['a time in a heading', `% Nodes:   5\n% X       u (1) @ t=0.5\n${block(0.5)}`, 0.5, 5],
    ['a column for each time', `x,u(t=0),u(t=0.5)\n${rows((x) => `${x},${u(x, 0)},${u(x, 0.5)}`)}`, 0.5, 5],
    ['headings that are times alone', `x t=0 t=0.5\n${rows((x) => `${x} ${u(x, 0)} ${u(x, 0.5)}`)}`, 0.5, 5],
    ['our own matrix', `t,${XS}\n${rows((t) => `${t},${XS.map((x) => u(x, t))}`, [0, 1])}`, 1, 5],
    ['quantities in rows', `x,${XS}\nu,${XS.map((x) => u(x))}`, 1, 5],
    ['a header with another delimiter', `# u,x\n${rows((x) => `${u(x)} ${x}`)}`, 1, 5],
    ["pandas' numbers for headings", `0,1\n${rows((x) => `${x},${u(x)}`, XS.slice(1))}`, 1, 4],
    ['the same with an index', `,0,1\n${rows((x, i) => `${i},${x},${u(x)}`)}`, 1, 5],
    ["R's row numbers", `"a" "b"\n${rows((x, i) => `"${i + 1}" ${x} ${u(x)}`)}`, 1, 5],
    ['settings above the header', `Gain,2\nRange,2,3\nx,u,err\n${rows((x) => `${x},${u(x)},0.1`)}`, 1, 5],
    ['values before positions', `Elevation,s\n${rows((x) => `${u(x)},${x}`)}`, 1, 5],
    ['an uncertainty', `Position (m), Elevation (m), sigma\n${rows((x) => `${x}, ${u(x)}, 0.01`)}`, 1, 5],
    ['a record at the probe', `t,u\n${rows((t) => `${t},${u(0.5, t)}`, [0.013, 0.377, 0.999, 2])}`, 0.999, 3],
    ['a record with a column for its place', `t,x,u\n${rows((t) => `${t},0.25,${u(0.25, t)}`)}`, 1, 5],
    ['a record that names its place', `# x = 0.25\ntime,u\n${rows((t) => `${t},${u(0.25, t)}`)}`, 1, 5],
  ])('%s', (_, text, t, points) => expectScore(readTable(text), heat, { t, points }));

  test('a field called T', () => {
    const result = solve(heatOf('T'));
    for (const text of [`x,T\n${rows((x) => `${x},${u(x)}`)}`, `T,t,x\n${rows((x) => `${u(x)},1,${x}`)}`])
      expectScore(readTable(text), result, { t: 1, errors: { T: {} } });
  });

  test.each([
    ['a workbook', readFileSync(new URL('fixtures/heat.xlsx', import.meta.url))],
    [
      'an array of columns',
      npy(
        [5, 2],
        XS.flatMap((x) => [x, exact(x)]),
      ),
    ],
    ['an array of rows', npy([2, 5], [...XS, ...XS.map((x) => exact(x))])],
    ["an array in Fortran's order", npy([5, 2], [...XS, ...XS.map((x) => exact(x))], 'True')],
  ])('%s', async (_, bytes) => expectScore(await readTableFile(bytes), heat, { points: 5 }));

  test.each([
    [npy('5,', XS), /gives no positions/],
    [npy([5, 2], XS), /cut short/],
    [npy([2, 2], [...XS, 0, 0, 0], 'False', '<c16'), /type c16/],
    [zipSync({ 'a.npy': npy('5,', XS) }), /no \.xlsx workbook/],
    [Buffer.from('\xd0\xcf\x11\xe0\0\0', 'latin1'), /\.xls workbook/],
  ])('binary refusal %#', (bytes, message) => expect(readTableFile(bytes)).rejects.toThrow(message));

  test.each([
    [
      `t x u\n${rows((x) => `0 ${x} ${u(x, 0)}`)}\n${rows((x) => `1 ${x} nan`)}`,
      /u holds no number at t = 1/,
    ],
    [`x,u,v\n${rows((x) => `${x},nan,${u(x)}`)}`, /u holds no number/],
    [`${block(0)}\n\n${block(1)}`, /Line 7: A second block/],
    ['t,x,u\n0,0,\n0,1,\n1,0,\n1,1,', /No column is u/],
    ['t,0,0.5,1\n#REF!,1,2,3\n1,4,5,6', /Line 2: "#REF!"/],
    ['x,u\nO,0\n0.5,1\n1,0', /Line 2: "O" is not a number/],
    ['x,u\n#REF!,0\n0.5,1\n1,0', /Line 2: "#REF!"/],
    ['x,u\n0,0\n0.5,1\n#REF!,#REF!', /Line 4: "#REF!"/],
    ['t,G1,G2\n0,0.1,0.2\n0.5,0.3,0.4\n1,0.5,0.6', /not clear which column/],
  ])('refusal %#', (text, message) => expect(() => tableErrors(readTable(text), heat)).toThrow(message));

  test('the point (0, 1) of a curve is no header', () => {
    expect(readTable('0,1\n0.1,0.904837\n0.2,0.818731\n1,0.367879').rows).toHaveLength(4);
    expect(readTable('t=0\n0 1\n1 2\nt=1\n0 3\n1 4').rows).toHaveLength(4);
    const padded = readTable('0,1\n0.1,0.90\n0.2,0.82\n1.0,0.37');
    expect([padded.rows.length, padded.notes]).toEqual([
      4,
      [expect.stringContaining('is taken for a point')],
    ]);
  });

  test('rows without a value are counted', () => {
    const table = readTable(`x,u\n0,0\n0.5,nan\n,1\n1,0`);
    expect(tableErrors(table, heat)).toMatchObject({ points: 3, missing: 1 });
    expect(describeColumns(table, { quantities: ['u'] })).toMatch('2 rows lack a number');
  });

  test('a choice overrules the headings, and is said', () => {
    const read = readTable(`u,s (mm),Level\n${rows((x) => `9,${1000 * x},${u(x)}`)}`);
    const table = withChoice(read, 'x=2*0.001,u=level', { quantities: ['u'] });
    expectScore(table, heat, { points: 5 });
    expect(describeColumns(table, { quantities: ['u'] })).toBe(
      'x from "s (mm) × 0.001" and u from "Level"; "u" is left out',
    );
    expect(() => withChoice(read, 'x=4', { quantities: [] })).toThrow('1 "u", 2 "s (mm)", 3 "Level"');
  });

  test('a record needs a place', () => {
    const unplaced = { ...heatOf('u'), probes: undefined };
    expect(() => landingOn(unplaced, readTable('t,u\n0,1\n1,2'))).toThrow('Say where');
  });
});

describe('a lake at rest', () => {
  const cells = (line) => rows((x) => line(x, 0.02 * x, 1 - 0.02 * x), [1, 5, 9]);
  test.each([
    [`x,z,eta\n${cells((x, z) => `${x},${z},1`)}`, ['z', 'surface']],
    [`"h" "x"\n${cells((x, z, h) => `"${(x + 3) / 4}" ${h} ${x}`)}`, ['h']],
    [
      `# cells: 3\n#(i-0.5)*dx \t h[i] \t u[i] \t topo[i] \t q[i] \t topo[i]+h[i] \tFr[i]=Froude\t topo[i]+hc[i] \t\n${cells((x, z, h) => `${x}\t${h}\t0\t${z}\t0\t1\tNaN\t${z}\t`)}`,
      ['h', 'u', 'z', 'surface'],
    ],
  ])('columns go by their headings %#', (text, names) => {
    expectScore(readTable(text), still, { errors: Object.fromEntries(names.map((name) => [name, {}])) });
  });

  const bedOf = (text, problem = lake) => {
    const used = withTable(problem, readTable(text), 'bed', 'parameters.z');
    return { ...used, z: interpret(prepare(used.problem).parameters.z, ['x', 'y']) };
  };

  test('a bed with a vertical step, in either direction', () => {
    for (const text of ['x,z\n0,0\n4,0\n4,0.1\n10,0.1', 'x,z\n10,0.1\n4,0.1\n4,0\n0,0']) {
      const { z, problem, notes } = bedOf(text);
      expect([z(3.999999), z(4.000001), notes]).toEqual([
        0,
        expect.closeTo(0.1, 14),
        [expect.stringContaining('step')],
      ]);
      expect(Math.max(...solve(problem).frames.at(-1).values.u.map(Math.abs))).toBeLessThan(1e-13);
    }
  });

  test('a bed that misses the domain is refused, and a narrow bump is not', () => {
    expect(() => bedOf('x (km),z (m)\n0,0\n0.005,0.1\n0.01,0.2')).toThrow(/cover x from 0 to 0.01.*units/);
    expect(() => bedOf('x,z\n20,0\n30,0.1')).toThrow('cover x from 20');
    expect(bedOf('x,z\n5,0\n5.01,0.1\n5.02,0').notes).toEqual([expect.stringContaining('last value holds')]);
  });

  test.each([
    ['xllcenter 0\nyllcenter 0', 0],
    ['XLLCORNER 0\nYLLCORNER 0', 0.5],
  ])('an ESRI grid %#', (origin, shift) => {
    const plane = {
      ...lake,
      equation: 'shallow-water-2d',
      domain: { x: [0, 3], y: [0, 2], t: [0, 1] },
      initial: { h: 1, u: 0, v: 0 },
    };
    const grid = `ncols 4\nnrows 3\n${origin}\ncellsize 1\nNODATA_value -9999\n.02 .12 .22 .32\n.01 .11 .21 .31\n0 .1 .2 .3`;
    expect(bedOf(grid, plane).z(1.5 + shift, 0.25 + shift)).toBeCloseTo(0.1525, 14);
    expect(() => bedOf(grid.replace('.11', '-9999'), plane)).toThrow(
      `no value at x = ${1 + shift}, y = ${1 + shift}`,
    );
  });
});

describe('the curve through the samples', () => {
  const joined = (text) => withTable(heatOf('u'), readTable(text), 'start', 'initial.u').problem.data.start;

  test.each([
    '0,0\n0.25,0.707\n0.5,1\n0.5002,0.99\n0.75,0.707\n1,0',
    '0,0\n0.4,0\n0.401,1\n0.6,1\n0.601,0\n1,0',
    rows((x) => `${x / 10},${Number(x === 5)}`, [...Array(11).keys()]),
  ])('keeps the shape of pulse %#', (text) => {
    const { evaluate } = tabulated(joined(text));
    const values = Array.from({ length: 1001 }, (_, i) => evaluate(i / 1000));
    expect([Math.min(...values), Math.max(...values)]).toEqual([
      expect.closeTo(0, 12),
      expect.closeTo(1, 12),
    ]);
  });

  test('is a spline for smooth data, even where a crest lies between two', () => {
    const text = rows((k) => `${k / 7},${Math.sin((2 * Math.PI * k) / 7)}`, [...Array(8).keys()]);
    expect(joined(text).interpolation).toBe('spline');
  });

  test("has SciPy's monotone cubics, and their derivatives", () => {
    const curve = tabulated({ x: [0, 1, 3, 3.5, 6], values: [0, 2, 2.5, 1, 0.5], interpolation: 'pchip' });
    const slope = curve.derivative(0);
    expect([curve, slope, slope.derivative(0)].map(({ evaluate }) => evaluate(1.7))).toEqual(
      [2.284753378378378, 0.32543918918918924, -0.23716216216216218].map((value) =>
        expect.closeTo(value, 12),
      ),
    );
  });

  test('a record in time becomes a function of t', () => {
    const { problem } = withTable(heatOf('u'), readTable('t,g\n0,1\n1,3'), 'record', 'parameters.g');
    expect(interpret(prepare(problem).parameters.g, ['t'])(0.25)).toBe(1.5);
  });
});
