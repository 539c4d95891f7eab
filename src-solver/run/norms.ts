import type { Grid } from '../grid/grid.ts';
import { integrate } from '../grid/quadrature.ts';
import { triangleL2 } from '../grid/triangles.ts';
import type { Norms } from './result.ts';

/** The norms of computed − exact over the nodes, leaving out those outside a region. */
export function errorNorms(grid: Grid, computed: Float64Array, exact: Float64Array): Norms {
  const inside = grid.kind === 'tensor' ? grid.inside : undefined;
  const errors = new Float64Array(computed.length);
  let [count, max, sum, squares] = [0, 0, 0, 0];
  for (let k = 0; k < errors.length; k++) {
    if (inside && !inside[k]) continue;
    const error = (errors[k] = computed[k] - exact[k]);
    count++;
    max = Math.max(max, Math.abs(error));
    sum += Math.abs(error);
    squares += error * error;
  }
  const l2 =
    grid.kind === 'triangles'
      ? triangleL2(grid, errors)
      : Math.sqrt(
          integrate(
            grid,
            errors.map((error) => error * error),
          ),
        );
  return { max, l2, rms: Math.sqrt(squares / count), mean: sum / count };
}
