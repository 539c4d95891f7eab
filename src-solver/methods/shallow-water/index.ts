import type { Method } from '../method.ts';
import { autoCells } from './auto-cells.ts';
import { fimShallowWater } from './fim-shallow-water.ts';
import { finiteVolume } from './finite-volume.ts';

export const shallowWaterMethods: Method[] = [
  autoCells,
  finiteVolume,
  fimShallowWater('shallow-water', [100], 2048),
  fimShallowWater('shallow-water-2d', [30, 30], 160),
];
