import type { Method } from '../method.ts';

export const fractionalMethods: Method[] = [];
