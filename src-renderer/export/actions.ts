import { commandLine } from '../../src-solver/report/command-line.ts';
import type { Figure } from '../../src-solver/report/figure.ts';
import type { FigureFormat, FolderRequest } from '../../src-solver/report/request.ts';
import { bridge } from '../bridge/index.ts';

export const FORMAT_NAMES: Record<FigureFormat, string> = {
  pdf: 'PDF',
  svg: 'SVG',
  png: 'PNG',
  gif: 'Animated GIF',
};

export const USUAL_FORMATS: FigureFormat[] = ['pdf', 'svg', 'png'];

export function commandFor(request: FolderRequest): string {
  return commandLine(request, navigator.userAgent.includes('Windows') ? 'powershell' : 'posix');
}

/** This and `copyCommand` resolve to a sentence for the user. */
export async function copyFigure(figure: Figure, signal?: AbortSignal): Promise<string> {
  await bridge.copyImage(bridge.renderFile({ type: 'figure', figure, format: 'png' }, { signal }));
  return `Copied the ${figure.kind} as a picture.`;
}

export async function copyCommand(request: FolderRequest): Promise<string> {
  await bridge.copyText(commandFor(request));
  return 'Copied the command. Run it in a folder that Export All has written.';
}
