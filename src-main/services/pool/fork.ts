import { fork } from 'node:child_process';
import { bundlePath } from '../bundle.ts';
import type { Spawn } from './protocol.ts';

/** A solver process as a child of Node, for the browser host and the command line. */
export const forkSolver: Spawn = (onMessage, onExit) => {
  const child = fork(bundlePath('node/solver-process.js'), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', process.env.UNDULAR_DEBUG ? 'inherit' : 'ignore', 'ipc'],
  });
  child.on('message', onMessage).on('exit', onExit).on('error', onExit);
  return { post: (message) => child.send(message), kill: () => child.kill('SIGKILL') };
};
