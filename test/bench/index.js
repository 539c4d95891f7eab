// `npm run bench -- [SECTION] [WORD]` runs all sections, or one, or those of its rows whose name holds WORD.
// A section is a file in sections/ that exports a `title`, its `columns`, and `rows(wanted)`, which yields their
// cells. A cell `true` or `false` says whether a target is met. The output is Markdown.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const available = readdirSync(new URL('sections', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const [chosen, word = ''] = process.argv.slice(2);
if (chosen && !available.includes(chosen)) {
  console.error(`There is no section "${chosen}". Choose from: ${available.join(', ')}.`);
  process.exit(2);
}

function printRow(cells) {
  if (cells.includes(false)) process.exitCode = 1;
  console.log(
    `| ${cells.map((cell) => (cell === true ? 'met' : cell === false ? 'MISSED' : cell)).join(' | ')} |`,
  );
}

console.log(`${cpus()[0]?.model}, Node.js ${process.versions.node}`);
for (const name of chosen ? [chosen] : available) {
  const { title, columns, rows } = await import(`./sections/${name}.js`);
  console.log(`\n## ${title}\n`);
  printRow(columns);
  printRow(columns.map(() => '---'));
  try {
    for await (const cells of rows((label) => label.includes(word))) printRow(cells);
  } catch (error) {
    console.error(`The section "${name}" stopped: ${error.message}`);
    process.exitCode = 1;
  }
}
