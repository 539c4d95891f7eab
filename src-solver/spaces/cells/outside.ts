// The water just beyond a side, from the water just inside it. The wave that leaves carries R = n + 2c, where n is the
// outward velocity and c = √(gh), and the side's condition supplies the other invariant.
import { breaksOf } from '../../formula/breaks.ts';
import { dependsOn } from '../../formula/expr.ts';
import type { TensorGrid } from '../../grid/grid.ts';
import { InputError } from '../../numerics/errors.ts';
import { cutAt, lengthOf, type Interval } from '../../numerics/interval.ts';
import { directionAcross, inwardSign } from '../../problem/conditions.ts';
import type { Model } from '../../problem/model.ts';
import { describePoint } from '../../problem/spelling.ts';
import type { Side } from '../../region/kinds.ts';
import { CellAverages, cellsOf } from './averages.ts';
import { behindBore, conjugateDepth, Relation } from './relation.ts';
import { sideData, type SideData } from './side-data.ts';

/** The depth, the outward velocity, the velocity along the side, and the height of the bed. */
export interface SideWater {
  h: number;
  n: number;
  along: number;
  bed: number;
}

/** The piece of a face that lies in one part of the side. */
interface Segment {
  face: number;
  share: number;
  extent: Interval;
}

/** What lies beyond one part of a side. */
export class Outside {
  readonly segments: Segment[];
  /** The sign of the outward direction. */
  readonly outward: number;
  readonly kind: SideData['kind'];
  /** Whether the fluxes are those of the outside water itself, so that a given discharge is exact. */
  readonly setsFlux: boolean;
  readonly varies: boolean;
  private readonly formulas: ((t: number) => Float64Array)[];
  private values: Float64Array[] = [];
  private readonly atStart: SideWater[] = [];
  private readonly faces: CellAverages;
  private readonly relation?: Relation;
  private time = 0;

  /** `along` holds the side's faces. */
  constructor(
    model: Model,
    side: Side,
    private readonly data: SideData,
    along: Interval[],
    readonly g: number,
    readonly dry: number,
  ) {
    const { kind, key } = data;
    const across = directionAcross(side);
    this.kind = kind;
    this.outward = -inwardSign(side);
    this.setsFlux = kind === 'discharge' || kind === 'inflow' || kind === 'relation';
    this.varies = data.formulas.some((formula) => dependsOn(formula, 't'));
    const formulas = kind === 'relation' ? [] : data.formulas;
    // A relation cannot be averaged over a face, so the face is cut where it changes.
    const stretches = data.stretches.flatMap((stretch) =>
      kind === 'relation' && model.y
        ? cutAt(stretch, breaksOf(data.formulas, across === 'x' ? 'y' : 'x', stretch))
        : [stretch],
    );
    this.segments = segmentsOf(along, stretches);
    const place = (model[across] as Interval)[this.outward > 0 ? 1 : 0];
    const extents = this.segments.map(({ extent }) => extent);
    this.faces = new CellAverages(
      model,
      formulas,
      across === 'x' ? [[[place, place]], extents] : [extents, [[place, place]]],
    );
    this.formulas = formulas.map((formula) => this.faces.evaluator(formula, key));
    if (kind === 'relation')
      this.relation = new Relation(data.formulas[0], key, across === 'x' ? 'u' : 'v', this.outward, g, dry);
  }

  load(t: number): void {
    this.time = t;
    if (this.formulas.length === 0) return;
    const { faces, kind } = this;
    const atPoints = this.formulas.map((formula) => formula(t));
    const negative =
      kind === 'discharge' || kind === 'velocity' ? -1 : atPoints[0].findIndex((h) => h < -this.dry);
    if (negative >= 0) {
      const point = {
        x: faces.points.x[negative],
        y: atPoints[0].length > 1 ? faces.points.y[negative] : undefined,
        t,
      };
      throw new InputError(
        this.data.key,
        `The depth is negative at ${describePoint(point)}. Write max(0, …) for dry land.`,
      );
    }
    this.values = atPoints.map((values) => faces.means(values));
  }

  /** Turns the water inside segment k into the water beyond it. */
  cross(k: number, w: SideWater): void {
    const { g, values, outward } = this;
    if (this.kind === 'wall') return void (w.n = -w.n);
    const c = Math.sqrt(g * w.h);
    const r = w.n + 2 * c;
    const leaving = w.h > this.dry && w.n >= c;
    switch (this.kind) {
      case 'open':
        this.atStart[k] ??= { ...w };
        return leaving ? undefined : this.open(this.atStart[k], r, w);
      case 'exact':
        w.h = Math.max(0, values[0][k]);
        w.n = outward * values[1][k];
        w.along = values[2][k];
        return;
      case 'depth':
        if (leaving && values[0][k] <= conjugateDepth(w, g)) return;
        this.depth(Math.max(0, values[0][k]), leaving, r, w);
        break;
      case 'relation':
        this.relation?.cross(w, this.faces.points.x[k], this.faces.points.y[k], this.time);
        break;
      case 'velocity':
        w.n = outward * values[0][k];
        w.h = Math.max(r - w.n, 0) ** 2 / (4 * g);
        break;
      case 'discharge':
        this.discharge(outward * values[0][k], r, w);
        break;
      default:
        w.h = Math.max(0, values[0][k]);
        w.n = w.h > this.dry ? (outward * values[1][k]) / w.h : 0;
    }
    if (w.n <= 0) w.along = 0;
  }

  /** The water far away stays as it began, and so does the invariant that comes in from there. */
  private open(far: SideWater, r: number, w: SideWater): void {
    const c = Math.sqrt(this.g * far.h);
    const incoming = far.n - 2 * c;
    const supercritical = far.n < -c;
    w.h = supercritical ? far.h : Math.max(r - incoming, 0) ** 2 / (16 * this.g);
    w.n = supercritical ? far.n : (r + incoming) / 2;
    if (w.n <= 0) w.along = far.along;
  }

  /** A supercritical outflow meets the depth in a bore. An inflow is critical at the most. */
  private depth(h: number, isSupercritical: boolean, r: number, w: SideWater): void {
    const c = Math.sqrt(this.g * h);
    w.n = Math.max(isSupercritical ? behindBore(w, h, this.g) : r - 2 * c, -c);
    w.h = h;
  }

  /** Solves 2c³ − Rc² + gQ = 0 for its subcritical root. No more can leave than the critical discharge. */
  private discharge(wanted: number, r: number, w: SideWater): void {
    const { g } = this;
    const q = Math.min(wanted, Math.max(r, 0) ** 3 / (27 * g));
    const critical = Math.cbrt(g * Math.abs(q));
    let c = Math.max(r, 0) / 2 + critical;
    for (let sweep = 0; sweep < 60; sweep++) {
      const next = Math.max(critical, c - (c * c * (2 * c - r) + g * q) / (c * (6 * c - 2 * r)));
      if (!(next < c)) break;
      c = next;
    }
    w.h = (c * c) / g;
    w.n = q / Math.max(w.h, this.dry);
  }
}

function segmentsOf(faces: Interval[], stretches: Interval[]): Segment[] {
  return faces.flatMap((whole, face) => {
    if (lengthOf(whole) === 0) return { face, share: 1, extent: whole };
    return stretches.flatMap(([from, to]) => {
      const extent: Interval = [Math.max(from, whole[0]), Math.min(to, whole[1])];
      return lengthOf(extent) > 0 ? { face, share: lengthOf(extent) / lengthOf(whole), extent } : [];
    });
  });
}

/** What lies beyond each part of the left and the right side, and in 2D of the bottom and the top. */
export function outsidesOf(model: Model, grid: TensorGrid, g: number, dry: number): Outside[][] {
  const sides: Side[] = grid.y ? ['left', 'right', 'bottom', 'top'] : ['left', 'right'];
  const [columns, rows] = cellsOf(grid);
  return sides.map((side, k) =>
    sideData(model, side).map((data) => new Outside(model, side, data, k < 2 ? rows : columns, g, dry)),
  );
}
