// Gives each subplot its box, so that the axes of a row and of a column stand in line.
import { sum } from 'd3-array';
import { below, beside, overhangs, TICK } from './axes.ts';
import { colourBarRoom, colourScale } from './colour-bar.ts';
import { type Header, subplotHeader, titleHeader } from './header.ts';
import { across, makeScale, type Scale, upwards } from './scale.ts';
import { type Arrangement, MARGIN, type Subplot } from './subplot.ts';
import { widest } from './text.ts';
import type { Rectangle, Plane, Size, View } from './view.ts';

/** A subplot in the grid, and which of its axes have numbers. */
interface Cell {
  subplot: Subplot;
  row: number;
  column: number;
  numbersX: boolean;
  numbersY: boolean;
  hasBar: boolean;
}

/** What a cell needs around a box of some size. */
interface Trimmings extends Pick<Plane, 'x' | 'y'> {
  bar?: Scale;
  header: Header;
  left: number;
  right: number;
  bottom: number;
}

export interface PlacedPlot extends Cell, Pick<Trimmings, 'bar' | 'header'> {
  plane: Plane;
  /** The ends of the room that its column takes, and of the room that its header may take. */
  left: number;
  headerSpan: [left: number, right: number];
}

export interface Layout extends Size {
  cells: PlacedPlot[];
  /** Around all the axes. */
  bounds: Rectangle;
  title: Header;
  titleBottom: number;
  /** The scale of the one colour bar, where all the subplots share it. */
  bar?: Scale;
}

/** Ticks depend on the size of the axes, and that on the room that the ticks take. This many rounds settle both. */
const ROUNDS = 3;
const LEAST_GAP = 0.55;

/** `legendsOutside` says for each subplot whether its legend stands above it. */
export function layOut(view: View, arrangement: Arrangement, legendsOutside: boolean[]): Layout {
  const { columns, subplots } = arrangement;
  const cells = cellsOf(arrangement);
  const guess = {
    width: (0.8 * view.width) / columns,
    height: (0.7 * view.height * columns) / subplots.length,
  };
  let layout = placeCells(view, arrangement, cells, legendsOutside, {
    sizes: cells.map(() => guess),
    width: view.width,
  });
  for (let round = 1; round < ROUNDS; round++) {
    const sizes = layout.cells.map(({ plane }) => plane.box);
    layout = placeCells(view, arrangement, cells, legendsOutside, { sizes, width: layout.width });
  }
  return layout;
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function cellsOf({ subplots, columns, shared }: Arrangement): Cell[] {
  const hasBar = ({ colours }: Subplot): boolean => colours !== undefined && !colours.unlabelled;
  const [first] = subplots;
  const sharesBar =
    shared &&
    subplots.length > 1 &&
    subplots.every((each) => hasBar(each) && isSame(each.colours, first.colours));
  return subplots.map((subplot, i) => {
    const column = i % columns;
    const repeats = (other: Subplot | undefined, axis: 'x' | 'y'): boolean =>
      shared && other !== undefined && !other.frameless && isSame(other[axis], subplot[axis]);
    const leftNeighbour = column > 0 ? subplots[i - 1] : undefined;
    return {
      subplot,
      row: Math.floor(i / columns),
      column,
      numbersX: !subplot.frameless && !repeats(subplots[i + columns], 'x'),
      numbersY:
        !subplot.frameless && (!repeats(leftNeighbour, 'y') || (hasBar(leftNeighbour!) && !sharesBar)),
      hasBar: hasBar(subplot) && !sharesBar,
    };
  });
}

function trimmingsOf(view: View, cell: Cell, size: Size, header: (margins: number) => Header): Trimmings {
  const { em } = view;
  const { subplot, numbersX, numbersY, hasBar } = cell;
  const x = makeScale(subplot.x, across(view, size.width / em));
  const scale = makeScale(subplot.y, upwards(size.height / em));
  const y = subplot.empty ? { ...scale, label: '', ticks: [], minorTicks: [] } : scale;
  const bar = hasBar ? colourScale(subplot.colours!, size.height / em) : undefined;
  const [before, after] = numbersX ? overhangs(view, x, size.width / em) : [0, 0];
  const endLabels = subplot.endLabels ? 0.5 + widest(view, subplot.endLabels) : 0;
  const left = Math.max(numbersY ? beside(view, y) : LEAST_GAP, before + MARGIN) * em;
  const right = Math.max(bar ? colourBarRoom(view, bar) : 0, Math.max(after, endLabels) + MARGIN) * em;
  const bottom = (numbersX ? below(view, x) : TICK + MARGIN) * em;
  return { x, y, bar, left, right, bottom, header: header(left + right) };
}

/** The height that suits curves over axes of this width. Wide axes are flatter. */
function usualHeight({ em }: View, width: number): number {
  return 0.35 * width + 7.5 * em;
}

function placeCells(
  view: View,
  { title: titleText, columns, subplots }: Arrangement,
  cells: Cell[],
  legendsOutside: boolean[],
  last: { sizes: Size[]; width: number },
): Layout {
  const { em } = view;
  const margin = MARGIN * em;
  const rows = Math.ceil(cells.length / columns);
  const trimmings = cells.map((cell, i) =>
    trimmingsOf(view, cell, last.sizes[i], (margins) => {
      const width = (columns === 1 ? last.width : last.sizes[i].width + margins) - 2 * margin;
      const height = ((view.elastic ? 1.3 * usualHeight(view, width) : view.height / rows) * 2) / 5;
      return subplotHeader(view, cell.subplot, legendsOutside[i], { width, height });
    }),
  );
  const largest = (line: 'row' | 'column', measure: (index: number) => number): number[] =>
    Array.from({ length: line === 'row' ? rows : columns }, (_, k) =>
      Math.max(0, ...cells.flatMap((cell, i) => (cell[line] === k ? measure(i) : []))),
    );
  const lefts = largest('column', (i) => trimmings[i].left);
  const rights = largest('column', (i) => trimmings[i].right);
  const tops = largest('row', (i) => trimmings[i].header.height);
  const bottoms = largest('row', (i) => trimmings[i].bottom);

  const { colours } = subplots[0];
  const sharesBar = colours && !colours.unlabelled && !cells[0].hasBar;
  const bar = sharesBar ? colourScale(colours, (Math.min(rows, 1.5) * last.sizes[0].height) / em) : undefined;
  if (bar) rights[columns - 1] = colourBarRoom(view, bar) * em;
  const title = titleHeader(view, titleText, last.width);
  const taken = { width: sum(lefts) + sum(rights), height: margin + title.height + sum(tops) + sum(bottoms) };
  const room = {
    width: Math.max(em, (view.width - taken.width) / columns),
    height: Math.max(em, (view.height - taken.height) / rows),
  };
  const sizes = sizesOf(view, cells, room, columns);
  const widths = largest('column', (i) => sizes[i].width);
  const heights = largest('row', (i) => sizes[i].height);

  const used = { width: taken.width + sum(widths), height: taken.height + sum(heights) };
  // A page that is all but filled keeps the width that was asked for.
  const width = view.cropped && used.width < view.width - em ? used.width : view.width;
  const height = view.cropped || view.elastic ? used.height : view.height;
  const titleBottom = (height - used.height) / 2 + margin + title.height;
  const startOf = (column: number): number =>
    (width - used.width) / 2 + sum([lefts, widths, rights].flatMap((each) => each.slice(0, column)));
  const topOf = (row: number): number =>
    titleBottom + sum([tops, heights, bottoms].flatMap((each) => each.slice(0, row))) + tops[row];

  const placed = cells.map((cell, i): PlacedPlot => {
    const { row, column, subplot } = cell;
    const { x, y, header } = trimmings[i];
    const left = startOf(column);
    const box = { x: left + lefts[column], y: topOf(row), ...sizes[i] };
    const [from, to] = columns === 1 ? [0, width] : [left, startOf(column + 1)];
    const plane = { box, x, y, across: subplot.across, up: subplot.up };
    return { ...cell, plane, bar: trimmings[i].bar, header, left, headerSpan: [from + margin, to - margin] };
  });
  const { x, y } = placed[0].plane.box;
  const bounds = {
    x,
    y,
    width: startOf(columns) - rights[columns - 1] - x,
    height: topOf(rows - 1) + heights[rows - 1] - y,
  };
  return { width, height, cells: placed, bounds, title, titleBottom, bar };
}

/** Subplots with a shape of their own take what they can of an equal share. The others get the width that is left. */
function sizesOf(view: View, cells: Cell[], room: Size, columns: number): Size[] {
  const allHaveShapes = cells.every(({ subplot }) => subplot.fit);
  const heightOf = ({ tallness = 1, frameless }: Subplot): number => {
    const usual = allHaveShapes && !frameless ? 1.35 * room.width : tallness * usualHeight(view, room.width);
    return view.elastic ? Math.min(room.height, usual) : room.height;
  };
  const fitted = cells.map(({ subplot }) =>
    subplot.fit?.(view, { ...room, height: heightOf(subplot) }, subplot),
  );
  const spares = Array.from({ length: columns }, (_, column) => {
    const own = fitted.filter((_, i) => cells[i].column === column);
    return own.includes(undefined) ? undefined : room.width - Math.max(...own.map((size) => size!.width));
  });
  const extra = sum(spares) / spares.filter((spare) => spare === undefined).length;
  return cells.map(({ subplot }, i) => fitted[i] ?? { width: room.width + extra, height: heightOf(subplot) });
}
