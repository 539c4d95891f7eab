import { extentOf } from '../data/extent.ts';
import { type AxisSpec, makeScale, type Scale, widestLabel } from '../drawing/scale.ts';
import { lines, type Path, polygons, type Shape } from '../drawing/shapes.ts';
import { text, textWidth } from '../drawing/text.ts';
import { type Rectangle, clamp, hairline, type Pixel, type View } from '../drawing/view.ts';
import { BOX_CORNERS, type Camera, project, type Vector } from './surface-camera.ts';

export interface SurfaceAxes {
  scales: Scale[];
  /** The floor and the two far walls, and the three near edges with their numbers. */
  behind: Shape[];
  inFront: Shape[];
  /** What all of it covers. */
  bounds: Rectangle;
}

/** An edge of the box that carries an axis, as it lies on the page. */
interface Edge {
  scale: Scale;
  length: number;
  along: Pixel;
  outwards: Pixel;
  /** The point at a share of its length, and so many ems out from the box. */
  at(share: number, ems: number): Pixel;
}

export function boundsOf(points: Pixel[]): Rectangle {
  const [[x, right], [y, bottom]] = [0, 1].map((axis) => extentOf(points.map((point) => point[axis])));
  return { x, y, width: right - x, height: bottom - y };
}

export function surfaceAxes(view: View, camera: Camera, specs: AxisSpec[]): SurfaceAxes {
  // The far side of the floor is the one that is drawn higher, or, seen level, lies farther away.
  const far = [0, 1].map((k) => (camera.away[k] - camera.down[k] > 1e-9 ? 1 : 0));
  const leftmost = [0, 1].map((k) =>
    Math.abs(camera.right[k]) < 1e-6 ? 1 - far[k] : camera.right[k] < 0 ? 1 : 0,
  );
  const places: ((share: number) => Vector)[] = [
    (share) => [share, 1 - far[1], 0],
    (share) => [1 - far[0], share, 0],
    (share) => [leftmost[0], leftmost[1], share],
  ];
  const edges = places.map((place, k) => edgeOf(view, camera, place, specs[k], k === 2));
  const scales = edges.map((edge) => edge.scale);

  // An edge that points at the viewer has no room for an axis.
  const seen = edges.filter((edge) => edge.length >= 2.5 * view.em);
  const strokes = seen.flatMap(({ scale, at }) => [
    [...at(0, 0), ...at(1, 0)],
    ...scale.ticks.map(({ share }) => [...at(share, 0), ...at(share, 0.35)]),
  ]);
  const taken: Rectangle[] = [];
  const numbers = seen.flatMap((edge) => placeNumbers(view, edge, taken));
  const labels = seen.map((edge) => placeLabel(view, edge, taken));
  const covered = taken.flatMap(({ x, y, width, height }): Pixel[] => [
    [x, y],
    [x + width, y + height],
  ]);
  return {
    scales,
    behind: walls(view, camera, far, scales),
    inFront: [lines(strokes, { stroke: view.theme.axis, lineWidth: hairline(view) }), ...numbers, ...labels],
    bounds: boundsOf([...covered, ...BOX_CORNERS.map((corner) => project(camera, corner))]),
  };
}

function edgeOf(
  view: View,
  camera: Camera,
  place: (share: number) => Vector,
  spec: AxisSpec,
  isUpright: boolean,
): Edge {
  const { em } = view;
  const [from, to] = [0, 1].map((end) => project(camera, place(end)));
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.hypot(dx, dy);
  const middle = project(camera, [0.5, 0.5, 0]);
  const side = isUpright || -dy * (from[0] - middle[0]) + dx * (from[1] - middle[1] + 1e-3) < 0 ? -1 : 1;
  const outwards: Pixel = [(-side * dy) / length, (side * dx) / length];
  const scale = makeScale(
    spec,
    (spacing, ticks) =>
      spacing * length > 2 * em &&
      (spacing * Math.abs(dx) > (widestLabel(view, ticks) + 0.9) * em || spacing * Math.abs(dy) > 1.25 * em),
  );
  return {
    scale,
    length,
    along: [dx / length, dy / length],
    outwards,
    at: (share, ems) => [
      from[0] + share * dx + outwards[0] * ems * em,
      from[1] + share * dy + outwards[1] * ems * em,
    ],
  };
}

function around([x, y]: Pixel, width: number, height: number): Rectangle {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

function isFree(box: Rectangle, taken: Rectangle[]): boolean {
  return !taken.some(
    ({ x, y, width, height }) =>
      box.x < x + width && x < box.x + box.width && box.y < y + height && y < box.y + box.height,
  );
}

/** Where two axes meet, the number that would fall on another is left out. */
function placeNumbers(view: View, { scale, outwards, at }: Edge, taken: Rectangle[]): Shape[] {
  const { em } = view;
  return scale.ticks.flatMap(({ share, label }) => {
    const width = textWidth(view, label) * em;
    const [x, y] = at(share, 0.55);
    const centre: Pixel = [x + (clamp(1.3 * outwards[0], -1, 1) * width) / 2, y + outwards[1] * 0.5 * em];
    const box = around(centre, width + 0.7 * em, 1.05 * em);
    if (!isFree(box, taken)) return [];
    taken.push(box);
    return text(view, label, centre);
  });
}

/** A single letter stands upright, and a longer label runs along its edge. It moves out until it is clear. */
function placeLabel(view: View, { scale, length, along, outwards, at }: Edge, taken: Rectangle[]): Shape {
  const { em } = view;
  const width = Math.min(textWidth(view, scale.label), length / em + 2);
  const angle = width < 1.1 ? 0 : Math.abs(along[0]) < 1e-6 ? Math.PI / 2 : Math.atan(-along[1] / along[0]);
  // A slanted label is covered by a row of small squares.
  const count = Math.ceil(width);
  const squares = ([x, y]: Pixel): Rectangle[] =>
    Array.from({ length: count }, (_, k) => {
      const offset = ((k + 0.5) / count - 0.5) * width * em;
      return around([x + offset * Math.cos(angle), y - offset * Math.sin(angle)], 1.2 * em, 1.2 * em);
    });
  let ems = 1.55 + Math.abs(outwards[0]) * widestLabel(view, scale.ticks) + Math.abs(outwards[1]) * 0.8;
  while (!squares(at(0.5, ems)).every((square) => isFree(square, taken))) ems += 0.2;
  taken.push(...squares(at(0.5, ems)));
  return text(view, scale.label, at(0.5, ems), { angle, room: length + 2 * em });
}

function walls(view: View, camera: Camera, [farX, farY]: number[], [x, y, z]: Scale[]): Shape[] {
  const path = (...points: Vector[]): Path => points.flatMap((point) => project(camera, point));
  const panes = [
    path([0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]),
    path([farX, 0, 0], [farX, 1, 0], [farX, 1, 1], [farX, 0, 1]),
    path([0, farY, 0], [1, farY, 0], [1, farY, 1], [0, farY, 1]),
  ];
  const rules = [
    ...x.ticks.map(({ share }) => path([share, 1 - farY, 0], [share, farY, 0], [share, farY, 1])),
    ...y.ticks.map(({ share }) => path([1 - farX, share, 0], [farX, share, 0], [farX, share, 1])),
    ...z.ticks.map(({ share }) =>
      path([1 - farX, farY, share], [farX, farY, share], [farX, 1 - farY, share]),
    ),
  ];
  const { pane, axis } = view.theme;
  const faint = { stroke: axis, lineWidth: 0.8 * hairline(view), strokeOpacity: 0.22 };
  return [
    ...panes.map((each) => polygons([each], { fill: pane })),
    lines(rules, faint),
    polygons(panes, faint),
  ];
}
