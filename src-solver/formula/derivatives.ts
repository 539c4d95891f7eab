export type Variable = 'x' | 'y' | 't';

/** How often a field is differentiated by each variable. */
export type Orders = Record<Variable, number>;

/** Reads `u_xxt` as { field: 'u', x: 2, y: 0, t: 1 }. A field itself has all orders 0. */
export function readDerivative(
  name: string,
  fields: readonly string[],
): (Orders & { field: string }) | undefined {
  if (fields.includes(name)) return { field: name, x: 0, y: 0, t: 0 };
  const [, field, letters] = /^(.+)_([xyt]+)$/.exec(name) ?? [];
  if (!fields.includes(field)) return undefined;
  const count = (variable: Variable): number => letters.split(variable).length - 1;
  return { field, x: count('x'), y: count('y'), t: count('t') };
}

/** The one spelling of a derivative: x, then y, then t. */
export function derivativeName(field: string, { x = 0, y = 0, t = 0 }: Partial<Orders>): string {
  const letters = 'x'.repeat(x) + 'y'.repeat(y) + 't'.repeat(t);
  return letters ? `${field}_${letters}` : field;
}
