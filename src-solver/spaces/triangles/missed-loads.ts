import { centreOf } from '../../region/mesh/refine.ts';
import { Assembly } from './assembly.ts';
import { diffusionsOf } from './singularities.ts';
import type { TriangleSpace } from './space.ts';

/**
 * For each triangle, the part of ∫S that its quadrature misses, over the diffusivity. The steep flank of a pulse may reach into a large
 * triangle, where the rules of both degrees miss most of it, so that their difference does not show it.
 */
export function missedLoads(
  { elements, assembly, setting }: TriangleSpace,
  y: Float64Array,
  row: number,
): number[] {
  const { problem, budget } = setting;
  const diffusion = diffusionsOf(problem)[row];
  if (problem.pulses.length === 0 || !diffusion) return [];
  const instant = { t: 0, vectors: [y] };
  const closer = new Assembly(elements, budget, problem.forms.area, new Map(), elements.reference.finerArea);
  const [usual, finer] = [assembly, closer].map((own) => own.sourceIntegrals(instant, row));
  return finer.map((load, e) => {
    const [a, b, c] = diffusion.at(centreOf(elements.mesh, e));
    // The finer rule has points so near to the sides that S may not be finite there.
    return Number.isFinite(load) ? (load - usual[e]) / Math.sqrt(a * c - b * b) : 0;
  });
}
