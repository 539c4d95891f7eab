// Small operations on pairs of numbers, for the other kernels.

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function sumOfLanes(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

/** The larger lane of `change` over the larger lane of `size`. */
export function relativeChange(change: v128, size: v128): f64 {
  const largest = max(f64x2.extract_lane(size, 0), f64x2.extract_lane(size, 1));
  return (
    max(f64x2.extract_lane(change, 0), f64x2.extract_lane(change, 1)) / max(largest, f64.MIN_NORMAL_VALUE)
  );
}
