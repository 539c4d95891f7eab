// Finds a browser for the page, and starts it.
import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { log } from '../services/log.ts';
import { isRoot } from '../services/sandbox-choice.ts';

/** The self-test's browser shows nothing, and can reach nothing but the page. */
const HEADLESS_FLAGS = [
  '--headless',
  '--window-size=1280,800',
  '--disable-gpu',
  '--no-first-run',
  '--no-proxy-server',
  '--disable-background-networking',
  '--disable-component-update',
  '--use-mock-keychain',
  '--password-store=basic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Debian's command is a script whose child outlives it, so the browser gets a process group that can be ended whole. */
const HAS_GROUPS = process.platform !== 'win32';

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Chrome, Edge or Chromium. */
export function findChromium(): string | undefined {
  return [process.env.UNDULAR_CHROMIUM, ...usualPlaces()].find((path) => path && existsSync(path));
}

/** The same, or else Debian's build without a window, which is all that a server may have. */
export function findHeadless(): string | undefined {
  return findChromium() ?? onPath(['chromium-headless-shell']).find((path) => existsSync(path));
}

function within(folders: (string | undefined)[], names: string[]): string[] {
  return names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));
}

function onPath(names: string[]): string[] {
  return within((process.env.PATH ?? '').split(delimiter), names);
}

function usualPlaces(): string[] {
  const { LOCALAPPDATA, PROGRAMFILES, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  if (process.platform === 'darwin')
    return ['Google Chrome', 'Microsoft Edge', 'Chromium'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    );
  if (process.platform === 'win32')
    return within(
      [PROGRAMFILES, programFiles32, LOCALAPPDATA],
      [
        'Google/Chrome/Application/chrome.exe',
        'Microsoft/Edge/Application/msedge.exe',
        'Chromium/Application/chrome.exe',
      ],
    );
  return onPath(['google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chromium', 'chromium-browser']);
}

/** A window with no tabs and no address bar, unless the user has named a browser or has no Chromium. */
export function showAsApplication(url: string): void {
  const chromium = !process.env.BROWSER && hasDisplay() && findChromium();
  if (!chromium) return showInBrowser(url);
  startDetached(chromium, [...rootFlags(), `--app=${url}`])
    .on('error', () => showInBrowser(url))
    .on('exit', (status) => status && showInBrowser(url));
}

/** If this fails, the address is still on the terminal. */
export function showInBrowser(url: string): void {
  const { BROWSER } = process.env;
  if (BROWSER === 'none') return;
  const openers: Record<string, string[]> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command, ...args] = BROWSER ? [BROWSER] : (openers[process.platform] ?? ['xdg-open']);
  startDetached(command, [...args, url]);
}

export function startHeadless(chromium: string, url: string, profile: string): ChildProcess {
  const args = [...rootFlags(), ...HEADLESS_FLAGS, `--user-data-dir=${profile}`, url];
  const child = spawn(chromium, args, { stdio: ['ignore', 'ignore', 'pipe'], detached: HAS_GROUPS });
  child.stderr.on('data', (text) => log(`Browser: ${String(text).trimEnd()}`));
  return child.once('exit', () => child.stderr.destroy());
}

export function stopHeadless(child: ChildProcess): void {
  const isRunning = child.exitCode === null && child.signalCode === null;
  if (HAS_GROUPS && child.pid && isRunning) process.kill(-child.pid, 'SIGKILL');
  else child.kill();
}

function startDetached(command: string, args: string[]): ChildProcess {
  const child = spawn(command, args, { detached: true, stdio: 'ignore' });
  child.unref();
  return child.on('error', (error) => log(`The browser did not start: ${error.message}`));
}

function rootFlags(): string[] {
  return isRoot() ? ['--no-sandbox'] : [];
}
