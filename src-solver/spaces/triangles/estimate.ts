// The error of the higher of two degrees is estimated by their difference at the lattice points of each triangle.
import type { Point, TriangleGrid } from '../../grid/grid.ts';
import { latticePoints } from '../../grid/triangle-lattice.ts';
import { largestOf } from '../../numerics/vectors.ts';
import { triangleOf, type Mesh } from '../../region/mesh/mesh.ts';
import { diameter } from '../../region/mesh/refine.ts';
import { distance } from '../../region/plane.ts';
import type { Singularity } from './singularities.ts';

/** No mesh can follow u right up to a jump in its boundary values. Errors count less within this share of the region. */
export const NEAR_JUMP = 1e-3;
/** Two degrees can agree at the lattice, and by chance, somewhat better than either is right. */
const SAFETY = 1.5;
/** Where u is analytic, as it is in the layers around a corner, two more degrees leave a tenth of the error or less. */
const IN_LAYERS = 0.3;
/** From this degree on the mesh has been refined, and its other triangles converge too, if less surely. */
const [HIGH_DEGREE, AT_HIGH_DEGREE] = [8, 0.5];

/** The lower degree is this much below the higher. */
export const DEGREE_GAP = 2;

/** How much an error counts at some distance from a jump: about as much as it spoils u at `NEAR_JUMP`. */
export function weightNearJump(gap: number, size: number, exponent: number): number {
  return Math.min(1, gap / (NEAR_JUMP * size)) ** exponent;
}

/** For each triangle, the error of the higher degree over its difference from the lower. */
export function errorWeights(
  mesh: Mesh,
  singularities: Singularity[],
  jumps: Set<Point>,
  degree: number,
  size: number,
): Float64Array {
  const weights = new Float64Array(mesh.size).fill(degree < HIGH_DEGREE ? SAFETY : AT_HIGH_DEGREE);
  for (const [vertex, reach] of mesh.graded) {
    for (let e = 0; e < mesh.size; e++)
      if (distance(vertex, mesh.starts[3 * e]) <= reach) weights[e] = IN_LAYERS;
  }
  for (const { fan, exponent } of singularities) {
    // At a singular vertex the error falls only like degree^(−2·exponent), so much of it is common to both.
    const common = 1 / ((degree / (degree - DEGREE_GAP)) ** (2 * exponent) - 1);
    for (const spoke of fan) weights[triangleOf(spoke)] = Math.max(SAFETY, common);
  }
  for (const { fan, exponent } of singularities.filter(({ fan }) => jumps.has(mesh.starts[fan[0]]))) {
    const vertex = mesh.starts[fan[0]];
    weights.forEach((_, e) => {
      const gap = Math.max(diameter(mesh, e), distance(vertex, mesh.starts[3 * e]));
      weights[e] *= weightNearJump(gap, size, exponent);
    });
  }
  return weights;
}

/** The largest error of one field in all the states that it has been shown. */
export class FieldEstimate {
  error = 0;
  /** The triangle in which it is largest. */
  worst = 0;
  /** For each triangle: the error that arises in it, which is the difference less its linear part. */
  readonly sources: Float64Array;

  constructor(
    private readonly grid: TriangleGrid,
    private readonly weights: Float64Array,
  ) {
    this.sources = new Float64Array(weights.length);
  }

  /** Returns the error of this state. */
  compare(coarse: Float64Array, fine: Float64Array): number {
    const { weights, sources } = this;
    const { degree, elements } = this.grid;
    const { xi, eta } = latticePoints(degree);
    const n = xi.length;
    const gaps = new Float64Array(n);
    let largest = 0;
    for (let e = 0; e < weights.length; e++) {
      for (let k = 0; k < n; k++) gaps[k] = fine[elements[e * n + k]] - coarse[elements[e * n + k]];
      const [a, b, c] = [gaps[0], gaps[degree], gaps[n - 1]];
      let bent = 0;
      for (let k = 0; k < n; k++)
        bent = Math.max(bent, Math.abs(gaps[k] - a - xi[k] * (b - a) - eta[k] * (c - a)));
      sources[e] = Math.max(sources[e], weights[e] * bent);
      const error = weights[e] * largestOf(gaps);
      largest = Math.max(largest, error);
      this.raise(e, error);
    }
    return largest;
  }

  /** A load m that is missed changes u by m·ln(size/distance)/2π, which beside a narrow pulse is about m. */
  addMissed(loads: number[]): void {
    let sum = 0;
    loads.forEach((load, e) => {
      sum += load;
      this.sources[e] = Math.max(this.sources[e], Math.abs(load));
      this.raise(e, Math.abs(load));
    });
    this.error = Math.max(this.error, Math.abs(sum));
  }

  private raise(triangle: number, error: number): void {
    if (error <= this.error) return;
    this.error = error;
    this.worst = triangle;
  }
}

/**
 * Beside a line on which F grows like distance^−γ, the quadrature converges only like points^(2γ − 2), so most of
 * its error is common to the two degrees.
 */
export function poleWeight(degree: number, gamma: number): number {
  const ratio = ((degree + 2.5) / (degree + 0.5)) ** 2;
  return gamma > 0 ? 3 / (ratio ** Math.max(0.02, 1 - gamma) - 1) : 1;
}
