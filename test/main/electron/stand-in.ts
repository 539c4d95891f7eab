// A stand-in for the `electron` module, written from its documentation and as strict: nothing before `ready`,
// only what can be cloned, nothing on a destroyed window, and no member that is not written here.
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { loadPage } from './page-process.ts';
import { checkMenu, emit, must, strict } from './strict.ts';

export function createStandIn() {
  /** What the application has done, and what the user will answer. */
  const state = { ready: false, exited: false, schemes: [], handlers: {}, children: [], answer: undefined };
  const afterReady = (name: string) => must(state.ready, `${name} cannot be used before the app is ready`);
  const remember = (key: string) => (value) => void (state[key] = value);

  const { promise: ready, resolve: becomeReady } = promiseWithResolver();
  let isQuitting = false;
  const willQuit = () => emit(app, 'will-quit') && app.exit();
  const app = Object.assign(new EventEmitter(), {
    whenReady: () => ready,
    setName() {},
    getPath: () => resolve('.'),
    setPath(name: string, path: string) {
      must(
        existsSync(path) && !state.ready && !state.lock,
        `${name} must be an existing folder, and set early`,
      );
    },
    requestSingleInstanceLock: (data) => Boolean((state.lock = structuredClone(data))),
    quit() {
      isQuitting = true;
      if (state.window.isDestroyed()) willQuit();
      else state.window.close();
    },
    exit: () => void (state.exited = true),
  });

  class BrowserWindow extends EventEmitter {
    #destroyed = false;
    #contents = Object.assign(new EventEmitter(), {
      ipc: new EventEmitter(),
      mainFrame: { url: '' },
      setWindowOpenHandler: remember('windowOpenHandler'),
      send: (channel: string, ...args) => state.page?.receive(channel, structuredClone(args)),
    });

    constructor(readonly options) {
      super();
      afterReady('BrowserWindow');
      state.window = this;
      emit(app, 'web-contents-created', this.#contents);
    }

    get webContents() {
      must(!this.#destroyed, 'Object has been destroyed');
      return this.#contents;
    }

    async loadURL(url: string) {
      const response = await state.handlers[new URL(url).protocol](new Request(url));
      must(response.ok, `ERR_FAILED loading ${url}`);
      this.webContents.mainFrame.url = url;
      state.page = loadPage(this.webContents, this.options.webPreferences.preload);
    }

    close() {
      if (emit(this, 'close')) this.destroy();
      else isQuitting = false;
    }

    destroy() {
      this.#destroyed = true;
      if (isQuitting) willQuit();
      else app.emit('window-all-closed');
    }

    isDestroyed = () => this.#destroyed;
    isMinimized = () => false;
    focus = () => void this.webContents;
    setDocumentEdited = () => must(process.platform === 'darwin', 'setDocumentEdited is for macOS');
  }

  function forkUtility(path: string) {
    afterReady('utilityProcess');
    const options = { execArgv: [], serialization: 'advanced' };
    const child = fork(resolve('test/main/electron/utility-process.js'), [path], options);
    let isRunning = false;
    const utility = Object.assign(new EventEmitter(), {
      postMessage(message, transfer) {
        must(!transfer, 'Only ports may be transferred');
        child.send(structuredClone(message), () => {});
      },
      kill: () => isRunning && child.kill('SIGTERM'),
    });
    child.on('spawn', () => ((isRunning = true), utility.emit('spawn')));
    child.on('message', (message) => utility.emit('message', structuredClone(message)));
    // Electron has been known to report an exit twice, and with the wrong code.
    child.on('exit', () => [0, 0].forEach((code) => utility.emit('exit', code)));
    state.children.push(child);
    return strict('UtilityProcess', utility);
  }

  const showDialog = (reply) => async (window, options) => {
    must(window === state.window && !window.isDestroyed(), 'A dialog needs its window');
    state.dialog = options;
    return { canceled: !state.answer, ...reply(state.answer) };
  };

  const defaultSession = strict('session', {
    setPermissionRequestHandler: remember('permissionRequest'),
    setPermissionCheckHandler: remember('permissionCheck'),
    setSpellCheckerEnabled: remember('spellChecker'),
    setSpellCheckerLanguages() {},
    webRequest: { onBeforeRequest: remember('beforeRequest') },
  });

  const modules = {
    app,
    nativeTheme: { themeSource: 'system', shouldUseDarkColors: false },
    utilityProcess: { fork: forkUtility },
    Menu: { buildFromTemplate: checkMenu, setApplicationMenu: remember('menu') },
    dialog: {
      showOpenDialog: showDialog((path) => ({ filePaths: path ? [path] : [] })),
      showSaveDialog: showDialog((path) => ({ filePath: path ?? '' })),
    },
    session: {
      get defaultSession() {
        afterReady('session');
        return defaultSession;
      },
    },
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        must(
          !state.ready && state.schemes.length === 0,
          'Schemes are registered once, before the app is ready',
        );
        state.schemes = schemes;
      },
      handle(scheme: string, handler) {
        afterReady('protocol.handle');
        state.handlers[`${scheme}:`] = handler;
      },
    },
  };
  const electron = Object.fromEntries(
    Object.entries(modules).map(([name, module]) => [name, strict(name, module)]),
  );
  return {
    electron: { ...electron, BrowserWindow },
    state,
    becomeReady: () => ((state.ready = true), becomeReady()),
  };
}

function promiseWithResolver() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}
