/** Finds what was computed for an object under a key, or computes it. Results and frames never change. */
export type Memo = <Value>(owner: object, key: string, compute: () => Value) => Value;

const kept = new WeakMap<object, Map<string, unknown>>();

/** For small values: they live as long as their owner. */
export const remember: Memo = (owner, key, compute) => {
  let values = kept.get(owner);
  if (!values) kept.set(owner, (values = new Map()));
  if (!values.has(key)) values.set(key, compute());
  return values.get(key) as ReturnType<typeof compute>;
};

/** For large values: only the few that were used last are kept. */
export function recent(most: number): Memo {
  const entries: { owner: object; key: string; value: unknown }[] = [];
  return (owner, key, compute) => {
    const found = entries.findIndex((entry) => entry.owner === owner && entry.key === key);
    const entry = found < 0 ? { owner, key, value: compute() } : entries.splice(found, 1)[0];
    if (entries.push(entry) > most) entries.shift();
    return entry.value as ReturnType<typeof compute>;
  };
}
