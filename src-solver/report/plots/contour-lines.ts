import type { Sheet } from '../data/sheet.ts';
import { type Bands, levelsOf } from '../drawing/colour-bar.ts';
import { isolines, isolinesByLevel } from '../drawing/isolines.ts';
import { typesetWithin } from '../drawing/numbers.ts';
import { lines, type Shape } from '../drawing/shapes.ts';
import { text, textWidth } from '../drawing/text.ts';
import {
  clamp,
  hairline,
  toPixel,
  type Pixel,
  type Plane,
  type Rectangle,
  type View,
} from '../drawing/view.ts';

const LABEL_SIZE = 0.8;
/** A line is labelled once it is this many times as long as its label. */
const LEAST_LENGTH = 3;
const MOST_LABELS_OF_A_LEVEL = 3;
const PLACES_TRIED = 40;
/** A label that is steeper than this reads upwards, so that those of parallel lines face one way. */
const UPRIGHT = 1.4;
/** In ems: the room for a gauge's mark beside its name. */
const MARK_ROOM = 0.4;

/** The colour that stands out at a place, or nothing where the place is outside the picture. */
export type InkAt = (place: Pixel) => string | undefined;

/** What the labels stand on, and the patches of the picture that they must keep clear of. */
interface Ground {
  inkAt: InkAt;
  taken: Rectangle[];
}

function pixelsOf(plane: Plane, { xs, ys }: Sheet): [columns: Float64Array, rows: Float64Array] {
  return [xs.map((x) => toPixel(plane, x, 0)[0]), ys.map((y) => toPixel(plane, 0, y)[1])];
}

export function shoreline(view: View, plane: Plane, sheet: Sheet): Shape[] {
  if (!sheet.wetness) return [];
  const paths = isolines(...pixelsOf(plane, sheet), sheet.wetness, [0]);
  return [lines(paths, { stroke: view.theme.shore, lineWidth: hairline(view) })];
}

/** The lines between the bands. With a `ground`, their values stand in gaps of the lines. */
export function contourLines(view: View, plane: Plane, sheet: Sheet, bands: Bands, ground?: Ground): Shape[] {
  const { values, wetness } = sheet;
  const wet = wetness ? values.map((value, k) => (wetness[k] > 0 ? value : NaN)) : values;
  const levels = levelsOf(bands);
  const byLevel = isolinesByLevel(...pixelsOf(plane, sheet), wet, levels, view.animated ? 20_000 : 50_000);
  const labels: Label[] = [];
  if (ground)
    byLevel.forEach((paths, k) => {
      const value = typesetWithin(levels[k] + bands.nudge, bands.range[1] - bands.range[0]);
      labelLevel(view, paths, value, labels, ground);
    });
  const strokeOpacity = view.theme.monochrome ? 1 : ground ? 0.55 : 0.35;
  const paths = byLevel.flat().flatMap((path) => clearOf(labels, path));
  return [
    lines(paths, { stroke: '#000000', lineWidth: 0.6 * hairline(view), strokeOpacity }),
    ...labels.map(({ value, at, angle }) =>
      text(view, value, at, { angle, size: LABEL_SIZE, colour: ground?.inkAt(at) }),
    ),
  ];
}

interface Label {
  value: string;
  at: Pixel;
  angle: number;
  /** Half its width and half its height, with their margins. */
  reach: number;
  rise: number;
}

/** Adds labels on the longest lines of a level, each where its line is straightest and no other label is near. */
function labelLevel(
  view: View,
  paths: number[][],
  value: string,
  labels: Label[],
  { inkAt, taken }: Ground,
): void {
  const reach = ((textWidth(view, value) * LABEL_SIZE) / 2 + 0.15) * view.em;
  const rise = 0.45 * LABEL_SIZE * view.em;
  const measured = paths.map((path) => ({ path, lengths: lengthsAlong(path) }));
  const long = measured.filter(({ lengths }) => lengths.at(-1)! > 2 * reach * LEAST_LENGTH);
  const longest = long.sort((a, b) => b.lengths.at(-1)! - a.lengths.at(-1)!).slice(0, MOST_LABELS_OF_A_LEVEL);
  for (const { path, lengths } of longest) {
    const pointAt = (length: number): Pixel => {
      const i = Math.max(
        1,
        lengths.findIndex((each) => each >= length),
      );
      const share = (length - lengths[i - 1]) / (lengths[i] - lengths[i - 1]) || 0;
      return [0, 1].map(
        (k) => path[2 * i - 2 + k] + share * (path[2 * i + k] - path[2 * i - 2 + k]),
      ) as Pixel;
    };
    const candidates = Array.from({ length: PLACES_TRIED }, (_, k) => {
      const middle = reach + ((lengths.at(-1)! - 2 * reach) * (k + 0.5)) / PLACES_TRIED;
      const [from, at, to] = [middle - reach, middle, middle + reach].map(pointAt);
      const slope = Math.atan((from[1] - to[1]) / (to[0] - from[0]));
      const angle = slope < -UPRIGHT ? slope + Math.PI : slope;
      const straightness = Math.hypot(to[0] - from[0], to[1] - from[1]) / (2 * reach);
      const isSeen = [-1, 1].every((dx) =>
        [-1, 1].every((dy) => inkAt([at[0] + dx * reach, at[1] + dy * reach])),
      );
      const isClear = labels.every(
        (other) => Math.hypot(other.at[0] - at[0], other.at[1] - at[1]) > 1.15 * (reach + other.reach),
      );
      const isFree = taken.every((patch) => distanceTo(patch, at) > reach + MARK_ROOM * view.em);
      // Of equally straight places, the one that is read without turning the head.
      return {
        at,
        angle,
        merit: isSeen && isClear && isFree && straightness > 0.9 ? straightness - 0.02 * Math.abs(slope) : 0,
      };
    });
    const [best] = candidates.sort((a, b) => b.merit - a.merit);
    if (best.merit > 0) labels.push({ value, at: best.at, angle: best.angle, reach, rise });
  }
}

function distanceTo({ x, y, width, height }: Rectangle, [across, down]: Pixel): number {
  return Math.hypot(across - clamp(across, x, x + width), down - clamp(down, y, y + height));
}

function lengthsAlong(path: number[]): number[] {
  const lengths = [0];
  for (let i = 2; i < path.length; i += 2)
    lengths.push(lengths.at(-1)! + Math.hypot(path[i] - path[i - 2], path[i + 1] - path[i - 1]));
  return lengths;
}

/** The pieces of a line that run under no label. */
function clearOf(labels: Label[], path: number[]): number[][] {
  if (labels.length === 0) return [path];
  const pieces: number[][] = [[]];
  for (let i = 0; i < path.length; i += 2) {
    const isUnder = labels.some(({ at, angle, reach, rise }) => {
      const [dx, dy] = [path[i] - at[0], at[1] - path[i + 1]];
      const along = dx * Math.cos(angle) + dy * Math.sin(angle);
      return Math.abs(along) < reach && Math.abs(dy * Math.cos(angle) - dx * Math.sin(angle)) < rise;
    });
    if (isUnder) pieces.push([]);
    else pieces.at(-1)!.push(path[i], path[i + 1]);
  }
  return pieces.filter((piece) => piece.length > 2);
}
