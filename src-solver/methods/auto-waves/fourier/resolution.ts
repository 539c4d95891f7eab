// How many Fourier nodes a solution needs, judged by the envelope of its spectrum along each direction.
import { compileLoop } from '../../../formula/compile.ts';
import { coordinates } from '../../../grid/nodes.ts';
import { dataIn } from '../analysis/features.ts';
import { scattered, within } from '../analysis/frozen.ts';
import type { System } from '../analysis/system.ts';
import { initialOn } from '../initial.ts';
import { fourierGrid, Modes } from './modes.ts';

/** The tail is the top fifth of the wavenumbers. */
const TAIL = 0.8;

/** The largest amplitude from a share of the highest wavenumber on. */
export function tailOf(envelope: Float64Array, from = TAIL): number {
  return beyond(envelope, from * (envelope.length - 1));
}

function beyond(envelope: Float64Array, wavenumber: number): number {
  let most = 0;
  for (let k = Math.floor(wavenumber); k < envelope.length; k++) most = Math.max(most, envelope[k]);
  return most;
}

/** The tail that n nodes would have for this envelope. */
export function tailAt(envelope: Float64Array, n: number): number {
  return beyond(envelope, (TAIL * n) / 2);
}

/** The first of 16, 24, 32, 48, 64 … that is at least n. The FFT is fast for these. */
export function goodSize(n: number): number {
  const power = 2 ** Math.ceil(Math.log2(Math.max(16, n)));
  return power > 16 && n <= 0.75 * power ? 0.75 * power : power;
}

/** The nodes that bring the tail below `level`. Beyond the envelope's end, its decay is taken to go on. */
export function sizeFor(envelope: Float64Array, level: number): number {
  const [n, tail] = [2 * (envelope.length - 1), tailOf(envelope)];
  if (tail <= level) return goodSize((2 * (envelope.findLastIndex((value) => value > level) + 1)) / TAIL);
  const decay = Math.log(tailOf(envelope, TAIL / 2) / tail);
  return decay > 0 ? goodSize(n * (1 + Math.log(tail / level) / (2 * decay))) : Infinity;
}

/**
 * The envelopes of the initial data, and of the coefficients and sources relative to their size, on a grid so fine
 * that it sees the narrow pulses and short waves which the first passes would alias.
 */
export function dataEnvelopes(system: System): { initial: Float64Array[]; sources: Float64Array[] } {
  const { model, directions } = system;
  const modes = new Modes(fourierGrid(model, model.y ? [256, 256] : [8192]));
  const { x, y } = coordinates(modes.grid);
  const [initial, sources, spectrum] = [modes.envelopes(), modes.envelopes(), modes.spectrum()];
  for (const values of initialOn(system, { x, y })) modes.raise(initial, modes.forward(values, spectrum));
  const data = [...new Set(directions.flatMap((direction) => dataIn(system.residuals, direction)))];
  const [loop, outputs] = [compileLoop(data, ['x', 'y'], ['t']), data.map(() => new Float64Array(x.length))];
  for (const fraction of scattered(model.y ? 1 : 3)) {
    loop(outputs, [x, y ?? x], [within(model.t ?? [0, 0], fraction)]);
    for (const values of outputs) {
      const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      if (size > 0 && size < Infinity) modes.raise(sources, modes.forward(values, spectrum), 1 / size);
    }
  }
  return { initial, sources };
}
