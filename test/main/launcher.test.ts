// `undular` beside a mock of Electron's package. The real one is never touched, so no download can start.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from './cli.ts';
import { built, childrenOf } from './processes.ts';

const FAST_CLOCK =
  'data:text/javascript,const { now } = Date, t = now(); Date.now = () => t + 20 * (now() - t);';
const PACKAGE = { 'package.json': '{"engines": {"node": ">= 20.0.0"}}' };
const withBinary = (script: string) => ({
  ...PACKAGE,
  'path.txt': 'electron',
  'dist/electron': `#!/bin/sh\n${script}`,
});

function install(electron: Record<string, string>) {
  const folder = fs.realpathSync(scratch());
  fs.cpSync(built('node'), join(folder, 'node'), { recursive: true });
  fs.writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  for (const [name, text] of Object.entries(electron)) {
    const path = join(folder, 'node_modules/electron', name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text, { mode: 0o755 });
  }
  return folder;
}

function start(cwd: string, args = [], nodeArgs = []) {
  const env = { PATH: process.env.PATH, DISPLAY: 'mock', BROWSER: 'none', UNDULAR_HOME: cwd };
  const child = spawn(process.execPath, [...nodeArgs, 'node/undular.js', ...args], { cwd, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, line: Promise.race([once(child.stdout, 'data'), once(child, 'close')]).then(String) };
}

const posixTest = test.skipIf(process.platform === 'win32');

posixTest('starts Electron where its binary is present, with the file', async () => {
  const folder = install(withBinary('echo "$@" > arguments'));
  expect(await once(start(folder, ['package.json']).child, 'exit')).toEqual([0, null]);
  expect(fs.readFileSync(join(folder, 'arguments'), 'utf8')).toBe(
    `${folder}/node/electron.js ${folder}/package.json\n`,
  );
});

posixTest.each([
  ['Electron is not installed', {}],
  ['Electron cannot start on this machine', withBinary('exit 133')],
  [
    "Electron's binary needs Node.js 99.1 or later to download",
    { 'package.json': '{"engines":{"node":">= 99.1.0"}}' },
  ],
])('says in one line: %s', async (reason, electron) => {
  const line = await start(install(electron)).line;
  expect(line.replace(/:\d+\/\w+/, '')).toBe(
    `${reason}, so Undular opens in your browser: http://127.0.0.1/\n`,
  );
});

posixTest('gives up a download that stalls', async () => {
  const folder = install({ ...PACKAGE, 'install.js': 'setInterval(() => {}, 1000);' });
  const { child, line } = start(folder, [], ['--import', FAST_CLOCK]);
  expect(await line).toContain("Electron's binary could not be downloaded, so Undular opens in your browser");
  expect(childrenOf(child.pid, 'install.js')).toEqual([]);
  expect(fs.existsSync(join(folder, 'electron-download-failed'))).toBe(true);
});
