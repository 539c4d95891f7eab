// One paragraph on a run for the methods section of a paper: the scheme, the resolution, the error and what to cite.
import { version } from '../../package.json';
import { prepare } from '../input/prepare.ts';
import { usualOrder } from '../methods/finite-volume.ts';
import { chooseMethod } from '../methods/index.ts';
import { findPaper, reference } from '../papers.ts';
import type { Model } from '../problem/model.ts';
import { brief, listOf } from '../problem/spelling.ts';
import type { Region } from '../region/kinds.ts';
import type { Result } from '../run/result.ts';

/** By the scheme that `auto` chose, or else by the method's name. */
const SCHEMES: Record<string, string> = {
  'fourier-adams': 'a Fourier pseudospectral method and exponential Adams steps of variable size and order',
  'cosine-adams': 'cosine and sine series in space and exponential Adams steps of variable size and order',
  // Saved results of version 0.1 name this scheme.
  'fourier-etdrk4': 'a Fourier pseudospectral method and fourth-order exponential time differencing',
  'fourier-radau': 'a Fourier pseudospectral method and implicit Radau IIA steps',
  'fourier-newton': "a Fourier pseudospectral method and Newton's method",
  'legendre-radau': 'piecewise Legendre polynomials in space and implicit Radau IIA steps',
  'tensor-radau': 'a tensor-product spectral method and implicit Radau IIA steps',
  'differences-rk8':
    'finite differences of order 10 and explicit Runge–Kutta steps of order 8 (Dormand and Prince)',
  'radau-panels':
    'piecewise Legendre polynomials in space and graded Radau IIA steps, with a sum of exponentials for the memory',
  'legendre-newton': "piecewise Legendre polynomials and Newton's method",
  'tensor-newton': "a tensor-product spectral method and Newton's method",
  spectral: 'a spectral method in space',
  'finite-elements': 'high-order finite elements on an adaptively refined triangular mesh',
  'elements-radau':
    'high-order finite elements on an adaptively refined triangular mesh and implicit Radau IIA steps',
  'elements-lanczos':
    'high-order finite elements on an adaptively refined triangular mesh and shift-and-invert Lanczos expansions in time',
  'finite-volume': 'a shock-capturing finite-volume scheme',
  'fim-chebyshev': 'the finite integration method with Chebyshev expansion',
  'fim-trapezoid': 'the finite integration method with the trapezoid rule',
  'conservative-fd6': 'the conservative sixth-order difference scheme',
  'split-energy': 'the mass- and energy-conserving splitting scheme',
  'finite-spectral': 'the Chebyshev finite spectral method',
  barycentric: 'the barycentric Chebyshev collocation and Crank–Nicolson scheme',
  'central-difference': 'second-order central differences and Crank–Nicolson steps',
  'cardinal-matrix': 'the operational matrix method with Chebyshev cardinal functions',
};

/** The settings that other sentences tell in words. */
const TOLD = ['name', 'scheme', 'nodes', 'timeNodes', 'triangles', 'degree', 'dt', 'order'];

export function methodsParagraph(result: Result): string {
  const model = prepare(result.problem);
  const { name, scheme = name } = result.method;
  // The paper only names its baseline, so the scheme is not theirs to be credited with.
  const paper = name === 'central-difference' ? undefined : findPaper(chooseMethod(model).method.paper);
  const credit = paper ? ` of ${paper.authors} (${paper.year})` : '';
  const order =
    scheme === 'finite-volume' ? ` of order ${result.method.order ?? usualOrder(model)} in smooth flow` : '';
  const words = (SCHEMES[String(scheme)] ?? `the scheme ${scheme}`) + order;
  return [
    `The problem was solved${extentOf(model)} with Undular ${version}, using ${words}${credit}.`,
    resolutionOf(result),
    settingsOf(result),
    ...accuracyOf(result, model),
    `References: The Undular authors. Undular, version ${version} (software).`,
    paper && reference(paper),
  ]
    .filter(Boolean)
    .join(' ');
}

function extentOf({ x, y, t, region }: Model): string {
  const interval = ([from, to]: number[]): string => `[${brief(from, 6)}, ${brief(to, 6)}]`;
  const space = region
    ? ` on ${describeRegion(region)}`
    : ` on ${(y ? [x, y] : [x]).map(interval).join(' × ')}`;
  return t ? `${space} for ${brief(t[0], 6)} ≤ t ≤ ${brief(t[1], 6)}` : space;
}

function describeRegion(region: Region): string {
  const { length } = region.holes;
  const shape = region.kind === 'polygon' ? `a polygon of ${region.corners.length} corners` : 'a region';
  return length === 0 ? shape : `${shape} with ${length === 1 ? 'a hole' : `${length} holes`}`;
}

function resolutionOf({ method, steps, iterations, frames }: Result): string {
  const { nodes, timeNodes, triangles, degree, dt } = method;
  // A method may have changed the grid that it was given, so the nodes of the result are counted where it has them all.
  const grid = frames.at(-1)?.grid;
  const used =
    grid?.kind === 'tensor' && grid.inside && grid.y ? [grid.x.nodes.length, grid.y.nodes.length] : nodes;
  const isCells = grid?.kind === 'tensor' && grid.x.kind === 'local' && grid.x.cells;
  const parts = [
    used && `${[used].flat().join(' × ')} ${isCells ? 'cells' : 'nodes'}${timeNodes ? ' in space' : ''}`,
    triangles && `${triangles} triangles of degree ${degree}`,
    timeNodes && `${timeNodes} nodes in time`,
    !timeNodes &&
      steps > 1 &&
      `${steps} time steps${typeof dt === 'number' ? ` of at most ${brief(dt, 6)}` : ''}`,
    method.name !== 'auto' && iterations && `${iterations.length} iterations`,
  ].filter((part) => typeof part === 'string');
  return parts.length > 0 ? `The computation used ${listOf(parts, 'and')}.` : '';
}

function settingsOf({ method }: Result): string {
  const settings = Object.entries(method)
    .filter(([key]) => !TOLD.includes(key))
    .map(([key, value]) => `${key} = ${typeof value === 'number' ? brief(value, 6) : value}`);
  const given = settings.length > 0 ? `, with ${listOf(settings)}` : '';
  return `In Undular this is the method ${method.name}${given}.`;
}

function accuracyOf(
  { errors = {}, estimatedError, warnings, notes = [], status, message }: Result,
  model: Model,
): string[] {
  if (status !== 'done') return [`The run did not succeed. ${message ?? 'It was stopped.'}`];
  const largest = Object.entries(errors).map(
    ([field, { max, mean }]) => `${max.toExponential(1)} in ${field} (mean ${mean.toExponential(1)})`,
  );
  const when = model.t ? ' at the final time' : '';
  const sentences: string[] = [];
  if (largest.length > 0)
    sentences.push(`The largest error against the exact solution${when} was ${listOf(largest, 'and')}.`);
  if (estimatedError !== undefined) {
    sentences.push(
      `A comparison of two resolutions gave an estimated absolute error of ${estimatedError.toExponential(1)}.`,
    );
  }
  if (sentences.length === 0) sentences.push('The error was not estimated.');
  return [
    ...sentences,
    ...warnings.map((warning) => `[${notes.includes(warning) ? 'Note' : 'Warning'}: ${warning}]`),
  ];
}
