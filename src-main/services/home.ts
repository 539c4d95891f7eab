import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder for preferences, recent files and autosaves, which the window and the browser share. */
export function homeFolder(): string {
  const { UNDULAR_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (UNDULAR_HOME) return resolve(UNDULAR_HOME);
  if (process.platform === 'win32') return join(APPDATA || homedir(), 'Undular');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Undular');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'undular');
}
