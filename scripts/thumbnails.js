// Draws the gallery's thumbnails from the examples' real results: `npm run thumbnails [-- NAME ...]`.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import './build-kernels.js';

const [WIDTH, HEIGHT] = [400, 200];
/** The examples whose surface hides what they are about. */
const PLOTS = {
  'benjamin-ono': { kind: 'map' },
  'buckley-leverett': { kind: 'profile' },
  'fisher-round-a-corner': { kind: 'map' },
  'gray-scott': { kind: 'map', field: 'v' },
  'green-light': { kind: 'map' },
  'kuramoto-sivashinsky': { kind: 'map' },
  'macdonald-rain': { kind: 'profile' },
  'modified-kdv-breather': { kind: 'map' },
  'nonlinear-schrodinger': { kind: 'map' },
  'riemann-quadrants': { kind: 'map', field: 'rho' },
  'plate-with-holes': { kind: 'map' },
  'schrodinger-kdv': { kind: 'map' },
  'sod-tube': { kind: 'profile', field: 'rho' },
  'spinodal-decomposition': { kind: 'map' },
  'spots-on-a-disc': { kind: 'map' },
  'tian-3-1': { kind: 'map' },
  'tian-3-2': { kind: 'map' },
  'undular-bore': { kind: 'profile' },
  whitham: { kind: 'profile' },
  'zabusky-kruskal': { kind: 'profile' },
  'zabusky-kruskal-recurrence': { kind: 'map' },
};
const folder = new URL('../resources/thumbnails/', import.meta.url);
const load = async (path) =>
  (await runnerImport(fileURLToPath(new URL(`../${path}`, import.meta.url)))).module;
const { examples } = await load('src-solver/examples.ts');
const { solve } = await load('src-solver/solve.ts');
const { renderThumbnail } = await load('src-main/services/export/thumbnail.ts');

mkdirSync(folder, { recursive: true });
for (const file of readdirSync(folder))
  if (!examples.some(({ name }) => file === `${name}.png`)) rmSync(new URL(file, folder));

const wanted = process.argv.slice(2);
for (const { name, problem } of examples) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  try {
    writeFileSync(
      new URL(`${name}.png`, folder),
      await renderThumbnail(solve(problem), WIDTH, HEIGHT, PLOTS[name]),
    );
  } catch (error) {
    console.error(`${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
