import type { NumberCell } from '../../report/table.ts';

/** A number as a paper prints it. Its format also serves for our value, so that the digits line up. */
export interface Printed extends NumberCell {
  text: string;
  /** One unit in the last digit. */
  resolution: number;
}

export function readPrinted(text: string, resolution?: number): Printed {
  const [mantissa, exponent] = text.split('e');
  const decimals = mantissa.split('.')[1]?.length ?? 0;
  const style: Omit<NumberCell, 'value'> = exponent
    ? { format: 'scientific', digits: decimals + 1 }
    : decimals > 0
      ? { format: 'fixed', digits: decimals }
      : { format: Number(text) === 0 ? 'scientific' : 'general', digits: 3 };
  return {
    text,
    value: Number(text),
    resolution: resolution ?? 10 ** (Number(exponent ?? 0) - decimals),
    ...style,
  };
}
