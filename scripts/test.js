// All the checks, side by side. Each prints its output when it ends, and any failure fails the whole.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, getPriority, setPriority } from 'node:os';
import { CHECK_FLAGS } from './jit.js';

/** How far each kind of check gives way to the others, so that all end at about the same time and no core is idle. */
const NICENESS = { units: 0, built: 4, sources: 10 };

async function step(name, command, niceness = 0) {
  const started = Date.now();
  const child = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'pipe'] });
  setPriority(child.pid, Math.min(getPriority() + niceness, constants.priority.PRIORITY_LOW));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const [status] = await once(child, 'close');
  const seconds = Math.round((Date.now() - started) / 1000);
  console.log(`${status === 0 ? 'passed' : 'FAILED'}  ${name} (${seconds} s)\n${output.trim()}`.trim());
  if (status !== 0) process.exitCode = 1;
  return status === 0;
}

const tool = (path, args) => [...CHECK_FLAGS, `node_modules/${path}`, ...args.split(' ')];
// Each further worker would load and optimise the solver again.
const vitest = (folders) => tool('vitest/vitest.mjs', `run --maxWorkers=50% ${folders}`);

/** The solver's tests are half of all the work and need no build, so they start at once. */
function checkUnits() {
  return step('Vitest, the units', vitest('--exclude test/main/**'), NICENESS.units);
}

async function checkBuild(browser) {
  if (!(await step('build', ['scripts/build.js'], NICENESS.built))) return;
  if (await browser) await step('Playwright', tool('@playwright/test/cli.js', 'test'), NICENESS.built);
  await step('Vitest, the built bundles', vitest('test/main/'), NICENESS.built);
}

/** These take what the others leave, such as the moments in which the window waits. */
function checkSources() {
  const checks = {
    types: tool(
      'vue-tsc/bin/vue-tsc.js',
      '--incremental --tsBuildInfoFile node_modules/.cache/types.tsbuildinfo',
    ),
    ESLint: tool('eslint/bin/eslint.js', '--cache --cache-location node_modules/.cache/eslint .'),
    Prettier: tool('prettier/bin/prettier.cjs', '--cache --check --log-level warn .'),
  };
  return Object.entries(checks).map(([name, command]) => step(name, command, NICENESS.sources));
}

const browser = step('browser', ['scripts/chromium.js']);
// The checks reach no server, and each of their many processes would parse these certificates at its start.
delete process.env.NODE_EXTRA_CA_CERTS;
if (await step('kernels', ['scripts/build-kernels.js']))
  await Promise.all([checkUnits(), checkBuild(browser), ...checkSources()]);
