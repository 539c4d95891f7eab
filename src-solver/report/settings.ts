import { z } from 'zod';

export const PLOT_KINDS = ['profile', 'contour', 'surface', 'invariants'] as const;
export type PlotKind = (typeof PLOT_KINDS)[number];

export const COLOUR_MAPS = [
  'auto',
  'viridis',
  'cividis',
  'magma',
  'inferno',
  'plasma',
  'blue-red',
  'blues',
  'greys',
] as const;
export type ColourMapName = (typeof COLOUR_MAPS)[number];

export const MOST_TIMES = 24;

/** Either end may be null, and is then taken from the data. */
const range = z
  .tuple([z.number().nullable(), z.number().nullable()])
  .refine(
    ([from, to]) => from === null || to === null || from < to,
    'the first number must be below the second',
  )
  .optional();
const text = z.string().max(500).optional();

const axes = { title: text, xLabel: text, yLabel: text, xRange: range, yRange: range };
const shown = { field: z.string().optional(), quantity: z.enum(['solution', 'error']).default('solution') };
/** In a contour or a surface, z is the plotted quantity. */
const coloured = { ...axes, ...shown, zLabel: text, zRange: range };

export const figureSettingsSchema = z.strictObject({
  /** Millimetres. Without a height, each figure takes the one that suits it. */
  width: z.number().min(40).max(400).default(85),
  height: z.number().min(30).max(400).optional(),
  /** Points. */
  fontSize: z.number().min(4).max(24).default(8),
  dpi: z.number().min(50).max(1200).default(300),
  style: z.enum(['colour', 'black-and-white']).default('colour'),
  colourMap: z.enum(COLOUR_MAPS).default('auto'),
  /** About how many bands of colour a contour has; 0 shades smoothly. */
  levels: z.int().min(0).max(64).default(12),
  /** Whether ranges suit the time shown or the whole run. `auto` is the whole run in playback. */
  fit: z.enum(['auto', 'time', 'run']).default('auto'),
  profile: z
    .strictObject({
      ...axes,
      ...shown,
      times: z.array(z.number()).max(MOST_TIMES).default([]),
      exact: z.boolean().default(true),
      nodes: z.boolean().default(false),
      /** In 2D: the slice's direction, and its place on the other axis (the middle by default). */
      along: z.enum(['x', 'y']).default('x'),
      at: z.number().optional(),
    })
    .prefault({}),
  contour: z
    .strictObject({
      ...coloured,
      lines: z.boolean().default(true),
      /** The mesh, or in the x–t plane the nodes' paths. By default only moving nodes are drawn. */
      mesh: z.boolean().optional(),
      arrows: z.boolean().default(true),
    })
    .prefault({}),
  surface: z
    .strictObject({
      ...coloured,
      /** Degrees. At azimuth 0 the x axis runs from left to right. */
      azimuth: z.number().min(-360).max(360).default(30),
      elevation: z.number().min(0).max(90).default(30),
    })
    .prefault({}),
  invariants: z.strictObject({ ...axes, show: z.enum(['drift', 'value']).default('drift') }).prefault({}),
  chart: z.strictObject(axes).prefault({}),
});

export type FigureSettings = z.output<typeof figureSettingsSchema>;
export type AxesSettings = FigureSettings['chart'];
export type RangeSetting = AxesSettings['xRange'];

export function defaultFigureSettings(): FigureSettings {
  return figureSettingsSchema.parse({});
}
