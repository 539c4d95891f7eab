let seed = 1;

/** Repeatable numbers in (−1, 1). */
export const noise = (length) =>
  Float64Array.from({ length }, () => (2 * (seed = (seed * 48271) % 2147483647)) / 2147483647 - 1);

export const distance = (a, b) => Math.max(...Array.from(a, (value, k) => Math.abs(value - b[k])));
