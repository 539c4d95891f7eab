import { SingleBar } from 'cli-progress';

/** A command that ends sooner shows no bar. */
const DELAY_MS = 300;
const STEPS = 1000;

export interface ProgressBar {
  /** A new label starts the estimate of the time left afresh. */
  update(fraction: number, label?: string): void;
  stop(): void;
}

const showing = new Set<SingleBar>();

/** A bar on standard error, if that is a terminal. It is drawn by `update`, since a solve leaves timers no turn. */
export function progressBar(): ProgressBar {
  const bar = new SingleBar({
    format: '{bar} {percentage}%  {eta_formatted} left  {label}',
    barCompleteChar: '█',
    barIncompleteChar: '░',
    barsize: 30,
    etaBuffer: 50,
    clearOnComplete: true,
    linewrap: null,
    gracefulExit: false,
  });
  const born = performance.now();
  let current = '';
  return {
    update(fraction, label = current) {
      const isNew = label !== current || !showing.has(bar);
      current = label;
      if (!process.stderr.isTTY || performance.now() - born < DELAY_MS) return;
      if (isNew) bar.start(STEPS, fraction * STEPS, { label });
      else bar.update(fraction * STEPS);
      showing.add(bar);
    },
    stop: () => void (showing.delete(bar) && bar.stop()),
  };
}

/** Clears the line for a message, whether or not the command got to stop its bar. */
export function stopProgressBars(): void {
  for (const bar of showing) bar.stop();
  showing.clear();
}
