// The user's own tables on the command line: `--data`, `--import`, `--columns` and `--decimal`.
import { parse } from 'node:path';
import { withTable } from '../../src-solver/data/as-function.ts';
import { withChoice } from '../../src-solver/data/choice.ts';
import {
  COLUMNS_KEY,
  columnsOf,
  describeColumns,
  namedColumns,
  roleName,
  type Wanted,
} from '../../src-solver/data/columns.ts';
import type { DecimalSign } from '../../src-solver/data/numbers.ts';
import { readTableFile } from '../../src-solver/data/read-file.ts';
import type { DataTable } from '../../src-solver/data/table.ts';
import {
  landingOn,
  PLACE_KEY,
  tableErrors,
  tablePoints,
  timesWithin,
} from '../../src-solver/data/use-table.ts';
import { wantedFor, wantedToCompare } from '../../src-solver/data/wanted.ts';
import { labelled } from '../../src-solver/input/own-coordinates.ts';
import { prepare } from '../../src-solver/input/prepare.ts';
import { InputError } from '../../src-solver/numerics/errors.ts';
import { DIRECTIONS, namedPoint, renameKeys } from '../../src-solver/problem/coordinates.ts';
import { LIMITS } from '../../src-solver/problem/limits.ts';
import { splitSetting } from '../../src-solver/problem/override.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';
import { brief, describePoint, listOf } from '../../src-solver/problem/spelling.ts';
import type { DataPoints } from '../../src-solver/report/figure.ts';
import type { Result } from '../../src-solver/run/result.ts';
import type { Imported } from '../../src-solver/studies/study.ts';
import { readBytes } from '../services/files.ts';
import { table as aligned } from './table.ts';

export interface TableFlags {
  import?: string[];
  data?: string[];
  decimal?: string;
  /** One for all the tables, or one for each: first those of `--import`, then those of `--data`. */
  columns?: string[];
}

const DECIMAL_SIGNS = new Map<string, DecimalSign>([
  ['point', '.'],
  ['.', '.'],
  ['comma', ','],
  [',', ','],
]);

/** How to answer here what the window would ask in its preview. */
const REMEDIES = new Map([
  ['', ''],
  ['decimal', ' Add --decimal point or --decimal comma.'],
  [COLUMNS_KEY, ' Choose the columns by number or heading, as in --columns x=1,u=2.'],
  ['units', ' Add --columns "x=1*1000" for a first column in kilometres.'],
  [PLACE_KEY, ' Add the place to the name of the file, as in gauge.csv,x=0.5.'],
]);

/** Gives a fault in a table the file's name. */
async function inFile<T>(problem: Problem, file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError) || !REMEDIES.has(error.key)) throw error;
    throw new InputError(file, error.reason + labelled(problem, REMEDIES.get(error.key)!));
  }
}

interface LoadedTable extends Imported {
  file: string;
  /** Which column became what, and what else the reader decided. */
  notes: string[];
}

/** `spec` is a file's name, and after it any of `,seconds=1.5`, `,t=0.5`, `,x=3`, `,y=1` and `,sheet=2`. */
async function loadTable(
  spec: string,
  index: number,
  problem: Problem,
  wanted: Wanted,
  flags: TableFlags,
): Promise<LoadedTable> {
  const decimal = flags.decimal === undefined ? undefined : DECIMAL_SIGNS.get(flags.decimal.toLowerCase());
  if (flags.decimal !== undefined && !decimal) throw new InputError('--decimal', 'Choose point or comma.');
  const roles = new Map([...DIRECTIONS, 't'].map((role) => [roleName(wanted, role), role]));
  const [file, ...settings] = spec.split(
    new RegExp(`,(?=(?:seconds|sheet|${[...roles.keys()].join('|')})=)`),
  );
  const { sheet, ...numbers } = Object.fromEntries(settings.map((setting) => setting.split('=')));
  const { seconds, ...at } = Object.fromEntries(
    Object.entries(numbers).map(([key, text]) => [key, Number(text || NaN)]),
  );
  if (seconds !== undefined && !(seconds > 0))
    throw new InputError('--data', `"${numbers.seconds}" is not a time in seconds.`);
  const notNumber = Object.keys(at).find((key) => !Number.isFinite(at[key]));
  if (notNumber) throw new InputError(file, `"${numbers[notNumber]}" is not a number for ${notNumber}.`);
  const choice = choiceFor(index, flags);
  const bytes = await readBytes(file, LIMITS.fileBytes);
  return inFile(problem, file, async () => {
    const read = await readTableFile(bytes, { decimal, sheet });
    const chosen = choice === undefined ? read : withChoice(read, choice, wanted);
    const table: DataTable = { ...chosen, at: { ...chosen.at, ...renameKeys(at, roles) } };
    const notes = [`${describeColumns(table, wanted)}.`, ...(table.notes ?? [])];
    return { file, name: parse(file).name, table, notes, ...(seconds && { seconds }) };
  });
}

function choiceFor(
  index: number,
  { columns = [], data = [], import: imports = [] }: TableFlags,
): string | undefined {
  const count = imports.length + data.length;
  if (columns.length > 1 && columns.length !== count)
    throw new InputError('--columns', `Give it once for all tables, or once for each of the ${count}.`);
  return columns[columns.length > 1 ? index : 0];
}

const noteOn = (file: string, notes: string[]): string => `${file}: ${notes.join(' ')}`;

/** The tables of `--data`, and a note on each. */
export async function loadTables(
  problem: Problem,
  flags: TableFlags,
): Promise<{ tables: Imported[]; notes: string[] }> {
  const specs = flags.data ?? [];
  if (specs.length === 0) return { tables: [], notes: [] };
  const wanted = wantedToCompare(problem, prepare(problem).fields);
  const loaded = await Promise.all(
    specs.map((spec, i) => loadTable(spec, (flags.import?.length ?? 0) + i, problem, wanted, flags)),
  );
  return {
    tables: loaded.map(({ name, table, seconds }) => ({ name, table, ...(seconds && { seconds }) })),
    notes: loaded.map(({ file, notes }) => noteOn(file, notes)),
  };
}

/** Applies each `parameters.z=bed.csv` of `--import`. */
export async function importTables(
  given: Problem,
  flags: TableFlags,
): Promise<{ problem: Problem; notes: string[] }> {
  let problem = given;
  const notes: string[] = [];
  for (const [index, setting] of (flags.import ?? []).entries()) {
    const [key, spec] = splitSetting(setting);
    const [, name] = /^(?:parameters|forcing|initial|exact)\.([A-Za-z]\w*)$/.exec(key) ?? [];
    if (!name)
      throw new InputError(
        '--import',
        'Name a parameter, a forcing or an initial value, as in parameters.z=bed.csv or initial.u=start.csv.',
      );
    const loaded = await loadTable(spec, index, problem, wantedFor(problem, key), flags);
    const stored = await inFile(problem, loaded.file, () =>
      withTable(problem, loaded.table, `${name}${key.startsWith('exact') ? 'Exact' : 'Data'}`, key),
    );
    problem = stored.problem;
    notes.push(noteOn(loaded.file, [...loaded.notes, ...stored.notes]));
  }
  return { problem, notes };
}

/** Finds what would keep the tables from being measured, and makes the run land on their times. */
export async function prepareForTables(given: Problem, tables: Imported[]): Promise<Problem> {
  let problem = given;
  for (const { name, table } of tables)
    problem = await inFile(problem, name, () => landingOn(problem, table));
  return problem;
}

/** How far each table lies from a result, and its points for the profile. */
export async function measureTables(
  tables: Imported[],
  result: Result,
): Promise<{ json: object[]; text: string; points: DataPoints[] }> {
  const model = prepare(result.problem);
  const wanted = wantedToCompare(model.problem, model.fields);
  const measured = await Promise.all(
    tables.map(async ({ name, table }) => {
      const columns = Object.entries(namedColumns(columnsOf(table, wanted)));
      const { record, ...found } = await inFile(model.problem, name, () =>
        tableErrors(table, result, timesWithin(table, model).at(-1)),
      );
      return {
        name,
        ...found,
        ...(record && { record: namedPoint(model.problem, record) }),
        columns: Object.fromEntries(columns.map(([role, k]) => [roleName(wanted, role), table.columns[k]])),
      };
    }),
  );
  const rows = measured.flatMap(({ name, t, points, outside, missing, record, errors }) => {
    const left = [outside && `${outside} outside`, missing && `${missing} without a value`].flatMap(
      (text) => text || [],
    );
    return Object.entries(errors).map(([field, { max, rms, mean }]) => [
      `${name}: ${field}${record ? ` at ${describePoint(record)}` : ''}`,
      `${record ? 'up to ' : ''}${brief(t)}`,
      left.length > 0 ? `${points} (${listOf(left)})` : `${points}`,
      ...[max, rms, mean].map((norm) => norm.toExponential(4)),
    ]);
  });
  return {
    json: measured,
    text: aligned([['data', 't', 'points', 'max', 'rms', 'mean'], ...rows]),
    points: tables.flatMap(({ name, table }) => tablePoints(table, result.fields, name, model.problem)),
  };
}
