// Whether a system of laws can have jumps in its solution, and whether it can be solved on cells at all.
import { substitute } from '../formula/build.ts';
import { dependsOn, isZero, type Expr } from '../formula/expr.ts';
import { perObject } from '../grid/nodes.ts';
import { InputError, refusalBy } from '../numerics/errors.ts';
import { lengthOf } from '../numerics/interval.ts';
import { boundariesOf, boundaryValue, hasParts, sidesOf } from '../problem/conditions.ts';
import { hasJump } from '../problem/jumps.ts';
import type { Model } from '../problem/model.ts';
import { describePoint } from '../problem/spelling.ts';
import { analyse } from './analysis.ts';
import { sidePlaces } from './conditions.ts';
import { boundaryFormulas } from './features.ts';
import { interiorPlaces, onInitialData } from './frozen.ts';
import { ILL_POSED } from './growth.ts';
import { lawSides } from './law-sides.ts';
import { hasTransport, isDiffusive, lawsOf, type Law } from './laws.ts';
import { mismatches } from './roughness.ts';
import { diffusivities, waveSpeeds } from './speeds.ts';
import { directionsOf, systemOf } from './system.ts';

/** An inflow that differs from the initial data by this share of their scale is a jump. */
export const INFLOW_JUMP = 1e-4;

export function admitsShocks(model: Model): boolean {
  const laws = lawsOf(model);
  return laws !== undefined && !isDiffusive(laws);
}

/** Whether the speeds depend on the fields, so that smooth waves can steepen into shocks. */
export function steepens(model: Model, laws: Law[]): boolean {
  return directionsOf(model).some((_, d) =>
    dependsOn(waveSpeeds(laws, model.fields, d).size, ...model.fields),
  );
}

/** Whether no series can take the problem: its data jump and nothing smooths them, or only cells know its sides. */
export const needsCells = perObject((model: Model): boolean => {
  const laws = lawsOf(model);
  if (!laws || !hasTransport(model)) return false;
  // A series could take a wall in the plane, but only with implicit steps, which are slow for waves.
  const kinds = boundariesOf(model).map(({ kind }) => kind);
  if (hasParts(model) || kinds.includes('open') || (model.y && kinds.includes('wall'))) return true;
  const isInviscid = !isDiffusive(laws);
  if (isInviscid && hasJumpingData(model)) return true;
  if (!refusalBy(() => analyse(model)))
    return isInviscid && mismatches(analyse(model)).some(({ size }) => size > INFLOW_JUMP);
  const fluxes = laws.flatMap(({ flux }) => flux);
  if (jumps(model, fluxes, directionsOf(model))) return true;
  // Where the speeds change with the solution, so does the number of conditions that a side heeds.
  return kinds.includes('wall') || (isInviscid && steepens(model, laws));
});

/** Whether the solution may have fronts that diffusion leaves thinner than a share of the domain, or does not widen at all. */
export function hasThinFronts(model: Model, laws: Law[], share: number): boolean {
  if (!steepens(model, laws) && !(isDiffusive(laws) && hasJumpingData(model))) return false;
  const system = systemOf(model);
  return directionsOf(model).some((direction, d) => {
    const read = onInitialData(
      system,
      [waveSpeeds, diffusivities].map((of) => of(laws, model.fields, d).size),
    );
    const samples = [...interiorPlaces(system).map(read), ...inflowSamples(model, laws, d)];
    const [speed, diffusivity] = [
      Math.max(...samples.map(([own]) => own)),
      Math.min(...samples.map(([, own]) => own)),
    ];
    return (
      laws.some(({ flux }) => !isZero(flux[d])) &&
      diffusivity <= share * speed * lengthOf(model[direction] ?? model.x)
    );
  });
}

/** The speeds and diffusivities of a scalar law at the values that its sides give. */
function inflowSamples(model: Model, laws: Law[], d: number): number[][] {
  const [field, other] = model.fields;
  const sizes = [waveSpeeds, diffusivities].map((of) => of(laws, model.fields, d).size);
  return sidesOf(model).flatMap((side) => {
    const value = other ? undefined : boundaryValue(model, side, field);
    const read =
      value &&
      onInitialData(
        systemOf(model),
        sizes.map((size) => substitute(size, { [field]: value })),
      );
    return read ? sidePlaces(systemOf(model), side).map(read) : [];
  });
}

function hasJumpingData(model: Model): boolean {
  const directions = directionsOf(model);
  return (
    jumps(model, Object.values(model.initial), directions) ||
    jumps(model, boundaryFormulas(model), [...directions, 't'])
  );
}

function jumps(model: Model, exprs: Expr[], variables: string[]): boolean {
  return exprs.some((expr) => hasJump(model, expr, ...variables));
}

/** Refuses laws that are not hyperbolic on the initial data, or whose sides make no sense. */
export function checkLaws(model: Model, laws: Law[]): void {
  const system = systemOf(model);
  const key = model.problem.equations ? 'equations' : 'parameters';
  const densities = onInitialData(
    system,
    laws.map(({ density }) => density),
  );
  directionsOf(model).forEach((_, d) => {
    const [waves, diffusion] = [waveSpeeds, diffusivities].map((of) => of(laws, model.fields, d));
    const read = onInitialData(system, [
      waves.radius,
      waves.size,
      diffusion.centre,
      diffusion.radius,
      diffusion.size,
    ]);
    for (const place of interiorPlaces(system)) {
      const [radius, size, diffusivity, spread, most] = read(place);
      const where = describePoint({ x: place.x, y: model.y && place.y });
      if (diffusivity < 0) throw new InputError(key, `The problem is ill-posed at ${where}: ${ILL_POSED}`);
      if (Number.isNaN(spread) && most > 0)
        throw new InputError(
          key,
          'Finite volumes take diffusion, but no dispersion. Use the method auto, with conditions on every side.',
        );
      if (Number.isFinite(size) && Number.isNaN(radius))
        throw new InputError(
          key,
          `The waves have no real speeds at ${where}, so the problem is ill-posed. Look for a wrong sign, or a negative depth, density or pressure.`,
        );
      if (!Number.isFinite(size) && densities(place).every(Number.isFinite))
        throw new InputError(
          'initial',
          `The waves have no finite speed at ${where}. A flux may divide by a field that is 0 there; give that field a small positive value.`,
        );
    }
  });
  const contents = laws.flatMap(({ density, flux }) => [density, ...flux]);
  if (jumps(model, contents, model.fields))
    throw new InputError(
      key,
      'A flux or a density jumps at some value of a field, so its waves have no finite speed. Make it continuous, for example with tanh.',
    );
  for (const side of sidesOf(model)) lawSides(model, laws, side);
}
