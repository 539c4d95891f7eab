import type { CommandItem } from '../api.ts';

/** What the menus offer. In the browser, where there are no menus, the shortcuts still work. */
export const COMMANDS: CommandItem[] = [
  { menu: 'File', command: 'new', label: 'New Project', shortcut: 'CmdOrCtrl+N' },
  { menu: 'File', command: 'examples', label: 'Examples…', shortcut: 'CmdOrCtrl+G' },
  { menu: 'File', command: 'open', label: 'Open…', shortcut: 'CmdOrCtrl+O' },
  { menu: 'File', command: 'save', label: 'Save', shortcut: 'CmdOrCtrl+S' },
  { menu: 'File', command: 'save-as', label: 'Save As…', shortcut: 'CmdOrCtrl+Shift+S' },
  { menu: 'File', command: 'import-data', label: 'Import Data…', shortcut: 'CmdOrCtrl+I' },
  { menu: 'File', command: 'export', label: 'Export…', shortcut: 'CmdOrCtrl+E' },
  { menu: 'File', command: 'export-all', label: 'Export All…', shortcut: 'CmdOrCtrl+Shift+E' },
  { menu: 'Edit', command: 'undo', label: 'Undo', shortcut: 'CmdOrCtrl+Z' },
  { menu: 'Edit', command: 'redo', label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z' },
  { menu: 'Edit', command: 'copy-figure', label: 'Copy Figure' },
  { menu: 'Edit', command: 'copy-command', label: 'Copy as Command Line' },
  { menu: 'Run', command: 'run', label: 'Run', shortcut: 'CmdOrCtrl+Enter' },
  { menu: 'Run', command: 'stop', label: 'Stop', shortcut: 'CmdOrCtrl+.' },
  { menu: 'Run', command: 'duplicate-run', label: 'Duplicate Run', shortcut: 'CmdOrCtrl+D' },
  { menu: 'View', command: 'show-solve', label: 'Solve', shortcut: 'CmdOrCtrl+1' },
  { menu: 'View', command: 'show-study', label: 'Study', shortcut: 'CmdOrCtrl+2' },
  { menu: 'View', command: 'show-published', label: 'Published Tables', shortcut: 'CmdOrCtrl+3' },
  { menu: 'Help', command: 'help', label: 'Manual', shortcut: 'F1' },
  { menu: 'Help', command: 'about', label: 'About Undular' },
];
