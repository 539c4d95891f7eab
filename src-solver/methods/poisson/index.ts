import type { Method } from '../method.ts';
import { fimChebyshevPoisson } from './fim-chebyshev/index.ts';
import { fimTrapezoidPoisson } from './fim-trapezoid.ts';

export const poissonMethods: Method[] = [fimChebyshevPoisson, fimTrapezoidPoisson];
