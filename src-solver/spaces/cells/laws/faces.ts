// The fluxes through the faces across one direction.
import { add, call, multiply, name, subtract } from '../../../formula/build.ts';
import { interpret } from '../../../formula/interpret.ts';
import { indices } from '../../../numerics/lists.ts';
import type { LawSide } from '../../../system/law-sides.ts';
import { isDiffusive } from '../../../system/laws.ts';
import type { Coefficients } from './coefficients.ts';
import { Diffusion } from './diffusion.ts';
import type { IndexRuns, Lattice } from './lattice.ts';
import type { CellFields } from './fields.ts';
import { MARKS, CellFormulas } from './formulas.ts';
import { RiemannSolver } from './riemann.ts';
import { SideFaces } from './side-faces.ts';

/** The work at a face for each field, beside that of the formulas. */
const FIELD_COST = 15;

export class Faces {
  /** By law: the means over the faces. */
  readonly fluxes: Float64Array[];
  readonly sides: SideFaces[];
  readonly block: IndexRuns;
  /** The work at one face. */
  readonly cost: number;
  /** The largest speed and diffusivity that the last fluxes met. */
  speed = 0;
  diffusivity = 0;
  /** By law, for the fluxes. It is measured when it is missing. */
  noise: number[] = [];
  private readonly atMiddles: Float64Array[];
  private readonly below: Float64Array[];
  private readonly above: Float64Array[];
  /** The views of `below` through which a cell writes to the face above it. */
  private readonly upper: Float64Array[];
  private readonly speeds: Float64Array;
  private readonly gaps: Float64Array;
  private readonly near: CellFormulas;
  private readonly far: CellFormulas;
  private readonly diffusion?: Diffusion;
  private readonly ends: Int32Array[];

  /** `sides` has the parts of the lower side and of the upper one. */
  constructor(
    private readonly lattice: Lattice,
    coefficients: Coefficients,
    private readonly fields: CellFields,
    sides: LawSide[][],
    private readonly d: number,
  ) {
    const { laws, jumping } = coefficients;
    const { names } = fields;
    const each = (): Float64Array[] => names.map(() => lattice.array());
    this.block = lattice.faces(d);
    this.atMiddles = each();
    this.fluxes = lattice.counts.length > 1 ? each() : this.atMiddles;
    this.above = each();
    this.upper = each();
    this.below = this.upper.map((values) => lattice.shifted(values, d, -1));
    this.speeds = lattice.plainArray();
    this.gaps = lattice.plainArray();
    const arrays = coefficients.atFaces(d);
    names.forEach((field, f) => {
      arrays[field + MARKS[0]] = this.below[f];
      arrays[field + MARKS[1]] = this.above[f];
    });

    const solver = new RiemannSolver(laws, names, jumping, d);
    const [near, far] = [solver.near(), solver.far()];
    const jumps = names
      .filter((field) => solver.speedsDependOn(field))
      .map((field) =>
        multiply(name(`per ${field}`), call('abs', subtract(name(field + MARKS[1]), name(field + MARKS[0])))),
      );
    const scalars = names.map((field) => `per ${field}`);
    this.near = new CellFormulas(
      [...near.fluxes, near.speed, jumps.reduce(add, solver.contrast())],
      arrays,
      scalars,
    );
    this.far = new CellFormulas([...far.fluxes, far.speed], arrays);
    if (isDiffusive(laws))
      this.diffusion = new Diffusion(lattice, coefficients, fields.byName, arrays, this.atMiddles, d);
    this.cost = FIELD_COST * names.length * (this.diffusion ? 2 : 1) + this.near.cost;
    this.ends = [0, 1].map((end) => lattice.sideFaces(d, end));
    this.sides = sides.flatMap((parts, end) => {
      const tests = parts.map(({ where }) => where && interpret(where, ['x', 'y']));
      const faces = this.ends[end];
      const partOf = (face: number): number =>
        tests.findIndex((test) => !test || test(arrays.x[face], arrays.y[face]));
      return parts.map((part, p) => {
        const positions = indices(faces.length).filter((k) => partOf(faces[k]) === p);
        const place = { d, end, positions, faces: positions.map((k) => faces[k]) };
        return new SideFaces(lattice, part, place, coefficients, fields.byName, arrays);
      });
    });
  }

  /** Returns false if some cell has left the states in which the laws have real speeds. */
  update(t: number, lag: number): boolean {
    const { lattice, fields, atMiddles, diffusion, d } = this;
    fields.values.forEach((values, f) => {
      lattice.reconstruct(this.above[f], this.upper[f], values, d, fields.theta, fields.noise[f]);
      fields.confine(this.above[f], f);
      fields.confine(this.upper[f], f);
    });
    if (lattice.periodic[d]) this.join();
    diffusion?.differentiate(t);
    for (const side of this.sides) side.fillBeyond(t, lag, diffusion?.atFaces);
    this.near.fill([...atMiddles, this.speeds, this.gaps], t, fields.perLargeJump);
    if (!this.mend(t)) return false;
    this.diffusivity = diffusion?.addFluxes(t) ?? 0;
    for (const side of this.sides) side.imposeFluxes(t, lag, atMiddles);
    if (lattice.periodic[d]) for (const flux of atMiddles) this.copy(flux, 0, 1);
    if (this.fluxes === atMiddles) return true;
    atMiddles.forEach((flux, k) => {
      this.noise[k] ??= lattice.noiseOf(flux, this.block);
      lattice.averageFaces(this.fluxes[k], flux, d, this.noise[k]);
    });
    return true;
  }

  /** The first face and the last are one. */
  private join(): void {
    for (const values of this.below) this.copy(values, 1, 0);
    for (const values of this.above) this.copy(values, 0, 1);
  }

  private copy(array: Float64Array, from: number, to: number): void {
    const { ends } = this;
    for (let k = 0; k < ends[0].length; k++) array[ends[to][k]] = array[ends[from][k]];
  }

  /** Takes the faces again whose two states are far apart, and those whose states have no speeds from the cells' own. */
  private mend(t: number): boolean {
    const { lattice, speeds, gaps } = this;
    const { start, length, count } = this.block;
    const chosen: number[] = [];
    let speed = 0;
    for (let j = 0; j < count; j++) {
      for (let k = start + j * lattice.pitch, end = k + length; k < end; k++) {
        if (speeds[k] <= speed && gaps[k] <= 1) continue;
        if (speeds[k] < Infinity && gaps[k] <= 1) speed = speeds[k];
        else chosen.push(k);
      }
    }
    this.speed = speed;
    if (chosen.length === 0) return true;
    this.flatten(chosen.filter((face) => !(speeds[face] < Infinity)));
    const results = this.far.at(chosen, t);
    const found = results[this.atMiddles.length];
    let isSound = true;
    chosen.forEach((face, k) => {
      for (let law = 0; law < this.atMiddles.length; law++) this.atMiddles[law][face] = results[law][k];
      if (found[k] < Infinity) return void (this.speed = Math.max(this.speed, found[k]));
      lattice.distrust(face);
      isSound = false;
    });
    return isSound;
  }

  private flatten(faces: number[]): void {
    const { lattice, d } = this;
    if (faces.length === 0) return;
    this.fields.values.forEach((values, f) => {
      lattice.repeat(values, d);
      for (const face of faces) {
        this.below[f][face] = values[face - lattice.strides[d]];
        this.above[f][face] = values[face];
      }
    });
  }
}
