// Whether a problem has one solution: its level may float, or its operator have the eigenvalue 0.
import { name, ONE, subtract } from '../../formula/build.ts';
import type { Expr } from '../../formula/expr.ts';
import { SolveFailure } from '../../numerics/errors.ts';
import { dot, largestOf } from '../../numerics/vectors.ts';
import { typedFields } from '../../problem/complex-names.ts';
import { brief, listOf } from '../../problem/spelling.ts';
import { typedNamesOf } from '../../system/system.ts';
import { NO_FLUX } from '../../system/weak-form.ts';
import { Assembly } from './assembly.ts';
import type { Constraints } from './constraints.ts';
import { Form } from './form.ts';
import type { RegionProblem } from './problem.ts';
import type { TriangleSpace } from './space.ts';

/** An eigenvalue this near to 0, relative to the diffusion's share of it, counts as 0. */
const RESONANT = 1e-8;

/** What one degree shows of whether the solution is the only one. */
export interface Uniqueness {
  /** For each floating part: the net source, as a share of the gross. */
  imbalances: number[];
  /** The eigenvalue of the linear problem that is nearest to 0, over the diffusion's share of it. */
  detuning: number;
}

export function floatingNames({ system }: RegionProblem, { floating }: Constraints): string {
  return listOf(
    typedNamesOf(
      system,
      floating.map(({ field }) => field),
    ),
  );
}

export function guessKey({ system: { model } }: RegionProblem): string {
  if (!model.problem.equations) return 'parameters.guess';
  const fields = typedFields(model);
  return fields.length > 1 ? 'initial' : `initial.${fields[0]}`;
}

export function floatingWarning(problem: RegionProblem, constraints: Constraints): string {
  return (
    `The problem has many solutions: no condition fixes the level of ${floatingNames(problem, constraints)}, so any constant may be added. ` +
    `The one shown has the same mean as ${guessKey(problem)}, which is 0 by default.`
  );
}

/** The force that holds each pin is the net source of its part. */
export function imbalancesOf(space: TriangleSpace, y: Float64Array): number[] {
  const { prescribed, assembly, setting } = space;
  if (prescribed.pins.length === 0) return [];
  const [forces, loads] = [y, y.map(() => 0)].map((at) =>
    assembly.residual({ t: 0, vectors: [at] }, y.slice()),
  );
  return setting.constraints.floating.map(({ field, triangles }, k) => {
    const own = space.part(loads, field);
    const gross = verticesOf(space, triangles).reduce((sum, vertex) => sum + Math.abs(own[vertex]), 0);
    const force = forces[prescribed.pins[k]];
    return force / (Math.max(gross, largestOf(own), Math.abs(force)) || 1);
  });
}

function verticesOf({ elements: { elements } }: TriangleSpace, triangles: number[]): number[] {
  return [...new Set(triangles.flatMap((e) => [...elements[e].unknowns.subarray(0, 3)]))];
}

/** Gives each floating part the mean of the guess. */
export function centreFloating(space: TriangleSpace, y: Float64Array): void {
  const { elements, setting, system } = space;
  for (const { field, triangles } of setting.constraints.floating) {
    const integral = (source: Expr): number => {
      const assembly = new Assembly(
        elements,
        setting.budget,
        new Form([{ source, flux: NO_FLUX }], system.fields),
      );
      const integrals = assembly.sourceIntegrals({ t: 0, vectors: [y] }, 0);
      return triangles.reduce((sum, e) => sum + integrals[e], 0);
    };
    const excess = integral(subtract(name(system.fields[field]), system.initial[field])) / integral(ONE);
    for (const vertex of verticesOf(space, triangles)) space.part(y, field)[vertex] -= excess;
  }
}

/**
 * The least λ in J v = λ K v, where K is the diffusion's part of J, by inverse iteration with the factors. It is
 * accurate only when it is much the smallest, which is when it matters.
 */
export function leastEigenvalue(space: TriangleSpace): number {
  const { elements, setting, prescribed, size } = space;
  const diffusion = new Assembly(elements, setting.budget, setting.problem.diffusion);
  let v = Float64Array.from(
    { length: size },
    (_, k) => Math.sin(k * k + 1) * setting.scales[Math.floor(k / elements.size)],
  );
  let eigenvalue = Infinity;
  for (let round = 0; round < 4; round++) {
    const load = diffusion.residual({ t: 0, vectors: [v] }, new Float64Array(size));
    for (const row of prescribed.rows) load[row] = 0;
    const next = load.slice();
    space.solve(0, next, new Float64Array(size));
    eigenvalue = Math.sign(dot(next, v)) * Math.sqrt(dot(v, v) / dot(next, next));
    const height = largestOf(next);
    v = next.map((value) => value / height);
  }
  return eigenvalue;
}

/** Whether two degrees leave it open that the problem is at an eigenvalue. */
export function mayResonate(coarse: Uniqueness, fine: Uniqueness): boolean {
  return Math.abs(fine.detuning) < 5 * Math.abs(fine.detuning - coarse.detuning);
}

/** Throws if two degrees agree that there is no single solution. `isFinal` when they will get no better. */
export function refuseIllPosed(
  problem: RegionProblem,
  constraints: Constraints,
  [coarse, fine]: Uniqueness[],
  isFinal: boolean,
): void {
  const isTyped = Boolean(problem.system.model.problem.equations);
  fine.imbalances.forEach((imbalance, part) => {
    const doubt = Math.abs(imbalance - coarse.imbalances[part]);
    if (Math.abs(imbalance) <= Math.max(1e-7, (isFinal ? 30 : 1e4) * doubt)) return;
    const u = floatingNames(problem, constraints);
    throw new SolveFailure(
      `The problem has no solution. When no condition gives ${u} itself, the integral of ${isTyped ? 'the source' : 'f'} must balance the flux ` +
        `through the boundary, but they differ by ${brief(100 * Math.abs(imbalance), 2)}% of their size. ` +
        `Balance them, or give ${u} on a part of the boundary.`,
      'no-solution',
    );
  });
  const detuning = Math.abs(fine.detuning);
  if (detuning < RESONANT || (isFinal && detuning < 1e-5 && mayResonate(coarse, fine))) {
    throw new SolveFailure(
      'The problem has no solution, or infinitely many: it is at an eigenvalue, where a nonzero field satisfies the ' +
        `equation and the conditions without any source. Change ${isTyped ? 'a coefficient of the equation' : 'gamma'}, or that of the field in a condition.`,
      'no-solution',
    );
  }
}
