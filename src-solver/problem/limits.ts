import { FORMULA_LIMITS } from '../formula/limits.ts';

/** Bounds on what a problem may ask for, checked before any memory is taken. Each method bounds its own nodes. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 20,
  /** How deeply a problem file's lists and objects may nest. */
  fileDepth: 32,
  ...FORMULA_LIMITS,
  derivativeOrder: 8,
  parameters: 500,
  fields: 16,
  probes: 10_000,
  gauges: 100,
  /** Of all the gauges together. */
  gaugeSamples: 1_000_000,
  corners: 2000,
  holes: 100,
  /** In one side's list, where each hole may have a part of its own. */
  conditions: 300,
  dataPoints: 1_000_000,
  steps: 1e9,
  frames: 2001,
} as const;
