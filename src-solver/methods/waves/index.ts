import type { Method } from '../method.ts';

export const waveMethods: Method[] = [];
