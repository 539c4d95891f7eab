// The parts of ECharts by which a plot is handled: dataZoom, the brush, the axis pointers and the legend's selection.
import type { DataZoomComponentOption, LegendComponentOption, SeriesOption } from 'echarts';
import type { Interval } from '../../src-solver/numerics/interval.ts';
import type { Scale } from '../../src-solver/report/drawing/scale.ts';
import type { Drawing, LegendSpot, Plane } from '../../src-solver/report/drawing/view.ts';
import { movesY } from './zoom.ts';

type Option = Drawing['option'];

/** Values of x, y or t, by name. */
export type Place = Partial<Record<string, number>>;

export const AXES = ['x', 'y'] as const;
export type Axis = (typeof AXES)[number];

/** In lengths of an axis: how far past its ends one can zoom or pan before the plot has been drawn again. */
const REACH = 20;
/** The pointers have a canvas of their own, so that moving them does not paint the plot again. */
const POINTER_LEVEL = 1;
/** These show on either theme, and on either end of a colour map. */
const POINTER_GREY = '#8a919c';
const BOX_BLUE = '#3d9fdc';

/**
 * Each axis has an unseen ruler beside it, which measures in lengths of the axis, and ends where the domain does.
 * dataZoom moves the ruler, because on the axis itself it cannot pass the data, and takes a log axis for a linear one:
 * its middle half of 1e-12 to 1 is 0.25 to 0.75. The plot is then sampled and drawn afresh in the new range.
 */
export function rulerOf({ spec, share }: Scale): Interval {
  const [first, last] = spec.padded ? [-REACH, REACH] : spec.extent.map(share);
  return [first < 0 ? Math.max(first, -REACH) : 0, last > 1 ? Math.min(last, REACH) : 1];
}

/** The rulers follow the axes in the option. */
export function rulerIndex(planes: Plane[], index: number): number {
  return planes.length + index;
}

export function zoomsOf({ planes }: Drawing): { id: string; index: number; axis: Axis }[] {
  return planes.flatMap((plane, index) =>
    AXES.filter((axis) => plane[axis].spec.settable).map((axis) => ({ id: axis + index, index, axis })),
  );
}

/** Where an axis's pointer marks the time or the slice, if it does. */
export function guideOn(plane: Plane, axis: Axis, guides: Place): number | undefined {
  const value = guides[(axis === 'x' ? plane.across : plane.up) ?? ''] ?? NaN;
  const share = plane[axis].share(value);
  return share > 0 && share < 1 ? plane[axis].plotted(value) : undefined;
}

export function withPointers({ option, planes }: Drawing, guides: Place): Option {
  const axesOf = (axis: Axis): object[] =>
    option[`${axis}Axis`].map((own, index) => {
      const value = guideOn(planes[index], axis, guides);
      return { ...own, axisPointer: { show: true, value, status: value === undefined ? 'hide' : 'show' } };
    });
  const indices = planes.map((_, index) => index);
  return {
    ...option,
    xAxis: axesOf('x'),
    yAxis: axesOf('y'),
    axisPointer: {
      triggerOn: 'none',
      triggerTooltip: false,
      zlevel: POINTER_LEVEL,
      label: { show: false },
      // A pale line with a dark shadow shows on either theme, and on any colour map.
      lineStyle: {
        color: '#e8ebef',
        type: 'solid',
        shadowColor: '#3c434c',
        shadowOffsetX: 1,
        shadowOffsetY: 1,
      },
      link: [{ xAxisIndex: indices }, { xAxisIndex: indices.map((index) => rulerIndex(planes, index)) }],
    },
  };
}

export function withHandles(drawing: Drawing, guides: Place): Option {
  const { planes, legend } = drawing;
  const option = withPointers(drawing, guides);
  // An axis has only one pointer, so the ruler's follows the reading.
  const axisPointer = {
    show: true,
    lineStyle: { color: POINTER_GREY, type: [3, 3], shadowColor: 'transparent' },
  };
  const rulers = (axis: Axis): object[] =>
    planes.map((plane, gridIndex) => {
      const [min, max] = rulerOf(plane[axis]);
      return { type: 'value', gridIndex, min, max, show: false, axisPointer };
    });
  return {
    ...option,
    xAxis: [...option.xAxis, ...rulers('x')],
    yAxis: [...option.yAxis, ...rulers('y')],
    // A pan goes on only as long as its grid stays the same one.
    grid: option.grid.map((grid, index) => ({ ...grid, id: `grid ${index}` })),
    dataZoom: zoomsOf(drawing).map(({ index, axis }) => dataZoom(planes, index, axis)),
    brush: {
      xAxisIndex: planes.map((_, index) => index),
      seriesIndex: [],
      transformable: false,
      brushStyle: { color: `${BOX_BLUE}40`, borderColor: BOX_BLUE, borderWidth: 1.5 },
    },
    legend: legend.map(legendOver),
    series: selectable(option.series, legend),
  };
}

function dataZoom(planes: Plane[], index: number, axis: Axis): DataZoomComponentOption {
  const [min, max] = rulerOf(planes[index][axis]);
  const moves = axis === 'x' || movesY(planes[index]);
  return {
    type: 'inside',
    id: axis + index,
    [`${axis}AxisIndex`]: rulerIndex(planes, index),
    start: (100 * -min) / (max - min),
    end: (100 * (1 - min)) / (max - min),
    filterMode: 'none',
    // A delayed event would measure on a ruler that is gone.
    throttle: 0,
    zoomOnMouseWheel: moves || 'shift',
    moveOnMouseMove: moves,
    cursorGrab: 'crosshair',
  };
}

/** An unseen legend of one item, over an entry that we have drawn. */
function legendOver({ name, box, hidden }: LegendSpot): LegendComponentOption {
  return {
    data: [name],
    selected: { [name]: !hidden },
    left: box.x,
    top: box.y,
    padding: 0,
    icon: 'rect',
    itemWidth: box.width,
    itemHeight: box.height,
    itemStyle: { opacity: 0 },
    formatter: () => '',
    z: 8,
  };
}

/** A curve thickens while the pointer is on its entry. An entry needs a series, also if its curve is hidden or has no line. */
function selectable(series: SeriesOption[], legend: LegendSpot[]): SeriesOption[] {
  const lacking = legend.filter(({ name }) => !series.some((each) => each.name === name));
  return [
    ...series.map((each) =>
      each.type === 'line' && each.name
        ? { ...each, emphasis: { lineStyle: { width: 2 * each.lineStyle!.width! } } }
        : each,
    ),
    ...lacking.map(({ name }): SeriesOption => ({ type: 'line', name, data: [] })),
  ];
}
