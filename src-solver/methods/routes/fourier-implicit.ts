// Fourier modes with Radau steps or Newton's method, for periodic problems that exponential steps do not suit.
import { unsuited, type Route } from '../../control/route.ts';
import { isPeriodic } from '../../problem/conditions.ts';
import type { Model } from '../../problem/model.ts';
import { fourierGrid, goodSize, modesOf } from '../../spaces/fourier/modes.ts';
import { FourierSpace } from '../../spaces/fourier/space.ts';
import { hasMovingKinks } from '../../spaces/functionals.ts';
import { analyse } from '../../system/analysis.ts';
import { initialFeatures, sourceFeatures } from '../../system/features.ts';
import { initialOn } from '../../system/initial.ts';
import { splitOf } from '../../system/split.ts';
import { systemOf } from '../../system/system.ts';
import { keepingConstraints, needsModes } from './constrained.ts';
import { seriesLadder } from './series.ts';

const NODES = {
  line: { look: 4096, smooth: 1024, rough: 128, most: 8192 },
  plane: { look: 128, smooth: 64, rough: 32, most: 256 },
};

/**
 * Waves that disperse stay smooth and spread over the whole interval, so pieces gain nothing on them. Where the mass
 * operator varies, as in the equations of Serre, Green and Naghdi, pieces are not even stable.
 */
function isDispersiveLine(model: Model): boolean {
  if (model.y || !model.t || !isPeriodic(model) || splitOf(systemOf(model))) return false;
  const { closures, diffusive, system } = analyse(model);
  const isSmooth = [initialFeatures(model), sourceFeatures(model)].every(({ x }) => x.breaks.length === 0);
  return isSmooth && !diffusive && closures[0].orders.some(Boolean) && !hasMovingKinks(system);
}

export const implicitFourierRoute: Route = {
  fits: (model) => needsModes(model) || isDispersiveLine(model),
  check: analyse,
  ladder(search) {
    const { system, budget } = search;
    const { model } = system;
    const limits = NODES[model.y ? 'plane' : 'line'];
    const dataMeter = modesOf(fourierGrid(model, [limits.look, limits.look]));
    const ladder = seriesLadder(search, {
      name: 'fourier',
      limits,
      workPower: model.y ? 2.5 : 1.5,
      rounded: (n) => goodSize(Math.min(limits.most, n)),
      dataMeter,
      build(nodes) {
        const meter = modesOf(fourierGrid(model, nodes));
        const space = new FourierSpace(system, meter.grid, budget);
        return { start: { space, y: space.vectorOf(initialOn(system, meter.points)) }, meter };
      },
    });
    // Pieces suit rough data better.
    if (ladder.obstacle && !needsModes(model)) throw unsuited();
    return keepingConstraints(ladder, system, 'no-solution');
  },
};
