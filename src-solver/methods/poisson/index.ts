import type { Method } from '../method.ts';
import { autoPoisson } from './auto/index.ts';
import { fimChebyshevPoisson } from './fim-chebyshev/index.ts';
import { fimTrapezoidPoisson } from './fim-trapezoid.ts';

export const poissonMethods: Method[] = [autoPoisson, fimChebyshevPoisson, fimTrapezoidPoisson];
