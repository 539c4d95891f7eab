export function withMinus(digits: string): string {
  return digits.replace('-', '−');
}

export function powerOfTen(exponent: number): string {
  return `10${String(exponent).replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻')}`;
}

/** As a journal prints it: 0.25, or 2.5×10⁻⁷. */
export function typeset(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'undefined' : withMinus(value < 0 ? '-∞' : '∞');
  const size = Math.abs(Number(value.toPrecision(digits)));
  return size === 0 || (size >= 1e-3 && size < 10 ** Math.max(5, digits))
    ? withMinus(String(Number(value.toPrecision(digits))))
    : scientific(value, digits);
}

export function scientific(value: number, digits = 4): string {
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  return mantissa === 1 ? powerOfTen(exponent) : `${withMinus(String(mantissa))}×${powerOfTen(exponent)}`;
}

/** A coordinate, with the digits that tell it from its neighbours in an interval of this length. */
export function typesetWithin(value: number, length: number): string {
  if (Math.abs(value) < 1e-12 * length) return '0';
  const lost = Math.floor(Math.log10(Math.abs(value) / length));
  return typeset(value, Math.min(15, 4 + (lost > 0 ? lost : 0)));
}
