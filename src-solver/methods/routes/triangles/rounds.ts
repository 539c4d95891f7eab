// What the two ladders on triangles share. Each mesh is solved at two degrees. Their difference estimates the error,
// and shows where to refine. The mesh is refined in place.
import type { Search } from '../../../control/route.ts';
import { leastScales, scalesOf } from '../../../control/scales.ts';
import { FrontalMemory } from '../../../numerics/frontal-lu.ts';
import { indices } from '../../../numerics/lists.ts';
import { largestOf } from '../../../numerics/vectors.ts';
import { brief } from '../../../problem/spelling.ts';
import type { Mesh } from '../../../region/mesh/mesh.ts';
import { sideToSplit, splitEdges } from '../../../region/mesh/refine.ts';
import { distance, grainOf, showPoint } from '../../../region/plane.ts';
import type { Pass } from '../../../run/run.ts';
import { adapt } from '../../../spaces/triangles/adapt.ts';
import { Constraints } from '../../../spaces/triangles/constraints.ts';
import { ElementSpace } from '../../../spaces/triangles/elements.ts';
import { DEGREE_GAP, errorWeights, FieldEstimate, NEAR_JUMP } from '../../../spaces/triangles/estimate.ts';
import { firstMesh } from '../../../spaces/triangles/first-mesh.ts';
import { RegionProblem } from '../../../spaces/triangles/problem.ts';
import { singularitiesOf, type Singularity } from '../../../spaces/triangles/singularities.ts';
import { TriangleSpace, type MeshSetting } from '../../../spaces/triangles/space.ts';
import { Topology } from '../../../spaces/triangles/topology.ts';
import { analyseOnMesh } from '../../../system/analysis.ts';

export const FIRST_DEGREE = 6;
/** A jump within a triangle leaves an error that falls like 1/degree, so most of it is common to both degrees. */
const ACROSS_JUMPS = 6;

/** What the two degrees have shown of one mesh. */
export interface Findings {
  degree: number;
  constraints: Constraints;
  singularities: Singularity[];
  /** By field. */
  estimates: FieldEstimate[];
}

/** For each triangle, the largest error that arises in it, over its field's aim. */
export function sourcesOver({ estimates }: Findings, aims: number[]): Float64Array {
  return estimates[0].sources.map((_, e) =>
    Math.max(...estimates.map(({ sources }, f) => sources[e] / aims[f] || 0)),
  );
}

export class Rounds {
  readonly problem: RegionProblem;
  readonly mesh: Mesh;
  private readonly followsJumps: boolean;
  private readonly memory = new FrontalMemory();

  constructor(private readonly search: Search) {
    this.problem = new RegionProblem(analyseOnMesh(search.system.model));
    const { mesh, followsJumps } = firstMesh(this.problem);
    this.mesh = mesh;
    this.followsJumps = followsJumps;
  }

  /** `spaceOf` gives the space of the degree or of the lower one. The estimates have yet to be shown their states. */
  begin(degree: number): { findings: Findings; spaceOf(degree: number): TriangleSpace } {
    const { mesh, problem, memory, search } = this;
    const topology = new Topology(mesh, true);
    const constraints = new Constraints(mesh, topology, problem);
    const higher = new ElementSpace(mesh, topology, degree);
    const grid = higher.grid();
    const setting: MeshSetting = {
      problem,
      constraints,
      grid,
      scales: leastScales(search),
      memory,
      budget: search.budget,
    };
    const singularities = singularitiesOf(mesh, problem, constraints);
    const weights = errorWeights(mesh, singularities, constraints.jumps, degree, problem.size);
    if (!this.followsJumps) weights.forEach((weight, e) => (weights[e] = Math.max(weight, ACROSS_JUMPS)));
    const estimates = problem.system.model.fields.map(() => new FieldEstimate(grid, weights));
    return {
      findings: { degree, constraints, singularities, estimates },
      spaceOf: (own) =>
        new TriangleSpace(own === degree ? higher : new ElementSpace(mesh, topology, own), setting),
    };
  }

  /** Refines the mesh so that at some degree each field's error is within its aim. Returns whether it has changed. */
  refine(findings: Findings, aims: number[], degree: number): boolean {
    const { estimates } = findings;
    const sources = sourcesOver(findings, aims);
    const error = Math.max(...estimates.map((own, f) => own.error / aims[f] || 0));
    // Errors also travel. Where they add up to more than any one source, the sources must be so much the smaller.
    return this.adapt(findings, sources, Math.min(1, (2 * largestOf(sources)) / error), degree);
  }

  adapt(findings: Findings, sources: Float64Array, target: number, degree: number): boolean {
    return adapt(this.mesh, findings.singularities, sources, {
      target,
      measuredAt: findings.degree - DEGREE_GAP,
      degree: degree - DEGREE_GAP,
      size: this.problem.size,
      jumps: findings.constraints.jumps,
    });
  }

  /** For each field, what the rounding of its values and of the coordinates leaves. */
  floors(pass: Pass): number[] {
    const { border, size } = this.problem;
    return scalesOf(pass).map(({ rounding, variation }) =>
      Math.max(rounding, (4 * grainOf(border.box) * variation) / size),
    );
  }

  /** Halves the size of every triangle. */
  refineAll(): void {
    const { mesh } = this;
    for (let twice = 0; twice < 2; twice++)
      splitEdges(
        mesh,
        indices(mesh.size).map((e) => sideToSplit(mesh, e)),
      );
  }

  /** Of one field, about. */
  unknowns(degree: number): number {
    return (this.mesh.size * degree ** 2) / 2;
  }

  tellOfJumps({ constraints }: Findings): void {
    const { size, system } = this.problem;
    const jumps = [...constraints.jumps];
    if (jumps.length === 0) return;
    const places = jumps.slice(0, 4).map((point) => showPoint(point, size));
    const reach = NEAR_JUMP * size;
    const near = system.model.probes.some(({ x, y = 0 }) =>
      jumps.some((jump) => distance(jump, [x, y]) < reach),
    );
    this.search.run[near ? 'warn' : 'note'](
      `The boundary values jump at ${places.join(', ')}${jumps.length > 4 ? ' and elsewhere' : ''}. The estimated ` +
        `error does not hold within ${brief(reach, 2)} of a jump${near ? ', where a probe lies' : ''}.`,
    );
  }
}
