import type { Method } from '../method.ts';

export const shallowWaterMethods: Method[] = [];
