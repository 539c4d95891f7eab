// The spacing of the next pass along one direction. It shrinks most where the last pass was least resolved.
import { bracketOf } from '../../numerics/interval.ts';
import { indices } from '../../numerics/lists.ts';
import { LOST_AT_WALLS, REACH, type DifferenceLine } from './line.ts';

export const FEWEST_NODES = 24;
/** Where it is not yet small, the rough part of a solution falls only like this power of the spacing. */
const DECAY = 6;
/** The spacing changes by at most this share from node to node, which keeps the differences stable. */
const GRADING = 0.07;
const SMOOTHINGS = 8;

/** The kernel takes the nodes of a row in pairs. */
function evenCount(n: number): number {
  return Math.max(FEWEST_NODES, 2 * Math.ceil(n / 2));
}

export function evenProfile(n: number): number[] {
  return Array<number>(evenCount(n)).fill(1);
}

/**
 * `roughness` has the rough part at each node, over the largest anywhere. The spacing is divided by `growth` where that
 * is 1, and everywhere by `least` or more.
 */
export function finerProfile(
  line: DifferenceLine,
  roughness: Float64Array,
  growth: number,
  least: number,
): number[] {
  const { n, axis, spacings, periodic } = line;
  const growths = indices(n).map((i) => {
    const nearby = Math.max(...(periodic ? roughness : roughness.subarray(Math.max(0, i - 2), i + 3)));
    return Math.max(least, growth * nearby ** (1 / DECAY) || 0);
  });
  if (periodic) return evenProfile(n * growths[0]);
  const { nodes } = axis;
  const wanted = spacings.map((spacing, i) => spacing / growths[i]);
  const grade = (): void => {
    for (let i = 1; i < n; i++)
      wanted[i] = Math.min(wanted[i], wanted[i - 1] + GRADING * (nodes[i] - nodes[i - 1]));
    for (let i = n - 2; i >= 0; i--)
      wanted[i] = Math.min(wanted[i], wanted[i + 1] + GRADING * (nodes[i + 1] - nodes[i]));
  };
  // The stencils at a wall are stable only on an even spacing. It is evened after the grading, which would tilt it again.
  grade();
  for (const stretch of [indices(REACH + 2), indices(REACH + 2).map((i) => n - 1 - i)]) {
    const finest = Math.min(...stretch.map((i) => wanted[i]));
    for (const i of stretch) wanted[i] = finest;
  }
  grade();

  // How many new gaps lie before each old node.
  const counts = [0];
  for (let i = 1; i < n; i++)
    counts.push(counts[i - 1] + (2 * (nodes[i] - nodes[i - 1])) / (wanted[i] + wanted[i - 1]));
  const count = evenCount(counts[n - 1] + 1 + LOST_AT_WALLS);
  let profile = indices(count).map((k) => {
    const place = Math.max(0, k - LOST_AT_WALLS / 2) * (counts[n - 1] / (count - 1 - LOST_AT_WALLS));
    const i = Math.min(n - 2, bracketOf(counts, place));
    const share = Math.min(1, (place - counts[i]) / (counts[i + 1] - counts[i]));
    return (1 - share) * wanted[i] + share * wanted[i + 1];
  });
  for (let pass = 0; pass < SMOOTHINGS; pass++)
    profile = profile.map((own, k, all) => ((all[k - 1] ?? own) + 2 * own + (all[k + 1] ?? own)) / 4);
  return profile;
}
