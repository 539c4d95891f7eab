import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Preload } from '../api.ts';
import { CHANNELS } from './channels.ts';

const preload: Preload = {
  post: (message) => ipcRenderer.send(CHANNELS.message, message),
  // The event stays here: it would hand the page `ipcRenderer` itself.
  listen: (listener) => void ipcRenderer.on(CHANNELS.message, (_event, message) => listener(message)),
  openDropped(file) {
    const path = webUtils.getPathForFile(file);
    if (path) ipcRenderer.send(CHANNELS.dropped, path);
    return path !== '';
  },
};

ipcRenderer.send(CHANNELS.hello);
contextBridge.exposeInMainWorld('undular', preload);
