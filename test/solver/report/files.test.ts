import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandLine, quote } from '../../../src-solver/report/command-line.ts';
import { csvChunks } from '../../../src-solver/report/csv.ts';
import { safeFileName } from '../../../src-solver/report/file-name.ts';
import { folderFiles } from '../../../src-solver/report/folder.ts';
import { changesOf, withFigureSettings } from '../../../src-solver/report/override.ts';
import { defaultFigureSettings } from '../../../src-solver/report/settings.ts';
import { onBeach, onLine, onPlane } from './results.ts';

const AWKWARD = `=1+1 <b>&ν 50% ../x $(id) \`id\` 'a' "b" {c|d}`;
const defaults = defaultFigureSettings();
const csv = (...args) =>
  [...csvChunks(...args)]
    .map(([text]) => text)
    .join('')
    .trimEnd()
    .split('\n')
    .map((row) => row.split(','));

test('every double reads back from both layouts', () => {
  fc.assert(
    fc.property(fc.float64Array({ minLength: 5, maxLength: 5 }), (values) => {
      const result = onLine(() => 0, { nodes: () => 5, frames: 1 });
      result.frames[0].values.u = values;
      expect(
        csv('solution', result)
          .slice(1)
          .map((row) => Number(row[2])),
      ).toEqual([...values]);
      expect(csv('solution', result, { layout: 'matrix' })[1].slice(1).map(Number)).toEqual([...values]);
    }),
    { seed: 1, examples: [[Float64Array.of(-0, NaN, -Infinity, 5e-324, 0.1 + 0.2)]] },
  );
});

test('the solution has a row for each frame and node, or a column for each x', () => {
  const line = onLine((x, t) => x * t, { nodes: (frame) => 4 + frame, frames: 2 });
  expect(csv('solution', line).slice(0, 2)).toEqual([
    ['t', 'x', 'u'],
    ['1', '2', '2'],
  ]);
  expect(csv('solution', line)).toHaveLength(1 + 4 + 5);
  expect(csv('solution', line, { layout: 'matrix', time: 1.2 }).map(String)).toEqual([
    't,2,3,4,5',
    '1,2,3,4,5',
  ]);
  expect(() => csv('solution', line, { layout: 'matrix' })).toThrow('The nodes change between frames');
  expect(csv('solution', onBeach())[0]).toEqual(['t', 'x', 'h', 'u']);

  const plane = onPlane((x, y) => x + 10 * y, { nodes: [3, 2] });
  plane.frames[0].grid.inside = Uint8Array.of(1, 1, 1, 1, 0, 0);
  expect(csv('solution', plane).map(String)).toEqual(['x,y,u', '1,-1,-9', '2,-1,-8', '3,-1,-7', '1,0,1']);
  expect(csv('solution', plane, { layout: 'matrix' }).map(String)).toEqual([
    'y,1,2,3',
    '-1,-9,-8,-7',
    '0,1,,',
  ]);
});

test('the small tables name their columns, and no name becomes a formula in a spreadsheet', () => {
  const result = {
    ...onLine(() => 0, { frames: 1 }),
    probes: [
      { x: 2, t: 1, u: 0.5 },
      { x: 2, t: 3 },
    ],
  };
  Object.assign(result.frames[0], {
    invariants: { '=1+1': 2 },
    errors: { u: { max: 4, l2: 3, rms: 2, mean: 1 } },
  });
  expect(csv('invariants', result).map(String)).toEqual(["t,'=1+1", '1,2']);
  expect(csv('errors', result).map(String)).toEqual(['t,u_max,u_l2,u_rms,u_mean', '1,4,3,2,1']);
  expect(csv('probes', result).map(String)).toEqual(['t,x,u', '1,2,0.5', '3,2,']);
  expect(csv('invariants', { ...onPlane(() => 0), iterations: [0.5] }).map(String)).toEqual([
    'iteration,change',
    '1,0.5',
  ]);
});

test('a folder has the same six files for every problem, and with `all` the errors and the problem too', () => {
  const names = (result, all) =>
    folderFiles({
      type: 'folder',
      runs: [{ name: '', result }],
      settings: defaults,
      formats: ['svg'],
      all,
    }).map(([name]) => name);
  const usual = [
    'solution.csv',
    'invariants.csv',
    'profile.svg',
    'contour.svg',
    'surface.svg',
    'invariants.svg',
  ];
  for (const result of [onBeach(), onPlane(() => 0)]) expect(names(result, false)).toEqual(usual);
  const errors = ['profile-error.svg', 'contour-error.svg', 'surface-error.svg'];
  expect(
    names(
      onLine(() => 0, { exact: () => 1 }),
      true,
    ),
  ).toEqual([...usual, ...errors, 'problem.json']);
});

test("water's table gains the bed and the free surface on request", () => {
  const lines = (freeSurface) =>
    [...csvChunks('solution', onBeach(), { freeSurface, time: 1 })]
      .map(([text]) => text)
      .join('')
      .split('\n');
  expect(lines(false)[0]).toBe('t,x,h,u');
  expect([0, 11, 41].map((row) => lines(true)[row])).toEqual([
    't,x,h,u,z,surface',
    '1,0.5,0.5,0,0.5,1',
    '1,2,0,0,2,2',
  ]);
});

const changes = [
  'width=175',
  'profile.times=0,-0.5',
  'profile.yRange=,2',
  `contour.title=${AWKWARD}`,
  'contour.xLabel=12',
  'contour.mesh=false',
  'profile.curves={"t = 0.5":{"label":"$\\\\eta$, late"}}',
  'panels.parts=[{"plot":"contour","time":1}]',
];
const changed = withFigureSettings(defaults, changes);

test('settings are read from the command line, and written back to it', () => {
  expect(changed).toMatchObject({
    width: 175,
    profile: { times: [0, -0.5], yRange: [null, 2] },
    contour: { title: AWKWARD, xLabel: '12', mesh: false },
  });
  expect(changesOf(changed).sort()).toEqual(changes.toSorted());
});

test.each([
  ['width=10', '--figure width: Give a number from 40 to 400.'],
  ['levels=2.5', '--figure levels: Give a whole number from 0 to 64.'],
  ['title=A', 'Did you mean profile.title, contour.title'],
  ['colormap=jet', 'Choose from auto, viridis'],
  ['surface.zRange=2,1', 'Give two numbers, the smaller first.'],
  ['profile.times=soon', 'Give numbers'],
  ['panels.parts=contour', 'Give JSON such as'],
  ['wide', 'as key=value'],
])('--figure %s says what to do', (change, message) => {
  expect(() => withFigureSettings(defaults, [change])).toThrow(message);
});

test.skipIf(process.platform === 'win32')('a shell passes the copied command on word for word', () => {
  const command = commandLine(
    { type: 'folder', runs: [], settings: changed, formats: ['svg', 'pdf'], all: true, time: -1 },
    'posix',
  );
  const words = execFileSync('sh', ['-c', `printf '%s\\n' ${command}`], { encoding: 'utf8' })
    .trimEnd()
    .split('\n');
  expect(words.slice(0, 9).join(' ')).toBe(
    'undular run problem.json --out . --format svg,pdf --all --time=-1',
  );
  expect(
    withFigureSettings(
      defaults,
      words.slice(9).filter((word) => word !== '--figure'),
    ),
  ).toEqual(changed);
  expect(quote("it's ‘a’", 'powershell')).toBe("'it''s ‘‘a’’'");
});

test('a title never becomes a path', () => {
  expect(safeFileName('=1+1 <b>&ν 50% ../x', 'run')).toBe('1-1-b-ν-50-x');
  expect(['..', 'NUL', ''].map((title) => safeFileName(title, 'run'))).toEqual(['run', 'run', 'run']);
  expect(Buffer.byteLength(safeFileName('𝓊'.repeat(300), 'run'))).toBeLessThan(230);
});
