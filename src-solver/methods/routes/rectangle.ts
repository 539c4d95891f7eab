// Legendre or Fourier series along each direction of a rectangle.
import type { Route } from '../../control/route.ts';
import { inverse } from '../../numerics/dense.ts';
import { basesOf, spectrometer, twoWay } from '../../spaces/rectangle/basis.ts';
import { RectangleSpace } from '../../spaces/rectangle/space.ts';
import { analyse } from '../../system/analysis.ts';
import { fourierRoute } from './fourier.ts';
import { seriesLadder } from './series.ts';

const NODES = { look: 128, smooth: 64, rough: 24, fewest: 12, most: 192 };
/** Without steps in time more nodes are affordable, and the singularities at corners need them. */
const MOST_STEADY = 320;

export const rectangleRoute: Route = {
  fits: (model, after) => Boolean(model.y) && !model.region && (!after || fourierRoute.fits(model)),
  check: analyse,
  ladder(search) {
    const analysis = analyse(search.system.model);
    const most = search.system.model.t ? NODES.most : MOST_STEADY;
    return seriesLadder(search, {
      name: 'tensor',
      limits: { ...NODES, most },
      workPower: 3.5,
      // The matrix product is fastest for multiples of four.
      rounded: (n) => 4 * Math.ceil(Math.max(NODES.fewest, Math.min(most, n)) / 4),
      dataMeter: spectrometer(basesOf(analysis, [NODES.look, NODES.look])),
      build(nodes) {
        const bases = basesOf(analysis, nodes);
        const space = new RectangleSpace(analysis, bases, search.budget);
        const fromNodes = bases.map(({ toNodes }) => twoWay(inverse(toNodes.onRows)));
        return { start: { space, y: space.start() }, meter: spectrometer(bases, fromNodes) };
      },
    });
  },
};
