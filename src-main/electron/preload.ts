import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Preload } from '../api.ts';
import { CHANNELS } from './channels.ts';

const preload: Preload = {
  post: (message) => ipcRenderer.send(CHANNELS.message, message),
  listen(listener) {
    // The event stays here: it would hand the page `ipcRenderer` itself.
    ipcRenderer.on(CHANNELS.message, (_event, message) => listener(message));
    ipcRenderer.send(CHANNELS.hello);
  },
  openDropped(file) {
    const path = webUtils.getPathForFile(file);
    if (path) ipcRenderer.send(CHANNELS.dropped, path);
    return path !== '';
  },
};

contextBridge.exposeInMainWorld('undular', preload);
