import { utilityProcess } from 'electron';
import { bundlePath } from '../services/bundle.ts';
import type { Spawn } from '../services/pool/protocol.ts';

/** The exit code is not looked at: it has been wrong, and any exit that we did not ask for is a failure. */
export const spawnUtility: Spawn = (onMessage, onExit) => {
  const child = utilityProcess.fork(bundlePath('node/solver-process.js'), [], {
    serviceName: 'Undular Solver',
  });
  child.on('message', onMessage).on('exit', onExit).on('error', onExit);
  return {
    post: (message) => child.postMessage(message),
    // A process that has not yet spawned cannot be killed.
    kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
  };
};
