import type { Problem } from './problem/problem.ts';

export interface Example {
  name: string;
  problem: Problem;
}

const files = import.meta.glob<Problem>('../resources/examples/*.json', { eager: true, import: 'default' });

/** Every file in resources/examples, named after the file. */
export const examples: Example[] = Object.entries(files).map(([path, problem]) => ({
  name: path.slice(path.lastIndexOf('/') + 1, -'.json'.length),
  problem,
}));

export function findExample(name: string): Example | undefined {
  return examples.find((example) => example.name === name);
}
