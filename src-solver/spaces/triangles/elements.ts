import type { Point, TriangleGrid } from '../../grid/grid.ts';
import { latticePoints, latticeSide } from '../../grid/triangle-lattice.ts';
import { apply } from '../../numerics/dense.ts';
import { triangleOf, type Mesh } from '../../region/mesh/mesh.ts';
import type { Segment } from '../../region/mesh/segment.ts';
import { along } from '../../region/plane.ts';
import type { Shift } from '../space.ts';
import { Reference } from './reference.ts';
import { Topology } from './topology.ts';

export interface Element {
  unknowns: Int32Array;
  /** −1 for the odd modes of a side that runs against its edge. */
  signs: Int8Array;
  origin: Point;
  /** The modes of x and of y, less the origin. A straight triangle has only the three of its vertices. */
  x: Float64Array;
  y: Float64Array;
}

/** The continuous piecewise polynomials of one degree. The same modes give a curved triangle its shape. */
export class ElementSpace {
  readonly reference: Reference;
  readonly size: number;
  readonly elements: Element[];
  private readonly local: Float64Array;
  private readonly spare: Float64Array;

  constructor(
    readonly mesh: Mesh,
    readonly topology: Topology,
    readonly degree: number,
  ) {
    this.reference = Reference.of(degree);
    this.size = topology.count(degree);
    this.local = new Float64Array(this.reference.size);
    this.spare = this.local.slice();
    this.elements = Array.from({ length: mesh.size }, (_, triangle) => this.element(triangle));
  }

  /** A field's values at the nodes of a grid on the same mesh, of any degree. */
  nodal(u: Float64Array, { degree, elements: nodes, x }: TriangleGrid): Float64Array {
    const { local } = this;
    const table = this.reference.toLattice(degree);
    const n = table.matrix.rows;
    const own = new Float64Array(n);
    const values = new Float64Array(x.length);
    this.elements.forEach(({ unknowns, signs }, e) => {
      for (let k = 0; k < unknowns.length; k++) local[k] = signs[k] * u[unknowns[k]];
      table.apply(local, own);
      for (let k = 0; k < n; k++) values[nodes[e * n + k]] = own[k];
    });
    return values;
  }

  /** y −= factor · A x, for an element's real matrix A and complex vectors. */
  subtractProduct(
    { unknowns, signs }: Element,
    block: Float64Array,
    { re, im }: Shift,
    x: Float64Array[],
    y: Float64Array[],
  ): void {
    const n = unknowns.length;
    const [first, second] = [this.local, this.spare];
    for (let k = 0; k < n; k++) {
      first[k] = signs[k] * x[0][unknowns[k]];
      second[k] = signs[k] * x[1][unknowns[k]];
    }
    for (let i = 0, at = 0; i < n; i++) {
      let a = 0;
      let b = 0;
      for (let k = 0; k < n; k++, at++) {
        a += block[at] * first[k];
        b += block[at] * second[k];
      }
      y[0][unknowns[i]] -= signs[i] * (re * a - im * b);
      y[1][unknowns[i]] -= signs[i] * (re * b + im * a);
    }
  }

  /** The coefficients of the function with given values on each element's lattice, one element after another. */
  interpolate(values: Float64Array): Float64Array {
    const { size: n, fromLattice } = this.reference;
    const u = new Float64Array(this.size);
    this.elements.forEach(({ unknowns, signs }, e) => {
      fromLattice.apply(values.subarray(e * n, e * n + n), this.local);
      for (let k = 0; k < n; k++) u[unknowns[k]] = signs[k] * this.local[k];
    });
    return u;
  }

  /** x and y on each element's lattice. */
  latticePoints(): Float64Array[] {
    const n = this.reference.size;
    const table = this.reference.toLattice();
    const { xi, eta } = latticePoints(this.degree);
    return (['x', 'y'] as const).map((axis, a) => {
      const values = new Float64Array(n * this.elements.length);
      this.elements.forEach((element, e) => {
        const modes = element[axis];
        const origin = element.origin[a];
        if (modes.length > 3) {
          const part = table.apply(modes, values.subarray(e * n, e * n + n));
          for (let k = 0; k < n; k++) part[k] += origin;
        } else for (let k = 0; k < n; k++) values[e * n + k] = modes[1] * xi[k] + modes[2] * eta[k] + origin;
      });
      return values;
    });
  }

  /** The grid of the lattices' nodes. */
  grid(): TriangleGrid {
    const { degree, mesh } = this;
    const n = this.reference.size;
    const topology = mesh.segments.some((segment) => segment?.partner)
      ? new Topology(mesh, false)
      : this.topology;
    const sides = [0, 1, 2].map((side) => latticeSide(degree, side));
    const outer = new Set(sides.flat());
    const inner = Array.from({ length: n }, (_, k) => k).filter((k) => !outer.has(k));
    const elements = new Uint32Array(n * mesh.size);
    for (let e = 0; e < mesh.size; e++) {
      const numbers = topology.numbers(e, degree);
      sides.forEach((nodes, side) => {
        elements[e * n + nodes[0]] = numbers[side];
        const [first, reversed] = [this.reference.sideModes(side), topology.isReversed(3 * e + side)];
        for (let k = 1; k < degree; k++)
          elements[e * n + nodes[reversed ? degree - k : k]] = numbers[first + k - 1];
      });
      for (let k = 0; k < inner.length; k++) elements[e * n + inner[k]] = numbers[3 * degree + k];
    }
    const [x, y] = this.latticePoints().map((scattered) => {
      const nodal = new Float64Array(topology.count(degree));
      for (let k = 0; k < elements.length; k++) nodal[elements[k]] = scattered[k];
      return nodal;
    });
    // Rounding must not move a node off a straight side, where a formula may have its branch cut.
    mesh.starts.forEach((start, half) => {
      const count = mesh.segments[half]?.isStraight ? degree : 1;
      for (let k = 0; k < count; k++) {
        const node = elements[triangleOf(half) * n + sides[half % 3][k]];
        [x[node], y[node]] = along(start, mesh.end(half), k / degree);
      }
    });
    return { kind: 'triangles', degree, x, y, elements };
  }

  private element(triangle: number): Element {
    const { mesh, reference, degree, topology } = this;
    const origin = mesh.starts[3 * triangle];
    const element: Element = {
      unknowns: topology.numbers(triangle, degree),
      signs: new Int8Array(reference.size).fill(1),
      origin,
      x: new Float64Array(3),
      y: new Float64Array(3),
    };
    for (let side = 0; side < 3; side++) {
      const half = 3 * triangle + side;
      const first = reference.sideModes(side);
      element.x[side] = mesh.starts[half][0] - origin[0];
      element.y[side] = mesh.starts[half][1] - origin[1];
      if (topology.isReversed(half)) for (let k = 1; k < degree - 1; k += 2) element.signs[first + k] = -1;
      if (mesh.segments[half]?.shape) this.bend(element, half);
    }
    return element;
  }

  /** Makes a side follow its curve. */
  private bend(element: Element, half: number): void {
    const { reference } = this;
    const offsets = this.offsetsFromChord(half);
    if (!offsets.some((offset) => offset.some(Boolean))) return;
    (['x', 'y'] as const).forEach((axis, a) => {
      const modes = new Float64Array(reference.size);
      modes.set(element[axis]);
      modes.set(apply(reference.fit, offsets[a]), reference.sideModes(half % 3));
      element[axis] = modes;
    });
  }

  private offsetsFromChord(half: number): Float64Array[] {
    const { mesh, reference } = this;
    const segment = mesh.segments[half] as Segment;
    const points = segment.samples(reference.shares);
    const offsets = [0, 1].map((axis) =>
      reference.shares.map((share, k) => points[k][axis] - along(segment.from, segment.to, share)[axis]),
    );
    return segment.from === mesh.starts[half] ? offsets : offsets.map((offset) => offset.reverse());
  }
}
