import type { Result } from '../run/result.ts';
import type { FigureSettings, PlotKind } from './settings.ts';

export interface NamedResult {
  /** In a project, by which a panel names it. */
  id?: string;
  name: string;
  result: Result;
}

/** Imported samples of a profile, drawn as markers. With `t` they appear only beside the profile of that time. */
export interface DataPoints {
  name: string;
  x: ArrayLike<number>;
  values: ArrayLike<number>;
  /** Half the length of each point's error bar. */
  errors?: ArrayLike<number>;
  field?: string;
  t?: number;
  /** Marks a record in time, for the gauges' plot: `x` then holds its times, and this its place, if that is known. */
  record?: { x?: number; y?: number };
}

export interface PlotFigure {
  kind: PlotKind;
  /** The profile and the invariants draw all of these over each other; the contour and the surface the first. */
  runs: NamedResult[];
  data?: DataPoints[];
  /** The stored frame nearest to this time is drawn. */
  time?: number;
  settings: FigureSettings;
}

/** Several plots on one page, as `settings.panels` lists them. */
export interface PanelsFigure extends Omit<PlotFigure, 'kind'> {
  kind: 'panels';
  /** Further runs that a panel may name. */
  others?: NamedResult[];
}

export interface ChartAxis {
  label: string;
  log?: boolean;
}

export interface ChartSeries {
  name: string;
  /** The name as it is printed, where that has mathematics. */
  label?: string;
  /** A point that is not finite, or not positive on a log axis, leaves a gap. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** `both` by default. */
  draw?: 'line' | 'markers' | 'both';
}

export interface LineChart {
  x: ChartAxis;
  y: ChartAxis;
  series: ChartSeries[];
  /** A single series has a legend too. */
  namesOneSeries?: boolean;
  /** The first pens are left out, so that each run keeps the colour that it has in other figures. */
  skippedPens?: number;
  /** On log–log axes: a guide of each of these slopes, drawn beside the series that comes nearest to it. */
  slopes?: number[];
}

export interface ChartFigure {
  kind: 'chart';
  chart: LineChart;
  settings: FigureSettings;
}

/** All that is needed to draw a figure, as plain data that can be sent to another process. */
export type Figure = PlotFigure | PanelsFigure | ChartFigure;
