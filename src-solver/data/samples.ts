import { InputError } from '../numerics/errors.ts';
import { recent } from '../report/data/memo.ts';
import { columnsOf, type Wanted } from './columns.ts';
import type { DataTable } from './table.ts';
import { uncertaintiesOf } from './uncertainty.ts';

/** A row of a table, by what its cells mean. A value may be NaN. */
export interface Sample {
  x: number;
  y: number;
  t?: number;
  values: Record<string, number>;
  /** Half the length of the error bars, if the table has any. */
  errors?: Record<string, number>;
}

interface Samples {
  samples: Sample[];
  isRecord: boolean;
}

/** One table is asked for several times in a row, to be drawn and to be measured, and may have a million rows. */
const lastRead = recent(4);

/** Rows that lack a position or a time are left out. A record has the x of `table.at`, or NaN. */
export function samplesOf(table: DataTable, wanted: Wanted): Samples {
  return lastRead(table, JSON.stringify(wanted), () => readSamples(table, wanted));
}

function readSamples(table: DataTable, wanted: Wanted): Samples {
  const { x, y, t, values } = columnsOf(table, wanted);
  const { at = {} } = table;
  const coordinates = [x, y, t].filter((k) => k !== undefined);
  const quantities = Object.entries(values);
  const uncertainties = uncertaintiesOf(table, values);
  const valuesIn = (row: number[]): Record<string, number> => {
    const found = { ...values };
    for (const [name, k] of quantities) found[name] = row[k];
    return found;
  };
  const samples = table.rows
    .filter((row) => coordinates.every((k) => !Number.isNaN(row[k])))
    .map((row) => ({
      x: x === undefined ? (at.x ?? NaN) : row[x],
      y: y === undefined ? (at.y ?? (wanted.planar ? NaN : 0)) : row[y],
      t: x === undefined || at.t === undefined ? (t === undefined ? undefined : row[t]) : at.t,
      values: valuesIn(row),
      ...(uncertainties.length > 0 && {
        errors: Object.fromEntries(uncertainties.map(([name, read]) => [name, read(row)])),
      }),
    }));
  if (samples.length === 0) throw new InputError('', 'No row has a position.');
  return { samples, isRecord: x === undefined || isFromOnePlace(samples) };
}

/** A record may repeat its place in every row. */
function isFromOnePlace(samples: Sample[]): boolean {
  const [first] = samples;
  const isOnePlace = samples.every(({ x, y }) => x === first.x && y === first.y);
  return isOnePlace && samples.length > 2 && timesOf(samples).length === samples.length;
}

export function timesOf(samples: Sample[]): number[] {
  const times = new Set<number>();
  for (const { t } of samples) if (t !== undefined) times.add(t);
  return [...times].sort((a, b) => a - b);
}

/** The samples at the time that is nearest to `time`. Without times, all of them. */
export function samplesAt(samples: Sample[], time: number): { t: number; samples: Sample[] } {
  const times = timesOf(samples);
  if (times.length === 0) return { t: time, samples };
  const t = times.reduce((best, each) => (Math.abs(each - time) < Math.abs(best - time) ? each : best));
  return { t, samples: samples.filter((sample) => sample.t === t) };
}
