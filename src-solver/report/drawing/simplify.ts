/**
 * The indices of the points that a line needs to stay within `tolerance` of them all (Douglas and Peucker, 1973).
 * A point that is not finite leaves a gap, and is kept once.
 */
export function simplified(xs: Float64Array, ys: Float64Array, tolerance: number): number[] {
  const kept: number[] = [];
  const isFinite = (i: number): boolean => Number.isFinite(xs[i] + ys[i]);
  for (let from = 0; from < xs.length; from++) {
    if (from > 0 && !isFinite(from) && !isFinite(from - 1)) continue;
    kept.push(from);
    let last = from;
    while (isFinite(last) && isFinite(last + 1)) last++;
    const ends = last > from ? [last] : [];
    while (ends.length > 0) {
      const farthest = farthestFromChord(xs, ys, from, ends.at(-1)!, tolerance);
      if (farthest === undefined) kept.push((from = ends.pop()!));
      else ends.push(farthest);
    }
  }
  return kept;
}

function farthestFromChord(
  xs: Float64Array,
  ys: Float64Array,
  from: number,
  to: number,
  tolerance: number,
): number | undefined {
  const dx = xs[to] - xs[from];
  const dy = ys[to] - ys[from];
  let most = tolerance ** 2;
  let farthest: number | undefined;
  for (let i = from + 1; i < to; i++) {
    const px = xs[i] - xs[from];
    const py = ys[i] - ys[from];
    const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    const distance = (px - along * dx) ** 2 + (py - along * dy) ** 2;
    if (distance <= most) continue;
    most = distance;
    farthest = i;
  }
  return farthest;
}
