import { nameTex } from '../formula/tex.ts';
import { labelled } from '../input/own-coordinates.ts';
import { coordinatesIn } from '../problem/coordinates.ts';
import { brief } from '../problem/spelling.ts';
import { mainFields } from '../report/data/complex.ts';
import { nameLabel, typesetName } from '../report/text/names.ts';
import { NORMS, type Norm, type Study, type StudyRow } from './study.ts';

const NORM_TEX: Record<Norm, string> = {
  max: '\\infty',
  l2: '2',
  rms: '\\mathrm{rms}',
  mean: '\\mathrm{mean}',
};

/** A norm of a field's error, as a label with mathematics. */
export function errorLabel(field: string, norm: Norm): string {
  return `$\\|e_{${nameTex(field)}}\\|_{${NORM_TEX[norm]}}$`;
}

/** A number that each run of a sweep yields. */
export interface SweepQuantity {
  /** Its place in a run's summary: `probes[0].u`, `errors.u.max`, `invariants.mass.drift`; or a key of `Extremes`. */
  key: string;
  label: string;
  /** As a figure prints it, and as a table in LaTeX does. */
  printed: string;
  typeset: string;
  /** Errors and drifts: written with powers of ten, and drawn on a log axis. */
  small: boolean;
  /** Whether the table shows it unasked. */
  usual: boolean;
  read(row: StudyRow): number | undefined;
}

export function quantitiesOf({ rows }: Study): SweepQuantity[] {
  const sample = rows.find(({ status }) => status === 'done')?.result;
  if (!sample) return [];
  const places = [...coordinatesIn(sample.problem), 't'];
  const probes = sample.probes.flatMap((probe, i) =>
    Object.keys(probe)
      .filter((name) => !places.includes(name))
      .map((name) => ({
        key: `probes[${i}].${name}`,
        label: `${name}(${places.flatMap((place) => (place in probe ? brief(probe[place], 5) : [])).join(', ')})`,
        small: false,
        usual: mainFields(sample).includes(name) && i < 4,
        read: ({ result }: StudyRow) => result?.probes[i]?.[name],
      })),
  );
  const errors = Object.keys(sample.errors ?? {}).flatMap((field) =>
    NORMS.map((norm) => ({
      key: `errors.${field}.${norm}`,
      label: `${norm} error of ${field}`,
      printed: errorLabel(field, norm),
      typeset: errorLabel(field, norm),
      small: true,
      usual: norm === 'max',
      read: ({ result }: StudyRow) => result?.errors?.[field]?.[norm],
    })),
  );
  const invariants = Object.entries(sample.invariants).flatMap(([name, { conserved }]) =>
    (['final', 'drift'] as const).map((part) => ({
      key: `invariants.${name}.${part}`,
      label: part === 'final' ? `final ${name}` : `drift of ${name}`,
      small: part === 'drift',
      usual: (part === 'drift') === (conserved === true),
      read: ({ result }: StudyRow) => result?.invariants[name]?.[part],
    })),
  );
  const estimate = {
    key: 'estimatedError',
    label: 'estimated error',
    small: true,
    usual: true,
    read: ({ result }: StudyRow) => result?.estimatedError,
  };
  const seconds = {
    key: 'seconds',
    label: 'time (s)',
    small: false,
    usual: false,
    read: ({ result }: StudyRow) => result?.seconds,
  };
  const extremes = [...new Set(rows.flatMap((row) => Object.keys(row.extremes ?? {})))].map((key) => ({
    key,
    label: labelled(sample.problem, extremeLabel(key, Boolean(sample.problem.domain.t))),
    small: false,
    usual: false,
    read: (row: StudyRow) => row.extremes?.[key],
  }));
  const all = [
    ...probes,
    ...errors,
    ...invariants,
    ...(sample.estimatedError === undefined ? [] : [estimate]),
    seconds,
    ...extremes,
  ];
  const names = [
    ...places,
    ...sample.fields,
    ...Object.keys({ ...sample.invariants, ...sample.problem.expressions }),
  ];
  const spelt = (label: string, spell: (name: string) => string): string =>
    label.replace(/\w+/g, (word) => (names.includes(word) ? spell(word) : word));
  return all.map((quantity) => ({
    printed: spelt(quantity.label, nameLabel),
    typeset: spelt(quantity.label, typesetName),
    ...quantity,
  }));
}

/** `overall.u.max.x` is "x of the largest u ever". */
function extremeLabel(key: string, evolves: boolean): string {
  if (key === 'runUp') return 'run-up';
  const [span, name, end, axis] = key.split('.');
  const when = span === 'final' ? ' at the end' : ' ever';
  return `${axis ? `${axis} of the ` : ''}${end === 'max' ? 'largest' : 'least'} ${name}${evolves ? when : ''}`;
}
