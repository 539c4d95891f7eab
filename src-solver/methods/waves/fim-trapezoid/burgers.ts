// Li, Li and Hon (2015): a backward Euler step of Burgers' equation with the old level w as the velocity, integrated
// twice by the trapezoid rule. Differencing the rows removes the constants of integration and leaves, on any mesh,
//
//   lo_k u_{k−1} + di_k u_k + up_k u_{k+1} = [h_{k−1}(g_{k−1} + g_k) + h_k (g_k + g_{k+1})] / 4,    g = w + dt f,
//   lo_k = h_{k−1}/4 − dt (m_{k−1}/2 + nu/h_{k−1}),   up_k = h_k/4 + dt (m_k/2 − nu/h_k),
//   di_k = (h_{k−1} + h_k)/2 − lo_k − up_k,
//
// with the cell widths h and the cell means m of w. Error O(dt + h²).
import { localAxis, linspace } from '../../../grid/axes.ts';
import type { TensorGrid } from '../../../grid/grid.ts';
import { tensorGrid } from '../../../grid/nodes.ts';
import { pchip } from '../../../numerics/pchip.ts';
import type { Model } from '../../../problem/model.ts';
import { initialValues } from '../../../run/sample.ts';
import type { Method, State } from '../../method.ts';
import { EqualSteps } from '../shared/equal-steps.ts';
import { stepOption, type NodesAndStep } from '../shared/options.ts';
import { marchAndInspect } from '../shared/resolution.ts';
import { accurateStep, roundNodes, roundStep, scalesOf } from '../shared/scales.ts';
import { endValues, requireViscousDirichlet, Source, termsOf, type EndValues } from '../shared/terms.ts';
import { meshAroundPeak, missesAFront } from './peak-mesh.ts';

const NAME = 'fim-trapezoid';

interface Options extends NodesAndStep {
  mesh: 'uniform' | 'peak';
}

class TrapezoidEuler extends EqualSteps {
  private readonly nu: number;
  private readonly ends: EndValues;
  private readonly source: Source;
  private readonly followsPeak: boolean;
  private grid: TensorGrid;
  private u: Float64Array;
  /** The Thomas algorithm's u_k = offset_k − ratio_k u_{k+1}. */
  private readonly ratio: Float64Array;
  private readonly offset: Float64Array;

  constructor(model: Model, { nodes: [n], dt, mesh }: Options) {
    super(model, dt);
    this.nu = termsOf(model).nu;
    this.ends = endValues(model, NAME, 'u');
    this.source = new Source(model, n);
    this.followsPeak = mesh === 'peak';
    this.grid = this.gridOn(linspace(model.x, n));
    [this.u] = initialValues(model, this.grid);
    this.ratio = new Float64Array(n);
    this.offset = new Float64Array(n);
  }

  state(): State {
    return { grid: this.grid, values: [this.u] };
  }

  /** A cubic would overshoot where the spacing jumps. */
  private gridOn(nodes: Float64Array): TensorGrid {
    return tensorGrid(localAxis(nodes, this.followsPeak ? 2 : 4));
  }

  private followPeak(): void {
    const nodes = meshAroundPeak(this.grid.x.nodes, this.u);
    if (!nodes) return;
    this.u = pchip(this.grid.x.nodes, this.u, nodes);
    this.grid = this.gridOn(nodes);
  }

  protected advance(next: number): void {
    if (this.followsPeak) this.followPeak();
    const { u, ratio, offset, dt, nu } = this;
    const x = this.grid.x.nodes;
    const f = this.source.at(x, next);
    const last = u.length - 1;
    // What the cell before node k gives to that node's row.
    let lo = 0;
    let di = 0;
    let load = 0;
    offset[0] = this.ends.left(next);
    for (let k = 0; k < last; k++) {
      const h = x[k + 1] - x[k];
      const drift = 0.25 * dt * (u[k] + u[k + 1]);
      const spread = 0.25 * h - (dt * nu) / h;
      const up = spread + drift;
      const cellLoad = 0.25 * h * (u[k] + u[k + 1] + dt * (f[k] + f[k + 1]));
      if (k > 0) {
        const scale = 1 / (di + 0.5 * h - up - lo * ratio[k - 1]);
        ratio[k] = up * scale;
        offset[k] = (load + cellLoad - lo * offset[k - 1]) * scale;
      }
      lo = spread - drift;
      di = 0.5 * h - lo;
      load = cellLoad;
    }
    u[last] = this.ends.right(next);
    for (let k = last - 1; k >= 0; k--) u[k] = offset[k] - ratio[k] * u[k + 1];
  }
}

export const fimTrapezoidBurgers: Method<Options> = {
  name: NAME,
  equations: ['burgers'],
  summary: 'Finite integration by the trapezoid rule, with backward Euler steps. Error O(dt + h²).',
  paper: 'li-2015',
  options: {
    nodes: { kind: 'nodes', min: 5, max: 1_000_001, description: 'Points, with both ends.' },
    dt: stepOption,
    mesh: {
      kind: 'choice',
      choices: ['uniform', 'peak'],
      description: 'peak keeps half of the nodes on each side of the largest |u|, for a layer at a wall.',
    },
  },
  check: (model) => requireViscousDirichlet(model, NAME),

  defaults(model, given) {
    const scales = scalesOf(model);
    const most = given.mesh === 'peak' ? 512 : 4096;
    const nodes = given.nodes ?? [roundNodes((12 * (model.x[1] - model.x[0])) / scales.width, 256, most) + 1];
    return { nodes, dt: roundStep(accurateStep(scales, 1, Math.max(2000, 1e7 / nodes[0]))), mesh: 'uniform' };
  },

  solve(model, options, run) {
    const { failure, snapshots } = marchAndInspect(run, new TrapezoidEuler(model, options));
    if (options.mesh === 'peak' && !failure && snapshots.slice(1).some(missesAFront)) {
      run.warn(
        'A front spans only a few nodes, and moving them can shift it: "peak" suits a layer at a wall. Use more nodes, or auto.',
      );
    }
  },
};
