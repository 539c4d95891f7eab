// All the checks, two at a time. Each prints its output when it ends, and any failure fails the whole.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

async function step(name, command) {
  const started = Date.now();
  const child = spawn(command, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const [status] = await once(child, 'close');
  const seconds = Math.round((Date.now() - started) / 1000);
  console.log(`${status === 0 ? 'passed' : 'FAILED'}  ${name} (${seconds} s)\n${output.trim()}`.trim());
  if (status !== 0) process.exitCode = 1;
  return status === 0;
}

async function work(queue) {
  for (let next = queue.shift(); next; next = queue.shift()) await step(...next);
}

const [isBuilt, hasBrowser] = await Promise.all([
  step('build', 'node scripts/build.js'),
  step('browser', 'node scripts/chromium.js'),
]);
// The checks reach no server, and each of their many processes would parse these certificates at its start.
delete process.env.NODE_EXTRA_CA_CERTS;
// The longest come first, and the short ones fill the gap at the end.
const queue = [
  isBuilt && hasBrowser && ['Playwright', 'playwright test'],
  isBuilt && ['Vitest', 'vitest run'],
  ['types', 'vue-tsc --incremental --tsBuildInfoFile node_modules/.cache/types.tsbuildinfo'],
  ['ESLint', 'eslint --cache --cache-location node_modules/.cache/eslint .'],
  ['Prettier', 'prettier --cache --check --log-level warn .'],
].filter(Boolean);
await Promise.all([work(queue), work(queue)]);
