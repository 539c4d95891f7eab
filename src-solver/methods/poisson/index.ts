import type { Method } from '../method.ts';

export const poissonMethods: Method[] = [];
