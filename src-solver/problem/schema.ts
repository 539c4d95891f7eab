import * as z from 'zod/mini';
import { LIMITS } from './limits.ts';

// The window's content security policy forbids the code that zod would generate.
z.config({ jitless: true });

export const SIDES = ['left', 'right', 'bottom', 'top'] as const;
export const BOUNDARY_WORDS = ['exact', 'open', 'wall', 'periodic'] as const;
export const EXACT_WORDS = ['cole-hopf', 'dam-break'] as const;

const text = z.string('Give text, in quotes.');
const formula = z.union([z.number(), z.string()], 'Give a number, or a formula in quotes.');
const interval = z.tuple([formula, formula], 'Give the two ends, as in [0, 1].');
const atMost = (count: number, what: string): z.core.$ZodCheck<unknown[]> =>
  z.maxLength(count, `At most ${count} ${what} are allowed.`);
const formulas = (example: string): z.ZodMiniRecord<typeof text, typeof formula> =>
  z.record(text, formula, `Give a formula for each name, as in ${example}.`);

const condition = z.string('Give a condition in quotes, as in "u = 0".');
const ordinal = z.int('Give a whole number.').check(z.gte(1, 'Edges and holes are counted from 1.'));

const part = z.strictObject({
  where: z.optional(z.string('Give a condition on the place, as in "x < 0".')),
  edges: z.optional(
    z.array(ordinal, 'Give a list of edges, as in [1, 2].').check(atMost(LIMITS.corners, 'edges')),
  ),
  hole: z.optional(ordinal),
  conditions: z.union(
    [z.enum(BOUNDARY_WORDS), z.array(condition).check(atMost(LIMITS.conditions, 'conditions'))],
    'Give a list of conditions, as in ["u = 0"], or one of "exact", "open" and "wall".',
  ),
});

const side = z.union(
  [
    z.enum(BOUNDARY_WORDS),
    z
      .array(
        z.union(
          [condition, part],
          'Give a condition in quotes, as in "u = 0", or a part, as in { "where": "x < 0", "conditions": ["u = 0"] }.',
        ),
      )
      .check(atMost(LIMITS.conditions, 'conditions')),
  ],
  'Give a list of conditions, as in ["u = 0"], or one of "exact", "open", "wall" and "periodic".',
);

const shapes = {
  inside: z.string('Give a condition, as in "x^2 + y^2 <= 1".'),
  polygon: z
    .array(
      z.tuple([formula, formula], 'Give a corner as [x, y].'),
      'Give a list of corners, as in [[0, 0], [1, 0], [0, 1]].',
    )
    .check(atMost(LIMITS.corners, 'corners')),
  polar: formula,
};
const ONE_SHAPE = 'Give one of "inside", "polygon" and "polar".';
const holes = z
  .array(
    z.partial(z.strictObject(shapes, ONE_SHAPE)),
    'Give a list of regions, as in [{ "inside": "x^2 + y^2 < 0.1" }].',
  )
  .check(atMost(LIMITS.holes, 'holes'));

const samples = z
  .array(z.number('Give a number.'), 'Give a list of numbers.')
  .check(atMost(LIMITS.dataPoints, 'samples'));

/** The shape of a problem file. What its formulas and names mean is checked by prepare.ts. */
export const problemSchema = z.strictObject(
  {
    version: z.literal(1, 'Give "version": 1.'),
    title: z.optional(text),
    about: z.optional(
      z.partial(z.strictObject({ watch: text, paper: text, example: text, reference: text })),
    ),
    equation: z.string('Name the equation, as in "equation": "burgers".'),
    equations: z.optional(
      z
        .array(text, 'Give a list of equations, as in ["u_t = u_xx"].')
        .check(atMost(LIMITS.fields, 'equations')),
    ),
    parameters: z.optional(formulas('{ "nu": 0.01 }')),
    forcing: z.optional(
      z.partial(
        z.strictObject(
          { rain: formula, coriolis: formula, darcy: formula, drag: formula },
          'Give a formula for each term, as in { "rain": 1e-5 }.',
        ),
      ),
    ),
    sliders: z.optional(
      z.record(
        text,
        z.tuple([z.number('Give a number.'), z.number('Give a number.')], 'Give the two ends, as in [0, 1].'),
        'Give a range for each parameter, as in { "q": [0, 0.4] }.',
      ),
    ),
    data: z.optional(
      z.record(
        text,
        z.strictObject(
          {
            x: samples,
            y: z.optional(samples),
            values: samples,
            interpolation: z.optional(
              z.enum(['linear', 'spline', 'pchip'], 'Choose "linear", "spline" or "pchip".'),
            ),
          },
          'Give the samples, as in { "x": [0, 1], "values": [2, 3] }.',
        ),
        'Give a name to each table of samples.',
      ),
    ),
    domain: z.partial(
      z.strictObject(
        {
          x: interval,
          y: interval,
          t: interval,
          region: z.partial(z.strictObject({ ...shapes, holes }, ONE_SHAPE)),
        },
        'Give the intervals, as in { "x": [0, 1], "t": [0, 1] }.',
      ),
    ),
    initial: z.optional(formulas('{ "u": "sin(pi*x)" }')),
    exact: z.optional(
      z.union(
        [z.enum(EXACT_WORDS), formulas('{ "u": "x" }')],
        'Give a formula for each field, as in { "u": "exp(-t)*sin(x)" }, or "cole-hopf" or "dam-break".',
      ),
    ),
    boundary: z.optional(
      z.union(
        [
          z.literal('periodic'),
          z.partial(z.strictObject({ left: side, right: side, bottom: side, top: side, all: side })),
        ],
        'Give "periodic", or conditions by side, as in { "left": ["u = 0"], "right": ["u = 0"] } or { "all": "wall" }.',
      ),
    ),
    method: z.optional(
      z.catchall(
        z.object({ name: z.optional(text) }, 'Give the name and options, as in { "name": "auto" }.'),
        z.union(
          [formula, z.array(formula), z.boolean()],
          'Give a number, a formula, a word or a list of numbers.',
        ),
      ),
    ),
    probes: z.optional(
      z
        .array(
          z.strictObject(
            { x: formula, y: z.optional(formula), t: z.optional(formula) },
            'Give a point, as in { "x": 0.5, "t": 1 }.',
          ),
          'Give a list of points, as in [{ "x": 0.5, "t": 1 }].',
        )
        .check(atMost(LIMITS.probes, 'probes')),
    ),
    gauges: z.optional(
      z
        .array(
          z.strictObject(
            { name: z.optional(text), x: formula, y: z.optional(formula) },
            'Give a name and a place, as in { "name": "G1", "x": 0.5 }.',
          ),
          'Give a list of gauges, as in [{ "name": "G1", "x": 0.5 }].',
        )
        .check(atMost(LIMITS.gauges, 'gauges')),
    ),
    invariants: z.optional(formulas('{ "energy": "u^2" }')),
    expressions: z.optional(formulas('{ "speed": "sqrt(u^2 + v^2)" }')),
    output: z.optional(
      z.partial(
        z.strictObject(
          {
            frames: z
              .int('Give a whole number.')
              .check(
                z.gte(2, 'Keep at least 2 frames.'),
                z.lte(LIMITS.frames, `At most ${LIMITS.frames} frames are allowed.`),
              ),
            times: z.array(formula, 'Give a list of times.').check(atMost(LIMITS.frames, 'times')),
            samples: z.int('Give a whole number.').check(z.gte(2, 'Keep at least 2 samples.')),
          },
          'Give "frames", "times" or "samples".',
        ),
      ),
    ),
  },
  'A problem is an object, as in { "version": 1, "equation": "burgers", … }.',
);
