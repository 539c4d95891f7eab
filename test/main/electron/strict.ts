import { readFileSync } from 'node:fs';

export function must(condition: unknown, message: string) {
  if (!condition) throw new Error(message);
}

/** Throws on reading a member that the stand-in lacks, so that no call goes untested in silence. */
export function strict(name: string, object) {
  return new Proxy(object, {
    get(target, key) {
      must(
        key in target || typeof key === 'symbol' || key === 'then',
        `The stand-in has no ${name}.${String(key)}`,
      );
      return target[key];
    },
  });
}

/** Emits one of Electron's events, and says whether its default action goes ahead. */
export function emit(emitter, name: string, ...args) {
  let goesAhead = true;
  emitter.emit(name, { preventDefault: () => (goesAhead = false) }, ...args);
  return goesAhead;
}

const DECLARATIONS = readFileSync('node_modules/electron/electron.d.ts', 'utf8');
const ROLES = /interface MenuItemConstructorOptions[^]*?role\?: \((.*)\)/.exec(DECLARATIONS)[1];
const ACCELERATOR = /^((CmdOrCtrl|Alt|Shift)\+)*([A-Z\d.,]|F\d{1,2}|Enter|Escape)$/;

export function checkMenu(template) {
  for (const { label, role, type, accelerator, submenu = [] } of template) {
    must(label || role || type, 'A menu item needs a label, a role or a type');
    must(!role || ROLES.includes(`'${role}'`), `There is no role ${role}`);
    must(!accelerator || ACCELERATOR.test(accelerator), `${accelerator} is no accelerator`);
    checkMenu(submenu);
  }
  return template;
}
