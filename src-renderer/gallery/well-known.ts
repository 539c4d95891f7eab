// The equations that are known by name and are typed, each with the examples that show it. The first example is the
// one that the list of equations opens.
import { findExample } from '../../src-solver/examples.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';

export interface WellKnown {
  family: string;
  title: string;
  examples: string[];
}

const FAMILIES: Record<string, Record<string, string[]>> = {
  'Dispersive waves': {
    'Benjamin–Bona–Mahony': ['bbm-collision', 'bbm-midpoint', 'undular-bore'],
    'Benjamin–Ono': ['benjamin-ono'],
    'Camassa–Holm': ['camassa-holm'],
    'Kadomtsev–Petviashvili (KP)': ['kadomtsev-petviashvili'],
    Kawahara: ['kawahara'],
    'Modified KdV': ['modified-kdv-breather'],
    'Nonlinear Schrödinger': ['nonlinear-schrodinger'],
    'Rosenau–KdV–RLW': ['rosenau-kdv-rlw'],
    'Schrödinger–KdV': ['schrodinger-kdv'],
    'Serre–Green–Naghdi': ['serre-green-naghdi'],
    'Sine–Gordon': ['sine-gordon'],
    Whitham: ['whitham'],
    'Zakharov–Kuznetsov': ['zakharov-kuznetsov'],
  },
  'Conservation laws': {
    'Buckley–Leverett': ['buckley-leverett'],
    'Gas dynamics (Euler)': ['sod-tube', 'riemann-quadrants'],
    'Traffic flow': ['green-light'],
  },
  'Diffusion and patterns': {
    'Allen–Cahn': ['allen-cahn'],
    'Cahn–Hilliard': ['cahn-hilliard', 'spinodal-decomposition'],
    'Fisher–KPP': ['fisher', 'fisher-round-a-corner'],
    'Gray–Scott': ['gray-scott'],
    'Kuramoto–Sivashinsky': ['kuramoto-sivashinsky'],
    Schnakenberg: ['spots-on-a-disc'],
    'Diffusion in a sphere': ['diffusion-in-a-sphere'],
    'Heat in a cylinder': ['cooling-cylinder'],
    'Heat in a plate': ['plate-with-holes'],
  },
  'Fractional in time': {
    'Diffusion–wave': ['diffusion-wave'],
    'Fractional Burgers': ['fractional-burgers'],
    'Subdiffusion in the plane': ['subdiffusion-in-the-plane'],
  },
  'Steady problems': {
    Bratu: ['bratu-slab'],
    'Minimal surface': ['minimal-surface'],
  },
};

export const families = Object.keys(FAMILIES);

export const wellKnown: WellKnown[] = Object.entries(FAMILIES).flatMap(([family, equations]) =>
  Object.entries(equations).map(([title, examples]) => ({ family, title, examples })),
);

export function problemOf({ examples: [first] }: WellKnown): Problem {
  return findExample(first)!.problem;
}

/** The equation that a problem has, for as long as its terms are those of one of the examples. */
export function wellKnownIn({ equations }: Problem): WellKnown | undefined {
  const isSame = (name: string): boolean =>
    String(findExample(name)?.problem.equations) === String(equations);
  return equations && wellKnown.find(({ examples }) => examples.some(isSame));
}
