import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratch, undular } from './cli.ts';

describe('undular reproduce', () => {
  it('prints the verdicts as JSON, and writes the tables', async () => {
    const out = scratch();
    const args = ['reproduce', 'Guo et al. 2023', '--table', '1,3', '--out', out, '--format', 'csv,latex'];
    const { status, json } = await undular([...args, '--json']);
    expect(status).toBe(0);
    expect(json.tables).toMatchObject([{ paper: 'guo-2023', table: '1' }, { table: '3' }]);
    expect(json.tables[0].entries[0]).toMatchObject({
      printed: 8.4553e-2,
      computed: expect.closeTo(8.4553e-2, 5),
      verdict: 'agrees',
    });
    expect(json.tables[1].entries.find(({ verdict }) => verdict === 'differs').reason).toMatch(/unknown/);
    expect(readdirSync(out)).toHaveLength(4);
    expect(readFileSync(join(out, 'guo-2023-table-1.csv'), 'utf8')).toMatch(
      /,8\.4553e-2,0\.08455\d{9,},agrees,\n/,
    );
    expect(readFileSync(join(out, 'guo-2023-table-1.tex'), 'utf8')).toContain('$8.4553 \\times 10^{-2}$');
  });

  it("prints a table in the paper's rows and columns", async () => {
    const { stdout } = await undular(['reproduce', 'duangpan', '--table', '3.6']);
    expect(stdout).toMatch(
      /0\.5 +printed +1\.2721e-05 +2\.1025e-06\n +computed +1\.2721e-05 +6\.1025e-06 †a/,
    );
    expect(stdout).toContain('(a) The first digit seems misprinted');
  });

  it.each([
    [['zh'], 'zhan-2011, zhu-2018'],
    [['guo-2019'], 'is not one of the papers'],
    [['guo', '--table', '9'], 'Choose from 1, 2, 3'],
    [['--table', '1'], 'name the paper'],
    [['guo', '--format', 'csv'], '--out'],
  ])('refuses %j', async (args, advice) => {
    expect(await undular(['reproduce', ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(advice),
    });
  });
});
