// A form on a few elements, or on a side of each. Their values at all points come from a few matrix products, and so
// do their integrals against all modes.
import type { Point } from '../../grid/grid.ts';
import { perObject } from '../../grid/nodes.ts';
import { algebra, type Algebra } from '../../numerics/algebra.ts';
import { Resident } from '../../numerics/arena.ts';
import { transpose } from '../../numerics/dense.ts';
import { firstNotFinite } from '../../numerics/vectors.ts';
import type { Element } from './elements.ts';
import { PLACE, type Channel, type Derivatives, type Form } from './form.ts';
import { METRIC, type Geometry } from './geometry.ts';
import type { ElementRule } from './reference.ts';

/** The elements of a patch. With more, its arrays would not stay in the processor's cache. */
export const PATCH_SIZE = 24;

/** The time, and y followed by its rates. */
export interface Instant {
  t: number;
  vectors: Float64Array[];
}

const tablesOf = perObject(({ table, weighted }: ElementRule) => {
  const tables = new Float64Array(2 * table.data.length);
  tables.set(transpose(table).data);
  tables.set(weighted.data, table.data.length);
  return tables;
});

/** The arrays of a form in the kernel's memory: the elements' modes, and then three for each channel. */
const workspaceOf = perObject((form: Form) =>
  perObject((rule: ElementRule) => {
    const arrays = 3 * (form.inputs.length + form.outputs.length);
    const sizes = [PATCH_SIZE * rule.table.columns, ...Array<number>(arrays).fill(PATCH_SIZE * rule.count)];
    return new Resident(algebra, tablesOf(rule), sizes);
  }),
);

export class Patch {
  private readonly workspace: Resident<Algebra>;
  private readonly levels = new Float64Array(PATCH_SIZE);
  private points?: Float64Array[];

  /** Each field has `stride` coefficients. */
  constructor(
    readonly form: Form,
    readonly rule: ElementRule,
    readonly elements: Element[],
    readonly geometries: Geometry[],
    private readonly stride: number,
  ) {
    this.workspace = workspaceOf(form)(rule);
  }

  /** Adds the integrals against all modes to `out`. */
  addResidual(instant: Instant, out: Float64Array): void {
    const { form, workspace } = this;
    const outputs = this.evaluate(instant);
    const kernel = workspace.load();
    const [modes] = workspace.work;
    const { count, table } = this.rule;
    const n = table.columns;
    const [from, to, rows] = [
      workspace.copy.byteOffset + table.data.byteLength,
      modes.byteOffset,
      this.elements.length,
    ];
    form.outputs.forEach((channel, c) => {
      const [source, byX, byY] = outputs.slice(3 * c, 3 * c + 3);
      // A linear problem starts from 0, where it has no flux.
      const blocks = patchBlocksOf(channel).filter((block) => !isBlank(outputs[3 * c + block], rows * count));
      if (blocks.length === 0) return;
      const hasSlopes = blocks.some(Boolean);
      if (blocks[0] === 0) this.weighSource(source);
      if (hasSlopes) this.weighFlux(byX, byY);
      modes.fill(0);
      for (const block of patchBlocksOf({ hasValues: blocks[0] === 0, hasSlopes })) {
        const tests = from + 8 * block * count * n;
        kernel.multiplyAdd(
          rows,
          n,
          count,
          1,
          outputs[3 * c + block].byteOffset,
          8 * count,
          tests,
          8 * n,
          to,
          8 * n,
        );
      }
      this.scatter(modes, out, channel.field * this.stride);
    });
  }

  /** The entries of some derivatives at all points, one element after another. */
  coefficients({ exprs, loop, readsFields }: Derivatives, instant: Instant): Float64Array[] {
    if (exprs.length === 0) return [];
    const values = exprs.map(() => new Float64Array(this.elements.length * this.rule.count));
    loop(values, this.inputs(readsFields ? instant : undefined), [instant.t]);
    return values;
  }

  /** For each element, the integral of an equation's source. */
  sourceIntegrals(instant: Instant, field: number): number[] {
    const { count, weights } = this.rule;
    const c = this.form.outputs.findIndex((channel) => channel.field === field && channel.hasValues);
    if (c < 0) return this.elements.map(() => 0);
    const source = this.evaluate(instant)[3 * c];
    this.weighSource(source);
    return this.elements.map((_, e) => {
      let sum = 0;
      for (let q = 0; q < count; q++) sum += weights[q] * source[e * count + q];
      return sum;
    });
  }

  /** The first equation that is not finite, and where. */
  fault(instant: Instant): { row: number; point: Point } | undefined {
    const { written, outputs: channels } = this.form;
    const outputs = this.evaluate(instant);
    for (const k of written) {
      const at = firstNotFinite(outputs[k].subarray(0, this.elements.length * this.rule.count));
      const [x, y] = at < 0 ? [] : this.place;
      if (at >= 0) return { row: channels[Math.floor(k / 3)].field, point: [x[at], y[at]] };
    }
    return undefined;
  }

  private get place(): Float64Array[] {
    if (this.points) return this.points;
    const { count } = this.rule;
    const places = this.geometries.map((geometry) => geometry.place());
    this.points = places[0].map((_, k) => {
      const joined = new Float64Array(places.length * count);
      places.forEach((place, e) => joined.set(place[k], e * count));
      return joined;
    });
    return this.points;
  }

  /** The arrays of all the output channels. */
  private evaluate(instant: Instant): Float64Array[] {
    const { form, workspace } = this;
    const inputs = this.inputs(instant);
    const outputs = workspace.work.slice(1 + 3 * form.inputs.length);
    const written = form.written.map((k) => outputs[k]);
    written[0] = written[0].subarray(0, this.elements.length * this.rule.count);
    form.loop(written, inputs, [instant.t]);
    return outputs;
  }

  /** The inputs of the form's loops. Without an instant, only the place is filled in. */
  private inputs(instant?: Instant): Float64Array[] {
    const { form, workspace } = this;
    const kernel = workspace.load();
    const [modes, ...arrays] = workspace.work;
    const { count, table } = this.rule;
    const n = table.columns;
    const [from, rows] = [modes.byteOffset, this.elements.length];
    form.inputs.forEach((channel, c) => {
      if (!instant) return;
      this.gather(instant.vectors[channel.vector], channel.field * this.stride, modes);
      const isLevel = isBlank(modes, rows * n);
      for (const block of patchBlocksOf(channel)) {
        const array = arrays[3 * c + block];
        if (block) array.fill(0);
        else for (let e = 0; e < rows; e++) array.fill(this.levels[e], e * count, (e + 1) * count);
        if (isLevel) continue;
        const trials = workspace.copy.byteOffset + 8 * block * count;
        kernel.multiplyAdd(rows, count, n, 1, from, 8 * n, trials, 24 * count, array.byteOffset, 8 * count);
      }
      if (channel.hasSlopes && !isLevel) this.toGradient(arrays[3 * c + 1], arrays[3 * c + 2]);
    });
    const place = form.readsPlace ? this.place : [];
    return [...arrays.slice(0, 3 * form.inputs.length), ...PLACE.map((_, k) => place[k] ?? modes)];
  }

  /** The level of a field is taken out, or its rounding would swamp a tiny element's gradient. */
  private gather(vector: Float64Array, first: number, modes: Float64Array): void {
    const { elements, levels } = this;
    for (let e = 0; e < elements.length; e++) {
      const { unknowns, signs } = elements[e];
      const n = unknowns.length;
      for (let k = 0; k < n; k++) modes[e * n + k] = signs[k] * vector[first + unknowns[k]];
      levels[e] = modes[e * n];
      for (let k = 0; k < 3; k++) modes[e * n + k] -= levels[e];
    }
  }

  private scatter(modes: Float64Array, out: Float64Array, first: number): void {
    const { elements } = this;
    for (let e = 0; e < elements.length; e++) {
      const { unknowns, signs } = elements[e];
      const n = unknowns.length;
      for (let k = 0; k < n; k++) out[first + unknowns[k]] += signs[k] * modes[e * n + k];
    }
  }

  /** From the derivatives by ξ and η to those by x and y. */
  private toGradient(first: Float64Array, second: Float64Array): void {
    const { count } = this.rule;
    for (let e = 0, at = 0; e < this.geometries.length; e++) {
      const { metric } = this.geometries[e];
      const step = metric.length > METRIC ? METRIC : 0;
      for (let q = 0, m = 0; q < count; q++, m += step, at++) {
        const byXi = first[at];
        first[at] = byXi * metric[m] + second[at] * metric[m + 1];
        second[at] = byXi * metric[m + 2] + second[at] * metric[m + 3];
      }
    }
  }

  private weighSource(source: Float64Array): void {
    const { count } = this.rule;
    for (let e = 0, at = 0; e < this.geometries.length; e++) {
      const { metric } = this.geometries[e];
      const step = metric.length > METRIC ? METRIC : 0;
      for (let q = 0, m = 4; q < count; q++, m += step) source[at++] *= metric[m];
    }
  }

  /** From a flux to what multiplies a test function's derivatives by ξ and η. */
  private weighFlux(first: Float64Array, second: Float64Array): void {
    const { count } = this.rule;
    for (let e = 0, at = 0; e < this.geometries.length; e++) {
      const { metric } = this.geometries[e];
      const step = metric.length > METRIC ? METRIC : 0;
      for (let q = 0, m = 0; q < count; q++, m += step, at++) {
        const alongX = metric[m + 4] * first[at];
        const alongY = metric[m + 4] * second[at];
        first[at] = alongX * metric[m] + alongY * metric[m + 2];
        second[at] = alongX * metric[m + 1] + alongY * metric[m + 3];
      }
    }
  }
}

function isBlank(values: Float64Array, count: number): boolean {
  for (let k = 0; k < count; k++) if (values[k] !== 0) return false;
  return true;
}

export function patchBlocksOf({ hasValues, hasSlopes }: Pick<Channel, 'hasValues' | 'hasSlopes'>): number[] {
  return [...(hasValues ? [0] : []), ...(hasSlopes ? [1, 2] : [])];
}
