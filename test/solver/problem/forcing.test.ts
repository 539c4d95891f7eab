import { describe, expect, it } from 'vitest';
import { findEquation } from '../../../src-solver/equations/index.ts';
import { solve } from '../../../src-solver/index.ts';
import { prepare } from '../../../src-solver/input/prepare.ts';
import { typedOut } from '../../../src-solver/input/typed-out.ts';
import { equationTex } from '../../../src-solver/input/typeset.ts';
import { checkExact } from '../../../src-solver/studies/check.ts';
import { makeExact } from '../../../src-solver/studies/make-exact.ts';
import { suggestSweeps } from '../../../src-solver/studies/suggest.ts';
import { basin, channel } from '../water-problems.ts';

const pond = (rest) => channel([0, 1], 1, '1', rest);

describe('the forcing', () => {
  const decay = channel([0, 1], 1, undefined, {
    forcing: { rain: 0.5, drag: '2*t' },
    exact: { h: '1 + t/2', u: 'exp(-t^2)/(1 + t/2)' },
    boundary: 'periodic',
  });

  it('counts in the check of an exact solution', () => {
    expect(checkExact(decay).consistent).toBe(true);
    expect(checkExact({ ...decay, forcing: { rain: 0.5 } }).consistent).toBe(false);
  });

  it('is kept by make-exact, which adds only what is missing', () => {
    expect(makeExact(decay)).toEqual(decay);
    const made = makeExact({ ...decay, exact: { h: '1 + t/2', u: 'x' }, boundary: { all: 'wall' } });
    expect(made.equations[1]).toContain('2*t*h*u');
    expect(checkExact(made).consistent).toBe(true);
  });

  it('is typeset, and typed out', () => {
    expect(equationTex(decay)[0]).toMatch(/= 0\.5$/);
    const typed = typedOut(decay, findEquation('shallow-water'));
    expect(typed.forcing).toBeUndefined();
    expect(checkExact(typed).consistent).toBe(true);
  });

  it('leaves a parameter of the same name to the problem', () => {
    const parameters = { rain: 3, drag: 5 };
    expect(prepare(pond({ parameters })).forcing).toEqual({});
    const { forcing } = prepare(pond({ parameters, forcing: { rain: 'drag', drag: '2*rain' } }));
    expect([forcing.rain.value, forcing.drag.value]).toEqual([5, 6]);
  });

  it('is offered for a sweep', () => {
    expect(suggestSweeps(prepare(decay)).map(({ key }) => key)).toContain('forcing.rain');
  });

  const thesis = { method: { name: 'fim-chebyshev' } };
  it.each([
    [pond({ forcing: { wind: 1 } }), 'forcing.wind'],
    [pond({ forcing: { coriolis: 1 } }), 'forcing.coriolis'],
    [pond({ forcing: { rain: 'h' } }), 'forcing.rain'],
    [pond({ forcing: { rain: 'log(x - 2)' } }), 'forcing.rain'],
    [pond({ forcing: { rain: '1 +' } }), 'forcing.rain'],
    [pond({ forcing: { darcy: 'x - 0.5' } }), 'forcing.darcy'],
    [pond({ forcing: { drag: -1 } }), 'forcing.drag'],
    [pond({ forcing: { drag: 'abs(x - 0.3) < 1e-4 ? -1 : 0' }, method: 'finite-volume' }), 'forcing.drag'],
    [pond({ parameters: { manning: 'x - h' } }), 'parameters.manning'],
    [pond({ parameters: { manning: 'u' } }), 'parameters.manning'],
    [pond({ forcing: { rain: 1 }, exact: 'dam-break', initial: { h: 'x < 0.5', u: 0 } }), 'exact'],
    [
      pond({ equation: 'burgers', parameters: { nu: 1 }, initial: { u: 0 }, forcing: { drag: 1 } }),
      'forcing.drag',
    ],
    [pond({ ...thesis, forcing: { rain: 1 } }), 'forcing.rain'],
    [pond({ ...thesis, parameters: { z: 't' } }), 'parameters.z'],
    [pond({ ...thesis, parameters: { manning: 'x' } }), 'parameters.manning'],
  ])('refuses bad input %# at its key', (problem, key) => {
    expect(() => solve(problem)).toThrow(expect.objectContaining({ key }));
  });
});

it.each([
  [{}, ['mass', 'momentum_x', 'momentum_y', 'energy']],
  [{ forcing: { rain: 0 } }, ['mass', 'momentum_x', 'momentum_y', 'energy']],
  [{ forcing: { rain: 1 } }, ['momentum_x', 'momentum_y']],
  [{ forcing: { coriolis: 1 } }, ['mass', 'energy']],
  [{ forcing: { darcy: 'x' } }, ['mass']],
  [{ forcing: { drag: 1 } }, ['mass']],
  [{ parameters: { manning: 'h' } }, ['mass']],
  [{ parameters: { z: 't' } }, ['mass', 'momentum_x', 'momentum_y']],
  [{ parameters: { z: 'sin(2*pi*y)/9' } }, ['mass', 'momentum_x', 'energy']],
])('periodic water with %j conserves %j', (rest, names) => {
  const { invariants } = prepare(basin(1, '1', { boundary: 'periodic', ...rest }));
  expect(invariants.filter(({ conserved }) => conserved).map(({ name }) => name)).toEqual(names);
});
