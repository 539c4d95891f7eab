// The flags that `run` and `export` share, for the files of `--out`.
import { InputError } from '../../src-solver/problem/errors.ts';
import { withFigureSettings } from '../../src-solver/report/override.ts';
import { FIGURE_FORMATS, type FigureFormat, type FolderRequest } from '../../src-solver/report/request.ts';
import { figureSettingsSchema } from '../../src-solver/report/settings.ts';
import type { ProjectRun } from '../api.ts';
import { writeExport } from '../services/deliver.ts';
import { progressBar } from './progress.ts';

export interface OutputOptions {
  out?: string;
  format?: string;
  all?: boolean;
  time?: string;
  figure?: string[];
}

type Plan = Omit<FolderRequest, 'runs'>;

/** Checks the flags. `saved` holds the figure settings from a project, which `--figure` overrides. */
export function planOutput(
  { format = 'svg', all, time, figure = [] }: OutputOptions,
  saved: ProjectRun,
): Plan {
  const stored = figureSettingsSchema.safeParse(saved.figures ?? {}).data ?? figureSettingsSchema.parse({});
  return {
    type: 'folder',
    formats: [...new Set(format.split(',').map(readFormat))],
    all,
    time: time === undefined ? undefined : readTime(time),
    settings: withFigureSettings(stored, figure),
  };
}

/** Resolves to the paths written. */
export async function writeOutput(path: string, plan: Plan, runs: FolderRequest['runs']): Promise<string[]> {
  const bar = progressBar();
  const request = { ...plan, runs };
  const files = await writeExport({ request, kind: 'folder', path }, (fraction) =>
    bar.update(fraction, 'writing'),
  );
  bar.stop();
  return files;
}

function readFormat(text: string): FigureFormat {
  const format = FIGURE_FORMATS.find((format) => format === text.trim().toLowerCase());
  if (format) return format;
  throw new InputError('--format', `"${text}" is not a format. Choose from ${FIGURE_FORMATS.join(', ')}.`);
}

function readTime(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InputError('--time', `"${text}" is not a number. Write it like 0.5.`);
}
