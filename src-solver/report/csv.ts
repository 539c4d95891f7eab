import { coordinates } from '../grid/nodes.ts';
import { InputError } from '../numerics/errors.ts';
import { partNames, typedFields } from '../problem/complex-names.ts';
import { axisNames, coordinatesIn } from '../problem/coordinates.ts';
import type { Frame, Result } from '../run/result.ts';
import { complexNames, mainFields } from './data/complex.ts';
import { frameAt, isSteady } from './data/frames.ts';
import { FREE_SURFACE, hasMovingBed, isWater, seriesOf, storedNames } from './data/quantity.ts';
import type { CsvOptions, CsvTable } from './request.ts';
import { tableToCsv } from './table-csv.ts';

/** A piece of a file, and the share of the file that is done after it. */
export type CsvChunk = [text: string, done: number];

const ROWS_PER_CHUNK = 8192;

/** The shortest digits that read back to the same double. A missing value is an empty cell. */
function cell(value: number | undefined): string {
  return value === undefined ? '' : Object.is(value, -0) ? '-0' : String(value);
}

function header(names: string[]): string {
  return tableToCsv({ header: [names], rows: [] });
}

function row(values: (number | undefined)[]): string {
  return `${values.map(cell).join(',')}\n`;
}

export function* csvChunks(
  table: CsvTable,
  result: Result,
  { layout, time, field, freeSurface }: CsvOptions = {},
): Generator<CsvChunk> {
  const frames = time === undefined ? result.frames : [frameAt(result, time)].flatMap((frame) => frame ?? []);
  if (table === 'gauges') yield* gauges(result, columnNames(result, freeSurface));
  else if (table !== 'solution') yield [SMALL_TABLES[table](result, frames), 1];
  else if (layout === 'matrix') yield* matrix(result, frames, field ?? mainFields(result)[0]);
  else yield* long(result, frames, columnNames(result, freeSurface));
}

export function hasTable(result: Result, table: CsvTable): boolean {
  if (table === 'probes') return result.probes.length > 0;
  if (table === 'gauges') return Boolean(result.gauges?.length);
  if (table === 'iterations') return Boolean(result.iterations?.length);
  return table !== 'errors' || result.frames.some((frame) => frame.errors);
}

function coordinateNames(result: Result): string[] {
  return [...(isSteady(result) ? [] : ['t']), ...coordinatesIn(result.problem)];
}

function columnNames(result: Result, freeSurface = false): string[] {
  const water = freeSurface && isWater(result) ? ['z', FREE_SURFACE] : hasMovingBed(result) ? ['z'] : [];
  const names = [...typedFields(result), ...water, ...Object.keys(result.problem.expressions ?? {})];
  const columns = (name: string): string[] =>
    complexNames(result).includes(name) ? Object.values(partNames(name)) : [name];
  return [...new Set(names.flatMap(columns))];
}

/** What a matrix can hold. */
export function matrixNames(result: Result): string[] {
  return [...new Set([...storedNames(result), ...(isWater(result) ? [FREE_SURFACE] : [])])];
}

/** A row for each frame and node. On a region, only the nodes inside it. */
function* long(result: Result, frames: Frame[], names: string[]): Generator<CsvChunk> {
  yield [header([...coordinateNames(result), ...names]), 0];
  // The text of a node's coordinates serves all the frames on its grid.
  let places: string[] = [];
  for (const [index, { t, grid, values }] of frames.entries()) {
    const { x, y } = coordinates(grid);
    if (grid !== frames[index - 1]?.grid) places = new Array<string>(x.length);
    const start = isSteady(result) ? '' : `${cell(t)},`;
    const inside = grid.kind === 'tensor' ? grid.inside : undefined;
    const columns = names.map((name) => seriesOf(values, name));
    for (let from = 0; from < places.length; from += ROWS_PER_CHUNK) {
      const to = Math.min(places.length, from + ROWS_PER_CHUNK);
      let text = '';
      for (let i = from; i < to; i++) {
        if (inside && !inside[i]) continue;
        text += start + (places[i] ??= y ? `${cell(x[i])},${cell(y[i])}` : cell(x[i]));
        for (const column of columns) text += `,${cell(column?.[i])}`;
        text += '\n';
      }
      yield [text, (index + to / places.length) / frames.length];
    }
  }
}

/** One gauge after another, with a row for each sample. */
function* gauges({ gauges: records = [] }: Result, names: string[]): Generator<CsvChunk> {
  yield [header(['t', 'gauge', ...names]), 0];
  for (const [index, { name, t, values }] of records.entries()) {
    const quoted = header([name]).trimEnd();
    const columns = names.map((each) => seriesOf(values, each));
    const rows = Array.from(
      t,
      (time, i) => `${cell(time)},${quoted},${row(columns.map((column) => column[i]))}`,
    );
    yield [rows.join(''), (index + 1) / records.length];
  }
}

/** Why these frames make no matrix, if they do not. */
export function matrixRefusal(frames: Frame[]): string | undefined {
  const grids = [...new Set(frames.map((frame) => frame.grid))];
  if (grids.some((grid) => grid.kind !== 'tensor'))
    return 'A mesh of triangles has no rows and columns. Choose the long layout.';
  const [first, ...others] = grids.map((grid) => (grid.kind === 'tensor' ? grid.x.nodes : grid.x));
  const isSame = (nodes: Float64Array): boolean =>
    nodes.length === first.length && nodes.every((x, i) => x === first[i]);
  return others.every(isSame)
    ? undefined
    : 'The nodes change between frames. Choose one frame, or the long layout.';
}

/** The header holds the x of each column, and a row starts with its t, its y, or both. */
function* matrix(result: Result, frames: Frame[], field: string): Generator<CsvChunk> {
  const refusal = matrixRefusal(frames);
  if (refusal) throw new InputError('layout', refusal);
  if (!matrixNames(result).includes(field))
    throw new InputError('field', `Choose from ${matrixNames(result).join(', ')}.`);
  for (const [index, { t, grid, values }] of frames.entries()) {
    if (grid.kind !== 'tensor') continue;
    const nx = grid.x.nodes.length;
    const leading = coordinateNames(result).filter((name) => name !== axisNames(result.problem).x);
    if (index === 0) yield [`${leading.join(',')},${row([...grid.x.nodes])}`, 0];
    const ys = grid.y ? [...grid.y.nodes] : [undefined];
    const column = seriesOf(values, field);
    for (const [j, y] of ys.entries()) {
      const cells = Array.from(column.subarray(j * nx, (j + 1) * nx), (value, i) =>
        grid.inside?.[j * nx + i] === 0 ? undefined : value,
      );
      yield [
        row([...leading.map((name) => (name === 't' ? t : y)), ...cells]),
        (index + (j + 1) / ys.length) / frames.length,
      ];
    }
  }
}

function overTime(
  result: Result,
  frames: Frame[],
  columns: [string, (frame: Frame) => number | undefined][],
): string {
  const all: typeof columns = isSteady(result) ? columns : [['t', (frame) => frame.t], ...columns];
  return (
    header(all.map(([name]) => name)) +
    frames.map((frame) => row(all.map(([, read]) => read(frame)))).join('')
  );
}

const SMALL_TABLES: Record<
  Exclude<CsvTable, 'solution' | 'gauges'>,
  (result: Result, frames: Frame[]) => string
> = {
  /** A steady problem without invariants has its iteration's history in their place, as in the figure. */
  invariants(result, frames) {
    const names = Object.keys(frames[0]?.invariants ?? result.invariants);
    if (isSteady(result) && names.length === 0) return SMALL_TABLES.iterations(result, frames);
    return overTime(
      result,
      frames,
      names.map((name) => [name, (frame) => frame.invariants[name]]),
    );
  },
  iterations: ({ iterations = [] }) =>
    header(['iteration', 'change']) + iterations.map((change, i) => row([i + 1, change])).join(''),
  errors(result, frames) {
    const fields = Object.keys(frames.find((frame) => frame.errors)?.errors ?? {});
    const norms = ['max', 'l2', 'rms', 'mean'] as const;
    const columns = fields.flatMap((field) =>
      norms.map((norm): [string, (frame: Frame) => number | undefined] => [
        `${field}_${norm}`,
        (frame) => frame.errors?.[field]?.[norm],
      ]),
    );
    return overTime(result, frames, columns);
  },
  probes(result) {
    const names = [
      ...new Set([...coordinateNames(result), ...result.probes.flatMap((probe) => Object.keys(probe))]),
    ];
    return header(names) + result.probes.map((probe) => row(names.map((name) => probe[name]))).join('');
  },
};
