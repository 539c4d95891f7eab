import { mergeTree, type MergeTree } from '../../numerics/merge-tree.ts';
import { next, triangleOf, type Mesh } from '../../region/mesh/mesh.ts';

/** Numbers the classes of 0 … size − 1 that the pairs join. */
export function classesOf(size: number, pairs: [number, number][]): { of: Int32Array; count: number } {
  const parents = Int32Array.from({ length: size }, (_, k) => k);
  const root = (k: number): number => {
    while (parents[k] !== k) k = parents[k] = parents[parents[k]];
    return k;
  };
  for (const [a, b] of pairs) parents[Math.max(root(a), root(b))] = Math.min(root(a), root(b));
  const of = new Int32Array(size);
  let count = 0;
  for (let k = 0; k < size; k++) of[k] = root(k) === k ? count++ : of[root(k)];
  return { of, count };
}

/** Which corners and sides of the triangles are one. Where a region is pinched to a point, its parts stay apart. */
export class Topology {
  /** Half-edges that are the same edge, the lower first. */
  readonly pairs: [number, number][];
  private readonly vertices: ReturnType<typeof classesOf>;
  private readonly edges: ReturnType<typeof classesOf>;
  private readonly mates: number[];
  private order?: MergeTree;

  /** With `wrapped`, opposite periodic sides are one too. */
  constructor(mesh: Mesh, wrapped: boolean) {
    this.mates = mesh.twins.map((twin, half) => (wrapped ? mesh.mate(half) : twin));
    this.pairs = this.mates.flatMap((mate, half): [number, number][] => (mate > half ? [[half, mate]] : []));
    const ends = this.pairs.flatMap(([a, b]): [number, number][] => [
      [a, next(b)],
      [next(a), b],
    ]);
    this.vertices = classesOf(this.mates.length, ends);
    this.edges = classesOf(this.mates.length, this.pairs);
  }

  /** The unknowns of the vertices come first. */
  get vertexCount(): number {
    return this.vertices.count;
  }

  get neighbours(): [number, number][] {
    return this.pairs.map(([a, b]) => [triangleOf(a), triangleOf(b)]);
  }

  get tree(): MergeTree {
    return (this.order ??= mergeTree(this.mates.length / 3, this.neighbours));
  }

  /** The triangles in the order in which the tree reaches them. */
  get leaves(): number[] {
    const leaves: number[] = [];
    const stack = [this.tree];
    for (let node; (node = stack.pop()) !== undefined;) {
      if (typeof node === 'number') leaves.push(node);
      else stack.push(node[1], node[0]);
    }
    return leaves;
  }

  /** Whether a half-edge runs against its edge. */
  isReversed(half: number): boolean {
    return this.mates[half] >= 0 && this.mates[half] < half;
  }

  /** How many unknowns, or nodes, a degree has. */
  count(degree: number): number {
    const inner = ((degree - 1) * (degree - 2)) / 2;
    return this.vertices.count + (degree - 1) * this.edges.count + (inner * this.mates.length) / 3;
  }

  /** A triangle's numbers: of its vertices, of its sides' modes in each edge's own direction, and of its interior. */
  numbers(triangle: number, degree: number): Int32Array {
    const inner = ((degree - 1) * (degree - 2)) / 2;
    const numbers = new Int32Array(3 * degree + inner);
    for (let side = 0; side < 3; side++) {
      numbers[side] = this.vertices.of[3 * triangle + side];
      const first = this.vertices.count + (degree - 1) * this.edges.of[3 * triangle + side];
      for (let k = 0; k < degree - 1; k++) numbers[3 + side * (degree - 1) + k] = first + k;
    }
    const first = this.vertices.count + (degree - 1) * this.edges.count + inner * triangle;
    for (let k = 0; k < inner; k++) numbers[3 * degree + k] = first + k;
    return numbers;
  }
}
