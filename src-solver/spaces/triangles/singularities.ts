// The vertices at which a field may behave like r^λ: corners, changes of condition, and points where materials meet.
// In each triangle around one, the field is r^λ (a cos λθ + b sin λθ) in the coordinates that make its diffusion
// isotropic. The value and the flux are continuous from one to the next, and λ is the least that closes the fan.
import { differentiate } from '../../formula/differentiate.ts';
import { derivativeName } from '../../formula/derivatives.ts';
import type { Point } from '../../grid/grid.ts';
import { perObject } from '../../grid/nodes.ts';
import { previous, triangleOf, type Mesh } from '../../region/mesh/mesh.ts';
import { centreOf } from '../../region/mesh/refine.ts';
import { cross } from '../../region/plane.ts';
import { onInitialData } from '../../system/frozen.ts';
import { gradientsIn } from '../../system/weak-form.ts';
import type { Constraints } from './constraints.ts';
import type { RegionProblem } from './problem.ts';

/** A vertex near which u may behave like r^exponent. */
export interface Singularity {
  fan: number[];
  exponent: number;
}

/** An exponent is sought between these, in steps of this ratio. A larger one is as good as a smooth solution. */
const [LEAST, SMOOTH, STEP] = [0.02, 2, 1.02];

/** A triangle at a vertex, where its diffusion is isotropic. */
interface Sector {
  angle: number;
  conductivity: number;
}

interface Diffusion {
  field: number;
  /** The symmetric part [a b; b c] of the flux's derivative by the field's gradient. */
  at(point: Point): number[];
}

/** For each equation with a flux, that of its own field or else of the first that it holds. */
export const diffusionsOf = perObject(({ system, rows }: RegionProblem): (Diffusion | undefined)[] =>
  rows.map(({ flux }, row) => {
    const terms = gradientsIn(flux, system.fields);
    const term = terms.find(({ field }) => field === row) ?? terms[0];
    if (!term) return undefined;
    const names = [0, 1].map((y) => derivativeName(system.fields[term.field], { ...term, x: 1 - y, y }));
    const tensor = onInitialData(
      system,
      flux.flatMap((expr) => names.map((by) => differentiate(expr, by))),
    );
    const at = ([x, y]: Point): number[] => {
      const [a, upper, lower, c] = tensor({ x, y, t: system.model.t?.[0] ?? 0 });
      const b = (upper + lower) / 2;
      const isDefinite = a * c - b * b > 0 && a * c < Infinity;
      return isDefinite ? [a, b, c].map((entry) => entry * Math.sign(a)) : [1, 0, 1];
    };
    return { field: term.field, at };
  }),
);

export function singularitiesOf(mesh: Mesh, problem: RegionProblem, constraints: Constraints): Singularity[] {
  const seen = new Set<number>();
  return mesh.starts.flatMap((vertex, half) => {
    if (seen.has(half) || !(mesh.corners.has(vertex) || constraints.jumps.has(vertex))) return [];
    const fan = mesh.fan(half);
    for (const spoke of fan) seen.add(spoke);
    const ends = mesh.twins[fan[0]] >= 0 ? undefined : [fan[0], previous(fan[fan.length - 1])];
    const exponents = diffusionsOf(problem).map((diffusion) => {
      if (!diffusion) return SMOOTH;
      const sectors = fan.map((spoke) => sectorAt(mesh, spoke, diffusion));
      return exponentOf(
        sectors,
        ends?.map((end) => constraints.gives(end, diffusion.field)),
      );
    });
    return { fan, exponent: Math.min(...exponents) };
  });
}

function sectorAt(mesh: Mesh, spoke: number, diffusion: Diffusion): Sector {
  const [a, b, c] = diffusion.at(centreOf(mesh, triangleOf(spoke)));
  const [vertex, first, second] = [mesh.starts[spoke], mesh.end(spoke), mesh.starts[previous(spoke)]];
  const [[p, q], [r, s]] = [first, second].map(([x, y]) => [x - vertex[0], y - vertex[1]]);
  const conductivity = Math.sqrt(a * c - b * b);
  const inner = c * p * r - b * (p * s + q * r) + a * q * s;
  return { angle: Math.atan2(conductivity * cross(vertex, first, second), inner), conductivity };
}

/** `isGiven` says for the fan's two ends whether the value is given there, or else the flux. An inner vertex has none. */
function exponentOf(sectors: Sector[], isGiven?: boolean[]): number {
  const [{ conductivity: unit }] = sectors;
  if (sectors.every(({ conductivity }) => Math.abs(conductivity / unit - 1) < 0.01)) {
    const opening = sectors.reduce((sum, { angle }) => sum + angle, 0);
    return isGiven ? Math.min(SMOOTH, Math.PI / opening / (isGiven[0] === isGiven[1] ? 1 : 2)) : SMOOTH;
  }
  /** The value and the flux at the last end, from those at the first. */
  const carried = (exponent: number, start: number[]): number[] =>
    sectors.reduce(([value, flux], { angle, conductivity }) => {
      const [cos, sin, k] = [Math.cos(exponent * angle), Math.sin(exponent * angle), conductivity / unit];
      return [cos * value + (sin * flux) / k, cos * flux - k * sin * value];
    }, start);
  const gap = (exponent: number): number =>
    isGiven
      ? carried(exponent, isGiven[0] ? [0, 1] : [1, 0])[isGiven[1] ? 0 : 1]
      : carried(exponent, [1, 0])[0] + carried(exponent, [0, 1])[1] - 2;
  const sign = Math.sign(gap(LEAST * 1e-3));
  let exponent = LEAST;
  while (exponent < SMOOTH && Math.sign(gap(STEP * exponent)) === sign) exponent *= STEP;
  return Math.min(SMOOTH, exponent);
}
