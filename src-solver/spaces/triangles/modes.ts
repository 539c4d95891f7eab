// The hierarchical basis of degree p on the reference triangle (after Karniadakis and Sherwin 2005), from the
// barycentric coordinates λ and the Jacobi polynomials P:
//
//   3 vertex modes    λ_a
//   p − 1 per side    λ_a λ_b P_k^(1,1)(λ_b − λ_a), which is odd or even along the side as k is
//   the bubbles       λ_0 λ_1 λ_2 (λ_0 + λ_1)^i P_i^(1,1)((λ_1 − λ_0)/(λ_0 + λ_1)) P_j^(2i+3,1)(2λ_2 − 1), i + j ≤ p − 3
//
// The side modes are multiplied by 4 and the bubbles by 27, so that the first of each has the height 1.
import { latticeSize, type ReferencePoints } from '../../grid/triangle-lattice.ts';
import { matrix, type Matrix } from '../../numerics/dense.ts';

/** A value with its derivatives by ξ and η. */
type Jet = [number, number, number];

const times = (a: Jet, b: Jet): Jet => [a[0] * b[0], a[1] * b[0] + a[0] * b[1], a[2] * b[0] + a[0] * b[2]];
const mix = (p: number, a: Jet, q: number, b: Jet): Jet => [
  p * a[0] + q * b[0],
  p * a[1] + q * b[1],
  p * a[2] + q * b[2],
];
const ONE: Jet = [1, 0, 0];

/** factor · tⁿ P_n^(a,1)(z/t) for n below `count`. */
function jacobi(count: number, a: number, z: Jet, t: Jet, factor: Jet): Jet[] {
  const terms = [factor, times(factor, mix((a + 3) / 2, z, (a - 1) / 2, t))];
  const square = times(t, t);
  for (let n = 2; n < count; n++) {
    const s = 2 * n + a + 1;
    const divisor = 2 * n * (n + a + 1) * (s - 2);
    const lead = mix(((s - 1) * s * (s - 2)) / divisor, z, ((s - 1) * (a * a - 1)) / divisor, t);
    terms.push(
      mix(1, times(lead, terms[n - 1]), (-2 * (n + a - 1) * n * s) / divisor, times(square, terms[n - 2])),
    );
  }
  return terms.slice(0, Math.max(0, count));
}

function modesAt(degree: number, xi: number, eta: number): Jet[] {
  const lambda: Jet[] = [
    [1 - xi - eta, -1, -1],
    [xi, 1, 0],
    [eta, 0, 1],
  ];
  const modes = [...lambda];
  lambda.forEach((a, side) => {
    const b = lambda[(side + 1) % 3];
    modes.push(...jacobi(degree - 1, 1, mix(1, b, -1, a), ONE, mix(4, times(a, b), 0, ONE)));
  });
  const [l0, l1, l2] = lambda;
  const bubble = mix(27, times(times(l0, l1), l2), 0, ONE);
  jacobi(degree - 2, 1, mix(1, l1, -1, l0), mix(1, l0, 1, l1), bubble).forEach((base, i) => {
    modes.push(...jacobi(degree - 2 - i, 2 * i + 3, mix(2, l2, -1, ONE), ONE, base));
  });
  return modes;
}

/** The modes' values, then their derivatives by ξ, then by η: three blocks with a row for each point. */
export function tabulate(degree: number, { xi, eta }: ReferencePoints, blocks = 3): Matrix {
  const n = latticeSize(degree);
  const table = matrix(blocks * xi.length, n);
  xi.forEach((_, point) => {
    const modes = modesAt(degree, xi[point], eta[point]);
    for (let block = 0; block < blocks; block++) {
      for (let k = 0; k < n; k++) table.data[(block * xi.length + point) * n + k] = modes[k][block];
    }
  });
  return table;
}
