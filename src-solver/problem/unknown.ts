// What to tell the user about a name that a formula uses and the problem does not define.
import { functionName } from '../formula/dialects.ts';
import { FUNCTIONS } from '../formula/functions.ts';
import { nearest } from './spelling.ts';

export function unknownName(written: string, known: string[], fields: string[]): string {
  if (written === 'x' || written === 'y' || written === 't')
    return `This problem has no ${written}: its domain does not give one.`;
  const asFunction = functionName(written);
  if (asFunction && asFunction !== 'gamma')
    return `${written} is a function. Put its argument in brackets, as in ${asFunction}(x).`;
  const derivative = fields.find(
    (field) => written.startsWith(field) && /^[xyt]+$/.test(written.slice(field.length)),
  );
  const factors = asProduct(written, known, fields);
  const guess = derivative
    ? `${derivative}_${written.slice(derivative.length)}`
    : factors
      ? factors.join('*')
      : nearest(written, known);
  return `"${written}" is not defined. ${guess ? `Did you mean ${guess}? If not, add` : 'Add'} it to the parameters.`;
}

export function unknownFunction(written: string, known: string[], data: string[]): string {
  if (known.includes(written) || written === 'e') {
    return `${written} is not a function. Write ${written}*(…) for a product, or ${written} alone, without arguments.`;
  }
  const glued = [...FUNCTIONS.keys()].find(
    (name) => written.endsWith(name) && known.includes(written.slice(0, -name.length)),
  );
  const guess = glued
    ? `${written.slice(0, -glued.length)}*${glued}`
    : nearest(written, [...FUNCTIONS.keys(), ...data]);
  return `There is no function ${written}. ${guess ? `Did you mean ${guess}(…)?` : `If ${written} is a factor, write ${written}*(…).`}`;
}

/** `uu_x` as [u, u_x]: a paper's product, pasted without its signs. */
function asProduct(written: string, known: string[], fields: string[]): string[] | undefined {
  const derivatives = fields.flatMap((field) => new RegExp(`${field}_[xyt]+`).exec(written)?.[0] ?? []);
  const longestFirst = [...derivatives, ...known].sort((a, b) => b.length - a.length);
  const factors: string[] = [];
  for (let rest = written; rest; rest = rest.slice(factors[factors.length - 1].length)) {
    const factor = longestFirst.find((name) => rest.startsWith(name));
    if (!factor) return undefined;
    factors.push(factor);
  }
  return factors;
}
