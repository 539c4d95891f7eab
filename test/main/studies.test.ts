import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, undular } from './cli.ts';

test('converge prints values, errors and orders, and writes its table and figures', async () => {
  const cwd = scratch();
  const flags = ['--vary', 'method.dt=1/20,0.025', '--out', 'out', '--format', 'csv,svg', '--json'];
  const { status, json } = await undular(['converge', 'fu-1', ...flags], { cwd });
  expect(status).toBe(0);
  expect(json.rows).toMatchObject([
    { value: 0.05, errors: { u: { max: expect.closeTo(7.5863e-5, 8) } } },
    { value: 0.025, orders: { u: { max: expect.closeTo(2, 2) } } },
  ]);
  expect(readdirSync(join(cwd, 'out'))).toEqual(['convergence.svg', 'error-against-time.svg', 'table.csv']);
});

test('check reports a formula that is no solution, with the exit status 0', async () => {
  const { status, json } = await undular(['check', 'fu-2-case-1', '--json']);
  expect([status, json.consistent]).toEqual([0, false]);
  expect(json.residual).toBeCloseTo(3.1e-3, 3);
});

test('a table serves as a bed and as measurements, once its decimal sign is known', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'bed.csv'), 'x;z\n0;1,250\n10;1,250\n');
  writeFileSync(join(cwd, 'gauge.csv'), 'Position\tDepth\n2\t8,5\n');
  const args = [
    'run',
    'apisornpanich-3-2-1',
    '--set',
    'domain.t=[0,0.1]',
    '--import',
    'parameters.z=bed.csv',
    '--data',
    'gauge.csv',
    '--json',
  ];
  const unsure = await undular(args, { cwd });
  expect([unsure.status, unsure.json.message]).toEqual([
    2,
    expect.stringMatching(/bed\.csv: Line 2.*--decimal/),
  ]);
  const { json } = await undular([...args, '--decimal', 'comma'], { cwd });
  expect(json.data[0].errors.h.max).toBeCloseTo(0.25, 10);
});

test('a field that the result lacks is not drawn as another', async () => {
  const { status, stderr } = await undular([
    'run',
    'fu-1',
    '--out',
    scratch(),
    '--figure',
    'contour.field=w',
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('Choose from u or v')]);
});
