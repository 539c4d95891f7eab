import { brief } from '../problem/spelling.ts';
import type { Result } from '../run/result.ts';
import { NORMS, type Study } from './study.ts';

/** A number that each run of a sweep yields. */
export interface Quantity {
  /** Its place in a run's summary: `probes[0].u`, `errors.u.max`, `invariants.mass.drift`. */
  key: string;
  label: string;
  /** Errors and drifts: written with powers of ten, and drawn on a log axis. */
  small: boolean;
  /** Whether the table shows it unasked. */
  usual: boolean;
  read(result: Result): number | undefined;
}

export function quantitiesOf({ rows }: Study): Quantity[] {
  const sample = rows.find(({ status }) => status === 'done')?.result;
  if (!sample) return [];
  const probes = sample.probes.flatMap(({ x, y, t, ...values }, i) =>
    Object.keys(values).map((name) => ({
      key: `probes[${i}].${name}`,
      label: `${name}(${[x, y, t].flatMap((place) => (place === undefined ? [] : brief(place, 5))).join(', ')})`,
      small: false,
      usual: sample.fields.includes(name) && i < 4,
      read: (result: Result) => result.probes[i]?.[name],
    })),
  );
  const errors = Object.keys(sample.errors ?? {}).flatMap((field) =>
    NORMS.map((norm) => ({
      key: `errors.${field}.${norm}`,
      label: `${norm} error of ${field}`,
      small: true,
      usual: norm === 'max',
      read: (result: Result) => result.errors?.[field]?.[norm],
    })),
  );
  const invariants = Object.entries(sample.invariants).flatMap(([name, { conserved }]) =>
    (['final', 'drift'] as const).map((part) => ({
      key: `invariants.${name}.${part}`,
      label: part === 'final' ? `final ${name}` : `drift of ${name}`,
      small: part === 'drift',
      usual: (part === 'drift') === (conserved === true),
      read: (result: Result) => result.invariants[name]?.[part],
    })),
  );
  const estimate = {
    key: 'estimatedError',
    label: 'estimated error',
    small: true,
    usual: true,
    read: (result: Result) => result.estimatedError,
  };
  const seconds = {
    key: 'seconds',
    label: 'time (s)',
    small: false,
    usual: false,
    read: (result: Result) => result.seconds,
  };
  return [
    ...probes,
    ...errors,
    ...invariants,
    ...(sample.estimatedError === undefined ? [] : [estimate]),
    seconds,
  ];
}
