import { tableErrors, tableErrorsFromExact } from '../data/use-table.ts';
import { prepare } from '../input/prepare.ts';
import { InputError } from '../numerics/errors.ts';
import type { Problem } from '../problem/problem.ts';
import { brief } from '../problem/spelling.ts';
import { transfer } from '../run/compare.ts';
import { fieldErrors } from '../run/complex.ts';
import type { Norms, Result } from '../run/result.ts';
import { rowSolver, type BranchSolver } from './branch.ts';
import { extremesOf } from './extremes.ts';
import { planRows } from './rows.ts';
import type { Imported, Study, StudyPlan, StudyRow } from './study.ts';

export type { BranchSolver };

/** A row's error says little unless it is this many times the reference's. */
const CLEAR_OF_REFERENCE = 10;
const FINER_TOLERANCE = 1e-11;
/** Frames enough to draw the invariants' drift. A sweep seeks its extremes in all the frames that the problem has. */
const FRAMES = { comparison: { frames: 51 }, sweep: {}, convergence: { frames: 2 } };

/**
 * Starts all runs of a study at once, but for those that follow a branch. One that fails marks its row, and the others
 * go on. `onChange` is given the whole study each time that it has grown. If the solver rejects with an `AbortError`,
 * so does this.
 */
export async function runStudy(
  plan: StudyPlan,
  solver: BranchSolver,
  onChange: (study: Study) => void = () => {},
): Promise<Study> {
  let study: Study = { plan, rows: planRows(plan) };
  const change = (changes: Partial<Study>): void => onChange((study = { ...study, ...changes }));
  change({});

  // A reference serves the rows that share its problem: all of them, unless more than the method is varied.
  const references = new Map<string, Promise<Result | string>>();
  const referenceFor = (problem: Problem, tolerance?: number): Promise<Result | string> => {
    const reference = {
      ...problem,
      output: { frames: 2, times: problem.output?.times },
      probes: [],
      gauges: undefined,
      method: { name: 'auto', tolerance },
    };
    const key = JSON.stringify(reference);
    if (!references.has(key)) references.set(key, solveReference(reference, solver));
    return references.get(key) as Promise<Result | string>;
  };

  async function measured(
    row: StudyRow,
    problem: Problem,
    errorsFrom: (reference: Result) => Record<string, Norms>,
  ): Promise<StudyRow> {
    const against = (reference: Result): StudyRow => {
      const errors = errorsFrom(reference);
      const largest = Math.max(...Object.values(errors).map(({ max }) => max));
      return {
        ...row,
        errors,
        nearReference: largest < CLEAR_OF_REFERENCE * (reference.estimatedError ?? 0),
      };
    };
    let reference = await referenceFor(problem);
    if (typeof reference === 'string') {
      change({ reference: { message: reference } });
      return row;
    }
    // A finer reference is sought only where a row needs it, and where the first met its tolerance.
    if (against(reference).nearReference && reference.warnings.length === 0) {
      const finer = await referenceFor(problem, FINER_TOLERANCE);
      if (typeof finer !== 'string' && (finer.estimatedError ?? 0) < (reference.estimatedError ?? 0))
        reference = finer;
    }
    const known =
      study.reference && 'estimatedError' in study.reference ? study.reference.estimatedError : Infinity;
    change({ reference: { estimatedError: Math.min(known, reference.estimatedError ?? Infinity) } });
    return against(reference);
  }

  const resultOf = rowSolver(plan, study.rows, solver, (problem) => ({
    ...problem,
    gauges: plan.kind === 'convergence' ? undefined : problem.gauges,
    output: { ...problem.output, ...FRAMES[plan.kind] },
  }));

  async function solveRow(row: StudyRow, problem: Problem, index: number): Promise<StudyRow> {
    const result = await resultOf(index);
    const kept = {
      ...result,
      problem,
      frames: plan.kind === 'comparison' ? result.frames : ends(result.frames),
    };
    const solved: StudyRow = {
      ...row,
      status: result.status === 'done' ? 'done' : 'failed',
      message: result.message,
      result: kept,
      seconds: result.seconds,
      errors: result.errors,
    };
    if (solved.status === 'failed') return solved;
    if (plan.kind === 'sweep') return { ...solved, extremes: extremesOf(result) };
    if (result.errors) return solved;
    return measured(solved, problem, (reference) => errorsAgainst(reference, result));
  }

  async function importRow(row: StudyRow, { table }: Imported): Promise<StudyRow> {
    const model = prepare(plan.problem);
    const { t, errors } = tableErrorsFromExact(table, model);
    if (model.t && Math.abs(t - model.t[1]) > 1e-7 * (model.t[1] - model.t[0])) {
      throw new InputError(
        '',
        `The data have no rows at the final time, t = ${brief(model.t[1])}. The nearest are at t = ${brief(t)}.`,
      );
    }
    if (Object.keys(errors).length > 0) return { ...row, status: 'done', errors };
    return measured(
      { ...row, status: 'done' },
      plan.problem,
      (reference) => tableErrors(table, reference).errors,
    );
  }

  const imported = plan.kind === 'comparison' ? plan.imported : [];
  await Promise.all(
    study.rows.map(async (row, index, rows) => {
      const work = row.problem
        ? solveRow(row, row.problem, index)
        : importRow(row, imported[index - rows.length + imported.length]);
      const finished = await work.catch((error): StudyRow => ({
        ...row,
        status: 'failed',
        message: messageOf(error),
      }));
      change({ rows: study.rows.with(index, finished) });
    }),
  );
  return study;
}

/** A stop is no failure of one run, and is passed on. */
function messageOf(error: unknown): string {
  if (!(error instanceof Error) || error.name === 'AbortError') throw error;
  return error.message;
}

/** A reference that misses its tolerance still serves, with the accuracy that it did reach. */
async function solveReference(problem: Problem, solver: BranchSolver): Promise<Result | string> {
  try {
    const result = await solver(problem);
    const reachedEnd = result.frames.at(-1)?.t === (prepare(problem).t?.[1] ?? 0);
    return reachedEnd && Number.isFinite(result.estimatedError)
      ? result
      : (result.message ?? 'It has no error estimate.');
  } catch (error) {
    return messageOf(error);
  }
}

/** The errors at the end, on the result's own nodes. */
function errorsAgainst(reference: Result, result: Result): Record<string, Norms> {
  const [truth, frame] = [reference, result].map(({ frames }) => frames[frames.length - 1]);
  const toNodes = transfer(truth.grid, frame.grid);
  const atNodes = Object.fromEntries(result.fields.map((field) => [field, toNodes(truth.values[field])]));
  return Object.fromEntries(fieldErrors(result, frame.grid, frame.values, atNodes));
}

function ends<T>(items: T[]): T[] {
  return items.filter((_, i) => i === 0 || i === items.length - 1);
}
