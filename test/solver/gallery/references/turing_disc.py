"""u(0.25, 0, 30) of spots-on-a-disc, by Galerkin's method and the classical Runge-Kutta steps with an integrating factor.

The modes are the disc's own for an insulated rim, J_m(k r) cos(m theta) with J_m'(k) = 0, up to some k.
"""

import numpy as np
from scipy.special import jnp_zeros, jv

from convergence import report

DIFFUSION, A, B, END, STEPS = np.array([0.005, 0.1]), 0.1, 0.9, 30, 1500


def value(n):
    nodes, weights = np.polynomial.legendre.leggauss(n + 10)
    r, weights = (nodes + 1) / 2, weights * (nodes + 1)
    m = np.arange(n)
    theta = np.pi * (np.arange(2 * n) + 0.5) / (2 * n)
    k = np.array([jnp_zeros(order, n // 3) if order else [0, *jnp_zeros(0, n // 3 - 1)] for order in m])
    radial, angular = jv(m[:, None, None], k[:, :, None] * r), np.cos(np.outer(m, theta))
    tests = radial * weights / ((radial**2) @ weights * (angular**2).sum(1)[:, None])[:, :, None]
    tests *= (k < n)[:, :, None]

    def to_modes(fields):
        return np.einsum("mjr,frm->fmj", tests, fields @ angular.T)

    def reaction(modes):
        u, v = np.einsum("mjr,fmj->frm", radial, modes) @ angular
        return to_modes(np.array([A - u + u * u * v, B - u * u * v]))

    bump = 0.2 * np.exp(-12 * (r[:, None] ** 2 - 0.5 * np.outer(r, np.cos(theta)) + 0.0625))
    modes = to_modes(np.array([A + B + bump, B / (A + B) ** 2 + 0 * bump]))
    h = END / STEPS
    half = np.exp(-h / 2 * DIFFUSION[:, None, None] * k**2)
    for _ in range(STEPS):
        a = reaction(modes)
        b = reaction(half * (modes + h / 2 * a))
        c = reaction(half * modes + h / 2 * b)
        d = reaction(half * (half * modes + h * c))
        modes = half * (half * (modes + h / 6 * a) + h / 3 * (b + c)) + h / 6 * d
    return (modes[0] * jv(m[:, None], 0.25 * k)).sum()


SIZES = [30, 45, 60]
report("u(0.25, 0, 30)", SIZES, [value(n) for n in SIZES])
