/** Bounds on what a problem may ask for, checked before any memory is taken. Each method bounds its own nodes. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 20,
  /** How deeply a problem file's lists and objects may nest. */
  fileDepth: 32,
  formulaLength: 20_000,
  /** How deeply brackets may nest. */
  formulaNesting: 100,
  /** The longest chain of operations in a formula, with its parameters written out. */
  formulaDepth: 500,
  /** The distinct operations in a formula, with its parameters and derivatives written out. */
  formulaSize: 50_000,
  derivativeOrder: 4,
  parameters: 500,
  fields: 16,
  probes: 10_000,
  corners: 2000,
  dataPoints: 1_000_000,
  steps: 1e9,
  frames: 2001,
} as const;
