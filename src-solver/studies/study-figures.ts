import { tablePoints } from '../data/use-table.ts';
import { axisNames, coordinatesIn } from '../problem/coordinates.ts';
import { mainFields } from '../report/data/complex.ts';
import type { ChartFigure, ChartSeries, LineChart, NamedResult, PlotFigure } from '../report/figure.ts';
import { figureSettingsSchema, type FigureSettings } from '../report/settings.ts';
import { literal } from '../report/text/markup.ts';
import { nameLabel } from '../report/text/names.ts';
import { differenceChart } from './differences.ts';
import { numberOf, observedOrders, resolutionOf } from './orders.ts';
import { errorLabel, quantitiesOf } from './quantities.ts';
import { byMethod, keyText, valueText } from './rows.ts';
import type { Study, StudyRow, StudyView } from './study.ts';
import { fieldsMeasured } from './study-table.ts';

export interface StudyFigure {
  /** Serves as the file's name. */
  name: string;
  title: string;
  figure: PlotFigure | ChartFigure;
}

/** More curves than this cannot be told apart. */
const MOST_PROFILES = 8;

/** `settings` serve the figures that have none of their own. */
export function studyFigures(study: Study, view: StudyView, settings: FigureSettings): StudyFigure[] {
  return figuresOf(study, view, settings).map((each) => {
    const own = figureSettingsSchema.safeParse(view.figures?.[each.name]).data;
    return own ? { ...each, figure: { ...each.figure, settings: own } } : each;
  });
}

function figuresOf(study: Study, view: StudyView, settings: FigureSettings): StudyFigure[] {
  const { plan } = study;
  const done = study.rows.filter(({ status }) => status === 'done');
  const runs = done.flatMap(({ label, result }): NamedResult[] => (result ? [{ name: label, result }] : []));
  if (runs.length === 0) return [];
  const chart = (name: string, title: string, lines: LineChart | undefined): StudyFigure[] =>
    lines?.series.length ? [{ name, title, figure: { kind: 'chart', chart: lines, settings } }] : [];
  const { problem } = runs[0].result;
  const fields = mainFields(runs[0].result);
  const onLine = coordinatesIn(problem).length === 1;
  const data =
    plan.kind === 'comparison' && onLine
      ? plan.imported.flatMap(({ table, name }) => tablePoints(table, fields, name, plan.problem))
      : [];
  const profile = (name: string, title: string, quantity: 'solution' | 'error'): StudyFigure => ({
    name,
    title,
    figure: {
      kind: 'profile',
      runs: spread(runs, MOST_PROFILES),
      data: quantity === 'solution' ? data : [],
      // In a sweep each run has an exact solution of its own.
      settings: {
        ...settings,
        // A study shows only the end of its runs.
        fit: settings.fit === 'auto' ? 'time' : settings.fit,
        profile: {
          ...settings.profile,
          field: settings.profile.field ?? fields[0],
          times: [],
          quantity,
          exact: plan.kind !== 'sweep',
        },
      },
    },
  });
  const profiles = profile('profiles', 'Profiles', 'solution');
  const errors = runs.every(({ result }) => result.errors) ? [profile('errors', 'Errors', 'error')] : [];
  const cost = chart('error-against-time', 'Error against time taken', costChart(study, view, done));

  const records: StudyFigure = {
    name: 'gauges',
    title: 'Gauges',
    figure: {
      kind: 'gauges',
      runs: spread(runs, MOST_PROFILES),
      settings: { ...settings, gauges: { ...settings.gauges, stacked: true } },
    },
  };
  const gauges = runs[0].result.gauges ? [records] : [];

  if (plan.kind === 'sweep')
    return [
      profiles,
      ...gauges,
      ...chart('sweep', `Against ${keyText(plan.vary[0].key)}`, sweepChart(study, view)),
    ];
  if (plan.kind === 'convergence')
    return [
      ...chart('convergence', 'Convergence', convergenceChart(study, view)),
      ...chart('error-against-nodes', 'Error against the number of nodes', nodesChart(study, view)),
      ...cost,
    ];
  const drift: StudyFigure = {
    name: 'invariants',
    title: 'Invariants',
    figure: { kind: 'invariants', runs, settings },
  };
  const differences = chart('differences', `Differences from ${runs[0].name}`, differenceChart(runs));
  return [profiles, ...errors, ...differences, ...gauges, ...(problem.domain.t ? [drift] : []), ...cost];
}

function spread<T>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

/** The errors against something. What all the series share is said by the axis, and the rest by the legend. */
function errorChart(
  study: Study,
  { norms }: StudyView,
  x: (row: StudyRow) => number,
): Pick<LineChart, 'y' | 'series'> {
  const measures = fieldsMeasured(study).flatMap((field) =>
    norms.map((norm) => ({ field, norm, label: errorLabel(field, norm) })),
  );
  const series = byMethod(study).flatMap((rows) =>
    measures.map(({ field, norm, label }): ChartSeries => {
      const { method } = rows[0];
      return {
        name: [method, field, norm].filter(Boolean).join(', '),
        label: [method && literal(method), (measures.length > 1 || !method) && label]
          .filter(Boolean)
          .join(', '),
        x: rows.map(x),
        y: rows.map(({ errors }) => errors?.[field]?.[norm] ?? NaN),
      };
    }),
  );
  return { y: { label: measures.length === 1 ? measures[0].label : 'error', log: true }, series };
}

/** With a linear axis for the nodes, the exponential convergence of a spectral method is a straight line. */
function nodesChart(study: Study, view: StudyView): LineChart | undefined {
  if (study.plan.kind !== 'convergence' || study.plan.vary[0].key !== 'method.nodes') return undefined;
  const alongX = ({ result }: StudyRow): number => Number([result?.method.nodes].flat()[0]);
  const isPlanar = study.rows.some(({ result }) => Array.isArray(result?.method.nodes));
  return {
    x: { label: isPlanar ? `nodes along ${nameLabel(axisNames(study.plan.problem).x)}` : 'number of nodes' },
    ...errorChart(study, view, alongX),
  };
}

function convergenceChart(study: Study, view: StudyView): LineChart | undefined {
  if (study.plan.kind !== 'convergence') return undefined;
  const { key } = study.plan.vary[0];
  const spacing = key === 'method.nodes';
  const x = (row: StudyRow): number => (spacing ? resolutionOf(study, row) : numberOf(row));
  const sign = !spacing && /nodes$/i.test(key) ? -1 : 1;
  return {
    x: { label: spacing ? 'mean spacing of the nodes' : nameLabel(keyText(key)), log: true },
    ...errorChart(study, view, x),
    slopes: byMethod(study)
      .flatMap((rows) => agreedOrder({ ...study, rows }, view) ?? [])
      .map((order) => sign * order),
  };
}

/** The median of the observed orders, to the nearest half, if they agree on one. */
function agreedOrder(study: Study, { norms: [norm] }: StudyView): number | undefined {
  const [field] = fieldsMeasured(study);
  const orders = observedOrders(study).flatMap((row, i) =>
    study.rows[i].nearReference ? [] : (row?.[field]?.[norm] ?? []),
  );
  const median = orders.filter(Number.isFinite).sort((a, b) => a - b)[Math.floor(orders.length / 2)];
  const order = Math.round(2 * median) / 2;
  const agreeing = orders.filter((each) => Math.abs(each - order) < 0.35);
  return order > 0 && agreeing.length >= orders.length / 2 ? order : undefined;
}

function costChart(study: Study, view: StudyView, done: StudyRow[]): LineChart {
  const [norm] = view.norms;
  const point = ({ label, seconds = NaN, errors = {} }: StudyRow): ChartSeries => ({
    name: label,
    x: [seconds],
    y: [Math.max(...Object.values(errors).map((norms) => norms[norm]))],
    draw: 'markers',
  });
  const timed = done.filter(({ errors, seconds }) => errors && seconds);
  const x = { label: 'time (s)', log: true };
  if (study.plan.kind === 'comparison')
    return { x, y: { label: `${norm} error`, log: true }, series: timed.map(point) };
  const { y, series } = errorChart(study, view, ({ seconds = NaN }) => seconds);
  return { x, y, series: series.map((each) => ({ ...each, draw: 'markers' })) };
}

/** The first chosen quantity against the first key, with a curve for each value of the second. */
function sweepChart(study: Study, view: StudyView): LineChart | undefined {
  const quantities = quantitiesOf(study);
  const quantity =
    quantities.find(({ key }) => key === view.quantities[0]) ?? quantities.find(({ usual }) => usual);
  if (study.plan.kind !== 'sweep' || !quantity) return undefined;
  const [first, second] = study.plan.vary;
  const series = (second?.values ?? ['']).map((value, k) => {
    const rows = study.rows.slice(k * first.values.length, (k + 1) * first.values.length);
    return {
      name: second ? `${keyText(second.key)} = ${valueText(value)}` : quantity.label,
      label: second ? `${nameLabel(keyText(second.key))} = ${literal(valueText(value))}` : quantity.printed,
      x: rows.map((row) => numberOf(row)),
      y: rows.map((row) => (row.status === 'done' ? quantity.read(row) : NaN) ?? NaN),
    };
  });
  if (series[0].x.some(Number.isNaN)) return undefined;
  const [least, most] = [Math.min(...series[0].x), Math.max(...series[0].x)];
  return {
    x: { label: nameLabel(keyText(first.key)), log: least > 0 && most >= 15 * least },
    y: { label: quantity.printed, log: quantity.small },
    series,
  };
}
