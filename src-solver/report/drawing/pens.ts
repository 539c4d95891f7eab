import { colourMaps } from './colours.ts';
import { lines, type Path, polygons, type Shape } from './shapes.ts';
import { DARK, type Pixel, type View } from './view.ts';

/** How a curve is drawn. Lengths are in ems. */
export interface Pen {
  colour: string;
  /** 0 draws the markers alone. */
  width: number;
  dash?: number[];
  marker?: number;
  /** Colours the area under the curve. */
  fill?: string;
  /** Lies under the other curves. */
  under?: boolean;
}

const DASHES = [undefined, [0.6, 0.25], [0.75, 0.22, 0.14, 0.22], [0.3, 0.2], [1.1, 0.3]];

/** The pen of one of `count` kinds of curve. Variants of a kind share its colour, and differ by their dashes. */
export function penFor({ theme }: View, kind: number, count: number, variant = 0): Pen {
  if (theme.monochrome) {
    const index = kind + count * variant;
    return {
      colour: theme.text,
      width: 0.11,
      dash: DASHES[index % DASHES.length],
      marker: index ? index - 1 : undefined,
    };
  }
  const ramp = (theme === DARK ? 0.3 : 0) + ((theme === DARK ? 0.7 : 0.88) * kind) / (count - 1);
  const colour = count <= theme.curves.length ? theme.curves[kind] : colourMaps.viridis(ramp);
  return { colour, width: 0.15, dash: DASHES[variant % DASHES.length] };
}

export function guidePen({ theme }: View): Pen {
  return { colour: theme.text, width: 0.09, dash: [0.24, 0.34] };
}

/** Dashes over the computed curve; or, where that has dashes of its own, a pale band under it. */
export function exactPen(view: View): Pen {
  return view.theme.monochrome ? { colour: '#c4c4c4', width: 0.42, under: true } : guidePen(view);
}

export function stroke({ em }: View, pen: Pen, paths: Path[]): Shape {
  return lines(paths, {
    stroke: pen.colour,
    lineWidth: pen.width * em,
    lineDash: pen.dash?.map((length) => length * em),
  });
}

/** Regular polygons: their corners, the first one's angle in turns, and their radius in ems. */
const MARKERS = [
  [20, 0, 0.24],
  [4, 1 / 8, 0.3],
  [3, -1 / 4, 0.32],
  [4, 0, 0.31],
  [3, 1 / 4, 0.32],
  [5, -1 / 4, 0.28],
];

export function markers(view: View, pen: Pen, places: Pixel[]): Shape {
  const index = pen.marker ?? 0;
  const [count, turn, radius] = MARKERS[index % MARKERS.length];
  const size = radius * view.em * (places.length > 60 ? 0.65 : 1);
  const outlines = places.map(([x, y]) =>
    Array.from({ length: count }, (_, i) => 2 * Math.PI * (turn + i / count)).flatMap((angle) => [
      x + size * Math.cos(angle),
      y + size * Math.sin(angle),
    ]),
  );
  const fill = Math.floor(index / MARKERS.length) % 2 ? pen.colour : view.theme.background;
  return polygons(outlines, { stroke: pen.colour, fill, lineWidth: 0.1 * view.em });
}
