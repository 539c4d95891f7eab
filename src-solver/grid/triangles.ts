// A `TriangleGrid` lists each element's nodes in the order of triangle-lattice.ts, counter-clockwise. The same
// Lagrange polynomials carry the values and the element's shape, and neighbours share the nodes of their side.
import { matrix, multiply } from '../numerics/dense.ts';
import type { Point, TriangleGrid } from './grid.ts';
import { perObject } from './nodes.ts';
import {
  LatticeBasis,
  latticeIndex,
  latticePoints,
  latticeSide,
  latticeSize,
  rise,
  triangleRule,
  type ReferencePoints,
} from './triangle-lattice.ts';
import { TriangleLocator } from './triangle-locator.ts';

const locators = new WeakMap<TriangleGrid, TriangleLocator>();

/** Interpolates to the points (xs[k], ys[k]) at the elements' full order. Outside the mesh the value is NaN. */
export function triangleSampler(
  grid: TriangleGrid,
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
): (values: Float64Array) => Float64Array {
  const locator = locators.get(grid) ?? new TriangleLocator(grid);
  locators.set(grid, locator);
  const firsts = new Int32Array(xs.length).fill(-1);
  const [xi, eta] = [new Float64Array(xs.length), new Float64Array(xs.length)];
  for (let k = 0; k < xs.length; k++) {
    if (!locator.find(xs[k], ys[k])) continue;
    firsts[k] = locator.first;
    xi[k] = locator.xi;
    eta[k] = locator.eta;
  }
  const basis = new LatticeBasis(grid.degree);
  return (values) => {
    const sampled = new Float64Array(firsts.length).fill(NaN);
    for (let k = 0; k < firsts.length; k++) {
      if (firsts[k] < 0) continue;
      const shape = basis.moveTo(xi[k], eta[k]).value;
      sampled[k] = values[grid.elements[firsts[k]]] + rise(shape, values, grid.elements, firsts[k]);
    }
    return sampled;
  };
}

/** Calls `action` for every reference point, with the basis there, in every element. */
function atEach(
  grid: TriangleGrid,
  { xi, eta }: ReferencePoints,
  action: (basis: LatticeBasis, first: number, point: number) => void,
): void {
  const bases = xi.map((_, point) => new LatticeBasis(grid.degree).moveTo(xi[point], eta[point], true));
  for (let first = 0; first < grid.elements.length; first += latticeSize(grid.degree)) {
    for (let point = 0; point < bases.length; point++) action(bases[point], first, point);
  }
}

/** ∂(a, b)/∂(ξ, η). */
function jacobian(
  { elements }: TriangleGrid,
  { byXi, byEta }: LatticeBasis,
  first: number,
  a: Float64Array,
  b: Float64Array,
): number {
  return (
    rise(byXi, a, elements, first) * rise(byEta, b, elements, first) -
    rise(byEta, a, elements, first) * rise(byXi, b, elements, first)
  );
}

/** Weights that integrate the interpolant. Some are negative, so take a norm with `triangleL2` instead. */
export function triangleWeights(grid: TriangleGrid): Float64Array {
  const rule = triangleRule(grid.degree);
  const weights = new Float64Array(grid.x.length);
  atEach(grid, rule, (basis, first, point) => {
    const area = rule.weights[point] * jacobian(grid, basis, first, grid.x, grid.y);
    for (let k = 0; k < basis.value.length; k++) weights[grid.elements[first + k]] += area * basis.value[k];
  });
  return weights;
}

/** √∫v², by the trapezoid rule on the flat triangles between the nodes, whose weights are all positive. */
export function triangleL2(grid: TriangleGrid, values: Float64Array): number {
  const { x, y } = grid;
  const corners = subTriangles(grid);
  let sum = 0;
  for (let k = 0; k < corners.length; k += 3) {
    const [a, b, c] = [corners[k], corners[k + 1], corners[k + 2]];
    const area = Math.abs((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])) / 2;
    sum += (area * (values[a] ** 2 + values[b] ** 2 + values[c] ** 2)) / 3;
  }
  return Math.sqrt(sum);
}

/** The derivatives by ξ and by η at each element's own nodes, one element after another. */
function referenceSlopes(grid: TriangleGrid, values: Float64Array): Float64Array[] {
  const { elements, degree } = grid;
  const n = latticeSize(degree);
  const rises = matrix(elements.length / n, n);
  // Taking the first node's value out keeps a tiny element's digits.
  for (let first = 0; first < elements.length; first += n)
    for (let k = first; k < first + n; k++) rises.data[k] = values[elements[k]] - values[elements[first]];
  return slopeTablesOf(grid).map((table) => multiply(rises, table).data);
}

const slopeTablesOf = perObject(({ degree }: TriangleGrid) => {
  const { xi, eta } = latticePoints(degree);
  const bases = xi.map((_, point) => new LatticeBasis(degree).moveTo(xi[point], eta[point], true));
  return (['byXi', 'byEta'] as const).map((by) =>
    matrix(xi.length, xi.length, (k, point) => bases[point][by][k]),
  );
});

/** The derivatives of the map, and at each node the sum of its Jacobians. */
const mapOf = perObject((grid: TriangleGrid) => {
  const [x, y] = [grid.x, grid.y].map((values) => referenceSlopes(grid, values));
  return { x, y, areas: summedJacobians(grid, x, y) };
});

/** ∂(a, b)/∂(ξ, η) at each node, summed over the elements that share it. */
function summedJacobians(
  { elements, x }: TriangleGrid,
  [aXi, aEta]: Float64Array[],
  [bXi, bEta]: Float64Array[],
): Float64Array {
  const sums = new Float64Array(x.length);
  for (let k = 0; k < elements.length; k++) sums[elements[k]] += aXi[k] * bEta[k] - aEta[k] * bXi[k];
  return sums;
}

/** The interpolant's derivative at the nodes: the mean over the elements that share a node, weighted by area. */
export function triangleDerivative(grid: TriangleGrid, values: Float64Array, by: 'x' | 'y'): Float64Array {
  const { x, y, areas } = mapOf(grid);
  const slopes = referenceSlopes(grid, values);
  const sums = by === 'x' ? summedJacobians(grid, slopes, y) : summedJacobians(grid, x, slopes);
  for (let node = 0; node < sums.length; node++) sums[node] /= areas[node];
  return sums;
}

/** Each side of the mesh once, as a polyline: its two ends if it is straight. */
export function triangleEdges({ degree, x, y, elements }: TriangleGrid): Point[][] {
  const sides = [0, 1, 2].map((side) => latticeSide(degree, side));
  const edges = new Map<number, Point[]>();
  for (let first = 0; first < elements.length; first += latticeSize(degree)) {
    for (const side of sides) {
      const nodes = side.map((k) => elements[first + k]);
      const [a, b] = [nodes[0], nodes[degree]];
      const [dx, dy] = [x[b] - x[a], y[b] - y[a]];
      const bent = nodes.some(
        (n) => Math.abs((x[n] - x[a]) * dy - (y[n] - y[a]) * dx) > 1e-4 * (dx * dx + dy * dy),
      );
      const line = (bent ? nodes : [a, b]).map((n): Point => [x[n], y[n]]);
      edges.set(Math.min(a, b) * x.length + Math.max(a, b), line);
    }
  }
  return [...edges.values()];
}

/** Flat counter-clockwise triangles that cover the mesh, as three node indices each. */
export function subTriangles({ degree, elements }: TriangleGrid): Uint32Array {
  const pattern: number[] = [];
  const at = (i: number, j: number): number => latticeIndex(degree, i, j);
  for (let j = 0; j < degree; j++) {
    for (let i = 0; i + j < degree; i++) {
      pattern.push(at(i, j), at(i + 1, j), at(i, j + 1));
      if (i + j < degree - 1) pattern.push(at(i + 1, j), at(i + 1, j + 1), at(i, j + 1));
    }
  }
  const size = latticeSize(degree);
  const corners = new Uint32Array((elements.length / size) * pattern.length);
  for (let first = 0, next = 0; first < elements.length; first += size) {
    for (const k of pattern) corners[next++] = elements[first + k];
  }
  return corners;
}
