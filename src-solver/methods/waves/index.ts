import type { Method } from '../method.ts';
import { barycentric } from './barycentric/index.ts';
import { conservativeFd6 } from './conservative-fd6.ts';
import { fimChebyshevBurgers } from './fim-chebyshev/index.ts';
import { fimTrapezoidBurgers2d } from './fim-trapezoid/burgers-2d.ts';
import { fimTrapezoidBurgers } from './fim-trapezoid/burgers.ts';
import { finiteSpectral } from './finite-spectral/index.ts';
import { splitEnergy } from './split-energy/index.ts';

export const waveMethods: Method[] = [
  conservativeFd6,
  splitEnergy,
  fimChebyshevBurgers,
  fimTrapezoidBurgers,
  fimTrapezoidBurgers2d,
  barycentric,
  finiteSpectral,
];
