// From the errors that arise in each triangle to the next mesh: layers around the singular vertices, as deep as
// r^exponent demands, and bisection elsewhere.
import type { Point } from '../../grid/grid.ts';
import { previous, triangleOf, type Mesh } from '../../region/mesh/mesh.ts';
import { addLayer, longSides, splitEdges } from '../../region/mesh/refine.ts';
import { distance } from '../../region/plane.ts';
import { weightNearJump } from './estimate.ts';
import type { Singularity } from './singularities.ts';

/** The ratios of one layer to the last that are tried, the boldest first. */
const LAYER_RATIOS = [0.1, 0.15, 0.2, 0.27, 0.35, 0.45];
/** What a further degree leaves of the error, away from singular vertices. */
const GAIN_PER_DEGREE = 0.3;
/** The errors of a layer's depth and of one of its edges, over what Bernstein's ellipse suggests. Found by trial. */
const LAYER_ERROR = 0.1;
const EDGE_ERROR = 0.02;

export interface MeshGoal {
  /** The error that a triangle may cause. */
  target: number;
  /** The degree at which `sources` were measured, and the one that is to meet the target. */
  measuredAt: number;
  degree: number;
  size: number;
  jumps: Set<Point>;
}

interface Plan {
  vertex: Point;
  exponent: number;
  /** The error of its present triangles. */
  error: number;
}

interface Grading {
  vertex: Point;
  /** What the error would be if the triangles at the vertex had this size. */
  errorAt(radius: number): number;
  edgeError: number;
}

/** Returns whether the mesh has changed. */
export function adapt(
  mesh: Mesh,
  singularities: Singularity[],
  sources: Float64Array,
  goal: MeshGoal,
): boolean {
  const before = mesh.size;
  const gain = (exponent: number): number => (goal.measuredAt / goal.degree) ** (2 * exponent);
  const graded = new Set<number>();
  const plans = singularities.flatMap(({ fan, exponent }) => {
    const error = gain(exponent) * Math.max(...fan.map((spoke) => sources[triangleOf(spoke)]));
    if (error <= goal.target) return [];
    for (const spoke of fan) graded.add(triangleOf(spoke));
    return { vertex: mesh.starts[fan[0]], exponent, error };
  });
  const expected = (e: number): number => sources[e] * GAIN_PER_DEGREE ** (goal.degree - goal.measuredAt);
  const plain = [...sources.keys()].filter((e) => !graded.has(e));
  // Errors far below the worst may be only its echo, and wait for a later round.
  const least = Math.max(goal.target, 1e-3 * plain.reduce((worst, e) => Math.max(worst, expected(e)), 0));
  const offending = plain.filter((e) => expected(e) > least);
  // One bisection shortens only one side. Where the error is far too large, all the long ones are halved.
  const sidesOf = (e: number): number[] => longSides(mesh, e, expected(e) > 20 * least ? 0.6 : 0.9);
  splitEdges(mesh, offending.flatMap(sidesOf));

  const layers = new Map<Point, Grading>();
  for (const plan of plans) {
    const first = mesh.starts.length;
    for (const half of fansAt(mesh, plan.vertex)) {
      const grading = grade(mesh, half, plan, goal);
      for (let h = first; h < mesh.starts.length; h += 3) layers.set(mesh.starts[h], grading);
    }
  }
  mesh.restoreDelaunay();
  for (let twice = 0; twice < 2; twice++) splitEdges(mesh, coarseLayerEdges(mesh, layers, goal));
  return mesh.size > before;
}

/** The edges of the layers on which the singular part of u would be too poorly approximated. */
function coarseLayerEdges(mesh: Mesh, layers: Map<Point, Grading>, { degree, target }: MeshGoal): number[] {
  return [...mesh.starts.keys()].filter((half) => {
    const grading = layers.get(mesh.starts[half]) ?? layers.get(mesh.end(half));
    if (!grading) return false;
    const [a, b] = [mesh.starts[half], mesh.end(half)].map((end) => distance(end, grading.vertex));
    return (
      Math.min(a, b) > 0 &&
      grading.edgeError * grading.errorAt(Math.max(a, b)) * convergence(a + b, mesh.length(half)) ** degree >
        target
    );
  });
}

/** One half-edge of each fan. A pinched vertex has several. */
function fansAt(mesh: Mesh, vertex: Point): number[] {
  const firsts = new Set<number>();
  for (let half = -1; (half = mesh.starts.indexOf(vertex, half + 1)) >= 0;)
    firsts.add(Math.min(...mesh.fan(half)));
  return [...firsts];
}

function grade(mesh: Mesh, half: number, { vertex, exponent, error }: Plan, goal: MeshGoal): Grading {
  const fan = mesh.fan(half);
  const spokes = [...fan, previous(fan[fan.length - 1])].map((spoke) => mesh.length(spoke));
  const smallest = Math.max(1e-40 * goal.size, 1024 * Number.EPSILON * Math.max(...vertex.map(Math.abs)));
  const start = Math.max(...spokes);
  if (!mesh.graded.has(vertex)) mesh.graded.set(vertex, start);
  const size = (radius: number): number =>
    goal.jumps.has(vertex) ? weightNearJump(radius, goal.size, exponent) : (radius / start) ** exponent;
  const errorAt = (radius: number): number => (error * size(radius)) / size(start);
  for (let outer = start, radius = Math.min(...spokes); errorAt(outer) > goal.target / 2; outer = radius) {
    const fits = (ratio: number): boolean =>
      LAYER_ERROR * errorAt(outer) * convergence(1 + ratio, 1 - ratio) ** goal.degree <= goal.target;
    radius *= LAYER_RATIOS.find(fits) ?? 0.5;
    if (radius < smallest) break;
    half = addLayer(mesh, half, radius);
  }
  // The milder the singularity, the larger it is beside the error that it leaves at the vertex.
  return { vertex, errorAt, edgeError: EDGE_ERROR * (goal.degree / 2) ** (2 * exponent) };
}

/** The factor that each degree gains on an edge: from Bernstein's ellipse through a point, by its focal distances. */
function convergence(distances: number, length: number): number {
  const axis = Math.max(1, distances / length);
  return axis - Math.sqrt(axis * axis - 1);
}
