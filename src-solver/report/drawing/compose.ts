import { axisOption, gridOption, minorMarks, xNumbers, yNumbers } from './axes.ts';
import { colourBar } from './colour-bar.ts';
import { type Layout, layOut, type PlacedPlot } from './layout.ts';
import { type DrawnLegend, legendInside } from './legend.ts';
import { layer, type Shape } from './shapes.ts';
import type { Arrangement, Subplot } from './subplot.ts';
import type { Drawing, View } from './view.ts';

/** Lays the subplots out, paints them, and puts the axes, legends and colour bars around them. */
export function compose(view: View, arrangement: Arrangement): Drawing {
  const { layout, legends } = layOutWithLegends(view, arrangement);
  const { cells, width, height, bounds } = layout;
  const painted = cells.map(({ subplot, plane }) => subplot.paint(view, plane, subplot));
  const headers = cells.map(({ header, plane, headerSpan }) => header.draw(plane.box, ...headerSpan));
  const lettering = [
    ...headers,
    ...legends,
    layout.title.draw({ ...bounds, y: layout.titleBottom }, 0, width),
  ];
  const over = [
    ...cells.flatMap((cell) => surroundings(view, cell)),
    ...painted.flatMap((each) => each.over ?? []),
    ...(layout.bar ? colourBar(view, bounds, layout.bar, cells[0].subplot.colours!) : []),
    ...lettering.flatMap(({ shapes }) => shapes),
  ];

  const framed = cells.filter(({ subplot }) => !subplot.frameless);
  const series = cells.flatMap((cell, i) => {
    const index = framed.indexOf(cell);
    return (painted[i].series ?? []).map((line) => ({ ...line, xAxisIndex: index, yAxisIndex: index }));
  });
  const axes = (axis: 'x' | 'y'): object[] =>
    framed.map(({ plane, subplot }, i) => axisOption(view, plane[axis], i, subplot.ruled));
  const option: Drawing['option'] = {
    animation: false,
    progressive: 0,
    backgroundColor: view.theme.background,
    grid: framed.map(({ plane }) => gridOption(view, plane.box)),
    xAxis: axes('x'),
    yAxis: axes('y'),
    series: [
      ...layer(
        painted.flatMap((each) => each.under ?? []),
        1,
      ),
      ...series,
      ...layer(
        painted.flatMap((each) => each.between ?? []),
        4,
      ),
      ...layer(over, 7),
    ],
  };
  return {
    option,
    width,
    height,
    planes: framed.map(({ plane }) => plane),
    legend: lettering.flatMap(({ spots }) => spots),
    read: (pointer) => painted.map((each) => each.read?.(pointer)).find(Boolean),
  };
}

/** In a moving picture a legend that sought a free corner would jump about, so `auto` puts it outside. */
function wantsInside(view: View, { legend }: Subplot): boolean {
  if (!legend || legend.place === 'outside') return false;
  return legend.place !== 'auto' || !view.animated;
}

/** A legend that finds no spot inside goes outside, which moves the axes, so the others seek theirs again. */
function layOutWithLegends(view: View, arrangement: Arrangement): { layout: Layout; legends: DrawnLegend[] } {
  const subplots = arrangement.subplots.map((subplot) => withShownLegend(view, subplot));
  const outside = subplots.map((subplot) => !wantsInside(view, subplot));
  for (;;) {
    const layout = layOut(view, { ...arrangement, subplots }, outside);
    const legends = layout.cells.map(({ subplot: { legend, ink }, plane }, i) =>
      outside[i]
        ? undefined
        : legendInside(view, legend!.entries, legend!.place, plane.box, ink?.(view, plane) ?? []),
    );
    const homeless = legends.flatMap((legend, i) => (legend || outside[i] ? [] : i));
    if (homeless.length === 0) return { layout, legends: legends.flatMap((legend) => legend ?? []) };
    for (const i of homeless) outside[i] = true;
  }
}

/** On screen a hidden curve keeps its entry, by which a click brings it back. */
function withShownLegend(view: View, subplot: Subplot): Subplot {
  const { entries: all = [], place = 'none' } = subplot.legend ?? {};
  const entries = all.filter(({ hidden }) => !hidden || view.medium === 'screen');
  return { ...subplot, legend: place === 'none' || entries.length === 0 ? undefined : { entries, place } };
}

function surroundings(view: View, { subplot, plane, numbersX, numbersY, left, bar }: PlacedPlot): Shape[] {
  return [
    ...(subplot.frameless ? [] : minorMarks(view, plane)),
    ...(numbersX ? xNumbers(view, plane) : []),
    ...(numbersY ? yNumbers(view, plane, left) : []),
    ...(bar ? colourBar(view, plane.box, bar, subplot.colours!) : []),
  ];
}
