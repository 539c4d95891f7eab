import { examples } from '../../src-solver/examples.ts';
import type { Outcome } from './outcome.ts';
import { table } from './table.ts';

export default async function listExamples(wanted?: string): Promise<Outcome> {
  if (wanted !== undefined) {
    const { problem } = await (await import('./load.ts')).loadProblem(wanted, {});
    return { json: problem, text: JSON.stringify(problem, null, 2) };
  }
  const rows = examples.map(({ name, problem }) => ({
    name,
    title: problem.title ?? name,
    equation: problem.equation,
  }));
  return { json: rows, text: table(rows.map(({ name, equation, title }) => [name, equation, title])) };
}
