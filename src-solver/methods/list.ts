import { autoWaveMethods } from './auto-waves/index.ts';
import { fractionalMethods } from './fractional/index.ts';
import type { Method } from './method.ts';
import { poissonMethods } from './poisson/index.ts';
import { shallowWaterMethods } from './shallow-water/index.ts';
import { waveMethods } from './waves/index.ts';

/** Finite volumes come first, so that `auto` takes them for Burgers' equation without viscosity. */
export const methods: Method[] = [
  ...shallowWaterMethods,
  ...autoWaveMethods,
  ...waveMethods,
  ...fractionalMethods,
  ...poissonMethods,
];
