import { execFileSync, spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';

/** A file of the build. Tests run from the repository's root. */
export const built = (path: string) => resolve(process.env.UNDULAR_OUT ?? 'out', path);

export async function startHost(args: string[] = [], env = process.env) {
  const child = spawn(process.execPath, [built('node/undular.js'), '--browser', ...args], {
    env: { ...env, BROWSER: 'none' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const line of createInterface(child.stdout)) return { child, url: /http:\S+/.exec(line)[0] };
  throw new Error('The browser host did not start. Has `npm run build` been run?');
}

/** Zombies are left out: they have ended, and only wait for a parent to notice. */
export function livingProcesses() {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' }).split(
    '\n',
  );
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => state && !state.startsWith('Z'))
    .map(([pid, parent, , ...args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      command: args.join(' '),
    }));
}

export function childrenOf(pid: number, named = '') {
  return livingProcesses()
    .filter(({ parent, command }) => parent === pid && command.includes(named))
    .map(({ pid }) => pid);
}
