import type { Frame, InvariantSummary, Result } from '../../run/result.ts';
import { domainOf } from '../data/domain.ts';
import { extentOn, union } from '../data/extent.ts';
import { isSteady } from '../data/frames.ts';
import { extentAt, quantityOf, symbolsOf } from '../data/quantity.ts';
import type { LegendEntry } from '../drawing/legend.ts';
import { type Curve, drawLinePlot, type Panel } from '../drawing/line-plot.ts';
import { typeset } from '../drawing/numbers.ts';
import { penFor } from '../drawing/pens.ts';
import type { Drawing, View } from '../drawing/view.ts';
import type { NamedResult, PlotFigure } from '../figure.ts';
import { drawChart } from './chart.ts';
import { chosenAxis, drawMessage, whyEmpty } from './common.ts';

const CONSERVED = 'should be conserved';

/** Something that is followed through a run. */
interface Measure {
  name: string;
  remark?: string;
  at(frame: Frame): number;
}

/** The invariants over the error, against time. A steady problem has its iteration's history instead. */
export function drawInvariants(figure: PlotFigure, view: View): Drawing {
  const { result } = figure.runs[0];
  if (isSteady(result)) return drawIterations(figure, view);
  const own = figure.settings.invariants;
  const runs = figure.runs.filter((run) => !isSteady(run.result));
  const x = { label: 't', extent: union(runs.map((run) => domainOf(run.result).t ?? [0, 1])) };
  if (result.frames.length < 2) return drawMessage(view, own, x, whyEmpty(result));

  const showsDrift = own.show === 'drift';
  const panels = [
    panelOf(runs, view, showsDrift ? 'drift' : 'value', showsDrift, showsDrift ? drifts : invariants),
    panelOf(runs, view, 'error', true, (each) => errors(each, runs.length > 1)),
  ].filter((panel) => panel.curves.length > 0);
  if (panels.length === 0) panels.push(panelOf(runs, view, 'largest value', false, amplitudes));
  panels[0].legend?.unshift(...runs.map(({ name }, r) => ({ name, pen: penFor(view, r, runs.length) })));
  panels[0].y = chosenAxis(own, 'y', panels[0].y);
  return drawLinePlot(view, {
    title: own.title,
    x: chosenAxis(own, 'x', x),
    across: 't',
    panels,
    symbols: symbolsOf(result),
  });
}

export function hasTwoPanels(runs: NamedResult[]): boolean {
  const some = (measures: (result: Result) => Measure[]): boolean =>
    runs.some(({ result }) => !isSteady(result) && measures(result).length > 0);
  return some(invariants) && some(errors);
}

function panelOf(
  runs: NamedResult[],
  view: View,
  label: string,
  log: boolean,
  measuresOf: (result: Result) => Measure[],
): Panel {
  const measures = runs.map(({ result }) => measuresOf(result));
  const names = [...new Set(measures.flat().map(({ name }) => name))];
  // What is true of them all is said once.
  const remarks = [...new Set(measures.flat().map(({ remark }) => remark))];
  const note = remarks.length === 1 && measures.flat().length > 1 ? remarks[0] : undefined;
  const curves = runs.flatMap(({ name: runName, result }, r) =>
    measures[r].map(({ name, remark, at }): Curve => {
      const k = names.indexOf(name);
      const y = result.frames.map(at);
      // A drift or an error that starts from zero has no first point on a log axis.
      if (log && y.length > 1 && y[0] <= 1e-7 * y[1]) y[0] = NaN;
      return {
        name: runs.length > 1 ? `${runName}: ${name}` : remark && !note ? `${name} (${remark})` : name,
        brief:
          runs.length === 1 && !note ? `${name}${remark === CONSERVED ? ' (conserved)' : ''}` : undefined,
        x: result.frames.map((frame) => frame.t),
        y,
        pen: runs.length > 1 ? penFor(view, r, runs.length, k) : penFor(view, k, names.length),
      };
    }),
  );
  const extent = extentOn(
    log,
    curves.map((curve) => curve.y),
  );
  const zero = curves.some((curve) => Array.from(curve.y).includes(0));
  return {
    y: {
      label,
      log: log && extent[0] <= extent[1],
      padded: true,
      zero,
      extent: extent[0] <= extent[1] ? extent : [0, 0],
    },
    curves,
    note: runs.length === 1 ? note && ofAll(note) : undefined,
    legend: runs.length > 1 && !view.theme.monochrome ? dashLegend(view, names) : undefined,
  };
}

/** With several runs, colours tell the runs apart and dashes the measures, so each is named once. */
function dashLegend(view: View, names: string[]): LegendEntry[] {
  return names.map((name, k) => ({ name, pen: { ...penFor(view, 0, 1, k), colour: view.theme.axis } }));
}

function ofAll(remark: string): string {
  return remark.includes('conserved') ? `all ${remark}` : remark.replace(/\bit\b/, 'each');
}

function remarkOn({ conserved, reason }: Partial<InvariantSummary> = {}): string | undefined {
  if (conserved) return reason ? `conserved ${reason}` : CONSERVED;
  return reason ?? (conserved === false ? 'not conserved' : undefined);
}

function invariants(result: Result): Measure[] {
  return Object.keys(result.frames[0]?.invariants ?? {}).map((name) => ({
    name,
    remark: remarkOn(result.invariants[name]),
    at: (frame) => frame.invariants[name],
  }));
}

function drifts(result: Result): Measure[] {
  return invariants(result).map((measure) => ({
    ...measure,
    at: (frame) => Math.abs(measure.at(frame) - measure.at(result.frames[0])),
  }));
}

function errors(result: Result, briefly = false): Measure[] {
  const fields = Object.keys(result.frames.find((frame) => frame.errors)?.errors ?? {});
  const measure = (name: string, field: string, norm: 'max' | 'l2'): Measure => ({
    name,
    at: (frame) => frame.errors?.[field]?.[norm] ?? NaN,
  });
  if (fields.length !== 1) return fields.map((field) => measure(`max error in ${field}`, field, 'max'));
  return [measure('max error', fields[0], 'max'), ...(briefly ? [] : [measure('L² error', fields[0], 'l2')])];
}

function amplitudes(result: Result): Measure[] {
  return result.fields.map((field) => {
    const quantity = quantityOf(result, { field, quantity: 'solution' });
    return { name: `max |${field}|`, at: (frame) => Math.max(...extentAt(quantity, frame).map(Math.abs)) };
  });
}

function drawIterations({ runs, settings }: PlotFigure, view: View): Drawing {
  const series = runs.flatMap(({ name, result: { iterations = [] } }) =>
    iterations.some((change) => change > 0)
      ? { name, x: iterations.map((_, i) => i + 1), y: iterations }
      : [],
  );
  if (series.length > 0) {
    const chart = { x: { label: 'iteration' }, y: { label: 'change', log: true }, series };
    return drawChart({ kind: 'chart', chart, settings: { ...settings, chart: settings.invariants } }, view);
  }
  const { result } = runs[0];
  const estimate =
    result.estimatedError === undefined
      ? ''
      : ` The estimated error is ${typeset(result.estimatedError, 2)}.`;
  const message =
    result.frames.length > 0 ? `Solved directly, without iterating.${estimate}` : whyEmpty(result);
  return drawMessage(view, settings.invariants, { label: 'iteration', extent: [0, 1], grain: 1 }, message);
}
