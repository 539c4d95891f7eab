import { brief } from '../problem/spelling.ts';
import type { Cell, NumberCell, Table, TextCell } from '../report/table.ts';
import { observedOrders } from './orders.ts';
import { quantitiesOf } from './quantities.ts';
import { keyText, valueText } from './rows.ts';
import type { Study, StudyPlan, StudyRow, StudyView } from './study.ts';

interface Column {
  heading: TextCell;
  cell(row: StudyRow, index: number): Cell;
}

const KEY_TEX: Record<string, string> = {
  dt: '\\Delta t',
  nu: '\\nu',
  mu: '\\mu',
  alpha: '\\alpha',
  kappa: '\\kappa',
  lambda: '\\lambda',
};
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
  return {
    caption: captionOf(study),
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

function leadingColumns({ plan }: Study): Column[] {
  if (plan.kind !== 'comparison') {
    return plan.vary.map(({ key }, k) => ({
      heading: {
        text: keyText(key),
        tex: Object.hasOwn(KEY_TEX, keyText(key)) ? KEY_TEX[keyText(key)] : undefined,
      },
      cell: ({ values }) =>
        typeof values[k] === 'number' ? { value: values[k], digits: 10 } : valueText(values[k]),
    }));
  }
  return [
    { heading: 'method', cell: ({ label }) => label },
    { heading: 'nodes', cell: ({ result }) => valueText(result?.method.nodes ?? '') },
    { heading: 'steps', cell: ({ result }) => ({ value: result?.steps || NaN, format: 'fixed', digits: 0 }) },
  ];
}

function errorColumns(study: Study, { norms }: StudyView): Column[] {
  const orders = study.plan.kind === 'convergence' ? observedOrders(study) : undefined;
  const fields = fieldsMeasured(study);
  return fields.flatMap((field) =>
    norms.flatMap((norm): Column[] => {
      const mark = (row: StudyRow): Pick<NumberCell, 'mark'> => (row.nearReference ? { mark: NEAR } : {});
      const error: Column = {
        heading: `${norm} error of ${field}`,
        cell: (row) => ({
          value: row.errors?.[field]?.[norm] ?? NaN,
          format: 'scientific',
          digits: 5,
          ...mark(row),
        }),
      };
      const order: Column = {
        heading: 'order',
        cell: (_, index) => ({ value: orders?.[index]?.[field]?.[norm] ?? NaN, format: 'fixed', digits: 3 }),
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
      heading: `drift of ${name}`,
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
    .map(({ label, small, read }) => ({
      heading: label,
      cell: ({ result, status }) => ({
        value: (result && status === 'done' ? read(result) : NaN) ?? NaN,
        ...(small ? { format: 'scientific' } : { digits: 7 }),
      }),
    }));
}

function captionOf({ plan, rows }: Study): string {
  const result = rows.find(({ status }) => status === 'done')?.result;
  const subject = plan.problem.title ?? plan.problem.equation;
  const when = result && plan.problem.domain.t ? ` at t = ${brief(result.frames.at(-1)?.t ?? 0)}` : '';
  if (plan.kind === 'comparison') return `${subject}: errors of several methods${when}.`;
  const varied = plan.vary.map(({ key }) => keyText(key));
  const fixed = Object.entries(result?.method ?? {}).filter(
    ([key]) => key !== 'name' && key in (plan.problem.method ?? {}) && !varied.includes(key),
  );
  const method = [
    result?.method.name ?? plan.problem.method?.name ?? 'auto',
    ...fixed.map(([key, value]) => `${key} = ${valueText(value)}`),
  ];
  return `${subject}: ${plan.kind === 'sweep' ? `the effect of ${varied.join(' and ')}` : `errors and observed orders${when}`} (${method.join(', ')}).`;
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
