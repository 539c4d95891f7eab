import type { CustomSeriesOption, CustomSeriesRenderItemReturn } from 'echarts';
import type { Rectangle, Raster, View } from './view.ts';

/** x and y of one point after another. */
export type Path = ArrayLike<number>;

/** Many lines as one element, which is far cheaper than one each. echarts.ts teaches ECharts to draw it. */
export interface PathsShape {
  paths: Path[];
  closed: boolean;
}

export interface Paint {
  stroke?: string;
  fill?: string | object;
  lineWidth?: number;
  lineDash?: number[];
  strokeOpacity?: number;
  fillOpacity?: number;
  lineCap?: 'round';
}

/** An element of a custom series. */
export interface Shape {
  type: 'paths' | 'path' | 'text' | 'image' | 'group';
  [property: string]: unknown;
}

export function lines(paths: Path[], paint: Paint, closed = false): Shape {
  const shape: PathsShape = { paths, closed };
  return { type: 'paths', shape, style: { fill: null, lineJoin: 'round', ...paint } };
}

export function polygons(paths: Path[], paint: Paint): Shape {
  return lines(paths, paint, true);
}

export function corners({ x, y, width, height }: Rectangle): Path {
  return [x, y, x + width, y, x + width, y + height, x, y + height];
}

export function picture(view: View, raster: Raster, box: Rectangle): Shape {
  return { type: 'image', style: { image: view.image(raster), ...box } };
}

export function clipped(children: Shape[], outline: Path[]): Shape {
  return { type: 'group', children, clipPath: polygons(outline, {}) };
}

/**
 * A series that draws shapes in the chart's own units, if there are any.
 * Axes stand at z = 2, filled curves at 3, others at 5, frames at 6.
 */
export function layer(shapes: Shape[], z: number): CustomSeriesOption[] {
  if (shapes.length === 0) return [];
  const group = { type: 'group', children: shapes, $mergeChildren: false } as CustomSeriesRenderItemReturn;
  return [
    {
      type: 'custom',
      coordinateSystem: 'none',
      data: [0],
      silent: true,
      clip: false,
      z,
      renderItem: () => group,
    },
  ];
}
