// The renderer's side of the stand-in: it runs the built preload script as a sandbox would.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { must, strict } from './strict.ts';

/** Files that came from the disk, with their paths. */
export const filePaths = new WeakMap<File, string>();

/** As the context bridge does: functions and promises are wrapped, DOM objects pass, and all else is copied. */
function acrossBridge(value) {
  if (typeof value === 'function') return (...args) => acrossBridge(value(...args.map(acrossBridge)));
  if (value instanceof Promise) return value.then(acrossBridge);
  if (value instanceof File) return value;
  if (Object.prototype.toString.call(value) !== '[object Object]') return structuredClone(value);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, acrossBridge(member)]));
}

export function loadPage(contents, preload: string) {
  const incoming = new EventEmitter();
  const window = {};
  const sendFrom = (senderFrame, channel: string, ...args) => {
    const cloned = structuredClone(args);
    setImmediate(() => contents.ipc.emit(channel, { sender: contents, senderFrame }, ...cloned));
  };
  const electron = strict('electron', {
    contextBridge: { exposeInMainWorld: (name: string, api) => (window[name] = acrossBridge(api)) },
    ipcRenderer: strict('ipcRenderer', {
      send: (channel: string, ...args) => sendFrom(contents.mainFrame, channel, ...args),
      on: (channel: string, listener) => incoming.on(channel, listener),
    }),
    webUtils: {
      getPathForFile: (file) => (must(file instanceof File, 'Expected a File'), filePaths.get(file) ?? ''),
    },
  });
  const require = (name: string) => (must(name === 'electron', `module not found: ${name}`), electron);
  runInNewContext(`(function (require, exports) {${readFileSync(preload, 'utf8')}\n})`)(require, {});
  return {
    window,
    sendFrom,
    receive: (channel: string, args) =>
      setImmediate(() => incoming.emit(channel, { sender: electron }, ...args)),
  };
}
