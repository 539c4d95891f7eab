import { brief } from '../problem/spelling.ts';
import type { Cell, NumberCell, Table, TextCell } from '../report/table.ts';
import { plainText } from '../report/text/markup.ts';
import { typesetName } from '../report/text/names.ts';
import { captionsOf } from './caption.ts';
import { observedOrders } from './orders.ts';
import { errorLabel, quantitiesOf } from './quantities.ts';
import { keyText, valueText } from './rows.ts';
import type { Study, StudyPlan, StudyRow, StudyView } from './study.ts';

interface Column {
  heading: TextCell;
  cell(row: StudyRow, index: number): Cell;
}

const NEAR = '*';

export function studyName(plan: StudyPlan): string {
  const subject = plan.problem.title ?? plan.problem.equation;
  if (plan.kind === 'comparison') return `Methods compared: ${subject}`;
  const keys = plan.vary.map(({ key }) => keyText(key)).join(' and ');
  return `${plan.kind === 'sweep' ? 'Sweep of' : 'Convergence in'} ${keys}: ${subject}`;
}

export function fieldsMeasured({ rows }: Study): string[] {
  return [...new Set(rows.flatMap(({ errors }) => Object.keys(errors ?? {})))];
}

export function studyTable(study: Study, view: StudyView): Table {
  const { plan, rows } = study;
  const remarks = remarksOf(rows);
  const columns = [
    ...leadingColumns(study),
    ...(plan.kind === 'sweep' ? quantityColumns(study, view) : errorColumns(study, view)),
  ];
  if (plan.kind === 'comparison') columns.push(...driftColumns(study));
  if (plan.kind !== 'sweep')
    columns.push({ heading: 'time (s)', cell: ({ seconds }) => ({ value: seconds ?? NaN, digits: 2 }) });
  if (remarks.length > 0) {
    const signs = (row: StudyRow): string[] =>
      saidOf(row).map((remark) => `(${remarks.indexOf(remark) + 1})`);
    columns.push({
      heading: 'note',
      cell: (row) => [...(row.status === 'failed' ? ['failed'] : []), ...signs(row)].join(' '),
    });
  }
  const { caption, label = `tab:${plan.kind}` } = view.table ?? {};
  const captions = captionsOf(study);
  return {
    caption: caption === undefined ? captions.plain : plainText(caption),
    typesetCaption: caption ?? captions.typeset,
    label,
    groups: rows.flatMap(({ method }, i) => (i > 0 && method !== rows[i - 1].method ? i : [])),
    header: [columns.map(({ heading }) => heading)],
    rows: rows.map((row, index) => columns.map(({ cell }) => cell(row, index))),
    notes: [
      ...referenceNotes(study),
      ...stepNotes(study),
      ...remarks.map((remark, i) => `(${i + 1}) ${remark}`),
    ],
  };
}

const saidOf = ({ message, result }: StudyRow): string[] => (message ? [message] : (result?.warnings ?? []));

function remarksOf(rows: StudyRow[]): string[] {
  return [...new Set(rows.flatMap(saidOf))];
}

function leadingColumns({ plan, rows }: Study): Column[] {
  if (plan.kind !== 'comparison') {
    const methods: Column[] = rows[0]?.method
      ? [{ heading: 'method', cell: ({ method = '' }) => method }]
      : [];
    const varied = plan.vary.map(({ key }, k): Column => ({
      heading: { text: keyText(key), typeset: typesetName(keyText(key)) },
      cell: ({ values }) =>
        typeof values[k] === 'number' ? { value: values[k], digits: 10 } : valueText(values[k]),
    }));
    return [...methods, ...varied];
  }
  return [
    { heading: 'method', cell: ({ label }) => label },
    { heading: 'nodes', cell: ({ result }) => valueText(result?.method.nodes ?? '') },
    { heading: 'steps', cell: ({ result }) => ({ value: result?.steps || NaN, format: 'fixed', digits: 0 }) },
  ];
}

function errorColumns(study: Study, { norms, table }: StudyView): Column[] {
  const digits = table?.digits ?? 5;
  const orders = study.plan.kind === 'convergence' ? observedOrders(study) : undefined;
  const fields = fieldsMeasured(study);
  return fields.flatMap((field) =>
    norms.flatMap((norm): Column[] => {
      const mark = (row: StudyRow): Pick<NumberCell, 'mark'> => (row.nearReference ? { mark: NEAR } : {});
      const error: Column = {
        heading: { text: `${norm} error of ${field}`, typeset: errorLabel(field, norm) },
        cell: (row) => ({
          value: row.errors?.[field]?.[norm] ?? NaN,
          format: 'scientific',
          digits,
          ...mark(row),
        }),
      };
      const order: Column = {
        heading: 'order',
        cell: (_, index) => ({
          value: orders?.[index]?.[field]?.[norm] ?? NaN,
          format: 'fixed',
          digits: Math.min(3, digits - 1),
        }),
      };
      return orders ? [error, order] : [error];
    }),
  );
}

function driftColumns({ rows }: Study): Column[] {
  const invariants = Object.entries(rows.find(({ result }) => result)?.result?.invariants ?? {});
  return invariants
    .filter(([, { conserved }]) => conserved !== false)
    .map(([name]) => ({
      heading: { text: `drift of ${name}`, typeset: `drift of ${typesetName(name)}` },
      cell: ({ result, status }) => ({
        value: (status === 'done' ? result?.invariants[name]?.drift : NaN) ?? NaN,
        format: 'scientific',
        digits: 2,
      }),
    }));
}

function quantityColumns(study: Study, view: StudyView): Column[] {
  return quantitiesOf(study)
    .filter(({ key, usual }) => (view.quantities.length ? view.quantities.includes(key) : usual))
    .map(({ label, typeset, small, read }) => ({
      heading: { text: label, typeset },
      cell: (row) => ({
        value: (row.status === 'done' ? read(row) : NaN) ?? NaN,
        format: small ? 'scientific' : 'general',
        digits: view.table?.digits ?? (small ? 4 : 7),
      }),
    }));
}

function referenceNotes({ reference, rows }: Study): string[] {
  if (!reference) return [];
  if ('message' in reference)
    return [
      `There is no exact solution, and auto found no reference to measure against. ${reference.message}`,
    ];
  return [
    `Errors are measured against a reference solution by auto, whose own estimated error is ${brief(reference.estimatedError, 2)}.`,
    ...(rows.some(({ nearReference }) => nearReference)
      ? [`${NEAR} Within ten times the reference's own error.`]
      : []),
  ];
}

/** Orders use the step as given, so a step that had to be cut to land on a time distorts them. */
function stepNotes({ plan, rows }: Study): string[] {
  if (plan.kind !== 'convergence' || plan.vary[0].key !== 'method.dt') return [];
  const cut = rows.filter(({ result, status }) => {
    const [first, last] = [result?.frames[0], result?.frames.at(-1)];
    return (
      result &&
      first &&
      last &&
      status === 'done' &&
      result.steps * Number(result.method.dt) > 1.02 * (last.t - first.t)
    );
  });
  return cut.length
    ? [
        `Steps were shortened to land on the probe times or the end for ${cut.map(({ label }) => label).join('; ')}. The orders use the steps as given.`,
      ]
    : [];
}
