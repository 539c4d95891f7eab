// Finite integration with Chebyshev polynomials for D_t^α u − u_xxt + u_x + u u_x = f (Duangpan 2019, chapter 4).
// The Caputo derivative is the L1 formula w₀δ + s, with δ the change of u in this step and s the memory of the earlier
// ones. The equation is integrated twice in x by the matrix A. With θ = 1 (euler) and u u_x ≈ u_old u_x:
//
//     δ − τ A² (w₀δ + s − f) − τ [A + A diag(u) − A² diag(u_x)] (u + δ) + d₁ (x − a) + d₂ = 0.
//
// crank-nicolson (θ = ½) averages the L1 formula over the step, takes f at its middle, and u u_x ≈ (u_old u)_x/2.
import { chebyshevZerosAxis } from '../../../../grid/axes.ts';
import type { TensorGrid } from '../../../../grid/grid.ts';
import { tensorGrid } from '../../../../grid/nodes.ts';
import { coefficientsMatrix, interpolationMatrix } from '../../../../numerics/chebyshev.ts';
import { multiply, FixedMatrix } from '../../../../numerics/dense.ts';
import type { Interval } from '../../../../numerics/interval.ts';
import { constant } from '../../../../problem/coefficients.ts';
import { requireDirichlet } from '../../../../problem/conditions.ts';
import type { Model } from '../../../../problem/model.ts';
import type { State, Stepper } from '../../../../run/run.ts';
import { initialValues } from '../../../../run/sample.ts';
import type { Method } from '../../../method.ts';
import { endValues, requireSubdiffusion, Source } from '../../shared/terms.ts';
import { warnIfUnresolved } from '../../shared/unresolved.ts';
import { L1History } from './l1-history.ts';
import { BbmbSystem } from './system.ts';

const NAME = 'fim-chebyshev';

interface Options {
  nodes: number[];
  dt: number;
  stepping: 'euler' | 'crank-nicolson';
}

export const fimBbmb: Method<Options> = {
  name: NAME,
  equations: ['fractional-bbmb'],
  summary:
    'Finite integration at Chebyshev nodes with the L1 formula; spectral in space, first order in time',
  paper: 'duangpan-2019',
  options: {
    nodes: { kind: 'nodes', min: 3, max: 1024, description: 'Chebyshev nodes' },
    dt: { kind: 'number', description: 'The time step' },
    stepping: {
      kind: 'choice',
      choices: ['euler', 'crank-nicolson'],
      description: 'euler has the order 1, crank-nicolson 2 − alpha',
    },
  },
  check(model) {
    requireSubdiffusion(model, NAME, { f: ['x', 't'] });
    requireDirichlet(model, NAME);
  },
  defaults(model, given) {
    const [start, end] = model.t as Interval;
    return { nodes: [40], dt: Math.min(0.01, (end - start) / 1000), stepping: 'euler', ...given };
  },
  solve(model, options, run) {
    const [n] = options.nodes;
    const last = run.march(stepper(model, tensorGrid(chebyshevZerosAxis(model.x, n)), options));
    if (last.failure) return;
    const [data] = last.landings[last.landings.length - 1].values;
    warnIfUnresolved(
      run,
      'nodes',
      multiply(coefficientsMatrix('zeros', n), { rows: n, columns: 1, data }),
      0,
    );
  },
};

function stepper(model: Model, grid: TensorGrid, { dt, stepping }: Options): Stepper {
  const [start, end] = model.t as Interval;
  // The weights need equal steps throughout, so probes are interpolated between them.
  const steps = Math.max(1, Math.ceil((end - start) / dt - 1e-9));
  const tau = (end - start) / steps;
  const theta = stepping === 'euler' ? 1 : 0.5;
  const n = grid.x.nodes.length;
  const history = new L1History(constant(model, 'alpha'), tau, steps, n);
  const system = new BbmbSystem(model.x, n, tau, theta, theta * history.newest);
  const source = new Source(model, n);
  const { left, right } = endValues(model, NAME, 'u');
  const atEnds = new FixedMatrix(interpolationMatrix('zeros', n, model.x, model.x));

  const [u] = initialValues(model, grid);
  const [change, slope, earlierCaputo] = Array.from({ length: 3 }, () => new Float64Array(n));
  const [data, ends] = [new Float64Array(2 * n + 2), new Float64Array(2)];
  let taken = 0;
  let time = start;

  function step(): void {
    time = ++taken === steps ? end : start + taken * tau;
    const f = source.at(grid.x.nodes, time - (1 - theta) * tau);
    if (theta === 1) system.derivative.apply(u, slope);
    for (let i = 0; i < n; i++) {
      data[i] = u[i] + theta * u[i] * u[i];
      data[n + i] = theta * history.sum[i] + (1 - theta) * earlierCaputo[i] - f[i] - slope[i] * u[i];
    }
    atEnds.apply(u, ends);
    data[2 * n] = left(time) - ends[0];
    data[2 * n + 1] = right(time) - ends[1];
    system.solve(u, slope, data, change);
    for (let i = 0; i < n; i++) {
      u[i] += change[i];
      earlierCaputo[i] = history.newest * change[i] + history.sum[i];
    }
    history.record(change);
  }

  return {
    get time() {
      return time;
    },
    step,
    state: () => ({ grid, values: [u] }),
    stateAt: (t): State => ({ grid, values: [u.map((value, i) => value - ((time - t) / tau) * change[i])] }),
  };
}
