/** Solves in a few milliseconds. */
export const quick = {
  version: 1,
  title: 'Quick',
  equation: 'burgers',
  parameters: { nu: 0.1 },
  domain: { x: [0, 1], t: [0, 0.1] },
  initial: { u: 'sin(pi*x)' },
  exact: 'cole-hopf',
  boundary: { left: ['u = 0'], right: ['u = 0'] },
  method: { name: 'fim-chebyshev', nodes: 16, dt: 0.01 },
  probes: [{ x: 0.25, t: 0.1 }],
};

/** Would take an hour, and leaves frames from its first steps on. */
export const endless = {
  ...quick,
  exact: undefined,
  domain: { x: [0, 1], t: [0, 5000] },
  method: { name: 'fim-chebyshev', nodes: 100, dt: 1e-5 },
  output: { times: [0.01, 0.02, 0.03] },
};

export const withoutNu = { ...quick, parameters: {} };
