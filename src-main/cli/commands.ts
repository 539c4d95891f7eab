// The commands and their flags. Each command's code is loaded only when it is called.
import { FIGURE_FORMATS } from '../../src-solver/report/request.ts';
import type { Outcome } from './outcome.ts';

/** A flag whose value ends in `...` may be repeated, and gives a list. */
export type Flag = [flags: string, description: string, required?: 'required'];

export interface CommandSpec {
  /** The name and the arguments, in commander's spelling. */
  usage: string;
  description: string;
  flags: Flag[];
  /** Called with the arguments, and then the flags. */
  load(): Promise<{ default(...args: never[]): Promise<Outcome> }>;
}

const PROBLEM_FLAGS: Flag[] = [
  ['--set <key=value>...', 'override a key of the problem, such as method.nodes=40'],
  ['--run <name>', "a project's run, by name or number (default: the active one)"],
];

const FIGURE_FLAGS: Flag[] = [
  ['--format <list>', `the figures' formats, of ${FIGURE_FORMATS.join(',')} (default: svg)`],
  ['--all', 'also write every further figure and table, and the problem'],
  ['--time <t>', 'the instant that the figures show'],
  ['--figure <key=value>...', 'override a setting of the figures, such as width=170'],
];

export const application: CommandSpec = {
  usage: '[file]',
  description:
    'A laboratory for nonlinear PDEs. Without a command it opens the application, and the file in it.',
  flags: [['--browser', 'open the application in the browser']],
  load: () => import('./open.ts'),
};

export const commands: CommandSpec[] = [
  {
    usage: 'run <file>',
    description: 'solve a problem file, a project or a built-in example',
    flags: [
      ...PROBLEM_FLAGS,
      ['--save <file>', 'save the problem and its result as a .undular project'],
      ['--out <dir>', 'write the solution, the invariants and the figures'],
      ...FIGURE_FLAGS,
    ],
    load: () => import('./run.ts'),
  },
  {
    usage: 'export <project>',
    description: "write the files of a project's stored result, without solving",
    flags: [
      ['--out <dir>', 'where to write them', 'required'],
      ['--run <name>...', 'the run, by name or number; further ones are drawn over it'],
      ...FIGURE_FLAGS,
    ],
    load: () => import('./export.ts'),
  },
  {
    usage: 'examples [name]',
    description: 'list the built-in examples, or print one as a problem file',
    flags: [],
    load: () => import('./examples.ts'),
  },
  {
    usage: 'describe [name]',
    description: 'list the equations and methods, or the parameters and options of one',
    flags: [],
    load: () => import('./describe.ts'),
  },
];
