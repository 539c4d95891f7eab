import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, nativeTheme } from 'electron';
import { homeFolder } from '../services/home.ts';
import { Pool } from '../services/pool/pool.ts';
import { Settings } from '../services/settings.ts';
import { setMenu } from './menu.ts';
import { restrictPages, servePage } from './security.ts';
import { spawnUtility } from './spawn.ts';
import { MainWindow } from './window.ts';

let window: MainWindow | undefined;
let file = fileArgument();

/** Unless it is packaged, Electron's first argument is the application itself. */
function fileArgument(): string | undefined {
  const name = process.argv.filter((arg) => !arg.startsWith('-'))[process.defaultApp ? 2 : 1];
  return name && resolve(name);
}

function open(path: string): void {
  if (window) window.open(path);
  else file = path;
}

function start(): void {
  const settings = new Settings();
  const pool = new Pool(spawnUtility, 1);
  settings.onChange = () => {
    nativeTheme.themeSource = settings.preferences.theme ?? 'system';
    setMenu(settings.recent, {
      command: (command) => void window?.session?.page.command(command),
      openRecent: (id) => open(settings.pathOf(id)),
    });
  };
  settings.onChange();
  servePage();
  window = new MainWindow(pool, settings, file);

  // `will-quit` follows the closing of the window, both by its button and by Quit.
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', async (event) => {
    event.preventDefault();
    await window?.session?.close();
    pool.close();
    app.exit();
  });
}

const profile = join(homeFolder(), 'electron');
mkdirSync(profile, { recursive: true });
app.setName('Undular');
app.setPath('userData', profile);

if (app.requestSingleInstanceLock({ file })) {
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const { file } = (data ?? {}) as { file?: unknown };
    if (typeof file === 'string') open(file);
    window?.focus();
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open(path);
  });
  restrictPages();
  // Awaiting this at the top of the module would hold `ready` back for ever.
  void app.whenReady().then(start);
} else app.quit();
