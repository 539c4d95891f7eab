import { extentOf } from '../data/extent.ts';
import { type AxisSpec, makeScale, type Scale, widestLabel } from '../drawing/scale.ts';
import { lines, type Path, polygons, type Shape } from '../drawing/shapes.ts';
import { text, textWidth } from '../drawing/text.ts';
import { type Box, hairline, type Pixel, type View } from '../drawing/view.ts';
import { BOX_CORNERS, type Camera, project, type Vector } from './surface-camera.ts';

export interface SurfaceAxes {
  scales: Scale[];
  /** The floor and the two far walls, and the three near edges with their numbers. */
  behind: Shape[];
  inFront: Shape[];
  /** What all of it covers. */
  bounds: Box;
}

export function boundsOf(points: Pixel[]): Box {
  const [[x, right], [y, bottom]] = [0, 1].map((axis) => extentOf(points.map((point) => point[axis])));
  return { x, y, width: right - x, height: bottom - y };
}

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function surfaceAxes(view: View, camera: Camera, specs: AxisSpec[], symbols: string[]): SurfaceAxes {
  const { em, theme } = view;
  // The far side of the floor is the one that is drawn higher, or, seen level, lies farther away.
  const far = [0, 1].map((k) => (camera.away[k] - camera.down[k] > 1e-9 ? 1 : 0));
  const leftmost = [0, 1].map((k) =>
    Math.abs(camera.right[k]) < 1e-6 ? 1 - far[k] : camera.right[k] < 0 ? 1 : 0,
  );
  const edges: ((share: number) => Vector)[] = [
    (share) => [share, 1 - far[1], 0],
    (share) => [1 - far[0], share, 0],
    (share) => [leftmost[0], leftmost[1], share],
  ];
  const middle = project(camera, [0.5, 0.5, 0]);
  const covered = BOX_CORNERS.map((corner) => project(camera, corner));
  const taken: Box[] = [];
  const strokes: Path[] = [];
  const labels: Shape[] = [];

  const scales = edges.map((edge, k) => {
    const [from, to] = [0, 1].map((end) => project(camera, edge(end)));
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const length = Math.hypot(dx, dy);
    const scale = makeScale(
      specs[k],
      (spacing, width) =>
        spacing * length > 2.2 * em &&
        (spacing * Math.abs(dx) > (width + 0.9) * em || spacing * Math.abs(dy) > 1.35 * em),
    );
    if (length < 2.5 * em) return scale;

    const outwards = k === 2 ? -1 : -dy * (from[0] - middle[0]) + dx * (from[1] - middle[1] + 1e-3);
    const normal = [-dy, dx].map((part) => ((outwards < 0 ? -1 : 1) * part) / length);
    const beyond = (share: number, ems: number): Pixel => [
      from[0] + share * dx + normal[0] * ems * em,
      from[1] + share * dy + normal[1] * ems * em,
    ];
    const reach = (width: number): number => Math.abs(normal[0]) * width + Math.abs(normal[1]) * 0.8;
    strokes.push([...from, ...to]);
    for (const { share, label } of scale.ticks) {
      strokes.push([...beyond(share, 0), ...beyond(share, 0.35)]);
      const width = textWidth(label) * em;
      const [tipX, tipY] = beyond(share, 0.55);
      const centre: Pixel = [
        tipX + (Math.max(-1, Math.min(1, 1.3 * normal[0])) * width) / 2,
        tipY + normal[1] * 0.5 * em,
      ];
      const box = {
        x: centre[0] - width / 2 - 0.15 * em,
        y: centre[1] - 0.5 * em,
        width: width + 0.3 * em,
        height: em,
      };
      if (taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      labels.push(text(view, label, centre));
    }

    // A single letter stands upright; a longer label runs along its edge.
    const width = Math.min(textWidth(scale.label), length / em + 2);
    const isLetter = width < 1.1;
    const centre = beyond(0.5, 0.55 + reach(widestLabel(scale.ticks)) + 1);
    const angle = isLetter ? 0 : k === 2 || Math.abs(dx) < 1e-6 ? Math.PI / 2 : Math.atan(-dy / dx);
    labels.push(text(view, scale.label, centre, { angle, symbols, room: length + 2 * em }));
    const half = [Math.cos(angle), Math.sin(angle)].map(
      (part, axis, both) => ((Math.abs(part) * width) / 2 + Math.abs(both[1 - axis]) * 0.6) * em,
    );
    covered.push([centre[0] - half[0], centre[1] - half[1]], [centre[0] + half[0], centre[1] + half[1]]);
    return scale;
  });

  for (const { x, y, width, height } of taken) covered.push([x, y], [x + width, y + height]);
  return {
    scales,
    behind: walls(view, camera, far, scales),
    inFront: [lines(strokes, { stroke: theme.axis, lineWidth: hairline(view) }), ...labels],
    bounds: boundsOf(covered),
  };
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
  const faint = { stroke: axis, lineWidth: 0.8 * hairline(view), opacity: 0.22 };
  return [
    ...panes.map((each) => polygons([each], { fill: pane })),
    lines(rules, faint),
    polygons(panes, faint),
  ];
}
