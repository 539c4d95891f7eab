// Where two materials meet, the fields have a kink or a jump however smooth the waves are, and a stencil across it falls
// to the first order. So the cells on each flank are copied into a row of their own, and continued as at a side.
import { cellAxis } from '../../../grid/axes.ts';
import { tensorGrid } from '../../../grid/nodes.ts';
import { indices } from '../../../numerics/lists.ts';
import { FEWEST_TO_FOLLOW, GHOSTS, Lattice } from './lattice.ts';
import { CONTRAST } from './riemann.ts';

/** Applies a stencil along the rows of a lattice. */
type Stencil = (lattice: Lattice, outputs: Float64Array[], source: Float64Array) => void;

export class Flanks {
  /** For each flank, the places of its cells in the arrays, and whether the interface lies above them. */
  private readonly rows: { cells: number[]; isBelow: boolean }[] = [];
  private readonly strips: Lattice;
  private readonly source: Float64Array;
  private readonly outputs: Float64Array[];

  /** Those across the direction d. `coefficients` has the values at the cells of those that jump. */
  constructor(
    private readonly lattice: Lattice,
    d: number,
    coefficients: Float64Array[],
  ) {
    const { counts, strides, periodic } = lattice;
    const n = counts[d];
    for (let line = 0; line < (counts[1 - d] ?? 1); line++) {
      const at = (k: number): number =>
        lattice.cells.start + line * strides[1 - d] + ((k + n) % n) * strides[d];
      const isInterface = (face: number): boolean =>
        coefficients.some((own) => {
          const [below, above] = [own[at(face - 1)], own[at(face)]];
          return Math.abs(above - below) > CONTRAST * (Math.abs(above) + Math.abs(below));
        });
      for (let face = periodic[d] ? 0 : 1; face < n; face++) {
        for (const first of isInterface(face) ? [face - FEWEST_TO_FOLLOW, face] : []) {
          const cells = indices(FEWEST_TO_FOLLOW).map((k) => first + k);
          const fits = periodic[d] ? n >= FEWEST_TO_FOLLOW : first >= 0 && first + FEWEST_TO_FOLLOW <= n;
          if (fits && !cells.slice(1).some(isInterface))
            this.rows.push({ cells: cells.map(at), isBelow: first < face });
        }
      }
    }
    const [along, across] = [FEWEST_TO_FOLLOW, this.rows.length || 1].map((count) =>
      cellAxis([0, 1], count, 2, false),
    );
    this.strips = new Lattice(tensorGrid(along, across), 3, false);
    [this.source, ...this.outputs] = indices(3).map(() => this.strips.array());
  }

  /** Takes a stencil again in the cells from which it reached across an interface. */
  mend(stencil: Stencil, outputs: Float64Array[], source: Float64Array): void {
    const { rows, strips, lattice } = this;
    const { start } = strips.cells;
    if (rows.length === 0) return;
    for (let j = 0; j < rows.length; j++) {
      for (let k = 0; k < FEWEST_TO_FOLLOW; k++) {
        this.source[start + j * strips.pitch + k] = source[rows[j].cells[k]];
        strips.trust[start + j * strips.pitch + k] = lattice.trust[rows[j].cells[k]];
      }
    }
    stencil(strips, this.outputs, this.source);
    outputs.forEach((out, n) => {
      for (let j = 0; j < rows.length; j++) {
        const first = rows[j].isBelow ? FEWEST_TO_FOLLOW - GHOSTS : 0;
        for (let k = first; k < first + GHOSTS; k++)
          out[rows[j].cells[k]] = this.outputs[n][start + j * strips.pitch + k];
      }
    });
  }
}
