import type { Option } from './method.ts';

export const DEFAULT_TOLERANCE = 1e-8;

export const toleranceOption: Option = {
  kind: 'number',
  min: 1e-16,
  max: 1,
  description: 'The error to stay below, relative to max(1, largest value)',
};
