import fc from 'fast-check';

const text = fc.string({ unit: 'binary', maxLength: 8 });
const key = fc.oneof(text, fc.constantFrom('grid', '$grid', '$grids', '$array', '$value', '$$value', '$'));
const doubles = (length?: number) => fc.float64Array({ minLength: length, maxLength: length ?? 5 });
const record = (shape, requiredKeys?) => fc.record(shape, { requiredKeys, noNullPrototype: true });

export const plainData = fc.letrec((tie) => ({
  object: fc.dictionary(key, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.double(), fc.constantFrom(-0, NaN, -Infinity, null, true), text, doubles(), fc.uint8Array()),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('object'),
  ),
})).object;

/** Projects whose results are `result` with any doubles in place of its values. */
export function projects(result) {
  const { grid } = result.frames[0];
  const frame = record({
    t: fc.double({ noNaN: true, noDefaultInfinity: true }),
    grid: fc.constant(grid),
    values: record({ u: doubles(grid.x.nodes.length) }),
    invariants: record({ mass: fc.double() }),
  });
  const results = fc.array(frame, { maxLength: 3 }).map((frames) => ({ ...result, frames }));
  const list = (shape, required?) =>
    fc.array(record({ id: text, name: text, ...shape }, required), { maxLength: 3 });
  return record({
    runs: list({ problem: fc.constant(result.problem), result: results, figures: plainData }, [
      'id',
      'name',
      'problem',
    ]),
    studies: list({ study: record({ rows: plainData, best: results }) }),
    tables: list({ columns: fc.array(record({ name: text, values: doubles() }), { maxLength: 2 }) }),
    notes: text,
    view: plainData,
  });
}
