import type { Problem } from '../problem/problem.ts';
import { hasTable } from './csv.ts';
import { mainFields } from './data/complex.ts';
import { isPlanar, isSteady } from './data/frames.ts';
import { plotsOf } from './data/gauges.ts';
import { fieldChoices, hasMovingBed, isWater, quantityOf } from './data/quantity.ts';
import type { Figure, PlotFigure } from './figure.ts';
import { safeFileName } from './file-name.ts';
import { CSV_TABLES, type ExportRequest, type FolderRequest } from './request.ts';

export type FileRequest = Exclude<ExportRequest, FolderRequest> | { type: 'problem'; problem: Problem };

/** The files of a folder, by name. */
export function folderFiles(request: FolderRequest): [name: string, file: FileRequest][] {
  const { runs, others, data, time, settings, formats, all } = request;
  const { result } = runs[0];
  const tables = CSV_TABLES.filter((table) =>
    all || table === 'gauges' ? hasTable(result, table) : table === 'solution' || table === 'invariants',
  );
  const figures = plotsOf(result).map((kind): [string, PlotFigure] => [
    kind,
    { kind, runs, data, time, settings },
  ]);
  if (all) figures.push(...figures.flatMap(([, figure]) => variantsOf(figure)));

  const files = tables.map((table): [string, FileRequest] => [
    `${table}.csv`,
    { type: 'csv', table, result, freeSurface: request.freeSurface },
  ]);
  for (const [name, figure] of figures)
    for (const format of formats)
      if (format !== 'gif' || moves(figure))
        files.push([`${name}.${format}`, { type: 'figure', figure, format }]);
  const panels: Figure = { kind: 'panels', runs, others, data, time, settings };
  for (const format of settings.panels.parts.length > 0 ? formats : [])
    if (format !== 'gif') files.push([`panels.${format}`, { type: 'figure', figure: panels, format }]);
  if (all) files.push(['problem.json', { type: 'problem', problem: result.problem }]);
  return files;
}

/** Whether a figure makes an animation. A surface that shows the whole run, or a steady problem, turns. */
export function moves({ kind, runs: [{ result }] }: PlotFigure): boolean {
  return (
    kind === 'surface' ||
    (!isSteady(result) && (kind === 'profile' || (kind === 'contour' && isPlanar(result))))
  );
}

/** The same plot of the other fields and of the errors. Labels and ranges chosen for one quantity suit no other. */
function variantsOf(figure: PlotFigure): [string, PlotFigure][] {
  const { kind, settings } = figure;
  if (kind === 'invariants' || kind === 'gauges') return [];
  const { result } = figure.runs[0];
  const unlabelled =
    kind === 'profile' ? { yLabel: undefined, yRange: undefined } : { zLabel: undefined, zRange: undefined };
  const names = new Set<string>();
  return (['solution', 'error'] as const).flatMap((quantity) =>
    fieldChoices(result, quantity).flatMap((field, index, choices): [string, PlotFigure][] => {
      const own = { ...settings[kind], ...unlabelled, title: undefined, field, quantity };
      const isOneOfSeveral =
        kind === 'profile' &&
        settings.profile.field === undefined &&
        mainFields(result).length > 1 &&
        mainFields(result).includes(field);
      if (!isOneOfSeveral && quantityOf(result, own).key === quantityOf(result, settings[kind]).key)
        return [];
      if (field === 'z' && isWater(result) && !hasMovingBed(result)) return [];
      const parts = [
        kind,
        quantity === 'error' && 'error',
        (choices.length > 1 || quantity === 'solution') && safeFileName(field, String(index)),
      ];
      // Fields may differ by letter case alone, and file names may not.
      const plain = parts.filter(Boolean).join('-');
      const name = names.has(plain.toLowerCase()) ? `${plain}-${index}` : plain;
      names.add(name.toLowerCase());
      return [[name, { ...figure, settings: { ...settings, [kind]: own } }]];
    }),
  );
}
