/** A place in a problem, such as `['boundary', 'left', 0]`. */
export type Path = readonly (string | number)[];

export function liesUnder(key: string, prefix: string): boolean {
  return prefix === '' || key === prefix || key.startsWith(`${prefix}.`) || key.startsWith(`${prefix}[`);
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (node, step) =>
      node && typeof node === 'object' && Object.hasOwn(node, step) ? Reflect.get(node, step) : undefined,
    root,
  );
}

/** A copy with one value replaced. `undefined` removes it, and with it whatever held nothing else. */
export function withValue(root: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const child = withValue(valueAt(root, [step]), rest, value);
  if (typeof step === 'number') {
    const items: unknown[] = Array.isArray(root) ? [...root] : Array(step).fill('');
    items.splice(step, 1, ...(child === undefined ? [] : [child]));
    return items.length > 0 ? items : undefined;
  }
  const entries = Object.entries({ ...(typeof root === 'object' && root), [step]: child }).filter(
    ([, item]) => item !== undefined,
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
