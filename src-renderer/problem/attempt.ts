/** For what the form merely shows. It may fail on a half-typed problem, whose mistake is reported elsewhere. */
export function attempt<Value>(compute: () => Value): Value | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}
