import type { EChartsOption, GridComponentOption, SeriesOption } from 'echarts';
import type { Typeface } from '../text/typeface.ts';
import type { Scale } from './scale.ts';

/** Rows of RGBA pixels from the top, one word each, red in the lowest byte. */
export interface Raster {
  width: number;
  height: number;
  pixels: Uint32Array<ArrayBuffer>;
}

export interface Theme {
  background: string;
  text: string;
  axis: string;
  grid: string;
  pane: string;
  curves: string[];
  water: string;
  land: string;
  shore: string;
  /** Curves differ by dashes and markers, not by colour. */
  monochrome?: boolean;
}

/** How a figure is drawn, whatever its size. */
export interface Look {
  /** Print samples fields more finely, and leaves out remarks. */
  medium: 'screen' | 'print';
  /** A quick picture, while the figure is moving. */
  coarse?: boolean;
  /** One of a sequence of pictures, whose axes should stand still. */
  animated: boolean;
  theme: Theme;
}

/** What a figure is drawn on. Lengths are in the chart's own units, and all spacing follows `em`. */
export interface View extends Look, Size {
  em: number;
  /** The figure takes the height that suits it, and `height` is only the most that it may take. */
  elastic?: boolean;
  /** The page ends where the picture does. Otherwise the picture stands in the middle of the view. */
  cropped?: boolean;
  /** Pixels of an image for each unit. */
  pixelRatio: number;
  typeface: Typeface;
  /** The words of labels that are set as mathematics. */
  symbols?: string[];
  /** Turns pixels into what the renderer can draw: a canvas, or a data URL. */
  image(raster: Raster): string | HTMLCanvasElement;
}

export type Pixel = [x: number, y: number];

export interface Size {
  width: number;
  height: number;
}

export interface Rectangle extends Size {
  x: number;
  y: number;
}

/** A pair of axes. `across` and `up` name the coordinates along them, where those are x, y or t. */
export interface Plane {
  box: Rectangle;
  x: Scale;
  y: Scale;
  across?: string;
  up?: string;
}

export interface Reading {
  at: Pixel;
  rows: { name: string; value: number; colour?: string }[];
}

/** Where a legend names a curve. */
export interface LegendSpot {
  name: string;
  box: Rectangle;
  hidden?: boolean;
}

/** Its size is that of the page, which may be smaller than the view. */
export interface Drawing extends Size {
  /** It has a grid and a pair of axes for each plane, in their order. */
  option: EChartsOption & { grid: GridComponentOption[]; series: SeriesOption[] } & Record<
      'xAxis' | 'yAxis',
      object[]
    >;
  planes: Plane[];
  legend: LegendSpot[];
  /** The values under the pointer. */
  read(pointer: Pixel): Reading | undefined;
}

/** The curves' colours are Okabe and Ito's (2008, Color Universal Design), which colour-blind readers tell apart. */
export const LIGHT: Theme = {
  background: '#ffffff',
  text: '#16191d',
  axis: '#3c434c',
  grid: '#e6e8eb',
  pane: '#f7f8fa',
  curves: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#6b4c9a'],
  water: '#d3e8f5',
  land: '#d9c7a3',
  shore: '#7d6840',
};

export const DARK: Theme = {
  background: '#191d23',
  text: '#d5dbe3',
  axis: '#7b8694',
  grid: '#2a303a',
  pane: '#1e232a',
  curves: ['#56b4e9', '#f0883e', '#3cc79a', '#e19ac4', '#f0e442', '#9f9bf5', '#c9d1d9'],
  water: '#1c3c52',
  land: '#6d5f45',
  shore: '#bba67c',
};

export const BLACK_AND_WHITE: Theme = {
  ...LIGHT,
  text: '#000000',
  axis: '#000000',
  grid: '#e8e8e8',
  pane: '#fafafa',
  curves: ['#000000'],
  water: '#efefef',
  land: '#b4b4b4',
  shore: '#555555',
  monochrome: true,
};

export function hairline(view: View): number {
  return view.medium === 'screen' ? 1 : 0.065 * view.em;
}

export function toPixel({ box, x, y }: Plane, across: number, up: number): Pixel {
  return [box.x + x.share(across) * box.width, box.y + (1 - y.share(up)) * box.height];
}

/** The coordinates at a pixel, if it lies in the plane. */
export function fromPixel({ box, x, y }: Plane, pixel: Pixel): [across: number, up: number] | undefined {
  const across = (pixel[0] - box.x) / box.width;
  const up = 1 - (pixel[1] - box.y) / box.height;
  return across >= 0 && across <= 1 && up >= 0 && up <= 1 ? [x.value(across), y.value(up)] : undefined;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
