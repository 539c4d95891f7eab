// The integrals of a form over all the elements, and of other forms over the edges of the boundary.
import type { Point } from '../../grid/grid.ts';
import { perObject } from '../../grid/nodes.ts';
import { triangleOf } from '../../region/mesh/mesh.ts';
import type { Segment } from '../../region/mesh/segment.ts';
import { Unmeshable } from '../../region/mesh/triangulate.ts';
import { showPoint } from '../../region/plane.ts';
import type { Budget } from '../../run/budget.ts';
import { couplingBlock } from './coupling.ts';
import type { ElementSpace } from './elements.ts';
import type { Coupling, Form, Share } from './form.ts';
import { areaGeometry, METRIC, sideGeometry, type Geometry } from './geometry.ts';
import { patchBlocksOf, Patch, PATCH_SIZE, type Instant } from './patch.ts';
import type { ElementRule } from './reference.ts';

/** The work of a multiplication within a matrix product, and of the loops over one value at one point. */
export const PRODUCT_COST = 0.35;
const POINT_COST = 6;

/** Gives the blocks of an element's matrices, each good until the next. A coupling may have several, which add up. */
export type Linearisation = (
  element: number,
  take: (coupling: Coupling, block: Float64Array) => void,
) => void;

export class Assembly {
  private readonly patches: Patch[] = [];
  /** For each element, the patches that hold it or one of its sides, and its place in each. */
  private readonly places: [Patch, number][][];
  /** The work of a residual. */
  private cost = 0;

  /** `edges` gives the forms of some half-edges. */
  constructor(
    private readonly space: ElementSpace,
    private readonly budget: Budget,
    private readonly form: Form,
    edges = new Map<number, Form>(),
    rule = space.reference.area,
  ) {
    const { elements, topology, reference, mesh } = space;
    this.places = elements.map(() => []);
    // In this order a factorisation is done with one patch before it needs the next.
    const { leaves } = topology;
    this.cover(form, rule, leaves, (e) => areaGeometry(elements[e], rule));
    for (const own of new Set(edges.values())) {
      for (let side = 0; side < 3; side++) {
        const along = reference.side(side);
        const segmentOf = (e: number): Segment => mesh.segments[3 * e + side] as Segment;
        const halves = [...edges.keys()].filter((half) => half % 3 === side && edges.get(half) === own);
        this.cover(own, along, halves.map(triangleOf), (e) =>
          sideGeometry(elements[e], along, side, segmentOf(e), reference.sideShares),
        );
      }
    }
  }

  residual(instant: Instant, out: Float64Array): Float64Array {
    out.fill(0);
    for (const patch of this.patches) patch.addResidual(instant, out);
    this.budget.spend(this.cost);
    return out;
  }

  /** Each element is to be asked for once. */
  linearise(instant: Instant, share: Share): Linearisation {
    const open = new Map<Patch, { coefficients: Float64Array[]; left: number }>();
    if (this.form.derivatives(share).readsFields) this.budget.spend(this.cost);
    return (element, take) => {
      for (const [patch, place] of this.places[element]) {
        const derivatives = patch.form.derivatives(share);
        const known = open.get(patch) ?? {
          coefficients: patch.coefficients(derivatives, instant),
          left: patch.elements.length,
        };
        if (--known.left > 0) open.set(patch, known);
        else open.delete(patch);
        const { rule, geometries } = patch;
        for (const coupling of derivatives.couplings) {
          const { metric } = geometries[place];
          const { block, products } = couplingBlock(
            rule,
            metric,
            coupling.entries,
            known.coefficients,
            place * rule.count,
          );
          this.budget.spend(PRODUCT_COST * products);
          take(coupling, block);
        }
      }
    };
  }

  couplings(share: Share): Coupling[] {
    return [...new Set(this.patches.map(({ form }) => form))].flatMap(
      (form) => form.derivatives(share).couplings,
    );
  }

  /** For each element, the integral of an equation's source over it. */
  sourceIntegrals(instant: Instant, row: number): number[] {
    const integrals = perObject((patch: Patch) => patch.sourceIntegrals(instant, row));
    return this.places.map((own) =>
      own.reduce((sum, [patch, place]) => sum + (patch.form === this.form ? integrals(patch)[place] : 0), 0),
    );
  }

  /** The first place at which a form is not finite. It throws if the fault is the mesh's. */
  fault(instant: Instant): { form: Form; row: number; point: Point } | undefined {
    for (const patch of this.patches) {
      const folded = patch.geometries.findIndex(({ metric }) =>
        metric.some((value, k) => k % METRIC === 4 && !(value > 0)),
      );
      if (folded >= 0) throw new Unmeshable(showPoint(patch.elements[folded].origin));
      const fault = patch.fault(instant);
      if (fault) return { ...fault, form: patch.form };
    }
    return undefined;
  }

  private cover(form: Form, rule: ElementRule, members: number[], geometryOf: (e: number) => Geometry): void {
    if (form.outputs.length === 0) return;
    const { elements, size, reference } = this.space;
    for (let first = 0; first < members.length; first += PATCH_SIZE) {
      const some = members.slice(first, first + PATCH_SIZE);
      const own = some.map((e) => elements[e]);
      const patch = new Patch(form, rule, own, some.map(geometryOf), size);
      some.forEach((e, place) => this.places[e].push([patch, place]));
      this.patches.push(patch);
    }
    const arrays = [...form.inputs, ...form.outputs].flatMap(patchBlocksOf).length;
    this.cost +=
      members.length * rule.count * (arrays * (PRODUCT_COST * reference.size + POINT_COST) + form.cost);
  }
}
