// The periodic problem on one grid, as v_t = L v + W n(v, t) for the spectra v. With the symbols M and J of the
// constant parts, L = −M⁻¹J and W = −M⁻¹, and n holds the spectra of the remainders.
import type { TensorGrid } from '../../../grid/grid.ts';
import { coordinates } from '../../../grid/nodes.ts';
import { invertSmall } from '../../../numerics/small-complex.ts';
import type { State } from '../../method.ts';
import type { System } from '../analysis/system.ts';
import { stateOf } from '../extras.ts';
import { initialOn } from '../initial.ts';
import { addApplied, addProduct, combination, mapModes, product, type ModeMatrix } from './mode-matrix.ts';
import { modesOf, type Modes } from './modes.ts';
import type { Split } from './split.ts';

export class Semilinear {
  readonly modes: Modes;
  readonly linear: ModeMatrix;
  readonly weights: ModeMatrix;
  /** The work of evaluating n once. */
  readonly cost: number;
  private readonly symbols: (Float64Array | undefined)[];
  private readonly inputs: Float64Array[];
  private readonly outputs: Float64Array[];
  private readonly scratch: Float64Array;

  constructor(
    readonly system: System,
    readonly split: Split,
    grid: TensorGrid,
  ) {
    const modes = (this.modes = modesOf(grid));
    const symbol = (t: number): ModeMatrix =>
      combination(
        ...split.linear
          .filter(({ term }) => term.t === t)
          .map(({ row, term, coefficient }): [number, ModeMatrix] => [
            t ? -coefficient : coefficient,
            [{ row, column: term.field, values: modes.derivative(term) }],
          ]),
      );
    const kept = modes.derivative({ x: 0, y: 0 });
    const [solve] = mapModes(
      symbol(1),
      [system.fields.length, kept.length],
      1,
      (n) =>
        (a, [out]) =>
          invertSmall(n, a, out),
    );
    for (const { values } of solve)
      for (let k = 0; k < kept.length; k += 2) if (!kept[k]) values.fill(0, k, k + 2);
    this.linear = product(solve, symbol(0));
    this.weights = product(
      solve,
      split.forced.map(({ row, flux }, column) => ({
        row,
        column,
        values: modes.derivative({ x: flux ? 1 : 0, y: 0 }),
      })),
    );
    const { remainder } = split;
    const { x, y } = coordinates(grid);
    this.symbols = remainder.terms.map((term) => (term.x + term.y ? modes.derivative(term) : undefined));
    this.inputs = remainder.inputs(x, y);
    this.outputs = remainder.outputs(x.length);
    this.scratch = modes.spectrum();
    this.cost = (remainder.terms.length + split.forced.length) * modes.cost + remainder.cost * x.length * 0.5;
  }

  /** False if M is singular for some mode, as in u_xt = u. */
  get regular(): boolean {
    return [...this.linear, ...this.weights].every(({ values }) => values.every(Number.isFinite));
  }

  spectra(count = this.system.fields.length): Float64Array[] {
    return Array.from({ length: count }, () => this.modes.spectrum());
  }

  initial(): Float64Array[] {
    const { modes } = this;
    const kept = modes.derivative({ x: 0, y: 0 });
    return initialOn(this.system, coordinates(modes.grid)).map((values) => {
      const spectrum = modes.spectrum();
      addProduct(spectrum, kept, modes.forward(values, this.scratch));
      return spectrum;
    });
  }

  remainders(v: Float64Array[], t: number, out: Float64Array[]): void {
    const { modes, symbols, inputs, outputs, scratch } = this;
    const { remainder } = this.split;
    for (let k = 0; k < symbols.length; k++) {
      const [symbol, spectrum] = [symbols[k], v[remainder.terms[k].field]];
      if (symbol) addProduct(scratch.fill(0), symbol, spectrum);
      modes.inverse(symbol ? scratch : spectrum, inputs[k]);
    }
    remainder.evaluate(outputs, inputs, t);
    for (let k = 0; k < out.length; k++) modes.forward(outputs[k], out[k]);
  }

  state(v: Float64Array[], t: number): State {
    let rates: Float64Array[] | undefined;
    return stateOf(this.system, this.modes.grid, (field, rate) =>
      this.modes.inverse((rate ? (rates ??= this.rates(v, t)) : v)[field]),
    );
  }

  private rates(v: Float64Array[], t: number): Float64Array[] {
    const [rates, n] = [this.spectra(), this.spectra(this.split.forced.length)];
    this.remainders(v, t, n);
    addApplied(rates, this.linear, v);
    addApplied(rates, this.weights, n);
    return rates;
  }
}
