// What can be checked of the installers and of other systems without having them.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ESLint } from 'eslint';
import { getFileInfo } from 'prettier';
import { expect, test } from 'vitest';
import { node } from './cli.ts';

// electron-builder's own readers of its configuration.
const require = createRequire(createRequire(import.meta.url).resolve('app-builder-lib'));
const readYaml = (path: string) => require('js-yaml').load(readFileSync(path, 'utf8'));

test("the installers' settings are known to electron-builder, and have what Ubuntu 24.04 needs", () => {
  const config = readYaml('electron-builder.yml');
  const { properties, definitions } = require('../scheme.json');
  const unknownIn = (settings, known) => Object.keys(settings).filter((key) => !(key in known));
  expect(unknownIn(config, properties)).toEqual([]);
  expect(unknownIn(config.linux, definitions.LinuxConfiguration.properties)).toEqual([]);
  expect(JSON.stringify(definitions.ToolsetConfig.properties.appimage)).toContain(
    `"${config.toolsets.appimage}"`,
  );

  expect(config.toolsets.appimage).not.toBe('0.0.0');
  expect(config.linux).toMatchObject({ target: ['AppImage', 'deb'], maintainer: expect.any(String) });
  expect(config.extraResources).toContain('LICENSE');
  expect(JSON.parse(readFileSync('package.json', 'utf8')).desktopName).toBe('undular.desktop');
});

test('the workflow runs the self-test of every installer, and of npm start', () => {
  const { strategy, steps } = readYaml('.github/workflows/ci.yml').jobs.installers;
  const lines = steps
    .flatMap(({ run = '' }) => run.split('\n'))
    .filter((line) => line.includes('--self-test'));
  expect(strategy.matrix.os).toHaveLength(3);
  expect(lines.join('\n')).toMatch(/opt\/Undular[^]*AppImage[^]*Undular\.app[^]*Undular\.exe[^]*npm start/);
});

test.runIf(existsSync('.git'))('a clone has LF on any system', () => {
  const attributes = execFileSync('git', ['check-attr', 'eol', 'package.json'], { encoding: 'utf8' });
  expect(attributes).toBe('package.json: eol: lf\n');
});

test('the build names the version of Node.js that it needs', async () => {
  const old = `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '18.20.5' })`;
  const { status, stderr } = await node(['--import', old, 'scripts/build.js']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/needs Node\.js 20\.19.*This is Node\.js 18/)]);
});

test('ESLint and Prettier pass over the files that the build writes beside them', async () => {
  const eslint = new ESLint();
  for (const path of ['electron.vite.config.ts.1798154524157-ebdf339fe5115.mjs', 'out/node/undular.js']) {
    expect(await eslint.isPathIgnored(path)).toBe(true);
    expect(await getFileInfo(path, { ignorePath: '.gitignore' })).toMatchObject({ ignored: true });
  }
  expect(await eslint.isPathIgnored('electron.vite.config.ts')).toBe(false);
});

test('sliders have a track and a thumb in Firefox too', () => {
  const rules = readFileSync('src-renderer/styles/controls.css', 'utf8');
  for (const part of ['track', 'thumb'])
    expect(rules).toMatch(new RegExp(`::-moz-range-${part} {[^}]*background`));
});
