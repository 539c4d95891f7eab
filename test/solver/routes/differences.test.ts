// Finite differences with explicit steps on a rectangle.
import { describe, expect, test } from 'vitest';
import { ERROR_3, ERROR_5, NODES, ROWS } from '../../../src-solver/integrators/dormand-prince-tableau.ts';
import { solve } from '../../../src-solver/solve.ts';
import { DifferenceLine } from '../../../src-solver/spaces/differences/line.ts';
import {
  all,
  exact,
  EXACT,
  frameError,
  initial,
  plane,
  typed,
  UNIT,
  withEffort,
  withTolerance,
} from './support.ts';

const LAPLACIAN = '(u_xx + u_yy)';

function solved(problem) {
  const result = solve(problem);
  expect([result.status, result.method.scheme]).toEqual(['done', 'differences-rk8']);
  return result;
}

test('the steps integrate polynomials of degree 7, and their estimates vanish for the degrees 4 and 2', () => {
  const moment = (weights, power) => weights.reduce((sum, weight, k) => sum + weight * NODES[k] ** power, 0);
  ROWS.slice(0, -1).forEach((row, i) => expect(moment(row, 0)).toBeCloseTo(NODES[i + 1], 13));
  for (let power = 0; power < 8; power++) expect(moment(ROWS.at(-1), power)).toBeCloseTo(1 / (power + 1), 13);
  expect([moment(ERROR_5, 4), moment(ERROR_3, 2)]).toEqual([expect.closeTo(0, 13), expect.closeTo(0, 13)]);
});

test('every stencil of an uneven line differentiates a polynomial of degree 8', () => {
  const line = new DifferenceLine(
    [2, 3],
    Array.from({ length: 24 }, (_, i) => 1.03 ** i),
    false,
  );
  const { nodes } = line.axis;
  nodes.forEach((x, i) => {
    const { offsets, weights } = line.derivative(2, i);
    const found = weights.reduce((sum, weight, k) => sum + weight * (nodes[i + offsets[k]] - 2) ** 8, 0);
    expect(found).toBeCloseTo(56 * (x - 2) ** 6, 7);
  });
});

const DECAY = 'exp(-0.05*t)*sin(x + 2*y)';
const SPREAD = (z, half) =>
  `(erf((${z} + ${half})/sqrt(0.04*t + 1e-30)) - erf((${z} - ${half})/sqrt(0.04*t + 1e-30)))/2`;

// prettier-ignore
test.each([
  ['a long wave between slopes', plane(typed(`u_tt = ${LAPLACIAN}`, UNIT, [1, 6], { left: 'exact', all: ['u_n = 0'] }, exact('cos(2*pi*x)*cos(pi*y)*cos(sqrt(5)*pi*t)')), [-1, 1]), 1e-6],
  ['a wave that is absorbed', plane(typed(`u_tt = ${LAPLACIAN}`, UNIT, 2, { left: 'exact', right: ['u_t + u_n = 0'], all: ['u_n = 0'] }, exact('sin(5*(x - t))')), [0, 0.3]), 1e-6],
  ['sound between walls', plane(typed(['p_t = -u_x - v_y', 'u_t = -p_x', 'v_t = -p_y'], [0, 'pi'], 3, { left: ['u = 0'], right: ['u = 0'], all: ['v = 0'] }, { exact: { p: 'cos(3*x)*cos(4*y)*cos(5*t)', u: '0.6*sin(3*x)*cos(4*y)*sin(5*t)', v: '0.8*cos(3*x)*sin(4*y)*sin(5*t)' } }), [0, 'pi/2']), 1e-5],
  ['a flow that enters and leaves by one side', plane(typed('u_t = y*u_x - x*u_y', [-1, 1], 4, EXACT, exact('sin(2*(x*cos(t) + y*sin(t)))')), [-1, 1]), 1e-6],
  ['a flow that leaves by a slope', plane(typed('u_t + u_x = 0.001*u_xx + 0.001*u_yy', UNIT, 2.5, { right: ['u_x = 3*exp(-0.01*t)*cos(3*(x - t))*cos(y)'], all: 'exact' }, exact('exp(-0.01*t)*sin(3*(x - t))*cos(y)')), UNIT), 1e-6],
  ['a nonlinear condition', plane(typed(`u_t = 0.01*${LAPLACIAN}`, [1, 3], 1, { right: [`u_n + u^3 = exp(-0.05*t)*cos(x + 2*y) + (${DECAY})^3`], all: 'exact' }, exact(DECAY)), [0, 3]), 1e-7],
  ['a mixed derivative in a channel', plane(typed('u_t = 0.01*(u_xx + u_xy + u_yy)', [0, '2*pi'], 1, { left: 'periodic', right: 'periodic', all: 'exact' }, exact('exp(-0.07*t)*sin(x + 2*y)')), [0, 2]), 1e-7],
  ['a block of heat', plane(typed(`u_t = 0.01*${LAPLACIAN}`, [-1, 1], 1, all('u_n + u = 0'), { ...initial('abs(x) < 0.213 and abs(y) < 0.1'), ...exact(`${SPREAD('x', 0.213)}*${SPREAD('y', 0.1)}`) }), [-1, 1.1]), 1e-2],
])('%s has its exact solution within the estimate', (_, problem, tolerance) => {
  const result = solved(withTolerance(problem, tolerance));
  expect(Math.max(...Object.values(result.accuracy).map(({ relative }) => relative))).toBeLessThanOrEqual(tolerance);
  expect(frameError(result)).toBeLessThanOrEqual(2.5 * result.estimatedError);
});

test('a disc of heat keeps its mass, and has the exact value at its centre', () => {
  const rest = { ...initial('x^2 + y^2 < 0.09'), probes: [{ x: 0, y: 0 }], invariants: { mass: 'u' } };
  const problem = plane(
    typed(`u_t = 0.01*${LAPLACIAN}`, [-1, 1.2], 1, all('u_n + 1e-9*u = 0'), rest),
    [-1, 1],
  );
  const result = solved(withTolerance(problem, 1e-2));
  expect(result.probes[0].u).toBeCloseTo(1 - Math.exp(-0.09 / 0.04), 4);
  expect(result.invariants.mass.final).toBeCloseTo(0.09 * Math.PI, 5);
});

test('a periodic front into an unstable state is the front on an interval, with nothing ahead of it', () => {
  const probes = [{ x: 37 }, { x: 70 }];
  const line = typed('u_t = u_xx + u*(1 - u)', [-70, 70], 20, 'periodic', {
    ...initial('exp(-x^2/8)'),
    probes,
  });
  const across = {
    equations: [`u_t = ${LAPLACIAN} + u*(1 - u)`],
    probes: probes.map(({ x }) => ({ x, y: 7 })),
  };
  const result = solved(withTolerance(plane({ ...line, ...across }, [0, 140]), 1e-3));
  const [front] = solve(withTolerance(line, 1e-5)).probes;
  expect(front.u).toBeGreaterThan(0.05);
  expect(Math.abs(result.probes[0].u - front.u)).toBeLessThanOrEqual(2.5 * result.estimatedError);
  expect(Math.abs(result.probes[1].u)).toBeLessThan(1e-15);
});

test('a looser tolerance takes fewer nodes', () => {
  const pulse = initial('exp(-30*(x^2 + y^2))', { u_t: 0 });
  const problem = plane(
    typed(`u_tt = (1 + x/2)*${LAPLACIAN}`, [-1, 1], 1, all('u_n + u = 0'), pulse),
    [-1, 1],
  );
  const [loose, tight] = [1e-2, 1e-4].map(
    (tolerance) => solved(withTolerance(problem, tolerance)).method.nodes,
  );
  expect(loose[0]).toBeLessThan(tight[0]);
});

test('polynomials keep a layer at a wall, unless they cannot soon resolve it', () => {
  const layer = plane(
    typed(`u_t + u_x = 0.01*${LAPLACIAN} + sin(pi*y)*t^4`, UNIT, 1, all('u = 0'), initial(0)),
    UNIT,
  );
  expect(solve(withTolerance(layer, 1e-4)).method.scheme).toBe('tensor-radau');
  solved(withEffort(layer, 0.01));
});

test('a true blow-up is left to the implicit steps, which name it', () => {
  const problem = plane(
    typed(`u_t = 0.001*${LAPLACIAN} + u^2`, UNIT, 2, all('u_n + 1e-9*u = 0'), initial(1)),
    UNIT,
  );
  expect(solve(withTolerance(problem, 1e-4)).message).toMatch(/blows up near t = 1:/);
});

describe('long runs', () => {
  test('a rotating Gaussian goes twice round', () => {
    const rest = {
      ...initial('exp(-((x - 220)^2 + (y - 160)^2)/100)'),
      probes: [
        { x: 210, y: 128 },
        { x: 195, y: 120 },
      ],
    };
    const equation = `u_t = ${LAPLACIAN} + 0.1*((y - 160)*u_x - (x - 160)*u_y)`;
    const result = solved(
      withEffort(plane(typed(equation, [0, 320], 120, all('u = 0'), rest), [0, 320]), 0.5),
    );
    for (const { x, y, u } of result.probes) {
      const distance = Math.hypot(x - 160 - 60 * Math.cos(12), y - 160 - 60 * Math.sin(12));
      expect(Math.abs(u - (100 / 580) * Math.exp(-(distance ** 2) / 580))).toBeLessThan(1e-6);
    }
  });

  test('an epidemic crosses the square, and keeps its population', () => {
    const equations = [
      's_t = 0.1*(s_xx + s_yy) - 2*q*s',
      'q_t = 0.1*(q_xx + q_yy) + 2*q*s - 0.1*q',
      'r_t = 0.1*(r_xx + r_yy) + 0.1*q',
    ];
    const rest = {
      initial: { s: 0.5, q: 'x < 1 and y < 1 ? 0.5 : 0', r: 'x < 1 and y < 1 ? 0 : 0.5' },
      probes: [
        { x: 16.64, y: 18.24 },
        { x: 32, y: 32 },
      ],
    };
    const walls = all('s_n = 0', 'q_n = 0', 'r_n = 0');
    const result = solved(withEffort(plane(typed(equations, [0, 32], 50, walls, rest), [0, 32]), 0.4));
    const [behind, ahead] = result.probes;
    expect(result.estimatedError).toBeLessThan(0.1);
    expect(behind.q).toBeGreaterThan(10 * behind.s);
    expect(behind.s + behind.q + behind.r).toBeCloseTo(1, 8);
    expect(Math.abs(ahead.q)).toBeLessThan(1e-12);
  });

  test('a wave through a lattice of slow places has two digits', () => {
    const equations = [`u_t = v + 0.01*${LAPLACIAN}`, 'v_t = (f*u_x)_x + (f*u_y)_y'];
    const rest = {
      parameters: { f: '(1 + 0.97*sin(9*pi*x/100))*(1 + 0.97*sin(9*pi*y/100))' },
      ...initial('exp(-((x - 50)^2 + (y - 50)^2)/16)', { v: 0 }),
    };
    // All is even about 50, so a quarter of the square serves. Its walls need few nodes, and the lattice near them many.
    const quarter = plane(typed(equations, [50, 100], 60, all('u_n = 0'), rest), [50, 100]);
    const result = solved(withEffort(quarter, 0.4));
    expect(result.estimatedError).toBeLessThan(0.01);
  });
});
