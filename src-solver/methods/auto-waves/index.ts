import type { Method } from '../method.ts';

export const autoWaveMethods: Method[] = [];
