import type { CommandItem } from '../../src-main/api.ts';
import { handlers, isTextUndo } from './host.ts';

/** In Electron a key that is handled here never reaches the menu, so no command comes twice. */
export function listenForShortcuts(commands: CommandItem[]): void {
  const byShortcut = new Map(commands.map(({ shortcut, command }) => [shortcut?.toLowerCase(), command]));
  byShortcut.set('cmdorctrl+y', 'redo');
  const isMac = navigator.userAgent.includes('Mac OS');
  addEventListener('keydown', (event) => {
    const keys = [
      (isMac ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
      event.shiftKey && 'Shift',
      event.key,
    ];
    const command = byShortcut.get(keys.filter(Boolean).join('+').toLowerCase());
    if (!command || event.altKey || event.defaultPrevented || isTextUndo(command)) return;
    event.preventDefault();
    handlers.command(command);
  });
}
