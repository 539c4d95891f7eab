// Water at rest stays so until a wave reaches it, and dry land stays dry. A step therefore needs only the box of cells
// around all that have moved so far. The box never shrinks, so the cells outside it are as they began.
import type { CellSide } from './side.ts';

/** A step changes a cell only through the cells within this distance of it. */
const REACH = 2;

/**
 * The first column of row j, on the way from `start` to `stop`, in which the last step changed the cell or found or
 * left its water in motion. It is `stop`, which is not looked at, if there is none.
 */
export type FirstMoved = (j: number, start: number, stop: number) => number;

export class Disturbance {
  readonly columns: Extent;
  readonly rows: Extent;
  private isFound = false;

  /** `h` is the initial depth, in rows of nx cells. The sides are left and right, and in 2D bottom and top. */
  constructor(
    h: Float64Array,
    nx: number,
    private readonly sides: CellSide[],
    private readonly firstMoved: FirstMoved,
  ) {
    const inColumn = new Float64Array(nx);
    const inRow = new Float64Array(h.length / nx);
    for (let j = 0; j < inRow.length; j++) {
      for (let i = 0; i < nx; i++) {
        const depth = h[j * nx + i];
        if (depth > inColumn[i]) inColumn[i] = depth;
        if (depth > inRow[j]) inRow[j] = depth;
      }
    }
    this.columns = new Extent(inColumn, sides[0].isPeriodic);
    this.rows = new Extent(inRow, sides[2]?.isPeriodic ?? false);
  }

  /** The greatest depth of the cells that are left out. */
  get depthOutside(): number {
    return Math.max(this.columns.depthOutside, this.rows.depthOutside);
  }

  /** Follows a step. After the first, only the cells near the border of the box can widen it. */
  follow(): void {
    if (!this.isFound) return this.find();
    const { columns, rows } = this;
    const { from: left, to: right } = columns;
    const { from: bottom, to: top } = rows;
    if (left > 0) this.search(left, left + REACH, bottom, top);
    if (right < columns.count) this.search(right - REACH, right, bottom, top);
    if (bottom > 0) this.search(left, right, bottom, bottom + REACH);
    if (top < rows.count) this.search(left, right, top - REACH, top);
  }

  private find(): void {
    const { columns, rows } = this;
    this.isFound = true;
    columns.clear();
    rows.clear();
    this.search(0, columns.count, 0, rows.count);
    // Data that change in time can stir the cells at their side at any step.
    this.sides.forEach(({ varies, outward }, k) => {
      if (!varies) return;
      const [across, along] = k < 2 ? [columns, rows] : [rows, columns];
      across.include(outward < 0 ? 0 : across.count - 1);
      along.fill();
    });
    if (columns.from < columns.to) return;
    columns.fill();
    rows.fill();
  }

  private search(left: number, right: number, bottom: number, top: number): void {
    for (let j = bottom; j < top; j++) {
      const first = this.firstMoved(j, left, right);
      if (first === right) continue;
      this.columns.include(first);
      this.columns.include(this.firstMoved(j, right - 1, first));
      this.rows.include(j);
    }
  }
}

/** The columns or the rows of the box: from `from` up to, but without, `to`. */
class Extent {
  readonly count: number;
  from = 0;
  to: number;
  /** The greatest initial depth before each column or row, and from it on. */
  private readonly deepestBefore: Float64Array;
  private readonly deepestFrom: Float64Array;

  constructor(
    depths: Float64Array,
    private readonly isPeriodic: boolean,
  ) {
    const count = depths.length;
    this.count = count;
    this.to = count;
    this.deepestBefore = new Float64Array(count + 1);
    this.deepestFrom = new Float64Array(count + 1);
    for (let k = 0; k < count; k++) this.deepestBefore[k + 1] = Math.max(this.deepestBefore[k], depths[k]);
    for (let k = count - 1; k >= 0; k--) this.deepestFrom[k] = Math.max(this.deepestFrom[k + 1], depths[k]);
  }

  get depthOutside(): number {
    return Math.max(this.deepestBefore[this.from], this.deepestFrom[this.to]);
  }

  clear(): void {
    this.from = this.count;
    this.to = 0;
  }

  fill(): void {
    this.from = 0;
    this.to = this.count;
  }

  /** Takes in all that column or row k can change in a step. A box does not wrap round a periodic side. */
  include(k: number): void {
    this.from = Math.max(0, Math.min(this.from, k - REACH));
    this.to = Math.min(this.count, Math.max(this.to, k + REACH + 1));
    if (this.isPeriodic && (this.from === 0 || this.to === this.count)) this.fill();
  }
}
