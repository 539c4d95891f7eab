// A source narrower than the spacing of the quadrature points would be missed by every degree alike. Interval
// bounds find it, and the mesh is refined until its samples see it.
import { bounder } from '../../formula/bounds.ts';
import { branchesOf } from '../../formula/breaks.ts';
import { compile, type Evaluator } from '../../formula/compile.ts';
import { dependsOn, type Expr } from '../../formula/expr.ts';
import { pulseTerms } from '../../formula/pulses.ts';
import type { Point } from '../../grid/grid.ts';
import { perObject } from '../../grid/nodes.ts';
import { halve, within, type Interval } from '../../numerics/interval.ts';
import type { Side } from '../../region/kinds.ts';
import { next, previous, type Mesh } from '../../region/mesh/mesh.ts';
import { longSides, samplesOf, splitEdges } from '../../region/mesh/refine.ts';
import type { Segment } from '../../region/mesh/segment.ts';
import { boxOf, cross, type Box } from '../../region/plane.ts';

/** A value this many times above all that a triangle's samples show is a spike. */
const HIDDEN = 4;
/** The same on an edge of the boundary, which is sampled at these shares. */
const HIDDEN_ON_EDGE = 30;
const EDGE_SHARES = Float64Array.from({ length: 9 }, (_, k) => k / 8);
const BOXES_PER_TRIANGLE = 60;

/** The smooth terms of some formulas that can hold a pulse. A small one on a large background shows only in its own term. */
export function smoothPulses(formulas: Expr[]): Expr[] {
  return pulseTerms(formulas).filter(
    (term) => term.kind === 'call' && !branchesOf(term).length && dependsOn(term, 'x', 'y'),
  );
}

/** Halves the edges of some sides for as long as a formula in x and y has a spike between its samples there. */
export function exposeOnBoundary(mesh: Mesh, formula: Expr, applies: (side: Side) => boolean): void {
  const [value, bound] = [compile(formula, ['x', 'y']), bounder(formula)];
  const heightOver = (points: Point[]): number => {
    const { x, y } = boxOf(points);
    return Math.max(...bound(x, y).map(Math.abs));
  };
  const overall = heightOver(mesh.starts);
  const hidesSpike = perObject((segment: Segment): boolean => {
    const samples = segment.samples(EDGE_SHARES).map((point) => Math.abs(value(...point)));
    // A spike counts as seen once three samples show it.
    const least = Math.max(
      HIDDEN_ON_EDGE * samples.sort((a, b) => b - a)[2],
      overall < Infinity ? 1e-3 * overall : 0,
    );
    const height = (shares: Interval): number => heightOver(shares.map((share) => segment.at(share)));
    let part: Interval = [0, 1];
    for (let depth = 0; depth < 30 && height(part) > least; depth++) {
      if (Math.abs(value(...segment.at(within(part, 0.5)))) > Math.max(least, height(part) / HIDDEN))
        return true;
      const [first, second] = halve(part);
      part = height(first) > height(second) ? first : second;
    }
    return false;
  });
  for (let round = 0; round < 20 && mesh.size < 4000; round++) {
    const hiding = mesh.segments.flatMap((segment, half) =>
      segment?.side && applies(segment.side) && hidesSpike(segment) ? half : [],
    );
    if (splitEdges(mesh, hiding) === 0) return;
  }
}

/** `formula` is in x and y. */
export function exposeSpikes(mesh: Mesh, formula: Expr): void {
  const [value, bound] = [compile(formula, ['x', 'y']), bounder(formula)];
  const cleared = new WeakMap<Point, Point[]>();

  const hidesSpike = (corners: Point[], seen: number): boolean => {
    const height = (box: Box): number => Math.max(...bound(box.x, box.y).map(Math.abs));
    const sides = (point: Point): number[] => corners.map((a, k) => cross(a, corners[(k + 1) % 3], point));
    const stack = [boxOf(corners)];
    for (let tries = 0, box; tries < BOXES_PER_TRIANGLE && (box = stack.pop()); tries++) {
      const { x, y } = box;
      const middle: Point = [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2];
      if (Math.min(...sides(middle)) > 0 && Math.abs(value(...middle)) > HIDDEN * seen) return true;
      const quarters = [0, 1, 2, 3].map((k): Box => ({
        x: k % 2 ? [middle[0], x[1]] : [x[0], middle[0]],
        y: k > 1 ? [middle[1], y[1]] : [y[0], middle[1]],
      }));
      const meets = ({ x: xs, y: ys }: Box): boolean => {
        const all = xs.flatMap((px) => ys.map((py) => sides([px, py])));
        return [0, 1, 2].every((k) => all.some((side) => side[k] > 0));
      };
      const rated = quarters.map((quarter) => ({ quarter, height: height(quarter) }));
      const open = rated.filter((part) => part.height > HIDDEN * seen && meets(part.quarter));
      stack.push(...open.sort((a, b) => a.height - b.height).map((part) => part.quarter));
    }
    return false;
  };

  const { x, y } = boxOf(mesh.starts);
  const overall = Math.max(...bound(x, y).map(Math.abs));
  const before = mesh.size;
  for (let round = 0; round < 30 && mesh.size < 4000; round++) {
    const seen = Array.from({ length: mesh.size }, (_, e) =>
      Math.max(...samplesOf(mesh, e).map((point) => Math.abs(value(...point)))),
    );
    // Where the samples show next to nothing, the bounds say what is to be found.
    const highest = Math.max(...seen, ...(Number.isFinite(overall) ? [1e-7 * overall] : []));
    const negligible = 1e-3 * highest;
    const hiding = [...seen.keys()].filter((e) => {
      const corners = mesh.starts.slice(3 * e, 3 * e + 3);
      if (cleared.get(corners[0])?.every((corner, k) => corner === corners[k])) return false;
      if (hidesSpike(corners, Math.max(seen[e], negligible))) return true;
      cleared.set(corners[0], corners);
      return false;
    });
    if (
      splitEdges(
        mesh,
        hiding.flatMap((e) => longSides(mesh, e)),
      ) === 0
    )
      break;
  }
  if (mesh.size > before) closeIn(mesh, value);
}

/**
 * A spike that is seen but poorly integrated would spoil u everywhere, and draw refinement away from itself. So its
 * flanks are refined, and its top for as long as that keeps rising, as a pole does.
 */
function closeIn(mesh: Mesh, value: Evaluator): void {
  const peaks: number[] = [];
  for (let round = 0; round < 30 && mesh.size < 1500; round++) {
    const heights = Array.from({ length: mesh.size }, (_, e) =>
      samplesOf(mesh, e).map((point) => Math.abs(value(...point))),
    );
    const tops = heights.map((samples) => Math.max(...samples));
    const peak = Math.max(...tops);
    if (round >= 4 && !(peak > 1.2 * Math.min(...peaks.slice(-4)))) return;
    peaks.push(peak);
    const summit = [...tops.keys()].filter((e) => tops[e] > peak / 4);
    const flanks = [...tops.keys()].filter(
      (e) => tops[e] > Math.max(1e-5 * peak, 1e6 * Math.min(...heights[e])),
    );
    const wanted = [...(round < 4 ? flanks : []), ...(summit.length <= 30 ? summit : [])];
    splitEdges(
      mesh,
      wanted.flatMap((e) => longSides(mesh, e)),
    );
  }
}

/** The largest γ for which a formula in x and y grows like distance^−γ beside an edge of the mesh, or 0. */
export function poleOrderOf(mesh: Mesh, formula: Expr): number {
  const value = compile(formula, ['x', 'y']);
  return mesh.starts.reduce((most, from, half) => {
    const [to, across] = [mesh.starts[next(half)], mesh.starts[previous(half)]];
    const [x, y] = mesh.segments[half]?.at(0.5) ?? [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const [near, nearer, nearest] = [1e-3, 1e-4, 1e-5].map((share) =>
      Math.abs(value(x + share * (across[0] - x), y + share * (across[1] - y))),
    );
    const gamma = Math.min(Math.log10(nearer / near), Math.log10(nearest / nearer));
    return gamma > 0.1 && gamma < Infinity ? Math.max(most, gamma) : most;
  }, 0);
}
