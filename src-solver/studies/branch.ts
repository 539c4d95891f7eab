// A sweep of a nonlinear steady problem follows a branch: each run starts from the solution before it. A stride that
// Newton's method cannot take at once is divided, and where the strides shrink to nothing the branch has ended.
import { print } from '../formula/print.ts';
import { integrate } from '../grid/quadrature.ts';
import { prepare } from '../input/prepare.ts';
import { InputError } from '../numerics/errors.ts';
import { within } from '../numerics/interval.ts';
import { boundariesOf, partChanges } from '../problem/conditions.ts';
import { withKey } from '../problem/override.ts';
import type { Problem } from '../problem/problem.ts';
import { brief } from '../problem/spelling.ts';
import { outline } from '../region/region.ts';
import type { Start } from '../run/recorder.ts';
import type { Result } from '../run/result.ts';
import { isLinearSystem, systemOf } from '../system/system.ts';
import { keyText } from './rows.ts';
import type { StudyPlan, StudyRow } from './study.ts';

/** Solves one problem, in a pool of processes or in this one. */
export type BranchSolver = (problem: Problem, start?: Start) => Promise<Result>;

/** The runs between two rows only find the way. */
const ON_THE_WAY = 1e-5;
/** The end of a branch is located to this share of the value, or of the stride if that is smaller. */
const LOCATED = { ofValue: 1e-4, ofStride: 1e-2 };
const MOST_STRIDES = 100;
/** A change, relative to the deviation of a field from its mean, within which two solutions share a branch. */
const SMALL_CHANGE = 0.3;
/** A field that is constant, or noise, is measured against its mean or its error. */
const LEAST_SCALE = { ofMean: 1e-3, ofError: 100 };
/** On the way to a fold, the solution's slope grows by this factor at least. */
const FOLD_STEEPENING = 2;

type SolveAt = (value: number, from: Result) => Promise<Result>;

/** A point of a branch. */
interface Point {
  value: number;
  result: Result;
}

/** Gives the result of each row of a plan. It depends on the plan alone, and not on the order in which runs end. */
export function rowSolver(
  plan: StudyPlan,
  rows: StudyRow[],
  solver: BranchSolver,
  toSolve: (problem: Problem) => Problem,
): (index: number) => Promise<Result> {
  const problemOf = (index: number): Problem => toSolve(rows[index].problem as Problem);
  const results: Promise<Result>[] = [];
  const resultOf = (index: number): Promise<Result> => (results[index] ??= solveRow(index));

  async function solveRow(index: number): Promise<Result> {
    const problem = problemOf(index);
    if (plan.kind !== 'sweep' || index === 0) return solver(problem);
    // The first row of each line follows the first of the line before.
    const length = plan.vary[0].values.length;
    const varied = index % length ? 0 : 1;
    const before = index - (varied ? length : 1);
    if (!isNeighbour(problemOf(before), problem)) return solver(problem);
    const last = await resultOf(before).catch(unlessStopped);
    const { key } = plan.vary[varied];
    if (last?.status !== 'done') return solver(problem);
    const [from, to] = [before, index].map((row) => numberOf(problem, rows[row].values[varied]));
    if (Number.isNaN(from + to)) {
      const direct = await solver(problem, last.frames[0]);
      return isSolved(direct)
        ? direct
        : afterEnd(await solver(problem), 'The branch could not be followed from the row before.');
    }
    const points = await follow({ value: from, result: last }, to, (value, { frames }) =>
      solver(value === to ? problem : onTheWay(withKey(problem, key, value)), frames[0]),
    );
    if (points[0].value === to) return points[0].result;
    return afterEnd(await solver(problem), endOf(points, keyText(key)));
  }

  return resultOf;
}

function unlessStopped(error: unknown): undefined {
  if (error instanceof Error && error.name !== 'AbortError') return undefined;
  throw error;
}

/** NaN for a value that is no number, such as a formula in x. */
function numberOf(problem: Problem, value: unknown): number {
  try {
    return typeof value === 'string' || typeof value === 'number' ? prepare(problem).number(value, '') : NaN;
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}

function onTheWay(problem: Problem): Problem {
  return { ...problem, probes: [], method: { ...problem.method, tolerance: ON_THE_WAY } };
}

/** Whether two problems are steady, nonlinear, and differ in more than their first guesses and methods. */
function isNeighbour(first: Problem, second: Problem): boolean {
  if (second.domain.t || [first, second].some(({ method }) => (method?.name ?? 'auto') !== 'auto'))
    return false;
  try {
    const [before, after] = [first, second].map((problem) => {
      const model = prepare(problem);
      const conditions = boundariesOf(model).flatMap((boundary) => boundary.conditions);
      const residuals = [...model.residuals, ...conditions.map(({ residual }) => residual)];
      const formulas = [...residuals, ...Object.values(model.exact ?? {})].map((expr) => print(expr));
      return {
        fields: model.fields.join(),
        text: JSON.stringify([formulas, outline(model), partChanges(model)]),
        isLinear: isLinearSystem({ ...systemOf(model), residuals }),
      };
    });
    return !after.isLinear && before.fields === after.fields && before.text !== after.text;
  } catch (error) {
    // The row's own run reports it.
    if (error instanceof InputError) return false;
    throw error;
  }
}

function isSolved(result: Result): boolean {
  return result.frames.length > 0;
}

/** The points that were reached on the way to a value, the latest first. */
async function follow(first: Point, goal: number, solveAt: SolveAt): Promise<Point[]> {
  const points = [first];
  const whole = Math.abs(goal - first.value);
  let reached = 0;
  let stride = 1;
  let hasFailed = false;
  for (let count = 0; count < MOST_STRIDES && reached < 1; count++) {
    const size = Math.max(Math.abs(points[0].value), LOCATED.ofValue * whole);
    if (stride * whole < Math.min(LOCATED.ofValue * size, LOCATED.ofStride * whole) / 2) break;
    const share = Math.min(1, reached + stride);
    const next = await strideTo(share === 1 ? goal : within([first.value, goal], share), points[0], solveAt);
    // The strides grow only after two successes, so that they bisect towards a fold.
    stride = (share - reached) * (!next ? 1 / 2 : hasFailed ? 1 : 2);
    hasFailed = !next;
    if (!next) continue;
    points.unshift(next);
    reached = share;
  }
  return points;
}

/** A stride that changes the solution much may have landed on another branch. It holds if it can be taken back. */
async function strideTo(value: number, from: Point, solveAt: SolveAt): Promise<Point | undefined> {
  const result = await solveAt(value, from.result).catch(unlessStopped);
  if (!result || !isSolved(result)) return undefined;
  if (distance(result, from.result) <= SMALL_CHANGE) return { value, result };
  const back = await solveAt(from.value, result).catch(unlessStopped);
  return back && isSolved(back) && distance(back, from.result) <= SMALL_CHANGE / 2
    ? { value, result }
    : undefined;
}

/** How far the fields' means and deviations lie apart, relative to the deviations. The domains may differ. */
function distance(first: Result, second: Result): number {
  const gaps = first.fields.map((field) => {
    const [a, b] = [first, second].map((result) => momentsOf(result, field));
    return Math.hypot(a.mean - b.mean, a.deviation - b.deviation) / Math.max(a.scale, b.scale) || 0;
  });
  return Math.max(...gaps);
}

function momentsOf(
  { frames: [{ grid, values }], accuracy }: Result,
  field: string,
): Record<'mean' | 'deviation' | 'scale', number> {
  const own = values[field];
  const area = integrate(
    grid,
    own.map(() => 1),
  );
  const mean = integrate(grid, own) / area;
  const deviation = Math.sqrt(
    Math.abs(
      integrate(
        grid,
        own.map((value) => (value - mean) ** 2),
      ),
    ) / area,
  );
  const noise = LEAST_SCALE.ofError * (accuracy?.[field]?.error ?? 0);
  return { mean, deviation, scale: Math.max(deviation, LEAST_SCALE.ofMean * Math.abs(mean), noise) };
}

function endOf(points: Point[], name: string): string {
  const place = `${name} = ${brief(points[0].value, 4)}`;
  return isFold(points)
    ? `The branch ends at a fold near ${place}.`
    : `The branch could not be followed beyond ${place}.`;
}

/** At a fold the solution stays bounded while its slope along the branch grows without bound. */
function isFold(points: Point[]): boolean {
  if (points.length < 3) return false;
  const [last, before, first] = [points[0], points[1], points[points.length - 1]];
  const change = (from: Point): number => distance(last.result, from.result);
  const slope = (from: Point): number => change(from) / Math.abs(last.value - from.value);
  return slope(before) > FOLD_STEEPENING * slope(first) && change(before) < SMALL_CHANGE;
}

/** The run from the problem's own first guess, with word of the branch's end. */
function afterEnd(result: Result, end: string): Result {
  if (!result.frames.length) return { ...result, message: `${end} No other solution was found here.` };
  const warning = `${end} This solution was found from the first guess, and may lie on another branch.`;
  return { ...result, warnings: [warning, ...result.warnings] };
}
