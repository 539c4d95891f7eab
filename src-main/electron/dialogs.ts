import { dirname, extname, join } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import type { Host } from '../services/session.ts';
import type { Settings } from '../services/settings.ts';

export function dialogsOf(
  window: BrowserWindow,
  settings: Settings,
): Pick<Host, 'chooseFile' | 'chooseDestination'> {
  let lastFolder: string | undefined;
  const folder = (): string => lastFolder ?? settings.recent[0]?.folder ?? app.getPath('home');
  return {
    async chooseFile() {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: folder(),
        properties: ['openFile'],
        filters: [
          { name: 'Projects and problems', extensions: ['undular', 'json'] },
          { name: 'All files', extensions: ['*'] },
        ],
      });
      if (canceled) return undefined;
      lastFolder = dirname(filePaths[0]);
      return filePaths[0];
    },

    async chooseDestination({ kind, name }) {
      const extension = kind === 'file' ? extname(name).slice(1) : '';
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        title: kind === 'folder' ? 'Export to a New Folder' : 'Save',
        defaultPath: join(folder(), name),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
        filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      });
      if (canceled) return undefined;
      lastFolder = dirname(filePath);
      return { kind, path: filePath };
    },
  };
}
