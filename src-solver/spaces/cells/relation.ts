// A side that ties the flow to the depth, as a weir or a rating curve does. The wave that leaves gives a second
// relation, and the water at the side satisfies both. Velocities n point outwards, and c = √(gh).
import { compile, type Evaluator } from '../../formula/compile.ts';
import type { Expr } from '../../formula/expr.ts';
import { InputError } from '../../numerics/errors.ts';
import { rootBetween } from '../../numerics/root.ts';
import { brief } from '../../problem/spelling.ts';
import type { SideWater } from './outside.ts';

/** The search for a depth multiplies c by this, up to `DEEPEST` times the dry depth: 1e4 times the usual depth. */
const GROWTH = 2;
const DEEPEST = 1e12;
/** A Froude number that stands for any supercritical flow. */
const TORRENT = 1e3;

/** The depth behind a jump that stands still in supercritical flow (Bélanger). A deeper one runs upstream. */
export function conjugateDepth({ h, n }: SideWater, g: number): number {
  return (Math.sqrt(h * h + (8 * h * n * n) / g) - h) / 2;
}

/** The velocity behind a bore that raises the water to `depth` and runs inwards. */
export function behindBore({ h, n }: SideWater, depth: number, g: number): number {
  return n - (depth - h) * Math.sqrt((g * (depth + h)) / (2 * depth * h));
}

export class Relation {
  private readonly residual: Evaluator;
  private readonly inside: SideWater = { h: 0, n: 0, along: 0, bed: 0 };
  private readonly place = { x: 0, y: 0, t: 0 };
  private isSupercritical = false;
  private invariant = 0;

  constructor(
    formula: Expr,
    private readonly key: string,
    normal: 'u' | 'v',
    private readonly outward: number,
    private readonly g: number,
    private readonly dry: number,
  ) {
    this.residual = compile(formula, ['h', normal, normal === 'u' ? 'v' : 'u', 'z', 'x', 'y', 't']);
  }

  /** Turns the water inside into that at the side. Where the relation asks for more than can leave, it falls freely. */
  cross(w: SideWater, x: number, y: number, t: number): void {
    const { g, dry, inside, place } = this;
    inside.h = w.h;
    inside.n = w.n;
    inside.along = w.along;
    inside.bed = w.bed;
    place.x = x;
    place.y = y;
    place.t = t;
    const c = Math.sqrt(g * w.h);
    this.invariant = w.n + 2 * c;
    this.isSupercritical = w.h > dry && w.n >= c;
    const critical = Math.max(this.invariant, 0) / 3;
    const lowest = this.isSupercritical ? Math.sqrt(g * conjugateDepth(w, g)) : critical;
    const root = this.rootFrom(Math.max(lowest, Math.sqrt(g * dry)));
    if (root === undefined && this.isSupercritical) return;
    if (root === undefined && w.h > dry) this.refuseTorrent(c);
    w.h = (root ?? critical) ** 2 / g;
    w.n = root === undefined ? critical : this.velocityAt(root);
  }

  /** The velocity that the wave from inside allows at a wave speed c. An inflow is critical at the most. */
  private velocityAt(c: number): number {
    const { g } = this;
    return Math.max(
      -c,
      this.isSupercritical ? behindBore(this.inside, (c * c) / g, g) : this.invariant - 2 * c,
    );
  }

  private valueAt(c: number, n: number): number {
    const { x, y, t } = this.place;
    const h = (c * c) / this.g;
    const value = this.residual(h, this.outward * n, this.inside.along, this.inside.bed, x, y, t);
    if (!Number.isNaN(value)) return value;
    throw new InputError(
      this.key,
      `This has no value at the depth ${brief(h)} and the velocity ${brief(this.outward * n)}, at t = ${brief(t)}. Write it so that it holds for every depth, for example with max(0, …).`,
    );
  }

  private readonly defect = (c: number): number => this.valueAt(c, this.velocityAt(c));

  /** The least wave speed from `lowest` on at which the relation holds. The first bracket ends where the flow stops. */
  private rootFrom(lowest: number): number | undefined {
    const highest = Math.sqrt(this.g * this.dry * DEEPEST);
    let low = lowest;
    let atLow = this.defect(low);
    let high = this.invariant / 2 > low ? this.invariant / 2 : GROWTH * low;
    for (; atLow !== 0 && low < highest; high *= GROWTH) {
      const atHigh = this.defect(high);
      if (atHigh * Math.sign(atLow) <= 0) return rootBetween(this.defect, low, atLow, high, atHigh);
      low = high;
      atLow = atHigh;
    }
    return atLow === 0 ? low : undefined;
  }

  private refuseTorrent(c: number): void {
    const [entering, slow, leaving] = [-TORRENT, 0, TORRENT].map((froude) =>
      Math.sign(this.valueAt(c, froude * c)),
    );
    if (entering === slow || leaving !== slow) return;
    throw new InputError(
      this.key,
      `At t = ${brief(this.place.t, 4)} this asks for a supercritical inflow, which one condition does not determine. Give the depth there too, or check the sign: velocities count along the axis.`,
    );
  }
}
