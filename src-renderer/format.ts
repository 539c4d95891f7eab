import { brief } from '../src-solver/problem/spelling.ts';

/** The size of an error or a drift. */
export function magnitude(value: number): string {
  return value === 0 || value >= 0.1 ? brief(value, 3) : value.toExponential(2);
}

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  if (seconds < 90) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${brief(seconds / 3600, 2)} h`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
