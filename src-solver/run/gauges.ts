// Time series at fixed points, finer than the frames. Reading them never shortens a step.
import { valueAt } from '../grid/interpolate.ts';
import type { Gauge, Model, Probe } from '../problem/model.ts';
import type { Snapshot, Stepper } from './run.ts';

export interface GaugeRecord extends Gauge {
  t: Float64Array;
  /** The fields and the expressions at those times. */
  values: Record<string, Float64Array>;
}

/** The values of the fields and the expressions at a point, by name. */
export type PointReader = (point: Probe, snapshot: Snapshot) => Record<string, number>;

/** A state in the plane costs far more to interpolate in time than one on a line. */
const USUAL_SAMPLES = { line: 2001, plane: 1001 };

/**
 * The gauges' samples over one pass. They are due at equally spaced times, so their memory does not depend on the
 * steps. They are interpolated where the stepper can, and else taken at the first step that passes them.
 */
export class GaugeLog {
  private readonly times: Float64Array;
  private readonly records: GaugeRecord[];
  private count = 0;
  private sent = 0;
  private nextDue = 0;

  constructor(
    private readonly model: Model,
    private readonly read: PointReader,
  ) {
    const capacity = model.problem.output?.samples ?? USUAL_SAMPLES[model.y ? 'plane' : 'line'];
    const names = [...model.fields, ...Object.keys(model.expressions)];
    this.times = new Float64Array(capacity);
    this.records = model.gauges.map((gauge) => ({
      ...gauge,
      t: this.times,
      values: Object.fromEntries(names.map((name) => [name, new Float64Array(capacity)])),
    }));
  }

  isDue(time: number): boolean {
    return this.dueTime() <= time;
  }

  /** Takes the samples that the stepper has reached. */
  observe(stepper: Stepper): void {
    while (this.isDue(stepper.time)) {
      const t = stepper.stateAt ? this.dueTime() : stepper.time;
      const state = t === stepper.time ? stepper.state() : stepper.stateAt!(t);
      this.append({ ...state, t });
      while (this.isDue(t)) this.nextDue++;
    }
  }

  /** All that has been recorded. */
  all(): GaugeRecord[] {
    return this.since(0);
  }

  /** What has been recorded since the last call. */
  unsent(): GaugeRecord[] {
    const from = this.sent;
    this.sent = this.count;
    return this.since(from);
  }

  private dueTime(): number {
    const [start, end] = this.model.t!;
    const last = this.times.length - 1;
    if (this.nextDue >= last) return this.nextDue === last ? end : Infinity;
    return start + ((end - start) * this.nextDue) / last;
  }

  private append(snapshot: Snapshot): void {
    this.times[this.count] = snapshot.t;
    for (const { x, y, values } of this.records) {
      const reading = this.read({ x, ...(y !== undefined && { y }), t: snapshot.t }, snapshot);
      // The depth is interpolated between cells, so h + z is the surface only if the bed is too.
      for (const [name, own] of Object.entries(snapshot.expressions ?? {}))
        reading[name] = valueAt(snapshot.grid, own, x, y);
      for (const name in values) values[name][this.count] = reading[name];
    }
    this.count++;
  }

  private since(from: number): GaugeRecord[] {
    return this.records.map((record) => mapSeries(record, (series) => series.slice(from, this.count)));
  }
}

function mapSeries(
  record: GaugeRecord,
  change: (series: Float64Array, name?: string) => Float64Array,
): GaugeRecord {
  const values = Object.entries(record.values).map(([name, series]) => [name, change(series, name)]);
  return { ...record, t: change(record.t), values: Object.fromEntries(values) };
}

/** The records of the same gauges, one stretch of time after the other. */
export function joinRecords(earlier: GaugeRecord[] | undefined, later: GaugeRecord[]): GaugeRecord[] {
  if (!earlier) return later;
  return earlier.map((record, k) =>
    mapSeries(record, (series, name) => {
      const more = name === undefined ? later[k].t : later[k].values[name];
      const joined = new Float64Array(series.length + more.length);
      joined.set(series);
      joined.set(more, series.length);
      return joined;
    }),
  );
}
