/** An element's index, or two groups of elements that are joined. */
export type MergeTree = number | [MergeTree, MergeTree];

/**
 * An order of elimination for finite elements. Neighbouring groups are joined, those first whose union has the
 * fewest sides to the other groups. Unlike bisection, this follows a mesh that is graded into many corners.
 */
export function mergeTree(elements: number, neighbours: [number, number][]): MergeTree {
  const trees: (MergeTree | undefined)[] = Array.from({ length: elements }, (_, element) => element);
  const group = Int32Array.from(trees.keys());
  let links = neighbours.filter(([a, b]) => a !== b).map(([a, b]) => ({ a, b, sides: 1 }));
  for (let limit = 4; links.length > 0;) {
    const rim = new Int32Array(elements);
    for (const { a, b, sides } of links) {
      rim[a] += sides;
      rim[b] += sides;
    }
    const joined = ({ a, b, sides }: (typeof links)[number]): number => rim[a] + rim[b] - 2 * sides;
    const taken = new Uint8Array(elements);
    const candidates = links.filter((link) => joined(link) <= limit).sort((p, q) => joined(p) - joined(q));
    for (const { a, b } of candidates) {
      if (taken[a] || taken[b]) continue;
      taken[a] = taken[b] = 1;
      trees[a] = [trees[a] as MergeTree, trees[b] as MergeTree];
      trees[b] = undefined;
      group[b] = a;
    }
    if (candidates.length <= links.length / 50) limit = Math.ceil(1.2 * limit);
    const remaining = new Map<number, (typeof links)[number]>();
    for (const link of links) {
      const [a, b] = [Math.min(group[link.a], group[link.b]), Math.max(group[link.a], group[link.b])];
      const known = remaining.get(a * elements + b);
      if (known) known.sides += link.sides;
      else if (a !== b) remaining.set(a * elements + b, { a, b, sides: link.sides });
    }
    links = [...remaining.values()];
  }
  return trees.filter((tree) => tree !== undefined).reduce((all, tree) => [all, tree]);
}
