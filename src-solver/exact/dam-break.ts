// The solution of the shallow-water equations from one jump on a flat bed: a fan or a bore runs to each side of a
// middle state. It holds Stoker's and Ritter's dam breaks, and allows any velocities beside the jump.
import { breaksOf } from '../formula/breaks.ts';
import { conditional, name, num, substitute } from '../formula/build.ts';
import { constantOf, dependsOn, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { parse } from '../formula/parse.ts';
import { InputError } from '../numerics/errors.ts';
import { bisect, type Interval } from '../numerics/interval.ts';
import { constant } from '../problem/coefficients.ts';
import type { Model } from '../problem/model.ts';
import { brief } from '../problem/spelling.ts';
import { survey } from '../problem/survey.ts';

interface Water {
  h: number;
  u: number;
}

/** A stretch of the solution up to the ray distance/time = `until`. In a fan, u ± 2√(gh) is `invariant`. */
type Zone = { until: number } & (Water | { invariant: number });

function refuse(need: string): never {
  throw new InputError('exact', `"dam-break" needs ${need}. Give formulas instead, or remove it.`);
}

export function damBreak(model: Model): Record<string, Expr> {
  if (!model.equation.name.startsWith('shallow-water') || !model.t) refuse('the shallow-water equations');
  if (constantOf(model.parameters.z) === undefined || constantOf(model.parameters.manning) !== 0)
    refuse('a flat bed without friction');
  if (Object.keys(model.forcing).length > 0) refuse('water without a forcing');
  const across = Object.values(model.initial).some((expr) => dependsOn(expr, 'y')) ? 'y' : 'x';
  const [velocity, sideways] = across === 'x' ? ['u', 'v'] : ['v', 'u'];
  const interval = model[across] as Interval;
  const { jump, left, right } = findJump(model, across, velocity);
  if (model.y && constantOf(model.initial[sideways]) === undefined)
    refuse('the same velocity along the dam on both sides');

  const g = constant(model, 'g');
  const zones = riemannZones(left, right, g);
  const [slowest, fastest] = [zones[0].until, zones[zones.length - 2].until];
  const arrival =
    model.t[0] +
    Math.min((jump - interval[0]) / Math.max(-slowest, 0), (interval[1] - jump) / Math.max(fastest, 0));
  if (arrival < model.t[1]) {
    model.warnings.push(
      `A wave reaches the boundary at t = ${brief(arrival, 3)}. "dam-break" knows no boundary, so the errors after that may not be the method's.`,
    );
  }

  const known = { place: name(across), jump: num(jump), t0: num(model.t[0]), g: num(g) };
  const formula = (text: string, numbers: Record<string, number>): Expr =>
    substitute(parse(text), {
      ...known,
      ...Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, num(value)])),
    });
  const field = (key: keyof Water, fan: string): Expr =>
    zones
      .map((zone) => ({ until: zone.until, value: 'h' in zone ? num(zone[key]) : formula(fan, zone) }))
      .reduceRight<Expr>(
        (beyond, { until, value }) =>
          until === Infinity
            ? value
            : conditional(formula('place - jump < until*(t - t0)', { until }), value, beyond),
        num(0),
      );
  return {
    h: field('h', '(invariant - (place - jump)/(t - t0))^2/(9*g)'),
    [velocity]: field('u', '(invariant + 2*(place - jump)/(t - t0))/3'),
    ...(model.y && { [sideways]: model.initial[sideways] }),
  };
}

function findJump(
  model: Model,
  across: 'x' | 'y',
  velocity: string,
): { jump: number; left: Water; right: Water } {
  const [h, u] = [model.initial.h, model.initial[velocity]];
  if (across === 'y' && [h, u].some((expr) => dependsOn(expr, 'x')))
    refuse('one straight jump across x or y');
  const [from, to] = model[across] as Interval;
  const stateAt = (place: number): Water => ({
    h: interpret(h, [across])(place),
    u: interpret(u, [across])(place),
  });
  const [left, right] = [stateAt(from), stateAt(to)];
  const fits = (jump: number): boolean =>
    (['h', 'u'] as const).every((key) =>
      survey(model, key === 'h' ? h : u).every(
        ({ point, value }) => value === ((point[across] ?? 0) < jump ? left : right)[key],
      ),
    );
  const jump = [h, u].flatMap((expr) => breaksOf(expr, across, [from, to])).find(fits);
  if (jump === undefined || left.h + right.h === 0)
    refuse('initial data that are constant on both sides of one jump');
  return { jump, left, right };
}

function riemannZones(left: Water, right: Water, g: number): Zone[] {
  const celerity = (h: number): number => Math.sqrt(g * h);
  const invariantOf = (side: Water, sign: number): number => side.u + 2 * sign * celerity(side.h);
  /** How much a wave from `side` to the depth h slows the water down. */
  const loss = (side: Water, h: number): number =>
    h <= side.h
      ? 2 * (celerity(h) - celerity(side.h))
      : (h - side.h) * Math.sqrt((g * (h + side.h)) / (2 * h * side.h));
  const dry = left.h === 0 || right.h === 0 || invariantOf(left, 1) <= invariantOf(right, -1);
  const depth = dry
    ? 0
    : rootOfRising((h) => loss(left, h) + loss(right, h) + right.u - left.u, left.h + right.h);
  const middle = { h: depth, u: dry ? 0 : left.u - loss(left, depth) };

  /** The rays at which the wave on one side begins, from outside, and ends. A bore's are the same. */
  const rays = (side: Water, sign: number): [number, number] => {
    if (depth > side.h) {
      const speed = side.u - sign * Math.sqrt((g * depth * (depth + side.h)) / (2 * side.h));
      return [speed, speed];
    }
    return [side.u - sign * celerity(side.h), invariantOf(side, sign) - 3 * sign * celerity(depth)];
  };
  const [[leftHead, leftTail], [rightHead, rightTail]] = [rays(left, 1), rays(right, -1)];
  const leftZones: Zone[] = [
    { until: leftHead, ...left },
    { until: leftTail, invariant: invariantOf(left, 1) },
  ];
  const rightZones: Zone[] = [
    { until: rightHead, invariant: invariantOf(right, -1) },
    { until: Infinity, ...right },
  ];
  return [
    ...(left.h > 0 ? leftZones : []),
    { until: right.h > 0 ? rightTail : Infinity, ...middle },
    ...(right.h > 0 ? rightZones : []),
  ];
}

function rootOfRising(f: (h: number) => number, guess: number): number {
  while (f(guess) < 0) guess *= 2;
  return bisect((h) => f(h) < 0, 0, guess)[1];
}
