import type { Command } from '../../src-main/api.ts';
import { bridge } from '../bridge/index.ts';
import { useFiles } from '../stores/files.ts';
import { useNotices } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { useSolving } from '../stores/solving.ts';
import { useTables } from '../stores/tables.ts';
import { useView, type Dialog } from '../stores/view.ts';
import { copyCommandLine, copyMainFigure } from './copy.ts';

const ACTIONS: Record<Command, () => unknown> = {
  new: () => useFiles().startAfresh(),
  open: () => useFiles().receive(bridge.open()),
  save: () => useFiles().save(),
  'save-as': () => useFiles().save('ask'),
  'import-data': () => useTables().importFile(),
  export: () => openExport({ name: 'export' }),
  'export-all': () => openExport({ name: 'export', everything: true }),
  undo: () => useProject().travel('undo'),
  redo: () => useProject().travel('redo'),
  'copy-figure': copyMainFigure,
  'copy-command': copyCommandLine,
  run: () => useView().page === 'solve' && useSolving().run(),
  stop: () => useSolving().stop(),
  'duplicate-run': () => useProject().duplicate(),
  examples: () => (useView().dialog = { name: 'gallery' }),
  'show-solve': () => (useView().page = 'solve'),
  'show-study': () => (useView().page = 'study'),
  'show-published': () => (useView().page = 'published'),
  help: () => useView().showHelp(),
  about: () => (useView().dialog = { name: 'about' }),
};

/** What a menu item, a shortcut and a button of the top bar all do. */
export async function perform(command: Command): Promise<void> {
  try {
    await ACTIONS[command]();
  } catch (error) {
    useNotices().showError(error);
  }
}

function openExport(dialog: Dialog): void {
  if (useSolving().shown?.frames.length) useView().dialog = dialog;
  else useNotices().show('There is nothing to export yet. Run the problem first.', 'warn');
}

export function shortcutOf(command: Command): string | undefined {
  const { shortcut } = useView().startup?.commands.find((item) => item.command === command) ?? {};
  return shortcut?.replace('CmdOrCtrl', navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl');
}

/** A button's tooltip. */
export function withShortcut(text: string, command: Command): string {
  const shortcut = shortcutOf(command);
  return shortcut ? `${text} (${shortcut})` : text;
}
