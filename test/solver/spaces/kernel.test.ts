import { expect, test } from 'vitest';
import { cellAxis } from '../../../src-solver/grid/axes.ts';
import { tensorGrid } from '../../../src-solver/grid/nodes.ts';
import { HancockScheme } from '../../../src-solver/spaces/cells/hancock.ts';
import { prepare } from '../../../src-solver/input/prepare.ts';
import { sample } from '../../../src-solver/run/sample.ts';
import { basin } from '../water-problems.ts';

const [NX, NY, G, MANNING, TAU] = [7, 6, 9.81, 0.1, 0.004];
const RATIOS = [TAU * NX, TAU * NY];

const neighbour = (k, d, by) =>
  d ? (k + by * NX + NX * NY) % (NX * NY) : k - (k % NX) + ((k + by + NX) % NX);
const limited = (a, b) =>
  a * b <= 0 ? 0 : Math.sign(a) * Math.min(...[0.9 * a, 0.9 * b, (a + b) / 4].map(Math.abs));
const dragAt = (h) => (TAU * G * MANNING ** 2) / Math.max(h, 1e-8) ** (4 / 3);
const slowed = (w, drag) => w.map((part) => (2 * part) / (1 + Math.sqrt(1 + 4 * drag * Math.hypot(...w))));

/** The half slopes of (h, η, u, v) along x and y, and the cell's values half a step later. */
function predict(cells, k) {
  const [h, eta, ...w] = cells[k];
  const slopes = [0, 1].map((d) => {
    const [before, after] = [-1, 1].map((by) => cells[neighbour(k, d, by)]);
    const steps = cells[k].map((own, f) => [own - before[f], after[f] - own]);
    const own = steps.map(([a, b]) => (h > 0 ? limited(a, b) : 0));
    const [ofDepth, ofSurface] = steps.map(([a, b]) => Math.abs(a) + Math.abs(b));
    const ofBed = limited(steps[1][0] - steps[0][0], steps[1][1] - steps[0][1]);
    return Math.min(h, before[0], after[0]) > 0 && ofDepth < ofSurface ? own.with(1, own[0] + ofBed) : own;
  });
  const sum = (term) => RATIOS[0] * term(0, slopes[0]) + RATIOS[1] * term(1, slopes[1]);
  const fall = sum((d, s) => w[d] * s[0] + h * s[2 + d]);
  const moved = w.map((part, c) => part - sum((d, s) => w[d] * s[2 + c] + (d === c ? G * s[1] : 0)));
  return { slopes, middle: [h - fall, eta - fall, ...slowed(moved, dragAt(h) / 2)] };
}

/** The fluxes of h, hu and hv through the face after cell k, as that cell (side 0) or the next one (side 1) feels them. */
function fluxes(half, k, d, side) {
  const faces = [k, neighbour(k, d, 1)].map((at, s) =>
    half[at].middle.map((value, f) => value + (1 - 2 * s) * half[at].slopes[d][f]),
  );
  const bed = Math.max(...faces.map(([h, eta]) => eta - h));
  const depths = faces.map(([h, eta]) => Math.max(0, Math.min(h, eta - bed)));
  const speeds = faces.map((face) => face[2 + d]);
  const [low, high] = [-1, 1].map(
    (sign) => sign * Math.max(0, ...depths.map((h, s) => sign * speeds[s] + Math.sqrt(G * h))),
  );
  const hll = (amount, flux) =>
    high > low ? (high * flux(0) - low * flux(1) + low * high * (amount(1) - amount(0))) / (high - low) : 0;
  const discharge = (s) => depths[s] * speeds[s];
  const mass = hll((s) => depths[s], discharge);
  const normal =
    hll(discharge, (s) => discharge(s) * speeds[s] + (G * depths[s] ** 2) / 2) - (G * depths[side] ** 2) / 2;
  const carried = mass * faces[mass > 0 ? 0 : 1][3 - d];
  return d ? [mass, carried, normal] : [mass, normal, carried];
}

function correct([before, , ...w], half, k) {
  const change = [0, 0, 0];
  for (const d of [0, 1]) {
    const [out, into] = [fluxes(half, k, d, 0), fluxes(half, neighbour(k, d, -1), d, 1)];
    for (const f of [0, 1, 2]) change[f] -= RATIOS[d] * (out[f] - into[f]);
    change[1 + d] -= RATIOS[d] * 2 * G * half[k].middle[0] * half[k].slopes[d][1];
  }
  const h = before + change[0];
  const drag = dragAt((before + h) / 2);
  const explicit = 0.5 / (1 + drag * Math.hypot(...w));
  const kept = before * (1 - explicit * drag * Math.hypot(...w));
  return [
    h,
    ...slowed(
      w.map((part, c) => (h > 1e-8 ? (kept * part + change[1 + c]) / h : 0)),
      drag * (1 - explicit),
    ),
  ];
}

test('the SIMD kernel takes the same step as plain loops, with dry cells, a bed and friction', () => {
  const initial = { h: 'max(0, 0.5 + 0.7*sin(6*x + 5*y^2))', u: 'cos(7*y + x)', v: 'sin(9*x) - y' };
  const model = prepare(
    basin(1, '', { initial, parameters: { manning: MANNING, z: '0.3*cos(8*x*y)' }, boundary: 'periodic' }),
  );
  const grid = tensorGrid(cellAxis([0, 1], NX, 2, true), cellAxis([0, 1], NY, 2, true));
  const scheme = new HancockScheme(model, grid);
  const [z, [h, u, v]] = [sample(model.parameters.z, grid), scheme.state().values];
  const cells = Array.from(h, (depth, k) => [depth, depth + z[k], u[k], v[k]]);
  const half = cells.map((_, k) => predict(cells, k));
  expect(h).toContain(0);

  scheme.attempt(0, TAU);
  scheme.accept();
  const { values } = scheme.state();
  cells.forEach((cell, k) =>
    correct(cell, half, k).forEach((value, f) => expect(values[f][k]).toBeCloseTo(value, 12)),
  );
});
