// Electron's package holds no binary, and loading it would download one with no time limit. So it is never loaded.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { bundlePath } from '../services/bundle.ts';
import { writeAtomically } from '../services/files.ts';
import { homeFolder } from '../services/home.ts';

/** A download on which nothing arrives for this long is given up, and not tried again for a day. */
const STALL_MS = 10_000;
const RETRY_MS = 24 * 60 * 60_000;
/** An Electron that fails this soon has never shown a window. */
const START_MS = 10_000;

/** Runs the application until it is closed. Resolves to the reason, if it cannot. */
export async function runInElectron(file?: string): Promise<string | undefined> {
  const folder = packageFolder();
  if (!folder) return 'Electron is not installed';
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return "There is no display for Electron's window";
  const obstacle = binaryIn(folder) ? undefined : await download(folder);
  const binary = binaryIn(folder);
  if (!binary) return obstacle ?? "Electron's binary could not be downloaded";

  const started = Date.now();
  // Editors built on Electron set this variable for their terminals.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, [bundlePath('node/electron.js'), ...(file ? [file] : [])], {
    env,
    stdio: 'ignore',
  });
  let wasEnded = false;
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => (wasEnded = child.kill(signal)));
  const [status] = await once(child, 'exit').catch(() => [1]);
  if (status === 0 || wasEnded) return undefined;
  if (Date.now() - started < START_MS) return 'Electron cannot start on this machine';
  throw new Error('The application ended unexpectedly. The next start will offer any unsaved work.');
}

function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

function binaryIn(folder: string): string | undefined {
  const note = join(folder, 'path.txt');
  const binary = fs.existsSync(note) && join(folder, 'dist', fs.readFileSync(note, 'utf8'));
  return binary && fs.existsSync(binary) ? binary : undefined;
}

async function download(folder: string): Promise<string | undefined> {
  const { engines } = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
  const needed = /\d+\.\d+/.exec(engines?.node)?.[0] ?? '0';
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0)
    return `Electron's binary needs Node.js ${needed} or later to download`;
  const failure = join(homeFolder(), 'electron-download-failed');
  if (Date.now() - (fs.statSync(failure, { throwIfNoEntry: false })?.mtimeMs ?? 0) < RETRY_MS)
    return undefined;

  if (process.stderr.isTTY) process.stderr.write('Downloading Electron, once only…\r');
  await runInstaller(folder);
  if (process.stderr.isTTY) process.stderr.clearLine(0);
  if (!binaryIn(folder)) await writeAtomically(failure, '').catch(() => {});
  return undefined;
}

/** The installer gets a temporary folder of its own, whose growth shows that the download is alive. */
async function runInstaller(folder: string): Promise<void> {
  const staging = fs.mkdtempSync(join(tmpdir(), 'undular-'));
  const env = { ...process.env, TMPDIR: staging, TEMP: staging, TMP: staging };
  const installer = spawn(process.execPath, [join(folder, 'install.js')], { env, stdio: 'ignore' });
  let [size, grew] = [0, Date.now()];
  const watch = setInterval(() => {
    const now = sizeOf(staging) + sizeOf(join(folder, 'dist'));
    if (now !== size) [size, grew] = [now, Date.now()];
    else if (Date.now() - grew > STALL_MS) installer.kill('SIGKILL');
  }, 500);
  await once(installer, 'exit').catch(() => {});
  clearInterval(watch);
  fs.rmSync(staging, { recursive: true, force: true });
}

function sizeOf(folder: string): number {
  try {
    const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.reduce((sum, name) => sum + fs.lstatSync(join(folder, name)).size, 0);
  } catch {
    return 0;
  }
}
