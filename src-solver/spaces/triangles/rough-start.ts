// Whether the initial data jump, or disagree with the conditions. The first steps must then get past a singularity.
import { branchesOf } from '../../formula/breaks.ts';
import { add, multiply, name, num, substitute } from '../../formula/build.ts';
import { spread } from '../../numerics/lists.ts';
import { typedName } from '../../problem/complex-names.ts';
import { brief } from '../../problem/spelling.ts';
import type { Mesh } from '../../region/mesh/mesh.ts';
import type { Segment } from '../../region/mesh/segment.ts';
import { showPoint } from '../../region/plane.ts';
import { onInitialData } from '../../system/frozen.ts';
import { dataScales } from '../../system/scales.ts';
import type { Constraints } from './constraints.ts';
import type { RegionProblem } from './problem.ts';
import { diffusionsOf } from './singularities.ts';

const EDGES_PER_CONDITION = 12;
/** The normal of a curved edge is taken from its chord, so a smaller miss of the flux may be that normal's. */
const FLUX_MISS = 0.01;

/** `note` tells of the largest miss of a given value, if that is above the tolerance. */
export function roughStart(
  mesh: Mesh,
  problem: RegionProblem,
  { conditions }: Constraints,
  tolerance: number,
): { isRough: boolean; note?: string } {
  const { system, rows, size } = problem;
  const { model, fields, initial, algebraic, offsets } = system;
  const t = model.t?.[0] ?? 0;
  const scales = dataScales(system).map((scale, f) => scale + 1e-3 * Math.abs(offsets[f]));
  let isRough = initial.some((expr) => branchesOf(expr).length > 0);
  let worst = Math.max(tolerance, 1e-11);
  let note: string | undefined;
  for (const condition of new Set(conditions.values())) {
    const halves = [...conditions.keys()].filter((half) => conditions.get(half) === condition);
    for (const half of spread(halves, EDGES_PER_CONDITION)) {
      const { from, to, length } = mesh.segments[half] as Segment;
      const point = mesh.at(half, 0.5);
      const place = { x: point[0], y: point[1], t };
      for (const { key, field, value } of condition.values.filter(
        (given) => !algebraic.includes(given.field),
      )) {
        const [start, given] = onInitialData(system, [name(fields[field]), value])(place);
        const miss = Math.abs(start - given) / scales[field];
        isRough ||= miss > Math.max(tolerance / 100, 1e-13);
        if (!(miss > worst) || field >= model.fields.length) continue;
        worst = miss;
        note = `The initial and boundary data disagree: at ${showPoint(point, size)}, the initial ${typedName(model, fields[field])} misses ${key} by ${brief(Math.abs(start - given), 2)}. The boundary condition holds from the first instant on.`;
      }
      const normal = { n_x: num((to[1] - from[1]) / length), n_y: num((from[0] - to[0]) / length) };
      diffusionsOf(problem).forEach((diffusion, row) => {
        if (isRough || !diffusion || condition.values.some((given) => given.row === row)) return;
        const [alongX, alongY] = rows[row].flux;
        const own = add(multiply(normal.n_x, alongX), multiply(normal.n_y, alongY));
        const [start, given] = onInitialData(system, [own, substitute(condition.fluxes[row], normal)])(place);
        isRough =
          Math.abs(start - given) > (FLUX_MISS * diffusion.at(point)[0] * scales[diffusion.field]) / size;
      });
    }
  }
  return { isRough, note };
}
