import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { built } from './processes.ts';

/** Runs Node, and gives what came of it, whatever the exit status. */
export function node(args: string[], options = {}, program = process.execPath) {
  return new Promise<{ status: number; stdout: string; stderr: string; json }>((resolve) => {
    execFile(program, args, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) => {
      const json = args.includes('--json') && stdout ? JSON.parse(stdout) : undefined;
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr, json });
    });
  });
}

/** Runs the built command line. */
export const undular = (args: string[], options = {}) => node([built('node/undular.js'), ...args], options);

/** A folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'undular-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}
