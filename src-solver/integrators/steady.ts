// Steady problems on any implicit space: which starts and which searches are tried, and what is said of the outcome.
import { constantOf, isZero } from '../formula/expr.ts';
import { integrate } from '../grid/quadrature.ts';
import { SolveFailure } from '../numerics/errors.ts';
import { addMultiple } from '../numerics/vectors.ts';
import { listOf } from '../problem/spelling.ts';
import type { Budget } from '../run/budget.ts';
import type { Pass, Run, State } from '../run/run.ts';
import { fieldSizes, type Discrete } from '../spaces/space.ts';
import { stateOf } from '../spaces/state.ts';
import { analyse, type Analysis } from '../system/analysis.ts';
import { floatingFields, levelsOf } from '../system/levels.ts';
import { isLinearSystem, typedNamesOf } from '../system/system.ts';
import { SteadySearch, type Found } from './steady-search.ts';
import { fromShape, fromState } from './steady-starts.ts';

/** The size, relative to each field, of the disturbance that tests whether a solution is isolated. */
const DISTURBANCE = 1e-4;

const NOT_ISOLATED =
  'The problem has many solutions, at least to within rounding: it is at an eigenvalue, or a wave or front may be shifted. The one shown is near the first guess.';
const OTHER_START =
  "Newton's method did not converge from the first guess. This solution was found in another way, so it may not be the one that the guess was meant for.";

/** `start` holds the first guess. The pass before, `last`, or else the run's neighbouring solution takes its place. */
export function steadyState(
  start: Discrete,
  level: number,
  scales: number[],
  budget: Budget,
  run: Run,
  last?: Pass,
  analysis = analyse(start.space.system.model),
): State {
  const { system } = analysis;
  const isLinear = isLinearProblem(analysis);
  const floating = floatingFields(analysis);
  const search = new SteadySearch(level, scales, budget, isLinear);

  /** Newton's method, or long steps where its matrix is singular. */
  const direct = (from: Discrete, staysNear = false): Found | undefined => {
    const regular = floating.length ? undefined : search.newton(from, staysNear);
    if (regular) return search.coarsened(regular);
    const found = search.longSteps(from, staysNear);
    if (found && !floating.length && isSingular(search, found, scales)) run.note(NOT_ISOLATED);
    return found;
  };

  function afresh(): Found | undefined {
    const guessed = direct(start);
    if (guessed || isLinear) return guessed;
    const isShaped = system.initial.some((expr) => constantOf(expr) === undefined);
    const others = levelStarts(analysis, start);
    const near = isShaped ? search.homotopy(start) : undefined;
    if (near) return near;
    const starts = isShaped ? others : [...others, start];
    const far =
      firstOf(others, direct) ??
      firstOf(starts, (from) => search.homotopy(from)) ??
      firstOf(isShaped ? [start] : starts.slice(0, 1), (from) => search.relax(from));
    if (far && isShaped) run.note(OTHER_START);
    return far && search.coarsened(far);
  }

  const known = last?.snapshots[0] ?? (isLinear ? undefined : run.start);
  const y = known && fromState(start.space, known);
  const warm = y && { space: start.space, y };
  const found = warm
    ? (direct(warm, !last) ?? (last && !isLinear ? search.homotopy(warm) : undefined))
    : afresh();
  if (!found) throw new SolveFailure(failureOf(analysis, isLinear, floating), 'no-solution');
  if (!last) for (const change of found.changes) run.iterate(change);
  if (floating.length) {
    centre(found, start, floating);
    const names = listOf(typedNamesOf(system, floating));
    run.warn(
      `The problem has many solutions: no condition fixes the level of ${names}, so any constant may be added. The one shown has the same mean as the first guess, which is 0 by default.`,
    );
  }
  return stateOf(system, found.space.grid, (field) => found.space.nodal(found.y, field));
}

function firstOf(starts: Discrete[], search: (start: Discrete) => Found | undefined): Found | undefined {
  return starts.reduce<Found | undefined>((found, start) => found ?? search(start), undefined);
}

function isLinearProblem({ system, closures }: Analysis): boolean {
  const conditions = closures.flatMap(({ sides = [] }) => sides.flatMap(({ strong }) => strong));
  return isLinearSystem({
    ...system,
    residuals: [...system.residuals, ...conditions.map(({ residual }) => residual)],
  });
}

/** The first guess with each field that it leaves at 0 put at its expected level, and then with a bump on that. */
function levelStarts(analysis: Analysis, { space, y }: Discrete): Discrete[] {
  const isUnguessed = analysis.system.initial.map(isZero);
  const levels = levelsOf(analysis).map((level, f) => (isUnguessed[f] ? level : 0));
  const heights = levels.map((level, f) => (isUnguessed[f] ? level || 1 : 0));
  const shifts = [
    levels.some(Boolean) && fromShape(space, levels),
    heights.some(Boolean) && fromShape(space, heights, (a, b) => 0.5 + 8 * a * (1 - a) * b * (1 - b)),
  ];
  return shifts.flatMap((shift) => (shift ? { space, y: y.map((value, k) => value + shift[k]) } : []));
}

function isSingular(search: SteadySearch, found: Found, scales: number[]): boolean {
  const sizes = fieldSizes(found.space, found.y).map((size, f) => DISTURBANCE * (size || scales[f]));
  // A shape without symmetry has a part in every mode.
  const disturbance = fromShape(found.space, sizes, (a, b) => Math.sin(1 + 9 * a * a) * Math.cos(5 * b * b));
  return disturbance !== undefined && search.persists(found, disturbance);
}

/** Gives each floating field the mean of its first guess. */
function centre(found: Discrete, guess: Discrete, floating: number[]): void {
  const meanOf = ({ space, y }: Discrete, field: number): number => {
    const values = space.nodal(y, field);
    return (
      integrate(space.grid, values) /
      integrate(
        space.grid,
        values.map(() => 1),
      )
    );
  };
  const gaps = found.space.system.fields.map((_, f) =>
    floating.includes(f) ? meanOf(guess, f) - meanOf(found, f) : 0,
  );
  const shift = fromShape(found.space, gaps);
  if (shift) addMultiple(found.y, 1, shift);
}

function failureOf({ system }: Analysis, isLinear: boolean, floating: number[]): string {
  if (!isLinear)
    return "Newton's method did not converge: the problem may have no solution. If you know of one, give a first guess near it in initial.";
  if (!floating.length)
    return 'The problem has no solution, or infinitely many: its matrix is singular. Look for an eigenvalue, or for conditions that do not suit the equations.';
  const names = listOf(typedNamesOf(system, floating));
  return `The problem has no solution. When no condition gives ${names} itself, the sources must balance the flux through the boundary, and they do not. Balance them, or give a value on one side.`;
}
