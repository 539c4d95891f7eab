// Turns the events of a chart's handles into zooms, clicks and hidden curves.
import {
  AxisPointerComponent,
  BrushComponent,
  DataZoomInsideComponent,
  LegendPlainComponent,
} from 'echarts/components';
import type { Interval } from '../../src-solver/numerics/interval.ts';
import { type Drawing, fromPixel, type Pixel, type Plane } from '../../src-solver/report/drawing/view.ts';
import { type EChartsType, use } from '../../src-solver/report/echarts.ts';
import {
  AXES,
  guideOn,
  type Place,
  rulerIndex,
  rulerOf,
  withHandles,
  withPointers,
  zoomsOf,
} from './handles.ts';
import type { Window } from './zoom.ts';

use([AxisPointerComponent, BrushComponent, DataZoomInsideComponent, LegendPlainComponent]);

interface Listener {
  zoom(plane: Plane, window: Window): void;
  reset(): void;
  select(name: string, isShown: boolean): void;
  pick(place: Place): void;
}

/** In percent of the ruler. */
type Zoom = { dataZoomId: string; start: number; end: number };
/** In pixels. */
type Area = { range: [across: Interval, down: Interval] };

/** Pixels: a box thinner than this zooms along its other side only. */
const THINNEST_BOX = 6;

/** A new option would end a pan, so meanwhile only these parts are replaced. That is slower, as no series is reused. */
const REPLACED = ['grid', 'xAxis', 'yAxis', 'series', 'legend'];

export class Handling {
  /** ECharts drops a click whose legend was painted again since the press, so painting waits for this. */
  released: Promise<unknown> = Promise.resolve();
  /** A dataZoom has moved. Unless the new picture comes within this screen frame, ECharts paints the old one again. */
  isZooming = false;
  private chart?: EChartsType;
  private drawing?: Drawing;
  private guides?: Place;
  private reading?: Pixel;
  /** A click's own place is rounded to whole pixels, unlike the reading that it is to match. */
  private pressedAt: Pixel = [NaN, NaN];
  private isHovered = false;
  private isPanning = false;
  private isShiftHeld = false;

  constructor(private readonly listener: Listener) {}

  /** The handles make a painting a fifth slower, so a plot has them only under the pointer. */
  show(chart: EChartsType, drawing: Drawing): void {
    if (chart !== this.chart) this.attach(chart);
    this.drawing = drawing;
    this.isZooming = false;
    const how = this.isPanning ? { replaceMerge: REPLACED } : { notMerge: true };
    chart.setOption(this.optionOf(drawing), { ...how, silent: true });
    if (this.reading) this.movePointers();
  }

  hover(isHovered: boolean): void {
    this.isHovered = isHovered;
    if (isHovered && this.drawing?.planes.length) this.show(this.chart!, this.drawing);
  }

  /** Before ECharts sees the press: a drag pans with Shift or a finger, and otherwise draws a box. */
  press({ button, shiftKey, pointerType }: PointerEvent, at: Pixel): void {
    if (button !== 0 || !this.drawing?.planes.length) return;
    this.pressedAt = at;
    this.isPanning = shiftKey || pointerType === 'touch';
    this.isShiftHeld = false;
    const brushOption = { brushType: !this.isPanning && 'rect' };
    // Until the chart is painted, the press would find the legend's discarded items.
    this.chart!.dispatchAction({ type: 'takeGlobalCursor', key: 'brush', brushOption }, { flush: true });
    const ended = new Promise((resolve) => {
      for (const end of ['pointerup', 'pointercancel'])
        addEventListener(end, () => setTimeout(resolve), { once: true });
    });
    if (this.isPanning) void ended.then(() => (this.isPanning = false));
    else this.released = ended;
  }

  /** Before ECharts sees the wheel. It can ask for Shift, but not for its absence. */
  turn({ shiftKey }: WheelEvent): void {
    this.isShiftHeld = shiftKey;
  }

  /** The reading is ours, since ECharts's snapping finds only the corners of the simplified lines, and no field. */
  point(reading: Pixel | undefined, guides: Place | undefined): void {
    this.reading = reading;
    this.guides = guides;
    this.movePointers();
  }

  private optionOf(drawing: Drawing): Drawing['option'] {
    if (drawing.planes.length === 0) return drawing.option;
    if (this.isHovered || this.isPanning) return withHandles(drawing, this.guides ?? {});
    return this.guides ? withPointers(drawing, this.guides) : drawing.option;
  }

  private attach(chart: EChartsType): void {
    this.chart = chart;
    chart.on('datazoom', (event) => this.onZoom((event as { batch: Zoom[] }).batch));
    chart.on('brushend', (event) => this.onBox((event as { areas: Area[] }).areas));
    chart.on('legendselectchanged', (event) => {
      const { name, selected } = event as { name: string; selected: Record<string, boolean> };
      this.listener.select(name, selected[name]);
    });
    // Only a legend's items are targets.
    const canvas = chart.getZr();
    canvas.on('click', ({ target }) => {
      if (!target) this.onClick(this.pressedAt);
    });
    canvas.on('dblclick', ({ target }) => {
      if (!target) this.listener.reset();
    });
  }

  private movePointers(): void {
    const { reading, guides = {} } = this;
    const planes = this.drawing?.planes ?? [];
    if (planes.length === 0) return;
    const read = planes.findIndex((plane) => reading && fromPixel(plane, reading));
    const index = Math.max(read, 0);
    const { box } = planes[index];
    const axesInfo = AXES.flatMap((axisDim) => {
      const value = guideOn(planes[index], axisDim, guides);
      return [
        ...(value === undefined ? [] : [{ axisDim, axisIndex: index, value }]),
        ...(read < 0 ? [] : [{ axisDim, axisIndex: rulerIndex(planes, index) }]),
      ];
    });
    const [x, y] = read < 0 ? [box.x + box.width / 2, box.y + box.height / 2] : reading!;
    this.chart!.dispatchAction({ type: 'updateAxisPointer', x, y, axesInfo }, { flush: true, silent: true });
  }

  private onZoom(batch: Zoom[]): void {
    const drawing = this.drawing!;
    const moved = zoomsOf(drawing).flatMap(({ id, index, axis }) => {
      const zoom = batch.find(({ dataZoomId }) => dataZoomId === id);
      if (!zoom) return [];
      const plane = drawing.planes[index];
      const [min, max] = rulerOf(plane[axis]);
      return {
        plane,
        axis,
        shares: [zoom.start, zoom.end].map((percent) => min + (percent / 100) * (max - min)),
      };
    });
    this.isZooming = true;
    const wanted = this.isShiftHeld ? moved.slice(-1) : moved;
    this.listener.zoom(moved[0].plane, Object.fromEntries(wanted.map(({ axis, shares }) => [axis, shares])));
  }

  private onBox([area]: Area[]): void {
    if (!area) return;
    this.chart!.dispatchAction({ type: 'brush', areas: [] });
    const [[left, right], [top, bottom]] = area.range;
    const plane = this.drawing!.planes.find((each) =>
      fromPixel(each, [(left + right) / 2, (top + bottom) / 2]),
    );
    if (!plane) return;
    const { x, y, width, height } = plane.box;
    this.listener.zoom(plane, {
      x: right - left < THINNEST_BOX ? undefined : [(left - x) / width, (right - x) / width],
      y: bottom - top < THINNEST_BOX ? undefined : [1 - (bottom - y) / height, 1 - (top - y) / height],
    });
  }

  private onClick(pixel: Pixel): void {
    for (const plane of this.drawing?.planes ?? []) {
      const place = fromPixel(plane, pixel);
      if (place) this.listener.pick({ [plane.across ?? '']: place[0], [plane.up ?? '']: place[1] });
    }
  }
}
