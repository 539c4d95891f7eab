import { gaussLegendre } from '../numerics/gauss.ts';

/**
 * The reference triangle has the corners (ξ, η) = (0, 0), (1, 0), (0, 1). Its nodes of degree p are (i/p, j/p),
 * row by row: j = 0…p, and within a row i = 0…p − j.
 */
export function latticeSize(degree: number): number {
  return ((degree + 1) * (degree + 2)) / 2;
}

export function latticeIndex(degree: number, i: number, j: number): number {
  return j * (degree + 1) - (j * (j - 1)) / 2 + i;
}

export interface ReferencePoints {
  xi: number[];
  eta: number[];
}

export function latticePoints(degree: number): ReferencePoints {
  const points: ReferencePoints = { xi: [], eta: [] };
  for (let j = 0; j <= degree; j++) {
    for (let i = 0; i + j <= degree; i++) {
      points.xi.push(i / degree);
      points.eta.push(j / degree);
    }
  }
  return points;
}

/** The nodes along side k, which runs from corner k to the next. */
export function latticeSide(degree: number, side: number): number[] {
  return Array.from({ length: degree + 1 }, (_, s) =>
    latticeIndex(degree, [s, degree - s, 0][side], [0, s, degree - s][side]),
  );
}

/** Gauss's n × n rule, collapsed onto the reference triangle. It is exact to degree 2n − 2. */
export function triangleRule(n: number): ReferencePoints & { weights: number[] } {
  const { nodes, weights } = gaussLegendre(n);
  const rule = { xi: [] as number[], eta: [] as number[], weights: [] as number[] };
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      rule.xi.push(nodes[i] * (1 - nodes[j]));
      rule.eta.push(nodes[j]);
      rule.weights.push(weights[i] * weights[j] * (1 - nodes[j]));
    }
  }
  return rule;
}

/** The lattice's Lagrange polynomials at one point: φ_ij = L_i(ξ) L_j(η) L_k(1 − ξ − η), L_m(λ) = C(pλ, m). */
export class LatticeBasis {
  readonly value: Float64Array;
  readonly byXi: Float64Array;
  readonly byEta: Float64Array;
  private readonly factors: Float64Array;
  private readonly slopes: Float64Array;

  constructor(private readonly degree: number) {
    [this.value, this.byXi, this.byEta] = [0, 1, 2].map(() => new Float64Array(latticeSize(degree)));
    [this.factors, this.slopes] = [0, 1].map(() => new Float64Array(3 * (degree + 1)));
  }

  moveTo(xi: number, eta: number, withSlopes = false): this {
    const { degree: p, factors: L, slopes: dL } = this;
    for (let c = 0; c < 3; c++) {
      const scaled = p * (c === 0 ? xi : c === 1 ? eta : 1 - xi - eta);
      L[c] = 1;
      for (let m = 1, at = 3 + c; m <= p; m++, at += 3) {
        const factor = (scaled - m + 1) / m;
        L[at] = L[at - 3] * factor;
        if (withSlopes) dL[at] = dL[at - 3] * factor + (L[at - 3] * p) / m;
      }
    }
    for (let j = 0, node = 0; j <= p; j++) {
      for (let i = 0; i + j <= p; i++, node++) {
        const a = 3 * i;
        const b = 3 * j + 1;
        const c = 3 * (p - i - j) + 2;
        this.value[node] = L[a] * L[b] * L[c];
        if (!withSlopes) continue;
        this.byXi[node] = L[b] * (dL[a] * L[c] - L[a] * dL[c]);
        this.byEta[node] = L[a] * (dL[b] * L[c] - L[b] * dL[c]);
      }
    }
    return this;
  }
}

/** Σ φ_k (v_k − v_0) over one element's nodes. Taking v_0 out keeps a tiny element's digits. */
export function rise(
  shape: Float64Array,
  values: Float64Array,
  elements: Uint32Array,
  first: number,
): number {
  const origin = values[elements[first]];
  let sum = 0;
  for (let k = 1; k < shape.length; k++) sum += shape[k] * (values[elements[first + k]] - origin);
  return sum;
}
