import { readVariation } from '../../src-solver/studies/rows.ts';
import { loadProblem } from './load.ts';
import type { Outcome } from './outcome.ts';
import { studyCommand, type StudyOptions } from './study.ts';

export default async function sweep(
  source: string,
  options: StudyOptions & { vary: string[] },
): Promise<Outcome> {
  const loaded = await loadProblem(source, options);
  return studyCommand(
    { kind: 'sweep', problem: loaded.problem, vary: options.vary.map(readVariation) },
    loaded,
    options,
  );
}
