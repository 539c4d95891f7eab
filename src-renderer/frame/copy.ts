import { commandLine } from '../../src-solver/report/command-line.ts';
import type { PlotFigure } from '../../src-solver/report/figure.ts';
import { bridge } from '../bridge/index.ts';
import { useNotices } from '../stores/notices.ts';
import { usePlayback } from '../stores/playback.ts';
import { usePlotted } from '../stores/plotted.ts';
import { useProject } from '../stores/project.ts';

function onScreen(): Omit<PlotFigure, 'kind'> {
  const { runs, data } = usePlotted();
  if (!runs[0]?.result.frames.length) throw new Error('There is no result yet. Run the problem first.');
  return { runs, data, time: usePlayback().time, settings: useProject().figures };
}

export async function copyFigure(): Promise<void> {
  const figure = onScreen();
  const kind = figure.runs[0].result.problem.domain.t ? 'profile' : 'contour';
  await bridge.copyImage(bridge.renderFile({ type: 'figure', figure: { ...figure, kind }, format: 'png' }));
  useNotices().show(`Copied the ${kind}. The export dialog copies the other figures.`);
}

export async function copyCommandLine(): Promise<void> {
  const shell = navigator.userAgent.includes('Windows') ? 'powershell' : 'posix';
  await bridge.copyText(commandLine({ type: 'folder', ...onScreen(), formats: ['pdf'], all: true }, shell));
  useNotices().show(
    'Copied the command. Run it in the folder that Export All writes, which holds problem.json.',
  );
}
