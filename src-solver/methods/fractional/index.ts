import type { Method } from '../method.ts';
import { autoFractional } from './auto/auto-fractional.ts';
import { cardinalMatrix } from './cardinal-matrix.ts';
import { fimBbmb } from './fim-bbmb.ts';

export const fractionalMethods: Method[] = [autoFractional, cardinalMatrix, fimBbmb];
